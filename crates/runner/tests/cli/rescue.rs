//! A finished proof or solve is never lost, and never takes another result with it.
#![cfg(unix)]

use crate::support::{Desk, Row, assert_says, rows};

const FAULTS: &str = "crates/runner/tests/data/faults";
const QUICK: &str = "solve --speeds 3,1,1 --effort 300 --out s";

fn bounds(desk: &Desk) -> Row {
    rows(&desk.read("s/bounds.csv")).remove(0)
}

/// Runs the shell's `command` while a solve into `s` is at work, and then interrupts that.
fn during_a_solve(desk: &Desk, status: i32, command: &str) -> String {
    let script = format!(
        "mkdir -p s; touch -d 2001-01-01 s then; evac solve --speeds 3,1,1 --effort 1e11 --out s & \
         until [ s -nt then ]; do sleep 0.02; done; sleep 0.5; kill -STOP $!; {command}; \
         kill $!; kill -CONT $!; wait $!"
    );
    desk.shell(status, &script).err
}

#[test]
fn a_solve_whose_folder_is_edited_meanwhile_is_rescued_whole() {
    for edit in [
        "echo '# mine' >> s/strategy.toml",
        "echo nonsense >> s/proofs.csv",
        "chmod 444 s/bounds.tex",
    ] {
        let desk = Desk::new();
        desk.ok(QUICK);
        let before = desk.read("s/bounds.csv");
        let said = during_a_solve(&desk, 2, edit);
        assert_says(&said, &["s/strategy.toml.new-1", "s/proofs.csv.new-1"]);
        assert_eq!(desk.read("s/bounds.csv"), before);
        desk.ok("run s/strategy.toml.new-1 --summary-only");

        let rescued = rows(&desk.read("s/proofs.csv.new-1"));
        let best = rescued.iter().map(|row| row.number("bound")).fold(0.0, f64::max);
        assert!(best > bounds(&desk).number("lower"));
        assert_says(&desk.ok(&format!("{QUICK} --force")).err, &["kept-1"]);
        assert_eq!(bounds(&desk).number("lower"), best);
    }
}

#[test]
fn a_solve_whose_folder_cannot_be_made_or_filled_is_rescued() {
    let desk = Desk::new();
    let said = during_a_solve(&desk, 2, "rm -r s; touch s");
    assert_says(&said, &["in strategy.toml.new-1", "in proofs.csv.new-1"]);

    let desk = Desk::new();
    let said = desk.shell(2, &format!("trap '' XFSZ; ulimit -f 8; evac {QUICK}")).err;
    assert_says(&said, &["s/strategy.toml.new-1", "s/proofs.csv.new-1"]);
    assert_eq!(desk.names("s"), ["proof.tree.new-1", "proofs.csv.new-1", "strategy.toml.new-1"]);
    let said = desk.shell(2, &format!("rm s/*; trap '' XFSZ; ulimit -f 0; evac {QUICK}")).err;
    assert_says(&said, &["no room", "[[robots]]", "3 1 1,1 2 3,wireless"]);
}

#[test]
fn of_two_solves_into_one_folder_the_better_wins() {
    let desk = Desk::new();
    desk.ok("solve --speeds 3,1,1 --effort 100000 --out better");
    let better = rows(&desk.read("better/bounds.csv")).remove(0);
    during_a_solve(&desk, 0, "cp better/* s");
    let row = bounds(&desk);
    assert!(
        row.number("upper") <= better.number("upper")
            && row.number("lower") >= better.number("lower")
    );
    assert_eq!(row.text("runs"), "2");
    desk.ok("run s/strategy.toml --summary-only");
    assert!(desk.summary("strategy")[0].number("worst_upper") <= row.number("upper"));
    assert_says(&desk.ok("verify s").out, &[row.text("lower")]);
}

#[test]
fn a_folder_is_refused_for_another_problem_or_with_the_users_additions() {
    let desk = Desk::new();
    desk.ok("solve --speeds 1,1,1,1,1 --communication face-to-face --effort 100 --out s");
    assert_says(&desk.exits(2, QUICK).err, &["another problem", "five robots"]);

    let desk = Desk::new();
    desk.ok(QUICK);
    let table = desk.read("s/bounds.csv");
    for edited in [table.replace("ratio,", "ratio,mine,"), table.clone() + "my row\n"] {
        desk.write("s/bounds.csv", &edited);
        assert_says(&desk.exits(2, QUICK).err, &["will not replace", "bounds.csv"]);
        assert_eq!(desk.read("s/bounds.csv"), edited);
    }
    desk.ok("run bsp --out .");
    desk.write("bsp/summary.csv", desk.read("bsp/summary.csv").replace("dt,", "dt,mine,"));
    desk.exits(2, "run bsp --out .");
}

#[test]
fn a_read_only_file_is_not_replaced() {
    let desk = Desk::new();
    for (command, file) in [
        (QUICK, "s/strategy.toml"),
        ("run bsp --out .", "bsp/exits.csv"),
        ("prove --speeds 2,1 --vertices 6 --out p.csv", "p.csv"),
        ("check bsp --baseline b.csv --update", "b.csv"),
    ] {
        let said = desk.shell(2, &format!("evac {command}; chmod a-w {file}; evac {command}"));
        assert_says(&said.err, &[file, "read-only"]);
    }
}

#[test]
fn an_unreadable_file_of_proofs_is_explained_and_force_keeps_a_copy() {
    let desk = Desk::with(&[FAULTS]);
    let text = desk.read(&format!("{FAULTS}/row-above-the-header.csv"));
    desk.write("p.csv", &text);
    let prove = "prove --speeds 2,1 --vertices 6 --out p.csv";
    assert_says(&desk.exits(2, prove).err, &["p.csv:1", "above the header"]);
    assert_says(&desk.ok(&format!("{prove} --force")).err, &["p.csv.kept-1"]);
    assert_eq!(desk.read("p.csv.kept-1"), text);
    desk.ok("verify p.csv");
}

#[test]
fn an_unconfirmed_claim_displaces_no_proof() {
    let desk = Desk::with(&[FAULTS]);
    let file = format!("{FAULTS}/typo-in-a-bound.csv");
    let said = desk.ok(&format!("prove --speeds 2,1,1 --vertices 12 --out {file}"));
    assert_says(&said.err, &["not confirmed", "32.21238"]);
    assert_says(&desk.exits(1, &format!("verify {file}")).err, &["1 of 2"]);

    desk.write("s/proofs.csv", desk.read(&format!("{FAULTS}/undecided-top-row.csv")));
    assert_says(&desk.ok(&QUICK.replace("3,1,1", "2,1,1")).err, &["3.400000", "not decided"]);
    assert!(bounds(&desk).number("lower") >= 3.221238);
    assert_says(&desk.read("s/proofs.csv"), &[",10,8,3.221238", ",200,8,3.4"]);
}
