"""Numbers held as the sum of two doubles, for the few places where one is not enough.

The end of a support at `loc + scale`, or the mean of a beta law with shapes of 10⁷, is not a double.
Rounding it would move the law, and a small failure probability with it.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

Array = Any  # a float, or a NumPy array of them


def _sum(a: Array, b: Array) -> Doubled:
    total = a + b
    part = total - a
    return Doubled(total, _finite((a - (total - part)) + (b - part)))


def _finite(low: Array) -> Array:
    if isinstance(low, float):  # much quicker for a single call
        return low if math.isfinite(low) else 0.0
    return np.where(np.isfinite(low), low, 0.0)


def _halves(a: Array) -> tuple[Array, Array]:
    spread = (2.0**27 + 1) * a
    high = spread - (spread - a)
    return high, a - high


def _product(a: Array, b: Array) -> Doubled:
    (a1, a2), (b1, b2) = _halves(a), _halves(b)
    high = a * b
    return Doubled(high, _finite(((a1 * b1 - high) + a1 * b2 + a2 * b1) + a2 * b2))


def doubled(x: Doubled | Array) -> Doubled:
    return x if isinstance(x, Doubled) else Doubled(x)


@dataclass(frozen=True)
class Doubled:
    """The number `high + low`, where `high` is the double nearest to it."""

    high: Array
    low: Array = 0.0

    def __add__(self, other: Doubled | Array) -> Doubled:
        other = doubled(other)
        total = _sum(self.high, other.high)
        return _sum(total.high, total.low + (self.low + other.low))

    def __neg__(self) -> Doubled:
        return Doubled(-self.high, -self.low)

    def __sub__(self, other: Doubled | Array) -> Doubled:
        return self + -doubled(other)

    def __mul__(self, other: Doubled | Array) -> Doubled:
        other = doubled(other)
        product = _product(self.high, other.high)
        return _sum(product.high, product.low + _finite(self.high * other.low + self.low * other.high))

    def __truediv__(self, other: Doubled | Array) -> Doubled:
        other = doubled(other)
        first = np.divide(self.high, other.high)
        return _sum(first, _finite((self - other * first).high / other.high))

    def minus(self, other: Doubled | Array) -> Array:
        """The difference as one double, with a small relative error however close the two are."""
        other = doubled(other)
        return (self.high - other.high) + (self.low - other.low)

    def log(self) -> Doubled:
        """The logarithm, to about 25 digits, from the series of 2 artanh((x − 1)/(x + 1))."""
        _, exponent = np.frexp(self.high * np.sqrt(0.5))
        reduced = Doubled(np.ldexp(self.high, -exponent), np.ldexp(self.low, -exponent))
        ratio = (reduced - 1.0) / (reduced + 1.0)
        square = ratio * ratio
        series = Doubled(sum(square.high**j / (2 * j + 11) for j in range(14)))
        for odd in (9.0, 7.0, 5.0, 3.0, 1.0):
            series = series * square + Doubled(1.0) / odd
        return ratio * series * 2.0 + _LOG_TWO * exponent.astype(float)


_LOG_TWO = Doubled(0.6931471805599453, 2.3190468138462996e-17)
