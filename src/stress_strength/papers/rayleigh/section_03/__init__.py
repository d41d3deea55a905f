"""Section 3: the new generalised Rayleigh law, and the estimation of its parameters."""

from ...paper import Section
from . import approximations, construction, estimation, moments, reliability

SECTION = Section(
    3,
    "The new generalised Rayleigh law",
    "03-generalized-rayleigh",
    [*construction.CLAIMS, *moments.CLAIMS, *estimation.CLAIMS, *approximations.CLAIMS],
    own=[*construction.OWN, *estimation.OWN, *approximations.OWN, *reliability.OWN],
)
