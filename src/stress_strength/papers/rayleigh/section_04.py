"""Section 4: further laws, from the generating equation and from a product of survival functions."""

from ...checks import (
    NONNEGATIVE,
    POSITIVE,
    PRINTED,
    REAL,
    SHAPE,
    UNIT,
    Cdf,
    Check,
    Claim,
    Custom,
    Domain,
    Identity,
    Law,
    SpecialCase,
)
from ...formula import parse
from ..paper import Section
from .laws import HALF_LINE, NAMED_ONLY, RAYLEIGH_CDF, with_cases
from .section_02 import EQ_10, VERHULST

EQ_36 = "(1 - G(x))**lam * exp(-theta*x)"
EQ_38 = "1 - exp(-lam*a*x**2 + theta*x)"
KUNDU_RAQAB = "(1 - exp(-(lam*x)**2))**alpha"

LOGISTIC_COEFFICIENTS = {"a(x)": "theta", "b(x)": "-theta", "alpha": "1", "beta": "2"}
EXPONENTIATED = Law({"alpha": POSITIVE, "lam": POSITIVE}, support=HALF_LINE)
LOGISTIC = Law({"theta": POSITIVE})

RATES = Domain.of({"lam": NONNEGATIVE, "theta": NONNEGATIVE}, "lam + theta > 0")
WITH_RAYLEIGH = Law(
    {"lam": NONNEGATIVE, "theta": NONNEGATIVE, "a": POSITIVE}, support=HALF_LINE, where="lam + theta > 0"
)
LOG_LOGISTIC = {"G(x)": "x**c/(1 + x**c)", "g(x)": "c*x**(c - 1)/(1 + x**c)**2"}
NOT_BOTH_ZERO = (
    "We take $\\lambda, \\theta \\ge 0$ to mean that they are not both 0, for then nothing ever fails."
)
ON_INSTANCES = "The statement is about every $G$, and is tested on one family."

CLAIMS = [
    Claim(
        "35",
        "The generating equation with logistic coefficients",
        Identity(
            EQ_10,
            "theta*varphi*(1 - varphi)",
            {"theta": POSITIVE, "varphi": POSITIVE},
            name="diff(varphi, x)",
            let=LOGISTIC_COEFFICIENTS,
            label="the equation",
        ),
        Identity(
            f"({EQ_10})/(varphi*(1 - varphi))",
            "theta",
            {"theta": POSITIVE, "varphi": UNIT},
            name="1/(varphi*(1 - varphi)) * diff(varphi, x)",
            let=LOGISTIC_COEFFICIENTS,
            label="with its variables separated",
        ),
        note="In both lines the reference is the right side of (10), with these coefficients.",
    ),
    Claim(
        "s4-verhulst",
        "Verhulst's cdf solves (35)",
        Custom(
            VERHULST,
            Check(
                "equation (35)",
                Domain.of({"x": REAL, "theta": POSITIVE}),
                parse("diff(printed, x) - theta*printed*(1 - printed)"),
                "==",
                parse("0"),
            ),
            Check("value at 0", LOGISTIC.domain(), parse("at(printed, x, 0)"), "==", parse("1/2")),
            name="varphi(x)",
            label="as a solution",
        ),
        Cdf(LOGISTIC, VERHULST, name="varphi(x)", label="as a cdf"),
        note="The paper drops the constant of integration, which puts the median at 0. Any shift solves (35) too.",
    ),
    Claim(
        "36",
        "Spătaru and Galupa's reliability function",
        Custom(
            EQ_36,
            Check(
                "value at the lower end",
                RATES.including(b=POSITIVE),
                parse("at(printed, x, 0)"),
                "==",
                parse("1"),
            ),
            Check(
                "value at the upper end",
                RATES.including(b=POSITIVE),
                parse("limit(printed, x, oo)"),
                "==",
                parse("0"),
            ),
            Check(
                "slope", RATES.including(b=POSITIVE, x=POSITIVE), parse("diff(printed, x)"), "<=", parse("0")
            ),
            name="R(x)",
            let={"G(x)": "x/(b + x)"},
            regimes=["lam > 0 and theta > 0", "lam == 0", "theta == 0"],
            proof=None,
        ),
        note=f"""Here $R(x)$ is a survival function, so it must fall from 1 to 0. {ON_INSTANCES} The range of
        $\\lambda$ is the one given with (38). {NOT_BOTH_ZERO}""",
    ),
    Claim(
        "37",
        "The hazard rate of (36)",
        Identity(
            f"-diff(ln({EQ_36}), x)",
            "lam * (g(x)/(1 - G(x))) + theta",
            RATES.including(c=SHAPE, x=POSITIVE),
            name="h(x)",
            let=LOG_LOGISTIC,
            proof=None,
        ),
        note=ON_INSTANCES,
    ),
    Claim(
        "s4-two-components",
        "At λ = 1, (37) is the hazard rate of two components in series",
        Identity(
            "m(x)/integral(m(t), t, x, oo)",
            "g(x)/(1 - G(x)) + theta",
            {"theta": POSITIVE, "c": POSITIVE, "x": POSITIVE},
            name="h(x)",
            let={
                "G(x)": "1 - (1 + x)**(-c)",
                "g(x)": "c*(1 + x)**(-c - 1)",
                "m(x)": "g(x)*exp(-theta*x) + theta*exp(-theta*x)*(1 + x)**(-c)",
            },
            proof=None,
        ),
        note=f"""$m$ is the density of the first failure of two independent components: one with the cdf $G$, and
        one exponential with the rate $\\theta$. {ON_INSTANCES}""",
    ),
    Claim(
        "38",
        "The cdf from (36) with a Rayleigh component",
        Custom(
            EQ_38,
            Check(
                "one minus (36)",
                WITH_RAYLEIGH.domain_with_x(),
                PRINTED,
                "==",
                parse(f"1 - {EQ_36}"),
            ),
            *Cdf(WITH_RAYLEIGH, EQ_38).checks,
            name="F(x)",
            let={"G(x)": "1 - exp(-a*x**2)"},
            corrected="1 - exp(-lam*a*x**2 - theta*x)",
        ),
        note=f"As printed, the cdf is negative for $0 < x < \\theta/(\\lambda a)$. {NOT_BOTH_ZERO}",
        cause="""The sign of $\\theta x$, as if the inner brackets of $\\exp[-(\\lambda a x^2 + \\theta x)]$ had been
        dropped. The paper tries the formula only at $\\theta = 0$, where the sign does not matter.""",
        ocr="Possible: one misread sign, or a minus moved inside a bracket, would do it.",
    ),
    Claim(
        "s4-eq38-rayleigh",
        "(38) is the Rayleigh cdf at λ = 1, θ = 0",
        SpecialCase(
            EQ_38,
            {"lam": "1", "theta": "0"},
            "1 - exp(-a*x**2)",
            {"x": POSITIVE, "a": POSITIVE},
            label="Rayleigh",
        ),
        note="At $\\theta = 0$ the wrong sign in (38) has no effect.",
    ),
    Claim(
        "s4-kundu-raqab",
        "Kundu and Raqab's cdf",
        with_cases(
            Cdf(EXPONENTIATED, KUNDU_RAQAB),
            EXPONENTIATED,
            ("Rayleigh case", "at(printed, alpha, 1)", f"at({RAYLEIGH_CDF}, sigma, 1/(sqrt(2)*lam))"),
        ),
    ),
    Claim(
        "s4-kundu-raqab-rayleigh",
        "Kundu and Raqab's cdf is the Rayleigh cdf at α = 1",
        SpecialCase(
            KUNDU_RAQAB,
            {"alpha": "1"},
            RAYLEIGH_CDF,
            {"x": POSITIVE, "lam": POSITIVE},
            let={"sigma": "1/(sqrt(2)*lam)"},
            label="Rayleigh",
        ),
        note=NAMED_ONLY,
    ),
]

SECTION = Section(4, "Comments", "04-comments", CLAIMS)
