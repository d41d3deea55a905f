"""Explain, by proof, why a mutant passes every check."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from ...formula import Formula
from ...formula.tree import BINDERS, apply, conjuncts, number, substitute
from ..claim import Certificate, Check, Library
from ..domain import REAL, Domain, Range
from ..proof import NotProved, prove
from ..solving import INEQUALITIES

_SAME_VALUE = "the edited part has the same value throughout the domain"
_ZERO_TERM = "the term that is gained or lost is zero"
_NEVER_USED = "the edited branch never applies"
_WEAKER = "the edited inequality follows from the original"
_PROVED = "the claim is proved for the edited formula too"


def equivalence(original: Formula, mutant: Formula, checks: Sequence[Check]) -> str:
    """Why the two are equal on each domain where they are checked; empty if that was not proved."""
    domains = dict.fromkeys(c.domain for c in checks if original.free | mutant.free <= c.domain.names)
    return _all_of([_equal(original, mutant, domain) for domain in domains])


def still_true(pairs: Sequence[tuple[Check, Check]], certificate: Certificate, library: Library) -> str:
    """Why the claim is true of a mutant too, given each of its checks beside the original's."""
    reasons = [_implied(check, original, certificate, library) for check, original in pairs]
    return "" if not all(reasons) else _PROVED if _PROVED in reasons else _WEAKER


def _implied(check: Check, original: Check, certificate: Certificate, library: Library) -> str:
    if check.relation in INEQUALITIES and check.right == original.right:
        weaker = check.relation[0] + "="
        if _proved(check.left, weaker, original.left, check.domain):
            return _WEAKER
    with suppress(NotProved):
        prove(check, certificate or (), "", library)
        return _PROVED
    return ""


def _all_of(reasons: list[str]) -> str:
    return "; ".join(dict.fromkeys(reasons)) if all(reasons) else ""


def _equal(a: Formula, b: Formula, domain: Domain) -> str:
    """The smallest parts that differ are tried first: the formula around them may be beyond the prover."""
    if (a.op, a.text, len(a.args)) == (b.op, b.text, len(b.args)) and (reason := _equal_parts(a, b, domain)):
        return reason
    return _SAME_VALUE if _proved(a, "==", b, domain) else ""


def _equal_parts(a: Formula, b: Formula, domain: Domain) -> str:
    differing = [i for i, pair in enumerate(zip(a.args, b.args, strict=True)) if pair[0] != pair[1]]
    if a.op == "**" and a.args[1] == b.args[1] == number(2) and b.args[0] == apply("neg", a.args[0]):
        return _SAME_VALUE
    if a.op == "cases":
        return _all_of([_equal_branches(a.args[i], b.args[i], domain) for i in differing])
    if a.op in BINDERS and 0 in differing:
        name = a.args[1].text
        if differing != [0] or name in domain.names:
            return ""
        domain = domain.including(**{name: Range(integer=True) if a.op in ("sum", "prod") else REAL})
        if a.op in ("sum", "prod"):
            domain = domain.where(apply(">=", a.args[1], a.args[2]))
            domain = domain if a.args[3].text == "oo" else domain.where(apply("<=", a.args[1], a.args[3]))
    elif a.op == "sum" and len(differing) == 1:
        return _zero_term(a, b, differing[0], domain)
    return _all_of([_equal(a.args[i], b.args[i], domain) for i in differing])


def _equal_branches(a: Formula, b: Formula, domain: Domain) -> str:
    (value, condition), (other, other_condition) = a.args, b.args
    if condition != other_condition:
        return ""
    for part in conjuncts(condition):
        if part.op in INEQUALITIES and _proved(part.args[0], _NEGATED[part.op], part.args[1], domain):
            return _NEVER_USED
    return _equal(value, other, domain.where(condition))


_NEGATED = {"<": ">=", "<=": ">", ">": "<=", ">=": "<"}


def _zero_term(a: Formula, b: Formula, position: int, domain: Domain) -> str:
    """Two sums whose limits differ by 1 differ by the term at the outer of the two limits."""
    for outer, inner in ((a, b), (b, a)):
        step = apply("-" if position == 2 else "+", inner.args[position], number(1))
        if _proved(outer.args[position], "==", step, domain):
            term = substitute(a.args[0], {a.args[1].text: outer.args[position]})
            return _ZERO_TERM if _has_zero_factor(term, domain) else ""
    return ""


def _has_zero_factor(term: Formula, domain: Domain) -> bool:
    factors = term.args if term.op == "*" else term.args[:1] if term.op in ("/", "neg") else ()
    return any(_has_zero_factor(factor, domain) for factor in factors) or _proved(
        term, "==", number(0), domain
    )


def _proved(left: Formula, relation: str, right: Formula, domain: Domain) -> bool:
    with suppress(NotProved):
        prove(Check("equivalence", domain, left, relation, right), (), "", {})
        return True
    return False
