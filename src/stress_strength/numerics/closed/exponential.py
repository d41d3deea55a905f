"""Pairs of laws made of exponential pieces."""

import numpy as np
from scipy import special

from ..doubled import Array
from ..laws.exponential import SkewLaplace, TwoPiece
from ..laws.translated import Translated
from ..special import TINY, patch


def _mean_decay(z: Array) -> Array:
    """(1 − e⁻ᶻ)/z for z ≥ 0: this is what removes the 0/0 at equal scales."""
    z = -np.maximum(z, 1e-300)
    return np.expm1(z) / z


def _sum_below(u: Array, v: Array) -> Array:
    """P(E/u + E′/v < 1) for standard exponentials, with a small relative error however small it is."""
    least, gap = np.minimum(u, v), np.abs(u - v)
    series = gap * np.polyval(1 / special.factorial(np.arange(16, 1, -1)), -gap)
    return special.gammainc(2, least) + least * np.exp(-least) * np.where(
        gap < 0.5, series, 1 - _mean_decay(gap)
    )


def _in_order(keep: Array, first: Array, second: Array) -> tuple[Array, Array]:
    return np.where(keep, first, second), np.where(keep, second, first)


def two_piece(x: TwoPiece, y: TwoPiece) -> Array:
    """Sum over the sides of their locations on which X and Y fall."""
    shift = x.theta - y.theta
    ahead = shift >= 0
    # The scales of the two pieces that face each other across the gap between the locations, and the two others.
    distance = np.abs(shift)
    left_inner, left_outer = _in_order(ahead, x.left, y.left)
    right_inner, right_outer = _in_order(ahead, y.right, x.right)
    u, v = distance / left_inner, distance / right_inner
    least = np.minimum(u, v)
    # Each of the three chances of closing the gap carries a factor exp(−least), which is kept apart.
    facing = 1 + least * _mean_decay(np.abs(u - v))
    both_left = np.exp(least - u) / (1 + left_outer / left_inner)
    both_right = np.exp(least - v) / (1 + right_outer / right_inner)

    apart, lefts, rights, crossed = x.p * y.q, x.p * y.p, x.q * y.q, x.q * y.p
    closing = lefts * both_left + rights * both_right + np.where(ahead, apart, crossed) * facing
    total = np.where(ahead, closing, 1 - np.exp(-least) * closing)

    def by_cases(u: Array, v: Array, left: Array, right: Array, *weights: Array) -> Array:
        apart, lefts, rights, crossed = weights
        same_side = lefts * (left - np.expm1(-u)) / (1 + left) + rights * (right - np.expm1(-v)) / (1 + right)
        return apart + same_side + crossed * _sum_below(u, v)

    # With very unequal weights X < Y can be rare although X lies to the left, and then 1 − … would cancel.
    rare = ~ahead & (total < 0.01)
    if rare.any():
        ratios = left_outer / left_inner, right_outer / right_inner
        total = patch(total, rare, by_cases, u, v, *ratios, apart, lefts, rights, crossed)
    return np.where(total > TINY, np.log(total) - ahead * least, np.nan)


def skew_laplace(x: SkewLaplace, y: SkewLaplace) -> Array:
    (mass_x, steep_x), (mass_y, steep_y) = x.left_piece(), y.left_piece()
    # The one negative term is at most half of the first.
    total = 1 / (1 + x.phi / y.phi) + mass_x / (1 + y.phi / steep_x) - mass_y / (1 + x.phi / steep_y)
    return np.where(total > TINY, np.log(total), np.nan)


def translated(x: Translated, y: Translated) -> Array:
    """The same increasing map turns both into Laplace variates."""
    return two_piece(*(TwoPiece(-law.log_beta / law.alpha, 1 / law.alpha, 1 / law.alpha) for law in (x, y)))
