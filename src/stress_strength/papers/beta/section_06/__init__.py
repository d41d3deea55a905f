"""Section 6: the generalised beta distribution."""

from ...paper import Section
from . import general, integral_j

SECTION = Section(
    6,
    "The generalised beta distribution",
    "06-generalized-beta",
    [*general.CLAIMS, *integral_j.CLAIMS],
    own=[*general.OWN, *integral_j.OWN],
)
