"""Section 2: the standard beta distribution."""

from ...paper import Section
from . import general, half_integers, reductions, whole_shapes

SECTION = Section(
    2,
    "The standard beta distribution",
    "02-standard-beta",
    [*general.CLAIMS, *reductions.CLAIMS, *whole_shapes.CLAIMS, *half_integers.CLAIMS],
    own=[*general.OWN, *half_integers.OWN],
)
