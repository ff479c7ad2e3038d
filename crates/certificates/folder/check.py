#!/usr/bin/env python3
"""Checks both bounds of an evacuation problem. README.md has the argument and the formats.

It needs Python 3.9 or later, and computes with whole numbers and fractions alone.
"""

from __future__ import annotations

import json
import sys
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import accumulate, combinations
from math import ceil, floor, isqrt
from operator import add, sub
from pathlib import Path
from typing import Any, NamedTuple

ONE = 10**30  # A length or a time of 1 has so many units.
BLUR = 10**13  # Each computed place is within a tenth of this many units of the true one.
LARGEST = 10**6  # No radius or coordinate is larger, which keeps the errors that small.
Place = tuple[int, int]  # In units.


class Refusal(Exception):
    """Something does not hold."""


def require(holds: bool, fault: str) -> None:
    if not holds:
        raise Refusal(fault)


def number(written: Any) -> Fraction:
    require(type(written) in (int, Fraction), "a number is missing")
    return Fraction(written)


def index_below(index: Any, count: int) -> int:
    require(type(index) is int and 0 <= index < count, "an index is out of range")
    return int(index)


def show_progress(what: str, done: int, total: int) -> None:
    if total >= 1000 and 10 * done // total > 10 * (done - 1) // total:
        print(f"  {done} of {total} {what}", file=sys.stderr, flush=True)


def arccot(x: int) -> int:
    return sum((-ONE if k % 2 else ONE) // ((2 * k + 1) * x ** (2 * k + 1)) for k in range(25))


PI = 16 * arccot(5) - 4 * arccot(239)  # Machin's formula, within 600 units.


@cache
def direction(laps: Fraction) -> Place:
    """The unit vector after so many laps, by the series of exp(i·angle), within 10^5 units."""
    angle, x, y, real, imaginary = floor(2 * PI * (laps % 1)), 0, 0, ONE, 0
    for k in range(1, 61):
        x, y = x + real, y + imaginary
        real, imaginary = -imaginary * angle // (k * ONE), real * angle // (k * ONE)
    return x, y


def distance(a: Place, b: Place) -> int:
    return isqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2)


def between(a: Place, b: Place, part: Fraction) -> Place:
    top, bottom = part.as_integer_ratio()
    return a[0] + (b[0] - a[0]) * top // bottom, a[1] + (b[1] - a[1]) * top // bottom


def left_turn(a: Place, b: Place, c: Place) -> int:
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def read_place(pair: Any) -> Place:
    x, y = map(number, pair)
    require(max(abs(x), abs(y)) <= LARGEST, "a coordinate is too large")
    return floor(x * ONE), floor(y * ONE)


# ---- The problem ----


class Domain:
    """Corner k is at position k of the boundary. The disk has four corners, as its quarters."""

    def __init__(self, data: Any) -> None:
        self.is_disk, self.is_regular = data == "disk", "corners" not in data
        forms = [{"sides", "side length"}, {"sides", "radius"}, {"corners"}]
        require(self.is_disk or set(data) in forms, "the domain has no known form")
        if self.is_regular:
            sides = 4 if self.is_disk else index_below(data["sides"], 10_001)
            if data == {"sides": sides, "side length": 1}:
                radius = Fraction(ONE, 2 * direction(Fraction(1, 2 * sides))[1])
            else:
                radius = number(1 if self.is_disk else data["radius"])
            require(0 < radius <= LARGEST, "the radius is out of range")
            laps = (Fraction(4 * k + 2 - sides, 4 * sides) for k in range(sides))
            corners = [between((0, 0), direction(lap), radius) for lap in laps]
        else:
            corners = [read_place(corner) for corner in data["corners"]]
        self.corners, self.sides = corners, len(corners)
        self.edges = [(corners[k - 1], corners[k]) for k in range(self.sides)]
        turns = [(corners[k - 2], corners[k - 1], corners[k]) for k in range(self.sides)]
        is_convex = all(left_turn(a, b, c) > BLUR * distance(a, c) for a, b, c in turns)
        bottoms = sum(a[1] > b[1] <= c[1] for a, b, c in turns)
        require(is_convex and bottoms == 1, "the domain is not convex and counter-clockwise")
        x, y = (sum(axis) // self.sides for axis in zip(*corners))
        self.middle = x, y

    def place(self, position: Fraction, radius: Fraction = Fraction(1)) -> Place:
        """The point that lies `radius` of the way from the middle to that `position`."""
        if self.is_disk:
            return between((0, 0), direction(Fraction(position, 4)), radius)
        edge = self.edges[(floor(position) + 1) % self.sides]
        return between(self.middle, between(*edge, position % 1), radius)

    def stray(self, sweep: Fraction, radius: Fraction) -> int:
        """An arc is within r·φ²/8 of its chord, at each moment. Here φ = sweep·π/2."""
        return ceil(radius * sweep**2 * Fraction(31 * ONE, 100)) if self.is_disk else 0


class Robot:
    def __init__(self, data: Any) -> None:
        self.data, self.start = data, read_place(data["start"])
        self.speed, self.weight = number(data["speed"]), number(data["weight"])
        self.range = number(ONE if data["range"] == "inf" else data["range"])
        self.counts = {"yes": True, "no": False}[data["must exit"]] and self.weight > 0
        require(self.speed > 0 and min(self.weight, self.range) >= 0, "a robot is invalid")


class Problem:
    def __init__(self, data: Any) -> None:
        self.domain, self.team = Domain(data["domain"]), [Robot(robot) for robot in data["robots"]]
        self.at_corners = {"anywhere": False, "corners": True}[data["exit"]]
        self.communication, self.objective = data["communication"], data["objective"]
        self.crashes = index_below(data["crashes"], len(self.team))
        models = [("wireless", "last"), ("wireless", "first")]
        if self.crashes == 0:
            models += [("wireless", "weighted"), ("face-to-face", "last"), ("meetings", "last")]
        require((self.communication, self.objective) in models, "the model is not covered")
        require(not (self.at_corners and self.domain.is_disk), "a disk has no corners")
        require(any(robot.counts for robot in self.team), "nobody must exit")
        is_pair = len(self.team) == 2 and self.communication == "face-to-face"
        for robot in self.team:
            require(is_pair or robot.range == 0, "a range needs two face-to-face robots")
            require(self.objective == "weighted" or robot.weight == 1, "a weight has no effect")


# ---- The upper bound ----


class Stop(NamedTuple):
    time: Fraction
    position: Fraction
    radius: Fraction
    way: int  # How the robot comes here: 0 is straight, 1 counter-clockwise, and -1 clockwise.


class Track(NamedTuple):
    """A point, at the two ends of a row. In between, it is within `stray` of moving evenly."""

    times: Sequence[Fraction]
    places: Sequence[Place]
    stray: int

    def gaps(self, other: Track, less: Fraction) -> list[Fraction]:
        """At each end, no less than the distance to `other`, with the length `less` taken off."""
        spare = self.stray + other.stray + BLUR
        apart = (distance(a, b) + spare for a, b in zip(self.places, other.places))
        return [max(Fraction(units, ONE) - less, Fraction(0)) for units in apart]


class Timetable:
    def __init__(self, domain: Domain, robot: Robot, data: Any) -> None:
        self.domain = domain
        self.stops = [Stop(number(t), number(p), number(r), way) for t, p, r, way in data]
        self.times = [stop.time for stop in self.stops]
        here, before = robot.start, Stop(Fraction(0), Fraction(0), Fraction(-1), 0)
        for stop in self.stops:
            require(0 <= stop.radius <= 1, "a robot leaves the domain")
            there = domain.place(stop.position, stop.radius)
            length = distance(here, there)
            if stop.way != 0:
                require(stop.way in (1, -1) and stop.radius == before.radius, "an arc is broken")
                low, high = sorted([before.position, before.position + self.sweep(before, stop)])
                require(low < high <= floor(low) + 1, "an arc is empty, or passes a corner")
                if domain.is_disk:
                    length = ceil(stop.radius * (high - low) * Fraction(PI, 2))
            reach = robot.speed * (stop.time - before.time) * ONE
            require(length + BLUR <= reach, "a robot is too fast for its timetable")
            here, before = there, stop

    def sweep(self, start: Stop, end: Stop) -> Fraction:
        return end.way * (end.way * (end.position - start.position) % self.domain.sides)

    def during(self, times: Sequence[Fraction]) -> list[Stop]:
        """The stops from the last before these times to the first after them."""
        first, last = bisect_right(self.times, min(times)) - 1, bisect_left(self.times, max(times))
        require(first >= 0 and last < len(self.stops), "a time is outside a timetable")
        return [self.stops[first]._replace(way=0), *self.stops[first + 1 : last + 1]]

    def place(self, time: Fraction) -> Place:
        stops = self.during([time])
        start, end = stops[0], stops[-1]
        part = Fraction(time - start.time, end.time - start.time or 1)
        if end.way != 0:
            return self.domain.place(start.position + part * self.sweep(start, end), end.radius)
        a, b = (self.domain.place(stop.position, stop.radius) for stop in (start, end))
        return between(a, b, part)

    def track(self, times: Sequence[Fraction]) -> Track:
        stops, span, places = self.during(times), times[1] - times[0], [*map(self.place, times)]
        by_corners = by_arcs = 0
        for stop in stops[1:-1]:
            even = between(places[0], places[1], Fraction(stop.time - times[0], span))
            by_corners = max(by_corners, distance(self.place(stop.time), even))
        for start, end in zip(stops, stops[1:]):
            part = min(Fraction(abs(span), end.time - start.time), Fraction(1))
            by_arcs = max(by_arcs, self.domain.stray(part * self.sweep(start, end), end.radius))
        return Track(times, places, by_corners + by_arcs)

    def finds(self, stop: int, first: Fraction, last: Fraction) -> list[Fraction]:
        """When the leg that ends at `stop` passes the two ends of a row, and all between."""
        end = self.stops[index_below(stop, len(self.stops))]
        if first == last == end.position and end.radius == 1:
            return [end.time, end.time]
        require(end.way != 0 and end.radius == 1, "a finder is not searching")
        start = self.stops[stop - 1]
        ahead = end.way * (first - start.position) % self.domain.sides
        length = abs(self.sweep(start, end))
        parts = [Fraction(way, length) for way in (ahead, ahead + end.way * (last - first))]
        require(min(parts) >= 0 and max(parts) <= 1, "a finder does not pass these exits")
        return [start.time + part * (end.time - start.time) for part in parts]


class Evacuation:
    """What happens if the exit lies between the positions `first` and `last`."""

    def __init__(self, problem: Problem, plans: list[Timetable], first: Fraction, last: Fraction):
        self.problem, self.plans, self.ends = problem, plans, (first, last)
        places = [problem.domain.place(end) for end in self.ends]
        self.exit = Track([], places, problem.domain.stray(last - first, Fraction(1)))
        self.knows: dict[int, Track] = {}  # For each robot that knows, its latest event.
        self.chasing: set[int] = set()  # The robots that have left their timetables.

    def find(self, robot: int, stop: int) -> None:
        self.knows[robot] = self.exit._replace(times=self.plans[robot].finds(stop, *self.ends))

    def tell(self, listener: int, messenger: int, at_first: Any, at_last: Any) -> None:
        require(type(messenger) is int and messenger in self.knows, "a robot acts before it knows")
        robot, start = self.problem.team[messenger], self.knows[messenger]
        times = [number(at_first), number(at_last)]
        spans = [time - since for time, since in zip(times, start.times)]
        require(min(spans) >= 0, "a robot acts before it knows")
        there = self.plans[listener].track(times)
        are_together = self.plans[listener].during(times) == self.plans[messenger].during(times)
        if not are_together or messenger in self.chasing or robot.range > 0:
            require(self.problem.communication == "face-to-face", "a meeting is not planned")
            for gap, span in zip(start.gaps(there, robot.range), spans):
                require(gap <= robot.speed * span, "a robot is too fast in a chase")
            self.chasing.add(messenger)
        self.knows[listener] = self.knows[messenger] = there

    def time(self, crashed: Sequence[int]) -> Fraction:
        """No exit of the row takes longer."""
        team, communication = self.problem.team, self.problem.communication
        alarm = [max(track.times[end] for track in self.knows.values()) for end in (0, 1)]
        arrivals = {}
        for index, robot in enumerate(team):
            if robot.counts and index not in crashed:
                require(communication == "wireless" or index in self.knows, "a robot never knows")
                is_chased = communication == "face-to-face"
                start = self.knows[index] if is_chased else self.plans[index].track(alarm)
                # A messenger has stopped short of its listener by its range.
                gaps = start.gaps(self.exit, robot.range * (index in self.chasing))
                arrivals[robot] = [t + Fraction(g, robot.speed) for t, g in zip(start.times, gaps)]
        if self.problem.objective == "weighted":
            weighted = [[robot.weight * time for time in arrivals[robot]] for robot in arrivals]
            sums = [sum(at_one_end) for at_one_end in zip(*weighted)]
            return Fraction(max(sums), sum(robot.weight for robot in arrivals))
        choose = min if self.problem.objective == "first" else max
        return choose([max(times) for times in arrivals.values()] or [max(alarm)])


def check_upper(problem: Problem, bound: Fraction, data: Any) -> None:
    team, timetables = problem.team, data["timetables"]
    require(len(timetables) == len(team), "each robot needs one timetable")
    plans = [Timetable(problem.domain, robot, stops) for robot, stops in zip(team, timetables)]
    tables = {tuple(table["crashed"]): table["rows"] for table in data["tables"]}
    done, total = 0, sum(map(len, tables.values()))
    for crashed in combinations(range(len(team)), problem.crashes):
        reached = Fraction(0)
        for first, last, *events in tables.get(crashed, []):
            done += 1
            try:
                has_width = first == last if problem.at_corners else first < last
                require(first == reached and has_width, "the row before it leaves exits out")
                evacuation = Evacuation(problem, plans, number(first), number(last))
                for robot, *event in events:
                    require(index_below(robot, len(team)) not in crashed, "a finder has crashed")
                    require(robot not in evacuation.knows, "a robot learns twice")
                    (evacuation.find if len(event) == 1 else evacuation.tell)(robot, *event)
                require(evacuation.time(crashed) <= bound, "it takes longer than the upper bound")
            except Refusal as refusal:
                raise Refusal(f"in row {done}, {refusal}") from None
            reached = Fraction(last) + problem.at_corners
            show_progress("rows", done, total)
        require(reached == problem.domain.sides, "the rows leave exits out")


# ---- The lower bound. Times are whole units, and a length is the time that a robot takes for it.

PER_SIDE = 4096  # Point p of a question is at the position p / PER_SIDE.
Disk = tuple[int, int]  # With this time left, a robot must be near this point.
START = -1  # In place of a point, a robot's start.
LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+-"
# A region is given by its extent along each of these vectors, of which none is longer than LENGTH.
HALF, ALL, LENGTH = 64, 128, 2**40
VECTORS = [
    between((0, 0), direction(Fraction(k, ALL)), Fraction(LENGTH - 2, ONE)) for k in range(HALF)
]
VECTORS += [(-x, -y) for x, y in VECTORS]


class Pace:
    """What one robot can do. Each result is rounded so that the robot gains."""

    def __init__(self, problem: Problem, robot: Robot) -> None:
        self.domain, self.robot, self.speed = problem.domain, robot, ceil(robot.speed * ONE)
        self.fastest = ceil(max(other.speed for other in problem.team) * ONE)
        ranges = [other.range for other in problem.team if other is not robot]
        heard = ONE if problem.communication == "wireless" else max(ranges, default=0)
        self.heard, self.blur = ceil(heard * ONE * ONE), BLUR * ONE // self.speed + 4
        total = sum(other.weight for other in problem.team if other.counts)
        is_shared = problem.objective == "weighted" and robot.counts
        self.total, self.share = (
            Fraction(total, robot.weight).as_integer_ratio() if is_shared else (1, 1)
        )
        self.place, self.travel = cache(self._place), cache(self._travel)
        self.shadow = cache(self._shadow)

    def _place(self, point: int) -> Place:
        place = self.robot.start if point == START else self.domain.place(Fraction(point, PER_SIDE))
        return between((0, 0), place, Fraction(ONE, self.speed))

    def _travel(self, a: int, b: int) -> int:
        return max(distance(self.place(a), self.place(b)) - self.blur, 0)

    def _shadow(self, point: int) -> list[int]:
        x, y = self.place(point)
        return [u * x + v * y for u, v in VECTORS]

    def lead(self, slack: int) -> int:
        return min(slack, (self.heard + self.fastest * slack) // (self.fastest + self.speed) + 1)

    def slack_for(self, lead: int) -> int:
        return max(lead, (lead * (self.fastest + self.speed) - self.heard) // self.fastest)

    def radius(self, lead: int) -> int:
        return lead * self.total // self.share + 1


def cut(region: list[int], growth: int, shadow: list[int], radius: int) -> list[int]:
    """The region, grown and then cut down to a disk. The list is empty if nothing is left."""
    growth, radius = growth * LENGTH, radius * LENGTH
    margin = radius - growth
    is_cut = [old > new + margin for old, new in zip(region, shadow)]
    region = [new + radius if c else old + growth for old, new, c in zip(region, shadow, is_cut)]
    if min(map(add, region, region[HALF:])) < 0:
        return []
    for k in range(-HALF, HALF):
        if is_cut[k - 1] != is_cut[k]:
            sharpen(region, k - 1, k)
    return region


def sharpen(region: list[int], a: int, b: int) -> None:
    """Where two edges cross, that corner bounds each vector between theirs."""
    # Any two edges would be sound. This passes over those next to a and b that bound nothing.
    step = VECTORS[1][1]
    for (_, narrow), (_, wide) in zip(VECTORS[1 : HALF - 2], VECTORS[2:]):
        if region[b] * wide >= region[a] * step + region[b + 1] * narrow:
            b += 1
        elif region[a] * wide >= region[b] * step + region[a - 1] * narrow:
            a -= 1
        else:
            break
    (p, q), (r, s) = VECTORS[a], VECTORS[b]
    x = (region[a] * s - region[b] * q) // (p * s - q * r)
    y = (region[b] * p - region[a] * r) // (p * s - q * r)
    rounding = 2 * LENGTH
    for k in range(a + 1, b):
        u, v = VECTORS[k]
        if (extent := u * x + v * y + rounding) < region[k]:
            region[k] = extent


class Visit(NamedTuple):
    point: int
    robot: int
    closes: bool
    awaited: list[int]  # The robots that must be near.


class Case(NamedTuple):
    """What is assumed of the empty run. The window of visit v is from low[v] to high[v]."""

    visits: list[Visit]
    routes: list[list[int]]  # For each robot, its own visits in order.
    low: list[int]
    high: list[int]

    def precede(self, first: int, second: int, time: int) -> None:
        self.low[first] = max(self.low[first], self.low[second] + time)
        self.high[second] = min(self.high[second], self.high[first] - time)


def time_to_search(problem: Problem) -> int:
    """At most the time that the team needs to close every point of the boundary."""
    domain, edges = problem.domain, problem.domain.edges

    def depth(start: Place) -> int:
        depths = (left_turn(a, b, start) // (distance(a, b) + BLUR) for a, b in edges)
        least = ONE - distance(start, (0, 0)) if domain.is_disk else min(depths)
        return max(least - BLUR, 0)

    lap = 2 * PI - BLUR if domain.is_disk else sum(distance(a, b) - BLUR for a, b in edges)
    needed = lap * min(problem.crashes + 1, sum(robot.counts for robot in problem.team))
    team = [(depth(robot.start), robot.speed) for robot in problem.team]
    team.sort(key=lambda robot: Fraction(*robot))
    sums = accumulate(team, lambda a, b: (a[0] + b[0], a[1] + b[1]))
    return 0 if problem.at_corners else min((needed + depths) // speed for depths, speed in sums)


class Questions:
    """Shows that no strategy has a worst case of at most `bound`."""

    def __init__(self, problem: Problem, bound: int, data: Any) -> None:
        self.problem, self.bound, self.turn = problem, bound, data["turn"]
        self.paces = [Pace(problem, robot) for robot in problem.team]
        self.last_slack = bound - time_to_search(problem) + 1
        self.asked, self.total = 0, data["questions"]
        is_central = all(robot.data["start"] == [0, 0] for robot in problem.team)
        turns = ["none"] + ["earliest", "latest"] * (is_central and problem.domain.is_regular)
        require(self.turn in turns, "this problem cannot be turned")

    def refute(self, case: Case, tree: Any) -> None:
        require(tree is not None, f"after question {self.asked}, an answer is not refuted")
        self.asked += 1
        show_progress("questions", self.asked, self.total)
        point, branches = index_below(tree[0], self.problem.domain.sides * PER_SIDE), tree[1]
        require(not self.problem.at_corners or point % PER_SIDE == 0, "a point is no corner")
        for name, visit in self.visitors(case, point):
            for place, answer in self.orders(case, visit):
                hints, *rest = branches.get(f"{name} {place}", [""])
                for a, b in zip(hints[::2], map(LETTERS.index, hints[1::2])):
                    self.tour(answer, b) if a == "*" else self.pair(answer, LETTERS.index(a), b)
                if min(map(sub, answer.high, answer.low)) >= 0:
                    self.refute(answer, rest[0] if rest else None)

    def visitors(self, case: Case, point: int) -> Iterator[tuple[str, Visit]]:
        """Who can be the next to visit `point`? Each answer comes with its name."""
        team, is_first = self.problem.team, self.problem.objective == "first"
        before = [visit for visit in case.visits if visit.point == point]
        require(not any(visit.closes for visit in before), "a point is asked about too often")
        absent = [index for index in range(len(team)) if all(v.robot != index for v in before)]
        counted = [index for index in absent if team[index].counts]
        named = {index for visit in case.visits for index in visit.awaited} if is_first else set()
        fresh = [index for index in absent if not case.routes[index] and index not in named]
        for index in absent:
            alike = (other for other in fresh if team[other].data == team[index].data)
            if index in fresh and min(alike) < index:
                continue
            closes = len(before) == self.problem.crashes or counted == [index]
            if is_first and closes and not team[index].counts:
                yield from ((f"{index}>{out}", Visit(point, index, True, [out])) for out in counted)
            else:
                awaited = [other for other in counted if other != index and closes and not is_first]
                yield str(index), Visit(point, index, closes, awaited)

    def orders(self, case: Case, visit: Visit) -> Iterator[tuple[int, Case]]:
        """The case for each place in the robot's order, unless rule 1 refutes it at once."""
        route, travel = case.routes[visit.robot], self.paces[visit.robot].travel
        ways = [travel(case.visits[own].point, visit.point) for own in route]
        highs = [self.bound - travel(START, visit.point)]
        highs += [case.high[own] - way for own, way in zip(route, ways)]
        lows = [case.low[own] + way for own, way in zip(route, ways)] + [0]
        is_last = self.turn == "latest" and self.problem.domain.is_disk and visit.point == 0
        for place, (low, high) in enumerate(zip(lows, highs)):
            high = min(high, self.last_slack) if is_last and visit.closes else high
            if low <= high:
                routes = case.routes.copy()
                routes[visit.robot] = [*route[:place], len(case.visits), *route[place:]]
                visits = [*case.visits, visit]
                yield place, Case(visits, routes, [*case.low, low], [*case.high, high])

    def is_turned_before(self, one: Visit, other: Visit) -> bool:
        domain = self.problem.domain
        chosen, rival = (one, other) if self.turn == "earliest" else (other, one)
        is_rival = chosen.point == 0 and (domain.is_disk or rival.point % PER_SIDE == 0)
        are_mirrored = (one.point, other.point) == (PER_SIDE, (domain.sides - 1) * PER_SIDE)
        return (is_rival or are_mirrored) and self.turn != "none" and other.closes

    def pair(self, case: Case, a: int, b: int) -> None:
        """Applies rules 1 to 3 to the visits a and b."""
        visits, routes, low, high = case
        one, other = visits[a], visits[b]
        if one.robot == other.robot and routes[one.robot].index(a) < routes[one.robot].index(b):
            case.precede(a, b, self.paces[one.robot].travel(one.point, other.point))
        if (one.point == other.point and a < b) or self.is_turned_before(one, other):
            case.precede(a, b, -1)
        for index in other.awaited:
            pace = self.paces[index]
            travel, lead = pace.travel(one.point, other.point), pace.lead(high[b])
            outside = travel - pace.radius(lead)
            if index == one.robot and high[a] < lead + outside:
                high[a] = min(high[a], lead - outside)
                least = (travel + low[a]) * pace.share // (pace.total + pace.share)
                low[b] = max(low[b], pace.slack_for(least))
            elif index == one.robot and low[a] > lead - outside:
                low[a] = max(low[a], lead + outside)
            elif index in one.awaited:
                rival = pace.lead(high[a])
                least = (outside + lead - pace.radius(rival) + rival) // 2
                low[b] = max(low[b], pace.slack_for(least) if rival < least else 0)

    def tour(self, case: Case, robot: int) -> None:
        """Applies rule 4. `starts` has the greatest slack of a visit after so many disks."""
        pace, route, table, starts = self.paces[robot], case.routes[robot], [], {0: self.bound}
        awaited = [(v.point, high) for v, high in zip(case.visits, case.high) if robot in v.awaited]
        disks = sorted(((pace.lead(high), point) for point, high in awaited), reverse=True)
        points = [START] + [case.visits[own].point for own in route]
        goals = [(point, case.low[own], case.high[own]) for point, own in zip(points[1:], route)]
        for point, goal in zip(points, [*goals, None]):
            ways = {
                start: dict(follow(pace, disks, point, *start, goal)) for start in starts.items()
            }
            starts = dict(sorted(end for ends in ways.values() for end in ends.items()))
            table.append(ways)
        for own, ways in zip(route[::-1], table[::-1]):
            starts = dict(start for start, ends in ways.items() if ends.keys() & starts.keys())
            case.high[own] = min(case.high[own], max(starts.values(), default=-1))
        if not starts:
            case.high[-1] = -1


def follow(
    pace: Pace, disks: list[Disk], point: int, passed: int, slack: int, goal: Sequence[int] | None
) -> Iterator[tuple[int, int]]:
    """A robot leaves `point` with that slack, after so many disks. After how many can it reach the
    goal within its window, and with what slack? With no goal, it must pass all the disks."""
    region: list[int] = []  # Once a disk has cut it, it holds the robot with the time `now` left.
    now = slack
    for count in range(passed, len(disks) + 1):
        left, centre = disks[count] if count < len(disks) else (0, START)
        if goal:
            target, low, high = goal
            direct = slack - pace.travel(point, target)
            most = min(high, direct, disks[count - 1][0] if count else high)
            if region and most >= max(low, left):
                gap = max(0, *map(sub, pace.shadow(target), region)) // LENGTH
                most = min(most, now - gap + pace.blur)
            if most >= max(low, left):
                yield count, most
            if min(left, direct) < low:
                return
        if centre != START and pace.travel(point, centre) + slack - left > pace.radius(left):
            region = region or [extent + pace.blur * LENGTH for extent in pace.shadow(point)]
            region = cut(region, now - left, pace.shadow(centre), pace.radius(left) + pace.blur)
            now = left
            if not region:
                return
    if not goal:
        yield len(disks), 0


def check_lower(problem: Problem, bound: Fraction, data: Any) -> None:
    if bound * ONE > time_to_search(problem):
        nothing = Case([], [[] for _ in problem.team], [], [])
        Questions(problem, ceil(bound * ONE), data).refute(nothing, data["tree"])


def decimal(text: str) -> Fraction:
    require(text.replace(".", "").lstrip("-").isdigit(), f"{text} is no plain decimal")
    return Fraction(text)


def show_problem(claim: Any) -> None:
    keys = ("domain", "exit", "communication", "objective", "crashes")
    lines = [f"{key}: {json.dumps(claim[key])}" for key in keys]
    lines += [f"robot {i}: {json.dumps(robot)[1:-1]}" for i, robot in enumerate(claim["robots"])]
    print("\n".join(lines).replace('"', ""), flush=True)


def main() -> int:
    folder = Path(__file__).parent
    try:
        names = ("claim.json", "upper.json", "lower.json")
        texts = [(folder / name).read_text(encoding="utf-8-sig") for name in names]
        claim, upper, lower = (
            json.loads(t, parse_float=decimal, parse_constant=decimal) for t in texts
        )
        problem, written = Problem(claim), json.loads(texts[0], parse_float=str)
        show_problem(written)
        check_upper(problem, number(claim["upper"]), upper)
        check_lower(problem, number(claim["lower"]), lower)
    except Refusal as refusal:
        print(f"REFUSED: {refusal}", file=sys.stderr)
        return 1
    except Exception as error:  # Data of any other shape end here.
        print(f"REFUSED: the data cannot be read: {error!r}", file=sys.stderr)
        return 2
    print(f"{written['lower']} <= optimum <= {written['upper']}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
