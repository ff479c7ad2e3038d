"""Lower bounds for every strategy, and the table of known bounds."""

import csv
from collections.abc import Iterable
from dataclasses import dataclass, field
from numbers import Real
from typing import Literal, NamedTuple

from evac import _core, _problem, _tables, _values
from evac._case import Case
from evac._errors import EvacError, warn
from evac._scenario import Scenario
from evac._tables import Table
from evac._values import Number, Value

_SETTING = ("domain", "ranges", "crashes", "exit_at", "radius")


class Visit(NamedTuple):
    """A robot, counted from 1, at a polygon's vertex, at the latest time that the rules allow."""

    robot: int
    vertex: int
    time: float


@dataclass(frozen=True)
class Proof:
    """No strategy's worst case is below `bound`, by a polygon with so many `vertices`.

    `order` is the best order of visits that the prover could not refute; a proof from
    `solve` has none. The other fields are the columns of a file of proofs, where an empty
    one has its default.
    """

    speeds: str
    must_exit: str
    communication: str
    vertices: int
    unvisited: int
    bound: float
    order: tuple[Visit, ...] = field(repr=False)
    domain: str = ""
    ranges: str = ""
    crashes: str = ""
    exit_at: str = ""
    radius: str = ""

    def to_csv(self) -> str:
        """A file of proofs with this one, for `evac verify`."""
        columns = ["speeds", "must_exit", "communication", "vertices", "unvisited", "bound"]
        if any(getattr(self, column) for column in _SETTING):
            columns += _SETTING
        cells = (str(getattr(self, column)) for column in columns)
        return f"{','.join(columns)}\n{','.join(cells)}\n"

    def save(self, path: _values.Path, *, force: bool = False) -> None:
        """Adds it to a file of proofs, unless that has a better one for the same problem.

        Only with `force` does it replace a file that is not one of proofs. It keeps a copy.
        """
        note = _core.save_proof(self.to_csv(), _values.path(path), bool(force))
        warn([] if note is None else [note])

    def verify(self, *, effort: Number | None = None) -> bool:
        """Whether the independent checker accepts it. If `effort` states do not do, it raises."""
        return _core.verify(self.to_csv(), _values.effort(effort))


@dataclass(frozen=True)
class TreeProof:
    """No strategy's worst case for `problem` is below `bound`, by a tree of questions.

    `text` is the file that `evac verify` checks.
    """

    problem: str
    bound: float
    text: str = field(repr=False)

    def save(self, path: _values.Path, *, force: bool = False) -> None:
        """Writes its file, unless that has a better proof for the same problem.

        Only with `force` does it replace a file that is no such proof. It keeps a copy.
        """
        note = _core.save_tree(self.text, _values.path(path), bool(force))
        warn([] if note is None else [note])

    def verify(self, *, effort: Number | None = None) -> bool:
        """Whether the independent checker accepts it. If `effort` steps do not do, it raises."""
        return _core.verify_tree(self.text, self.bound, _values.effort(effort))


def prove(
    speeds: Iterable[Number | str] | Scenario | Case,
    *,
    must_exit: int | Iterable[int] | None = None,
    communication: Literal["wireless", "face-to-face"] | None = None,
    domain: str | int | None = None,
    ranges: Iterable[Number | str] | None = None,
    crashes: int | None = None,
    objective: Literal["last", "first", "weighted"] | None = None,
    weights: Iterable[Number] | None = None,
    method: Literal["polygon", "questions"] | None = None,
    bound: Number | None = None,
    vertices: int | None = None,
    unvisited: int | None = None,
    effort: Number | None = None,
) -> Proof | TreeProof:
    """The lower bound that `evac prove` finds with these flags, rounded down.

    In place of the speeds and the other keywords for a team, a scenario of one case or a case may
    give the problem. Robots in `must_exit` count from 1. It takes about 2 GB at most.
    A polygon gives a `Proof`, and is the default where it covers the problem. Questions give a
    `TreeProof`; with a `bound` they try for just that, and raise if they do not reach it.
    """
    if vertices is None and unvisited is not None:
        raise EvacError("`unvisited` needs `vertices`")
    if method not in (None, "polygon", "questions"):
        raise EvacError(f'`method` must be "polygon" or "questions", not {method!r}')
    needs_polygon = method == "polygon" or vertices is not None
    needs_questions = method == "questions" or bound is not None
    if needs_polygon and needs_questions:
        raise EvacError("`vertices` goes with a polygon, and `bound` with questions")
    team = {
        "must_exit": must_exit,
        "communication": communication,
        "domain": domain,
        "ranges": ranges,
        "crashes": crashes,
        "objective": objective,
        "weights": weights,
    }
    given = _problem.given(speeds, **team)
    problem = speeds._solved if isinstance(speeds, Case) else given
    if needs_questions or not (needs_polygon or _core.has_polygon(problem)):
        aim = None if bound is None else _time(bound)
        tree = TreeProof(*_core.prove_by_questions(problem, aim, _values.effort(effort)))
        if aim is not None and tree.bound < aim:
            raise EvacError(f"the bound {aim} was not reached; the best proved is {tree.bound}")
        return tree
    text, order = _core.prove(
        problem,
        (_count("vertices", vertices), _count("unvisited", unvisited)),
        _values.effort(effort),
    )
    return read_proof(text, tuple(Visit(robot + 1, vertex, time) for robot, vertex, time in order))


def read_proof(text: str, order: tuple[Visit, ...]) -> Proof:
    _, (robots, awaited, model, corners, left, bound, *setting) = csv.reader(text.splitlines())
    return Proof(robots, awaited, model, int(corners), int(left), float(bound), order, *setting)


def _time(bound: Number) -> float:
    if isinstance(bound, bool) or not isinstance(bound, Real) or not 0 < float(bound) <= 1e6:
        raise EvacError(f"`bound` must be a time above 0 and up to a million, not {bound!r}")
    return float(bound)


def _count(what: str, value: object) -> int | None:
    return None if value is None else _values.whole(what, value, 0, 10**9)


def bounds(s: Value = "1:7.2:0.1", *, all: bool = False, best: bool = False) -> Table:
    """The table of `evac bounds`, for two wireless robots of speeds `s` and 1.

    `all` adds the paper's remaining bounds, and `best` the best known. NaN is for one that does not
    apply.
    """
    return _tables.read(_core.bounds(_values.definition("s", s), bool(all), bool(best)))
