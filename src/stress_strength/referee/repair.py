"""What would make a refuted formula hold: a narrower condition, or a single edit."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

from ..checks import Check
from ..checks.claim import PRINTED, Part
from ..checks.comparison import compare
from ..checks.examine import Failure, examine
from ..checks.mutation import Mutant, repairs
from ..checks.sampling import inhabited
from ..checks.solving import Point
from ..formula import Formula, parse
from ..formula.tree import apply
from ..formula.values import DividesByZero
from .errors import InputError
from .finding import Suggestion
from .judging import Question, judge
from .regions import locations


def survivors(part: Part, failing: Sequence[tuple[int, Point]] = ()) -> Iterator[Mutant]:
    """The single edits of a printed line that pass its checks, the likeliest first.

    Each edit is first tried where others have failed, which are given as (position of the check, point).
    The reference is remembered there, so that nearly every edit costs one evaluation.
    """
    printed = part.written_out(part.printed)
    names = frozenset().union(*(check.domain.names for check in part.checks))
    screen = [*_failure(part.checks_of(printed)), *failing]
    for mutant in repairs(printed, names):
        try:
            if not any(_fails(_filled(part, i, mutant.formula), point) for i, point in screen):
                checks = part.checks_of(mutant.formula)
                if failure := _failure(checks):
                    screen += failure
                elif all(_holds(check) for check in checks):
                    yield mutant
        except (ArithmeticError, ValueError):
            # An edit can leave a formula too costly to evaluate, or give it a symbol that has no range.
            continue


def _filled(part: Part, position: int, formula: Formula) -> Check:
    check = part.checks[position]
    if check.left == PRINTED and not part.let:
        return replace(check, left=formula)
    return replace(part, checks=(check,)).checks_of(formula)[0]


def _fails(check: Check, point: Point) -> bool:
    """A witness has small parameters, at which a right formula may well read 0/0."""
    comparison = compare(check, point)
    return not comparison.passed and not isinstance(comparison.printed, DividesByZero)


def _failure(checks: Sequence[Check]) -> list[tuple[int, Point]]:
    for position, check in enumerate(checks):
        if isinstance(found := examine(check), Failure):
            return [(position, found.point)]
    return []


def _holds(check: Check) -> bool:
    found = examine(check)
    return not isinstance(found, Failure) and found.verdict.holds


def _passes(question: Question) -> bool:
    try:
        return _holds(question.check(points=2)) and judge(question).holds
    except InputError:
        return False


def _sides(question: Question) -> list[Formula]:
    """The two orders of the locations, if the condition leaves both open."""
    sides = [apply(op, *pair) for pair in locations(question.law) for op in ("<", ">")]
    if not all(inhabited(question.within(side).check().domain) for side in sides):
        return []
    return [apply(op, *pair) for pair in locations(question.law) for op in ("<=", ">=")]


def narrower_conditions(question: Question) -> tuple[Formula, ...]:
    """Conditions that a paper often leaves unsaid and under which the formula holds, the widest kind first."""
    law = question.law
    equal = [parse(f"{name}_1 == {name}_2") for name in law.parameters]
    kinds = [
        [*_sides(question), *map(parse, law.orderings)],
        equal,
        [apply("and", *pair) for pair in combinations(equal, 2) if len(equal) > 2],
    ]
    for conditions in kinds:
        narrowed = [question.within(condition) for condition in conditions]
        held = [q.where for q in narrowed if q.where and inhabited(q.check().domain) and _passes(q)]
        if held:
            return tuple(held)
    return ()


def suggestion(question: Question, witness: Point, sides: bool) -> Suggestion | None:
    """An edit that holds on the whole domain or, failing that and if `sides`, for one order of the locations."""
    for side in (None, *(_sides(question) if sides else ())):
        asked = question.within(side)
        check = asked.check()
        if side is not None and _holds(check):
            continue
        part = replace(asked.part(), checks=(replace(check, left=PRINTED),))
        for mutant in survivors(part, [(0, witness)] if side is None else []):
            if _passes(replace(asked, formula=mutant.formula)):
                return Suggestion(mutant.description, mutant.formula, side and asked.where)
    return None
