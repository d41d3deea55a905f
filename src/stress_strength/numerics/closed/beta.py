"""Pairs of beta laws on one support.

With h = B(a₁ + a₂, b₁ + b₂) / (B(a₁, b₁) B(a₂, b₂)), raising a₁ by 1 lowers P(X < Y) by h/a₁, and raising b₂ by 1
lowers it by h/b₂. Doing both in turn drives P to 0, so P is the sum of these steps. They are positive, and their
ratio tends to ¼, whereas the 3F2 series at 1 alternates and converges like a power.
"""

import numpy as np
from scipy import special

from ..doubled import Array, Doubled
from ..special import LOG_ROOT_TWO_PI, log1p_minus, log_complement, patch, stirling_error

SMALLEST_SHAPE = 1e-30  # below this the first term may underflow
LARGEST_SHAPES = 1e9  # the series needs about 8 √shape terms
_TERMS_AT_ONCE = 2**13
NEGLIGIBLE = 1e-16
LOG_LIKELY = np.log(0.99)  # above this, taking the complement would cost more than two digits
_SIGNS = np.array([1.0, 1, 1, 1, -1, -1, -1, -1, -1])


def _gamma_arguments(a1: Array, b1: Array, a2: Array, b2: Array) -> Array:
    return np.array([a1 + a2, b1 + b2, a1 + b1, a2 + b2, a1, b1, a2, b2, (a1 + a2) + (b1 + b2)])


def _log_step_by_stirling(a1: Array, b1: Array, a2: Array, b2: Array) -> Array:
    # The large parts of the nine log-gammas combine into the deviance of the table [[a₁, b₁], [a₂, b₂]].
    arguments = _gamma_arguments(a1, b1, a2, b2)
    shapes, total = arguments[4:8], arguments[8]
    products = Doubled(shapes[:2]) * shapes[:1:-1]
    determinant = (products.high[0] - products.high[1]) + (products.low[0] - products.low[1])
    excess = np.array([[-1.0], [1], [1], [-1]]) * (determinant / total) / shapes
    expected = arguments[[0, 1, 0, 1]] * (arguments[[2, 2, 3, 3]] / total)
    deviance = (shapes * log1p_minus(excess, np.log(expected / shapes))).sum(axis=0)
    return deviance + _SIGNS @ (stirling_error(arguments) - np.log(arguments) / 2) - LOG_ROOT_TWO_PI


def log_step(a1: Array, b1: Array, a2: Array, b2: Array) -> Array:
    """log h, for flat arrays of one length."""
    large = a1 + b1 + a2 + b2 > 100
    if large.all():
        return _log_step_by_stirling(a1, b1, a2, b2)
    g = special.gamma(_gamma_arguments(a1, b1, a2, b2))  # quicker than `gammaln`, and more accurate
    plain = np.log((g[0] / g[4] / g[6]) * (g[1] / g[5] / g[7]) * (g[2] / g[8] * g[3]))
    return patch(plain, large, _log_step_by_stirling, a1, b1, a2, b2)


def term_and_ratio(a1: Array, b1: Array, a2: Array, b2: Array) -> tuple[Array, Array]:
    """For raising a₁ and then b₂: the fall in P as a multiple of h, and the factor by which h changes."""
    a_both, b_both = a1 + a2, b1 + b2
    everything = a_both + b_both
    half_way = a_both / everything * (a1 + b1) / a1 / b2
    return 1 / a1 + half_way, half_way * b_both * (a2 + b2) / (everything + 1)


def _log_series(a1: Array, b1: Array, a2: Array, b2: Array) -> Array:
    log_first = log_step(a1, b1, a2, b2)
    result = np.empty(len(a1))
    index: Array = np.arange(len(a1))
    total: Array = np.zeros(len(a1))
    step: Array = np.ones(len(a1))
    done = 0
    while len(index):
        if len(index) > 256:  # many pairs, a term at a time
            for raised in range(done, done := done + (4 if done else 20)):
                term, ratio = term_and_ratio(a1 + raised, b1, a2, b2 + raised)
                total += step * term
                step *= ratio
        else:  # few pairs, many terms at a time
            count = min(48 + done + int(6 * np.sqrt(np.minimum(a1, b2).max())), _TERMS_AT_ONCE // len(index))
            column = np.arange(done, done := done + count, dtype=float)[:, None]
            terms, ratios = term_and_ratio(a1 + column, b1, a2, b2 + column)
            steps = np.cumprod(ratios, axis=0)
            terms[1:] *= steps[:-1]
            total += step * terms.sum(axis=0)
            step *= steps[-1]
        going = step * (1 / (a1 + done) + 1 / (b2 + done)) > NEGLIGIBLE * total
        result[index] = total
        if not going.all():
            rest = np.flatnonzero(going)
            index, total, step, a1, b1, a2, b2 = (v[rest] for v in (index, total, step, a1, b1, a2, b2))
    return np.where(result < np.inf, log_first + np.log(result), np.nan)


def standard(a1: Array, b1: Array, a2: Array, b2: Array) -> Array:
    """log P(X < Y) on a common support, for flat arrays of one length."""
    # Unless X has the larger mean the terms rise at first, and with large shapes for long. P is then seldom small.
    swap = (a1 * b2 < a2 * b1) & (a1 + b1 + a2 + b2 > 40)
    if not swap.any():
        return _log_series(a1, b1, a2, b2)
    series = _log_series(*np.where(swap, [a2, b2, a1, b1], [a1, b1, a2, b2]))
    log_p = np.where(swap, log_complement(series), series)
    return patch(log_p, swap & (series > LOG_LIKELY), _log_series, a1, b1, a2, b2)
