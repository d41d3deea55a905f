"""Hints for the prover. None is trusted: each is checked, and a wrong one proves nothing."""

from __future__ import annotations

from dataclasses import dataclass

from ..formula import Formula

Text = str | Formula


@dataclass(frozen=True)
class Antiderivative:
    """A function of `variable` whose derivative is an integrand. Its limits at the ends give the integral."""

    formula: Text
    variable: str = "x"


@dataclass(frozen=True)
class Substitution:
    """In an integral over `variable`, put `variable = formula`, where `new` runs from `low` to `high`.

    The formula must be strictly monotonic, and must tend to the integral's limits at the two ends.
    """

    variable: str
    formula: Text
    new: str
    low: Text
    high: Text


@dataclass(frozen=True)
class Induction:
    """Induction on the integer `variable` from `base`: each step multiplies the error by `ratio`."""

    variable: str
    base: int
    ratio: Text = "1"


@dataclass(frozen=True)
class Using:
    """Wherever the left side of this claim occurs within its domain, put its right side.

    The claim is proved first. If it has a correction, that is what is proved and used.
    """

    claim: str
    part: int = 0
