"""The generated parts of the pages on citing and provenance."""

from __future__ import annotations

from ...report.markup import markdown_table
from ...report.provenance import provenance
from ...report.store import finding
from .registry import MYST, section

TITLE = "Stress–Strength, Verified"
CONTRIBUTORS = "The Stress–Strength, Verified contributors"
YEAR = 2026


def edition() -> str:
    version, commit = provenance()["versions"]["stress-strength"], provenance()["commit"]
    return f"version {version}" + (f", commit {commit[:12]}{commit[40:]}" if commit else "")


@section
def versions() -> str:
    facts = provenance()
    rows = [
        ["Commit", f"`{facts['commit']}`" if facts["commit"] else "unknown"],
        ["Seed", str(facts["seed"])],
    ]
    return markdown_table(["Item", "Value"], [*rows, *facts["versions"].items()])


@section
def bibtex(name: str = "") -> str:
    fields = {"author": f"{{{CONTRIBUTORS}}}", "title": f"{{{TITLE}}}", "year": str(YEAR), "note": edition()}
    if name:
        fields["note"] = f"Claim {name}, {finding(name).verdict}; {edition()}"
    body = "".join(f"  {key:6} = {{{value}}},\n" for key, value in fields.items()).replace("–", "--")
    return f"```bibtex\n@misc{{stress-strength-verified{f':{name}' if name else ''},\n{body}}}\n```"


@section
def example_link(name: str) -> str:
    found = finding(name)
    return f"For instance, {MYST.link(name, found.entry.anchor)} is at `{found.entry.url}`."
