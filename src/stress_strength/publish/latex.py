"""A Sphinx extension that sets cards and wide formulas in the PDFs."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from docutils import nodes


def setup(app: Any) -> dict[str, Any]:
    app.connect("config-inited", _configure)
    app.connect("doctree-resolved", _fit_formulas)
    return {"parallel_read_safe": True, "parallel_write_safe": True}


def _configure(app: Any, config: Any) -> None:
    config.latex_engine = "xelatex"
    config.latex_domain_indices = False
    config.latex_elements = {
        "papersize": "a4paper",
        "extraclassoptions": "openany,oneside",
        "preamble": Path(__file__).with_name("preamble.tex").read_text(encoding="utf-8"),
        "fvset": r"\fvset{fontsize=\footnotesize}",
        "fncychap": "",
        "printindex": "",
        "makeindex": "",
    }


def _fit_formulas(app: Any, doctree: Any, name: str) -> None:
    """Paper cannot scroll, so a formula that is still too wide is scaled down."""
    if app.builder.format == "latex":
        for block in list(doctree.findall(nodes.math_block)):
            tex = " ".join(block.astext().split())
            block.replace_self(nodes.raw("", f"\n\\fitted{{{tex}}}\n", format="latex"))
