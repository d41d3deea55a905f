"""Two powers of gamma variates."""

import numpy as np
from scipy import special

from ..doubled import Array
from ..laws.gamma import PowerGamma
from ..special import log_incomplete_beta, log_quotient, patch


def _log_gamma_ratio_below(a: Array, b: Array, log_odds: Array) -> Array:
    u, v = special.expit(log_odds), special.expit(-log_odds)
    return log_incomplete_beta(a, b, u, v, (b * u - a * v) / (a + b))


def equal_powers(x: PowerGamma, y: PowerGamma) -> Array:
    """With equal k, X < Y compares two gamma variates G and H, and G/(G + H) has a beta law."""
    step = (y.scale - x.scale) / x.scale
    log_scales = np.where(np.abs(step) < 0.5, np.log1p(step), log_quotient(y.scale, x.scale))
    log_odds = x.k * log_scales + log_quotient(y.theta, x.theta)
    # Beyond these bounds the odds underflow, or their rounding would show in a far tail.
    usable = (np.abs(log_odds) < 690) & (np.minimum(x.a, y.a) < 1e5)
    return patch(
        np.nan, usable & (x.k == y.k) & (x.start == y.start), _log_gamma_ratio_below, x.a, y.a, log_odds
    )
