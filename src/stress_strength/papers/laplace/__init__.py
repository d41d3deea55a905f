"""S. Nadarajah, "Reliability for Laplace distributions" (2004)."""

from ..paper import Paper
from . import section_01, section_02, section_03

ORDER = 1

PAPER = Paper(
    key="laplace",
    title="Reliability for Laplace distributions",
    author="S. Nadarajah",
    citation="Mathematical Problems in Engineering 2004:2 (2004) 169–183, doi:10.1155/S1024123X0431104X",
    transcriptions=2,
    sections=[section_01.SECTION, section_02.SECTION, section_03.SECTION],
    families={
        "laplace": section_02.LAPLACE,
        "mcgill": section_03.MCGILL,
        "holla_bhattacharya": section_03.HOLLA_BHATTACHARYA,
        "poiraud_casanova": section_03.POIRAUD_CASANOVA,
        "hinkley_revankar": section_03.HINKLEY_REVANKAR,
        "skew_laplace": section_03.SKEW_LAPLACE,
    },
)
