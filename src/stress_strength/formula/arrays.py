"""A formula as a function of NumPy arrays, for figures and tables."""

from __future__ import annotations

from fractions import Fraction

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .evaluate import evaluate
from .tree import Formula
from .values import Undecided, Undefined, is_exact


def tabulate(formula: Formula, **values: ArrayLike) -> NDArray[np.float64]:
    """The formula's values, correct to double precision; nan where it has no real value.

    Arguments broadcast. Each is read as the decimal that it prints as, so 0.1 is one tenth.
    """
    if missing := formula.free - values.keys():
        raise ValueError(f"no value was given for {', '.join(sorted(missing))}")
    names = sorted(formula.free)
    arrays = np.broadcast_arrays(*(np.asarray(value, dtype=object) for value in values.values()))
    columns = dict(zip(values, arrays, strict=True))
    result = np.empty(arrays[0].shape if arrays else ())
    for index in np.ndindex(result.shape):
        result[index] = _double(formula, {name: Fraction(str(columns[name][index])) for name in names})
    return result[()]


def _double(formula: Formula, point: dict[str, Fraction]) -> float:
    for digits, bits in ((17, 96), (34, 256), (60, 1024)):
        try:
            value = evaluate(formula, point, digits, bits).value
        except Undefined:
            return np.nan
        except Undecided:
            continue
        if is_exact(value) or value.rel_accuracy_bits() >= 50 or (digits == 60 and value.abs_upper() < 1e-50):
            return float(value)
    raise Undecided(f"could not evaluate {formula} at {point}")
