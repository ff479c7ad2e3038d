"""Both bounds for a problem."""

import html
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from evac import _core, _problem, _values
from evac._bounds import Proof, TreeProof, read_proof
from evac._case import Case, Parts
from evac._errors import warn
from evac._scenario import Scenario, loads
from evac._values import Number


class Published(NamedTuple):
    """A bound from the literature, and where it is published."""

    bound: float
    source: str


@dataclass(frozen=True, repr=False)
class Bracket:
    """The best possible worst case of `problem` lies from `lower` to `upper`.

    Both are rounded outward, and either is None if there is no such bound; `print` says why.
    `lower` is the better bound of `proof`, which is by a polygon, and `tree`, by questions.
    `strategy` attains the upper bound, and `simple` has the fewest steps found within 0.1% of it.
    `latex` is the table of `bounds.tex`. A notebook shows the summary and the figures.
    """

    problem: str
    lower: float | None
    upper: float | None
    proof: Proof | None
    strategy: Case | None
    simple: Case | None
    published_lower: Published | None
    published_upper: Published | None
    latex: str
    _summary: str
    _figures: tuple[str, ...] = field(compare=False)
    tree: TreeProof | None = field(default_factory=lambda: None)

    @property
    def ratio(self) -> float | None:
        """The upper bound over the lower one."""
        return None if self.lower is None or self.upper is None else self.upper / self.lower

    def __str__(self) -> str:
        return self._summary

    def __repr__(self) -> str:
        return f"<evac.Bracket from {self.lower} to {self.upper}, for {self.problem}>"

    def _repr_html_(self) -> str:
        summary = f'<pre style="white-space:pre-wrap">{html.escape(self._summary)}</pre>'
        return f"<div>{summary}{''.join(self._figures)}</div>"


def solve(
    speeds: Iterable[Number | str] | Scenario | Case,
    *,
    must_exit: int | Iterable[int] | None = None,
    communication: Literal["wireless", "face-to-face"] | None = None,
    domain: str | int | None = None,
    objective: Literal["last", "first", "weighted"] | None = None,
    weights: Iterable[Number] | None = None,
    crashes: int | None = None,
    ranges: Iterable[Number] | None = None,
    seed: int = 0,
    effort: Number | None = None,
    out: _values.Path | None = None,
    hide: Parts = (),
    force: bool = False,
    start: _values.Path | None = None,
) -> Bracket:
    """The bounds that `evac solve` finds with these flags.

    In place of the speeds and the other keywords for a team, a scenario of one case or a case may
    give the problem. The folder `out` gets the command's files, even after Ctrl-C, and a later call
    goes on from them. `start` names a scenario or a solve's folder to start from.
    """
    problem = _problem.given(
        speeds,
        must_exit=must_exit,
        communication=communication,
        domain=domain,
        objective=objective,
        weights=weights,
        crashes=crashes,
        ranges=ranges,
    )
    answer = _core.solve(request(seed, effort, out, hide, force, start) | {"problem": problem})
    warn(answer["warnings"])
    return read_bracket(answer)


def request(
    seed: object, effort: object, out: object, hide: object, force: object, start: object
) -> dict[str, Any]:
    """What the engine takes for a solve, apart from the problem."""
    return {
        "seed": _values.seed(seed),
        "effort": _values.effort(effort, least=0),
        "out": None if out is None else _values.path(out),
        "hide": _values.parts(hide),
        "force": bool(force),
        "starts": [] if start is None else [_values.path(start)],
        "sets": [],
        "case": None,
    }


def read_bracket(answer: dict[str, Any]) -> Bracket:
    strategy, simple = (
        None if answer[name] is None else loads(answer[name], name=name).case()
        for name in ("strategy", "simple")
    )
    lower, upper = (None if cited is None else Published(*cited) for cited in answer["published"])
    return Bracket(
        answer["problem"],
        answer["lower"],
        answer["upper"],
        None if answer["proof"] is None else read_proof(answer["proof"], ()),
        strategy,
        simple,
        lower,
        upper,
        answer["latex"],
        answer["summary"],
        tuple(answer["figures"]),
        None if answer["tree"] is None else TreeProof(*answer["tree"]),
    )
