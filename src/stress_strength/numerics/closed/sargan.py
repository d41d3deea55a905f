"""Two Sargan laws, or two reflected gamma laws with whole shapes, as a finite sum of positive terms.

Each law is an Erlang variate with a random number of phases and a random sign. The usual closed form divides by
powers of the difference of the rates; here that difference enters only through Kummer's function.
"""

from collections.abc import Callable
from functools import partial

import numpy as np
from scipy import special

from ..doubled import Array
from ..laws.symmetric import ReflectedPowerGamma, Sargan
from ..special import TINY, log_complement, log_poisson, log_sum, patch

Weights = Callable[[Array], Array]  # from n, a row for each pair: log P(1 phase), log P(2 phases), …
_LARGEST_N = 30  # the sum has n² terms, and beyond this quadrature is quicker


def _log_difference_exceeds(survives: Array, events: Array, weights: Array, odds: Array) -> Array:
    """log P(E − E′ > d): E must have phases left after those that end in d and those that end during E′.

    Rows are pairs. `survives` is log P(E has more than m phases), `events` the log-probability that m of them
    end in d, `weights` log P(E′ has j + 1 phases), and `odds` the rate of E over that of E′.
    """
    m, j = np.arange(survives.shape[1])[:, None], np.arange(weights.shape[1])
    odds = odds[:, None, None]
    during = np.log(special.binom(m + j, m)) - m * np.log1p(1 / odds) - (j + 1) * np.log1p(odds)
    during = log_sum(during + weights[:, None, :])
    padded = np.hstack([survives, np.full_like(survives, -np.inf)])
    return log_sum(log_sum(padded[:, m + m.T] + during[:, None, :]) + events)


def _log_tail(
    log_weights: Weights, distance: Array, fast: Array, n_fast: Array, slow: Array, n_slow: Array
) -> Array:
    """log P(the centred difference exceeds `distance`), for rates fast ≥ slow."""
    u, v = (fast * distance)[:, None], (slow * distance)[:, None]
    weights_u, weights_v = log_weights(n_fast), log_weights(n_slow)
    survives_u, survives_v = (np.logaddexp.accumulate(w[:, ::-1], 1)[:, ::-1] for w in (weights_u, weights_v))
    j, m = np.arange(weights_u.shape[1], dtype=float), np.arange(weights_v.shape[1], dtype=float)
    events_u, events_v = log_poisson(j, u), log_poisson(m, v)

    # Opposite signs: the fast variate alone exceeds the distance, or it ends and the slow one covers the rest.
    phases = j[:, None] + 1
    kummer = special.hyp1f1(phases, phases + m + 1, (v - u)[:, :, None])
    handed_on = np.log(np.where(kummer > TINY, kummer, np.nan) / special.poch(m + 1, phases))
    handed_on += (weights_u + (j + 1) * np.log(u))[:, :, None] + (survives_v + events_v)[:, None, :]
    cases = [
        log_sum(events_u + survives_u),
        log_sum(log_sum(handed_on)),
        _log_difference_exceeds(survives_u, events_u, weights_v, fast / slow),
        _log_difference_exceeds(survives_v, events_v, weights_u, slow / fast),
    ]
    return log_sum(np.stack(cases), axis=0) - np.log(4)


def _signed_erlangs(log_weights: Weights, usable: Array, shift: Array, *laws: tuple[Array, Array]) -> Array:
    """Each law is given by its rate and by n, one less than its largest number of phases."""
    (rate_x, n_x), (rate_y, n_y) = laws
    swap = rate_x < rate_y
    fast = np.where(swap, rate_y, rate_x), np.where(swap, n_y, n_x)
    slow = np.where(swap, rate_x, rate_y), np.where(swap, n_x, n_y)
    usable = usable & (np.maximum(n_x, n_y) <= _LARGEST_N)
    tail = patch(np.nan, usable, partial(_log_tail, log_weights), np.abs(shift), *fast, *slow)
    return np.where(shift >= 0, tail, log_complement(tail))


def sargan(x: Sargan, y: Sargan) -> Array:
    def log_weights(n: Array) -> Array:
        return Sargan(0.0, 1.0, n).log_weights().T

    return _signed_erlangs(log_weights, True, x.theta - y.theta, (x.alpha, x.n), (y.alpha, y.n))


def whole_reflected_gamma(x: ReflectedPowerGamma, y: ReflectedPowerGamma) -> Array:
    def log_weights(n: Array) -> Array:
        return np.where(np.arange(n.max() + 1) == n[:, None], 0.0, -np.inf)

    whole_x, whole_y = ((law.folded.k == 1) & (law.folded.a % 1 == 0) for law in (x, y))
    laws = ((1 / (law.folded.scale * law.folded.theta), law.folded.a - 1) for law in (x, y))
    return _signed_erlangs(log_weights, whole_x & whole_y, x.theta - y.theta, *laws)
