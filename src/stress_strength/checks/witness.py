"""Turn a failed comparison into a witness that a reader can check by hand."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain, islice

from flint import arb

from ..formula import Formula
from ..formula.evaluate import Enclosure, holds
from ..formula.tree import apply
from ..formula.values import DividesByZero, Undefined, Value, is_exact, precision, size
from .certify import certify
from .claim import Check
from .comparison import Comparison, compare
from .result import Witness
from .sampling import live_regimes, neighbour, small_points
from .solving import Point, solve

#: Small points tried, flawed failures kept in hope of a better one, and certifications tried.
_CANDIDATES = 48
_PATIENCE = 8
_ATTEMPTS = 6

_Failed = tuple[Point, Comparison]


def find_witness(check: Check, point: Point, failure: Comparison) -> Witness:
    """The most convincing failing point that can be certified, or failing that the most convincing."""
    ranked = _best_first(check, _small_failures(check, point, failure))
    uncertified = []
    for candidate, comparison in chain(islice(ranked, _ATTEMPTS), [(point, failure)]):
        witness = _witness(check, candidate, comparison)
        if witness.certified:
            return witness
        uncertified.append(witness)
    return uncertified[0]


def _best_first(check: Check, failures: Iterator[_Failed]) -> Iterator[_Failed]:
    """Flawless failures as they come, and the others in batches, the least flawed first."""
    waiting: list[_Failed] = []
    for failed in chain(failures, [None]):
        if failed is not None and not any(_flaws(check, *failed)):
            yield failed
            continue
        waiting += [failed] if failed else []
        if failed is None or len(waiting) == _PATIENCE:
            yield from sorted(waiting, key=lambda item: _flaws(check, *item))[: _ATTEMPTS // 2]
            waiting = []


def _flaws(check: Check, point: Point, comparison: Comparison) -> tuple[bool, ...]:
    """What makes a witness less convincing, the worst first."""
    edges = (c for c in solve(check.domain).conditions if c.op in ("<=", ">=") and not _whole(check, c.free))
    on_edge = any(_satisfied(apply("==", *condition.args), point) for condition in edges)
    if not isinstance(comparison.printed, Enclosure):
        return True, False, on_edge, False
    printed, true = size(comparison.printed.value), size(comparison.true.value)
    faint = size(comparison.printed.value - comparison.true.value) < max(printed, true, arb(1)) / 1000
    return False, faint, on_edge, max(printed, true) > 10_000


def _whole(check: Check, names: frozenset[str]) -> bool:
    """The first value of an integer is an ordinary case, and no edge."""
    return all(span.integer for name, span in solve(check.domain).free.items() if name in names)


def _small_failures(check: Check, point: Point, failure: Comparison) -> Iterator[_Failed]:
    """Small points of the regime in which the check failed, and then a rounding of the point where it did."""
    regime = next((regime for regime in live_regimes(check.domain) if _satisfied(regime, point)), None)
    yield from _failing(check, islice(small_points(check.domain.where(regime)), _CANDIDATES), failure)
    yield _rounded(check, point, failure)


def _failing(check: Check, candidates: Iterable[Point], failure: Comparison) -> Iterator[_Failed]:
    for candidate in candidates:
        try:
            comparison = compare(check, candidate)
            if not comparison.passed and _same_defect(check, candidate, comparison, failure):
                yield candidate, comparison
        except ArithmeticError:
            continue


def _rounded(check: Check, point: Point, failure: Comparison) -> _Failed:
    """Give each parameter in turn as few decimal places as keep the failure."""
    solved = solve(check.domain)
    for name in [name for name in point if name not in solved.derived]:
        values = {other: value for other, value in point.items() if other not in solved.derived}
        shorter = (round(values[name], places) for places in range(len(str(values[name].denominator))))
        candidates = (solved.complete({**values, name: value}) for value in dict.fromkeys(shorter))
        point, failure = next(_failing(check, islice(filter(None, candidates), 3), failure), (point, failure))
    return point, failure


def _same_defect(check: Check, point: Point, candidate: Comparison, failure: Comparison) -> bool:
    """Small numbers often land on a removable 0/0 or a pole, which is not the error that was found."""
    if not isinstance(candidate.printed, Undefined):
        return True
    if isinstance(candidate.printed, DividesByZero) != isinstance(failure.printed, DividesByZero):
        return False
    beside = neighbour(check.domain, point)
    return isinstance(failure.printed, Undefined) and (
        beside is None or isinstance(compare(check, beside).printed, Undefined)
    )


def _satisfied(condition: Formula, point: Point) -> bool:
    try:
        return holds(condition, point)
    except ArithmeticError:
        return False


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
