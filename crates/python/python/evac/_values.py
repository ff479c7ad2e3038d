"""From a user's values to the plain ones that the engine takes."""

import numbers
import os
import reprlib
from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from evac._errors import EvacError

Number: TypeAlias = float | np.floating[Any] | np.integer[Any]
#: A number, a formula, a range such as "1:3:0.1", or several numbers or formulas.
Value: TypeAlias = Number | str | Iterable[Number | str]
Path: TypeAlias = str | os.PathLike[str]

# The engine's limits on a list and on an effort.
LONGEST_LIST = 100_000
MOST_EFFORT = 10**12
# No scenario is nested as deeply as this.
DEEPEST = 14


def refuse(what: str, wanted: str, value: object) -> EvacError:
    return EvacError(f"{what} must be {wanted}, but it is {reprlib.repr(value)}")


def text(what: str, value: object) -> str:
    if not isinstance(value, str):
        raise refuse(what, "text", value)
    try:
        value.encode()
    except UnicodeEncodeError:
        raise refuse(what, "valid Unicode", value) from None
    return value


def path(value: object) -> str:
    try:
        if isinstance(value, str | os.PathLike) and b"\0" not in os.fsencode(value):
            return os.fsdecode(value)
    except UnicodeEncodeError:
        pass
    raise refuse("a file", "a path", value)


def number(what: str, value: object) -> float:
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise refuse(what, "a number", value)
    try:
        return float(value)
    except OverflowError:
        raise EvacError(f"{what} is too large") from None


def whole(what: str, value: object, least: int, most: int) -> int:
    exact = number(what, value)
    if not (exact.is_integer() and least <= exact <= most):
        raise refuse(what, f"a whole number from {least} to {most}", value)
    return min(most, int(value) if isinstance(value, numbers.Integral) else int(exact))


def seed(value: object) -> int:
    return whole("seed", value, 0, 2**64 - 1)


def effort(value: object, least: int = 1) -> int | None:
    return None if value is None else whole("effort", value, least, MOST_EFFORT)


def formula(what: str, value: object) -> str:
    """Text that reads back to the same bits."""
    if isinstance(value, str):
        return text(what, value)
    exact = number(what, value)
    if not np.isfinite(exact):
        raise refuse(what, "finite", exact)
    return repr(exact).removesuffix(".0")


def is_list(value: object) -> bool:
    if isinstance(value, np.ndarray):
        return value.ndim > 0
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)


def items(what: str, value: Any) -> list[Any]:
    if not is_list(value):
        raise refuse(what, "a list", value)
    found = list(islice(value, LONGEST_LIST + 1))
    if len(found) > LONGEST_LIST:
        raise EvacError(f"{what} is past the limit of {LONGEST_LIST} values in a list")
    return found


def plain(key: str, value: object, depth: int = 0) -> Any:
    """`value` in Python's own dicts, lists, texts, truth values and numbers."""
    if depth > DEEPEST:
        raise EvacError(f"`{key}` is nested deeper than any scenario, or contains itself")
    if isinstance(value, str):
        return text(f"`{key}`", value)
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if isinstance(value, Mapping):
        return {text("a key", name): plain(name, item, depth + 1) for name, item in value.items()}
    if is_list(value):
        return [plain(key, item, depth + 1) for item in items(key, value)]
    exact = number(f"`{key}`", value)
    return int(exact) if isinstance(value, int | np.integer) and abs(exact) < 2**53 else exact


def definition(name: str, value: object) -> str:
    """As the command's `--set` takes it."""
    values = items(name, value) if is_list(value) else [value]
    return text("a parameter", name) + "=" + ",".join(formula(name, item) for item in values)


def robots(value: object) -> list[int] | None:
    """From numbers that count from 1 to indices."""
    if value is None:
        return None
    named = items("must_exit", value) if is_list(value) else [value]
    return [whole("a robot in must_exit", robot, 1, 255) - 1 for robot in named]


def floats(what: str, values: ArrayLike) -> NDArray[np.float64]:
    """A contiguous copy, which no other thread can change while the engine has it."""
    try:
        given = np.asarray(values)
        if given.dtype.kind not in "iuf":
            raise TypeError
        return np.array(given, dtype=np.float64, order="C")
    except (TypeError, ValueError):
        raise refuse(what, "real numbers", values) from None


def parts(value: object) -> list[str]:
    """The parts of a figure to hide: a list of words, or one text with commas between them."""
    words = value.split(",") if isinstance(value, str) else items("hide", value)
    return [text("a part to hide", word).strip() for word in words]
