"""Closed forms and series for log P(X < Y).

Each takes two laws and gives nan for the members of the batch that it does not cover, or not accurately.
"""

from collections.abc import Callable

import numpy as np

from ..doubled import Array
from ..laws.beta import Beta, LogBeta
from ..laws.exponential import SkewLaplace, TwoPiece
from ..laws.gamma import PowerGamma
from ..laws.noncentral import NoncentralBeta
from ..laws.symmetric import Normal, ReflectedPowerGamma, Sargan
from ..laws.translated import ArsinhLaplace, LogitLaplace, LogLaplace
from . import beta, exponential, gamma, noncentral, normal, sargan


def _reflected(x: ReflectedPowerGamma, y: ReflectedPowerGamma) -> Array:
    return np.fmax(normal.exponential_power(x, y), sargan.whole_reflected_gamma(x, y))  # whichever is not nan


FORMULAS: dict[tuple[type, type], Callable[..., Array]] = {
    (TwoPiece, TwoPiece): exponential.two_piece,
    (SkewLaplace, SkewLaplace): exponential.skew_laplace,
    (LogLaplace, LogLaplace): exponential.translated,
    (LogitLaplace, LogitLaplace): exponential.translated,
    (ArsinhLaplace, ArsinhLaplace): exponential.translated,
    (Normal, Normal): normal.normal,
    (TwoPiece, Normal): normal.two_piece_below_normal,
    (Normal, TwoPiece): normal.normal_below_two_piece,
    (Sargan, Sargan): sargan.sargan,
    (ReflectedPowerGamma, ReflectedPowerGamma): _reflected,
    (PowerGamma, PowerGamma): gamma.equal_powers,
    (Beta, Beta): beta.on_intervals,
    (LogBeta, LogBeta): beta.log_beta,
    (NoncentralBeta, NoncentralBeta): noncentral.noncentral_beta,
}
