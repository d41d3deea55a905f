"""Two Sargan laws, as a finite sum of positive terms.

Each law is an Erlang variate with a random number of phases and a random sign. The usual closed form divides by
powers of the difference of the rates; here that difference enters only through Kummer's function.
"""

import numpy as np
from scipy import special

from ..doubled import Array
from ..laws.symmetric import Sargan
from ..special import TINY, log_complement, log_poisson, log_sum, patch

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


def _log_tail(distance: Array, fast: Array, n_fast: Array, slow: Array, n_slow: Array) -> Array:
    """log P(the centred difference exceeds `distance`), for rates fast ≥ slow."""
    u, v = (fast * distance)[:, None], (slow * distance)[:, None]
    weights_u, weights_v = (Sargan(0.0, 1.0, n).log_weights().T for n in (n_fast, n_slow))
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


def sargan(x: Sargan, y: Sargan) -> Array:
    shift, swap = x.theta - y.theta, x.alpha < y.alpha
    fast = np.where(swap, y.alpha, x.alpha), np.where(swap, y.n, x.n)
    slow = np.where(swap, x.alpha, y.alpha), np.where(swap, x.n, y.n)
    tail = patch(np.nan, np.maximum(x.n, y.n) <= _LARGEST_N, _log_tail, np.abs(shift), *fast, *slow)
    return np.where(shift >= 0, tail, log_complement(tail))
