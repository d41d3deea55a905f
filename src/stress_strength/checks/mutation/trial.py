"""Put the mutants of a line through that line's own checks."""

from __future__ import annotations

import signal
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property

from ...formula import Formula
from ...formula.tree import expand, number, rewrite, substitute, walk
from ..claim import Check, Library, Part
from ..comparison import compare, describe
from ..examine import Failure, examine
from ..result import Verdict
from ..solving import solve
from ..verify import within
from .edits import Mutant, mutants

#: Seconds of CPU time for one mutant. Most take a hundredth of one.
TIME_LIMIT = 20.0


class Fate(StrEnum):
    #: The edit wrote a parameter for one that the claim sets equal to it, or dropped one that it sets to 1.
    UNCHANGED = "unchanged"
    CAUGHT = "caught"
    #: It is proved equal to the original on the claim's domain.
    EQUIVALENT = "equivalent"
    #: The claim is proved for it too, as for a weaker bound, or for another cdf where only a cdf is claimed.
    TRUE = "still_true"
    OTHER = "other"


@dataclass(frozen=True)
class Subject:
    """A formula that holds: a printed line, or one under its hypothesis, a correction, or a limit."""

    part: Part
    role: str
    formula: Formula
    where: Formula | None = None

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        return self.checks_of(self.formula)

    def checks_of(self, formula: Formula) -> tuple[Check, ...]:
        checks = self.part.checks_of(formula, self.where)
        return checks if self.where is None else tuple(within(checks))

    def mutants(self, elsewhere: Collection[Formula] = ()) -> Iterator[Mutant]:
        """Slips in the formula and in the abbreviations that it uses, each with all of them written out.

        An abbreviation changes in the formula alone, and stays right in the reference. One that is in
        `elsewhere` is a line of its own, and is mutated there.
        """
        let = dict(self.part.let)
        names = {head.text for head in let}.union(*(check.domain.names for check in self.part.checks))
        for mutant in mutants(self.formula, names):
            yield replace(mutant, formula=expand(mutant.formula, let))
        for head in _used(self.formula, let):
            for mutant in () if let[head] in elsewhere else mutants(let[head], names | head.free):
                edited = expand(self.formula, {**let, head: mutant.formula})
                yield replace(mutant, formula=edited, description=f"in {head}, {mutant.description}")


def _used(formula: Formula, let: dict[Formula, Formula]) -> list[Formula]:
    heads = {(head.op, head.text): head for head in let}
    direct = [heads[node.op, node.text] for _, node in walk(formula) if (node.op, node.text) in heads]
    return list(dict.fromkeys([*direct, *(inner for head in direct for inner in _used(let[head], let))]))


def subjects(part: Part) -> Iterator[Subject]:
    """A line that has neither a correction nor a hypothesis must hold, or its verification fails."""
    printed = Subject(part, "printed", part.printed)
    if (part.corrected is None and part.hypothesis is None) or _holds(printed):
        yield printed
    else:
        conditional = Subject(part, "under its hypothesis", part.printed, part.hypothesis)
        if part.hypothesis is not None and _holds(conditional):
            yield conditional
        if part.corrected is not None:
            where = part.hypothesis if part.correction_needs_hypothesis else None
            yield Subject(part, "correction", part.corrected, where)
    for limit in part.limits:
        yield Subject(part, f"limit at {limit.where}", limit.formula, limit.where)


def _holds(subject: Subject) -> bool:
    return not any(isinstance(examine(check), Failure) for check in subject.checks)


def trial(
    subject: Subject, mutant: Mutant, library: Library, time_limit: float = TIME_LIMIT
) -> tuple[Fate, str]:
    """What became of a mutant and, unless it was caught, why."""
    try:
        with _cpu_limit(time_limit):
            return _trial(subject, mutant, library)
    except _OutOfTime:
        return Fate.OTHER, f"stopped after {time_limit:g} s"
    except Exception as error:
        return Fate.OTHER, f"crashed: {type(error).__name__}: {error}"


def _trial(subject: Subject, mutant: Mutant, library: Library) -> tuple[Fate, str]:
    original = subject.part.written_out(subject.formula)
    settings = [solve(check.domain).derived for check in subject.checks]
    if all(_plain(original, values) == _plain(mutant.formula, values) for values in settings):
        return Fate.UNCHANGED, ""
    pairs = list(zip(subject.checks_of(mutant.formula), subject.checks, strict=True))
    # The first points of every check come before the rest of any, as a slip may lie in the last branch.
    if _caught([(replace(check, points=1), original) for check, original in pairs], []):
        return Fate.CAUGHT, ""
    doubts: list[str] = []
    if _caught(pairs, doubts):
        return Fate.CAUGHT, ""
    if doubts:
        return Fate.OTHER, f"inconclusive: {doubts[0]}"
    # The prover is slow to load, and few mutants get this far.
    from .equivalence import equivalence, still_true

    if reason := equivalence(original, mutant.formula, subject.checks):
        return Fate.EQUIVALENT, reason
    if reason := still_true(pairs, subject.part.proof, library):
        return Fate.TRUE, reason
    return Fate.OTHER, "it passes every check, and no reason was proved"


def _plain(formula: Formula, values: Mapping[str, Formula]) -> Formula:
    """The formula with the claim's own equalities put in, and without its factors 1."""

    def without_one(node: Formula) -> Formula:
        if node.op in ("*", "/") and node.args[1] == number(1):
            return node.args[0]
        return node.args[1] if node.op == "*" and node.args[0] == number(1) else node

    return rewrite(substitute(formula, values), without_one) if values else formula


def _caught(pairs: Sequence[tuple[Check, Check]], doubts: list[str]) -> bool:
    for check, original in pairs:
        found = examine(check)
        if isinstance(found, Failure):
            if not compare(original, found.point).passed:
                raise ValueError(f"the formula itself fails at {describe(found.point)}")
            return True
        if found.verdict == Verdict.INCONCLUSIVE:
            doubts.append(found.reason)
    return False


class _OutOfTime(BaseException):
    """It is no `Exception`, so that nothing in between mistakes it for a result."""


@contextmanager
def _cpu_limit(seconds: float) -> Iterator[None]:
    """CPU time, so that a busy machine gives the same score. Windows has no such timer."""
    if not hasattr(signal, "setitimer"):
        yield
        return

    def stop(*_: object) -> None:
        raise _OutOfTime

    previous = signal.signal(signal.SIGVTALRM, stop)
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)
