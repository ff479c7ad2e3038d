#!/usr/bin/env python3
"""The time that Polars takes to write a table, already in memory, as CSV.

usage: polars_baseline.py TABLE.csv OUT.csv
Prints the seconds of the fastest of three writes.
"""

import sys
import time
from pathlib import Path

import polars as pl


def seconds_to_write(table: pl.DataFrame, path: Path) -> float:
    path.unlink(missing_ok=True)
    start = time.perf_counter()
    table.write_csv(path)
    return time.perf_counter() - start


if __name__ == "__main__":
    loaded = pl.read_csv(sys.argv[1]).rechunk()
    print(min(seconds_to_write(loaded, Path(sys.argv[2])) for _ in range(3)))
