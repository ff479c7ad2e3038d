"""The page's documents: no text is lost, and no number outlives the text that it is for."""

import json
import random
import re

import pytest
from playwright.sync_api import expect
from tabs import APART, PAGE, Tab

PROBLEM = "robots = [{ speed = 1.8 }, { speed = 1 }]\n"
FULL = "Storage.prototype.setItem = () => { throw new DOMException('full', 'QuotaExceededError') }"


def drafts(tab):
    stored = tab.page.evaluate("Object.entries(localStorage)")
    return {key: json.loads(value)["text"] for key, value in stored if ".draft." in key}


def entries(tab, group):
    options = tab[f"optgroup[label^='{group}'] option"]
    return options.evaluate_all("options => options.map(option => option.value)")


def whole_text(tab):
    return tab.page.evaluate("JSON.parse(sessionStorage['evac.shown'] ?? 'null')?.text")


@pytest.mark.parametrize("seed", range(3))
def test_no_text_is_lost_by_random_edits_switches_undos_reloads_and_deletions(tab, seed):
    """Each edit adds a mark. Only Undo takes one away, and only from its own document."""
    rng = random.Random(seed)
    tabs = [tab.open(), Tab(tab.page.context.new_page()).open()]
    live = set()

    def marks(text):
        return set(re.findall(r"m\d+x", text or ""))

    for step in range(70):
        now = rng.choice(tabs)
        action = rng.choice(["edit"] * 3 + ["switch"] * 3 + ["undo"] * 2 + ["reload", "delete"])
        before = whole_text(now)
        if action == "edit":
            now.type("")
            now.page.keyboard.insert_text(f"# m{step}x")
            live.add(f"m{step}x")
        elif action == "switch":
            own = entries(now, "Your drafts") + entries(now, "Deleted")
            now["#menu"].select_option(rng.choice([*own, "bsp", "triangle"]))
        elif action == "undo":
            now["#undo"].click()
            after = whole_text(now)
            assert before is None or before.startswith(after), (step, before, after)
            live -= marks(before) - marks(after)
        elif action == "reload":
            now.page.reload()
            assert before is None or now.settled().download("scenario.toml") == before
            now.settled()
        elif now["#forget"].is_enabled():
            now["#forget"].click()
        # A tab learns of another's writes a moment later.
        while drafts(tabs[0]) != drafts(tabs[1]):
            now.page.wait_for_timeout(10)
        aside = [each.page.evaluate("sessionStorage['evac.aside'] ?? ''") for each in tabs]
        kept = marks(" ".join([*drafts(now).values(), *aside]))
        assert live <= kept, (step, action)
    assert not tabs[1].errors


def test_undo_stays_within_its_document(tab):
    tab.open()["#menu"].select_option("bsp")
    original = tab.text()
    # In one piece, since a pause between two keys would make two steps to undo.
    tab.type("")
    tab.page.keyboard.insert_text("# one")
    tab["#menu"].select_option("triangle")
    tab.type("# two")
    tab["#menu"].select_option(entries(tab, "Your drafts")[-1])
    for _ in range(3):
        tab["#undo"].click()
    assert tab.text() == original
    tab["#redo"].click()
    assert sorted(text[-5:] for text in drafts(tab).values()) == ["# one", "# two"]


def test_a_deletion_spares_newer_text_and_can_be_undone(tab):
    tab.open().type("# old")
    other = Tab(tab.page.context.new_page()).open()
    other.type(" new")
    expect(tab["#menu"]).to_have_value("")
    tab["#forget"].click()
    assert "not deleted" in tab["#notice"].inner_text() and tab.text().endswith("# old new")
    tab["#forget"].click()
    assert not drafts(tab)
    tab["#undo"].click()
    assert list(drafts(tab).values()) == [tab.text()]
    tab["#forget"].click()
    tab["#menu"].select_option("bsp")
    tab.page.reload()
    tab.settled()["#menu"].select_option(entries(tab, "Deleted")[0])
    assert list(drafts(tab).values()) == [tab.text()] and tab.text().endswith("# old new")


def test_accepting_a_strategy_keeps_both_texts(tab):
    assert tab.open(PROBLEM)["#faults"].inner_text() == ""
    tab["#search"].click()
    tab["#use"].click()
    found = tab.settled().download("scenario.toml")
    tab["#undo"].click()
    assert tab.text() == PROBLEM
    assert sorted(drafts(tab).values()) == sorted([PROBLEM, found])


def test_every_failure_to_save_is_shown_and_the_text_stays_in_the_menu(tab):
    tab.open().page.evaluate(f"() => {{ {FULL} }}")
    for example in ["bsp", "triangle"]:
        tab["#menu"].select_option(example)
        tab.type("# mine")
        expect(tab["#unsaved"]).to_contain_text(example)
    tab["#menu"].select_option(entries(tab, "Not saved")[0])
    assert tab["#name"].input_value() == "bsp" and tab.text().endswith("# mine")


def test_a_draft_of_format_version_3_opens(tab):
    old = json.dumps({"name": "old", "text": APART})
    stored = {"evac.draft.1.a": old, "evac.latest": "evac.draft.1.a"}
    tab.open().page.evaluate("stored => void Object.assign(localStorage, stored)", stored)
    assert tab.open().text() == APART
    tab.type("# on")
    assert drafts(tab) == {"evac.draft.1.a": APART + "# on"}


def test_drafts_can_be_renamed_and_no_two_have_one_label(tab):
    tab.open().page.clock.set_fixed_time("2026-01-01T12:00:00")
    for mark in ["# one", "# two"]:
        tab["#menu"].select_option("bsp")
        tab.page.reload()
        tab.settled().type(mark)
    labels = tab["optgroup[label='Your drafts'] option"]
    assert len(set(labels.all_inner_texts())) == 2
    other = Tab(tab.page.context.new_page()).open()
    tab["#name"].fill("mine")
    tab["#name"].press("Enter")
    expect(other["#name"]).to_have_value("mine")
    tab.page.reload()
    assert tab.settled()["#name"].input_value() == "mine" and tab.text().endswith("# two")
    assert sorted(label.split(",")[0] for label in labels.all_inner_texts()) == ["bsp", "mine"]


def test_the_chosen_case_goes_with_a_link_and_a_reload(tab):
    tab.open(APART).page.get_by_label("k", exact=True).select_option(label="3")
    chosen = tab.settled().enclosure()
    tab.page.reload()
    assert tab.settled().enclosure() == chosen
    tab["#share"].click()
    expect(tab["#link"]).to_have_value(re.compile("#z="))
    link = tab["#link"].input_value()
    tab.type("# more")
    expect(tab["#link"]).to_be_hidden()
    assert tab.open(fragment=link.removeprefix(PAGE.as_uri())).enclosure() == chosen


def test_a_jobs_result_stays_with_its_problem(tab):
    tab.open(APART.replace("s = 1,", "s = 2,"))["#prove"].click()
    expect(tab["#lower"]).to_contain_text("2.413222, by a proof that the checker has verified")
    tab["#menu"].select_option("triangle")
    expect(tab.settled()["#job"]).to_be_hidden()
    tab["#menu"].select_option(entries(tab, "Your drafts")[0])
    expect(tab["#job-text"]).to_contain_text("The prover")
    tab[".cm-content"].fill(APART)
    expect(tab["#lower"]).to_contain_text("4.826445, by a stored proof")
    expect(tab.settled()["#job"]).to_be_hidden()


def test_the_replay_is_that_of_the_headline_after_a_quick_change_and_back(tab):
    tab.open()["#menu"].select_option("triangle")
    tab.settled()["#show-replay"].click()
    expect(tab["#tick"]).to_contain_text("Tick")
    exact = tab["#exact"].inner_text()
    tab["#menu"].select_option("back-to-the-centre")
    tab.settled()["#menu"].select_option("triangle")
    tab.settled().page.wait_for_timeout(1500)
    expect(tab["#replay"]).not_to_have_class(re.compile("outdated|blank"))
    assert tab["#exact"].inner_text() == exact
