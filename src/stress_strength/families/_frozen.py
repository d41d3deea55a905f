"""Turns a law and the domains of its parameters into a function that returns a frozen SciPy distribution."""

import functools
import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import integrate, stats

from ..numerics.doubled import Array, Doubled
from ..numerics.laws.base import Law, Point, Summary, at
from ..numerics.mesh import first_mesh
from ..numerics.special import LOG_HALF, patch


@dataclass(frozen=True)
class Domain:
    description: str
    holds: Callable[[Array], Array]
    exceeds: str | None = None  # the name of a parameter that must be smaller


REAL = Domain("finite", np.isfinite)
POSITIVE = Domain("positive", lambda x: x > 0)
# The work on these two laws grows with the parameter, so each has a limit.
NONCENTRALITY = Domain("between 0 and 1e8", lambda x: (x >= 0) & (x <= 1e8))
COUNT = Domain("a whole number from 0 to 10000", lambda x: (x >= 0) & (x <= 10_000) & (x == np.floor(x)))
NON_ZERO = Domain("non-zero", lambda x: x != 0)
FRACTION = Domain("strictly between 0 and 1", lambda x: (x > 0) & (x < 1))
WEIGHT = Domain("between 0 and 1", lambda x: (x >= 0) & (x <= 1))


def above(name: str) -> Domain:
    return Domain("finite", np.isfinite, exceeds=name)


_FAMILIES: dict[str, tuple[Callable[..., Law], dict[str, Domain]]] = {}

# Branches that `np.where` discards may overflow or divide by zero.
_quietly = np.errstate(all="ignore")


class Family(stats.rv_continuous):
    """A SciPy distribution whose shapes are the paper's parameters, and whose methods are those of a `Law`.

    Location and scale are shapes too: SciPy's own `(x − loc)/scale` would round away the upper end of a support.
    """

    def _law(self, parameters: tuple[Array, ...]) -> Law:
        return _FAMILIES[self.name][0](*(np.asarray(value, dtype=float) for value in parameters))

    def _argcheck(self, *parameters: Array) -> Array:
        domains = _FAMILIES[self.name][1]
        values = dict(zip(domains, parameters, strict=True))
        valid = np.True_
        for name, domain in domains.items():
            valid = valid & np.isfinite(values[name]) & domain.holds(values[name])
            if domain.exceeds:
                valid = valid & (values[name] > values[domain.exceeds])
        return valid

    @_quietly
    def _get_support(self, *parameters: Array) -> tuple[Array, Array]:
        low, high = self._law(parameters).support()
        ends = np.broadcast_arrays(low.high, high.high, *parameters)
        return ends[0], ends[1]

    @_quietly
    def _logpdf(self, x: Array, *parameters: Array) -> Array:
        return np.where(np.isinf(x), -np.inf, self._law(parameters).log_pdf(at(x)))

    @_quietly
    def _log_tail(self, x: Array, parameters: tuple[Array, ...], upper: bool) -> Array:
        tails = self._law(parameters).log_tails(at(x))
        return np.where(tails[not upper] < LOG_HALF, np.log1p(-np.exp(tails[not upper])), tails[upper])

    @_quietly
    def _quantile(self, p: Array, parameters: tuple[Array, ...], upper: bool) -> Array:
        def from_side(upper: bool) -> Callable[..., Array]:
            return lambda p, *parameters: self._law(parameters).quantile(p, upper)

        near = patch(np.nan, p <= 0.5, from_side(upper), p, *parameters)
        return patch(near, p > 0.5, from_side(not upper), 1 - p, *parameters)

    def _logcdf(self, x: Array, *parameters: Array) -> Array:
        return self._log_tail(x, parameters, upper=False)

    def _logsf(self, x: Array, *parameters: Array) -> Array:
        return self._log_tail(x, parameters, upper=True)

    @_quietly
    def _pdf(self, x: Array, *parameters: Array) -> Array:
        return np.exp(self._logpdf(x, *parameters))

    @_quietly
    def _cdf(self, x: Array, *parameters: Array) -> Array:
        return np.exp(self._logcdf(x, *parameters))

    @_quietly
    def _sf(self, x: Array, *parameters: Array) -> Array:
        return np.exp(self._logsf(x, *parameters))

    def _ppf(self, p: Array, *parameters: Array) -> Array:
        return self._quantile(p, parameters, upper=False)

    def _isf(self, p: Array, *parameters: Array) -> Array:
        return self._quantile(p, parameters, upper=True)

    @_quietly
    def _rvs(self, *parameters: Array, size: Any = None, random_state: Any = None) -> Array:
        return np.asarray(self._law(parameters).sample(size, random_state))

    @_quietly
    def _stats(self, *parameters: Array) -> Summary:
        return self._law(parameters).summary()

    @_quietly
    def _munp(self, n: Array, *parameters: Array) -> Array:
        return self._law(parameters).moment(int(n))

    @_quietly
    def _entropy(self, *parameters: Array) -> Array:
        # SciPy's default is `quad` over the support, which misses a law far from the origin.
        law = self._law(parameters)
        mesh = first_mesh(law, law, 1)

        def integrand(offset: Array, high: Array, low: Array, unit: Array) -> Array:
            log_pdf = law.log_pdf(Point(Doubled(high, low), unit * offset))
            return np.where(np.isfinite(log_pdf), -log_pdf * np.exp(log_pdf) * unit, 0)

        unit = np.minimum(*np.abs(mesh.closed(1)))
        anchors = mesh.anchor_high, mesh.anchor_low, unit
        cells = integrate.tanhsinh(integrand, mesh.left / unit, mesh.right / unit, args=anchors, minlevel=6)
        return cells.integral.sum()


def _first(values: Array, wrong: Array) -> str:
    """The first offending value, with its index if there are several values."""
    index = tuple(int(i) for i in np.argwhere(wrong)[0])
    place = f" at index {index[0] if len(index) == 1 else index}" if index else ""
    return f"{float(np.broadcast_to(values, wrong.shape)[index])!r}{place}"


def _as_floats(name: str, value: Any) -> Array:
    try:
        array = np.asarray(value)
        if value is not None and array.dtype.kind in "iufO" and not np.ma.is_masked(value):
            return array.astype(float)[()]  # a copy, which the caller cannot change after it is checked
    except (TypeError, ValueError, OverflowError):
        pass
    raise ValueError(f"{name} must be a real number or an array of real numbers, got {value!r:.60}")


def _validate(domains: dict[str, Domain], given: dict[str, Any]) -> dict[str, Array]:
    values = {name: _as_floats(name, given[name]) for name in domains}
    try:
        np.broadcast_shapes(*(value.shape for value in values.values()))
    except ValueError:
        shapes = ", ".join(f"{name} has shape {value.shape}" for name, value in values.items())
        raise ValueError(f"the parameters do not broadcast: {shapes}") from None
    for name, domain in domains.items():
        value = values[name]
        for rule in (REAL, domain):
            if not np.all(valid := rule.holds(value)):
                raise ValueError(f"{name} must be {rule.description}, got {_first(value, ~valid)}")
        if domain.exceeds and not np.all(valid := value > (other := values[domain.exceeds])):
            raise ValueError(
                f"{name} must be greater than {domain.exceeds}, "
                f"got {name} = {_first(value, ~valid)} and {domain.exceeds} = {_first(other, ~valid)}"
            )
    return values


def family(**domains: Domain) -> Callable[[Callable[..., Law]], Callable[..., Any]]:
    def decorate(build: Callable[..., Law]) -> Callable[..., Any]:
        name, signature = build.__name__, inspect.signature(build)
        _FAMILIES[name] = build, domains

        @functools.cache
        def unfrozen() -> Family:
            return Family(name=name, shapes=", ".join(domains))

        @functools.wraps(build)
        def freeze(*args: Any, **kwargs: Any) -> Any:
            try:
                given = signature.bind(*args, **kwargs).arguments
            except TypeError as error:
                raise TypeError(f"{name}({', '.join(domains)}): {error}") from None
            values = _validate(domains, given)
            frozen = unfrozen()(**values)
            with np.errstate(all="ignore"):
                frozen._law = build(**values)
            frozen._shape = np.broadcast_shapes(*(value.shape for value in values.values()))
            return frozen

        plain = [parameter.replace(annotation=parameter.empty) for parameter in signature.parameters.values()]
        freeze.__signature__ = inspect.Signature(plain)  # type: ignore[attr-defined]
        return freeze

    return decorate
