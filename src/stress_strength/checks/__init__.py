"""Kinds of claim and the checks behind them. Knows nothing of papers."""

from .certificates import Antiderivative, Induction, Logarithms, Substitution, Using
from .claim import PRINTED, Check, Claim
from .domain import NONNEGATIVE, POSITIVE, REAL, SHAPE, UNIT, Domain, Range, integers, sample_of
from .kinds import (
    Approximation,
    Cdf,
    Custom,
    Definition,
    Density,
    Identity,
    Inequality,
    Reliability,
    SpecialCase,
)
from .law import Law, interval_orderings
from .result import Verdict
from .verify import verify

__all__ = [
    "NONNEGATIVE",
    "POSITIVE",
    "PRINTED",
    "REAL",
    "SHAPE",
    "UNIT",
    "Antiderivative",
    "Approximation",
    "Cdf",
    "Check",
    "Claim",
    "Custom",
    "Definition",
    "Density",
    "Domain",
    "Identity",
    "Induction",
    "Inequality",
    "Law",
    "Logarithms",
    "Range",
    "Reliability",
    "SpecialCase",
    "Substitution",
    "Using",
    "Verdict",
    "integers",
    "interval_orderings",
    "sample_of",
    "verify",
]
