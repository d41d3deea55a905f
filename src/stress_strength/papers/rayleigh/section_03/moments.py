"""(20) to (26): the moments of the new law, and the lemma on its k-th power."""

from ....checks import POSITIVE, PRINTED, Check, Claim, Custom, Domain, Identity, Range, integers
from ....formula import parse
from ..laws import EQ_18, GENERALIZED_RAYLEIGH, THETA_K

MEAN, MEAN_SQUARE = GENERALIZED_RAYLEIGH.expectation("x"), GENERALIZED_RAYLEIGH.expectation("x**2")
MOMENT = GENERALIZED_RAYLEIGH.expectation("x**m")
ORDERS = {**THETA_K, "m": integers(1)}
LOWER_CASE = "The paper writes the variate here with a lower-case $x$."

Y = Domain.of({**THETA_K, "y": POSITIVE})
#: P(X < y**(1/k)) from the cdf of X, which the book checks as a claim of its own.
BELOW_ROOT = GENERALIZED_RAYLEIGH.member(None, str(GENERALIZED_RAYLEIGH.cdf), at="y**(1/k)")

CLAIMS = [
    Claim(
        "20",
        "Raw moments",
        Identity(
            MOMENT,
            "k/(theta**(2/k) * gamma(2/k)) * integral(x**(m + 1) * exp(-x**k/theta), x, 0, oo)",
            ORDERS,
            name="E(X**m)",
            label="as an integral",
        ),
        Identity(
            MOMENT,
            "theta**(m/k) * (gamma((m + 2)/k)/gamma(2/k))",
            ORDERS,
            name="E(X**m)",
            label="in closed form",
        ),
    ),
    Claim(
        "21",
        "The first two raw moments",
        Identity(MEAN, "theta**(1/k) * (gamma(3/k)/gamma(2/k))", THETA_K, name="E(X)", label="first"),
        Identity(
            MEAN_SQUARE, "theta**(2/k) * (gamma(4/k)/gamma(2/k))", THETA_K, name="E(X**2)", label="second"
        ),
        note=LOWER_CASE,
    ),
    Claim(
        "22",
        "Variance",
        Identity(
            f"{MEAN_SQUARE} - ({MEAN})**2",
            "theta**(2/k) * (gamma(4/k)/gamma(2/k) - gamma(3/k)**2/gamma(2/k)**2)",
            THETA_K,
            name="Var(X)",
        ),
        note=LOWER_CASE,
    ),
    Claim(
        "s3-lemma",
        "The k-th power has a gamma law",
        Identity(
            f"integral({EQ_18}, x, 0, y**(1/k))",
            "lower_gamma(2/k, y/theta)/gamma(2/k)",
            Y,
            name="P(X**k < y)",
        ),
        note="The lemma is in words. The formula is the gamma cdf with scale $\\theta$ and shape $2/k$.",
    ),
    Claim(
        "23",
        "The cdf of the k-th power as a probability",
        Custom(
            "y**(1/k)",
            Check(
                "its k-th power",
                Domain.of({"k": THETA_K["k"], "y": POSITIVE}),
                parse("printed**k"),
                "==",
                parse("y"),
            ),
            name="X",
            relation="<",
            label="the event that the k-th power is below y",
        ),
        Identity(
            BELOW_ROOT,
            "integral(f(x), x, 0, y**(1/k))",
            Y,
            name="F(y)",
            let={"f(x)": EQ_18},
            label="its probability",
        ),
        note="As $x^k$ increases with $x$, the event is that $X$ lies below the number whose $k$-th power is $y$.",
    ),
    Claim(
        "24",
        "The cdf of the k-th power as an integral",
        Identity(
            BELOW_ROOT,
            "k/(theta**(2/k) * gamma(2/k)) * integral(x * exp(-x**k/theta), x, 0, y**(1/k))",
            Y,
            name="F(y)",
        ),
    ),
    Claim(
        "25",
        "Derivative of an integral with variable limits",
        Identity(
            "diff(integral(f(u), u, a(x), b(x)), x)",
            "diff(b(x), x) * f(b(x)) - diff(a(x), x) * f(a(x))",
            {"x": Range(-2, 2), "p": Range(-2, 2), "q": Range(-2, 2)},
            let={"f(u)": "exp(q*u - u**2/2)", "a(x)": "sin(p*x)", "b(x)": "x**2 + q"},
            proof=None,
        ),
        note="This is Leibniz's rule, for any continuous $f$ and differentiable limits. It is tested on one family.",
    ),
    Claim(
        "26",
        "Density of the k-th power",
        Custom(
            "y**(2/k - 1)/(theta**(2/k) * gamma(2/k)) * exp(-y/theta)",
            Check(
                "change of variable", Y, PRINTED, "==", parse(f"at({EQ_18}, x, y**(1/k)) * diff(y**(1/k), y)")
            ),
            Check("sign", Y, PRINTED, ">=", parse("0")),
            Check("total mass", Domain.of(THETA_K), parse("integral(printed, y, 0, oo)"), "==", parse("1")),
            name="f(y)",
        ),
    ),
]
