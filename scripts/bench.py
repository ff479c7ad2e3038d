#!/usr/bin/env python3
"""Measures evac and its installed module beside their baselines, and prints Markdown tables.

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
SCENARIOS = SCRIPTS.parent / "scenarios"
POLYGON = "run scenarios/literature/triangle.toml --exits 200000000 --summary-only"
FACE_TO_FACE = "run face-to-face-cut --exits 20000000 --summary-only"
UNEQUAL = "run scenarios/face-to-face/speed-1.6.toml --exits 20000000 --summary-only"
PROOF = "prove --speeds 1.7,1 --vertices 35 --unvisited 31"


@dataclass(order=True)
class Cost:
    seconds: float
    megabytes: float


def once(evac: str, arguments: str) -> Cost:
    shutil.rmtree("results", ignore_errors=True)
    Path("found.toml").unlink(missing_ok=True)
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


def plain_proof(evac: str) -> float:
    start = time.perf_counter()
    problem = ["disk", "1.7,1", "inf,inf", "0", "35", "31"]
    output = subprocess.check_output([Path(evac).parent / "examples/plain", *problem])
    if b"value 3.78575" not in output:
        sys.exit(f"the plain search found another value: {output!r}")
    return time.perf_counter() - start


def table(*header: str) -> None:
    print()
    row(*header)
    row(*["---"] * len(header))


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def gallery_sweep(name: str, exits: int) -> str:
    return f"run scenarios/literature/{name}.toml --exits {exits} --summary-only"


def against_baselines(evac: str) -> None:
    numpy = numpy_nanoseconds()
    table("Work", "Time", f"In NumPy exits of {numpy:.0f} ns")

    def cost(work: str, nanoseconds: float, each: str) -> None:
        time = f"{nanoseconds:.3g} ns" if nanoseconds < 999 else f"{nanoseconds / 1e3:.1f} µs"
        exits = nanoseconds / numpy
        ratio = f"1/{1 / exits:.0f}" if exits < 0.1 else f"{float(f'{exits:.2g}'):g}"
        row(work, f"{time} {each}", ratio)

    for work, arguments in [
        ("Wireless sweep", SWEEP),
        ("Wireless sweep in a triangle", POLYGON),
        ("Face-to-face sweep", FACE_TO_FACE),
        ("Face-to-face sweep, speeds 1.6 and 1", UNEQUAL),
        ("Sweep of a weighted mean", gallery_sweep("weighted", 50_000_000)),
        ("Sweep with one crash", gallery_sweep("one-crash", 20_000_000)),
        ("Sweep with a planned meeting", gallery_sweep("meet-at-the-centre", 50_000_000)),
        ("Sweep of three chasers", gallery_sweep("three-chase", 2_000_000)),
    ]:
        exits = int(arguments.split()[-2])
        cost(work, best(evac, arguments).seconds / exits * 1e9, "an exit")
    cost("Certified cases", best(evac, CASES).seconds / 100_001 * 1e9, "a case")
    per_case, per_exit = map(float, script("module_bench.py").split())
    cost("Certified cases from Python", per_case, "a case")
    cost("`times` of a million exits from Python", per_exit, "an exit")

    table("Work", "evac", "Baseline", "Ratio")
    ours = best(evac, ROWS).seconds
    polars = float(script("polars_baseline.py", "results/runs/half-chord/exits.csv", "polars.csv"))
    row("CSV rows", f"{ours:.2f} s", f"Polars, {polars:.2f} s", f"{polars / ours:.1f}×")
    ours, plain = best(evac, PROOF).seconds, min(plain_proof(evac) for _ in range(3))
    row("A proof", f"{ours:.3f} s", f"A plain search, {plain:.2f} s", f"{plain / ours:.0f}×")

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


def written(text: str, exits: int = 3600) -> str:
    Path("model.toml").write_text(text)
    return f"run model.toml --exits {exits} --summary-only"


def team(keys: str, robots: int, laps: int = 1, ending: str = "") -> str:
    """Evenly spaced robots, each with so many shares of the boundary."""
    return (
        f'{keys}\n[[robots]]\nrepeat = {{ index = "i", count = {robots} }}\npath = ['
        f'{{ to = {{ angle = "tau*i/{robots}" }} }}, {{ arc = "{laps}*tau/{robots}" }}{ending}]\n'
    )


def scaling(evac: str) -> None:
    def corners(count: int) -> str:
        path = "[{ to = { boundary = 0 } }, { along = 3.2 }]"
        domain = f"domain = {{ sides = {count}, radius = 1 }}"
        text = f"{domain}\n[[robots]]\nmirror = true\npath = {path}\n"
        return written(text + "[params]\ncopy = { from = 1, to = 20, step = 1 }")

    def first(robots: int) -> str:
        return written(team('objective = "first"', robots), 20_000)

    def weighted(robots: int) -> str:
        return written(team('objective = "weighted"', robots), 20_000)

    def meetings(robots: int) -> str:
        ending = ', { to = [0, 0] }, { meet = "m" }'
        return written(team('communication = "meetings"', robots, 1, ending), 20_000)

    def crashes(exits: int) -> str:
        return written(team("crashes = 3", 12, 4), exits)

    def exits(count: int) -> str:
        return f"run half-chord --exits {count} --summary-only"

    def cases(count: int) -> str:
        return f"run half-chord --set s=2:12:{10 / count} --exits 8 --summary-only"

    families: list[tuple[str, int, Callable[[int], str]]] = [
        ("Exits", 10**7, exits),
        ("Cases", 10**4, cases),
        ("Steps (501 cases)", 100, many_steps),
        ("Robots (2 million exits)", 10, crowd),
        ("Corners (20 cases)", 100, corners),
        ("Robots, first arrival", 10, first),
        ("Robots, weighted", 10, weighted),
        ("Robots, meetings", 10, meetings),
        ("Exits, 3 crashes among 12", 2000, crashes),
    ]
    table("Growing", "From", "Time", "× 10", "× 100", "Memory at × 100")
    for name, least, arguments in families:
        costs = [best(evac, arguments(least * factor), 3) for factor in (1, 10, 100)]
        times = (f"{cost.seconds:.3f} s" for cost in costs)
        row(name, f"{least:,}", *times, f"{costs[-1].megabytes:.0f} MB")


def commands(evac: str) -> None:
    table("Command", "Time", "Memory")
    crowd(5000)
    for arguments, repeats in [
        ("check crowd.toml --baseline crowd.csv --update", 3),
        ("report crowd.toml", 3),
        ("bounds --set s=1:7.2:0.1", 3),
        ("reproduce", 3),
        ("run detour", 3),
        ("search --speeds 1.8,1 --out found.toml", 3),
        ("search --speeds 1,1,1 --out found.toml", 1),
        ("search --speeds 2,1,1 --out found.toml", 1),
        ("search --speeds 1,1,1 --domain square --out found.toml", 1),
        ("search --speeds 1,1 --domain 10000 --effort 100 --out found.toml", 1),
        ("prove --speeds 1.7,1", 3),
        ("prove --speeds 1,1 --must-exit 1 --method questions", 1),
        ("solve --speeds 2,1,1", 1),
        ("solve --speeds 1,1,1 --communication face-to-face", 1),
    ]:
        cost = best(evac, arguments, repeats)
        row(f"`{arguments}`", f"{cost.seconds:.2f} s", f"{cost.megabytes:.0f} MB")


if __name__ == "__main__":
    binary = str(Path(sys.argv[1]).resolve())
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        shutil.copytree(SCENARIOS, "scenarios")
        for section in (against_baselines, scaling, commands):
            section(binary)
