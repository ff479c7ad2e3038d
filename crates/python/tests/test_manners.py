"""Bad input, files, Ctrl-C, threads, processes, and the package's types and docstrings."""

import _thread
import doctest
import inspect
import itertools
import multiprocessing
import pickle
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import numpy as np
import pytest

import evac

LOOP = {}
LOOP["robots"] = [{"path": [LOOP]}]
NONSENSE = [None, "x", "\ud800", b"1", [], [[1], 2], {}, LOOP, 1j, True, object(), "\0"]
NONSENSE += [-1, 0, 10**400, 1e300, float("nan"), np.inf, np.zeros((2, 2)), itertools.count()]


def test_an_error_has_the_commands_message_and_pickles(command):
    Path("bad.toml").write_text("[[robots]]\nsped = 2\npath = []\n")
    with pytest.raises(ValueError) as raised:
        evac.load(Path("bad.toml"))
    error = pickle.loads(pickle.dumps(raised.value))
    assert (type(error), error.line, error.column) == (evac.EvacError, 2, 1)
    message, hint = str(error).removeprefix("bad.toml:2: ").split("; ")
    said = command("run", "bad.toml", check=False).stderr
    assert message in said and hint in said and hint == error.hint
    with pytest.raises(evac.EvacError, match="half-chord"):
        evac.load("halfchord")
    with pytest.raises(evac.EvacError, match="unsearched arc"):
        evac.load({"robots": [{"path": []}]}).case()


@pytest.mark.filterwarnings("ignore::evac.EvacWarning")
@pytest.mark.parametrize("value", NONSENSE, ids=lambda value: type(value).__name__)
def test_nonsense_is_taken_or_refused_but_raises_nothing_else(value):
    scenario = evac.load("bsp", exits=8)
    case = scenario.case(s=2)
    calls = [evac.load, evac.loads, scenario.case, evac.bounds, evac.prove, evac.search]
    calls += [case.times, case.positions, case.sweep, case.trace, case.crashed, case.svg]
    calls += [lambda v: evac.load({"robots": v}).case(), lambda v: evac.load({"params": {"s": v}})]
    keywords = {
        scenario.case: "s dt exits seed effort",
        scenario.run: "s dt exits",
        case.tikz: "exit width",
        lambda **k: evac.prove([1, 1], **{"effort": 9} | k): "must_exit communication vertices",
        lambda **k: evac.search([1, 1], effort=9, **k): "must_exit domain objective weights start"
        " crashes seed waypoints communication",
    }
    for call, names in keywords.items():
        calls += [lambda v, call=call, name=name: call(**{name: v}) for name in names.split()]
    refused = 0
    for call in calls:
        try:
            call(value)
        except evac.EvacError:
            refused += 1
    assert refused >= 10


def test_what_would_exhaust_the_memory_is_refused():
    case = evac.load("bsp").case()
    for call in [lambda: case.sweep(1e11), lambda: case.trace(dt=1e-9)]:
        with pytest.raises(evac.EvacError, match="memory|GB"):
            call()


def test_saving_replaces_only_our_own_files(tmp_path):
    scenario, path = evac.load("fast-chord"), tmp_path / "x.toml"
    scenario.save(path)
    path.chmod(0o600)
    with pytest.warns(evac.EvacWarning, match="kept as .*x.toml.kept-1"):
        scenario.case(s=1.9).save(str(path))
    (tmp_path / "x.toml.kept-1").unlink()
    assert evac.load(path).case().worst_case() == scenario.case(s=1.9).worst_case()
    assert path.stat().st_mode & 0o777 == 0o600
    path.write_text(mine := "# Mine\n" + path.read_text())
    with pytest.raises(evac.EvacError, match="force=True"):
        scenario.save(path)
    assert path.read_text() == mine
    scenario.save(path, force=True)
    kept = tmp_path / "x.toml.kept-1"
    assert sorted(tmp_path.iterdir()) == [path, kept] and kept.read_text() == mine
    assert path.read_text().startswith(scenario.to_toml())


@pytest.mark.parametrize(
    "work",
    [
        lambda: evac.search([1.8, 1], effort=1e12),
        lambda: evac.prove([1.7, 1], vertices=90),
        lambda: evac.search([1.8, 1], start="detour", effort=1e12),
        lambda: evac.load("detour").case(effort=1e12),
        lambda: evac.load("face-to-face").run(exits=1e11),
        lambda: evac.bounds("1:7:1e-5"),
    ],
    ids=["search", "prove", "start", "case", "run", "bounds"],
)
def test_endless_work_lets_another_thread_interrupt_it(work):
    # The timer's thread needs the GIL.
    threading.Timer(0.3, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        work()


def optimised(scenario, s):
    return scenario.case(s=s)


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods()[:2])
def test_a_process_pool_after_parallel_work(method):
    scenario = evac.load("fast-chord")
    expected = [optimised(scenario, s).worst_case() for s in (1.8, 2)]
    with multiprocessing.get_context(method).Pool(2) as pool:
        cases = pool.starmap_async(optimised, [(scenario, 1.8), (scenario, 2)]).get(60)
    assert [case.worst_case() for case in cases] == expected


def test_the_stubs_match_the_module(tmp_path):
    stubtest = [sys.executable, "-m", "mypy.stubtest", "evac._core"]
    said = subprocess.run(stubtest, cwd=tmp_path, capture_output=True, text=True)
    assert said.returncode == 0, said.stdout
    assert Path(evac.__file__).with_name("py.typed").exists()


def test_everything_public_has_a_docstring():
    assert doctest.testmod(evac) == (0, 3)
    for item in (getattr(evac, name) for name in evac.__all__):
        members = vars(item).items() if inspect.isclass(item) else []
        assert item.__doc__ and all(member.__doc__ for name, member in members if name[0] != "_")


def test_saving_through_a_link_replaces_its_target_and_keeps_a_better_strategy(tmp_path):
    scenario, target, link = evac.load("fast-chord"), tmp_path / "x.toml", tmp_path / "link.toml"
    scenario.case().save(target)
    good = target.read_text()
    link.symlink_to(target)
    with pytest.warns(evac.EvacWarning, match="is better"):
        scenario.case(x3=1).save(link)
    assert link.is_symlink() and evac.load(target).case().parameters["x3"] == 1
    assert (tmp_path / "x.toml.kept-1").read_text() == good


def test_errors_name_keywords_and_not_flags():
    for work in (
        lambda: evac.load("bsp").case(t=1),
        lambda: evac.load("bsp").case(s="1 +"),
        lambda: evac.load("bsp").case(5, s="1,2"),
        lambda: evac.search(["1 +", 1]),
    ):
        with pytest.raises(evac.EvacError) as caught:
            work()
        assert "--" not in str(caught.value)


def test_the_package_installs_the_command(command):
    script = Path(sys.executable).with_name("evac")
    for arguments in (["list"], ["run", "no-such.toml"], ["--version"], ["--no-such-flag"]):
        ours = subprocess.run([script, *arguments], capture_output=True, text=True, check=False)
        own = command(*arguments, check=False)
        assert (ours.returncode, ours.stdout, ours.stderr) == (
            own.returncode,
            own.stdout,
            own.stderr,
        )


def test_ctrl_c_lets_the_installed_command_keep_its_best(tmp_path):
    words = ["search", "--speeds", "2,1", "--effort", "1e11", "--out", tmp_path / "new/best.toml"]
    with subprocess.Popen([sys.executable, "-m", "evac", *words], stderr=subprocess.PIPE) as search:
        while not (tmp_path / "new").exists() and search.poll() is None:
            time.sleep(0.05)
        search.send_signal(signal.SIGINT)
        assert b"interrupted" in search.communicate(timeout=60)[1]
    assert search.returncode == 0
    assert evac.load(tmp_path / "new/best.toml").case().worst_case().upper < 5
