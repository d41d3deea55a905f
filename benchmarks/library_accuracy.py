"""Each method's relative error and time on the hard cases."""

import contextlib
import csv
import io
import math
import time
import warnings
from importlib.resources import files
from typing import Any

from library_peers import Peer


def _parameters(text: str) -> dict[str, float]:
    return {name: float(value) for name, value in (pair.split("=") for pair in text.split(", "))}


def measure_accuracy(peers: dict[str, Peer]) -> list[dict[str, Any]]:
    lines = (files("stress_strength") / "data" / "hard_cases.tsv").read_text(encoding="utf-8").splitlines()
    rows = []
    for case in csv.DictReader((line for line in lines if not line.startswith("#")), delimiter="\t"):
        true, results = float(case["failure_probability"]), {}
        for name, peer in peers.items():
            call = peer(case["family"], _parameters(case["strength"]), _parameters(case["stress"]))
            if call is None:
                continue
            times: list[float] = []
            with warnings.catch_warnings(action="ignore"), contextlib.redirect_stdout(io.StringIO()):
                while len(times) < 20 and sum(times) < 0.1:
                    start = time.process_time()
                    value = float(call())
                    times.append(time.process_time() - start)
            error = abs(value / true - 1) if math.isfinite(value) else None
            results[name] = {"relative_error": error, "seconds": min(times)}
        task = f"{case['family']}: {case['case']}"
        errors = {name: result["relative_error"] for name, result in results.items()}
        print(
            f"{task}: "
            + ", ".join(f"{name} {math.nan if e is None else e:.0e}" for name, e in errors.items())
        )
        met = errors["this library"] is not None and errors["this library"] <= 1e-11
        rows.append({"task": task, "true": true, "results": results, "met": met})
    return rows
