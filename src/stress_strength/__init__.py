"""Corrected stress-strength formulas, and the checks behind them."""

from . import families
from .numerics.fit import fit_generalized_rayleigh
from .numerics.probability import AccuracyWarning, failure_probability, log_failure_probability, reliability

__all__ = [
    "AccuracyWarning",
    "failure_probability",
    "families",
    "fit_generalized_rayleigh",
    "log_failure_probability",
    "reliability",
]
