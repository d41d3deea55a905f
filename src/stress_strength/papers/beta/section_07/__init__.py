"""Section 7: the noncentral beta distribution."""

from ...paper import Section
from . import finite_sums, series

SECTION = Section(
    7,
    "The noncentral beta distribution",
    "07-noncentral-beta",
    [*series.CLAIMS, *finite_sums.CLAIMS],
    own=[*series.OWN, *finite_sums.OWN],
)
