"""Loading a scenario, and choosing or running its cases."""

import math
from collections.abc import Mapping
from typing import Any

from evac import _core, _files, _tables, _values
from evac._case import Case
from evac._errors import EvacError, warn
from evac._source import OPTIONS, Source
from evac._tables import Table
from evac._values import Number, Value


class Scenario:
    """A strategy with parameters, from `load` or `loads`. It never changes, and it pickles.

    Its methods take parameters as keywords: a number or formula, and where several cases make sense
    also a list or a range such as "1:3:0.1". They take `load`'s options too, unless a parameter has
    that name.
    """

    __module__ = "evac"

    def __init__(self, source: Source) -> None:
        self._source = source
        self._batch = source.batch({})
        self._parameters = tuple(self._batch.parameters())
        # For each choice of keywords, a batch in which only their values need to change.
        self._pinned: dict[tuple[str, ...], tuple[_core.Batch, list[int]]] = {}

    @property
    def name(self) -> str:
        """Its name in tables: as a rule, its file's stem."""
        return self._source.name

    @property
    def description(self) -> str:
        """Its `description`, or nothing."""
        return self._batch.description()

    @property
    def parameters(self) -> tuple[str, ...]:
        """Its parameters' names."""
        return self._parameters

    def case(self, index: int | None = None, /, **params: Number | str) -> Case:
        """One case, with its worst case enclosed. Free parameters are optimised unless given.

        If the axes still leave several cases, `index` chooses one, counted from 0. A case that has
        no strategy raises `EvacError`.
        """
        if index is None and (case := self._case_without_reading(params)):
            return case
        source, given = self._split(params)
        batch = source.batch(given)
        chosen = None if index is None else _values.whole("a case's index", index, 0, 2**53)
        if chosen is None and batch.case_count() > 1:
            raise EvacError(
                f"{self.name} has cases 0 to {batch.case_count() - 1}; choose one by its index, "
                f"or give one value for each of: {', '.join(batch.axes())}"
            )
        solved, warnings = batch.solve(chosen)
        warn(warnings)
        names = tuple(given)
        if batch.case_count() == 1 and names == tuple(params) and set(batch.axes()) <= set(names):
            self._pinned[names] = batch, [self._parameters.index(name.strip()) for name in names]
        return Case(source, given, batch, solved)

    def _case_without_reading(self, params: dict[str, Any]) -> Case | None:
        """The quick way, for plain numbers under keywords that have been used before."""
        pinned = self._pinned.get(tuple(params))
        if pinned is None:
            return None
        batch, slots = pinned
        try:
            values = [v if type(v) is float else _values.number("", v) for v in params.values()]
            if not math.isfinite(sum(values)):
                return None
            solved, warnings = batch.solve_given(slots, values)
        except EvacError:
            # The message must quote these values, and not the batch's own.
            return None
        if warnings:
            return None
        return Case(self._source, dict(zip(params, values, strict=True)), batch, solved)

    def run(self, /, **params: Value) -> Table:
        """Every case, with the columns of `summary.csv`.

        A case that fails gets NaN and its message in `error`, and the run gets a warning.
        """
        source, given = self._split(params)
        text, warnings = source.batch(given).run()
        warn(warnings)
        crashed = "crashed"
        while crashed in self._parameters:
            crashed += "_"
        return _tables.read(text, texts=("scenario", "error", crashed), wholes=("case", "exits"))

    def to_toml(self) -> str:
        """Its text, as the command reads it."""
        return self._source.text

    def save(self, path: _values.Path, *, force: bool = False) -> None:
        """Writes `to_toml()`. With `force` it replaces a file of yours, and keeps a copy."""
        _files.save(self.to_toml(), path, force)

    def _split(self, keywords: Mapping[str, object]) -> tuple[Source, dict[str, object]]:
        options = {k: v for k, v in keywords.items() if k in OPTIONS and k not in self._parameters}
        # A copy of each list, since a case reads them again.
        given = {
            name: _values.items(name, value)
            if _values.is_list(value)
            else _values.formula(name, value)
            for name, value in keywords.items()
            if name not in options
        }
        return self._source.with_options(options), dict(given)

    def __reduce__(self) -> tuple[type["Scenario"], tuple[Source]]:
        return Scenario, (self._source,)

    def __repr__(self) -> str:
        return f"<evac.Scenario {self.name}({', '.join(self._parameters)})>"


def load(
    source: _values.Path | Mapping[str, Any],
    *,
    name: str | None = None,
    dt: Number | str | None = None,
    exits: Number | None = None,
    seed: int | None = None,
    effort: Number | None = None,
    average: bool = False,
) -> Scenario:
    """Reads a built-in, a file, or a dict that is shaped like the file's TOML.

    The options are the command's flags: the tick length `dt`, the number of `exits` in a sweep, the
    optimiser's `seed` and `effort`, and whether `run` adds the column `average`.
    """
    if isinstance(source, Mapping):
        own, origin, text = "scenario", "<dict>", _core.to_toml(_values.plain("scenario", source))
    else:
        own, origin, text = _core.read(_values.path(source))
    found = Source(own if name is None else _values.text("name", name), origin, text, {})
    options = dict(zip(OPTIONS, (dt, exits, seed, effort, average), strict=True))
    return Scenario(found.with_options(options))


def loads(text: str, *, name: str = "scenario") -> Scenario:
    """Reads a scenario's TOML."""
    return Scenario(Source(_values.text("name", name), "<text>", _values.text("TOML", text), {}))


def builtin_names() -> list[str]:
    """The built-in strategies, as `evac list` names them."""
    return _core.builtin_names()
