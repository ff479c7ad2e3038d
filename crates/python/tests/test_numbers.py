"""The module gives the command's numbers, and those of closed forms."""

import dataclasses
import math
import pickle
import re
import runpy
from pathlib import Path

import numpy as np
import pandas
import pytest
from conftest import ROOT, assert_same

import evac

MODELS = sorted((ROOT / "scenarios/literature").glob("*.toml"))


@pytest.mark.parametrize("file", MODELS, ids=lambda file: file.stem)
def test_every_model_has_the_commands_bits(command, file):
    command("run", file, "--average", "--exits", 5000, "--out", ".")
    scenario = evac.load(file, exits=5000)
    summary, case = scenario.run(average=True), scenario.case()
    assert_same(summary, Path(file.stem, "summary.csv").read_text())
    assert_same(case.sweep(), Path(file.stem, "exits.csv").read_text(), skip=1)
    assert_same(case.trace(dt=0.1), command("trace", file, "--exit", "worst", "--dt", 0.1).stdout)
    columns = ("worst_lower", "worst_upper", "worst_exit", "average")
    assert (*case.worst_case(), case.average()) == tuple(summary[name][0] for name in columns)
    assert ";".join(case.crashed()) == summary.get("crashed", [""])[0]

    exits, _, _, exact, *_ = case.sweep().values()
    np.testing.assert_allclose(case.times(exits), exact, rtol=0, atol=1e-12)
    copy = pickle.loads(pickle.dumps(case))
    assert (copy.worst_case(), copy.parameters) == (case.worst_case(), case.parameters)
    assert copy.svg() == case._repr_svg_()


def test_a_batch_with_free_parameters_and_a_failure(command):
    command("run", "fast-chord", "--set", "s=0,1.8,2", "--seed", 3, "--out", ".", check=False)
    with pytest.warns(evac.EvacWarning, match="1 of the cases failed"):
        table = evac.load("fast-chord").run(s=np.array([0, 9, 1.8, 9, 2])[::2], seed=3)
    assert_same(table, Path("fast-chord/summary.csv").read_text())
    frame = pandas.DataFrame(table)
    assert frame.worst_upper.isna().tolist() == [True, False, False]
    assert evac.load("fast-chord", seed=3).case(s=1.8).parameters["x3"] == frame.x3[1]


def test_a_second_case_is_what_a_first_would_be():
    scenario = evac.load("fast-chord")
    for params in [{"s": s, "x3": x} for s, x in [(1.8, 0.2), (np.float32(1.9), 0), (2, "1/4")]]:
        case, fresh = scenario.case(**params), evac.load("fast-chord").case(**params)
        assert (case.worst_case(), case.to_toml()) == (fresh.worst_case(), fresh.to_toml())
        assert evac.loads(case.to_toml()).case().worst_case() == case.worst_case()
    scenario = evac.load("bsp")
    scenario.case(s=2)
    with pytest.raises(evac.EvacError, match="-2"):
        scenario.case(s=-2)


def test_a_dict_with_numpy_in_it_gives_the_closed_form():
    land = {"to": np.array([1.0, 0.0])}
    robots = (
        {"name": f'"é\x7f{i}', "speed": np.int8(1), "path": (land, {"arc": sweep})}
        for i, sweep in enumerate(np.array([np.pi, -np.pi]))
    )
    case = evac.load({"robots": robots}).case()
    worst = case.worst_case()
    assert worst.lower <= 1 + 2 * math.pi / 3 + math.sqrt(3) <= worst.upper

    exits = np.linspace(0.1, 3, 60_000).reshape(200, 300).T[::-1, ::2]
    np.testing.assert_allclose(case.times(exits), 1 + exits + 2 * np.sin(exits), atol=1e-14)
    assert case.times([]).shape == (0,) and isinstance(case.times(1), float)
    np.testing.assert_allclose(
        case.positions([0.5, 1 + np.pi / 2])[:, 1], [[0.5, 0], [0, -1]], atol=1e-15
    )
    # Half way across, and then out.
    run = case.positions(np.array([2, 9]) + np.pi / 2, exit=np.pi / 2)
    np.testing.assert_allclose(run, [[[0, 1], [0, 0]], [[0, 1], [0, 1]]], atol=1e-15)


def test_search_prove_and_bounds_are_the_commands(command):
    command("search", "--speeds", "1.8,1", "--must-exit", 2, "--effort", 20000, "--out", "f.toml")
    found = evac.search([1.8, 1], must_exit=2, effort=2e4)
    assert Path("f.toml").read_text().startswith(found.to_toml())
    again = evac.search(np.array([1.8, 1]), start=found, effort=2000)
    assert again.worst_case().upper <= found.worst_case().upper
    triangle = evac.search([1, 1], domain="triangle", effort=100_000)
    assert triangle.worst_case().upper == pytest.approx(1.5 + math.sqrt(3) / 6, abs=1e-6)

    command("prove", "--speeds", "1.7,1", "--vertices", 23, "--out", "p.csv")
    proof = evac.prove([1.7, 1], vertices=23)
    assert proof.to_csv() == Path("p.csv").read_text() and len(proof.order) == proof.unvisited
    assert proof.verify() and not dataclasses.replace(proof, bound=proof.bound + 1e-4).verify()

    table = evac.bounds([1.5, 8], all=True, best=True)
    assert_same(table, command("bounds", "--set", "s=1.5,8", "--all", "--best").stdout)


def test_figures_are_the_commands(command):
    command("report", "half-chord", "--exit", 1, "--width", "7cm", "--no-title", "--out", ".")
    case = evac.load("half-chord").case()
    tikz = case.tikz("times", exit=1, width="7cm", title=False)
    assert Path("half-chord/times.tex").read_text().startswith(tikz)
    assert "&lt;h2&gt;Replay" in case.replay()._repr_html_()


def test_the_manuals_example(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "Agg")
    (code,) = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.DOTALL)
    Path("example.py").write_text(code)
    runpy.run_path("example.py")
    lower, upper = map(float, re.findall(r"\d\.\d+", capsys.readouterr().out))
    # Within the published bounds.
    assert 4.15937 < lower < upper < 4.2193 and Path("three.png").stat().st_size > 1000


def test_a_dict_may_have_an_unlimited_range_and_a_curve():
    def robot(turn):
        curve = {"repeat": {"index": "j", "count": 8}, "arc": f"{turn}/8", "at": "1 + (j + 1)*pi/8"}
        return {"range": math.inf, "path": [{"to": {"angle": 0}}, curve]}

    scenario = {"communication": "face-to-face", "robots": [robot("pi"), robot("-pi")]}
    worst = evac.load(scenario).case().worst_case()
    assert worst.lower <= 1 + 2 * math.pi / 3 + math.sqrt(3) <= worst.upper


def test_prove_takes_every_problem_that_the_command_does(command):
    for keywords, flags in [
        ({"ranges": [math.inf, 0]}, ["--ranges", "inf,0"]),
        ({"domain": "triangle", "crashes": 1}, ["--domain", "triangle", "--crashes", 1]),
    ]:
        Path("p.csv").unlink(missing_ok=True)
        command("prove", "--speeds", "1,1", *flags, "--vertices", 6, "--out", "p.csv")
        proof = evac.prove([1, 1], vertices=6, **keywords)
        assert proof.to_csv() == Path("p.csv").read_text()
        assert proof.verify()
        assert not dataclasses.replace(proof, bound=proof.bound + 1e-4).verify()

    triangle = evac.load(ROOT / "scenarios/literature/triangle.toml")
    for source in (triangle, triangle.case()):
        assert evac.prove(source, vertices=6).bound == 1.788675
    with pytest.raises(evac.EvacError, match="`crashes`"):
        evac.prove(triangle, crashes=1)
