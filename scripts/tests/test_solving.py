"""From a problem to its bounds, in the page."""

import math
import re
import shlex
import tomllib

import pytest
from playwright.sync_api import expect
from tabs import APART, ROOT, Tab

# Nothing that is stored comes close for these.
UNEQUAL = "domain = 'triangle'\nrobots = [{ speed = 1 }, { speed = 1.7 }]\n"
WEIGHTED = "objective = 'weighted'\nrobots = [{ weight = 2 }, { weight = 1 }]\n"
CHANGE_FINDINGS = """(change) => new Promise((done) => {
  indexedDB.open("evac").onsuccess = ({ target: { result } }) => {
    const writing = result.transaction("findings", "readwrite");
    writing.oncomplete = () => done();
    writing.objectStore("findings").openCursor().onsuccess = ({ target: { result: at } }) => {
      if (!at) return;
      const text = at.value.text.replace(new RegExp(change[0]), change[1]);
      if (text !== at.value.text) at.update({ text, bound: "99" });
      at.continue();
    };
  };
})"""


def run_until(tab, button, words):
    tab[button].click()
    expect(tab["#job-text"]).to_contain_text(re.compile(words))
    tab["#stop"].dispatch_event("click")
    expect(tab["#stop"]).to_be_hidden()
    return tab.settled()


def fill_form(tab, **choices):
    tab.open()["#new summary"].click()
    tab["#new-problem"].click()
    for field, choice in choices.items():
        tab[f"#form-{field}"].select_option(choice)


def test_a_problem_from_the_form_shows_the_tables_bounds_at_once(tab):
    fill_form(tab, count="3", domain="Square", communication="face-to-face")
    tab["#form-create"].click()
    rows = (ROOT / "results/paper/best-known.csv").read_text(encoding="utf-8").splitlines()
    row = next(row for row in rows if "square-three.toml" in row)
    expect(tab["#upper"]).to_contain_text("stored")
    expect(tab["#worst-case"]).to_have_text(re.compile(r"2\.\d+ to 2\.\d+"))
    assert f",{tab.bound('lower')},{tab.bound('upper')}," in row
    expect(tab["#times svg"]).to_be_visible()
    assert "path" not in tomllib.loads(tab.download("scenario.toml"))["robots"][0]
    for plot in ["times.svg", "times.tex"]:
        assert f"lower bound {float(tab.bound('lower'))}" in tab.download(plot)
    tab["#show-best"].click()
    expect(tab["#upper"]).to_have_text("This page knows no faster strategy than yours.")


def test_the_form_writes_what_was_chosen_and_refuses_what_cannot_run(tab):
    fill_form(tab, count="3", crashes="1", communication="face-to-face")
    expect(tab["#form-create"]).to_be_disabled()
    expect(tab["#form-words.error"]).to_contain_text("wireless")
    tab["#form-communication"].select_option("wireless")
    tab.page.get_by_label("Robot 3 must exit").uncheck()
    tab.page.get_by_label("Speed of robot 1").fill("1,5")
    tab.page.get_by_label("Speed of robot 2").fill("sqrt(2)")
    tab.page.keyboard.press("Enter")
    expect(tab["#name"]).to_have_value("problem")
    robots = [{"speed": 1.5}, {"speed": "sqrt(2)"}, {"speed": 1, "must_exit": False}]
    rules = {"domain": "disk", "communication": "wireless", "crashes": 1}
    assert tomllib.loads(tab.text()) == {**rules, "robots": robots}


def test_a_new_strategy_works_as_it_is(tab):
    tab.open()["#new summary"].click()
    tab["#new-strategy"].click()
    expect(tab["#name"]).to_have_value("my-strategy")
    # The exit is found last at angle 2π, from which the waiting robot is 1.5 away.
    assert float(tab.settled().enclosure()[1]) == pytest.approx(1 + 6.283185307 + 1.5)


def test_carried_bounds_are_the_commands_and_name_their_source(tab, evac):
    tab.open("robots = [{ speed = 1 }, { speed = 1.83 }]\n")
    printed = evac("solve", "--speeds", "1.83,1", "--effort", 0).stdout
    expect(tab["#upper"]).to_contain_text("carried over from")
    expect(tab["#lower"]).to_contain_text("a stored proof for two robots of speeds 1.8")
    for side in ["lower", "upper"]:
        assert re.search(rf"{side} bound +{tab.bound(side)} ", printed)


def test_solve_narrows_both_bounds_and_they_survive_a_reload(tab):
    expect(tab.open(UNEQUAL)["#job-text"]).to_contain_text("Press Solve")
    before = [float(tab.bound(side)) for side in ["lower", "upper"]]
    run_until(tab, "#solve", "found a faster strategy, and raised the lower bound")
    bounds = [tab.bound(side) for side in ["lower", "upper"]]
    assert before[0] < float(bounds[0]) < float(bounds[1]) < before[1]
    assert tab.text() == UNEQUAL

    # The order of the robots makes no other problem.
    tab.open("domain = 'triangle'\nrobots = [{ speed = 1.7 }, { speed = 1 }]\n")
    expect(tab["#worst-case"]).to_have_text(" to ".join(bounds))
    other = Tab(tab.page.context.new_page()).open()
    expect(other["optgroup[label='Your results'] option"]).to_have_text(re.compile("1.7.*triangle"))
    other["#menu"].select_option(
        other["optgroup[label='Your results'] option"].get_attribute("value")
    )
    expect(other["#worst-case"]).to_have_text(" to ".join(bounds))


def test_a_browser_without_a_database_still_solves_and_says_so(tab):
    tab.page.add_init_script(
        "indexedDB.open = () => { throw new DOMException('', 'SecurityError') }"
    )
    run_until(tab.open(UNEQUAL), "#solve", "found a faster strategy")
    expect(tab["#notice"]).to_contain_text("cannot keep results")
    expect(tab["#upper"]).to_contain_text("found on this page")


def test_a_tree_is_verified_by_the_command_and_again_after_a_reload(tab, evac, tmp_path):
    run_until(tab.open(WEIGHTED), "#prove", "raised the lower bound")
    expect(tab["#lower"]).to_contain_text("verified on this page")
    (tmp_path / "p.tree").write_text(tab.download("proof.tree"))
    assert f"no strategy beats {tab.bound('lower')}" in evac("verify", "p.tree").stdout

    tab.page.evaluate(CHANGE_FINDINGS, [r"bound \d", "bound 9"])
    tab.page.reload()
    run_until(tab.settled(), "#prove", "raised the lower bound")
    bound = tab.bound("lower")
    assert float(bound) < 4.83
    tab.page.reload()
    expect(tab["#lower b"]).to_have_text(bound)


def test_a_polygon_is_verified_by_the_command(tab, evac, tmp_path):
    tab.open(APART.replace("s = 1,", "s = 2,"))
    expect(tab["#lower"]).to_contain_text("2.413222, by a stored proof for two robots of speed 1")
    excess = 100 * (float(tab.enclosure()[1]) / 2.413222 - 1)
    assert 0 <= float(re.search(r"([\d.]+)%", tab["#gap"].inner_text())[1]) - excess < 0.01
    tab["#prove"].click()
    expect(tab["#lower"]).to_contain_text("2.413222, by a proof that the checker has verified")
    (tmp_path / "p.csv").write_text(tab.download("proofs.csv"))
    assert "no strategy beats 2.413222" in evac("verify", "p.csv").stdout


@pytest.mark.parametrize(
    ("text", "runs", "words"),
    [
        ("robots = [{}]\n", {"prove", "solve"}, "Search cannot run: a search takes two to nine"),
        (
            "domain = 'square'\ncommunication = 'meetings'\nrobots = [{ speed = 2 }, {}]\n",
            {"prove", "solve"},
            "plans no meetings",
        ),
        (
            "robots = [{ speed = 1.8 }, {}]\n",
            {"search", "solve"},
            "Prove cannot run: the stored proof",
        ),
    ],
    ids=["one robot", "meetings", "a stored tree"],
)
def test_only_jobs_that_can_run_are_invited(tab, text, runs, words):
    expect(tab.open(text)["#job-text"]).to_contain_text(words)
    assert {job for job in ["solve", "search", "prove"] if tab[f"#{job}"].is_enabled()} == runs
    expect(tab["#optimise"]).to_be_hidden()


def test_a_stopped_search_offers_its_best_and_leaves_the_text(tab):
    text = "[[robots]]\nrepeat = { index = 'i', count = 3 }\npath = []\n"
    run_until(tab.open(text), "#search", "Its best strategy takes")
    expect(tab["#job-text"]).to_contain_text("was stopped")
    found = float(re.search(r"takes ([\d.]+\d)", tab["#job-text"].inner_text())[1])
    assert tab.text() == text
    tab["#use"].click()
    assert math.ceil(1e6 * float(tab.settled().enclosure()[1])) / 1e6 == found
    tab["#undo"].click()
    assert tab.text() == text


def test_a_job_uses_a_worker_for_each_spare_core(tab):
    tab.page.add_init_script(
        "Object.defineProperty(navigator, 'hardwareConcurrency', { value: 6 })"
    )
    expect(tab.open(UNEQUAL)["#upper b"]).to_be_visible()
    expect(tab["#explanation"]).to_be_visible()
    idle = len(tab.page.workers)
    tab["#search"].click()
    expect(tab["#use"]).to_be_visible()
    assert len(tab.page.workers) == idle + 5


OWN = """domain = 'triangle'
robots = [{ speed = 1.7, path = [{ to = { corner = 0 } }, { along = 3 }] }, { path = [] }]
"""
OFF_CENTRE = "robots = [{ start = [0.3, 0.1] }, { speed = 2, must_exit = false }]\n"
# The first search from this kind of start is made small, and all the others end at once.
ONLY_FROM = """const post = Worker.prototype.postMessage;
Worker.prototype.postMessage = function (order) {
  const request = JSON.parse(order.request ?? "{}");
  if (request.ask !== "search") return post.call(this, order);
  const isWanted = (request.start.own ? "own" : request.start) === START && !window.hasSearched;
  window.hasSearched ||= isWanted;
  if (isWanted) return post.call(this, { request: JSON.stringify({ ...request, divisor: 256 }) });
  setTimeout(() => this.dispatchEvent(new MessageEvent("message", { data: { isDone: true } })));
}"""


@pytest.mark.parametrize(
    ("text", "start"),
    [(UNEQUAL, "nothing"), (OFF_CENTRE, "nothing"), (UNEQUAL, "stored"), (OWN, "own")],
    ids=["flags", "file", "stored", "own"],
)
def test_a_found_strategys_description_repeats_it(tab, evac, tmp_path, text, start):
    tab.page.add_init_script(ONLY_FROM.replace("START", repr(start)))
    tab.open(text)["#search"].click()
    expect(tab["#job-text"]).to_contain_text("has finished")
    assert tab.text() == text
    tab["#use"].click()
    found = tab.settled().download("scenario.toml")
    (tmp_path / "this.toml").write_text(found)
    (tmp_path / "start.toml").write_text("\n".join(re.findall(r"^#   (.*)", found, re.MULTILINE)))
    *first, last = tomllib.loads(found)["description"].split("`")[1].split(" && ")
    for command in [*first, f"{last} --out again.toml"]:
        evac(*shlex.split(command)[1:])
    again = tomllib.loads((tmp_path / "again.toml").read_text())
    assert again["robots"] == tomllib.loads(found)["robots"]
