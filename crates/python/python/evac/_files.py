"""Saving a scenario without losing a file."""

from evac import _core, _values
from evac._errors import warn


def save(text: str, path: _values.Path, force: bool) -> None:
    note = _core.save(text if text.endswith("\n") else text + "\n", _values.path(path), bool(force))
    warn([] if note is None else [note], stacklevel=4)
