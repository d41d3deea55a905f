"""The generated parts of the pages that say what was found."""

from __future__ import annotations

import html
from collections.abc import Iterator

from ... import papers
from ...checks import Verdict
from ...formula.latex import equation
from ...papers import Paper
from ...report import phrases
from ...report.card import Card
from ...report.finding import SIGNS, Finding, signed, tally
from ...report.markup import blocks, display_maths, escape
from ...report.store import every_finding, finding
from ...report.tables import headline, verdict_cell
from .registry import MYST, section, sized_table


def by_paper(own: bool = False) -> Iterator[tuple[Paper, list[Finding]]]:
    for paper in papers.all_papers().values():
        yield paper, [f for f in every_finding() if f.entry.paper is paper and f.entry.own == own]


@section
def summary() -> str:
    return f"**{headline(every_finding())}**"


@section
def counts() -> str:
    keys = ["claims", Verdict.PROVED, Verdict.CONFIRMED, "own errors", "inherited errors", Verdict.REMARK]
    groups = [
        (f"{paper.author}, *{paper.title}*{MYST.cite(paper.key)}", found) for paper, found in by_paper()
    ]
    groups.append(("**All**", [f for _, found in groups for f in found]))
    rows = [[name, *(str(tally(found)[key]) for key in keys)] for name, found in groups]
    header = ["Paper", "Claims", "Proved", "Confirmed", "Own errors", "Inherited errors", "Remarks"]
    return sized_table(header, rows, "30 10 10 14 10 13 13", "counts")


@section
def map_of_claims() -> str:
    present = [verdict for verdict in SIGNS if tally(every_finding())[verdict]]
    legend = "".join(f'<span class="tile {verdict}">{signed(verdict)}</span>' for verdict in present)
    pieces = [f'<p class="tiles legend">{legend}</p>']
    for paper, found in by_paper():
        numbered, others = ([f for f in found if bool(f.entry.number) == wanted] for wanted in (True, False))
        pieces.append(f'<p class="map-title">{html.escape(paper.title)}</p>')
        pieces += [f'<p class="tiles">{"".join(map(_tile, group))}</p>' for group in (numbered, others)]
    return MYST.web_only(f'```{{raw}} html\n<div class="map">{"".join(pieces)}</div>\n```')


def _tile(found: Finding) -> str:
    entry = found.entry
    description = html.escape(f"{found.heading}: {found.verdict}")
    return (
        f'<a class="tile {found.verdict}" href="../{entry.url}" title="{description}" aria-label="{description}">'
        f"{entry.number or f'§{entry.section.number}'}&nbsp;{SIGNS[found.verdict]}</a>"
    )


@section
def highlight(name: str, line: str = "1") -> str:
    """A link to an erratum candidate, and the witness of one of its lines."""
    found, position = finding(name), int(line) - 1
    failed = found.result.parts[position].counterexample
    if not found.candidate or failed is None:
        raise ValueError(f"line {line} of {name} is held up as an error, but it is not one")
    sentence = phrases.witness_sentence(failed, found.claim.parts[position]).partition(" Certified")[0]
    return MYST.box(f"{MYST.link(found.entry.id, found.entry.anchor)}. {sentence}", "highlight-witness")


@section
def errata() -> str:
    pieces = []
    for paper, found in by_paper():
        candidates = [f for f in found if f.candidate]
        rows = [[_named(f), verdict_cell(f, MYST)] for f in candidates]
        pieces += [f"## {paper.title}", f"{paper.author}{MYST.cite(paper.key)}. {headline(found)}"]
        pieces.append(sized_table(["Claim", "Verdict"], rows, "65 35", "glance"))
        pieces += [MYST.web_only(Card(f.claim, f.result, MYST, f.entry).summary()) for f in candidates]
    return blocks(*pieces)


@section
def repairs() -> str:
    rows = [
        [MYST.link(f.entry.id, f.entry.anchor), f.claim.repair] for f in every_finding() if f.claim.repair
    ]
    return sized_table(["Claim", "What was repaired"], rows, "25 75", "repairs")


def _named(found: Finding) -> str:
    return MYST.link(found.heading, found.entry.anchor)


@section
def ledger() -> str:
    rows = [
        [
            MYST.link(f.entry.id, f.entry.anchor),
            escape(f.heading),
            verdict_cell(f, MYST),
            f.entry.source or "ours",
        ]
        for f in sorted(every_finding(), key=lambda f: f.entry.own)
    ]
    return sized_table(["Id", "Claim", "Verdict", "Source"], rows, "27 37 18 18", "ledger")


@section
def additions() -> str:
    pieces = []
    for paper, found in by_paper(own=True):
        pieces.append(f"## {paper.title}")
        for f in found:
            lines = [f"**{_named(f)}** · {signed(f.verdict)}"]
            for part in f.claim.parts:
                lines.append(display_maths(equation(part.name, part.relation, part.printed)))
                used = phrases.abbreviations(part, [part.name, part.printed])
                lines += ["where"] * bool(used) + [display_maths(equation(h, "==", body)) for h, body in used]
                lines.append(phrases.domain_sentence(part))
            pieces.append(MYST.box(blocks(*lines, f.claim.note), f"claim {f.verdict}"))
    return blocks(*pieces)


@section
def limits() -> str:
    rows = [
        [MYST.link(f.entry.id, f.entry.anchor), phrases.inline(limit.where), signed(outcome.verdict)]
        for f in every_finding()
        for part, result in zip(f.claim.parts, f.result.parts, strict=True)
        for limit, outcome in zip(part.limits, result.limits, strict=True)
    ]
    return sized_table(["Formula", "Has no value at", "The limit is"], rows, "35 45 20", "limits")
