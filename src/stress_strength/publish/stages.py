"""The steps of a build. They work on a copy, so that a failure leaves the last good book in place."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import yaml

from .. import papers
from ..report import store, terminal


class BuildError(Exception):
    """A step failed. The message says which, and what to do."""


def verify_into(folder: Path) -> None:
    findings = store.verify_entries(papers.select([]))
    if unsound := [finding for finding in findings if not finding.result.sound]:
        raise BuildError(f"These claims are undecided or faulty:\n{terminal.summary(unsound)}")
    store.share(findings, folder)
    # A first import builds the font cache and says so, which a notebook would report as a warning.
    import matplotlib.font_manager  # noqa: F401


@contextmanager
def executed_copy(root: Path) -> Iterator[Path]:
    """A copy of the book with every claim verified and every notebook run, as many at a time as there are cores."""
    with tempfile.TemporaryDirectory(prefix="stress-strength-") as scratch:
        results, stage = Path(scratch, "results"), Path(scratch, "stage")
        results.mkdir()
        announce("Verifying the claims")
        verify_into(results)
        shutil.copytree(root / "book", stage / "book", ignore=shutil.ignore_patterns(".*"))
        shutil.copy(root / "_toc.yml", stage)
        config = yaml.safe_load((root / "_config.yml").read_text(encoding="utf-8"))
        config["execute"]["execute_notebooks"] = "off"
        (stage / "_config.yml").write_text(yaml.safe_dump(config), encoding="utf-8")
        announce("Running the notebooks")
        pytest = [sys.executable, "-m", "pytest", "-v", "--no-header", "-p", "no:cacheprovider"]
        run([*pytest, "--nbmake", "--overwrite", "-n", "auto", "book"], stage, "A notebook failed.")
        yield stage


def render(stage: Path, builder: str) -> Path:
    announce(f"Rendering {builder}")
    program = "from jupyter_book.cli.main import main; main()"
    command = [sys.executable, "-c", program, "build", ".", "--builder", builder, "-W", "--keep-going", "-q"]
    run(command, stage, "Sphinx gave a warning or an error.", quiet=True)
    return stage / "_build" / builder


def publish(built: Path, target: Path) -> None:
    """Put `built` in the place of `target`, which is touched only when the copy is complete."""
    fresh, old = (target.with_name(f".{target.name}-{state}") for state in ("new", "old"))
    for leftover in (fresh, old):
        shutil.rmtree(leftover, ignore_errors=True)
    shutil.copytree(built, fresh)
    if target.exists():
        target.rename(old)
    fresh.rename(target)
    shutil.rmtree(old, ignore_errors=True)


def run(command: list[str], folder: Path, failure: str, quiet: bool = False) -> None:
    """A quiet command's output is shown only if it fails."""
    environment = {**os.environ, "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    output, errors = (subprocess.PIPE, subprocess.STDOUT) if quiet else (None, None)
    done = subprocess.run(
        command, cwd=folder, env=environment, stdin=subprocess.DEVNULL, stdout=output, stderr=errors
    )
    if done.returncode:
        tail = (done.stdout or b"").decode(errors="replace").splitlines()[-150:]
        raise BuildError("\n".join([*tail, failure]))


def announce(step: str) -> None:
    print(f"\n==> {step}", flush=True)
