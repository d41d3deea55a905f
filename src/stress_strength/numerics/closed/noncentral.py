"""Two noncentral beta laws: Poisson mixtures over a₁ and a₂, summed by the steps of the central series."""

import numpy as np

from ..doubled import Array
from ..laws.noncentral import NoncentralBeta
from ..special import log_gamma_tails, log_poisson, log_sum
from .beta import LARGEST_SHAPES, SMALLEST_SHAPE, log_step, standard

_MOST_TERMS = 40_000  # beyond this quadrature is quicker


def _one_pair(a1: float, b1: float, mean1: float, a2: float, b2: float, mean2: float) -> float:
    # P falls as X's index rises, so that index is cut where its weights are negligible beside 1.
    # P rises with Y's index, which must go on until its weights are negligible beside P.
    rows, columns = (int(mean + 9 * np.sqrt(mean)) + 16 for mean in (mean1, mean2))
    given = a1, b1, a2, b2
    while rows * columns <= _MOST_TERMS and sum(given) < LARGEST_SHAPES and min(given) > SMALLEST_SHAPE:
        i, j = np.arange(rows, dtype=float), np.arange(columns, dtype=float)
        shapes = [shape.ravel() for shape in np.broadcast_arrays(a1 + i[:, None], b1, a2 + j, b2)]
        steps = log_step(*shapes).reshape(rows, columns)
        _, at_most = log_gamma_tails(i + 1, mean1, np.log(mean1))
        beyond, _ = log_gamma_tails(j + 1, mean2, np.log(mean2))

        corner = standard(*(shape[[-columns]] for shape in shapes))
        along = steps[-1] + beyond - np.log(a2 + j)
        down = steps[:-1] + (at_most - np.log(a1 + i))[:-1, None] + log_poisson(j, mean2)
        log_p = log_sum(np.concatenate([corner, along, down.ravel()]))
        if beyond[-1] < log_p - 36:
            return log_p
        columns *= 2
    return np.nan


def noncentral_beta(x: NoncentralBeta, y: NoncentralBeta) -> Array:
    pairs = np.broadcast(x.a, x.b, x.lam / 2, y.a, y.b, y.lam / 2)
    return np.array([_one_pair(*pair) for pair in pairs])
