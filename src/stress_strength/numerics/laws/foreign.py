"""Any other continuous SciPy distribution, known only through its density."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from ..doubled import Array, Doubled
from ..special import patch
from .base import Law, Point

_CLOSEST = 2.0**-36  # the density is not asked about points nearer than this, relatively, to an end
_NEAR = 2.0**-16


@dataclass(frozen=True)
class Foreign(Law):
    """The law of loc + scale Z, where Z has the given log-density on [low, high]. `scale` may be negative."""

    log_density: Callable[..., Array]
    parameters: dict[str, Array]
    low: Array
    high: Array
    median: Array
    spread: Array
    loc: Array = 0.0
    scale: Array = 1.0
    symmetric: bool = False
    breaks: list[float] = field(default_factory=list)

    def _placed(self, z: Array) -> Doubled:
        return Doubled(self.scale) * z + self.loc

    def _evaluate(self, z: Array, *parameters: Array) -> Array:
        try:
            with warnings.catch_warnings(action="ignore"):  # far tails are probed on purpose
                return np.asarray(self.log_density(z, **dict(zip(self.parameters, parameters, strict=True))))
        except ArithmeticError:  # Boost raises for a whole array when one point overflows
            if z.size == 1:
                return np.full(1, np.nan)
            halves = zip(*(np.array_split(array, 2) for array in (z, *parameters)), strict=True)
            return np.concatenate([self._evaluate(*half) for half in halves])

    def _beside_an_end(self, end: Array, gap: Array, *parameters: Array) -> Array:
        """The density at end + gap, which is not a double, as a power of the gap through two that are."""
        z = end + np.copysign(np.maximum(np.abs(gap), _CLOSEST * np.abs(end)), gap)
        further = z + (z - end)
        first, second = self._evaluate(z, *parameters), self._evaluate(further, *parameters)
        power = (second - first) / np.log((further - end) / (z - end))
        return np.where(np.isfinite(power), first + power * np.log(gap / (z - end)), first)

    def _between_doubles(self, z: Array, rest: Array, *parameters: Array) -> Array:
        """The density at z + rest by interpolation, for a law so narrow that the rounding of z would show."""
        other = np.nextafter(z, np.copysign(np.inf, rest))
        first, second = self._evaluate(z, *parameters), self._evaluate(other, *parameters)
        return np.where(np.isfinite(second - first), first + (second - first) * (rest / (other - z)), first)

    def log_pdf(self, x: Point) -> Array:
        above, below, off_median = (
            x.minus(self._placed(z)) / self.scale for z in (self.low, self.high, self.median)
        )
        z = x.minus(self.loc) / self.scale
        end, gap = np.where(above < -below, self.low, self.high), np.where(above < -below, above, below)
        inside = (above > 0) & (below < 0)
        beside = inside & (np.abs(gap) < _NEAR * np.minimum(np.abs(end), self.high - self.low))
        beside &= np.isfinite(end) & (np.abs(gap) < self.spread / 16)
        narrow = inside & ~beside & (np.abs(z) > 100 * self.spread) & (np.abs(off_median) < np.abs(z) / 4)

        parameters = self.parameters.values()
        values = patch(np.full(z.shape, -np.inf), inside & ~beside & ~narrow, self._evaluate, z, *parameters)
        values = patch(values, beside, self._beside_an_end, end, gap, *parameters)
        values = patch(values, narrow, self._between_doubles, z, off_median - (z - self.median), *parameters)
        return values - np.log(np.abs(self.scale))

    def support(self) -> tuple[Doubled, Doubled]:
        rising = self.scale > 0
        low, high = np.where(rising, self.low, self.high), np.where(rising, self.high, self.low)
        return self._placed(low), self._placed(high)

    def landmarks(self) -> list[Doubled]:
        # A standard form that has a pole or a kink inside its support usually has it at 0.
        return [self._placed(z) for z in (self.median, np.clip(0.0, self.low, self.high), *self.breaks)]

    def width(self) -> Array:
        return np.abs(self.scale) * self.spread

    def log_underflow(self) -> Array:
        return np.log(1e-290) - np.log(np.abs(self.scale))

    def centre(self) -> Doubled:
        return Doubled(self.loc if self.symmetric else np.nan)


@dataclass(frozen=True)
class Mixture(Law):
    components: tuple[tuple[Array, Law], ...]

    def parts(self) -> list[tuple[Array, Law]]:
        return list(self.components)
