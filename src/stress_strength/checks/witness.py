"""Turn a failed comparison into a witness that a reader can check by hand."""

from __future__ import annotations

from itertools import islice

from flint import arb

from ..formula.evaluate import Enclosure
from ..formula.values import DividesByZero, Undefined, Value, is_exact, precision, size
from .certify import certify
from .claim import Check
from .comparison import Comparison, compare
from .result import Witness
from .sampling import live_regimes, small_points
from .solving import Point, solve

_CANDIDATES = 60
_CERTIFICATION_ATTEMPTS = 8


def find_witness(check: Check, point: Point, failure: Comparison) -> Witness:
    """The simplest failing point that can be certified; failing that, the simplest; failing that, `point`."""
    domains = [check.domain, *(check.domain.where(regime) for regime in live_regimes(check.domain))]
    candidates = (candidate for domain in domains for candidate in small_points(domain))
    found: list[Witness] = []
    for candidate in islice(candidates, _CANDIDATES * len(domains)):
        try:
            comparison = compare(check, candidate)
        except ArithmeticError:
            continue
        if comparison.passed or not _same_defect(comparison, failure):
            continue
        found.append(_witness(check, candidate, comparison))
        if found[-1].certified or len(found) == _CERTIFICATION_ATTEMPTS:
            break
    if not found:
        point, failure = _rounded(check, point, failure)
    if not found or not found[-1].certified:
        found.append(_witness(check, point, failure))
    return min(found, key=lambda witness: not witness.certified)


def _rounded(check: Check, point: Point, failure: Comparison) -> tuple[Point, Comparison]:
    """Where no small point fails, give each parameter in turn as few decimal places as keep the failure."""
    solved = solve(check.domain)
    for name in [name for name in point if name not in solved.derived]:
        values = {other: value for other, value in point.items() if other not in solved.derived}
        shorter = (round(values[name], places) for places in range(len(str(values[name].denominator))))
        candidates = (solved.complete({**values, name: value}) for value in dict.fromkeys(shorter))
        for candidate in islice(filter(None, candidates), 3):
            try:
                comparison = compare(check, candidate)
            except ArithmeticError:
                continue
            if not comparison.passed and _same_defect(comparison, failure):
                point, failure = candidate, comparison
                break
    return point, failure


def _same_defect(candidate: Comparison, failure: Comparison) -> bool:
    """Small numbers often land on a removable 0/0 or a pole, which is not the error that was found."""
    if not isinstance(candidate.printed, Undefined):
        return True
    return isinstance(failure.printed, Undefined) and (
        isinstance(failure.printed, DividesByZero) or not isinstance(candidate.printed, DividesByZero)
    )


def _witness(check: Check, point: Point, comparison: Comparison) -> Witness:
    certificate = certify(check, point, comparison)
    true = comparison.true.value
    if not isinstance(comparison.printed, Enclosure):
        return Witness(point, f"undefined: {comparison.printed}", _decimal(true, 15), certificate)
    printed = comparison.printed.value
    with precision(400):
        digits = next((n for n in (15, 25) if size(printed - true) > size(true) * arb(10) ** (4 - n)), 35)
        return Witness(point, _decimal(printed, digits), _decimal(true, digits), certificate)


def _decimal(value: Value, digits: int) -> str:
    if not is_exact(value) and value.contains(0):
        return "0"
    with precision(400):
        mantissa, _, exponent = arb(value).mid().str(digits, radius=False).partition("e")
    mantissa = mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa
    return mantissa + (f"e{exponent}" if exponent else "")
