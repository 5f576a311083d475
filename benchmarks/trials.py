"""Prints the seconds that we and MetroloPy take for 10⁷ trials of the groove, with the same laws.

Both give the standard deviation and the symmetric 95 % interval, and must agree on them.
"""

import math
import statistics
import sys
import time
from pathlib import Path

from metrolopy import UniformDist, gummy

import budget

TRIALS = 10**7


def ours(text):
    run = budget.loads(f"{text}\nmonte_carlo: {{trials: {TRIALS}}}\n").evaluate().measurands["d"].monte_carlo
    return run.u, *run.interval


def theirs(_):
    first = gummy(52.35, 0.008165) + gummy(UniformDist(center=0, half_width=0.03))
    second = gummy(59.178, 0.007888) + gummy(UniformDist(center=0, half_width=0.03))
    small, large = gummy(8, 0.001), gummy(12, 0.001)
    depth = (first * large - second * small) / (large - small)
    depth.p, depth.cimethod = 0.954, "symmetric"
    depth.sim(TRIALS)
    return depth.usim, *depth.cisim


def main(path, rounds):
    text, seconds, figures = Path(path).read_text("utf-8"), {ours: [], theirs: []}, {}
    for _ in range(int(rounds) + 1):
        for simulate, taken in seconds.items():
            start = time.perf_counter()
            figures[simulate] = simulate(text)
            taken.append(time.perf_counter() - start)
    assert all(math.isclose(*pair, abs_tol=5e-4) for pair in zip(*figures.values(), strict=True)), figures
    print(*(statistics.median(taken[1:]) for taken in seconds.values()))  # the first round pays for imports


if __name__ == "__main__":
    main(*sys.argv[1:])
