"""The referee's checker accepts what `evac certify` writes, and refuses what does not hold."""

import ast
import csv
import json
import math
import random
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
CHECKER = ROOT / "crates/certificates/folder/check.py"
BEST = list(csv.DictReader((ROOT / "results/paper/best-known.csv").open(encoding="utf-8")))
OTHERS = [
    *sorted(ROOT.glob("scenarios/records/*.toml"))[::4],
    *sorted(ROOT.glob("scenarios/between/*.toml"))[::8],
    *sorted(ROOT.glob("scenarios/face-to-face/*.toml")),
    *sorted(ROOT.glob("scenarios/ranges/*.toml"))[::3],
    *sorted(ROOT.glob("scenarios/literature/*.toml")),
]
APART = "{ mirror = true, path = [{ to = { angle = 0 } }, { arc = 3.2 }] }"
CHASE = f'communication = "face-to-face"\nrobots = [{APART}]'


class Folder:
    def __init__(self, evac, tmp_path):
        self.evac, self.root, self.path = evac, tmp_path, tmp_path / "referee"

    def certify(self, *arguments):
        self.claim = self.evac("certify", *arguments, "--out", self.path).stdout.strip()
        self.lower, self.upper = map(float, self.claim.split(" <= optimum <= "))
        return self

    def of(self, text, *arguments):
        (self.root / "mine.toml").write_text(text)
        return self.certify("mine.toml", *arguments)

    def check(self):
        command = [sys.executable, "-I", "-S", self.path / "check.py"]
        return subprocess.run(command, capture_output=True, text=True)

    def is_accepted(self):
        result = self.check()
        assert result.returncode == 0, result.stderr
        return result.stdout.splitlines()[-1] == self.claim

    def edit(self, name, change):
        data = json.loads((self.path / name).read_text())
        change(data)
        text = re.sub(r"[\d.]+e-\d\d\b(?=[],])", lambda n: f"{float(n[0]):.30f}", json.dumps(data))
        (self.path / name).write_text(text)
        return self

    def refusal(self):
        result = self.check()
        assert result.returncode != 0
        assert "optimum" not in result.stdout
        return result.stderr.splitlines()[-1]

    def enclosure(self, *arguments):
        self.evac("run", *arguments, "--summary-only", "--exits", 10, "--out", "runs")
        (summary,) = self.root.glob("runs/*/summary.csv")
        row = next(csv.DictReader(summary.open(encoding="utf-8")))
        return float(row["worst_lower"]), float(row["worst_upper"])


@pytest.fixture
def folder(evac, tmp_path):
    return Folder(evac, tmp_path)


def test_the_checker_is_short_and_has_no_floating_point(folder):
    text = (folder.of(CHASE, "--upper-only").path / "check.py").read_text(encoding="utf-8")
    assert text.startswith(CHECKER.read_text(encoding="utf-8"))
    assert len(text.splitlines()) <= 700
    nodes = list(ast.walk(ast.parse(text, feature_version=(3, 9))))
    divisions = [node for node in nodes if isinstance(getattr(node, "op", None), ast.Div)]
    assert [ast.unparse(node) for node in divisions] == ["folder / name"]
    assert not any(isinstance(getattr(node, "value", None), float | complex) for node in nodes)
    assert not any(getattr(node, "id", None) in ("float", "complex", "eval") for node in nodes)
    (of_math,) = (node for node in nodes if getattr(node, "module", None) == "math")
    assert {name.name for name in of_math.names} == {"ceil", "floor", "isqrt"}


@pytest.mark.parametrize("row", BEST, ids=[row["problem"] for row in BEST])
def test_each_best_strategy_is_certified_within_a_millionth_of_the_table(folder, row):
    assert folder.certify(ROOT / row["check_upper"].split()[-1], "--upper-only").is_accepted()
    assert 0 <= folder.upper - float(row["our_upper"]) < 1.001e-6


@pytest.mark.parametrize("path", OTHERS, ids=[path.stem for path in OTHERS])
def test_other_stored_strategies_are_certified(folder, path):
    assert folder.certify(path, "--case", 0, "--upper-only").is_accepted()
    lower, upper = folder.enclosure(path)
    assert lower <= folder.upper <= upper + 2.001e-6


def random_scenario(rng):
    """Each robot wanders and then searches a whole lap, so that any model has a strategy."""
    model = rng.choice(["last", "first", "weighted", "crash", "pair", "ranges", "team", "meetings"])
    domain = rng.choice(
        ['"disk"', '"disk"', '"triangle"', "{ sides = 5, radius = 1.5 }"]
        + ["{ corners = [[-1, -0.5], [2, -0.7], [1.3, 1], [-0.6, 0.9]] }"]
    )
    lines = [f"domain = {domain}"]
    lines += ['exit_at = "corners"'] * (domain != '"disk"' and rng.random() < 0.2)
    lines += [f'objective = "{model}"'] * (model in ("first", "weighted"))
    lines += ["crashes = 1", f'objective = "{rng.choice(["last", "first"])}"'] * (model == "crash")
    lines += ['communication = "face-to-face"'] * (model in ("pair", "ranges", "team"))
    lines += ['communication = "meetings"'] * (model == "meetings")

    def inside():
        return f"[{rng.uniform(-0.2, 0.2):.3f}, {rng.uniform(-0.2, 0.2):.3f}]"

    meet = f'{{ to = {inside()} }}, {{ meet = "m" }}'
    meets = model == "meetings" or rng.random() < 0.3
    for index in range(2 if model in ("pair", "ranges") else rng.randint(3, 4)):
        # A stored tree would take long to check, and none has a start off the centre.
        is_off_centre = rng.random() < 0.3 or (index == 0 and "{" not in domain)
        lines += ["[[robots]]", f"start = {inside()}" * is_off_centre]
        lines += [f"speed = {rng.uniform(0.5, 2.5):.2f}"] * (model != "team")
        lines += [f"range = {rng.choice([0, 0.3, 1.1, 'inf'])}"] * (model == "ranges")
        lines += [f"weight = {rng.randint(index == 0, 3)}"] * (model == "weighted")
        may_stay = index > 1 and model != "team"
        lines += ["must_exit = false"] * (may_stay and rng.random() < 0.4)
        steps = []
        for length in (rng.uniform(0.5, 3), 10):
            steps += [f"{{ to = {inside()} }}", f"{{ wait = {rng.random():.2f} }}"][
                : rng.randint(0, 2)
            ]
            steps += [f"{{ arc = {rng.uniform(-3, 3):.2f} }}"] * (domain == '"disk"')
            steps += [f"{{ to = {{ boundary = {rng.uniform(0, 6):.2f} }} }}"]
            steps += [f"{{ along = {rng.choice([-1, 1]) * length:.2f} }}"]
            steps += [meet] * (meets and length < 10)
        lines += [f"path = [{', '.join(steps)}]"]
    return "\n".join(lines)


@pytest.mark.parametrize("seed", range(48))
def test_a_random_strategy_is_certified_and_a_lowered_bound_is_refused(folder, seed):
    assert folder.of(random_scenario(random.Random(seed)), "--effort", 20_000).is_accepted()
    lower, upper = folder.enclosure("mine.toml")
    assert folder.lower <= lower <= folder.upper <= upper + 2.001e-6
    folder.edit("claim.json", lambda claim: claim.update(upper=lower - 1e-7))
    assert "longer than the upper bound" in folder.refusal()


def test_closed_forms_lie_between_the_bounds(folder):
    assert folder.of(f"robots = [{APART}]", "--effort", 1e6).is_accepted()
    optimum = 1 + math.tau / 3 + math.sqrt(3)
    assert 1 + math.pi < folder.lower < optimum < folder.upper < optimum + 2e-6
    assert "rests on another proof" in (folder.path / "README.md").read_text(encoding="utf-8")


def test_a_solves_folder_gives_its_own_bounds_whatever_the_order_of_its_robots(folder):
    folder.evac(
        "solve", "--speeds", "1,1.3,1", "--must-exit", 3, "--effort", 3000, "--out", "solved"
    )
    folder.evac("prove", "--speeds", "1,1,1.3", "--must-exit", 1, "--method", "questions",
                "--effort", 2e6, "--out", "solved/proof.tree")  # fmt: skip
    assert folder.certify("solved", "--effort", 1).is_accepted()
    tree = (folder.root / "solved/proof.tree").read_text()
    assert re.findall("must-exit (.*)", tree) == ["yes", "no", "no"]
    assert f"bound {folder.lower}\n" in tree


def test_a_stored_tree_is_accepted(folder):
    assert folder.certify("fast-chord", "--set", "s=1.8").is_accepted()
    assert folder.lower == 3.65985


def rows(upper):
    return upper["tables"][0]["rows"]


def chase(upper):
    """The telling in a row from the middle of a robot's search."""
    return next(row for row in rows(upper) if row[0] >= 1)[3]


def stop_short(upper):
    upper["timetables"][0][2][1] -= 1e-9


def hurry(upper):
    upper["timetables"][0][1][0] -= 1e-6


def chase_too_fast(upper):
    chase(upper)[2] -= 0.5


def tell_before_finding(upper):
    chase(upper)[2] = 1.5


def tell_without_finding(upper):
    del rows(upper)[0][2]


def leave_the_disk(upper):
    upper["timetables"][0][0][2] = 1.001


def name_a_robot_twice(upper):
    chase(upper)[0] -= 2


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda upper: rows(upper).pop(3), "leaves exits out"),
        (lambda upper: rows(upper).pop(), "leave exits out"),
        (lambda upper: rows(upper)[0].pop(), "never knows"),
        (stop_short, "passes a corner"),
        (hurry, "too fast for its timetable"),
        (chase_too_fast, "too fast in a chase"),
        (tell_before_finding, "acts before it knows"),
        (tell_without_finding, "acts before it knows"),
        (leave_the_disk, "leaves the domain"),
        (name_a_robot_twice, "out of range"),
        (lambda upper: upper.pop("tables"), "cannot be read"),
    ],
)
def test_a_false_upper_certificate_is_refused(folder, change, words):
    assert folder.of(CHASE, "--upper-only").edit("upper.json", lambda _: None).is_accepted()
    assert words in folder.edit("upper.json", change).refusal()


def test_a_gap_in_the_search_is_refused(folder):
    def end_early(upper):
        for stop in upper["timetables"][0][3:]:
            stop[1] -= 1e-12

    folder.of(f"robots = [{APART.replace('3.2', '3.1415926535')}]", "--upper-only")
    assert folder.is_accepted()
    assert "does not pass these exits" in folder.edit("upper.json", end_early).refusal()


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda claim: claim["robots"][1].update(speed=0.999999), "too fast"),
        (lambda claim: claim["robots"][1].update(start=[-0.001, 0]), "too fast"),
        (lambda claim: claim.update(communication="meetings"), "not planned"),
        (lambda claim: claim.update(communication="wireless", crashes=1), "leave exits out"),
        (lambda claim: claim.update(domain={"corners": [[0, 0], [0, 1], [1, 0]]}), "not convex"),
        (lambda claim: claim.update(upper=math.inf), "no plain decimal"),
    ],
)
def test_a_certificate_for_another_problem_is_refused(folder, change, words):
    assert words in folder.of(CHASE, "--upper-only").edit("claim.json", change).refusal()


def test_a_crashed_robot_reports_nothing(folder):
    def trust_the_crashed(upper):
        upper["tables"][0]["rows"] = upper["tables"][1]["rows"]

    folder.certify(ROOT / "scenarios/best/three-one-crash.toml", "--upper-only")
    assert "has crashed" in folder.edit("upper.json", trust_the_crashed).refusal()


def drop_a_branch(lower):
    answers = lower["tree"][1]
    while deeper := [answer[1][1] for answer in answers.values() if answer[1:] and answer[1][1]]:
        answers = deeper[-1]
    answers.popitem()


@pytest.mark.parametrize(
    ("name", "change", "words"),
    [
        ("claim.json", lambda claim: claim.update(lower=claim["lower"] * 1.01), "not refuted"),
        ("claim.json", lambda claim: claim.update(lower=claim["upper"]), "not refuted"),
        ("claim.json", lambda claim: claim["robots"][1].update(speed=1.2), "not refuted"),
        ("lower.json", drop_a_branch, "not refuted"),
        ("lower.json", lambda lower: lower.update(tree=None), "not refuted"),
        ("lower.json", lambda lower: lower.update(turn="none"), "not refuted"),
        ("lower.json", lambda lower: lower["tree"].__setitem__(0, 5 * 4096), "out of range"),
    ],
)
def test_a_false_lower_certificate_is_refused(folder, name, change, words):
    # Nothing is stored for a pentagon, so the tree is a small one.
    text = CHASE.replace("angle", "boundary").replace("arc", "along")
    assert folder.of("domain = { sides = 5 }\n" + text, "--effort", 3e5).is_accepted()
    assert words in folder.edit(name, change).refusal()


def test_files_that_are_missing_or_cut_are_refused(folder):
    data = folder.of(CHASE, "--upper-only").path / "upper.json"
    data.write_text(data.read_text()[:500])
    assert "cannot be read" in folder.refusal()
    data.unlink()
    assert "cannot be read" in folder.refusal()


def test_certify_replaces_its_own_files_and_no_others(folder):
    folder.of(CHASE, "--upper-only").certify("three-robots", "--upper-only")
    (folder.path / "README.md").write_text("Dear referee")
    result = folder.evac("certify", "bsp", "--case", 0, "--out", folder.path, check=False)
    assert result.returncode == 2
    assert (folder.path / "README.md").read_text() == "Dear referee"
    assert folder.is_accepted()
