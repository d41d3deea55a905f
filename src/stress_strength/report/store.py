"""Share one verification among the pages of one build.

The build verifies every claim into a temporary folder and names it in the environment. Nothing outlives the
build, so no page can show a stale verdict. Outside a build, every card runs its checks afresh.
"""

from __future__ import annotations

import os
import pickle
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path

from tqdm import tqdm

from .. import papers
from ..checks import verify
from ..checks.runner import TIME_LIMIT, verify_all
from ..papers.paper import Entry
from .finding import Finding

VARIABLE = "STRESS_STRENGTH_RESULTS"


def verify_entries(
    entries: Sequence[Entry], *, progress: bool = True, time_limit: float = TIME_LIMIT
) -> list[Finding]:
    """Verify on every core. The findings are in the order of `entries`."""
    results = verify_all([entry.claim for entry in entries], papers.library(), time_limit=time_limit)
    # Workers are forked, which is not safe once tqdm has started its monitor thread.
    tqdm.monitor_interval = 0
    interval = 0.2 if os.isatty(2) else 10
    bar = tqdm(results, "Verifying", len(entries), unit="claim", mininterval=interval, disable=not progress)
    by_id = {result.id: result for result in bar}
    return [Finding(entry, by_id[entry.id]) for entry in entries]


def share(findings: Iterable[Finding], folder: Path) -> None:
    for finding in findings:
        (folder / finding.entry.id).write_bytes(pickle.dumps(finding.result))
    os.environ[VARIABLE] = str(folder)


@cache
def finding(name: str) -> Finding:
    entry = papers.entry(name)
    if folder := os.environ.get(VARIABLE):
        return Finding(entry, pickle.loads((Path(folder) / name).read_bytes()))
    return Finding(entry, verify(entry.claim, papers.library()))


def every_finding() -> list[Finding]:
    return [finding(name) for name in papers.entries()]
