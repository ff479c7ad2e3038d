"""A folder in which a referee checks both bounds."""

from dataclasses import dataclass
from pathlib import Path

from evac import _core, _values
from evac._errors import warn
from evac._solve import Bracket
from evac._subject import Subject, case_of
from evac._values import Number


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
