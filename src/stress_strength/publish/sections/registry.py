"""What the generated parts share."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from ...report.markup import Myst, markdown_table

MYST = Myst()
SECTIONS: dict[str, Callable[..., str]] = {}


def section(function: Callable[..., str]) -> Callable[..., str]:
    SECTIONS[function.__name__] = function
    return function


def sized_table(header: Sequence[str], rows: Sequence[Sequence[str]], widths: str, classes: str) -> str:
    """With widths given, the cells wrap on paper too."""
    table = f"```{{table}}\n:widths: {widths}\n\n{markdown_table(header, rows)}\n```"
    return MYST.box(table, classes)
