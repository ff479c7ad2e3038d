"""A strategy as a theorem that a reader can follow."""

import html
from dataclasses import dataclass

from evac import _core, _tables, _values
from evac._case import Parts
from evac._scenario import Scenario, loads
from evac._subject import Subject, case_of
from evac._tables import Table
from evac._values import Number

LARGEST_WITHIN = 0.1
NAMES = ("limit", "finder", "told", "told_by", "last", "crashed")
# These have a number for each robot that is told, with `;` between.
LISTS = ("told_at", "told_x", "told_y")


@dataclass(frozen=True, repr=False, eq=False)
class Explanation:
    """What `evac explain` finds. `print` gives its words, and a notebook adds the figure.

    `template` is a scenario with these `parameters`, and `tight` is the table of `tight.csv`.
    `latex` is `theorem.tex`, and `svg` is the figure with the points named as in the words.
    """

    template: Scenario
    parameters: dict[str, float]
    tight: Table
    latex: str
    svg: str
    _summary: str

    def __str__(self) -> str:
        return self._summary

    def __repr__(self) -> str:
        return f"<evac.Explanation with the parameters {self.parameters}>"

    def _repr_html_(self) -> str:
        words = f'<pre style="white-space:pre-wrap">{html.escape(self._summary)}</pre>'
        return f"<div>{words}{self.svg}</div>"


def explain(
    subject: Subject,
    *,
    within: Number = 0.001,
    effort: Number | None = None,
    out: _values.Path | None = None,
    hide: Parts = (),
    force: bool = False,
) -> Explanation:
    """What `evac explain` makes of a solve's result or folder, a scenario or a case.

    The template's worst case is at most the part `within` above the strategy's. The folder `out`
    gets the command's files.
    """
    part = _values.number("within", within)
    if not 0 <= part <= LARGEST_WITHIN:
        raise _values.refuse("within", f"a part from 0 to {LARGEST_WITHIN}", within)
    request = {
        "case": case_of(subject)[0]._solved,
        "within": part,
        "effort": _values.effort(effort),
        "out": None if out is None else _values.path(out),
        "hide": _values.parts(hide),
        "force": bool(force),
    }
    answer = _core.explain(request)
    return Explanation(
        loads(answer["template"], name="template"),
        dict(answer["parameters"]),
        _tables.read(answer["tight"], texts=NAMES + LISTS),
        answer["latex"],
        answer["svg"],
        answer["summary"],
    )
