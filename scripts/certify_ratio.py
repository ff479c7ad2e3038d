#!/usr/bin/env python3
"""Certifies each strategy behind the ratio for all speeds, and works that ratio out exactly.

    EVAC=target/release/evac scripts/certify_ratio.py

It takes about ten minutes of processor time. The lower bounds are read from `results`,
and `evac verify results` checks those. Speeds above 5 are left to the lemma in the manual.
"""

import csv
import json
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from itertools import pairwise
from math import ceil
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
EVAC = os.environ.get("EVAC", "evac")
FASTEST = 5
PLAIN_ROBOT = {"range": 0, "weight": 1, "start": [0, 0], "must exit": "yes"}
PLAIN_MODEL = {
    "domain": "disk",
    "exit": "anywhere",
    "communication": "wireless",
    "objective": "last",
    "crashes": 0,
}

# The faster robot's speed, and a bound for it and a robot of speed 1.
Anchor = tuple[Fraction, Fraction]


def scaled(speeds: list[Fraction], bound: Fraction) -> Anchor:
    slow, fast = sorted(speeds)
    return fast / slow, bound * slow


def certified(arguments: list[str]) -> Anchor:
    with tempfile.TemporaryDirectory() as folder:
        for command in (
            [EVAC, "certify", *arguments, "--quiet", "--upper-only", "--out", folder],
            [sys.executable, f"{folder}/check.py"],
        ):
            subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        claim = json.loads(Path(folder, "claim.json").read_text(), parse_float=Fraction)
    robots = claim["robots"]
    is_plain = all(claim[key] == value for key, value in PLAIN_MODEL.items())
    if not is_plain or any(robot | PLAIN_ROBOT != robot for robot in robots):
        sys.exit(f"{arguments} is for another problem")
    return scaled([Fraction(robot["speed"]) for robot in robots], claim["upper"])


def upper_bounds() -> list[Anchor]:
    with tempfile.TemporaryDirectory() as folder:
        write = ["cargo", "run", "--quiet", "-p", "evac-records", "--example", "blends", folder]
        subprocess.run(write, check=True, cwd=ROOT)
        jobs = [[str(path)] for path in Path(folder).iterdir()]
        # The paper's strategies serve at the two ends.
        jobs += [["bsp", "--set", f"s={s}/10000"] for s in range(10000, 12501, 2)]
        jobs += [["half-chord", "--set", f"s={s}/1000"] for s in range(2450, 1000 * FASTEST + 1, 2)]
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            return list(pool.map(certified, jobs))


def lower_bounds() -> list[Anchor]:
    anchors = []
    with (ROOT / "results/proofs.csv").open(encoding="utf-8") as table:
        for row in csv.DictReader(table):
            speeds = [Fraction(speed) for speed in row.pop("speeds").split()]
            bound = Fraction(row.pop("bound"))
            setting = [cell for key, cell in row.items() if key not in ("vertices", "unvisited")]
            if len(speeds) == 2 and list(filter(None, setting)) == ["1 2", "wireless"]:
                anchors.append(scaled(speeds, bound))
    model = [f"{key} {value}" for key, value in PLAIN_MODEL.items()]
    for path in (ROOT / "results/trees").glob("*.tree"):
        lines = path.read_text(encoding="utf-8").split("\nturn ")[0].splitlines()
        robots = [line.split(maxsplit=3) for line in lines[7:]]
        rest = [robot[3] for robot in robots]
        if lines[2:7] == model and rest == ["range 0 weight 1 start centre must-exit yes"] * 2:
            speeds = [Fraction(robot[2]) for robot in robots]
            anchors.append(scaled(speeds, Fraction(lines[1].split()[1])))
    return anchors


def largest_ratio(lower: list[Anchor], upper: list[Anchor]) -> tuple[Fraction, Fraction]:
    """The optimum never rises with the speed, and never falls if it is multiplied by the speed."""
    knots = sorted({s for s, _ in lower + upper if s < FASTEST} | {Fraction(1), Fraction(FASTEST)})
    worst = Fraction(1), Fraction(1)
    for low, high in pairwise(knots):
        # Between two knots each bound is the better of a level one, and one that goes as 1/s.
        level_upper = min(time for s, time in upper if s <= low)
        sloped_upper = min(s * time for s, time in upper if s >= high)
        level_lower = max((time for s, time in lower if s >= high), default=Fraction(1))
        sloped_lower = max(s * time for s, time in lower if s <= low)
        for s in (low, high, sloped_upper / level_upper, sloped_lower / level_lower):
            ratio = min(level_upper, sloped_upper / s) / max(level_lower, sloped_lower / s)
            worst = max(worst, (ratio, s)) if low <= s <= high else worst
    return worst


def main() -> None:
    upper = upper_bounds()
    ratio, speed = largest_ratio(lower_bounds(), upper)
    print(f"{len(upper)} strategies are certified")
    print(f"for speeds from 1 to {FASTEST}, the ratio is at most {ceil(ratio * 10**6) / 10**6}")
    print(f"it is largest at the speed {float(speed):.4f}")


if __name__ == "__main__":
    main()
