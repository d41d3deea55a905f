"""From a SciPy distribution to a `Law`: one with closed forms where it is recognised."""

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import stats
from scipy.stats import _distribution_infrastructure as new_style  # its base classes have no public name

from .doubled import Array, Doubled
from .laws.base import Law
from .laws.beta import Beta
from .laws.exponential import TwoPiece
from .laws.foreign import Foreign, Mixture
from .laws.gamma import PowerGamma
from .laws.symmetric import Normal, ReflectedPowerGamma

Shape = tuple[int, ...]
_ONE = np.float64(1)


def _beta(loc: Array, scale: Array, a: Array, b: Array) -> Law:
    return Beta(a, b, Doubled(loc), Doubled(loc) + scale)


def _centred_beta(loc: Array, scale: Array, a: Array) -> Law:
    return Beta(a, a, Doubled(loc) - scale, Doubled(loc) + scale)


def _gamma(loc: Array, scale: Array, a: Array, k: Array = 1.0, theta: Array = 1.0) -> PowerGamma:
    return PowerGamma(a * _ONE, k * _ONE, theta, scale, loc)


# Each takes loc, scale and SciPy's shapes in their order.
_BY_NAME: dict[str, Callable[..., Law | None]] = {
    "norm": Normal,
    "laplace": lambda loc, scale: TwoPiece(loc, scale, scale),
    "laplace_asymmetric": TwoPiece.continuous,
    "gennorm": lambda loc, scale, k: ReflectedPowerGamma(loc, _gamma(0.0, scale, 1 / k, k)),
    "dgamma": lambda loc, scale, a: ReflectedPowerGamma(loc, _gamma(0.0, scale, a)),
    "dweibull": lambda loc, scale, c: ReflectedPowerGamma(loc, _gamma(0.0, scale, 1, c)),
    "beta": _beta,
    "uniform": lambda loc, scale: _beta(loc, scale, _ONE, _ONE),
    "powerlaw": lambda loc, scale, a: _beta(loc, scale, a, _ONE),
    "arcsine": lambda loc, scale: _beta(loc, scale, _ONE / 2, _ONE / 2),
    "rdist": lambda loc, scale, c: _centred_beta(loc, scale, c / 2),
    "semicircular": lambda loc, scale: _centred_beta(loc, scale, 1.5 * _ONE),
    "expon": lambda loc, scale: _gamma(loc, scale, 1),
    "gamma": _gamma,
    "erlang": _gamma,
    "chi2": lambda loc, scale, df: _gamma(loc, scale, df / 2, 1, 2.0),
    "chi": lambda loc, scale, df: _gamma(loc, scale, df / 2, 2, 2.0),
    "halfnorm": lambda loc, scale: _gamma(loc, scale, 0.5, 2, 2.0),
    "rayleigh": lambda loc, scale: _gamma(loc, scale, 1, 2, 2.0),
    "maxwell": lambda loc, scale: _gamma(loc, scale, 1.5, 2, 2.0),
    "weibull_min": lambda loc, scale, c: _gamma(loc, scale, 1, c),
    "gengamma": lambda loc, scale, a, c: _gamma(loc, scale, a, c) if np.all(c > 0) else None,
}
# Keyed by class, so that a user's distribution is not mistaken for SciPy's because of its name.
_KNOWN = {type(getattr(stats, name)): build for name, build in _BY_NAME.items()}
_SYMMETRIC = {type(law) for law in (stats.t, stats.cauchy, stats.logistic, stats.hypsecant)}


def _all(valid: Array) -> bool:
    """`np.all`, which is slow enough on scalars to show in a single call."""
    return bool(valid.all() if isinstance(valid, np.ndarray) else valid)


def _floats(value: Any) -> Array:
    if isinstance(value, (float, int)):
        return np.float64(value)
    array = np.asarray(value)
    if array.dtype.kind not in "biufO" or np.ma.is_masked(value):
        raise ValueError(f"{value!r:.60} is not a real number or an array of them")
    return array.astype(float, copy=False)[()]


def _median_and_spread(quantile: Callable[[float], Array], low: Array, high: Array) -> tuple[Array, Array]:
    """Where a law lives. Only a hint: the quadrature checks that it has found all the mass."""
    try:
        with warnings.catch_warnings(action="ignore"):
            lower, median, upper = (np.asarray(quantile(p), dtype=float) for p in (0.25, 0.5, 0.75))
    except (ArithmeticError, RuntimeError, ValueError):  # SciPy's root finder gave up
        lower = median = upper = np.asarray(np.nan)
    median = np.where(np.isfinite(median), median, np.clip(0.0, low, high))
    spread = np.where((upper > lower) & (upper - lower < np.inf), upper - lower, np.minimum(high - low, 1))
    return median[()], spread[()]


def _shape_names(dist: Any) -> list[str]:
    return dist.shapes.replace(",", " ").split() if dist.shapes else []


def _plainly_valid(given: dict[str, Any]) -> bool:
    """Positive scalars suit every known law. NumPy's checks of them would take a third of a single call."""
    return all(
        isinstance(value, (float, int)) and (-1e300 if name == "loc" else 0) < value < 1e300
        for name, value in given.items()
    )


def _from_frozen(frozen: Any) -> tuple[Law, Shape]:
    dist, names = frozen.dist, _shape_names(frozen.dist)
    given = {"loc": 0.0, "scale": 1.0, **dict(zip([*names, "loc", "scale"], frozen.args, strict=False))}
    given |= frozen.kwds
    build = _KNOWN.get(type(dist))
    if build and _plainly_valid(given):
        law = build(*(np.float64(given[name]) for name in ("loc", "scale", *names)))
        if law:
            return law, ()
    values = {name: _floats(value) for name, value in given.items()}
    distinct = {value.shape for value in values.values()}
    shape = distinct.pop() if len(distinct) == 1 else np.broadcast_shapes(*distinct)
    for name, value in values.items():
        # Some of SciPy's shapes may be infinite, such as the bounds of `truncnorm`.
        valid = abs(value) < np.inf if build or name not in names else value == value
        if not _all(valid):
            raise ValueError(f"{name} must be finite, got {np.extract(~valid, value)[0]}")
    loc, scale = values.pop("loc"), values.pop("scale")
    if not _all(scale > 0):
        raise ValueError(f"scale must be positive, got {np.min(scale)}")
    shapes = [values[name] for name in names]
    if shapes and not _all(valid := dist._argcheck(*shapes)):
        valid, *spread = np.broadcast_arrays(valid, *shapes)
        found = ", ".join(
            f"{name} = {value[valid == 0][0]}" for name, value in zip(names, spread, strict=True)
        )
        raise ValueError(f"{dist.name} is not defined for {found}")
    if build and (law := build(loc, scale, *shapes)):
        return law, shape
    if type(dist) is type(stats.vonmises) and dist.b == np.inf:
        raise ValueError("vonmises is a law on the circle; use vonmises_line")

    low, high = (_floats(end) for end in dist.support(*shapes))
    hints = _median_and_spread(lambda p: dist.ppf(p, *shapes), low, high)
    breaks = list(dist._hbins) if isinstance(dist, stats.rv_histogram) else []
    return Foreign(
        dist.logpdf, values, low, high, *hints, loc, scale, type(dist) in _SYMMETRIC, breaks
    ), shape


def _known_variable(variable: Any, loc: Array, scale: Array) -> Law | None:
    if isinstance(variable, stats.Normal):
        mean, sigma = Doubled(scale) * _floats(variable.mu) + loc, np.abs(scale) * _floats(variable.sigma)
        if np.all(np.abs(mean.low) < 1e-14 * sigma):
            return Normal(mean.high, sigma)
        # Rounding the mean to a double would move so narrow a law noticeably.
        return Foreign(stats.norm.logpdf, {}, -np.inf, np.inf, 0.0, 1.0, mean, sigma, symmetric=True)
    if type(variable) is stats.Uniform:
        a, b = _floats(variable.a), _floats(variable.b)
        ends = np.where(scale > 0, a, b), np.where(scale > 0, b, a)
        return Beta(_ONE, _ONE, *(Doubled(scale) * end + loc for end in ends))
    # `make_distribution` keeps the methods of the distribution that it wraps.
    wrapped = getattr(getattr(variable, "_pdf_formula", None), "__self__", None)
    if (build := _KNOWN.get(type(wrapped))) and np.all(scale > 0):
        return build(loc, scale, *(_floats(getattr(variable, name)) for name in _shape_names(wrapped)))
    return None


def _log_mass_kept(truncated: Any) -> Array:
    """The log-probability of a truncated variable's range. SciPy's is a quadrature that fails far from 0."""
    whole, (low, high) = truncated._dist, truncated.support()
    with warnings.catch_warnings(action="ignore"):
        difference = whole.cdf(high) - whole.cdf(low)
    return np.where(difference > 0.01, np.log(difference), truncated._parameters["logmass"])


def _from_variable(variable: Any) -> tuple[Law, Shape]:
    ends = variable.support()
    shape = np.shape(ends[0])
    if np.isnan(ends).any():
        raise ValueError("a parameter is nan or outside its domain")
    loc, scale = 0 * _ONE, _ONE
    if type(variable) is new_style.ShiftedScaledDistribution:
        loc, scale, variable = _floats(variable.loc), _floats(variable.scale), variable._dist
        if not np.all(np.isfinite(loc) & np.isfinite(scale) & (scale != 0)):
            raise ValueError("the shift must be finite, and the factor finite and non-zero")
    if law := _known_variable(variable, loc, scale):
        return law, shape
    low, high = (_floats(end) for end in variable.support())
    hints = _median_and_spread(variable.icdf, low, high)
    # The public `logpdf` cannot be asked about some members of a batch only.
    density, parameters = variable._logpdf_dispatch, dict(variable._parameters)
    if type(variable) is new_style.TruncatedDistribution:
        parameters["logmass"] = _log_mass_kept(variable)
    return Foreign(
        density, parameters, low, high, *hints, loc, scale, type(variable) is stats.Logistic
    ), shape


def recognise(distribution: Any, role: str) -> tuple[Law, Shape]:
    """The law of the strength or the stress, and the shape of its batch."""
    if isinstance(law := getattr(distribution, "_law", None), Law):
        return law, distribution._shape
    if isinstance(distribution, stats.rv_histogram):  # complete without freezing
        distribution = distribution()
    inner = getattr(distribution, "dist", None)
    try:
        if isinstance(inner, stats.rv_continuous):
            return _from_frozen(distribution)
        if isinstance(distribution, new_style.ContinuousDistribution):
            return _from_variable(distribution)
        if isinstance(distribution, stats.Mixture):
            laws = [_from_variable(component)[0] for component in distribution.components]
            weights = _floats(distribution.weights)
            return Mixture(tuple(zip(weights / weights.sum(), laws, strict=True))), ()
    except ValueError as error:
        raise ValueError(f"{role}: {error}") from None

    if isinstance(distribution, stats.rv_continuous):
        raise TypeError(f"{role} must be frozen: call it with its parameters, as in {distribution.name}(...)")
    discrete = stats.rv_discrete | new_style.DiscreteDistribution
    if isinstance(distribution, discrete) or isinstance(inner, discrete):
        raise TypeError(f"{role} must be a continuous distribution, got a discrete one")
    if hasattr(distribution, "__name__"):
        raise TypeError(f"{role} must be a distribution, got {distribution.__name__} without its parameters")
    raise TypeError(
        f"{role} must be a continuous SciPy distribution, such as families.laplace(0, 1) or "
        f"scipy.stats.norm(0, 1), got {type(distribution).__name__}"
    )
