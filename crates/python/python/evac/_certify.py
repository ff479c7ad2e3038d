"""A folder in which a referee checks both bounds."""

import os
from dataclasses import dataclass
from pathlib import Path

from evac import _core, _values
from evac._case import Case
from evac._errors import EvacError, warn
from evac._scenario import Scenario, load
from evac._solve import Bracket
from evac._values import Number

Subject = Bracket | Case | Scenario | _values.Path


@dataclass(frozen=True)
class Certificate:
    """The bounds that `check.py` in `folder` confirms. It prints as that program's last line."""

    lower: float
    upper: float
    folder: Path
    _claim: str

    def __str__(self) -> str:
        return self._claim

    def __repr__(self) -> str:
        return f"<evac.Certificate in {self.folder}: {self._claim}>"


def case_of(subject: Subject) -> tuple[Case, str | None]:
    """The strategy that `subject` stands for, and the solve's folder if it is one."""
    if isinstance(subject, Bracket):
        if subject.strategy is None:
            raise EvacError("this solve has found no strategy")
        return subject.strategy, None
    if isinstance(subject, Case | Scenario):
        return subject if isinstance(subject, Case) else subject.case(), None
    path = _values.path(subject)
    if os.path.isdir(path) and path not in _core.builtin_names():
        return load(os.path.join(path, "strategy.toml")).case(), path
    return load(path).case(), None


def certify(
    subject: Subject,
    out: _values.Path,
    *,
    upper_only: bool = False,
    effort: Number | None = None,
    force: bool = False,
) -> Certificate:
    """Writes the folder of `evac certify`, for a solve's result or folder, a scenario or a case.

    A warning says so if a bound is weaker than the one that evac gives elsewhere.
    """
    case, folder = case_of(subject)
    solved = None
    if isinstance(subject, Bracket):
        solved = None if subject.tree is None else subject.tree.text, subject.lower
    request = {
        "case": case._solved,
        "folder": folder,
        "solved": solved,
        "upper_only": bool(upper_only),
        "effort": _values.effort(effort),
        "out": _values.path(out),
        "force": bool(force),
    }
    lower, upper, claim, remarks = _core.certify(request)
    warn(remarks)
    return Certificate(lower, upper, Path(_values.path(out)), claim)
