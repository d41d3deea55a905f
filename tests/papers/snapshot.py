"""Rewrite verdicts.tsv from a fresh verification: `make snapshot`. Read the diff before you commit it."""

from pathlib import Path

from stress_strength import papers
from stress_strength.files import write_whole
from stress_strength.report.store import verify_entries

SNAPSHOT = Path(__file__).with_name("verdicts.tsv")


def snapshot(findings):
    rows = [["id", "verdict", "source", "inherits_from", "correction", "witness", "url"]]
    for finding in findings:
        witness = finding.result.witness
        rows.append(
            [
                finding.entry.id,
                finding.verdict,
                finding.entry.source or "",
                finding.inherits_from or "",
                " ".join(part.correction.verdict for part in finding.result.parts if part.correction),
                " ".join(f"{name}={value}" for name, value in witness.at.items()) if witness else "",
                finding.entry.url,
            ]
        )
    return "".join("\t".join(row) + "\n" for row in rows)


if __name__ == "__main__":
    write_whole(SNAPSHOT, snapshot(verify_entries(papers.select([]))))
