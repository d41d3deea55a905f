"""Two numbers that tell densities of the form c x^a exp(-b x^k) apart, whatever c and b are.

To show that a density lies outside a class, one instance is not enough: some other member might match.
These numbers are computed from the values of a density, so equal densities have equal numbers.
"""

#: The power a of x at 0.
POWER_AT_ZERO = "ln(limit(f(2*x)/f(x), x, 0))/ln(2)"
#: The power k of x in the exponent. A second difference of ln f along 1, 2, 4, 8 removes c and a.
POWER_IN_EXPONENT = "ln(ln(f(2)*f(8)/f(4)**2)/ln(f(1)*f(4)/f(2)**2))/ln(2)"
