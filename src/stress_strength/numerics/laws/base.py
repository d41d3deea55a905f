"""What every law provides."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, fields, is_dataclass, replace
from math import comb
from typing import Any, Self

import numpy as np

from ..doubled import Array, Doubled

Summary = tuple[Array, Array, Array, Array]  # mean, variance, skewness, excess kurtosis


@dataclass(frozen=True)
class Point:
    """The point `anchor + offset`, kept as a sum so that it can lie 1e-200 from a pole at 0.5."""

    anchor: Doubled
    offset: Array = 0.0

    def minus(self, other: Doubled | Array) -> Array:
        return self.anchor.minus(other) + self.offset


def at(x: Array) -> Point:
    return Point(Doubled(x))


def _map_arrays(value: Any, function: Callable[[Array], Array]) -> Any:
    if isinstance(value, np.ndarray):
        return function(value) if value.ndim else value
    if isinstance(value, dict):
        return {name: _map_arrays(item, function) for name, item in value.items()}
    if isinstance(value, tuple):
        return tuple(_map_arrays(item, function) for item in value)
    if is_dataclass(value) and not isinstance(value, type):
        return replace(
            value, **{f.name: _map_arrays(getattr(value, f.name), function) for f in fields(value)}
        )
    return value


@dataclass(frozen=True)
class Law:
    """A continuous law. Its parameters are NumPy floats, or arrays of them that broadcast."""

    def flatten(self, shape: tuple[int, ...]) -> Self:
        return _map_arrays(self, lambda array: np.broadcast_to(array, shape).reshape(-1))

    def take(self, index: Any) -> Self:
        """Some members of a flattened batch. Scalar parameters stay scalar."""
        return _map_arrays(self, lambda array: array[index])

    # What the probabilities need.

    def log_pdf(self, x: Point) -> Array:
        raise NotImplementedError

    def support(self) -> tuple[Doubled, Doubled]:
        return Doubled(-np.inf), Doubled(np.inf)

    def landmarks(self) -> list[Doubled]:
        """The kinks, poles and peaks of the density, apart from the ends of its support."""
        raise NotImplementedError

    def width(self) -> Array:
        """Roughly the distance over which the density changes."""
        raise NotImplementedError

    def log_underflow(self) -> Array:
        """The log-density below which `log_pdf` may give −inf although the density is positive."""
        return -np.inf

    def centre(self) -> Doubled:
        """The centre of symmetry, or nan."""
        return Doubled(np.nan)

    def parts(self) -> list[tuple[Array, Law]]:
        """The weights and components of a mixture, or nothing."""
        return []

    # What a family needs besides.

    def log_tails(self, x: Point) -> tuple[Array, Array]:
        """log F(x) and log(1 − F(x)) inside the support. The smaller has a small relative error."""
        raise NotImplementedError

    def quantile(self, p: Array, upper: bool) -> Array:
        """The point with probability p ≤ ½ below it, or above it if `upper`."""
        return self.bisect(p, upper)

    def sample(self, size: tuple[int, ...], random: Any) -> Array:
        u = random.uniform(size=size)
        p = np.maximum(np.minimum(u, 1 - u), 2.0**-54)
        return np.where(u < 0.5, self.quantile(p, upper=False), self.quantile(p, upper=True))

    def frame(self) -> tuple[Array, Array]:
        """An origin and a unit in which the moments neither cancel nor overflow."""
        raise NotImplementedError

    def framed_moment(self, n: int) -> Array:
        """E ((X − origin)/unit)ⁿ."""
        raise NotImplementedError

    def moment(self, n: int) -> Array:
        origin, unit = self.frame()
        top = self.framed_moment(n)
        lower = sum(comb(n, j) * origin ** (n - j) * unit**j * self.framed_moment(j) for j in range(n))
        return np.where(np.isfinite(top), lower + unit**n * top, top)

    def summary(self) -> Summary:
        origin, unit = self.frame()
        mean, variance, skewness, kurtosis = summarise(*(self.framed_moment(n) for n in (1, 2, 3, 4)))
        return origin + unit * mean, unit**2 * variance, skewness, kurtosis

    def bisect(self, p: Array, upper: bool) -> Array:
        """The quantile to the last bit, by bisection of the doubles in their order as integers."""
        target = np.log(p)
        low, high = (_rank(np.clip(end.high, -1.79e308, 1.79e308)) for end in self.support())
        for _ in range(64):
            middle = (low >> 1) + (high >> 1) + (low & high & 1)
            log_cdf, log_sf = self.log_tails(at(_unrank(middle)))
            below = log_sf > target if upper else log_cdf < target
            low, high = np.where(below, middle, low), np.where(below, high, middle)
        return _unrank(high)

    def checked_quantile(self, guess: Array, p: Array, upper: bool) -> Array:
        """`guess` where its tail is p, and the quantile by bisection elsewhere."""
        guess = np.array(guess, dtype=float)
        tails = [self.log_tails(at(np.nextafter(guess, end.high)))[upper] for end in self.support()]
        miss = np.minimum(*(np.abs(tail - np.log(p)) for tail in tails))
        wrong = ~(miss <= np.abs(tails[0] - tails[1]) + 1e-13) | ~np.isfinite(tails[0] + tails[1])
        if wrong.any():
            doubtful = self.flatten(guess.shape).take(wrong.reshape(-1))
            guess[wrong] = doubtful.bisect(np.broadcast_to(p, guess.shape)[wrong], upper)
        return guess


def _rank(x: Array) -> Array:
    return np.where(x < 0, -1, 1) * np.asarray(np.abs(x), dtype=np.float64).view(np.int64)


def _unrank(rank: Array) -> Array:
    return np.sign(rank) * np.asarray(np.abs(rank)).view(np.float64)


def summarise(m1: Array, m2: Array, m3: Array, m4: Array) -> Summary:
    """Mean, variance, skewness and excess kurtosis from the first four moments."""
    variance = m2 - m1**2
    third = m3 - 3 * m1 * m2 + 2 * m1**3
    fourth = m4 - 4 * m1 * m3 + 6 * m1**2 * m2 - 3 * m1**4
    return m1, np.where(m2 == np.inf, np.inf, variance), third / variance**1.5, fourth / variance**2 - 3


@dataclass(frozen=True)
class CancellingMoments(Law):
    """A law whose variance is a small difference of its moments, which are therefore taken in mpmath."""

    def moment_arguments(self) -> tuple[Array, ...]:
        raise NotImplementedError

    def precise_moment(self, mp: Any, n: int, *arguments: Any) -> Any:
        raise NotImplementedError

    def _precisely(self, orders: list[int], finish: Callable[..., Any]) -> Array:
        import mpmath  # only here, to keep it out of the package's import time

        mp = mpmath.mp.clone()
        mp.dps = 100

        def one(*arguments: float) -> tuple[float, ...]:
            moments = [self.precise_moment(mp, n, *map(mp.mpf, arguments)) for n in orders]
            return tuple(float(value) for value in finish(*moments))

        return np.vectorize(one, otypes=[float] * len(orders))(*self.moment_arguments())

    def moment(self, n: int) -> Array:
        return self._precisely([n, 0], lambda *moments: moments)[0]

    def summary(self) -> Summary:
        return self._precisely(
            [1, 2, 3, 4], lambda *moments: (np.asarray(s).item() for s in summarise(*moments))
        )
