"""V. Gh. Vodă, "A new generalization of Rayleigh distribution"."""

from ..paper import Paper
from . import laws, section_01, section_02, section_03, section_04

ORDER = 3

PAPER = Paper(
    key="rayleigh",
    title="A new generalization of Rayleigh distribution",
    author="V. Gh. Vodă",
    citation="Our copy names no journal or year",
    transcriptions=1,
    sections=[section_01.SECTION, section_02.SECTION, section_03.SECTION, section_04.SECTION],
    families={
        "generalized_exponential": laws.GENERALIZED_EXPONENTIAL,
        "generalized_rayleigh": laws.GENERALIZED_RAYLEIGH,
    },
)
