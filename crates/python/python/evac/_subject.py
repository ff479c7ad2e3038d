"""What `explain` and `certify` take: anything that stands for one strategy."""

import os

from evac import _core, _values
from evac._case import Case
from evac._errors import EvacError
from evac._scenario import Scenario, load
from evac._solve import Bracket

Subject = Bracket | Case | Scenario | _values.Path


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
