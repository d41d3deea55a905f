"""The whole book as a PDF, and an errata sheet for each paper."""

from __future__ import annotations

import re
import shutil
import subprocess
from pathlib import Path

from .. import papers
from ..papers import Paper
from ..report.card import Card
from ..report.markup import Myst, blocks, escape, markdown_table
from ..report.store import every_finding
from ..report.tables import headline, verdict_cell
from .sections.citing import CONTRIBUTORS, TITLE, edition
from .stages import BuildError, announce, render, run

_PACKAGES = (
    "texlive-xetex texlive-latex-extra texlive-fonts-recommended latexmk fonts-freefont-otf xindy tex-gyre"
)
#: Points by which a line may overrun before some of it is off the page's margin.
_MARGIN = 25.0


def require_tex() -> None:
    missing = [program for program in ("xelatex", "latexmk", "kpsewhich") if shutil.which(program) is None]
    if not missing:
        styles = ("adjustbox.sty", "tcolorbox.sty", "tabulary.sty")
        missing = [s for s in styles if subprocess.run(["kpsewhich", s], capture_output=True).returncode]
    if missing:
        raise BuildError(
            f"The PDFs need TeX, and {missing[0]} was not found. Install TeX Live with XeLaTeX, latexmk and the "
            f"GNU FreeFont fonts. On Debian or Ubuntu:\n\n    sudo apt-get install {_PACKAGES}\n"
        )


def build(stage: Path) -> Path:
    finished = stage / "_build" / "pdf"
    finished.mkdir(parents=True)
    shutil.copy(_typeset(render(stage, "latex") / "book.tex"), finished / "stress-strength-verified.pdf")
    for paper in papers.all_papers().values():
        shutil.copy(_typeset(_sheet(paper, stage.parent / f"errata-{paper.key}")), finished)
    return finished


def _typeset(source: Path) -> Path:
    announce(f"Typesetting {source.name}")
    run(["latexmk", "-xelatex", "-halt-on-error", source.name], source.parent, "TeX failed.", quiet=True)
    log = source.with_suffix(".log").read_text(errors="replace")
    lost = re.findall(r"^Missing character.*", log, re.MULTILINE)
    overruns = re.finditer(r"^Overfull \\[hv]box \(([\d.]+)pt too.*\n.*", log, re.MULTILINE)
    lost += [overrun[0] for overrun in overruns if float(overrun[1]) > _MARGIN]
    if lost:
        raise BuildError(
            "\n".join([*dict.fromkeys(lost), f"Part of {source.stem}.pdf would be missing or cut off."])
        )
    return source.with_suffix(".pdf")


class _Sheet(Myst):
    """A sheet stands alone, so it has nothing to link to."""

    def link(self, text: str, anchor: str) -> str:
        return escape(text)


def sheet_text(paper: Paper) -> str:
    findings = [finding for finding in every_finding() if finding.entry.paper is paper]
    candidates = [finding for finding in findings if finding.candidate]
    overview = [
        [str(f.entry.section.number), escape(f.heading), verdict_cell(f, _Sheet())] for f in candidates
    ]
    copies = (
        "one machine transcription" if paper.transcriptions == 1 else "two independent machine transcriptions"
    )
    return blocks(
        "# Erratum candidates",
        f"**{paper.author}, “{paper.title}”.** {paper.citation}".rstrip(".") + ".",
        f"We checked every numbered equation and each checkable statement of the paper. {headline(findings)} "
        "For each candidate this sheet gives the printed form, the correction, and a point at which the "
        "difference can be checked. Boxes mark what changes.",
        f"**Please compare each with the typeset article first.** We worked from {copies}, and did not see the "
        "printed pages, so a defect may be the transcription's. The verdicts and witnesses are computed. The "
        "readings of the text and the likely causes are model-labelled: a language model wrote them.",
        f"{CONTRIBUTORS} prepared this sheet. The derivations and the method are in *{TITLE}*, {edition()}.",
        _Sheet().box(markdown_table(["Section", "Candidate", "Verdict"], overview), "ledger"),
        *(Card(f.claim, f.result, _Sheet(), f.entry).summary() for f in candidates),
    )


def _sheet(paper: Paper, folder: Path) -> Path:
    from sphinx.application import Sphinx
    from sphinx.util.docutils import docutils_namespace

    folder.mkdir()
    (folder / "index.md").write_text(sheet_text(paper), encoding="utf-8")
    name = f"errata-{paper.key}.tex"
    settings = {
        "extensions": ["myst_parser", "stress_strength.publish.latex"],
        "myst_enable_extensions": ["dollarmath"],
        "project": TITLE,
        "latex_elements": {
            "maketitle": r"{\LARGE\sffamily\bfseries Erratum candidates\par}\medskip\small",
            "tableofcontents": "",
            "sphinxsetup": "hmargin=2cm, vmargin=2cm",
        },
        "latex_documents": [
            ("index", name, f"Erratum candidates for “{paper.title}”", CONTRIBUTORS, "howto")
        ],
    }
    with docutils_namespace():
        out, doctrees = str(folder / "latex"), str(folder / "doctrees")
        app = Sphinx(str(folder), None, out, doctrees, "latex", settings, status=None, warningiserror=True)
        app.build()
    return folder / "latex" / name
