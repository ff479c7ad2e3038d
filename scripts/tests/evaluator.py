"""The model from its definition, for scenarios of plain numbers. It shares nothing with evac.

Points are complex numbers. Positions on the boundary are fractions, exactly as they are written.
"""

import math
from fractions import Fraction
from itertools import pairwise

import numpy as np


def exact(number):
    return Fraction(repr(number))


class Disk:
    # A turn is within 1e-15 of this.
    perimeter = Fraction(math.tau)

    def point(self, position):
        return np.exp(1j * np.asarray(position, float))

    def image(self, point):
        return point.conjugate()

    def searched(self, start, end):
        return None


class Polygon:
    """Its sides have length 1, and position 0 is the middle of the bottom one."""

    def __init__(self, sides):
        self.perimeter = Fraction(sides)
        turns = np.exp(2j * np.pi * (np.arange(-1, sides + 1) + 0.5) / sides)
        self.corners = -0.5j / math.sin(math.pi / sides) * turns

    def point(self, position):
        position = np.asarray(position, float) % float(self.perimeter)
        return np.interp(position, np.arange(len(self.corners)) - 0.5, self.corners)

    def image(self, point):
        return -point.conjugate()

    def searched(self, start, end):
        """The signed length that a line between two positions searches: both lie on one side."""
        length = (end - start + self.perimeter / 2) % self.perimeter - self.perimeter / 2
        low = min(start, start + length) + Fraction(1, 2)
        return length if low + abs(length) <= math.floor(low) + 1 else None


class Robot:
    def __init__(self, written, domain, is_image):
        self.domain, self.speed = domain, written.get("speed", 1)
        self.range, self.must_exit = written.get("range", 0), written.get("must_exit", True)
        # Each leg's start, duration and place by the fraction done; and what it searches.
        self.legs, self.searches = [], []
        sign = -1 if is_image else 1
        now, here, position = 0.0, 0j, None
        for step in written["path"]:
            before, searched = position, None
            if "arc" in step:
                searched = sign * exact(step["arc"])
                position, length = before + searched, abs(step["arc"])
                place = self._arc(float(before), float(searched))
            elif "wait" in step:
                length, place = step["wait"] * self.speed, self._line(here, here)
            else:
                position, end = self._target(step["to"], sign)
                if None not in (before, position):
                    searched = domain.searched(before, position)
                length, place = abs(end - here), self._line(here, end)
            duration = length / self.speed
            if duration > 0:
                self.legs.append((now, duration, place))
                self.searches += [(now, duration, before, searched)] if searched else []
            now, here = now + duration, complex(place(1.0))

    def _target(self, to, sign):
        if isinstance(to, list):
            return None, complex(*to) if sign == 1 else self.domain.image(complex(*to))
        ((key, value),) = to.items()
        position = sign * (exact(value) + (Fraction(1, 2) if key == "corner" else 0))
        return position, complex(self.domain.point(position))

    @staticmethod
    def _line(start, end):
        return lambda part: start + part * (end - start)

    @staticmethod
    def _arc(start, sweep):
        return lambda part: np.exp(1j * (start + part * sweep))

    def position(self, times):
        places = np.zeros(np.shape(times), complex)
        for start, duration, place in self.legs:
            part = np.clip((times - start) / duration, 0, 1)
            places = np.where(times >= start, place(part), places)
        return places

    def first_visit(self, exits):
        first = np.full(exits.shape, np.inf)
        for start, duration, begin, length in self.searches:
            ahead = (exits - float(begin)) * np.sign(float(length)) % float(self.domain.perimeter)
            part = ahead / abs(float(length))
            first = np.where(part <= 1, np.minimum(first, start + part * duration), first)
        return first


class Strategy:
    def __init__(self, scenario):
        sides = {"triangle": 3, "square": 4}.get(scenario.get("domain"))
        self.domain = Polygon(sides) if sides else Disk()
        self.has_radio = "communication" not in scenario
        self.robots = [
            Robot(written, self.domain, is_image)
            for written in scenario["robots"]
            for is_image in ([False, True] if written.get("mirror") else [False])
        ]
        others = [[other for other in self.robots if other is not lost] for lost in self.robots]
        self.survivors = {0: [self.robots], 1: others}[scenario.get("crashes", 0)]

    def leaves_no_gap(self):
        """Whoever crashes, every search ends inside another."""
        lap = self.domain.perimeter
        for team in self.survivors:
            spans = [
                (min(begin, begin + length) % lap + laps * lap, abs(length))
                for robot in team
                for *_, begin, length in robot.searches
                for laps in (-2, -1, 0, 1)
            ]
            ends = [low + width for low, width in spans if 0 <= low + width < lap]
            if not ends or not all(any(0 <= end - low < w for low, w in spans) for end in ends):
                return False
        return True

    def worst_sampled(self, count=2003):
        """On a grid, beside the end of each search, and ever closer to the highest peaks."""
        searches = [search for robot in self.robots for search in robot.searches]
        ends = np.array([float(s[2] + part * s[3]) for s in searches for part in (0, 1)])
        lap = float(self.domain.perimeter)
        exits = np.concatenate([np.linspace(1e-9, lap, count), ends - 1e-10, ends + 1e-10])
        exits = np.sort(exits % lap)
        times = self.times(exits)
        is_peak = (times >= np.roll(times, 1)) & (times >= np.roll(times, -1))
        peaks = exits[np.argsort(np.where(is_peak, -times, 0))[:30], None]
        worst = times.max()
        for width in lap / count * 0.1 ** np.arange(6):
            near = peaks + width * np.linspace(-1.0001, 1, 21)
            times = self.times(near.ravel()).reshape(near.shape)
            worst = max(worst, times.max())
            peaks = np.take_along_axis(near, times.argmax(axis=1)[:, None], axis=1)
        return worst

    def times(self, exits):
        doors = self.domain.point(exits)
        visits = {robot: robot.first_visit(exits) for robot in self.robots}
        if self.has_radio:
            return np.max([by_radio(team, visits, doors) for team in self.survivors], axis=0)
        if all(one.speed == other.speed for one, other in pairwise(self.robots)):
            return by_chases([], set(self.robots), visits, doors)
        first, second = self.robots
        found = np.minimum(visits[first], visits[second])
        either = met(first, second, doors, found), met(second, first, doors, found)
        chased = np.where(visits[first] <= visits[second], *either)
        return np.minimum(chased, np.maximum(visits[first], visits[second]))


def by_radio(team, visits, doors):
    found = np.min([visits[robot] for robot in team], axis=0)
    walks = [abs(r.position(found) - doors) / r.speed for r in team if r.must_exit]
    return found + np.max(walks, axis=0)


def by_chases(free, untold, visits, doors):
    """The best way to share out the work. `free` has each robot that knows, and when and where."""
    if not free:
        finds = (by_chases([(r, visits[r], doors)], untold - {r}, visits, doors) for r in untold)
        return np.min(list(finds), axis=0) if untold else np.zeros(doors.shape)
    (robot, time, place), *others = free
    out = time + abs(place - doors) / robot.speed
    best = np.maximum(out, by_chases(others, untold, visits, doors))
    for listener in untold:
        told = intercepted(robot, listener, time, place)
        there = listener.position(np.minimum(told, 1e9))
        # A messenger with a range stops short of its listener, and so is back no later.
        both = [(robot, told, there), (listener, told, there), *others]
        best = np.minimum(best, by_chases(both, untold - {listener}, visits, doors))
    return best


def intercepted(messenger, listener, departure, place):
    """A time at which the listener is within reach, by bisection. It is never too early."""
    start = np.minimum(departure, 1e9)
    early, late = start, start + 2.01 / messenger.speed
    for _ in range(44):
        middle = (early + late) / 2
        reach = messenger.range + messenger.speed * (middle - start)
        reached = abs(listener.position(middle) - place) <= reach
        early, late = np.where(reached, early, middle), np.where(reached, middle, late)
    return np.maximum(late, departure)


def met(finder, partner, doors, found):
    """An upper bound: the best of the first possible meeting, and the later ones on a grid."""
    speed, slower = finder.speed, min(finder.speed, partner.speed)

    def far(times):
        return abs(partner.position(times) - doors)

    corners = [start + duration for start, duration, _ in partner.legs]
    grid = [found + wait for wait in np.linspace(0, 4.01 / slower, 300)]
    meetings = np.sort([*grid, *(np.maximum(found, corner) for corner in corners)], axis=0)
    possible = far(meetings) <= speed * (meetings - found)

    def cost(times):
        return np.where(far(times) <= speed * (times - found), times + far(times) / slower, np.inf)

    near = meetings[cost(meetings).argmin(axis=0), np.arange(len(doors))]
    # The cost has a sharp dip where the partner passes close to the exit.
    for width in (0.014, 2e-4, 3e-6, 4e-8, 5e-10):
        around = near + np.linspace(-width, width, 141)[:, None]
        near = around[cost(around).argmin(axis=0), np.arange(len(doors))]
    best = cost(near)
    first = possible.argmax(axis=0)
    early, late = (meetings[np.maximum(first - i, 0), np.arange(len(doors))] for i in (1, 0))
    for _ in range(45):
        middle = (early + late) / 2
        reached = far(middle) <= speed * (middle - found)
        early, late = np.where(reached, early, middle), np.where(reached, middle, late)
    return np.minimum(best, late + far(late) / slower)
