"""From typed text to a finding. All that could run long runs in a process of its own, under a time limit."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, replace

from .. import papers
from ..checks import Verdict
from ..checks.claim import Certificate
from ..checks.runner import Lost, run
from ..formula import Formula
from ..formula.tree import walk
from .errors import InputError, shown
from .finding import Finding
from .judging import Question, judge, undecided, verified
from .limits import TIME_LIMIT
from .reader import read_condition, read_formula
from .regions import require_points
from .repair import narrower_conditions, suggestion

Step = Callable[[Question, Finding], Finding]


def check(
    formula: str | Formula, family: str, where: str | Formula | None = None, *, time_limit: float = TIME_LIMIT
) -> Finding:
    """Check a formula for R = P(stress < strength), for two members of one family.

    A parameter of the strength ends in `_1`, and one of the stress in `_2`. `where` holds equalities and
    inequalities joined by `and`. Text that cannot be used raises `InputError`, which is a `ValueError`.
    A verdict that takes more than `time_limit` seconds is inconclusive.

    The work is done in a child process. On macOS and Windows, a script that calls this function
    therefore needs the usual `if __name__ == "__main__":` guard.
    """
    if not 0 < time_limit <= 86_400:
        raise InputError(f"time_limit must be a positive number of seconds, at most a day, got {time_limit}.")
    question = _read(formula, family, where)
    finding = question.finding(Verdict.INCONCLUSIVE)
    with closing(run(_Inquiry(question, finding), list(_STEPS), workers=1, time_limit=time_limit)) as answers:
        for step, answer in answers:
            if isinstance(answer, InputError):
                raise answer
            if isinstance(answer, Lost):
                if step == "verdict":
                    return undecided(question, answer.reason)
                return _noted(finding, f"The search for a {step} did not finish: {answer.reason}.")
            finding = answer
    return finding


def _read(formula: object, family: object, where: object) -> Question:
    """A `Formula` is read from its text, so that it meets the same limits."""
    for name, value in (("formula", formula), ("family", family), ("where", "" if where is None else where)):
        if not isinstance(value, str if name == "family" else str | Formula):
            raise TypeError(f"{name} must be text, got {type(value).__name__}")
    family = "_".join(str(family).lower().replace("-", " ").split())
    try:
        names = papers.law(family[:80]).pair().names
    except papers.UnknownClaim as error:
        raise InputError(shown(str(error))) from None
    read = read_formula(str(formula), names)
    return Question(read, family, None if where is None else read_condition(str(where), names))


@dataclass
class _Inquiry:
    """Lives in the child process, and answers after each step, so that a step which hangs loses only itself."""

    question: Question
    finding: Finding

    def __call__(self, step: str) -> Finding | InputError:
        try:
            self.finding = _STEPS[step](self.question, self.finding)
        except InputError as error:
            return error
        return self.finding


def _noted(finding: Finding, note: str) -> Finding:
    return replace(finding, notes=(*finding.notes, note))


def _verdict(question: Question, _: Finding) -> Finding:
    require_points(question.law, question.where)
    finding = judge(question)
    if finding.witness and any(node.op == "betainc" for _, node in walk(question.formula)):
        return _noted(finding, "Here betainc(x, a, b) takes x first. SciPy's takes it last.")
    return finding


def _proof(question: Question, finding: Finding) -> Finding:
    if not finding.holds:
        return finding
    proved = verified(replace(question.part(), proof=_certificate(question))).verdict == Verdict.PROVED
    return replace(finding, verdict=Verdict.PROVED) if proved else finding


def _certificate(question: Question) -> Certificate:
    """A formula that the book proves with a certificate gets the same help."""
    reference = question.law.reliability()
    for part in (part for claim in papers.library().values() for part in claim.parts):
        if part.proof and any(check.right == reference for check in part.checks):
            lines = [part.printed, part.corrected, *(limit.formula for limit in part.limits)]
            if question.formula in [part.written_out(line) for line in lines if line]:
                return part.proof
    return ()


def _condition(question: Question, finding: Finding) -> Finding:
    return replace(finding, holds_where=narrower_conditions(question)) if finding.witness else finding


def _repair(question: Question, finding: Finding) -> Finding:
    if finding.witness is None:
        return finding
    found = suggestion(question, finding.witness.at, sides=not finding.holds_where)
    if found is None and not finding.holds_where:
        return _noted(finding, "No single edit was found that makes it hold.")
    return replace(finding, suggestion=found)


_STEPS: dict[str, Step] = {"verdict": _verdict, "proof": _proof, "condition": _condition, "repair": _repair}
