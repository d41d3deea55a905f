"""(27) to (31): maximum likelihood, and what the book adds to it."""

from ....checks import (
    POSITIVE,
    SHAPE,
    Check,
    Claim,
    Custom,
    Domain,
    Identity,
    integers,
    sample_of,
)
from ....formula import parse
from ..laws import EQ_18, GENERALIZED_RAYLEIGH, THETA_K

SAMPLE = {"n": integers(1), "x": sample_of(POSITIVE, "n")}
#: Both come from the density (18) alone, and not from (27) or (28).
LIKELIHOOD = f"prod({GENERALIZED_RAYLEIGH.f(at='x[i]')}, i, 1, n)"
LOG_LIKELIHOOD = f"sum(ln({GENERALIZED_RAYLEIGH.f(at='x[i]')}), i, 1, n)"

EQ_30 = "k/(2*n) * sum(x[i]**k, i, 1, n)"
KNOWN_K = Domain.of({**SAMPLE, "k": SHAPE})
HATS = {**SAMPLE, "theta_hat": POSITIVE, "k_hat": SHAPE}
CAPITAL_K = "The copy has a capital $K$, which the paper never defines. We read it as $k$"

#: By independence, the Laplace transform of the estimator is the n-th power of that of one term.
TRANSFORM = f"{GENERALIZED_RAYLEIGH.expectation('exp(-s*k/(2*n) * x**k)')}**n"
ESTIMATOR = {**THETA_K, "n": integers(1)}

CLAIMS = [
    Claim(
        "27",
        "Likelihood",
        Identity(
            LIKELIHOOD,
            """k**n * prod(x[i], i, 1, n)/(theta**(2*n/k) * gamma(2/k)**n)
             * exp(-(1/theta) * sum(x[i]**k, i, 1, n))""",
            {**SAMPLE, **THETA_K},
            name="L",
        ),
        repair=f"{CAPITAL_K}: its logarithm in (28) is $n \\ln k$.",
    ),
    Claim(
        "28",
        "Log-likelihood",
        Identity(
            LOG_LIKELIHOOD,
            """n*ln(k) + sum(ln(x[i]), i, 1, n) - 2*n/k * ln(theta) - n*ln(gamma(2/k))
             - 1/theta * sum(x[i]**k, i, 1, n)""",
            {**SAMPLE, **THETA_K},
            name="ln(L)",
        ),
    ),
    Claim(
        "29",
        "The score for θ",
        Identity(
            f"diff({LOG_LIKELIHOOD}, theta, theta_hat)",
            "-(2*n/k) * (1/theta_hat) + 1/theta_hat**2 * sum(x[i]**k, i, 1, n)",
            KNOWN_K.including(theta_hat=POSITIVE),
            name="diff(ln(L), theta_hat)",
        ),
        note="The paper sets this derivative to 0. The check is that it is the derivative, at any point.",
    ),
    Claim(
        "30",
        "The estimator of θ for a known k",
        Custom(
            EQ_30,
            Check(
                "the score vanishes",
                KNOWN_K,
                parse(f"diff(at({LOG_LIKELIHOOD}, theta, t*printed), t, 1)"),
                "==",
                parse("0"),
            ),
            Check(
                "the likelihood rises towards it from every θ",
                KNOWN_K.including(theta=POSITIVE),
                parse(f"(printed - theta) * diff({LOG_LIKELIHOOD}, theta)"),
                ">=",
                parse("0"),
            ),
            name="theta_hat",
        ),
        repair=f"{CAPITAL_K}, as in (29), of which this is the solution.",
    ),
    Claim(
        "s3-estimator-law",
        "The estimator of θ has a gamma law",
        Identity(
            "integral(g(t, a) * g(y - t, b), t, 0, y)",
            "g(y, a + b)",
            {"y": POSITIVE, "theta": POSITIVE, "a": SHAPE, "b": SHAPE},
            let={"g(y, a)": "y**(a - 1)/(theta**a * gamma(a)) * exp(-y/theta)"},
            label="sums of gamma variates",
        ),
        Identity(
            TRANSFORM,
            "(1 + s*k*theta/(2*n))**(-2*n/k)",
            {**ESTIMATOR, "s": POSITIVE},
            name="E(exp(-s*theta_hat))",
            label="the estimator",
        ),
        note="""The paper says this in words, and gives no parameters. The first line is the stability that it
        invokes. The second is the Laplace transform of a gamma law, and a transform determines its law.""",
    ),
    Claim(
        "31",
        "The score equations when both parameters are unknown",
        Identity(
            f"diff(at({LOG_LIKELIHOOD}, theta, theta_hat), k, k_hat)",
            """n/k_hat + 2*n * (1/k_hat**2) * ln(theta_hat)
             - n * (diff(gamma(u), u, 2/k_hat)/gamma(2/k_hat))
             - 1/theta_hat * sum(x[i]**k_hat * ln(x[i]), i, 1, n)""",
            HATS,
            name="diff(ln(L), k_hat)",
            label="the score for k",
            corrected="""n/k_hat + 2*n * (1/k_hat**2) * ln(theta_hat)
             + 2*n/k_hat**2 * (diff(gamma(u), u, 2/k_hat)/gamma(2/k_hat))
             - 1/theta_hat * sum(x[i]**k_hat * ln(x[i]), i, 1, n)""",
        ),
        Identity(
            f"diff(at({LOG_LIKELIHOOD}, k, k_hat), theta, theta_hat)",
            "-(2*n/k_hat) + 1/theta_hat**2 * sum(x[i]**k_hat, i, 1, n)",
            HATS,
            name="diff(ln(L), theta_hat)",
            label="the score for θ",
            corrected="-(2*n/k_hat) * (1/theta_hat) + 1/theta_hat**2 * sum(x[i]**k_hat, i, 1, n)",
        ),
        note="""We give $\\Gamma'(2/k)$ its usual meaning, the derivative of $\\Gamma$ at $2/k$, and put a hat on
        this $k$ as on the others. If the prime meant the derivative of $\\Gamma(2/k)$ with respect to $k$, the
        first line would be right, but the ratio would not be the digamma function of (32). The second line
        fails on either reading.""",
        cause="""The first line lacks the factor $-2/k^2$ of the chain rule. The second has lost the factor
        $1/\\hat\\theta$, which the same derivative has in (29).""",
        ocr="""Unlikely for the first line, where a sign and a whole factor would have had to change. Possible for
        the second, where one symbol in a denominator is missing.""",
    ),
]

GAMMA_LAW = {
    "g(t)": "t**(a - 1)/(b**a * gamma(a)) * exp(-t/b)",
    "a": "2*n/k",
    "b": "k*theta/(2*n)",
}
PROFILE = f"at({LOG_LIKELIHOOD}, theta, {EQ_30})"

OWN = [
    Claim(
        "rayleigh-estimator-law",
        "The exact law of the estimator of θ",
        Identity(
            TRANSFORM,
            "integral(exp(-s*t) * g(t), t, 0, oo)",
            {**ESTIMATOR, "s": POSITIVE},
            name="E(exp(-s*theta_hat))",
            let=GAMMA_LAW,
            label="its density is g",
        ),
        Identity(
            "integral(t*g(t), t, 0, oo)", "theta", ESTIMATOR, name="E(theta_hat)", let=GAMMA_LAW, label="mean"
        ),
        Identity(
            "integral(t**2 * g(t), t, 0, oo) - theta**2",
            "k*theta**2/(2*n)",
            ESTIMATOR,
            name="Var(theta_hat)",
            let=GAMMA_LAW,
            label="variance",
        ),
        note="For a known $k$ the estimator (30) has the gamma law of shape $2n/k$ and mean $\\theta$.",
    ),
    Claim(
        "rayleigh-interval",
        "An exact confidence interval for θ",
        Identity(
            "integral(g(t), t, p*theta/a, q*theta/a)",
            "(lower_gamma(a, q) - lower_gamma(a, p))/gamma(a)",
            Domain.of({**ESTIMATOR, "p": POSITIVE, "q": POSITIVE}, "p < q"),
            name="P(a*theta_hat/q < theta < a*theta_hat/p)",
            let=GAMMA_LAW,
        ),
        note="""The coverage does not depend on $\\theta$. For a 95% interval, take $p$ and $q$ as the 2.5% and 97.5%
        points of the gamma law with shape $a$ and scale 1.""",
    ),
    Claim(
        "rayleigh-profile",
        "The profile likelihood in k",
        Identity(
            PROFILE,
            "n*ln(k) + sum(ln(x[i]), i, 1, n) - 2*n/k * (ln(theta_hat) + 1) - n*ln(gamma(2/k))",
            KNOWN_K,
            name="ln(L_p)",
            let={"theta_hat": EQ_30},
            label="the profile",
        ),
        Identity(
            f"diff({PROFILE}, k)",
            """n/k + 2*n/k**2 * (ln(theta_hat) + digamma(2/k))
             - 1/theta_hat * sum(x[i]**k * ln(x[i]), i, 1, n)""",
            KNOWN_K,
            name="diff(ln(L_p), k)",
            let={"theta_hat": EQ_30},
            label="its slope",
        ),
        note="Putting (30) into (28) leaves a search in one variable.",
    ),
    Claim(
        "rayleigh-triangular",
        "As k grows, the law and its likelihood become triangular",
        Identity(
            f"limit(at({EQ_18}, theta, b**k), k, oo)",
            "2*x/b**2",
            Domain.of({"x": POSITIVE, "b": POSITIVE}, "x < b"),
            label="the density",
        ),
        Identity(
            f"limit({PROFILE}, k, oo)",
            "sum(ln(2*x[i]/b**2), i, 1, n)",
            SAMPLE,
            where="n == 3",
            name="limit(ln(L_p), k, oo)",
            let={"b": "max(x[1], max(x[2], x[3]))"},
            label="the profile",
            proof=None,
        ),
        note="""If the profile stays below this limit, the likelihood has no maximum. The second line is tested on
        samples of three.""",
    ),
]
