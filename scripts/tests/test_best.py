"""The table of the best known bounds."""

import csv
import runpy
from pathlib import Path

ROOT = Path(__file__).parents[2]
BEST = list(csv.DictReader((ROOT / "results/paper/best-known.csv").open(encoding="utf-8")))


def test_no_stored_strategy_lies_below_a_proved_bound():
    proved = [row for row in BEST if row["our_lower"]]
    assert len(proved) >= 15
    assert all(float(row["our_lower"]) < float(row["our_upper"]) for row in proved)


def test_the_pages_have_the_generated_tables():
    script = runpy.run_path(str(ROOT / "scripts/best_table.py"))
    for page, fresh in script["pages"]().items():
        assert page.read_text(encoding="utf-8") == fresh
