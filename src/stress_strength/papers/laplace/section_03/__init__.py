"""Section 3: five skewed Laplace distributions, a file for each."""

from ...paper import Section
from . import hinkley_revankar, holla_bhattacharya, mcgill, poiraud_casanova, skew_laplace, two_piece
from .hinkley_revankar import HINKLEY_REVANKAR
from .holla_bhattacharya import HOLLA_BHATTACHARYA
from .mcgill import MCGILL
from .poiraud_casanova import POIRAUD_CASANOVA
from .skew_laplace import SKEW_LAPLACE

__all__ = ["HINKLEY_REVANKAR", "HOLLA_BHATTACHARYA", "MCGILL", "POIRAUD_CASANOVA", "SECTION", "SKEW_LAPLACE"]

_IN_ORDER = (mcgill, holla_bhattacharya, poiraud_casanova, hinkley_revankar, skew_laplace)

SECTION = Section(
    3,
    "Skewed Laplace distributions",
    "03-skewed-laplace",
    [claim for module in _IN_ORDER for claim in module.CLAIMS],
    own=two_piece.OWN,
)
