"""(32) to (34): the digamma function and the logarithm, and the paper's approximations to them."""

from ....checks import (
    POSITIVE,
    PRINTED,
    SHAPE,
    UNIT,
    Approximation,
    Check,
    Claim,
    Domain,
    Identity,
    Inequality,
    Range,
    integers,
)
from ....formula import parse
from ..laws import with_checks

ABOVE_ONE = Domain.of({"theta": Range(low=1)})
PSI = "diff(ln(gamma(u)), u)"
EQ_33 = "-0.577215664 + 1.644934067*u - 1.202056904*u**2"
HARMONIC = "sum(1/j, j, 1, n) - ln(n)"

CLAIMS = [
    Claim(
        "s3-digamma",
        "The digamma function, described in words",
        Identity(
            "digamma(u)",
            "diff(gamma(u), u)",
            {"u": SHAPE},
            corrected="diff(ln(gamma(u)), u)",
            proof=None,
        ),
        note="""The paper introduces the digamma function, in a parenthesis, as the derivative of the gamma function.
        That may mean no more than that $\\Gamma'$ is involved.""",
        cause="""A loose wording: it is the *logarithmic* derivative. (32) defines it correctly in the next line, so
        no formula is affected.""",
        ocr="Unlikely: a whole word would have had to vanish from running text.",
    ),
    Claim(
        "32",
        "An integral for the digamma function",
        Identity(PSI, "digamma(u)", {"u": POSITIVE}, label="the definition", proof=None),
        Identity(
            PSI,
            "ln(u) + integral(exp(-u*t) * (1/t - 1/(1 - exp(-t))), t, 0, oo)",
            {"u": POSITIVE},
            name="digamma(u)",
            label="the integral",
        ),
        repair="The copy has $\\ln$ with no argument. We read it as $\\ln u$.",
    ),
    Claim(
        "33",
        "A quadratic approximation to the digamma function",
        Approximation(
            "digamma(u + 1)",
            EQ_33,
            "pi**4/90 * abs(u)**3/min(1, 1 + u) + 1e-9 * (1 + abs(u) + u**2)",
            {"u": Range(low=-1)},
            regimes=["u < 0", "0 < u < 1/100", "1/100 < u < 1", "u > 1"],
            label="the polynomial",
        ),
        Approximation("digamma(1)", "-0.577215664", "1e-9", {}, label="constant term"),
        Approximation("diff(digamma(u), u, 1)", "1.644934067", "1e-9", {}, label="linear term"),
        Approximation(
            "diff(diff(digamma(u), u), u, 1)/2", "-1.202056904", "1e-9", {}, label="quadratic term"
        ),
        repair="""The copy has $u$ on the left and $k$ on the right, which cannot be read as it stands. We use $u$ on
        both sides; the mismatch may well be in the original. It is not the shape $k$: (31) needs $\\psi(2/k)$.""",
        note="""The paper states no range and no accuracy. We hold the formula to what it evidently is, the Taylor
        polynomial at 0: each constant must be good to one unit in its last place, and the remainder at most
        $\\zeta(4)|u|^3/\\min(1, 1 + u)$. Rounded, the first constant would end in 665 and the third in 903.
        **The formula is useful only for small $u$.**""",
    ),
    Claim(
        "s3-log-series",
        "The Taylor series of ln θ converges for 0 < θ < 1",
        Identity("ln(theta)", "-sum((1 - theta)**j/j, j, 1, oo)", {"theta": UNIT}),
        note="""The paper names the series without writing it out; we take the one about 1. Near $\\theta = 0$ it
        needs too many terms to be summed to 30 digits, and such points are passed over.""",
    ),
    Claim(
        "s3-log-bound",
        "An upper bound on ln θ for θ > 1",
        with_checks(
            Inequality("ln(theta)", "<=", "(theta - 1)/sqrt(theta)", ABOVE_ONE),
            Check(
                "bound that (34) gives",
                ABOVE_ONE,
                PRINTED,
                "==",
                parse("(theta - 1) * at(1/sqrt(x), x, theta)"),
            ),
        ),
        note="The bound holds for every $\\theta > 1$. As an approximation it is close only near 1.",
    ),
    Claim(
        "34",
        "An inequality for the logarithm",
        Inequality(
            "ln(x)/(x - 1)", "<=", "1/sqrt(x)", {"x": POSITIVE}, where="x != 1", regimes=["x < 1", "x > 1"]
        ),
    ),
    Claim(
        "s3-euler-constant",
        "Euler's constant as a limit, and its value",
        Approximation(
            "euler_gamma", HARMONIC, "1/(2*n)", {"n": integers(1, reach=300)}, label="the limit", proof=None
        ),
        Approximation(
            "euler_gamma",
            f"{HARMONIC} - 1/(2*n) + 1/(12*n**2) - 1/(120*n**4) + 1/(252*n**6) - 1/(240*n**8)",
            "1/(132*n**10)",
            {"n": integers(1000, reach=100)},
            label="the limit, accelerated",
            proof=None,
        ),
        Approximation("euler_gamma", "0.57721", "1e-5", {}, label="its value"),
        Approximation("euler_gamma", "0.577215664", "1e-9", {}, label="the first constant of (33)"),
        note="""The sequence converges too slowly to be followed to its limit. So its terms, summed literally, are
        shown to lie within $1/(2n)$ of Arb's value of the constant. The book then adds the Euler–Maclaurin terms,
        which vanish in the limit, and the agreement passes 30 digits. The printed digits are cut off and not
        rounded, so they are held to one unit in the last place. In (33) the constant has a minus sign.""",
    ),
]

OWN = [
    Claim(
        "digamma-quadratic-error",
        "The error of (33) grows at least as a square",
        with_checks(
            Inequality(
                f"digamma(u + 1) - ({EQ_33})", ">=", "pi**4/90 * u**3/(1 + u) - 1e-9", {"u": POSITIVE}
            ),
            # The bound is sharp at 0: it starts with the cubic term of the Taylor series of digamma(u + 1).
            Check(
                "cubic term",
                Domain(),
                parse("limit((printed - at(printed, u, 0))/u**3, u, 0)"),
                "==",
                parse("integral(t**3 * exp(-t)/(1 - exp(-t)), t, 0, oo)/6"),
            ),
        ),
        note="With the upper bound in the check of (33), this fixes the error to within a factor of $1 + u$.",
    ),
]
