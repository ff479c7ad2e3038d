"""The stored strategies, by an evaluator that shares nothing with evac and forgives nothing."""

import csv
import math
import runpy
import tomllib
from pathlib import Path

import pytest
from evaluator import Strategy

ROOT = Path(__file__).parents[2]
BEST = list(csv.DictReader((ROOT / "results/paper/best-known.csv").open(encoding="utf-8")))
UNEQUAL = list(csv.DictReader((ROOT / "results/paper/unequal-face-to-face.csv").open()))
STORED = [(row["check_upper"].split()[-1], row["our_upper"]) for row in BEST] + [
    (f"scenarios/face-to-face/speed-{row['s']}.toml", row["worst_upper"]) for row in UNEQUAL[1:]
]


@pytest.mark.parametrize(("path", "claimed"), STORED, ids=[Path(path).stem for path, _ in STORED])
def test_a_stored_strategy_leaves_no_gap_and_takes_the_time_that_is_claimed(path, claimed):
    strategy = Strategy(tomllib.loads((ROOT / path).read_text(encoding="utf-8")))
    assert strategy.leaves_no_gap()
    assert float(claimed) - 1e-5 < strategy.worst_sampled() <= float(claimed) + 1e-9


def test_the_evaluator_gives_closed_forms_and_sees_a_gap():
    def apart(arc, **keys):
        robot = {"mirror": True, "path": [{"to": {"angle": 0}}, {"arc": arc}]}
        return Strategy({"robots": [robot], **keys})

    assert apart(3.1415927).worst_sampled() == pytest.approx(1 + math.tau / 3 + 3**0.5, abs=1e-9)
    assert apart(3.1415927, communication="").worst_sampled() == pytest.approx(5.739, abs=1e-3)
    assert apart(3.1415927).leaves_no_gap()
    assert not apart(3.1415926535).leaves_no_gap()
    assert not apart(3.1415927, crashes=1).leaves_no_gap()


def test_no_stored_strategy_lies_below_a_proved_bound():
    proved = [row for row in BEST if row["our_lower"]]
    assert len(proved) >= 15
    assert all(float(row["our_lower"]) < float(row["our_upper"]) for row in proved)


def test_the_pages_have_the_generated_tables():
    script = runpy.run_path(str(ROOT / "scripts/best_table.py"))
    for page, fresh in script["pages"]().items():
        assert page.read_text(encoding="utf-8") == fresh
