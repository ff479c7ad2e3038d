#!/usr/bin/env python3
"""Stores the members of one of the manual's families, and its table and its plot.

    evac solve --speeds 1,1 --ranges r,r --set r=0:2:0.1 --out family
    scripts/store_family.py range family
    scripts/regenerate.sh

A solve is never worse than what is stored, so nothing is lost by that.
"""

import csv
import shutil
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
# For each family: its strategies' folder and stem, and the member that is stored as a best one.
FAMILIES = {"range": ("ranges/range", 0), "face-to-face": ("face-to-face/speed", 1)}


def main() -> None:
    name, folder = sys.argv[1], Path(sys.argv[2])
    stem, stored_elsewhere = FAMILIES[name]
    with (folder / "bounds.csv").open(encoding="utf-8") as table:
        (axis, *_), *rows = csv.reader(table)
    for value in (float(row[0]) for row in rows if float(row[0]) != stored_elsewhere):
        member = folder / f"{axis}={value:g}"
        strategy = ROOT / f"scenarios/{stem}-{value}.toml"
        strategy.parent.mkdir(exist_ok=True)
        shutil.copyfile(member / "strategy.toml", strategy)
        if (member / "proof.tree").exists():
            shutil.copyfile(member / "proof.tree", ROOT / f"results/trees/{name}-{value}.tree")
    results = ROOT / "results/families" / name
    results.mkdir(parents=True, exist_ok=True)
    for file in ("bounds.csv", "bounds.svg"):
        shutil.copyfile(folder / file, results / file)


if __name__ == "__main__":
    main()
