"""The claims of each paper, as data. Every folder here that defines `PAPER` is a paper."""

from __future__ import annotations

import difflib
import importlib
import pkgutil
from collections.abc import Iterable
from functools import cache

from ..checks import Claim, Law
from ..formula import Formula
from .paper import Entry, Paper, Section

__all__ = ["Paper", "Section", "UnknownClaim", "claim", "corrected", "law", "printed"]


class UnknownClaim(LookupError):
    """No claim or paper has this name."""


@cache
def all_papers() -> dict[str, Paper]:
    folders = [module.name for module in pkgutil.iter_modules(__path__) if module.ispkg]
    modules = [importlib.import_module(f"{__name__}.{folder}") for folder in folders]
    ordered = sorted(modules, key=lambda module: (getattr(module, "ORDER", len(modules)), module.__name__))
    return {module.PAPER.key: module.PAPER for module in ordered}


@cache
def entries() -> dict[str, Entry]:
    found: dict[str, Entry] = {}
    for paper in all_papers().values():
        for item in paper.entries():
            if found.setdefault(item.id, item) is not item:
                raise ValueError(f"two claims have the id {item.id}")
    return found


@cache
def library() -> dict[str, Claim]:
    return {name: item.claim for name, item in entries().items()}


def entry(name: str) -> Entry:
    if name not in entries():
        raise UnknownClaim(f'No claim "{name}".{_suggestion(name, [*entries(), *all_papers()])}')
    return entries()[name]


def select(names: Iterable[str]) -> list[Entry]:
    """The claims with these ids or in these papers, in the book's order; all of them if none is named."""
    wanted = {name if name in all_papers() else entry(name).id for name in names}
    return [item for item in entries().values() if not wanted or {item.id, item.paper.key} & wanted]


def claim(name: str) -> Claim:
    return entry(name).claim


def printed(name: str, part: int = 0) -> Formula:
    """A claim's formula as the paper has it, with its abbreviations written out."""
    line = claim(name).parts[part]
    return line.written_out(line.printed)


def corrected(name: str, part: int = 0) -> Formula:
    """The formula to use: the book's correction if there is one, and otherwise the printed formula."""
    line = claim(name).parts[part]
    return line.written_out(line.corrected or line.printed)


def laws() -> dict[str, Law]:
    return {name: family for paper in all_papers().values() for name, family in paper.families.items()}


def law(family: str) -> Law:
    """The true law of one of the families, as the checks use it."""
    if family not in laws():
        hint = _suggestion(family, list(laws())) or f" The families are {', '.join(laws())}."
        raise UnknownClaim(f'No family "{family}".{hint}')
    return laws()[family]


def _suggestion(name: str, known: list[str]) -> str:
    ending = [other for other in known if other.endswith(f"-{name.strip('()')}")]
    nearest = ending or difflib.get_close_matches(name.lower(), known, n=3, cutoff=0.5)
    return f" Did you mean {' or '.join(nearest)}?" if nearest else ""
