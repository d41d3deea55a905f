"""Count the papers' own errors that the repair search of `stress-strength check` mends unaided.

Every refuted line of every paper is searched, whatever kind of claim it is, with the time that `check`
allows. The search sees the printed line and its checks, and never the book's correction.

    python benchmarks/repairs.py    # writes src/stress_strength/data/repairs.json
"""

import json
import time
from dataclasses import replace
from pathlib import Path

from tqdm import tqdm

from stress_strength import papers
from stress_strength.checks import Claim, Verdict, verify
from stress_strength.checks.verify import within
from stress_strength.referee.limits import REPAIR_SHARE, TIME_LIMIT
from stress_strength.referee.repair import OutOfTime, survivors

TARGET = Path(__file__).parents[1] / "src" / "stress_strength" / "data" / "repairs.json"
SECONDS = TIME_LIMIT * REPAIR_SHARE


def refuted_lines(claim):
    """Only a line with a correction can be refuted in a book that builds, so the others need no check."""
    for position, part in enumerate(claim.parts):
        if part.corrected is not None:
            bare = replace(part, corrected=None, follows=None, limits=(), proof=None)
            if verify(Claim(claim.id, claim.title, bare)).verdict == Verdict.REFUTED:
                where = part.hypothesis if part.correction_needs_hypothesis else None
                yield (
                    position,
                    replace(bare, checks=tuple(within(check.where(where) for check in part.checks))),
                )


def search(part):
    try:
        found = next(survivors(part, until=time.process_time() + SECONDS), None)
    except OutOfTime:
        return {"edit": None, "finished": False}
    return {"edit": found and found.description, "finished": True}


def main():
    entries = [entry for entry in papers.entries().values() if not entry.own]
    lines = [
        {"id": entry.id, "part": position, "inherited": entry.claim.inherits_from is not None, **search(part)}
        for entry in tqdm(entries, unit="claim", disable=None)
        for position, part in refuted_lines(entry.claim)
    ]
    TARGET.write_text(json.dumps({"seconds": SECONDS, "lines": lines}, indent=1) + "\n", encoding="utf-8")
    for inherited, name in ((False, "own"), (True, "inherited")):
        edits = [line["edit"] for line in lines if line["inherited"] == inherited]
        print(f"{name} errors: {sum(map(bool, edits))} of {len(edits)} refuted lines repaired")


if __name__ == "__main__":
    main()
