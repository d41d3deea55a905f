"""S. Nadarajah, "Reliability for beta models" (2002)."""

from ..paper import Paper
from . import section_01, section_02, section_03, section_04, section_05, section_06, section_07, section_08

ORDER = 2

SECTIONS = (section_01, section_02, section_03, section_04, section_05, section_06, section_07, section_08)

PAPER = Paper(
    key="beta",
    title="Reliability for beta models",
    author="S. Nadarajah",
    citation="Serdica Mathematical Journal 28 (2002) 267–282",
    transcriptions=1,
    sections=[module.SECTION for module in SECTIONS],
    families={
        "beta": section_02.general.BETA,
        "uniform": section_03.UNIFORM,
        "power_function": section_04.POWER,
        "arcsine": section_05.ARCSINE,
        "generalized_beta": section_06.general.GENERALIZED,
        "noncentral_beta": section_07.series.NONCENTRAL,
        "log_beta": section_08.LOG_BETA,
    },
)
