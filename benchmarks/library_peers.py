"""The alternatives, each used as its documentation suggests.

A peer takes a family's name and the parameters of strength and stress. It gives a call that computes the failure
probability from ready distributions, or None if it does not have that law.
"""

from collections.abc import Callable
from importlib.util import find_spec
from typing import Any

from scipy import integrate, stats

from stress_strength import failure_probability, families

Parameters = dict[str, Any]
Peer = Callable[[str, Parameters, Parameters], Callable[[], Any] | None]

_SCIPY = {
    "laplace": lambda theta, phi: stats.laplace(theta, phi),
    "reflected_gamma": lambda theta, phi, alpha: stats.dgamma(alpha, theta, phi),
    "beta": lambda a, b: stats.beta(a, b),
    "uniform": lambda c, d: stats.uniform(c, d - c),
    "generalized_rayleigh": lambda theta, k: stats.gengamma(2 / k, k, scale=theta ** (1 / k)),
}


def library(family: str, strength: Parameters, stress: Parameters) -> Callable[[], Any]:
    x, y = (getattr(families, family)(**given) for given in (strength, stress))
    return lambda: failure_probability(strength=x, stress=y)


def quad(family: str, strength: Parameters, stress: Parameters) -> Callable[[], Any]:
    """`quad` with its defaults, on SciPy's own distribution where there is one."""
    x, y = (_SCIPY.get(family, getattr(families, family))(**given) for given in (strength, stress))
    return lambda: integrate.quad(lambda t: x.pdf(t) * y.sf(t), *x.support())[0]


def openturns(family: str, strength: Parameters, stress: Parameters) -> Callable[[], Any] | None:
    import openturns as ot

    ot.Log.Show(ot.Log.NONE)
    build = {
        "laplace": lambda theta, phi: ot.Laplace(theta, 1 / phi),
        "beta": lambda a, b: ot.Beta(a, b, 0, 1),
        "uniform": lambda c, d: ot.Uniform(c, d),
    }.get(family)
    if build is None:
        return None
    x, y = build(**strength), build(**stress)
    return lambda: (x - y).computeCDF(0)


def reliability(family: str, strength: Parameters, stress: Parameters) -> Callable[[], Any] | None:
    from reliability.Distributions import Beta_Distribution
    from reliability.Other_functions import stress_strength

    if family != "beta":
        return None
    x, y = (Beta_Distribution(alpha=given["a"], beta=given["b"]) for given in (strength, stress))
    return lambda: stress_strength(stress=y, strength=x, show_plot=False, print_results=False, warn=False)


def installed_peers() -> tuple[dict[str, Peer], list[str]]:
    """The methods to compare, by their names in the tables, and the packages that are missing."""
    optional = {"openturns": ("OpenTURNS", openturns), "reliability": ("reliability package", reliability)}
    missing = [package for package in optional if find_spec(package) is None]
    found = dict(peer for package, peer in optional.items() if package not in missing)
    return {"this library": library, "SciPy quad": quad, **found}, missing
