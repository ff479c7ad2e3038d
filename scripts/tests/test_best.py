"""The stored strategies, by an evaluator that shares nothing with evac and forgives nothing."""

import csv
import math
import runpy
import tomllib
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).parents[2]
BEST = list(csv.DictReader((ROOT / "results/paper/best-known.csv").open(encoding="utf-8")))
UNEQUAL = list(csv.DictReader((ROOT / "results/paper/unequal-face-to-face.csv").open()))
WITH_STRATEGY = [row for row in BEST if row["check_upper"]]
STORED = [(row["check_upper"].split()[-1], row["our_upper"]) for row in WITH_STRATEGY] + [
    (f"scenarios/face-to-face/speed-{row['s']}.toml", row["worst_upper"]) for row in UNEQUAL[1:]
]


def legs(robot):
    """Each step's start, duration and position as a function of the fraction done; and its arc."""
    now, here, angle = 0.0, 0j, None
    for step in robot["path"]:
        if "to" in step:
            to = step["to"]
            angle = to["angle"] if isinstance(to, dict) else None
            end = complex(*to) if angle is None else np.exp(1j * angle)
            length, arc = abs(end - here), None
            place = lambda part, a=here, b=end: a + part * (b - a)  # noqa: E731
        else:
            length, arc = abs(step["arc"]), (angle, step["arc"])
            place = lambda part, a=angle, b=step["arc"]: np.exp(1j * (a + part * b))  # noqa: E731
            angle += step["arc"]
        if length > 0:
            yield now, length / robot["speed"], place, arc
        now, here = now + length / robot["speed"], place(1.0)


def position(robot, times):
    places = np.zeros(np.shape(times), complex)
    for start, duration, place, _ in legs(robot):
        places = np.where(times >= start, place(np.clip((times - start) / duration, 0, 1)), places)
    return places


def first_visit(robot, exits):
    first = np.full(exits.shape, np.inf)
    for start, duration, _, arc in legs(robot):
        if arc:
            part = (exits - arc[0]) * np.sign(arc[1]) % math.tau / abs(arc[1])
            first = np.where(part <= 1, np.minimum(first, start + part * duration), first)
    return first


def met(finder, partner, exits, found):
    """An upper bound: the best of the first possible meeting, and the later ones on a grid."""
    speed, slower = finder["speed"], min(finder["speed"], partner["speed"])

    def far(times):
        return abs(position(partner, times) - np.exp(1j * exits))

    corners = [start + duration for start, duration, _, _ in legs(partner)]
    grid = [found + wait for wait in np.linspace(0, 4.01 / slower, 300)]
    meetings = np.sort([*grid, *(np.maximum(found, corner) for corner in corners)], axis=0)
    possible = far(meetings) <= speed * (meetings - found)

    def cost(times):
        return np.where(far(times) <= speed * (times - found), times + far(times) / slower, np.inf)

    near = meetings[cost(meetings).argmin(axis=0), np.arange(len(exits))]
    best = cost(near + np.linspace(-0.014, 0.014, 281)[:, None]).min(axis=0)
    first = possible.argmax(axis=0)
    early, late = (meetings[np.maximum(first - i, 0), np.arange(len(exits))] for i in (1, 0))
    for _ in range(45):
        middle = (early + late) / 2
        reached = far(middle) <= speed * (middle - found)
        early, late = np.where(reached, early, middle), np.where(reached, middle, late)
    return np.minimum(best, late + far(late) / slower)


@pytest.mark.parametrize(("path", "claimed"), STORED, ids=[Path(path).stem for path, _ in STORED])
def test_a_stored_strategy_leaves_no_gap_and_takes_the_time_that_is_claimed(path, claimed):
    scenario = tomllib.loads((ROOT / path).read_text(encoding="utf-8"))
    robots = scenario["robots"]
    arcs = [arc for robot in robots for *_, arc in legs(robot) if arc]

    # In exact decimals, as they are written; a turn is within 1e-15 of this.
    def exact(number):
        return Fraction(f"{number:.11f}")

    turn = Fraction(math.tau)
    spans = [sorted((exact(start), exact(start) + exact(sweep))) for start, sweep in arcs]
    spans = [(low + laps * turn, high + laps * turn) for low, high in spans for laps in (-1, 0, 1)]
    assert all(any(low <= end < high for low, high in spans) for _, end in spans if 0 <= end < turn)

    ends = np.array([start + part * sweep for start, sweep in arcs for part in (0, 1)])
    exits = np.concatenate([np.linspace(1e-9, math.tau, 2003), ends - 1e-10, ends + 1e-10])
    visits = np.array([first_visit(robot, exits) for robot in robots])
    found = visits.min(axis=0)
    if "communication" in scenario:
        either = [met(robots[i], robots[1 - i], exits, found) for i in (0, 1)]
        times = np.minimum(np.where(visits.argmin(axis=0) == 0, *either), visits.max(axis=0))
    else:
        awaited = [robot for robot in robots if robot.get("must_exit", True)]
        walks = [abs(position(r, found) - np.exp(1j * exits)) / r["speed"] for r in awaited]
        times = found + np.max(walks, axis=0)
    assert float(claimed) - 2e-3 < times.max() <= float(claimed) + 1e-9


def test_no_stored_strategy_lies_below_a_proved_bound():
    proved = [row for row in WITH_STRATEGY if row["our_lower"]]
    assert len(proved) >= 6
    assert all(float(row["our_lower"]) < float(row["our_upper"]) for row in proved)


def test_the_page_has_the_generated_tables():
    script = runpy.run_path(str(ROOT / "scripts/best_table.py"))
    page = script["PAGE"].read_text(encoding="utf-8")
    assert script["rewritten"](page) == page
