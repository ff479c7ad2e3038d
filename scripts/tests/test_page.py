"""The built page in Chromium."""

import csv
import json
import re
import subprocess
import sys
import zipfile
from pathlib import Path
from urllib.parse import quote

import pytest
from playwright.sync_api import expect
from tabs import APART, PAGE, ROOT, Tab

GALLERY = sorted((ROOT / "scenarios/literature").glob("*.toml"))


def summary(evac, tmp_path, file):
    evac("run", file, "--out", "out", "--summary-only")
    return (tmp_path / "out" / Path(file).stem / "summary.csv").read_text(encoding="utf-8")


def test_every_gallery_scenario_has_the_commands_digits(tab, evac, tmp_path):
    tab.open()
    assert len(GALLERY) >= 20
    for file in GALLERY:
        tab["#menu"].select_option(file.stem)
        first = next(csv.DictReader(summary(evac, tmp_path, file).splitlines()))
        assert tab.settled().enclosure() == (first["worst_lower"], first["worst_upper"]), file.stem
        assert tab["#figure svg"].count() == tab["#times svg"].count() == 1


def test_every_menu_entry_opens_its_own_file(tab):
    visit = """menu => [...menu.options].slice(1).map(({ value }) => value).map((file) => {
      menu.value = file;
      menu.dispatchEvent(new Event("change"));
      return [file, menu.value, JSON.parse(sessionStorage["evac.shown"]).text];
    })"""
    opened = tab.open()["#menu"].evaluate(visit)
    folders = [f"scenarios/{name}" for name in ["literature", "best", "records"]]
    files = [file for name in folders for file in (ROOT / name).iterdir()]
    assert {ROOT / file for file, _, _ in opened} > set(files)
    for file, chosen, text in opened:
        own = (ROOT / file).read_text(encoding="utf-8")
        if builtin := re.fullmatch(r'strategy = "(.*)"\n', own):
            own = (ROOT / f"crates/scenario/builtins/{builtin[1]}.toml").read_text(encoding="utf-8")
        assert (chosen, text) == (file, own)


def test_the_papers_examples_are_its_strategies_at_a_speed_where_they_differ(tab, evac):
    tab.open()
    times = []
    for name in ["half-chord", "fast-chord", "bsp"]:
        tab["#menu"].select_option(name)
        times.append(float(tab.settled()["#worst-case"].inner_text()))
        row = evac("run", name, "--set", "s=2.5", "--out", "out").stdout.splitlines()[1]
        assert times[-1] == pytest.approx(float(row.split()[2]), abs=1e-6)
    assert times[0] + 0.1 < times[1] < times[2] - 0.1


def test_the_first_screen_explains_itself_without_long_numbers(tab):
    tab.page.set_viewport_size({"width": 1280, "height": 800})
    expect(tab.open()["#intro"]).to_be_in_viewport(ratio=1)
    assert "worst case is the time" in tab["#intro"].inner_text()
    assert not re.search(r"\d{11}", tab["body"].inner_text())


def test_the_help_has_every_step_and_the_words_of_the_legends(tab):
    tab.open()["#show-help"].click()
    terms = " ".join(tab["#help dt"].all_inner_texts())
    schema = json.loads((ROOT / "crates/scenario/scenario.schema.json").read_text())
    for step in schema["definitions"]["step"]["oneOf"]:
        assert f"{{ {step['required'][0]} = " in terms
    tab["#help .close"].click()
    legends = " ".join(tab["#figures text"].all_text_contents())
    for word in ["time at a corner", "run to the exit", "jump", "stepped", "lower bound"]:
        assert word in legends and word in terms


def test_it_opens_on_a_working_example_and_follows_the_text(tab):
    assert PAGE.stat().st_size <= 4_000_000
    assert 3.66 < float(tab.open()["#worst-case"].inner_text()) < 4.1
    tab[".cm-content"].fill("[[robots]]\npath = [{ to = { angle = 0 } }, { arc = 7 }]")
    expect(tab["#worst-case"]).to_have_text("7.283185307")


def test_a_broken_strategy_is_drawn_with_its_fault(tab):
    tab.open(APART.replace('"pi"', "2"))
    assert "unsearched" in tab["#faults"].inner_text().lower()
    assert tab["#figure [stroke-width='6']"].count() > 0


def test_the_optimiser_offers_pinned_values(tab):
    tab.open()["#menu"].select_option("three-robots-optimised")
    worst = float(tab.settled().enclosure()[1])
    tab["#optimise"].click()
    expect(tab["#job-text"]).to_contain_text("has finished")
    assert "optimize" in tab.text()
    tab["#use"].click()
    assert "optimize = " not in tab.text()
    assert float(tab.settled().enclosure()[1]) <= worst


def test_stale_work_is_abandoned(tab):
    slow = "params.x = { optimize = [0, 1] }\nparams.y = { optimize = [0, 1] }\n[[robots]]\n"
    slow += "path = [{ repeat = { index = 'j', count = 9000 }, wait = 'x*y/9000' }, "
    slow += "{ to = { angle = 0 } }, { arc = 7 }]\n"
    tab.page.goto(f"{PAGE.as_uri()}#toml={quote(slow)}")
    expect(tab["#enclosure"]).to_contain_text("still at work")
    tab[".cm-content"].fill(APART)
    expect(tab["#axes select"]).to_be_visible()
    tab.settled()["#search"].click()
    tab[".cm-content"].fill(APART.replace("s = 1,", "s = 3,"))
    expect(tab["#job-text"]).to_contain_text("since the scenario has changed")


def test_downloads_are_the_commands_files(tab, evac, tmp_path):
    # No stored bound applies to robots that start off the centre, so the plot has none.
    text = APART.replace("[1, 2, 3]", "2") + "start = [0.1, 0.2]\n"
    (tmp_path / "mine.toml").write_bytes(text.replace("\n", "\r\n").encode("utf-16"))
    tab.open()["#file"].set_input_files(tmp_path / "mine.toml")
    expect(tab["#name"]).to_have_value("mine")
    assert tab.download("scenario.toml") == text
    evac("run", "mine.toml", "--out", ".")
    evac("report", "mine.toml", "--out", ".")
    for file in ["summary.csv", "exits.csv", "disk.svg", "disk.tex", "times.svg", "times.tex"]:
        own = (tmp_path / "mine" / file).read_text(encoding="utf-8")
        assert tab.download(file) == re.sub(r".*Written by evac.*\n", "", own), file


def test_the_words_and_the_worst_exits_follow_the_text(tab):
    tab.open(APART.replace("{ to = [0.5, 0.25] }, ", ""))
    expect(tab["#words"]).to_contain_text("walks to 0, and searches counter-clockwise to π.")
    expect(tab["#words"]).to_contain_text("mirror image")
    expect(tab["#tight tr"]).to_have_count(3)
    expect(tab["#tight"]).to_contain_text("2.094")
    tab.type("]")
    expect(tab["#explanation"]).to_be_hidden()


def test_the_folder_for_a_referee_passes_its_own_check(tab, tmp_path):
    archive = tab.open(APART.replace("{ to = [0.5, 0.25] }, ", "")).download_to_disk("referee.zip")
    zipfile.ZipFile(archive).extractall(tmp_path)
    command = [sys.executable, tmp_path / "referee/check.py"]
    printed = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    lower, upper = printed.splitlines()[-1].split(" <= optimum <= ")
    assert 4.82 < float(lower) <= 4.826446
    assert upper == "4.826447"


def test_a_draft_survives_a_reload_a_link_and_an_example(tab):
    tab.open().type("# mine")
    draft = tab.text()
    tab.page.reload()
    assert tab.settled().text() == draft
    assert tab.open(APART).text() == APART
    assert tab.open().text() == draft
    tab.open(APART).type("# theirs")
    tab.page.reload()
    assert tab.settled().text() == APART + "# theirs"
    tab["#menu"].select_option("triangle")
    drafts = tab["optgroup[label='Your drafts'] option"]
    assert drafts.count() == 2
    tab["#menu"].select_option(drafts.last.get_attribute("value"))
    assert tab.text() == draft


def test_two_tabs_do_not_write_over_each_other(tab):
    tab.open().type("# one")
    other = Tab(tab.page.context.new_page()).open()
    other.type(" two")
    tab.type(" three")
    drafts = tab.page.evaluate("Object.values(localStorage).join()")
    assert "# one two" in drafts and "# one three" in drafts


def test_a_strangers_names_stay_text_and_connections_are_forbidden(tab):
    markup = "</title></svg><img src=x onerror=alert(1)>"
    named = APART.replace("mirror = true", f"mirror = true\nname = '{markup}'")
    tab.open(f"description = '{markup}'\n{named}")["#show-replay"].click()
    expect(tab["#robots"]).to_contain_text(markup)
    assert tab["#description"].inner_text() == markup
    assert tab["img[src=x]"].count() == 0
    assert not tab.page.evaluate("fetch('data:,').then(() => true, () => false)")
    assert "Content Security Policy" in " ".join(tab.errors)
    tab.errors.clear()


def test_a_scenario_that_is_too_large_gets_a_message_and_is_kept(tab):
    text = "[[robots]]\nrepeat = { index = 'i', count = 5000 }\npath = [{ arc = 1 }]"
    assert "too large" in tab.open(text)["#faults"].inner_text()
    assert tab.text() == text


def test_it_fits_a_narrow_phone(tab):
    tab.page.set_viewport_size({"width": 340, "height": 700})
    tab.open()
    for menu in ["#new", "#downloads"]:
        tab[f"{menu} summary"].click()
        box = tab[f"{menu} div"].bounding_box()
        assert 0 <= box["x"] <= 340 - box["width"]
        tab.page.keyboard.press("Escape")
    for view in ["#show-replay", "#show-figures"]:
        tab[view].click()
        assert tab.page.evaluate("document.documentElement.scrollWidth") <= 340


def test_the_tab_key_reaches_every_control_and_leaves_the_editor(tab):
    tab.open(APART)
    reached = set()
    for _ in range(30):
        tab.page.keyboard.press("Tab")
        reached.add(tab[":focus"].evaluate_all("([it]) => it?.id || it?.ariaLabel"))
    wanted = {"menu", "open", "share", "dials-0", "axes-0", "search", "name", "show-replay"}
    assert wanted | {"Move step 2 of robot 1, with the arrow keys"} <= reached


@pytest.mark.parametrize(
    ("crash", "told"),
    [("tellPanic('index 3 of 2');", "a bug in evac.*index 3 of 2"), ("", "ran out of room")],
)
def test_a_panic_is_told_apart_from_running_out_of_room(tab, crash, told):
    """No known input makes the engine panic, so its worker is made to end as a panic would."""
    trap = f"tellPage = () => {{ {crash} throw new WebAssembly.RuntimeError('unreachable') }}"
    script = "const B = Blob; Blob = function (parts, o) { return new B([...parts, TRAP], o) }"
    tab.page.add_init_script(script.replace("TRAP", repr(f";{trap}")))
    assert re.search(told, tab.open()["#faults"].inner_text())
