"""Time and memory of the commands, against their budgets. Run it on an idle machine: `make benchmark`.

Each figure is the wall time of one whole command, start-up included. Memory is the peak of the resident sizes
of the command and its workers added together. The figures go to data/benchmark_verification.json.
"""

import json
import platform
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import psutil
from machine import processor

from stress_strength import papers
from stress_strength.checks.runner import cores
from stress_strength.files import write_whole

COMMAND = Path(sys.executable).with_name("stress-strength")
TARGET = Path(__file__).parents[1] / "src/stress_strength/data/benchmark_verification.json"


def check(formula: object) -> list[str]:
    return ["check", str(formula), "--family", "mcgill", "--where", "theta_1 > theta_2"]


#: Name, arguments, expected exit code, and budget in seconds.
CASES = [
    ("verify laplace", ["verify", "laplace"], 0, 45),
    ("verify beta", ["verify", "beta"], 0, 45),
    ("verify rayleigh", ["verify", "rayleigh"], 0, 20),
    ("verify", ["verify"], 0, 100),
    ("show laplace-3.4", ["show", "laplace-3.4"], 0, 3),
    ("check, on the corrected (3.4)", check(papers.corrected("laplace-3.4")), 0, 5),
    ("check, on the printed (3.4)", check(papers.printed("laplace-3.4")), 1, 5),
]


def measure(arguments: list[str], expected: int) -> tuple[float, float]:
    started, peak = time.perf_counter(), 0
    process = psutil.Popen([COMMAND, *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, sum(p.memory_info().rss for p in [process, *process.children(recursive=True)]))
        time.sleep(0.1)
    if process.returncode != expected:
        sys.exit(f"stress-strength {arguments[0]} exited with {process.returncode}, not {expected}")
    return time.perf_counter() - started, peak / 1e6


def main() -> None:
    rows = []
    for name, arguments, expected, budget in CASES:
        seconds, megabytes = measure(arguments, expected)
        rows.append(
            {"command": name, "seconds": round(seconds, 1), "megabytes": round(megabytes), "budget": budget}
        )
        print(
            f"{name:32}{seconds:6.1f} s of {budget:3}{megabytes:6.0f} MB{'  OVER BUDGET' * (seconds > budget)}"
        )
    machine = f"{cores()} cores ({processor()}), Python {platform.python_version()}"
    write_whole(TARGET, json.dumps({"machine": machine, "rows": rows}, indent=1) + "\n")


if __name__ == "__main__":
    main()
