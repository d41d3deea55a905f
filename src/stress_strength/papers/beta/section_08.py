"""Section 8: the log beta distribution."""

from ...checks import (
    SHAPE,
    UNIT,
    Antiderivative,
    Check,
    Claim,
    Custom,
    Identity,
    Law,
    Logarithms,
    Range,
    Reliability,
    Substitution,
    interval_orderings,
)
from ...formula import parse
from ..paper import Section
from .section_02.general import BETA, EQ_16

END = Range(low=0, reach=20)

# Logarithms of ratios, unlike differences of logarithms, keep their digits at the ends of the support.
LOG_BETA = Law(
    {"a": SHAPE, "b": SHAPE, "e": END, "f": END},
    density="1/(x * log(f/e) * B(a, b)) * (log(x/e)/log(f/e))**(a - 1) * (-log(x/f)/log(f/e))**(b - 1)",
    cdf="betainc(log(x/e)/log(f/e), a, b)",
    support=("e", "f"),
    where="e < f",
    orderings=interval_orderings("e", "f"),
)

ENDS = LOG_BETA.pair()
WITH_STRENGTH = ENDS.including(X_1=END).where("e_1 < X_1 < f_1")
THRESHOLD = "(log(X_1) - log(e_2))/(log(f_2) - log(e_2))"
LAST_LINE = "(log(f_1) - log(e_1))/(log(f_2) - log(e_2)) * Y_1 + (log(e_1) - log(e_2))/(log(f_2) - log(e_2))"
STANDARD = {"G_2(y)": BETA.F(2, "y"), "g_1(y)": BETA.f(1, "y")}
MAPPING = {
    "c_1": "(log(e_1) - log(e_2))/(log(f_2) - log(e_2))",
    "d_1": "(log(f_1) - log(e_2))/(log(f_2) - log(e_2))",
    "c_2": "0",
    "d_2": "1",
}

IN_LOGARITHMS = [
    Logarithms("e_1", "f_1", "e_2", "f_2"),
    Substitution("x", "exp(u)", "u", "log(e_1)", "log(f_1)"),
]

CLAIMS = [
    Claim(
        "s8-definition",
        "The log beta law and its standard variable Y",
        Custom(
            "(log(x) - log(e))/(log(f) - log(e))",
            Check(
                "Y has a standard beta law",
                LOG_BETA.domain_with_x(),
                parse("betainc(printed, a, b)"),
                "==",
                parse(f"integral({LOG_BETA.f(at='t')}, t, e, x)"),
            ),
            name="Y",
            label="for any support [e, f]",
            proof=[Antiderivative("betainc(log(x/e)/log(f/e), a, b)")],
        ),
        Identity(
            f"at(at(exp(x) * {LOG_BETA.f(at='exp(x)')}, e, 1), f, exp(1))",
            EQ_16,
            {"a": SHAPE, "b": SHAPE, "x": UNIT},
            name="g(x)",
            label="the density g of log X, for the support [1, exp(1)]",
        ),
        note=r"""The opening sentence gives $\log X$ the *standard* beta law. To the letter that fixes the support as
        $[1, \exp(1)]$. The free ends $e$ and $f$ show that the law (30) is meant. What the paper says of $Y$ is true
        on both readings, so we count the word as loose and not as an error.""",
    ),
    Claim(
        "s8-chain",
        "R in terms of Y₁ and Y₂",
        Custom(
            THRESHOLD,
            Check("it rises with X₁", WITH_STRENGTH, parse("diff(printed, X_1)"), ">", parse("0")),
            Check("it is 0 at e₂", ENDS, parse("at(printed, X_1, e_2)"), "==", parse("0")),
            Check("it is 1 at f₂", ENDS, parse("at(printed, X_1, f_2)"), "==", parse("1")),
            name="T",
            label="second line",
        ),
        Identity(
            THRESHOLD,
            """(log(f_1) - log(e_1))/(log(f_2) - log(e_2)) * ((log(X_1) - log(e_1))/(log(f_1) - log(e_1)))
               + (log(e_1) - log(e_2))/(log(f_2) - log(e_2))""",
            WITH_STRENGTH,
            name="T",
            label="third line",
        ),
        Reliability(
            LOG_BETA,
            f"integral(G_2({LAST_LINE}) * g_1(Y_1), Y_1, 0, 1)",
            let=STANDARD,
            label="fourth line",
            proof=IN_LOGARITHMS,
        ),
        note="""Each line has the form $\\Pr(Y_2 < T)$. The second must apply one increasing map to both variables,
        and the third must leave $T$ unchanged. The fourth is written as an integral and compared with $R$.""",
    ),
    Claim(
        "s8-mapping",
        "Log beta R is a generalised beta R",
        Reliability(
            LOG_BETA,
            "integral(G_2((c_1 + (d_1 - c_1)*y - c_2)/(d_2 - c_2)) * g_1(y), y, 0, 1)",
            let={**MAPPING, **STANDARD},
            proof=IN_LOGARITHMS,
        ),
        note="""The integral is the generalised beta $R$, with $x = c_1 + (d_1 - c_1) y$. The two reliabilities agree
        for every ordering of the supports. To compute them by (32), mind the condition on its card.""",
    ),
]

OWN = [
    Claim(
        "log-beta-r",
        "Log beta R for any two supports",
        Reliability(
            LOG_BETA,
            "integral(G_2((log(e_1/e_2) + y * log(f_1/e_1))/log(f_2/e_2)) * g_1(y), y, 0, 1)",
            let=STANDARD,
            proof=IN_LOGARITHMS,
        ),
    ),
]

SECTION = Section(8, "The log beta distribution", "08-log-beta", CLAIMS, OWN)
