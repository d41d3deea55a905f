"""Times `fit_generalized_rayleigh`, intervals included, beside SciPy's fit of the generalised gamma law.

Run `python benchmarks/fit.py`. It exits with 1 if a target is missed.
"""

import json
import os
import platform
import statistics
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

# Idle BLAS threads would count as CPU time.
os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
import scipy
from machine import processor
from scipy import stats

from stress_strength import fit_generalized_rayleigh

OUTPUT = Path(__file__).parents[1] / "src" / "stress_strength" / "data" / "benchmark_fit.json"
THETA, SHAPES, SEED = 3.0, (0.7, 2.0, 5.0), 18
REPEATS = {10**2: 51, 10**3: 21, 10**4: 11, 10**5: 5, 10**6: 3}
LEAST_SPEED_UP, GREATEST_EXPONENT = 10, 1.15


def draw(n: int, k: float) -> np.ndarray:
    return np.random.default_rng(SEED).gamma(2 / k, THETA, n) ** (1 / k)


def seconds(call: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        start = time.process_time()
        call()
        times.append(time.process_time() - start)
    return statistics.median(times)


def whole_fit(sample: np.ndarray) -> object:
    return fit_generalized_rayleigh(sample).distribution


def main() -> int:
    comparison = []
    for k in SHAPES:
        sample = draw(10**4, k)
        ours = seconds(partial(whole_fit, sample), 11)
        theirs = seconds(partial(stats.gengamma.fit, sample, floc=0), 3)
        comparison.append(
            {"n": 10**4, "k": k, "seconds": ours, "scipy_seconds": theirs, "speed_up": theirs / ours}
        )
        print(f"n = 10000, k = {k}: {ours * 1e3:.1f} ms, SciPy {theirs * 1e3:.0f} ms, {theirs / ours:.1f}×")

    times = {n: seconds(partial(whole_fit, draw(n, 2.0)), repeats) for n, repeats in REPEATS.items()}
    for n, taken in times.items():
        print(f"n = {n:>7}, k = 2.0: {taken * 1e3:.1f} ms")

    speed_up = min(row["speed_up"] for row in comparison)
    exponent = float(np.log10(times[10**6] / times[10**5]))
    print(f"Least speed-up: {speed_up:.1f} (target: at least {LEAST_SPEED_UP})")
    print(f"From 10⁵ to 10⁶ points, time grows as n^{exponent:.2f} (target: at most {GREATEST_EXPONENT})")

    figures = {
        "method": "Median CPU time on one thread, with both intervals and the fitted distribution. "
        "The peer is scipy.stats.gengamma.fit with floc=0, which has one more free parameter.",
        "hardware": {"processor": processor(), "cores": os.cpu_count(), "system": platform.system()},
        "versions": {
            "python": platform.python_version(),
            "numpy": np.__version__,
            "scipy": scipy.__version__,
        },
        "comparison": comparison,
        "scaling": [{"n": n, "seconds": taken} for n, taken in times.items()],
        "least_speed_up": speed_up,
        "growth_exponent": exponent,
    }
    OUTPUT.parent.mkdir(exist_ok=True)
    partial_output = OUTPUT.with_suffix(".tmp")
    partial_output.write_text(json.dumps(figures, indent=2) + "\n")
    partial_output.replace(OUTPUT)
    return int(speed_up < LEAST_SPEED_UP or exponent > GREATEST_EXPONENT)


if __name__ == "__main__":
    sys.exit(main())
