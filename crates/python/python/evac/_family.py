"""Both bounds for each problem of a family."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from evac import _core, _problem, _tables, _values
from evac._case import Parts
from evac._errors import warn
from evac._scenario import Scenario
from evac._solve import Bracket, read_bracket, request
from evac._tables import Table
from evac._values import Number


@dataclass(frozen=True, repr=False, eq=False)
class Family:
    """The bounds for each member of a family. A notebook shows the band between them.

    `table` has the columns of `bounds.csv`, and `pandas.DataFrame` takes it as it is. `members`
    has each member's bounds under a name such as "r=0.5", or None if it has failed. `latex` is
    the table of `bounds.tex`, and `svg` is the plot.
    """

    table: Table
    members: dict[str, Bracket | None]
    latex: str
    svg: str
    _summary: str = field(repr=False)

    def __str__(self) -> str:
        return self._summary

    def __repr__(self) -> str:
        return f"<evac.Family of {len(self.members)} members>"

    def _repr_svg_(self) -> str:
        return self.svg


def solve_family(
    speeds: Iterable[Number | str] | Scenario,
    axes: Mapping[str, Iterable[Number] | Number | str] | None = None,
    *,
    must_exit: int | Iterable[int] | None = None,
    communication: Literal["wireless", "face-to-face"] | None = None,
    domain: str | int | None = None,
    objective: Literal["last", "first", "weighted"] | None = None,
    weights: Iterable[Number | str] | None = None,
    crashes: int | None = None,
    ranges: Iterable[Number | str] | None = None,
    seed: int = 0,
    effort: Number | None = None,
    out: _values.Path | None = None,
    hide: Parts = (),
    force: bool = False,
    start: _values.Path | None = None,
    case: int | None = None,
) -> Family:
    """As `solve`, for a scenario that has axes, or for formulas whose parameters `axes` gives.

    An example is `solve_family(["s", 1], {"s": [1, 1.5, 2]})`. `effort` is that for each member,
    and `case` solves just the member with that number. A member that fails gives a warning.
    """
    values = axes or {}
    asked = request(seed, effort, out, hide, force, start)
    asked["problem"] = _problem.given(
        speeds,
        must_exit=must_exit,
        communication=communication,
        domain=domain,
        objective=objective,
        weights=weights,
        crashes=crashes,
        ranges=ranges,
    )
    if isinstance(speeds, Scenario):
        asked["problem"] = speeds._source.batch(values)
    else:
        asked["sets"] = [_values.definition(name, value) for name, value in values.items()]
    asked["case"] = None if case is None else _values.whole("case", case, 0, 2**53)
    answer = _core.solve_family(asked)
    warn(answer["warnings"])
    texts = ("problem", "lower_source", "upper_source")
    return Family(
        _tables.read(answer["table"], texts=texts, wholes=("runs",)),
        {name: None if own is None else read_bracket(own) for name, own in answer["members"]},
        answer["latex"],
        answer["svg"],
        answer["summary"],
    )
