//! Results that took long to find, and claims in a file of proofs: neither is passed over.

use crate::support::{Desk, assert_says};

const FAULTS: &str = "crates/runner/tests/data/faults";
const HEADER: &str = "speeds,must_exit,communication,vertices,unvisited,bound";

#[test]
fn a_better_strategy_or_one_for_another_problem_is_kept_beside_the_new_one() {
    let desk = Desk::new();
    desk.ok("search --speeds 1.8,1 --effort 1 --out g.toml");
    desk.ok("search --speeds 1,1.8 --effort 3e4 --out g.toml");
    assert_eq!(desk.names("."), ["g.toml"]);
    let good = desk.read("g.toml");

    let said = desk.ok("search --speeds 1.8,1 --effort 1 --out g.toml");
    assert_says(&said.err, &["is better", "kept as g.toml.kept-1"]);
    assert!(desk.read("g.toml.kept-1") == good && desk.read("g.toml") != good);
    let said = desk.ok("prove --speeds 3,1 --vertices 6 --hint g.toml");
    assert_says(&said.err, &["another problem", "g.toml.kept-2"]);
    assert_says(&desk.ok("check . --baseline b.csv --update").out, &["1 case "]);
}

#[test]
fn one_file_cannot_be_both_hint_and_proof() {
    let desk = Desk::new();
    let said = desk.exits(2, "prove --speeds 1.7,1 --vertices 100 --hint p --out ./p");
    assert_says(&said.err, &["one file"]);
    assert!(desk.names(".").is_empty());
}

#[test]
fn rows_with_notes_stay_as_they_are() {
    let desk = Desk::with(&[FAULTS]);
    let file = format!("{FAULTS}/proofs-with-notes.csv");
    let before = desk.read(&file);
    desk.ok(&format!("prove --speeds 1.5,1 --vertices 10 --out {file}"));
    let after = desk.read(&file);
    let added = after.strip_prefix(&before).unwrap_or_else(|| panic!("{after}"));
    assert!(added.starts_with("1.5 1,1 2,wireless,10,") && added.ends_with(",\n"), "{added}");
}

#[test]
fn a_failed_case_leaves_what_was_pinned() {
    let desk = Desk::new();
    desk.ok("run fast-chord --summary-only");
    let pinned = desk.snapshot("results/runs/fast-chord/pinned");
    assert_says(&desk.exits(1, "run fast-chord --set s=-1.8").err, &["are kept"]);
    assert_eq!(desk.snapshot("results/runs/fast-chord/pinned"), pinned);
}

#[test]
fn a_line_that_looks_like_a_claim_is_checked_or_refused() {
    let desk = Desk::with(&[FAULTS]);
    assert_says(
        &desk.exits(2, &format!("verify {FAULTS}/row-above-the-header.csv")).err,
        &[".csv:1: "],
    );
    let [good, bad] = ["4.8", "99"].map(|bound| format!("1 1,1 2,wireless,3,2,{bound}"));
    let swapped = "speeds,must_exit,communication,vertices,bound,unvisited";
    for (text, why) in [
        (format!("{HEADER},note\n{good},\"unclosed\n{bad},\n"), "close the note's quote"),
        (format!("{HEADER},\"note\n{bad}\"\n{good}\n"), "unclosed"),
        (format!("{HEADER},note\n1 1,1 2,wireless,3,2,4,9\n"), "decimal comma"),
        (format!("{HEADER}\n{good}\n{swapped}\n1 1,1 2,wireless,3,3,2\n"), "another order"),
        (format!("{HEADER},a,b,c,d,e,f\n{good},{bad}\n"), "a row of its own"),
    ] {
        desk.write("p.csv", &text);
        assert_says(&desk.exits(2, "verify p.csv").err, &[why]);
    }
    desk.write("p.csv", format!("Checked on 2 May 2026, 10:30\n{HEADER},year\n{good},2026\n"));
    let claim = "line 3: no strategy beats 4.800000 for two robots of speed 1 with radio, which start \
                 at the centre of the unit disk; both must exit\n";
    assert_says(&desk.ok("verify p.csv").out, &[claim]);
}

#[test]
fn a_bound_just_above_the_optimum_is_refused() {
    let desk = Desk::new();
    desk.write("p.csv", format!("{HEADER}\n1 1,1 2,wireless,3,2,4.82644591\n"));
    assert_says(&desk.exits(1, "verify p.csv").err, &["does not hold"]);
}
