"""Chooses, for each pair of laws in a batch, the best way to P(X < Y)."""

import numpy as np

from .closed import FORMULAS
from .closed.gamma import take_roots
from .doubled import Array
from .laws.base import Law
from .laws.exponential import TwoPiece
from .laws.gamma import PowerGamma
from .quadrature import quadrature
from .special import LOG_HALF, log_sum


def _by_symmetry(x: Law, y: Law) -> Array:
    return np.where(x.centre().minus(y.centre()) == 0, LOG_HALF, np.nan)


def _by_formula(x: Law, y: Law) -> Array:
    formula = FORMULAS.get((type(x), type(y)))
    return formula(x, y) if formula else np.nan


def _by_supports(x: Law, y: Law) -> Array:
    (x_low, x_high), (y_low, y_high) = x.support(), y.support()
    return np.where(x_low.minus(y_high) >= 0, -np.inf, np.where(y_low.minus(x_high) >= 0, 0.0, np.nan))


def _by_parts(x: Law, y: Law, size: int, deep: bool) -> tuple[Array, Array]:
    terms, errors, signs = [], [], []
    for weight_x, part_x in x.parts() or [(1.0, x)]:
        for weight_y, part_y in y.parts() or [(1.0, y)]:
            log_p, log_error = log_less(part_x, part_y, size, deep)
            log_weight = np.log(np.abs(weight_x)) + np.log(np.abs(weight_y))
            terms.append(log_p + log_weight)
            errors.append(log_error + log_weight)
            signs.append(np.broadcast_to(np.sign(weight_x) * np.sign(weight_y), size))
    top = np.maximum(np.max(terms, axis=0), -1e308)
    total = (np.array(signs) * np.exp(terms - top)).sum(axis=0)
    return top + np.log(np.maximum(total, 0)), log_sum(np.array(errors), axis=0)


def log_less(x: Law, y: Law, size: int, deep: bool) -> tuple[Array, Array]:
    """log P(X < Y) for a flat batch, and the logarithm of its estimated error, which is −inf for closed forms.

    Unless `deep`, quadrature does not resolve probabilities below 1e-305.
    """
    log_p, log_error = np.empty(size), np.full(size, -np.inf)
    todo: Array = slice(None)
    # The two-piece formula is so cheap that a test for symmetry would show in its time.
    first = (_by_formula,) if type(x) is type(y) is TwoPiece else (_by_symmetry, _by_formula)
    for rule in (*first, _by_supports):
        log_p[todo] = rule(x, y)
        unknown = np.isnan(log_p[todo])
        if not unknown.any():
            return log_p, log_error
        if not unknown.all():
            todo, x, y = np.flatnonzero(np.isnan(log_p)), x.take(unknown), y.take(unknown)
    if isinstance(x, PowerGamma) and isinstance(y, PowerGamma):
        x, y = take_roots(x, y)
    method = _by_parts if x.parts() or y.parts() else quadrature
    log_p[todo], log_error[todo] = method(x, y, len(log_p[todo]), deep)
    return log_p, log_error
