"""Robots that leave a disk or a polygon through a hidden exit: times, worst cases and bounds.

>>> import evac
>>> case = evac.load("half-chord").case(s=4)
>>> round(case.worst_case().upper, 6)
2.163223

Lengths are in radii, angles in radians, and a robot of speed 1 covers one radius in one unit of
time. A table is a dict of NumPy columns, which `pandas.DataFrame` takes as it is.
"""

from evac import _core
from evac._bounds import Proof, TreeProof, Visit, bounds, prove
from evac._case import Case, Replay, WorstCase
from evac._certify import Certificate, certify
from evac._errors import EvacError, EvacWarning
from evac._explain import Explanation, explain
from evac._family import Family, solve_family
from evac._scenario import Scenario, builtin_names, load, loads
from evac._search import search
from evac._solve import Bracket, Published, solve

__version__: str = _core.VERSION
__all__ = [
    "Bracket",
    "Case",
    "Certificate",
    "EvacError",
    "EvacWarning",
    "Explanation",
    "Family",
    "Proof",
    "Published",
    "Replay",
    "Scenario",
    "TreeProof",
    "Visit",
    "WorstCase",
    "bounds",
    "builtin_names",
    "certify",
    "explain",
    "load",
    "loads",
    "prove",
    "search",
    "solve",
    "solve_family",
]
