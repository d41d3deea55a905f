"""Exponential power, reflected gamma and double Weibull laws, at the shapes that have a closed form."""

import numpy as np
from scipy import special

from ..doubled import Array
from ..laws.exponential import TwoPiece
from ..laws.symmetric import Normal, ReflectedPowerGamma
from ..special import LOG_HALF, log_complement, patch
from . import normal, sargan


def _double_rayleigh(shift: Array, scale_x: Array, scale_y: Array) -> Array:
    """The one negative term is no larger than the smaller of the first two."""
    d, spread = np.abs(shift), np.hypot(scale_x, scale_y)
    small, large = np.minimum(scale_x, scale_y) / spread, np.maximum(scale_x, scale_y) / spread
    z = d / spread
    u, v = z * small / large, z * large / small
    own = large**2 * np.exp(-(u**2)) + small**2 * np.exp(-(v**2))
    mixed = np.sqrt(np.pi) * small * large * z * (special.erf(u) - special.erfc(v))
    tail = LOG_HALF + np.log(own + mixed) - z**2
    return np.where(shift >= 0, tail, log_complement(tail))


def _normals(shift: Array, sigma_x: Array, sigma_y: Array) -> Array:
    return normal.normal(Normal(shift, sigma_x), Normal(0.0, sigma_y))


def _laplace_and_normal(shift: Array, phi: Array, sigma: Array) -> Array:
    """Both laws are symmetric, so it does not matter which of them is X."""
    return normal.two_piece_below_normal(TwoPiece(shift, phi, phi), Normal(0.0, sigma))


def reflected(x: ReflectedPowerGamma, y: ReflectedPowerGamma) -> Array:
    def scales(k: float, a: float) -> list[Array]:
        """For each law, the s for which a (|X − theta|/s)ᵏ is gamma with shape a, or nan."""
        halves = x.folded, y.folded
        return [np.where((h.k == k) & (h.a == a), h.scale * (a * h.theta) ** (1 / k), np.nan) for h in halves]

    shift, phis, sigmas, weibulls = x.theta - y.theta, scales(1, 1), scales(2, 0.5), scales(2, 1)
    log_p = sargan.whole_reflected_gamma(x, y)
    for formula, (first, second) in (
        (_normals, sigmas),
        (_laplace_and_normal, [np.fmax(*phis), np.fmax(*sigmas)]),
        (_double_rayleigh, weibulls),
    ):
        log_p = patch(log_p, ~np.isnan(first + second), formula, shift, first, second)
    return log_p
