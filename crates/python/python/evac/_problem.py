"""The keywords that give a problem, as `search`, `prove` and `solve` take them."""

import math
from typing import Any

from evac import _core, _values
from evac._case import Case
from evac._errors import EvacError
from evac._scenario import Scenario


def given(speeds: object, **team: object) -> dict[str, Any] | _core.Batch:
    """The scenario that stands in place of the speeds, or else the keywords."""
    if not isinstance(speeds, Scenario | Case):
        return keywords(speeds, **team)
    if extra := [keyword for keyword, value in team.items() if value is not None]:
        raise EvacError(f"the scenario gives the problem, so `{extra[0]}` cannot be given too")
    return speeds._batch if isinstance(speeds, Scenario) else speeds._pinned().batch({})


def keywords(
    speeds: object,
    *,
    must_exit: object = None,
    communication: object = None,
    domain: object = None,
    objective: object = None,
    weights: object = None,
    crashes: object = None,
    ranges: object = None,
) -> dict[str, Any]:
    words = {"communication": communication, "objective": objective}
    return {
        **{key: None if word is None else _values.text(key, word) for key, word in words.items()},
        "speeds": _formulas("speeds", "a speed", speeds),
        "must_exit": _values.robots(must_exit),
        "domain": None if domain is None else _values.formula("domain", domain),
        "weights": None if weights is None else _formulas("weights", "a weight", weights),
        "crashes": None if crashes is None else _values.whole("crashes", crashes, 0, 255),
        "ranges": None if ranges is None else _ranges(ranges),
    }


def _formulas(keyword: str, each: str, values: object) -> list[str]:
    return [_values.formula(each, value) for value in _values.items(keyword, values)]


def _ranges(values: object) -> list[str]:
    return [
        "inf"
        if isinstance(value, float) and value == math.inf
        else _values.formula("a range", value)
        for value in _values.items("ranges", values)
    ]
