"""The names that people give to functions and constants, and advice on those that are unknown."""

from __future__ import annotations

from collections.abc import Collection
from difflib import get_close_matches

from ..formula.parser import FUNCTIONS

CONSTANTS = {"pi": "pi", "Pi": "pi", "euler_gamma": "euler_gamma", "EulerGamma": "euler_gamma"}
CONSTANTS |= dict.fromkeys(["oo", "inf", "Inf", "infinity", "Infinity"], "oo")

#: Functions that the language spells with others. `u` and `v` stand for the arguments.
DERIVED = {
    "pow": "u**v",
    "erf": "2*Phi(sqrt(2)*u) - 1",
    "erfc": "2*Phi(-sqrt(2)*u)",
    "expm1": "exp(u) - 1",
    "log1p": "log(1 + u)",
    "tanh": "1 - 2/(exp(2*u) + 1)",
    "arccos": "pi/2 - arcsin(u)",
    "sign": "cases((-1, u < 0), (0, u == 0), (1, u > 0))",
}

_ALIASES = {
    **{name.lower(): name for name in [*FUNCTIONS, *DERIVED, "cases"]},
    **{"asin": "arcsin", "acos": "arccos", "atan": "arctan", "asinh": "arcsinh", "arsinh": "arcsinh"},
    **{"fabs": "abs", "sgn": "sign", "power": "pow", "minimum": "min", "maximum": "max"},
    **{"beta": "B", "fact": "factorial", "product": "prod", "piecewise": "cases"},
    **{"uppergamma": "upper_gamma", "lowergamma": "lower_gamma", "kv": "besselk"},
    **dict.fromkeys(["pnorm", "normcdf", "ncdf", "ndtr"], "Phi"),
    **dict.fromkeys(["choose", "comb", "binom", "nchoosek"], "binomial"),
    **dict.fromkeys(["poch", "pochhammer", "rf"], "rising"),
}
# In lower case these are parameters, and phi would be the normal density and not its cdf.
del _ALIASES["b"], _ALIASES["phi"]


def function(name: str) -> str | None:
    """The function that `name` stands for, whatever its capitals."""
    return name if name in FUNCTIONS else _ALIASES.get(name.lower())


def unknown_function(name: str) -> str:
    if name == "phi":
        return 'There is no function "phi". The standard normal cdf is Phi, and a parameter needs its index.'
    if name in ("Sigma", "I"):
        usage = "a sum as sum(term, k, first, last)" if name == "Sigma" else "I_x(a, b) as betainc(x, a, b)"
        return f'There is no function "{name}". Write {usage}.'
    nearest = get_close_matches(name.lower(), _ALIASES, n=1)
    known = ", ".join(sorted([*FUNCTIONS, *DERIVED, "cases"], key=str.lower))
    advice = f"Did you mean {_ALIASES[nearest[0]]}?" if nearest else f"The functions are {known}."
    return f'There is no function "{name}". {advice}'


def unknown_symbol(name: str, parameters: Collection[str]) -> str:
    if f"{name}_1" in parameters:
        return f'"{name}" needs an index: {name}_1 for the strength, or {name}_2 for the stress.'
    if function(name):
        return f'"{name}" is a function, so its argument goes in brackets: {name}(...).'
    listed = f"The parameters are {', '.join(sorted(parameters))}."
    for parameter in sorted(parameters, key=len, reverse=True):
        front = name.removesuffix(parameter)
        if front != name and (f"{front}_1" in parameters or front in CONSTANTS or function(front)):
            return f'There is no symbol "{name}". Is a * or a bracket missing after {front}? {listed}'
    nearest = get_close_matches(name.lower(), sorted(parameters), n=1, cutoff=0.7)
    return f'There is no symbol "{name}". ' + (f"Did you mean {nearest[0]}? " if nearest else "") + listed
