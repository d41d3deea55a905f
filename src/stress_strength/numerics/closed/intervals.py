"""Pairs of beta laws on any two intervals, among them the uniform and power function laws."""

from functools import reduce

import numpy as np

from ..doubled import Array, Doubled
from ..laws.beta import Beta, LogBeta
from ..special import TINY, log_beta, log_complement, log_ratio, patch
from .beta import LARGEST_SHAPES, SMALLEST_SHAPE, standard
from .series import EPSILON, hypergeometric, trusted

_LARGEST_OVERLAP = 0.75  # as a part of each support; beyond this the double series is slower than quadrature
_SMALLEST_SERIES_SHAPE = 1e-3  # a smaller shape can make the early terms negligible, and later ones not
_LARGEST_SERIES_SHAPES = 1e3  # their sum, beyond which the factor before a series has too few digits


def _uniform(x: Beta, y: Beta) -> Array:
    """X falls below Y's support, or inside it, where Y's survival function is linear."""
    before = np.clip(y.low.minus(x.low), 0, x.length())
    reach = np.minimum(y.high.minus(x.low), y.length())  # from the start of the overlap to Y's upper end
    overlap = np.maximum(np.minimum(np.minimum(x.high.minus(y.low), x.length()), reach), 0)
    total = before / x.length() + overlap / x.length() * ((reach - overlap / 2) / y.length())
    return np.where(total > TINY, np.log(total), np.nan)


def _powers_from_one_point(x: Beta, y: Beta) -> Array:
    excess = y.high.minus(x.high)
    log_lengths = log_ratio(y.length(), x.length(), excess)
    longer = np.log(y.a - x.a * np.expm1(-y.a * log_lengths))
    return np.where(excess > 0, longer, np.log(y.a) + x.a * log_lengths) - np.log(x.a + y.a)


def _powers(a_x: Array, a_y: Array, reach_x: Array, reach_y: Array, excess: Array) -> Array:
    """Each reach runs from a law's lower end to the first upper end. Y's upper end is `excess` above X's.

    Pfaff's transformation brings the argument of the book's Gauss functions between 0 and 1.
    """
    log_x = -a_x * np.log1p(np.maximum(-excess, 0) / reach_x)  # the two cdfs at the first upper end
    log_y = -a_y * np.log1p(np.maximum(excess, 0) / reach_y)
    y_later = reach_y < reach_x
    z = np.minimum(reach_x, reach_y) / np.maximum(reach_x, reach_y)
    total, error = hypergeometric(
        [np.where(y_later, -a_x, 1 - a_y)], [np.where(y_later, 1 + a_y, 2 + a_x)], z
    )
    log_factor = log_x + log_y + np.where(y_later, 0, np.log(a_y / (1 + a_x) * z))
    log_p = np.logaddexp(log_complement(log_y), log_factor + np.log(total))
    return trusted(log_p, (error - 3 * EPSILON * total * (log_x + log_y)) * np.exp(log_factor - log_p))


def _scaled(total: Array, error: Array, logs: list[Array], shapes: Array, opposite: Array) -> Array:
    """A sum times the factor whose logarithm is Σ `logs`. Its rounding grows with the sum of the `shapes`."""
    rounding = EPSILON * (2 * sum(map(np.abs, logs)) + 5 * shapes)
    return trusted(sum(logs) + np.log(total), error / total + rounding, opposite)


def _common_end(a_x: Array, b_x: Array, a_y: Array, b_y: Array, *ends: Array) -> Array:
    """The book's 3F2 for supports that start together. Supports that end together are their mirror image."""
    length_x, length_y, mirrored, x_shorter = ends
    shapes = np.where(mirrored, [b_x, a_x, b_y, a_y], [a_x, b_x, a_y, b_y])
    a1, b1, a2, b2 = np.where(x_shorter, shapes, shapes[[2, 3, 0, 1]])
    rho = np.minimum(length_x, length_y) / np.maximum(length_x, length_y)
    total, error = hypergeometric([a2, 1 - b2, a1 + a2], [1 + a2, 1.0, a1 + a2 + b1], rho)
    logs = [a2 * np.log(rho), -np.log(a2), log_beta(a1 + a2, b1), -log_beta(a1, b1), -log_beta(a2, b2)]
    return _scaled(total, error, logs, shapes.sum(axis=0), x_shorter != mirrored)


def _staggered(a_x: Array, b_x: Array, a_y: Array, b_y: Array, *overlap: Array) -> Array:
    """The book's series of Gauss functions, when the upper part of one support is the lower part of the other."""
    part_x, part_y, x_lower = overlap
    a1, b1, part1, a2, b2, part2 = np.where(
        x_lower, [a_x, b_x, part_x, a_y, b_y, part_y], [a_y, b_y, part_y, a_x, b_x, part_x]
    )
    n = np.arange(16 - 40 / np.log(part2.max()))[:, None]
    ratios = part2 * (1 - b2 + n) / (n + 1) * (a2 + n) / (1 + a2 + b1 + n)
    weights = np.cumprod(np.vstack([np.ones_like(a1), ratios[:-1]]), axis=0)
    gauss, errors = hypergeometric([1 - a1, b1], [1.0, 1 + a2 + b1 + n], part1)
    terms = weights * gauss
    error = (np.abs(weights) * errors + EPSILON * 4 * n * np.abs(terms)).sum(axis=0) + 100 * np.abs(terms[-1])
    logs = [b1 * np.log(part1), a2 * np.log(part2), -np.log(a2)]
    logs += [log_beta(1 + a2, b1), -log_beta(a1, b1), -log_beta(a2, b2)]
    return _scaled(terms.sum(axis=0), error, logs, a1 + b1 + a2 + b2, x_lower)


def _unequal_supports(log_p: Array, x: Beta, y: Beta, low_gap: Array, high_gap: Array) -> Array:
    """Fill in what is still nan in `log_p`. The gaps run from X's ends to Y's."""
    shapes, length_x, length_y = (x.a, x.b, y.a, y.b), x.length(), y.length()
    reach_x, reach_y = np.minimum(y.high.minus(x.low), length_x), np.minimum(x.high.minus(y.low), length_y)
    overlap = np.minimum(reach_x, reach_y)
    part_x, part_y = overlap / length_x, overlap / length_y
    usable = (np.minimum(part_x, part_y) > TINY) & (reduce(np.minimum, shapes) > _SMALLEST_SERIES_SHAPE)

    powers = usable & (x.b == 1) & (y.b == 1)
    log_p = patch(log_p, np.isnan(log_p) & powers, _powers, x.a, y.a, reach_x, reach_y, high_gap)
    usable = usable & np.isnan(log_p) & (sum(shapes) < _LARGEST_SERIES_SHAPES)
    ends = length_x, length_y, high_gap == 0, high_gap > low_gap
    log_p = patch(log_p, usable & ((low_gap == 0) != (high_gap == 0)), _common_end, *shapes, *ends)
    staggered = usable & (np.maximum(part_x, part_y) < _LARGEST_OVERLAP)
    return patch(log_p, staggered, _staggered, *shapes, part_x, part_y, low_gap > 0)


def _where_common(common: Array, *shapes: Array) -> Array:
    usable = common & (sum(shapes) < LARGEST_SHAPES) & (reduce(np.minimum, shapes) > SMALLEST_SHAPE)
    return patch(np.nan, usable, standard, *shapes)


def on_intervals(x: Beta, y: Beta) -> Array:
    low_gap, high_gap, powers = y.low.minus(x.low), y.high.minus(x.high), (x.b == 1) & (y.b == 1)
    log_p = _where_common((low_gap == 0) & (high_gap == 0) & ~powers, x.a, x.b, y.a, y.b)
    if powers.any():
        log_p = np.where(powers & (low_gap == 0), _powers_from_one_point(x, y), log_p)
        log_p = np.where(powers & (x.a == 1) & (y.a == 1), _uniform(x, y), log_p)
    return _unequal_supports(log_p, x, y, low_gap, high_gap) if np.isnan(log_p).any() else log_p


def on_logarithms(x: LogBeta, y: LogBeta) -> Array:
    """The logarithms of two log beta variates are beta variates."""
    log_p = _where_common((x.e == y.e) & (x.f == y.f), x.a, x.b, y.a, y.b)
    if not np.isnan(log_p).any():
        return log_p
    # The logarithms have 25 digits, so the gaps between them must not be far below 1e-9.
    ends = [x.e, x.f, y.e, y.f]
    apart = [(p == q) | (np.abs(p / q - 1) > 1e-8) for i, p in enumerate(ends) for q in ends[:i]]
    laws = (Beta(law.a, law.b, Doubled(law.e).log(), Doubled(law.f).log()) for law in (x, y))
    return np.where(reduce(np.logical_and, apart), on_intervals(*laws), log_p)
