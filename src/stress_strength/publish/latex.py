"""A Sphinx extension that sets cards and wide formulas in the PDFs."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx import addnodes


def setup(app: Any) -> dict[str, Any]:
    app.connect("config-inited", _configure)
    app.connect("doctree-read", _parts)
    app.connect("doctree-resolved", _fit_formulas)
    app.connect("doctree-resolved", _drop_hidden_code)
    return {"parallel_read_safe": True, "parallel_write_safe": True}


def _configure(app: Any, config: Any) -> None:
    config.latex_engine = "xelatex"
    config.latex_domain_indices = False
    config.latex_elements = {
        "tableofcontents": r"\renewcommand{\contentsname}{Contents}\sphinxtableofcontents",
        **config.latex_elements,
        "papersize": "a4paper",
        "extraclassoptions": "openany,oneside",
        "preamble": Path(__file__).with_name("preamble.tex").read_text(encoding="utf-8"),
        "fvset": r"\fvset{fontsize=\footnotesize}",
        "fncychap": "",
        "printindex": "",
        "makeindex": "",
    }


def _parts(app: Any, doctree: Any) -> None:
    """Make each caption of the contents a part, and keep the home page's sections from becoming chapters."""
    if app.builder.format != "latex" or app.env.docname != app.config.root_doc:
        return
    for toctree in list(doctree.findall(addnodes.toctree)):
        toctree.parent.insert(0, nodes.raw("", rf"\part{{{toctree['caption']}}}", format="latex"))
    for section in list(doctree.findall(nodes.section))[1:]:
        title, *content = section.children
        section.replace_self([nodes.rubric("", "", *title.children), *content])


def _fit_formulas(app: Any, doctree: Any, name: str) -> None:
    """Paper cannot scroll, so a formula that is still too wide is scaled down."""
    if app.builder.format == "latex":
        for block in list(doctree.findall(nodes.math_block)):
            tex = " ".join(block.astext().split())
            block.replace_self(nodes.raw("", f"\n\\fitted{{{tex}}}\n", format="latex"))


def _drop_hidden_code(app: Any, doctree: Any, name: str) -> None:
    """Code that the web book folds away, such as that of figures, is left off paper."""
    if app.builder.format == "latex":
        for box in list(doctree.findall(nodes.container)):
            if "cell_input" in box["classes"] and "tag_hide-input" in box.parent.get("classes", ()):
                box.parent.remove(box)
