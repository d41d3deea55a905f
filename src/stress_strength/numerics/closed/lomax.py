"""Two compound Laplace gamma laws. Each is its location plus or minus a Lomax variate."""

import numpy as np
from scipy import special

from ..doubled import Array
from ..laws.symmetric import ReflectedLomax
from ..special import LOG_HALF, log_sum, patch
from .series import EPSILON, hypergeometric, trusted

_LARGEST_SHAPE = 50  # the middle integral needs about four terms for each unit of shape


def _log_difference_exceeds(d: Array, a1: Array, b1: Array, a2: Array, b2: Array) -> tuple[Array, Array]:
    """log P(L₁ − L₂ > d), which is a Gauss function of positive terms, and its relative error."""
    ratio = b1 / b2 / (1 + b1 * d)
    z = 1 - np.minimum(ratio, 1 / ratio)
    total, error = hypergeometric([np.where(ratio < 1, a1, a2 + 1)], [a1 + a2 + 1], z)
    return np.log(total * a2 / (a1 + a2) / np.maximum(ratio, 1)) - a1 * np.log1p(b1 * d), error / total


def _log_half_integral(p: Array, q: Array, log_start: Array, span: Array) -> Array:
    """log ∫ u⁻ᵖ (1 − u)⁻ᵠ du, from `log_start` over `span` in log u, but no further than u = ½.

    The binomial series is integrated term by term. `exprel` removes the poles that the Gauss functions have at whole p.
    """
    span = np.clip(LOG_HALF - log_start, 0, span)
    n = np.arange(64 + 4 * np.maximum(p, q).max())[:, None]
    binomials = np.cumprod(np.where(n == 0, 1, (q + n - 1) / n), axis=0)
    power = n + 1 - p
    terms = np.log(binomials * span * special.exprel(-np.abs(power) * span))
    return log_sum(terms + power * (log_start + span * (power > 0)), axis=0)


def _log_less(shift: Array, a1: Array, b1: Array, a2: Array, b2: Array) -> Array:
    d = np.abs(shift)
    first, first_error = _log_difference_exceeds(d, a1, b1, a2, b2)
    second, second_error = _log_difference_exceeds(d, a2, b2, a1, b1)
    # P(L₁ + L₂ > d): L₂ alone exceeds d, or L₁ covers the rest, which is the book's middle integral.
    log_u, log_v = -np.log1p(b2 / b1 + b2 * d), -np.log1p(b1 / b2 + b1 * d)
    middle = np.logaddexp(
        _log_half_integral(a2 + 1, a1, log_u, np.log1p(b2 * d)),
        _log_half_integral(a1, a2 + 1, log_v, np.log1p(b1 * d)),
    )
    cases = [first, second, -a2 * np.log1p(b2 * d), np.log(a2) + a2 * log_u + a1 * log_v + middle]
    error = first_error + second_error + 4 * EPSILON * (a1 + a2 + 2) * (1 - log_u - log_v)
    return trusted(log_sum(np.stack(cases), axis=0) - np.log(4), error, shift < 0)


def compound(x: ReflectedLomax, y: ReflectedLomax) -> Array:
    usable = np.maximum(x.alpha, y.alpha) <= _LARGEST_SHAPE
    return patch(np.nan, usable, _log_less, x.theta - y.theta, x.alpha, x.beta, y.alpha, y.beta)
