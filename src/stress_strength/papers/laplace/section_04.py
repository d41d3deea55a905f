"""Section 4: the exponential power distribution. The paper's scale σ_{p_i} is `sigma_i` here."""

from ...checks import (
    POSITIVE,
    REAL,
    Cdf,
    Claim,
    Density,
    Domain,
    Identity,
    Law,
    Range,
    Reliability,
    SpecialCase,
)
from ..paper import Section
from .section_02 import EQ_2_1, LAPLACE

EQ_4_1 = "1/(2*p**(1/p) * sigma * gamma(1 + 1/p)) * exp(-abs(x - mu)**p/(p*sigma**p))"
EQ_4_2 = """1/(2*gamma(1/p)) * cases(
    (upper_gamma(1/p, (mu - x)**p/(p*sigma**p)), x <= mu),
    (gamma(1/p) + lower_gamma(1/p, (x - mu)**p/(p*sigma**p)), x > mu))"""
EQ_4_3 = "1/4 + (I_1 + I_2)/(4*p_1**(1/p_1) * sigma_1 * gamma(1 + 1/p_1) * gamma(1/p_2))"
EQ_4_4 = {
    "I_1": """integral(exp(-(mu - x)**p_1/(p_1*sigma_1**p_1))
                       * upper_gamma(1/p_2, (mu - x)**p_2/(p_2*sigma_2**p_2)), x, -oo, mu)""",
    "I_2": """integral(exp(-(x - mu)**p_1/(p_1*sigma_1**p_1))
                       * lower_gamma(1/p_2, (x - mu)**p_2/(p_2*sigma_2**p_2)), x, mu, oo)""",
}
EQ_4_5 = {
    "I_1": """p_2**(1/p_2 - 1) * sigma_2
              * integral(y**(1/p_2 - 1) * exp(-delta*y**(p_1/p_2)) * upper_gamma(1/p_2, y), y, 0, oo)""",
    "I_2": """p_2**(1/p_2 - 1) * sigma_2
              * integral(y**(1/p_2 - 1) * exp(-delta*y**(p_1/p_2)) * lower_gamma(1/p_2, y), y, 0, oo)""",
}
DELTA = {"delta": "p_2**(p_1/p_2) * sigma_2**p_1/(p_1*sigma_1**p_1)"}
EQ_4_6_FIRST = {
    "I_1": """p_2**(1/p_2) * sigma_2 * (delta**(-1/p_1)/p_1 * gamma(1/p_1) * gamma(1/p_2)
              - p_2*delta**(-2/p_1)/p_1 * sum((-1)**k * delta**(-p_2*k/p_1)/(factorial(k)*(1 + p_2*k))
                                              * gamma((2 + p_2*k)/p_1), k, 0, oo))""",
    "I_2": """p_2**(1/p_2) * sigma_2
              * (p_2/(p_1*delta**(2/p_1)) * sum((-1)**k * delta**(-p_2*k/p_1)/(factorial(k)*(1 + p_2*k))
                                                * gamma((2 + p_2*k)/p_1), k, 0, oo))""",
}
EQ_4_6_SECOND = {
    "I_1": """p_2**(1/p_2) * sigma_2 * (delta**(-1/p_1)/p_1 * gamma(1/p_1) * gamma(1/p_2)
              + sum((-1)**k * delta**k/(factorial(k)*(1 + p_1*k)) * gamma(1/p_1 + (1 + p_1*k)/p_2), k, 0, oo))""",
    "I_2": """p_2**(1/p_2) * sigma_2 * (
              - sum((-1)**k * delta**k/(factorial(k)*(1 + p_1*k)) * gamma(1/p_1 + (1 + p_1*k)/p_2), k, 0, oo))""",
}
CORRECTED_4_6_SECOND = {
    "I_1": """p_2**(1/p_2) * sigma_2
              * sum((-1)**k * delta**k/(factorial(k)*(1 + p_1*k)) * gamma(1/p_2 + (1 + p_1*k)/p_2), k, 0, oo)""",
    "I_2": """p_2**(1/p_2) * sigma_2 * (delta**(-1/p_1)/p_1 * gamma(1/p_1) * gamma(1/p_2)
              - sum((-1)**k * delta**k/(factorial(k)*(1 + p_1*k)) * gamma(1/p_2 + (1 + p_1*k)/p_2), k, 0, oo))""",
}
EQ_4_7 = {
    "I_1": """p**(1/p - 1) * sigma_2 * delta**(-2/p)
              * (delta**(1/p) * gamma(1/p)**2 - p * gamma(2/p) * hyp2f1(1/p, 2/p, 1 + 1/p, -1/delta))""",
    "I_2": "p**(1/p) * sigma_2 * delta**(-2/p) * gamma(2/p) * hyp2f1(1/p, 2/p, 1 + 1/p, -1/delta)",
}

# The incomplete gamma function is slow inside a quadrature, and the more so the steeper the density.
POWER = Range(low=0, reach=6)
EXPONENTIAL_POWER = Law({"mu": REAL, "sigma": POSITIVE, "p": POWER}, density=EQ_4_1, cdf=EQ_4_2)
F_2, f_1 = EXPONENTIAL_POWER.F(2), EXPONENTIAL_POWER.f(1)

SCALE = Range(low=0, reach=4)
CENTRED = Domain.of({"mu": REAL, "sigma_1": SCALE, "sigma_2": SCALE, "p_1": POWER, "p_2": POWER})
ONE_SHAPE = Domain.of({"mu": REAL, "sigma_1": SCALE, "sigma_2": SCALE, "p": POWER})
COMMON = {"mu_1": "mu", "mu_2": "mu"}
EQUAL_SHAPES = {"p_1": "p", "p_2": "p", **DELTA}
DEFINITION = str(EXPONENTIAL_POWER.reliability())

#: Each integral's share of (1.1), by which (4.3) defines it.
SHARES = {
    "I_1": f"C * integral(({F_2}) * {f_1}, x, -oo, mu)",
    "I_2": f"C * integral(({F_2} - 1/2) * {f_1}, x, mu, oo)",
}
CONSTANT = {"C": "4*p_1**(1/p_1) * sigma_1 * gamma(1 + 1/p_1) * gamma(1/p_2)"}
GENERIC = {"a": POWER, "r": Range(low=0, reach=10), "delta": SCALE}

CLAIMS = [
    Claim("4.1", "Exponential power density", Density(EXPONENTIAL_POWER, EQ_4_1)),
    Claim(
        "s4-laplace-case",
        "With p = 1, the exponential power law is the Laplace law",
        SpecialCase(
            EQ_4_1, {"p": "1", "mu": "theta", "sigma": "phi"}, EQ_2_1, LAPLACE.domain_with_x(), name="f(x)"
        ),
    ),
    Claim(
        "s4-mean",
        "μ is the mean",
        Identity(EXPONENTIAL_POWER.expectation("x"), "mu", EXPONENTIAL_POWER.domain(), name="E(X)"),
    ),
    Claim(
        "s4-scale-moment",
        "σ is the p-th root of the p-th absolute central moment",
        Identity(
            f"({EXPONENTIAL_POWER.expectation('abs(x - mu)**p')})**(1/p)",
            "sigma",
            EXPONENTIAL_POWER.domain(),
            name="E(abs(X - mu)**p)**(1/p)",
        ),
    ),
    Claim("4.2", "Exponential power cdf", Cdf(EXPONENTIAL_POWER, EQ_4_2)),
    Claim(
        "s4-general-locations",
        "R is hard to calculate for different locations",
        note="""This is an opinion, and we share it: we found closed forms only where each shape is 1 or 2.
        Numerically, the integral (1.1) is easy once it is split at the two locations.""",
    ),
    Claim(
        "4.3",
        "Exponential power R at a common location",
        Identity(DEFINITION, EQ_4_3, CENTRED, name="R", let={**COMMON, **EQ_4_4}),
    ),
    Claim(
        "4.4",
        "The two integrals in (4.3)",
        *(Identity(SHARES[i], EQ_4_4[i], CENTRED, name=i, let={**COMMON, **CONSTANT}) for i in EQ_4_4),
        note=r"""Each is compared with its share of (1.1): $C$ times the integral of $F_2 f_1$ below $\mu$, and of
        $(F_2 - 1/2) f_1$ above it.""",
    ),
    Claim(
        "4.5",
        "The two integrals after the substitution",
        *(Identity(EQ_4_4[i], EQ_4_5[i], CENTRED, name=i, let=DELTA) for i in EQ_4_5),
    ),
    Claim(
        "s4-series-convergence",
        "For unequal shapes, the integrals have convergent series of gamma functions",
        Identity(
            "integral(y**(a - 1) * exp(-delta*y**r) * lower_gamma(a, y), y, 0, oo)",
            "sum((-1)**k * delta**(-(2*a + k)/r)/(factorial(k)*r*(a + k)) * gamma((2*a + k)/r), k, 0, oo)",
            GENERIC,
            where="r > 1",
        ),
        Identity(
            "integral(y**(a - 1) * exp(-delta*y**r) * upper_gamma(a, y), y, 0, oo)",
            "sum((-1)**k * delta**k/(factorial(k)*(a + r*k)) * gamma(2*a + r*k), k, 0, oo)",
            GENERIC,
            where="r < 1",
        ),
        note=r"""The two series are ours, with $a = 1/p_2$ and $r = p_1/p_2$. Either gives both integrals, whose
        sum is elementary.""",
    ),
    Claim(
        "4.6",
        "Series for the two integrals",
        *(
            Identity(
                EQ_4_4[i],
                EQ_4_6_FIRST[i],
                CENTRED,
                name=i,
                let=DELTA,
                where="p_1 > p_2",
                label="for p₁ > p₂",
                points=12,
            )
            for i in EQ_4_4
        ),
        *(
            Identity(
                EQ_4_4[i],
                EQ_4_6_SECOND[i],
                CENTRED,
                name=i,
                let=DELTA,
                where="p_1 < p_2",
                label="for p₁ < p₂",
                points=12,
                corrected=CORRECTED_4_6_SECOND[i],
            )
            for i in EQ_4_4
        ),
        note="""For nearly equal shapes the terms can grow enormous before they fall. To keep the sums affordable,
        shapes are drawn between 1/6 and 6 and scales between 1/4 and 4, and a point is skipped if its series
        needs too many terms.""",
        cause=r"""For $p_1 < p_2$, the term before the series stands in $I_1$ but belongs to $I_2$, and the gamma
        function in the series has $1/p_1$ for $1/p_2$. Both slips cancel in $I_1 + I_2$, so $R$ is unharmed.""",
    ),
    Claim(
        "4.7",
        "The two integrals for equal shapes",
        *(Identity(EQ_4_4[i], EQ_4_7[i], ONE_SHAPE, name=i, let=EQUAL_SHAPES) for i in EQ_4_7),
        note=r"""With $p_1 = p_2 = p$, the paper's two scales are both written $\sigma_p$. We read the factor
        $\sigma_p$ as the stress's scale, since it is carried over from (4.5).""",
    ),
    Claim(
        "s4-substitution",
        "Putting (4.6) or (4.7) into (4.3) gives R",
        *(
            Identity(
                DEFINITION,
                EQ_4_3,
                over,
                name="R",
                label=label,
                let={**COMMON, **let, **forms},
                points=points,
            )
            for label, over, let, forms, points in [
                ("(4.6), p₁ > p₂", CENTRED.where("p_1 > p_2"), DELTA, EQ_4_6_FIRST, 10),
                ("(4.6), p₁ < p₂", CENTRED.where("p_1 < p_2"), DELTA, EQ_4_6_SECOND, 10),
                ("(4.7)", ONE_SHAPE, EQUAL_SHAPES, EQ_4_7, 25),
            ]
        ),
        note="The series are taken as printed. Their errors cancel, and each line is equal to 1/2.",
    ),
]

OWN = [
    Claim(
        "symmetric-half",
        "R = 1/2 for any two laws that are symmetric about one centre",
        Identity(
            "integral(F_2(x) * f_1(x), x, -oo, oo)",
            "1/2",
            {"theta": REAL, "phi": POSITIVE, "sigma": POSITIVE},
            name="R",
            let={"f_1(x)": EQ_2_1, "F_2(x)": "1/2 + arctan((x - theta)/sigma)/pi"},
            proof=None,
        ),
        note="""The statement is about every such pair of continuous laws, so it is tested on an unlike pair: a
        Laplace strength and a Cauchy stress.""",
    ),
    Claim(
        "exponential-power-half",
        "At a common location, the exponential power R is 1/2",
        Identity(DEFINITION, "1/2", CENTRED, name="R", let=COMMON),
    ),
    Claim(
        "exponential-power-normal",
        "Exponential power R at any locations, for p₁ = p₂ = 2",
        Reliability(
            EXPONENTIAL_POWER,
            "Phi((mu_1 - mu_2)/sqrt(sigma_1**2 + sigma_2**2))",
            where="p_1 == 2 and p_2 == 2",
        ),
    ),
]

SECTION = Section(4, "The exponential power distribution", "04-exponential-power", CLAIMS, own=OWN)
