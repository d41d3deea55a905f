"""The library's speed as ratios to its peers, and how its time and memory grow with the batch."""

import time
import tracemalloc
from collections.abc import Callable
from typing import Any

import numpy as np
from library_peers import Parameters, Peer, library, quad
from scipy import integrate, special

BATCH = 10**5
RANGES = {
    "laplace": {"theta": (-2, 2), "phi": (0.5, 2)},
    "mcgill": {"theta": (-2, 2), "phi": (0.5, 2), "psi": (0.5, 2)},
    "holla_bhattacharya": {"theta": (-2, 2), "phi": (0.5, 2), "p": (0.05, 0.95)},
    "poiraud_casanova": {"theta": (-2, 2), "alpha": (0.05, 0.95)},
    "hinkley_revankar": {"theta": (-2, 2), "sigma": (0.5, 2), "k": (0.5, 2)},
    "skew_laplace": {"phi": (0.5, 2), "lam": (0.1, 5)},
    "beta": {"a": (1, 10), "b": (1, 10)},
    "double_weibull": {"theta": (-2, 2), "phi": (0.5, 2), "c": (0.5, 3)},
}
SINGLE = {
    "laplace": ({"theta": 1, "phi": 1}, {"theta": 0, "phi": 2}),
    "beta": ({"a": 2.5, "b": 3.5}, {"a": 1.5, "b": 4.2}),
}


def _draw(family: str, size: int) -> list[Parameters]:
    random = np.random.default_rng(5)
    return [{name: random.uniform(*ends, size) for name, ends in RANGES[family].items()} for _ in range(2)]


def _seconds(call: Callable[[], Any], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        start = time.process_time()
        call()
        times.append(time.process_time() - start)
    return min(times)


def _row(task: str, ours: float, peer: str, theirs: float, target: float) -> dict[str, Any]:
    ratio = theirs / ours
    print(f"{task}: {ours:.3g} s a pair; {peer} takes {ratio:.3g} times as long (target: {target:.3g})")
    times = {"seconds": ours, "peer": peer, "peer_seconds": theirs}
    return {"task": task, **times, "ratio": ratio, "target": target, "met": ratio >= target}


def _tanhsinh(strength: Parameters, stress: Parameters) -> Any:
    def integrand(x: Any, a1: Any, b1: Any, a2: Any, b2: Any) -> Any:
        # Bare special functions: the methods of `stats.beta` are slower, and its pdf overflows near 0.
        density = np.exp(special.xlogy(a1 - 1, x) + special.xlog1py(b1 - 1, -x) - special.betaln(a1, b1))
        return density * special.betainc(b2, a2, 1 - x)

    return integrate.tanhsinh(integrand, 0, 1, args=(*strength.values(), *stress.values())).integral


def measure_speed(peers: dict[str, Peer]) -> list[dict[str, Any]]:
    def per_pair(family: str) -> float:
        return _seconds(library(family, *_draw(family, BATCH)), 15) / BATCH

    sample = _draw("laplace", 10)
    pairs = [
        [{name: float(values[i]) for name, values in side.items()} for side in sample] for i in range(10)
    ]
    by_quad = float(np.mean([_seconds(quad("laplace", *pair), 2) for pair in pairs]))
    laplace = per_pair("laplace")
    rows = [_row("laplace, batch of 10⁵", laplace, "SciPy quad", by_quad, 1e5)]
    for family in ("mcgill", "holla_bhattacharya", "poiraud_casanova", "hinkley_revankar", "skew_laplace"):
        rows.append(_row(f"{family}, batch of 10⁵", per_pair(family), "the laplace batch", laplace, 1 / 3))

    # In batches of 10⁴, where `tanhsinh` is at its quickest per pair.
    by_tanhsinh = _seconds(lambda: _tanhsinh(*_draw("beta", 10**4)), 3) / 10**4
    rows.append(_row("beta, batch of 10⁵", per_pair("beta"), "SciPy tanhsinh", by_tanhsinh, 30))

    for family, pair in SINGLE.items():
        if "OpenTURNS" in peers and (call := peers["OpenTURNS"](family, *pair)):
            ours = _seconds(library(family, *pair), 300)
            rows.append(_row(f"{family}, one call", ours, "OpenTURNS", _seconds(call, 300), 1))
    return rows


def measure_scaling() -> list[dict[str, Any]]:
    rows = []
    for family, size, repeats in ("laplace", 10**6, 5), ("beta", 10**6, 3), ("double_weibull", 3000, 2):
        small, large = (library(family, *_draw(family, n)) for n in (size // 10, size))
        seconds = [_seconds(small, repeats), _seconds(large, repeats)]
        tracemalloc.start()
        large()
        megabytes = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
        growth = seconds[1] / seconds[0]
        print(
            f"{family}: {size} pairs take {growth:.1f} times as long as {size // 10}, and {megabytes:.0f} MB"
        )
        figures = {"pairs": [size // 10, size], "seconds": seconds, "megabytes": megabytes}
        rows.append({"task": family, **figures, "met": growth <= 13 and megabytes <= 1000})
    return rows
