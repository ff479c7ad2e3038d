"""`solve`, and saving what it and the other functions give."""

import math
import pickle
import subprocess
import sys

import pytest

import evac


def test_the_optimum_for_equal_speeds_is_bracketed_and_shown(tmp_path):
    bracket = evac.solve([1, 1], effort=20_000, out=tmp_path)
    assert bracket.lower <= 1 + math.tau / 3 + 3**0.5 <= bracket.upper <= bracket.lower + 2e-6
    assert bracket.strategy.worst_case().upper <= bracket.upper
    assert bracket.proof.verify()
    assert bracket.proof.bound == bracket.lower
    assert bracket.published_lower.source == "arXiv:1604.04217"
    assert bracket._repr_html_().count("<svg") == 2
    assert f"lower bound {bracket.lower}" in bracket._repr_html_()
    assert (tmp_path / "bounds.tex").read_text().startswith(bracket.latex)
    assert str(pickle.loads(pickle.dumps(bracket))) == str(bracket)


def test_a_case_gives_the_problem():
    robots = [{"start": [0.5, 0], "path": [{"to": {"angle": 0}}, {"arc": a}]} for a in (4, -4)]
    case = evac.load({"robots": robots}).case()
    bracket = evac.solve(case, effort=2000)
    assert bracket.proof is None
    assert bracket.lower <= bracket.upper <= case.worst_case().upper + 1e-6
    assert evac.search(case, effort=2000).positions(0).tolist() == [[0.5, 0], [0.5, 0]]
    with pytest.raises(evac.EvacError, match="`crashes` cannot be given too"):
        evac.solve(case, crashes=1)


def test_a_saved_proof_joins_a_file_and_displaces_no_better_one(tmp_path):
    file = tmp_path / "proofs.csv"
    strong = evac.prove([1.7, 1], vertices=20)
    strong.save(file)
    evac.prove([1, 1], domain="square", vertices=8).save(file)
    with pytest.warns(evac.EvacWarning, match="keeps its better bound"):
        evac.prove([1.7, 1], vertices=3).save(file)
    assert str(strong.bound) in file.read_text()
    assert "square" in file.read_text()
    file.write_text("my notes")
    with pytest.raises(evac.EvacError, match="not a file of proofs"):
        strong.save(file)


def test_a_saved_replay_is_replaced_until_it_is_edited(tmp_path):
    file, replay = tmp_path / "page.html", evac.load("bsp").case(s=1.5).replay()
    replay.save(file)
    replay.save(file)
    file.write_text(file.read_text(encoding="utf-8").replace("Replay", "Mine"), encoding="utf-8")
    with pytest.raises(evac.EvacError, match="will not replace"):
        replay.save(file)
    replay.save(file, force=True)
    assert "Mine" not in file.read_text(encoding="utf-8")


def test_parts_of_a_figure_can_be_hidden():
    case = evac.load("bsp").case(s=1.5)
    assert "stepped" in case.svg("times")
    assert "stepped" not in case.svg("times", hide="stepped, ties")
    assert "worst exit" not in case.tikz(hide=["legend"])
    with pytest.raises(evac.EvacError, match="expected times, ties"):
        case.svg(hide="robots")


def test_questions_prove_what_no_polygon_covers(tmp_path):
    tree = evac.prove([1, 1], weights=[1, 2], effort=1e6)
    assert isinstance(tree, evac.TreeProof)
    assert tree.verify()
    bracket = evac.solve([1, 1], weights=[1, 2], effort=2000)
    assert 4.2 < tree.bound <= bracket.upper
    assert (bracket.proof, bracket.tree.bound) == (None, bracket.lower)

    tree.save(tmp_path / "p.tree")
    with pytest.warns(evac.EvacWarning, match="keeps its bound"):
        evac.prove([1, 1], weights=[1, 2], bound=4.2).save(tmp_path / "p.tree")
    assert (tmp_path / "p.tree").read_text() == tree.text
    assert not evac.TreeProof("", 5.0, tree.text.replace("bound 4", "bound 5")).verify()


def test_a_missing_bound_is_none():
    bracket = evac.solve([1, 1], weights=[1, 3e6], effort=2000)
    assert (bracket.lower, bracket.ratio, bracket.proof, bracket.tree) == (None, None, None, None)
    assert "above a million" in str(bracket)


def test_the_method_can_be_chosen():
    assert isinstance(evac.prove([1, 1], effort=1000), evac.Proof)
    assert 4.7 < evac.prove([1, 1], method="questions", effort=1e6).bound < 4.826446
    for keywords, words in [
        ({"bound": 4.83, "effort": 1e6}, "not reached"),
        ({"bound": "high"}, "must be a time"),
        ({"method": "guess"}, "must be"),
        ({"method": "questions", "vertices": 5}, "goes with"),
        ({"method": "polygon", "weights": [1, 2]}, "does not cover"),
    ]:
        with pytest.raises(evac.EvacError, match=words):
            evac.prove([1, 1], **keywords)


def test_certify_writes_a_folder_that_its_checker_accepts(tmp_path):
    bracket = evac.solve([1, 1], domain="square", effort=3000, out=tmp_path / "solved")
    for subject in [bracket, tmp_path / "solved"]:
        certificate = evac.certify(subject, tmp_path / "referee")
        assert certificate.lower == bracket.lower
        assert 0 <= certificate.upper - bracket.upper < 2.001e-6
    command = [sys.executable, certificate.folder / "check.py"]
    printed = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    assert printed.splitlines()[-1] == str(certificate)
    assert evac.certify("three-robots", tmp_path / "referee", upper_only=True).lower == 0
    (tmp_path / "referee/README.md").write_text("mine")
    with pytest.raises(evac.EvacError, match="force=True"):
        evac.certify(bracket, tmp_path / "referee")


def test_a_family_gives_a_table_its_members_and_a_plot(tmp_path):
    optimum = 1 + 2 * math.pi / 3 + math.sqrt(3)
    with pytest.warns(evac.EvacWarning, match="v=0 failed"):
        family = evac.solve_family(["v", "v"], {"v": [2, 0, 1]}, effort=500, out=tmp_path)
    assert family.table["v"].tolist() == [0, 1, 2]
    assert family.table["upper"][1:] == pytest.approx([optimum, optimum / 2], abs=1e-6)
    assert family.members["v=0"] is None
    assert family.members["v=2"].lower == family.table["lower"][2]
    assert family._repr_svg_().startswith("<svg")
    assert (tmp_path / "v=1/strategy.toml").exists()
    scenario = evac.load({"params": {"v": 1}, "robots": [{"speed": "v"}, {"speed": "v"}]})
    later = evac.solve_family(scenario, {"v": 4}, effort=500, out=tmp_path)
    assert later.table["v"].tolist() == [1, 2, 4]
    with pytest.raises(evac.EvacError, match="needs an axis"):
        evac.solve_family(scenario)
    assert evac.solve([3, 3], effort=1, start=tmp_path / "v=4").upper < optimum / 3 + 1e-6


def test_explain_gives_a_template_that_runs_and_its_worst_exits(tmp_path):
    def robot(arc):
        return {"path": [{"to": {"angle": 1}}, {"arc": arc}]}

    case = evac.load({"robots": [robot(3.2), robot(-3.15)]}).case()
    explanation = evac.explain(case, out=tmp_path)
    assert explanation.parameters == {}
    optimum = 1 + 2 * math.pi / 3 + math.sqrt(3)
    assert explanation.template.case().worst_case().upper == pytest.approx(optimum)
    assert explanation.tight["exit"] == pytest.approx([math.tau / 3, 2 * math.tau / 3], abs=1e-6)
    assert "mirror image" in str(explanation)
    assert (tmp_path / "theorem.tex").read_text().startswith(explanation.latex)
    assert "at its top" in case.svg("times", zoom=(2, 3), top=True)
    with pytest.raises(evac.EvacError, match="within"):
        evac.explain(case, within=-1)
