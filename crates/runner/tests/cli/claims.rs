//! The claim that `verify` checks is the claim that a reader of the file sees.

use crate::support::{Desk, assert_says};

const FAULTS: &str = "crates/runner/tests/data/faults";
const HEADER: &str = "speeds,must_exit,communication,vertices,unvisited,bound";
/// It holds without radio, and is false for a sender and a receiver.
const PENTAGON: &str = "1 1,1 2,face-to-face,5,4,5.33";

#[test]
fn each_row_is_checked_with_its_own_setting() {
    let desk = Desk::with(&[FAULTS]);
    let said = desk.exits(1, &format!("verify {FAULTS}/unreadable-range.csv"));
    assert_says(&said.err, &[".csv:2: ", "ranges inf 0", "does not hold"]);
    assert_says(&said.out, &["line 3", "range 0.5"]);
}

#[test]
fn lists_may_be_spelled_as_in_the_flags() {
    let desk = Desk::new();
    desk.write(
        "p.csv",
        format!("{HEADER},ranges\n\"2,1\",\"1,2\",face-to-face,5,4,2.0,\"inf,0\"\n"),
    );
    assert_says(&desk.ok("verify p.csv").out, &["speeds 2 and 1", "ranges inf and 0", "both"]);
}

#[test]
fn a_row_in_doubt_is_refused_and_stays_so_when_a_proof_is_added() {
    let desk = Desk::new();
    for (columns, cells, advice) in [
        ("domain", "hexagon", "domain must be"),
        ("crashes", "yes", "0 or 1"),
        ("radius", "1", "needs a polygon"),
        ("ranges,ranges", ",inf 0", "is not read"),
        ("range", "inf 0", "is not read"),
        ("rnages", "inf 0", "is not read"),
        ("crash", "1", "is not read"),
        ("ranges_", "inf 0", "is not read"),
        ("objective", "first", "is not read"),
        ("Weights", "1 0.1", "is not read"),
        ("start", "on the boundary", "is not read"),
        ("ranges,note", "0 0,5", "decimal comma"),
    ] {
        desk.write("p.csv", format!("{HEADER},{columns}\n{PENTAGON},{cells}\n"));
        assert_says(&desk.exits(2, "verify p.csv").err, &["p.csv:2: ", advice]);
        desk.ok("prove --speeds 1,1 --domain square --vertices 4 --out p.csv");
        desk.ok("prove --speeds 1,1 --communication face-to-face --vertices 9 --out p.csv");
        assert_says(&desk.read("p.csv"), &[&format!("{PENTAGON},{cells}")]);
        assert_says(&desk.exits(2, "verify p.csv").err, &[advice, "1 of 3"]);
    }
}

#[test]
fn no_spelling_of_a_header_hides_a_setting() {
    let desk = Desk::new();
    desk.write("p.csv", format!("{HEADER},Ran\u{200b}ges:\n{PENTAGON},inf 0\n"));
    desk.exits(1, "verify p.csv");
    desk.write("p.csv", format!("{HEADER},note\n{PENTAGON},\n{HEADER},ranges\n{PENTAGON},inf 0\n"));
    assert_says(&desk.exits(2, "verify p.csv").err, &["p.csv:3: ", "another order"]);
    desk.write("p.csv", format!("{HEADER}\n{PENTAGON}\n{HEADER},1 1,1 2,wireless,3,2,99\n"));
    assert_says(&desk.exits(2, "verify p.csv").err, &["p.csv:3: ", "looks like a proof"]);
    let commas = format!("{HEADER},ranges\n{PENTAGON},").replace(',', ";").replace('.', ",");
    desk.write("p.csv", commas + "0,5\n");
    assert_says(&desk.exits(2, "verify p.csv").err, &["ranges must be"]);
}

#[test]
fn ordinary_notes_and_whole_bounds_open() {
    let desk = Desk::with(&[FAULTS]);
    desk.write(
        "a.csv",
        format!("Runs 8, 10, 12, 14, 16\n{HEADER},note\n1 1,1 2,wireless,3,2,4,2nd try\n"),
    );
    desk.write(
        "b.csv",
        format!("{HEADER},ranges,note\n1 1,1 2,face-to-face,5,4,4.0,inf 0,\n").replace(',', ";")
            + "1 1;1 2;face-to-face;5;4;4;inf 0;2026\n",
    );
    let stored = ["note-with-a-list", "whole-bound"].map(|stem| format!("{FAULTS}/{stem}.csv"));
    for file in stored.iter().map(String::as_str).chain(["a.csv", "b.csv"]) {
        let before = desk.ok(&format!("verify {file}")).out.lines().count();
        desk.ok(&format!("prove --speeds 4,1 --vertices 6 --out {file}"));
        assert_eq!(desk.ok(&format!("verify {file}")).out.lines().count(), before + 1);
    }
}

#[test]
fn a_hungry_proof_is_refused_within_the_memory_that_it_is_given() {
    let desk = Desk::with(&[FAULTS]);
    let verify = format!("verify {FAULTS}/hungry-proof.csv");
    assert_says(&desk.exits(2, &format!("{verify} --memory 0.01")).err, &["0.01 GB", "--memory"]);
    #[cfg(target_os = "linux")]
    assert_says(&desk.shell(2, &format!("ulimit -v 200000; evac {verify} -j 2")).err, &["memory"]);
}

#[test]
fn a_row_that_needs_more_than_a_threads_share_gets_all_the_memory() {
    let desk = Desk::new();
    let row = "1.7 1,1 2,wireless,35,31,3.785755\n";
    desk.write("p.csv", format!("{HEADER}\n{}", row.repeat(8)));
    desk.ok("verify p.csv --memory 0.03 --jobs 8");
}
