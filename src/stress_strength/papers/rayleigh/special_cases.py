"""The paper's special cases as the edges of a family tree, read from its claims."""

from __future__ import annotations

from dataclasses import dataclass

from ...formula import Formula, to_latex
from . import PAPER


@dataclass(frozen=True)
class Edge:
    """The claim `claim` says that the law printed in the claim `parent` becomes the law named `child`."""

    claim: str
    parent: str
    #: The values that are put in, or approached, as LaTeX.
    values: str
    child: str


def edges() -> list[Edge]:
    """One edge for each line of a statement whose reference puts values into one of the paper's laws."""
    entries = [entry for entry in PAPER.entries() if not entry.own]
    origins: dict[Formula, str] = {}
    for entry in entries:
        line = entry.claim.parts[0]
        for formula in (line.printed, line.corrected or line.printed):
            origins.setdefault(formula, entry.id)
    found = []
    for entry in entries:
        for line in entry.claim.parts:
            general, values = _unwrapped(line.checks[0].right)
            if entry.number is None and values and general in origins:
                found.append(Edge(entry.id, origins[general], r",\ ".join(values), line.label))
    return found


def _unwrapped(formula: Formula) -> tuple[Formula, list[str]]:
    if formula.op not in ("at", "limit"):
        return formula, []
    body, name, value = formula.args
    general, earlier = _unwrapped(body)
    sign = "=" if formula.op == "at" else r"\to"
    return general, [*earlier, f"{to_latex(name)} {sign} {to_latex(value)}"]
