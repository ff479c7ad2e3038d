"""The built page in Chromium."""

import csv
import re
import subprocess
import sys
import tomllib
import zipfile
import zlib
from base64 import urlsafe_b64encode
from pathlib import Path
from urllib.parse import quote, quote_plus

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


def test_it_opens_on_a_working_example_and_follows_the_text(tab):
    assert PAGE.stat().st_size <= 4_000_000
    assert 3.66 < float(tab.open()["#worst-case"].inner_text()) < 4.1
    tab[".cm-content"].fill("[[robots]]\npath = [{ to = { angle = 0 } }, { arc = 7 }]")
    expect(tab["#worst-case"]).to_have_text("7.283185307")


def test_an_error_is_underlined_where_it_is_with_its_hint(tab):
    tab.open(APART.replace("speed", "sped"))
    assert tab[".cm-lintRange-error"].inner_text() == "sped"
    assert re.match(r"Line 4: unknown key `sped`.*`speed`", tab["#faults"].inner_text())
    assert "unknown" in tab["#worst-case"].inner_text()


def test_a_broken_strategy_is_drawn_with_its_fault(tab):
    tab.open(APART.replace('"pi"', "2"))
    assert "unsearched" in tab["#faults"].inner_text().lower()
    assert tab["#figure [stroke-width='6']"].count() > 0


def test_keys_and_their_values_are_completed(tab):
    tab.open("")
    tab.type("commu")
    tab[".cm-tooltip-autocomplete"].get_by_text("communication").click()
    tab.page.keyboard.type(' = "fa')
    tab[".cm-tooltip-autocomplete"].get_by_text("face-to-face").click()
    assert tab.text() == 'communication = "face-to-face"'


def test_a_slider_rewrites_its_number_alone_and_one_undo_takes_it_back(tab):
    before = tab.open(APART).enclosure()
    tab.drag(tab.page.get_by_label("s", exact=True), (40, 0), (90, 0))
    speed = tomllib.loads(tab.text())["params"]["s"]
    assert tab.text() == APART.replace("s = 1,", f"s = {speed},")
    assert float(tab.enclosure()[1]) == pytest.approx(float(before[1]) / speed)
    tab.page.keyboard.press("Control+z")
    assert tab.text() == APART


def test_an_axis_chooses_the_case_and_leaves_the_text(tab):
    before = float(tab.open(APART).enclosure()[1])
    tab.page.get_by_label("k", exact=True).select_option(label="3")
    assert float(tab.settled().enclosure()[1]) == pytest.approx(before + 2)
    assert tab.text() == APART


def test_a_waypoint_follows_the_pointer_and_the_keys(tab):
    ring = tab.open(APART).page.get_by_label("Move step 2")
    radius = tab["#figure circle"].first.bounding_box()["width"] / 2
    tab.drag(ring, (-10, 0), (-radius, radius / 2))
    x, y = tomllib.loads(tab.text())["robots"][0]["path"][1]["to"]
    assert (x, y) == pytest.approx((-0.5, -0.25), abs=0.02)
    assert tab.text() == APART.replace("[0.5, 0.25]", f"[{x}, {y}]")
    tab["#undo"].click()
    assert tab.settled().text() == APART
    ring.press("ArrowUp")
    expect(tab[".cm-content"]).to_contain_text(re.compile(r"\[0\.5, 0\.26\d*\]"))


def test_the_replay_plays_the_commands_ticks(tab, evac):
    tab.open()["#menu"].select_option("face-to-face")
    tab.settled()["#show-replay"].click()
    expect(tab["#tick"]).to_contain_text("Tick")
    tab["#exit"].fill("90")
    angle = tab["#angle"].inner_text()
    tab["#time"].fill("500")
    tab["#dt"].select_option("0.25")
    trace = evac("trace", "face-to-face", "--exit", angle, "--dt", 0.25).stdout.splitlines()
    expect(tab["#tick"]).to_have_text(f"Tick {trace[-1].split(',')[0]}")
    assert tab["#steps"].get_attribute("d").count("M") == len(trace) - 1
    assert tab["#angle"].inner_text() == angle
    tab["#disk svg"].click(position={"x": 20, "y": 200})
    assert float(tab["#angle"].inner_text()) == pytest.approx(3.14, abs=0.4)


def test_a_proof_shows_the_gap_and_the_command_verifies_it(tab, evac, tmp_path):
    tab.open(APART.replace("s = 1,", "s = 2,"))["#prove"].click()
    expect(tab["#gap"]).to_contain_text("No strategy beats 2.413222")
    excess = 100 * (float(tab.enclosure()[1]) / 2.413222 - 1)
    assert 0 <= float(re.search(r"([\d.]+)%", tab["#gap"].inner_text())[1]) - excess < 0.01
    (tmp_path / "p.csv").write_text(tab.download("proofs.csv"))
    assert "no strategy beats 2.413222" in evac("verify", "p.csv").stdout


def test_what_no_polygon_covers_is_proved_by_questions(tab, evac, tmp_path):
    robots = "[[robots]]\nweight = 2\n[[robots]]\nweight = 1\n"
    tab.open(f"objective = 'weighted'\n{robots}")["#prove"].click()
    expect(tab["#job-text"]).to_contain_text("has proved the lower bound 4.")
    tab["#stop"].click()
    expect(tab["#job-text"]).to_contain_text("was stopped")
    bound = re.search(r"bound ([\d.]+\d)", tab["#job-text"].inner_text())[1]
    (tmp_path / "p.tree").write_text(tab.download("proof.tree"))
    assert f"no strategy beats {bound}" in evac("verify", "p.tree").stdout


def test_a_stopped_search_offers_its_best_and_leaves_the_text(tab):
    text = "[[robots]]\nrepeat = { index = 'i', count = 3 }\npath = []\n"
    tab.open(text)["#search"].click()
    expect(tab["#use"]).to_be_visible()
    tab["#stop"].click()
    expect(tab["#job-text"]).to_contain_text("was stopped")
    found = re.search(r"worst case ([\d.]+\d)", tab["#job-text"].inner_text())[1]
    assert tab.text() == text
    tab["#use"].click()
    expect(tab["#worst-case"]).to_have_text(found)
    tab["#undo"].click()
    assert tab.text() == text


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
    text = APART.replace("[1, 2, 3]", "2")
    (tmp_path / "mine.toml").write_bytes(text.replace("\n", "\r\n").encode("utf-16"))
    tab.open()["#file"].set_input_files(tmp_path / "mine.toml")
    expect(tab["#name"]).to_have_text("mine")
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


def test_links_of_every_form_open(tab):
    text = APART.replace('"k - 1"', '"k + 1"') + "# 100% & more"
    tab.open(text)["#share"].click()
    expect(tab["#link"]).to_have_value(re.compile("#z="))
    shared = "#" + tab["#link"].input_value().split("#")[1]
    for fragment in [shared, f"#toml={quote_plus(text)}", f"#toml={quote(text, safe='+&')}"]:
        assert tab.open(fragment=fragment).text() == text
    bomb = urlsafe_b64encode(zlib.compress(b" " * 10**8)).decode()
    for damaged in [shared[:-9], f"#z={bomb}"]:
        assert "damaged" in tab.open(fragment=damaged)["#notice"].inner_text()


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


def test_it_fits_a_phone_and_turns_dark(tab):
    tab.page.set_viewport_size({"width": 340, "height": 700})
    tab.page.emulate_media(color_scheme="dark")
    tab.open()["#downloads summary"].click()
    assert tab["#downloads div"].bounding_box()["x"] >= 0
    for view in ["#show-replay", "#show-figures"]:
        tab[view].click()
        assert tab.page.evaluate("document.documentElement.scrollWidth") <= 340
    expect(tab["body"]).to_have_css("background-color", "rgb(26, 26, 26)")


def test_the_tab_key_reaches_every_control_and_leaves_the_editor(tab):
    tab.open(APART)
    reached = set()
    for _ in range(25):
        tab.page.keyboard.press("Tab")
        reached.add(tab.page.evaluate("document.activeElement.id || document.activeElement.title"))
    wanted = {"menu", "open", "share", "dials-0", "axes-0", "search", "prove", "show-replay"}
    assert wanted | {"Move step 2 of robot 1"} <= reached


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
