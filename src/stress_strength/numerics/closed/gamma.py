"""Two powers of gamma variates."""

from dataclasses import replace

import numpy as np
from scipy import special

from ..doubled import Array, Doubled
from ..laws.gamma import PowerGamma
from ..special import log_beta, log_complement, log_incomplete_beta, log_quotient, log_ratio, patch
from .series import EPSILON, trusted

_TERMS = 128  # a series that needs more has cancelled too far, or is slower than quadrature


def _log_odds_over_mean(a: Array, b: Array, k: Array, *scales: Array) -> Array:
    """log(odds b/a), whose terms nearly cancel when the shapes are large."""
    scale_x, scale_y, theta_x, theta_y = scales
    return ((Doubled(scale_y) / scale_x).log() * k + (Doubled(theta_y) / theta_x * b / a).log()).high


def _log_ratio_below(a: Array, b: Array, k: Array, *scales: Array) -> Array:
    scale_x, scale_y, theta_x, theta_y = scales
    log_odds = k * log_ratio(scale_y, scale_x, scale_y - scale_x) + log_quotient(theta_y, theta_x)
    u, v = special.expit(log_odds), special.expit(-log_odds)
    shift = log_odds + np.log(b / a)
    shift = patch(
        shift, (np.minimum(a, b) > 100) & (np.abs(shift) < 1), _log_odds_over_mean, a, b, k, *scales
    )
    excess = np.where(shift < 0, a * v * np.expm1(shift), -b * u * np.expm1(-shift)) / (a + b)

    def leading_term(a: Array, b: Array, log_odds: Array) -> Array:
        return a * log_odds - log_beta(a, b) - np.log(a)

    log_p = patch(log_incomplete_beta(a, b, u, v, excess), log_odds < -690, leading_term, a, b, log_odds)
    return patch(
        log_p, log_odds > 690, lambda *swapped: log_complement(leading_term(*swapped)), b, a, -log_odds
    )


def _log_by_series(*parameters: Array) -> Array:
    """The book's series for P(X₂ < X₁), where k₂ < k₁. Its partial sums lie above and below it in turn."""
    x, y = np.array(parameters[:4]), np.array(parameters[4:])
    x_steeper = x[1] > y[1]
    (a1, k1, scale1, theta1), (a2, k2, scale2, theta2) = np.where(x_steeper, [x, y], [y, x])
    parts_of_z = np.array([k2 * log_quotient(scale1, scale2), k2 / k1 * np.log(theta1), -np.log(theta2)])
    j = np.arange(_TERMS)[:, None]
    rising = special.gammaln(a1 + k2 / k1 * (a2 + j))
    falling = special.gammaln(j + 1), np.log(a2 + j), special.gammaln(a1), special.gammaln(a2)
    logs = (a2 + j) * parts_of_z.sum(axis=0) + rising - sum(falling)
    sizes = (a2 + j) * (np.abs(parts_of_z).sum(axis=0) + k2 + 1) + np.abs(rising) + sum(map(np.abs, falling))
    terms = np.exp(logs - logs[0])
    total = ((-1) ** j * terms)[:-1].sum(axis=0)
    error = 2 * EPSILON * (terms * (sizes + 2)).sum(axis=0) + terms[-1]
    return trusted(logs[0] + np.log(total), error / total, x_steeper)


def powers(x: PowerGamma, y: PowerGamma) -> Array:
    """With equal k, X < Y compares two gamma variates G and H, and G/(G + H) has a beta law."""
    together, equal = x.start == y.start, x.k == y.k
    log_p = patch(
        np.nan, together & equal, _log_ratio_below, x.a, y.a, x.k, x.scale, y.scale, x.theta, y.theta
    )
    parameters = (value for law in (x, y) for value in (law.a, law.k, law.scale, law.theta))
    return patch(log_p, together & np.logical_not(equal), _log_by_series, *parameters)


def take_roots(x: PowerGamma, y: PowerGamma) -> tuple[PowerGamma, PowerGamma]:
    """A pair with the same P(X < Y) and k ≥ 1 where possible: a small k spreads a law beyond the doubles."""
    plain = (x.start == y.start) & (x.scale == y.scale)
    root = np.where(plain, np.minimum(2 ** np.floor(np.log2(np.minimum(x.k, y.k))), 1), 1)
    return replace(x, k=x.k / root), replace(y, k=y.k / root)
