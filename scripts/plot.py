#!/usr/bin/env python3
"""Plots the CSV files of a run with matplotlib. Copy it, and make it your own.

usage: plot.py RUN_FOLDER PICTURE
example: plot.py results/runs/half-chord half-chord.pdf
"""

import csv
import sys
from itertools import groupby
from pathlib import Path

from matplotlib.figure import Figure

Row = dict[str, str]


def read(path: Path) -> list[Row]:
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def column(rows: list[Row], name: str) -> list[float]:
    # A failed case has empty cells.
    return [float(row[name] or "nan") for row in rows]


def plot(folder: Path) -> Figure:
    summary, exits = read(folder / "summary.csv"), read(folder / "exits.csv")
    header = list(exits[0])
    axes = header[1 : header.index("exit_angle")]
    figure = Figure(figsize=(10, 4), layout="constrained")
    times, worst = figure.add_subplot(1, 2, 1), figure.add_subplot(1, 2, 2)

    for case, group in groupby(exits, key=lambda row: row["case"]):
        rows = list(group)
        label = ", ".join(f"{axis} = {rows[0][axis]}" for axis in axes) or f"case {case}"
        # Points, not a line: the time jumps.
        times.plot(column(rows, "exit_angle"), column(rows, "exact_time"), ".", ms=1, label=label)
    times.set(xlabel="exit angle (radians)", ylabel="evacuation time")
    figure.legend(loc="outside right upper", markerscale=10, fontsize="small")

    swept = axes[-1] if axes else "case"
    worst.plot(column(summary, swept), column(summary, "worst_upper"), "ko")
    worst.set(xlabel=swept, ylabel="worst case")
    return figure


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    plot(Path(sys.argv[1])).savefig(sys.argv[2])
