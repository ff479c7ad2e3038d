#!/usr/bin/env python3
"""Measures evac beside the NumPy and Polars baselines, and prints Markdown tables.

usage: bench.py PATH_TO_EVAC
Each time is the wall time of a whole process, and the least of several runs.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

REPEATS = 5
SCRIPTS = Path(__file__).resolve().parent
SWEEP = "run half-chord --set s=4 --exits 200000000 --summary-only"
CASES = "run half-chord --set s=2.1:12.1:0.0001 --exits 8 --summary-only"
ROWS = "run half-chord --set s=4 --exits 5000000"


@dataclass(order=True)
class Cost:
    seconds: float
    megabytes: float


def once(evac: str, arguments: str) -> Cost:
    shutil.rmtree("results", ignore_errors=True)
    start = time.perf_counter()
    child = subprocess.Popen([evac, *arguments.split(), "--quiet"], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    seconds = time.perf_counter() - start
    if status != 0:
        sys.exit(f"failed: evac {arguments}")
    return Cost(seconds, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3))


def best(evac: str, arguments: str, repeats: int = REPEATS) -> Cost:
    return min(once(evac, arguments) for _ in range(repeats))


def script(name: str, *arguments: str) -> str:
    # In a process of its own, since a child's peak memory starts from this one's.
    return subprocess.check_output([sys.executable, SCRIPTS / name, *arguments], text=True)


def numpy_nanoseconds() -> float:
    outputs = (script("numpy_baseline.py") for _ in range(REPEATS))
    return min(float(re.findall(r"([\d.]+) ns", output)[0]) for output in outputs)


def table(*header: str) -> None:
    print()
    row(*header)
    row(*["---"] * len(header))


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def against_baselines(evac: str) -> None:
    table("Work", "evac", "Baseline", "Ratio")
    numpy = numpy_nanoseconds()
    per_exit = best(evac, SWEEP).seconds / 2e8 * 1e9
    row("Sweep", f"{per_exit:.2f} ns an exit", f"NumPy, {numpy:.0f} ns", f"{numpy / per_exit:.0f}×")
    per_case = best(evac, CASES).seconds / 100_001 * 1e9
    exits = per_case / numpy
    row("Certified cases", f"{per_case / 1e3:.1f} µs a case", "", f"{exits:.0f} NumPy exits")
    ours = best(evac, ROWS).seconds
    polars = float(script("polars_baseline.py", "results/runs/half-chord/exits.csv", "polars.csv"))
    row("CSV rows", f"{ours:.2f} s", f"Polars, {polars:.2f} s", f"{polars / ours:.1f}×")

    table("Work", "`--jobs 1`", "`--jobs 2`", "Ratio")
    for name, arguments in [("Sweep", SWEEP), ("Certified cases", CASES)]:
        # In turns, so that a busy spell on the machine hits both alike.
        turns = [[once(evac, f"{arguments} --jobs {jobs}") for jobs in (1, 2)] for _ in range(15)]
        one, two = (min(costs).seconds for costs in zip(*turns, strict=True))
        row(name, f"{one:.3f} s", f"{two:.3f} s", f"{one / two:.2f}×")


def crowd(robots: int) -> str:
    """Robots of different speeds, each with an equal arc."""
    Path("crowd.toml").write_text(
        "".join(
            f"[[robots]]\nspeed = {1 + i / robots}\npath = ["
            f'{{ to = {{ angle = "tau*{i}/{robots}" }} }}, {{ arc = "tau/{robots}" }}]\n'
            for i in range(robots)
        )
    )
    return "run crowd.toml --exits 2e6 --summary-only"


def many_steps(steps: int) -> str:
    """BSP with each arc cut into equal steps."""
    robots = (
        f'[[robots]]\nspeed = "{speed}"\npath = [{{ to = [1, 0] }}, '
        + f'{{ arc = "{sign}tau/{steps // 2}" }},' * (steps // 2)
        + "]\n"
        for speed, sign in [("s", ""), ("1", "-")]
    )
    Path("steps.toml").write_text("[params]\ns = 1\n" + "".join(robots))
    return "run steps.toml --set s=1:2:0.002 --exits 8 --summary-only"


def scaling(evac: str) -> None:
    def exits(count: int) -> str:
        return f"run half-chord --exits {count} --summary-only"

    def cases(count: int) -> str:
        return f"run half-chord --set s=2:12:{10 / count} --exits 8 --summary-only"

    families: list[tuple[str, int, Callable[[int], str]]] = [
        ("Exits", 10**7, exits),
        ("Cases", 10**4, cases),
        ("Steps (501 cases)", 100, many_steps),
        ("Robots (2 million exits)", 10, crowd),
    ]
    table("Growing", "From", "Time", "× 10", "× 100", "Memory at × 100")
    for name, least, arguments in families:
        costs = [best(evac, arguments(least * factor), 3) for factor in (1, 10, 100)]
        times = (f"{cost.seconds:.3f} s" for cost in costs)
        row(name, f"{least:,}", *times, f"{costs[-1].megabytes:.0f} MB")


def commands(evac: str) -> None:
    table("Command", "Time", "Memory")
    for arguments, repeats in [
        ("run face-to-face-cut --exits 1e7 --summary-only", 3),
        ("bounds --set s=1:7.2:0.1", 3),
        ("reproduce", 3),
        ("run detour", 3),
        ("search --speeds 1.8,1 --out found.toml", 1),
    ]:
        cost = best(evac, arguments, repeats)
        row(f"`{arguments}`", f"{cost.seconds:.2f} s", f"{cost.megabytes:.0f} MB")


if __name__ == "__main__":
    binary = str(Path(sys.argv[1]).resolve())
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for section in (against_baselines, scaling, commands):
            section(binary)
