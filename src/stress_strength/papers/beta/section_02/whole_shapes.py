"""Cases 4 to 6: a stress with an integer shape."""

from ....checks import SHAPE, Claim, Domain, Reliability, SpecialCase, Using, integers
from .general import BETA

CASE_4 = Domain.of(
    {"a_1": SHAPE, "b_1": SHAPE, "a": integers(1, reach=4), "n": integers(1, reach=6)}, "a <= n"
)
BINOMIAL_STRESS = {"a_2": "a", "b_2": "n - a + 1"}

CLAIMS = [
    Claim(
        "s2-case4",
        "Case 4: R for integer a₂ and b₂",
        SpecialCase(
            BETA.reliability(),
            BINOMIAL_STRESS,
            """sum(1/B(a_1, b_1) * binomial(n, k)
                   * integral(x**(a_1 + k - 1) * (1 - x)**(b_1 + n - k - 1), x, 0, 1), k, a, n)""",
            CASE_4,
            name="R",
            label="first line",
            proof=[Using("beta-5")],
        ),
        SpecialCase(
            BETA.reliability(),
            BINOMIAL_STRESS,
            "sum(binomial(n, k) * B(a_1 + k, b_1 + n - k)/B(a_1, b_1), k, a, n)",
            CASE_4,
            name="R",
            label="second line",
            proof=[Using("beta-5")],
        ),
        note="Here $a_2 = a$ and $b_2 = n - a + 1$. As in (5), $n$ ends the sum and is read as an integer too.",
    ),
    Claim(
        "s2-case5",
        "Case 5: R for integer a₂",
        Reliability(
            BETA,
            """1 - sum(1/B(a_1, b_1) * gamma(b_2 + k - 1)/(gamma(b_2) * gamma(k))
                       * integral(x**(a_1 + k - 2) * (1 - x)**(b_1 + b_2 - 1), x, 0, 1), k, 1, a_2)""",
            where="integer(a_2)",
            label="first line",
            proof=[Using("beta-6")],
        ),
        Reliability(
            BETA,
            "1 - sum(B(a_1 + k - 1, b_1 + b_2)/((b_2 + k - 1) * B(a_1, b_1) * B(b_2, k)), k, 1, a_2)",
            where="integer(a_2)",
            label="second line",
            proof=[Using("beta-6")],
        ),
    ),
    Claim(
        "s2-case5-particular",
        "Case 5: R for a₂ = 1",
        Reliability(BETA, "1 - B(a_1, b_1 + b_2)/B(a_1, b_1)", where="a_2 == 1"),
    ),
    Claim(
        "s2-case6",
        "Case 6: R for integer b₂",
        Reliability(
            BETA,
            "sum(B(a_1 + a_2, b_1 + k - 1)/((a_2 + k - 1) * B(a_1, b_1) * B(a_2, k)), k, 1, b_2)",
            where="integer(b_2)",
            proof=[Using("beta-7")],
        ),
    ),
    Claim(
        "s2-case6-particular",
        "Case 6: R for b₂ = 1",
        Reliability(BETA, "B(a_1 + a_2, b_1)/B(a_1, b_1)", where="b_2 == 1"),
    ),
]
