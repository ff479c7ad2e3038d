"""Finding a strategy from nothing."""

from collections.abc import Iterable
from typing import Literal

from evac import _core, _problem, _values
from evac._case import Case
from evac._errors import warn
from evac._scenario import Scenario, loads
from evac._values import Number


def search(
    speeds: Iterable[Number | str] | Scenario | Case = (),
    *,
    must_exit: int | Iterable[int] | None = None,
    communication: Literal["wireless", "face-to-face"] | None = None,
    domain: str | int | None = None,
    objective: Literal["last", "first", "weighted"] | None = None,
    weights: Iterable[Number] | None = None,
    crashes: int | None = None,
    ranges: Iterable[Number] | None = None,
    start: Case | Scenario | _values.Path | None = None,
    seed: int = 0,
    effort: Number | None = None,
    waypoints: int = 10,
) -> Case:
    """The strategy that `evac search` finds with these flags; `start` is its `--from`.

    In place of the speeds and the other keywords for a team, a scenario of one case or a case may
    give the problem. What is left out, the speeds too, is as in `start`. Robots
    in `must_exit` count from 1.

    The result is enclosed, but not known to be optimal.
    """
    if isinstance(start, Scenario):
        start = start.case()
    request = {
        "problem": _problem.given(
            speeds,
            must_exit=must_exit,
            communication=communication,
            domain=domain,
            objective=objective,
            weights=weights,
            crashes=crashes,
            ranges=ranges,
        ),
        "start_file": None if start is None or isinstance(start, Case) else _values.path(start),
        "start_case": start._solved if isinstance(start, Case) else None,
        "seed": _values.seed(seed),
        "effort": _values.effort(effort),
        "waypoints": _values.whole("waypoints", waypoints, 0, _core.MAX_WAYPOINTS),
    }
    text, warnings = _core.search(request)
    warn(warnings)
    return loads(text, name="found").case()
