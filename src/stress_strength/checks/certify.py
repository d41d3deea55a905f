"""Establish beyond rounding error that a check fails at a point."""

from __future__ import annotations

from .claim import Check
from .comparison import Comparison
from .solving import Point


def certify(check: Check, point: Point, comparison: Comparison) -> str:
    """How the failure was certified, in a few words; empty if it could not be."""
    return "disjoint Arb enclosures" if comparison.rigorous else ""
