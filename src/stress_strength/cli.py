"""The command `stress-strength`."""

from __future__ import annotations

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import metadata
from pathlib import Path

BAD_INPUT = 2


class _BadInput(Exception):
    """Its message is for the user."""


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="stress-strength",
        description="Check the equations of three papers on stress-strength reliability.",
    )
    parser.add_argument("--version", action="version", version=metadata.version("stress-strength"))
    commands = parser.add_subparsers(dest="command", required=True)

    verify = commands.add_parser(
        "verify",
        help="compute verdicts",
        description="Compute verdicts. Exits 1 if a claim is inconclusive or a correction fails.",
    )
    verify.add_argument(
        "names", nargs="*", metavar="ID_OR_PAPER", help="such as laplace or beta-25; default: all"
    )
    verify.add_argument("--json", type=Path, metavar="FILE", help="write the ledger to this file")

    show = commands.add_parser("show", help="show one claim: printed form, verdict, evidence, correction")
    show.add_argument("id", metavar="ID", help="such as laplace-3.4")

    check = commands.add_parser(
        "check",
        help="check your own formula for R",
        description="Check a formula for R = P(stress < strength). The strength's parameters end in _1 and the "
        "stress's in _2. Exits 0 if it holds, 1 if it is refuted, 3 if inconclusive.",
    )
    check.add_argument("formula", metavar="FORMULA", help='such as "theta_1/(theta_1 + theta_2)"')
    check.add_argument("--family", required=True, metavar="NAME", help="such as laplace or beta")
    check.add_argument("--where", metavar="CONDITION", help='such as "theta_1 <= theta_2 and phi_2 == 1"')
    return parser


def _shield_minus_signs(arguments: Sequence[str]) -> list[str]:
    """A formula may begin with a minus sign, which argparse would take for an option."""
    if not arguments or arguments[0] != "check":
        return list(arguments)
    return [f" {a}" if a.startswith("-") and not a.startswith("--") and a != "-h" else a for a in arguments]


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    options = _parser().parse_args(_shield_minus_signs(sys.argv[1:] if arguments is None else arguments))
    from .papers import UnknownClaim

    try:
        if options.command == "check":
            from .referee.command import run

            code = run(options.formula, options.family, options.where)
        else:
            code = _verify(options.names, options.json) if options.command == "verify" else _show(options.id)
        sys.stdout.flush()
        return code
    except (UnknownClaim, _BadInput) as error:
        print(error, file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        print("\nInterrupted.", file=sys.stderr)
        return 130
    except BrokenPipeError:
        # The reader has gone. Python flushes once more on exit, so that must have somewhere to go.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141


def _verify(names: list[str], target: Path | None) -> int:
    from . import papers
    from .files import write_whole
    from .report import ledger, store, terminal

    entries = papers.select(names)
    if target is not None and target.is_dir():
        raise _BadInput(f"Cannot write {target}: it is a folder.")
    if target is not None and not target.parent.is_dir():
        raise _BadInput(f"Cannot write {target}: there is no folder {target.parent}.")
    findings = store.verify_entries(entries)
    try:
        if target is not None:
            write_whole(target, ledger.to_json(findings))
    except OSError as error:
        raise _BadInput(f"Cannot write {target}: {error.strerror}.") from None
    finally:
        print(terminal.summary(findings))
    return 0 if all(finding.result.sound for finding in findings) else 1


def _show(name: str) -> int:
    from . import papers
    from .report import store, terminal

    if name in papers.all_papers():
        raise _BadInput(f'"{name}" is a paper. Name one claim, such as {papers.select([name])[0].id}.')
    (finding,) = store.verify_entries([papers.entry(name)], progress=False)
    print(terminal.details(finding))
    return 0 if finding.result.sound else 1
