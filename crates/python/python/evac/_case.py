"""One case of a scenario: its numbers, tables and figures."""

import html
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from evac import _core, _files, _tables, _values
from evac._errors import EvacError, warn
from evac._source import Source
from evac._tables import Table
from evac._values import Number

Exit = Number | Literal["worst"]
Figure = Literal["disk", "times"]
Parts = str | Iterable[str]

AVERAGE_WIDTH = 1e-8
TIGHT = (
    "a meeting has no time to spare, so rounding decides the time for some of these exits; "
    "give the finder a little more time, or plan the meeting with `meet`"
)


class WorstCase(NamedTuple):
    """The supremum of the exact time lies in an enclosure 1e-9 wide, or 1e-6 face-to-face.

    `exit` takes about `lower`. Where the supremum is a limit, it lies just beside that.
    """

    lower: float
    upper: float
    exit: float


@dataclass(frozen=True)
class Replay:
    """The page of `evac report`. A notebook shows it, and `html` is the whole file."""

    html: str = field(repr=False)

    def save(self, path: _values.Path, *, force: bool = False) -> None:
        """Writes the page. With `force` it replaces a file of yours, and keeps a copy."""
        _core.save_page(self.html, _values.path(path), bool(force))

    def _repr_html_(self) -> str:
        frame = 'title="Replay" sandbox="allow-scripts" style="width:100%;height:900px;border:0"'
        return f'<div><iframe {frame} srcdoc="{html.escape(self.html)}"></iframe></div>'


class Case:
    """A strategy with a number for every parameter, from `Scenario.case` or `search`.

    An exit is an angle in radians, or in a polygon a position along the boundary. A notebook draws
    a case. It never changes, and it pickles without being optimised again.
    """

    __module__ = "evac"
    __slots__ = ("_batch", "_given", "_solved", "_source")

    def __init__(
        self, source: Source, given: Mapping[str, object], batch: _core.Batch, solved: _core.Case
    ) -> None:
        self._source, self._given, self._batch, self._solved = source, given, batch, solved

    @property
    def parameters(self) -> dict[str, float]:
        """Every parameter's value, the optimised ones included."""
        return dict(zip(self._batch.parameters(), self._solved.values(), strict=True))

    @property
    def robots(self) -> list[str]:
        """The robots' names."""
        return self._solved.robots()

    @property
    def perimeter(self) -> float:
        """The boundary's length. Exits run from 0 to this."""
        return self._solved.perimeter()

    def worst_case(self) -> WorstCase:
        """The enclosed worst case."""
        return WorstCase(*self._solved.worst_case())

    def average(self) -> float:
        """The exact time averaged over all exits, within 1e-8. If it is not, a warning says so."""
        value, lower, upper = self._solved.average()
        if upper - lower > AVERAGE_WIDTH:
            warn([f"the average is known only to lie from {lower!r} to {upper!r}"])
        return value

    def times(self, exits: ArrayLike) -> NDArray[np.float64]:
        """The exact time for each exit, in the same shape. It is within 1e-12 of a sweep's."""
        times = _values.floats("exits", exits)
        warn([TIGHT] if self._solved.times(times.reshape(-1)) else [])
        return times[()]

    def crashed(self, exit: Exit = "worst") -> list[str]:
        """The robots that are worst to lose for that exit."""
        names = self.robots
        return [names[robot] for robot in self._solved.crashed(self._exit(exit))]

    def positions(self, t: ArrayLike, exit: Exit | None = None) -> NDArray[np.float64]:
        """Each robot's x and y at each time, with the shape `(*t.shape, robots, 2)`.

        The robots keep to their plans, unless an `exit` is given for them to find.
        """
        times = _values.floats("t", t)
        if not np.all(np.isfinite(times) & (times >= 0)):
            raise EvacError("a time must be finite, and not negative")
        places = np.empty((*times.shape, len(self.robots), 2))
        chosen = None if exit is None else self._exit(exit)
        self._solved.positions(times.reshape(-1), chosen, places.reshape(-1))
        return places

    def sweep(self, exits: Number | None = None, dt: Number | str | None = None) -> Table:
        """Up to 50 million evenly spaced exits, with the results that `exits.csv` has."""
        settings = self._source.with_options({"exits": exits, "dt": dt}).batch(self._given)
        numbers, (finders, crashes), sets, is_tight = self._solved.sweep(*settings.settings())
        warn([TIGHT] if is_tight else [])
        names = np.array(self.robots, dtype=object)
        crashed = np.array([";".join(names[robots]) for robots in sets], dtype=object)
        columns: list[NDArray[Any]] = [numbers[0], names[finders], *numbers[1:], crashed[crashes]]
        return dict(zip(self._solved.sweep_columns(), columns, strict=False))

    def trace(self, exit: Exit = "worst", dt: Number | str | None = None) -> Table:
        """One evacuation tick by tick, with the columns of `evac trace`."""
        settings = self._source.with_options({"dt": dt}).batch(self._given)
        text = settings.trace(self._solved, self._exit(exit))
        return _tables.read(text, texts=("robot", "state"), wholes=("tick",))

    def svg(
        self,
        figure: Figure = "disk",
        *,
        exit: Exit = "worst",
        width: str | None = None,
        title: bool = True,
        hide: Parts = (),
        zoom: tuple[Number, Number] | None = None,
        top: bool = False,
    ) -> str:
        """A figure of `evac report`. A `width` has a unit, as in "8cm".

        `hide` leaves out any of "times", "ties", "stepped", "legend" and "evacuation".
        `zoom` has the two ends of a stretch to show large, and `top` shows just the highest times.
        """
        return self._figure(figure, exit, (width, title, hide, zoom, top), as_tikz=False)

    def tikz(
        self,
        figure: Figure = "disk",
        *,
        exit: Exit = "worst",
        width: str | None = None,
        title: bool = True,
        hide: Parts = (),
        zoom: tuple[Number, Number] | None = None,
        top: bool = False,
    ) -> str:
        """The same figure as a `tikzpicture`."""
        return self._figure(figure, exit, (width, title, hide, zoom, top), as_tikz=True)

    def replay(self, exit: Exit = "worst") -> Replay:
        """The page that plays its evacuations, opening on that exit."""
        solved = _restore(self._pinned())._solved
        return Replay(solved.page(self._unless_worst(exit)))

    def to_toml(self) -> str:
        """A scenario with just this case, which needs no optimiser."""
        return self._source.batch(self._given).pinned(self._solved)

    def save(self, path: _values.Path, *, force: bool = False) -> None:
        """Writes `to_toml()`. With `force` it replaces a file of yours, and keeps a copy."""
        _files.save(self.to_toml(), path, force)

    def _unless_worst(self, exit: object) -> float | None:
        return None if isinstance(exit, str) and exit == "worst" else _values.number("exit", exit)

    def _exit(self, exit: object) -> float:
        chosen = self._unless_worst(exit)
        return self.worst_case().exit if chosen is None else chosen

    def _figure(self, figure: str, exit: object, look: tuple[object, ...], as_tikz: bool) -> str:
        width, title, hide, zoom, top = look
        ends = None
        if zoom is not None:
            ends = [_values.number("an end of zoom", end) for end in _values.items("zoom", zoom)]
        if _values.text("figure", figure) not in ("disk", "times"):
            raise _values.refuse("figure", '"disk" or "times"', figure)
        length = None if width is None else _values.text("width", width)
        return self._solved.figure(
            figure == "times",
            as_tikz,
            self._unless_worst(exit),
            (length, bool(title), _values.parts(hide), ends, bool(top)),
        )

    def _pinned(self) -> Source:
        return self._source._replace(name=self._solved.title(), text=self.to_toml())

    def __reduce__(self) -> tuple[Callable[[Source], "Case"], tuple[Source]]:
        return _restore, (self._pinned(),)

    def __repr__(self) -> str:
        lower, upper, _ = self.worst_case()
        return f"<evac.Case {self._solved.title()}: worst case from {lower!r} to {upper!r}>"

    def _repr_svg_(self) -> str:
        return self.svg()


def _restore(source: Source) -> Case:
    batch = source.batch({})
    return Case(source, {}, batch, batch.solve(None)[0])
