//! `evac prove` and `evac verify` for polygons, ranges, a crash, and problems that a file gives.

use crate::support::{Desk, assert_says, repository, rows};
use records::Proofs;

const OLD: &str = "speeds,must_exit,communication,vertices,unvisited,bound";
const NEW: &str = "domain,ranges,crashes,exit_at,radius";

#[test]
fn a_file_gains_columns_only_when_a_row_needs_them_and_keeps_a_row_for_each_problem() {
    let desk = Desk::new();
    desk.write("p.csv", format!("{OLD},domain_\n1 1,1 2,wireless,3,2,4.826445,robotics\n"));
    desk.ok("prove --speeds 2,1 --vertices 6 --out p.csv");
    assert!(desk.read("p.csv").starts_with(&format!("{OLD},domain_\n")));
    for flags in
        ["--domain triangle", "--domain 6", "--ranges inf,0", "--ranges 0,inf", "--crashes 1"]
    {
        desk.ok(&format!("prove --speeds 1,1 {flags} --vertices 6 --out p.csv"));
    }
    let text = desk.read("p.csv");
    assert!(text.starts_with(&format!("{OLD},domain_,{NEW}\n")), "{text}");
    assert_says(&text, &["4.826445,robotics,,,,,\n", "1.788675,,triangle,,,,\n", ",inf 0,"]);
    let said = desk.ok("verify p.csv").out;
    assert_says(
        &said,
        &["triangle", "6-gon", "ranges inf and 0", "may crash", "6 bounds verified"],
    );
}

#[test]
fn a_row_is_checked_for_the_problem_that_its_cells_name() {
    let desk = Desk::new();
    for (row, status, advice) in [
        ("wireless,6,6,1.788675,Triangle,,0,boundary,", 0, ""),
        ("wireless,6,6,1.788685,triangle,,,,", 1, "domain triangle"),
        ("wireless,6,6,1.788675,3,,,,0.5", 1, "does not hold"),
        ("face-to-face,9,6,5.049918,disk,inf 0,,,", 0, ""),
        ("face-to-face,9,6,5.049918,,inf 1.9,,,", 1, "does not hold"),
        ("wireless,6,6,1.7,triangle,,,corners,", 2, "corners"),
        ("wireless,6,5,1.7,triangle,,,,", 2, "all of the vertices"),
        ("wireless,6,6,1.7,triangel,,,,", 2, "domain must be"),
        ("wireless,6,6,1.7,,,,corners,", 2, "needs a polygon"),
        ("wireless,6,6,1.7,,,,,2", 2, "needs a polygon"),
        ("wireless,6,6,1.7,3,,,,0.9999999999999", 2, "twelve decimals"),
        ("wireless,6,6,1.7,,0 0,,,", 2, "face-to-face"),
        ("face-to-face,6,6,1.7,,inf,,,", 2, "each robot"),
        ("face-to-face,6,6,1.7,,,1,,", 2, "wireless"),
        ("wireless,6,6,1.7,,,2,,", 2, "0 or 1"),
    ] {
        desk.write("p.csv", format!("{OLD},{NEW}\n1 1,1 2,{row}\n"));
        assert_says(&desk.exits(status, "verify p.csv").err, &[advice]);
    }
    // A spreadsheet's user may delete the columns that are empty.
    desk.write("p.csv", format!("Domain,{OLD}\nsquare,1 1,1 2,wireless,4,4,4\n"));
    desk.exits(1, "verify p.csv");
}

#[test]
fn a_scenario_gives_its_problem_or_is_refused() {
    let desk = Desk::with(&["scenarios/literature"]);
    let file = |name| format!("scenarios/literature/{name}.toml");
    // The paths need not make a strategy. For this problem, 4.218914 is attainable.
    let nine = "domain = { sides = 9, radius = 1 }\nexit_at = \"corners\"\n";
    desk.write(
        "nine.toml",
        format!("{nine}robots = [{{ path = [] }}, {{ must_exit = false, path = [] }}]"),
    );
    let said = desk.ok("prove nine.toml --out p.csv --hint h.toml").out;
    assert_says(&said, &["lower bound 4.21891", "the exit is at a corner"]);
    assert_says(&desk.ok("verify p.csv").out, &["the exit is at a corner"]);

    let said = desk.ok(&format!("prove {} --set k=4 --vertices 8", file("meet-at-the-centre")));
    assert_says(&said.out, &["four robots", "face-to-face"]);
    assert_says(&said.err, &["holds for them too"]);

    desk.write("average.toml", "strategy = \"face-to-face\"\nminimize = \"average\"");
    desk.write("free.toml", "strategy = \"bsp\"\nparams = { s = { optimize = [1, 2] } }");
    for (arguments, advice) in [
        (file("weighted"), "weights"),
        (file("first-of-many"), "first arrival"),
        (file("square-from-the-boundary"), "off the centre"),
        (file("right-triangle"), "does not cover"),
        (file("triangle") + " --vertices 7", "multiple"),
        (file("triangle") + " --vertices 6 --unvisited 5", "give 6"),
        (file("triangle") + " --speeds 1,1", "cannot be used with"),
        (file("triangle") + " --crashes 1", "cannot be used with"),
        ("nine.toml --vertices 18".to_owned(), "just the corners"),
        ("bsp --set s=1,2".to_owned(), "several cases"),
        ("average.toml".to_owned(), "worst case"),
        ("free.toml".to_owned(), "free parameter"),
        ("--speeds 1,1,1 --crashes 2".to_owned(), "more than one crash"),
        ("--speeds 1,1,1 --ranges 1,1,1".to_owned(), "two robots"),
        ("--speeds 1,1 --ranges -1,1".to_owned(), "0 or more"),
        ("--vertices 6".to_owned(), "--speeds"),
    ] {
        assert_says(&desk.exits(2, &format!("prove {arguments} --method polygon")).err, &[advice]);
    }
}

#[test]
fn a_hint_is_a_strategy_for_the_problem_that_was_proved() {
    let desk = Desk::new();
    for flags in [
        "1,1 --domain square --ranges 0.5,0 --vertices 12",
        "1,1,1 --crashes 1 --vertices 7 --unvisited 14",
        "1,1,1 --crashes 1 --vertices 7 --unvisited 9",
        "1,1,1 --crashes 1 --domain triangle --vertices 6",
        "1,1,1 --communication face-to-face --vertices 9",
    ] {
        desk.ok(&format!("prove --speeds {flags} --hint hint.toml --force --out p.csv"));
        let said =
            desk.ok(&format!("prove hint.toml {}", &flags[flags.find("--vertices").unwrap()..]));
        let bound = rows(&desk.read("p.csv"))[0].text("bound").to_owned();
        assert_says(&said.out, &[&bound]);
        desk.ok("run hint.toml --summary-only");
        assert!(desk.summary("hint")[0].number("worst_upper") >= bound.parse().unwrap());
        desk.write("p.csv", "");
    }
}

#[test]
fn no_stored_strategy_lies_below_a_stored_proof() {
    let proofs = Proofs::stored().unwrap();
    let folders = ["best", "between", "face-to-face", "literature", "records"];
    let files = folders
        .map(|folder| std::fs::read_dir(repository(&format!("scenarios/{folder}"))).unwrap());
    let mut compared = 0;
    for file in files.into_iter().flatten() {
        let batch = batch::Batch::open(file.unwrap().path(), &batch::Options::default()).unwrap();
        let Some(proof) = batch.problem().ok().and_then(|problem| proofs.best_for(&problem)) else {
            continue;
        };
        let worst = batch.cases(&()).next().unwrap().result.unwrap().worst;
        assert!(proof.bound() <= worst.upper, "{}: {proof}", batch.name());
        compared += 1;
    }
    assert!(compared >= 15, "{compared}");
}
