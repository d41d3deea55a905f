"""Series that may cancel or converge slowly. Each carries its error, and is used only where that is small."""

import numpy as np

from ..doubled import Array
from ..special import log_complement

EPSILON = float(np.finfo(float).eps)
_TOLERANCE = 1e-12  # a tenth of the error promised within a family
_MOST_TERMS = 2048  # beyond this quadrature is quicker
_SERIES_AT_ONCE = 1024


def trusted(log_p: Array, error: Array, opposite: Array = False) -> Array:
    """log p, or log(1 − p) where `opposite`; nan where the relative `error` of p leaves too few digits."""
    error = np.where(error < 1e-3, error + EPSILON * np.abs(log_p), np.nan)
    result: Array = np.where(opposite, log_complement(log_p), log_p)
    # Below the range of a double, the promise is on the digits of the logarithm.
    return np.where(
        error * np.exp(log_p - result) < _TOLERANCE * np.maximum(1, -result / 700), result, np.nan
    )


def _sum_by_ratios(tops: Array, bottoms: Array, z: Array) -> tuple[Array, Array]:
    total, rounding, term = np.ones((3, len(z)))
    going, done = np.arange(len(z)), 0
    while len(going) and done < _MOST_TERMS:
        n = np.arange(done, done := done + min(max(done, 32), 256), dtype=float)[:, None]
        ratios = z[going]
        for top, bottom in zip(tops, bottoms, strict=True):
            ratios = ratios * ((top[going] + n) / (bottom[going] + n))
        terms = term[going] * np.cumprod(ratios, axis=0)
        total[going] += terms.sum(axis=0)
        rounding[going] += (np.abs(terms) * (2 * n + 4)).sum(axis=0)
        term[going] = terms[-1]
        rate = np.maximum(np.abs(ratios[-1]), z[going])  # the ratios tend to z
        going = going[np.abs(terms[-1]) > EPSILON * np.maximum(1 - rate, 0) * rounding[going]]
    total[going] = np.nan
    return total, 2 * EPSILON * rounding


def hypergeometric(tops: list[Array], bottoms: list[Array], z: Array) -> tuple[Array, Array]:
    """Σ zⁿ Π (top)ₙ / Π (bottom)ₙ for 0 ≤ z < 1, and its absolute error. The sum is nan if it is too slow.

    There are as many tops as bottoms, and n! counts as the bottom 1.
    """
    table = np.array(np.broadcast_arrays(z, *tops, *bottoms), dtype=float)
    flat = table.reshape(len(table), -1)
    results = np.empty((2, flat.shape[1]))
    for start in range(0, flat.shape[1], _SERIES_AT_ONCE):
        part = slice(start, start + _SERIES_AT_ONCE)
        results[:, part] = _sum_by_ratios(
            flat[1 : len(tops) + 1, part], flat[len(tops) + 1 :, part], flat[0, part]
        )
    total, error = results.reshape(2, *table.shape[1:])
    return total, error
