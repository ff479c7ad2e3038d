"""Adds trees to results/trees until the ratio of bounds is below a target at every speed.

usage: tighten.py EVAC TARGET [FIRST LAST]

It walks up from the first speed, and puts each new proof as far ahead as still covers the first
speed that misses the target. Run scripts/regenerate.sh afterwards.
"""

import csv
import subprocess
import sys
from pathlib import Path

TREES = Path(__file__).parent.parent / "results/trees"
# The ratio is looked at on this grid, and may be higher by the margin in between.
GRID = 0.0005
MARGIN = 1.5e-4
# A new proof aims at this part of the target's gap, and the rest is left for its neighbourhood.
AIM = 0.5
EFFORTS = ["6e7", "2.5e8"]


def known(evac: str, first: str, last: str) -> list[tuple[float, float, float]]:
    """Each speed of the grid, with the lower and the upper bound that the program has stored."""
    command = [evac, "bounds", "--best", "--set", f"s={first}:{last}:{GRID}"]
    table = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    rows = csv.DictReader(table.splitlines())
    return [(float(row["s"]), float(row["proved_lower"]), float(row["best_upper"])) for row in rows]


def read(tree: Path) -> tuple[float, float]:
    """The speed and the bound of a tree for two wireless robots."""
    words = tree.read_text(encoding="utf-8").split()
    return float(words[words.index("speed") + 1]), float(words[words.index("bound") + 1])


def prove(evac: str, s: float, bound: float) -> tuple[float, float]:
    """As `read`, for a new tree. It may fall short of the bound."""
    tree = TREES / f"wireless-{s:.4f}.tree"
    flags = ["--speeds", f"{s:.4f},1", "--bound", f"{bound:.6f}", "--out", str(tree)]
    for effort in EFFORTS:
        command = [evac, "prove", *flags, "--effort", effort]
        if subprocess.run(command, check=False, capture_output=True).returncode == 0:
            break
    return read(tree)


def main(evac: str, ratio: str, first: str = "1", last: str = "5") -> None:
    target = float(ratio) - MARGIN
    aim = 1 + AIM * (float(ratio) - 1)
    grid = known(evac, first, last)
    proved = [read(tree) for tree in TREES.glob("wireless-?.????.tree")]
    for index, (s, stored, upper) in enumerate(grid):
        ahead = [row for row in grid[index : index + 200] if upper * aim / row[2] <= target]
        while upper > target * max([stored, *(time * min(1, at / s) for at, time in proved)]):
            if not ahead:
                print(f"s = {s} misses the target", flush=True)
                break
            proved.append(prove(evac, ahead[-1][0], ahead[-1][2] / aim))
            print(*proved[-1], f"{ahead[-1][2] / proved[-1][1]:.5f}", flush=True)
            ahead = ahead[: len(ahead) // 2]


if __name__ == "__main__":
    main(*sys.argv[1:])
