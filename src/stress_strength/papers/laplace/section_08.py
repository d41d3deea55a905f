"""Section 8: the compound Laplace gamma distribution."""

from ...checks import POSITIVE, REAL, SHAPE, Cdf, Claim, Density, Identity, Law, Reliability
from ..paper import Section

EQ_8_1 = "alpha*beta/2 * (1 + beta*abs(x - theta))**(-(alpha + 1))"
EQ_8_2 = """cases(
    (1/2 * (1 + beta*abs(x - theta))**(-alpha), x <= theta),
    (1 - 1/2 * (1 + beta*abs(x - theta))**(-alpha), x > theta))"""
EQ_8_3 = "1 - F_1(theta_2) + alpha_1*beta_1/4 * (I_1 + I_2 - I_3)"
EQ_8_4 = {
    "I_1": """integral((1 + beta_1*(theta_1 - x))**(-(1 + alpha_1)) * (1 + beta_2*(theta_2 - x))**(-alpha_2),
                       x, -oo, min(theta_1, theta_2))""",
    "I_2": """integral((1 + beta_1*abs(x - theta_1))**(-(1 + alpha_1)) * (1 + beta_2*abs(x - theta_2))**(-alpha_2),
                       x, min(theta_1, theta_2), max(theta_1, theta_2))""",
    "I_3": """integral((1 + beta_1*(x - theta_1))**(-(1 + alpha_1)) * (1 + beta_2*(x - theta_2))**(-alpha_2),
                       x, max(theta_1, theta_2), oo)""",
}
EQ_8_5 = {
    "I_1": """alpha_1*beta_1 * (1 + beta_2*(theta_2 - theta_1))**(1 - alpha_2)/(4*(alpha_1 + alpha_2)*beta_2)
        * hyp2f1(1 + alpha_1, 1, 1 + alpha_1 + alpha_2, 1 - beta_1/beta_2 - beta_1*(theta_2 - theta_1))""",
    "I_3": """alpha_1 * (1 + beta_1*(theta_2 - theta_1))**(-alpha_1)/(4*(alpha_1 + alpha_2))
        * hyp2f1(alpha_2, 1, 1 + alpha_1 + alpha_2, 1 - beta_2/beta_1 - beta_2*(theta_2 - theta_1))""",
}
CORRECTED_8_5 = {
    "I_1": """(1 + beta_2*(theta_2 - theta_1))**(1 - alpha_2)/((alpha_1 + alpha_2)*beta_2)
        * hyp2f1(1 + alpha_1, 1, 1 + alpha_1 + alpha_2, 1 - beta_1/beta_2 - beta_1*(theta_2 - theta_1))""",
    "I_3": """(1 + beta_1*(theta_2 - theta_1))**(-alpha_1)/((alpha_1 + alpha_2)*beta_1)
        * hyp2f1(alpha_2, 1, 1 + alpha_1 + alpha_2, 1 - beta_2/beta_1 - beta_2*(theta_2 - theta_1))""",
}

COMPOUND = Law({"theta": REAL, "alpha": SHAPE, "beta": POSITIVE}, density=EQ_8_1, cdf=EQ_8_2)
ORDERINGS = ["theta_1 < theta_2", "theta_1 > theta_2"]

#: The stress's tail beyond x, which is the smaller of F_2 and 1 - F_2, against the strength's density.
TAIL = f"4/(alpha_1*beta_1) * {COMPOUND.F(2, at='theta_2 - abs(x - theta_2)')} * {COMPOUND.f(1)}"
SHARES = {
    "I_1": f"integral({TAIL}, x, -oo, min(theta_1, theta_2))",
    "I_2": f"integral({TAIL}, x, min(theta_1, theta_2), max(theta_1, theta_2))",
    "I_3": f"integral({TAIL}, x, max(theta_1, theta_2), oo)",
}

CLAIMS = [
    Claim("8.1", "Compound Laplace gamma density", Density(COMPOUND, EQ_8_1)),
    Claim(
        "s8-limit",
        "As α grows with αβ = 1, the density tends to the Laplace density",
        Identity(
            f"limit({EQ_8_1}, alpha, oo)",
            "1/2 * exp(-abs(x - theta))",
            {"theta": REAL, "x": REAL},
            let={"beta": "1/alpha"},
        ),
    ),
    Claim("8.2", "Compound Laplace gamma cdf", Cdf(COMPOUND, EQ_8_2)),
    Claim(
        "8.3",
        "Compound Laplace gamma R",
        Reliability(
            COMPOUND,
            EQ_8_3,
            regimes=[*ORDERINGS, "theta_1 == theta_2"],
            let={"F_1(x)": COMPOUND.F(1), **EQ_8_4},
            hypothesis="theta_1 <= theta_2",
            corrected="""cases(
                (1 - F_1(theta_2) + alpha_1*beta_1/4 * (I_1 + I_2 - I_3), theta_1 <= theta_2),
                (1 - F_1(theta_2) + alpha_1*beta_1/4 * (I_1 - I_2 - I_3), theta_1 > theta_2))""",
        ),
        cause=r"""The sign of each integral is that of $\theta_2 - x$ on its range. The limits in (8.4) allow both
        orders of the locations, but the sign of $I_2$ is the one for $\theta_1 \le \theta_2$.""",
    ),
    Claim(
        "8.4",
        "The three integrals in (8.3)",
        *(Identity(SHARES[i], EQ_8_4[i], COMPOUND.pair(), name=i, regimes=ORDERINGS) for i in EQ_8_4),
        note=r"""Each is compared with its share of (1.1): $4/(\alpha_1\beta_1)$ times the integral of $f_1$ against
        the smaller of $F_2$ and $1 - F_2$.""",
    ),
    Claim(
        "8.5",
        "Hypergeometric forms of the outer integrals",
        *(
            Identity(
                EQ_8_4[i],
                EQ_8_5[i],
                COMPOUND.pair(),
                name=i,
                where="theta_1 < theta_2",
                corrected=CORRECTED_8_5[i],
            )
            for i in EQ_8_5
        ),
        cause=r"""Both lines are $\alpha_1\beta_1/4$ times the integrals (8.4). That factor already stands in (8.3),
        so putting (8.5) into (8.3) applies it twice.""",
    ),
    Claim(
        "s8-middle-integral",
        "The middle integral cannot be simplified",
        note="""What counts as simpler is a matter of taste, so this gets no verdict. The book adds a form of $I_2$
        in the same hypergeometric function as (8.5), which is elementary for whole shapes.""",
    ),
    Claim(
        "s8-common-location",
        "At a common location, the compound R is 1/2",
        Reliability(COMPOUND, "1/2", where="theta_1 == theta_2"),
    ),
]

MIDDLE = {
    "K": "beta_1 + beta_2 + beta_1*beta_2*abs(theta_2 - theta_1)",
    "C": "beta_1**(alpha_2 - 1) * beta_2**alpha_1/K**(alpha_1 + alpha_2)",
}
ANTIDERIVATIVE = {"H(a, b, u)": "u**a/a * hyp2f1(a, b, a + 1, u)"}

OWN = [
    Claim(
        "compound-middle-integral",
        "The middle integral of (8.4) in hypergeometric functions",
        Identity(
            EQ_8_4["I_2"],
            "C * (H(-alpha_1, alpha_2, 1 - beta_1/K) - H(-alpha_1, alpha_2, beta_2/K))",
            COMPOUND.pair(),
            name="I_2",
            label="unless α₁ is whole",
            regimes=ORDERINGS,
            let=MIDDLE | ANTIDERIVATIVE,
        ),
        Identity(
            EQ_8_4["I_2"],
            "C * (H(1 - alpha_2, 1 + alpha_1, 1 - beta_2/K) - H(1 - alpha_2, 1 + alpha_1, beta_1/K))",
            COMPOUND.pair(),
            name="I_2",
            label="unless α₂ is whole",
            regimes=[*ORDERINGS, "integer(alpha_1)"],
            let=MIDDLE | ANTIDERIVATIVE,
        ),
        note=r"""At the excepted shapes, the two terms of a line have poles that cancel. If both shapes are whole,
        the integral is elementary.""",
    ),
    Claim(
        "compound-whole-shapes",
        "The middle integral of (8.4) for whole shapes",
        Identity(
            EQ_8_4["I_2"],
            """C * (binomial(alpha_1 + alpha_2 - 1, alpha_1) * log((K - beta_1)*(K - beta_2)/(beta_1*beta_2))
                    + S(alpha_1, alpha_2 - 1, beta_2/K, 1 - beta_1/K)
                    + S(alpha_2 - 1, alpha_1, beta_1/K, 1 - beta_2/K))""",
            COMPOUND.pair(),
            name="I_2",
            where="integer(alpha_1) and integer(alpha_2)",
            regimes=ORDERINGS,
            let={**MIDDLE, "S(m, n, u, v)": "sum(binomial(m + n - j, n) * (u**(-j) - v**(-j))/j, j, 1, m)"},
        ),
    ),
]

SECTION = Section(8, "The compound Laplace gamma distribution", "08-compound-laplace-gamma", CLAIMS, own=OWN)
