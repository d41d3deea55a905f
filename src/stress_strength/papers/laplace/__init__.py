"""S. Nadarajah, "Reliability for Laplace distributions" (2004)."""

from ..paper import Paper
from . import (
    section_01,
    section_02,
    section_03,
    section_04,
    section_05,
    section_06,
    section_07,
    section_08,
    section_09,
    section_10,
)

ORDER = 1

PAPER = Paper(
    key="laplace",
    title="Reliability for Laplace distributions",
    author="S. Nadarajah",
    citation="Mathematical Problems in Engineering 2004:2 (2004) 169–183, doi:10.1155/S1024123X0431104X",
    transcriptions=2,
    sections=[
        section_01.SECTION,
        section_02.SECTION,
        section_03.SECTION,
        section_04.SECTION,
        section_05.SECTION,
        section_06.SECTION,
        section_07.SECTION,
        section_08.SECTION,
        section_09.SECTION,
        section_10.SECTION,
    ],
    families={
        "laplace": section_02.LAPLACE,
        "mcgill": section_03.MCGILL,
        "holla_bhattacharya": section_03.HOLLA_BHATTACHARYA,
        "poiraud_casanova": section_03.POIRAUD_CASANOVA,
        "hinkley_revankar": section_03.HINKLEY_REVANKAR,
        "skew_laplace": section_03.SKEW_LAPLACE,
        "exponential_power": section_04.EXPONENTIAL_POWER,
        "reflected_gamma": section_05.REFLECTED_GAMMA,
        "double_weibull": section_06.DOUBLE_WEIBULL,
        "sargan": section_07.SARGAN,
        "compound_laplace_gamma": section_08.COMPOUND,
        "laplace_normal_mixture": section_09.MIXTURE,
        "log_laplace": section_10.LOG_LAPLACE,
        "laplace_lb": section_10.LAPLACE_LB,
        "laplace_lu": section_10.LAPLACE_LU,
    },
)
