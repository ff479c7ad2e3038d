"""Adds proofs to results/proofs.csv until the ratio of bounds is below a target at every speed.

usage: tighten.py EVAC TARGET

It walks up from s = 1, and puts each new proof as far ahead as still covers the first speed that
misses the target. It keeps to one polygon while that serves, since choosing one costs many proofs.
"""

import csv
import subprocess
import sys
from pathlib import Path

PROOFS = Path(__file__).parent.parent / "results/proofs.csv"
# A proof that is closer to the target than this covers too few speeds.
MARGIN = 4e-4
# Speeds are whole thousandths.
LAST = 5000

Polygon = tuple[str, str]


def run(evac: str, *arguments: str) -> str:
    return subprocess.run([evac, *arguments], check=True, capture_output=True, text=True).stdout


def stored() -> dict[int, tuple[float, Polygon]]:
    """Each bound for two wireless robots, and its polygon, by speed."""
    proofs = {}
    with PROOFS.open() as file:
        for row in csv.DictReader(file):
            fast, *others = row["speeds"].split()
            team = (others, row["must_exit"], row["communication"])
            if team == (["1"], "1 2", "wireless") and not (row["domain"] or row["crashes"]):
                polygon = (row["vertices"], row["unvisited"])
                proofs[round(1000 * float(fast))] = (float(row["bound"]), polygon)
    return proofs


def prove(evac: str, s: int, *flags: str) -> float:
    """Returns the best bound that is now stored for this speed."""
    run(evac, "prove", f"--speeds={s / 1000},1", "--out", str(PROOFS), *flags)
    return stored()[s][0]


def prove_enough(evac: str, s: int, wanted: float) -> None:
    """Tries the polygons of the nearest proofs, and then ever more effort."""
    nearest = sorted(stored().items(), key=lambda proof: abs(proof[0] - s))
    polygons = list(dict.fromkeys(polygon for _, (_, polygon) in nearest))[:3]
    attempts = [("--vertices", n, "--unvisited", k) for n, k in polygons]
    for flags in [*attempts, ("--effort", "3e6")]:
        if prove(evac, s, *flags) >= wanted:
            return


def main(evac: str, target: float) -> None:
    table = run(evac, "bounds", "--best", f"--set=s=1:{LAST / 1000}:0.001").splitlines()
    rows = {round(1000 * float(row["s"])): row for row in csv.DictReader(table)}
    upper = {s: float(row["best_upper"]) for s, row in rows.items()}
    tried: set[int] = set()
    for s in range(1000, LAST):
        while True:
            proofs = stored()
            carried = (bound * min(1, at / s) for at, (bound, _) in proofs.items())
            if upper[s] <= target * max(carried):
                break
            before = max(at for at in proofs if at <= s)
            expected = max(upper[before] / proofs[before][0] + 1e-4, 1.002)
            covers = (at for at in range(s, LAST) if upper[s] * expected <= target * upper[at])
            ahead = max(covers, default=s)
            ahead = s if ahead in tried else ahead
            if ahead in tried:
                print(f"s = {s / 1000} misses the target", flush=True)
                break
            tried.add(ahead)
            prove_enough(evac, ahead, upper[ahead] / (target - MARGIN))


if __name__ == "__main__":
    main(sys.argv[1], float(sys.argv[2]))
