//! What each package carries, and files that earlier releases wrote.

use crate::support::{Desk, assert_says, repository, rows};
use std::fs;

fn text(path: &str) -> String {
    fs::read_to_string(repository(path)).unwrap_or_else(|error| panic!("{path}: {error}"))
}

fn names(folder: &str) -> Vec<String> {
    let names = batch::names_in(&repository(folder)).unwrap();
    names.iter().map(|name| name.display().to_string()).collect()
}

#[test]
fn the_copies_in_the_packages_are_fresh_and_no_links() {
    let stale = "is stale: run scripts/sync-packages.sh";
    for package in names("crates").iter().map(|name| format!("crates/{name}")) {
        assert_says(&text(&format!("{package}/README.md")), &["`evac`"]);
        for licence in ["LICENSE-MIT", "LICENSE-APACHE"] {
            assert!(text(&format!("{package}/{licence}")) == text(licence), "{package} {stale}");
        }
        assert!(
            names(&package)
                .iter()
                .all(|name| !repository(&format!("{package}/{name}")).is_symlink())
        );
    }
    assert!(
        text("crates/records/data/proofs.csv") == text("results/proofs.csv"),
        "proofs.csv {stale}"
    );
    let mut bundle = String::new();
    for folder in ["best", "between", "face-to-face", "ranges", "records"] {
        for name in names(&format!("scenarios/{folder}")) {
            let scenario = text(&format!("scenarios/{folder}/{name}"));
            bundle += &format!("#### {folder}/{}\n{scenario}", name.trim_end_matches(".toml"));
        }
    }
    assert!(text("crates/records/data/strategies.txt") == bundle, "strategies.txt {stale}");
    let trees = Vec::from_iter(
        names("results/trees").iter().map(|name| text(&format!("results/trees/{name}"))),
    );
    assert!(text("crates/records/data/trees.txt") == trees.concat(), "trees.txt {stale}");
    assert!(trees.concat().len() <= 10_000_000);
    let headers =
        String::from_iter(trees.iter().map(|tree| &tree[..=tree.find("\nturn ").unwrap()]));
    assert!(text("crates/records/data/tree-headers.txt") == headers, "tree-headers.txt {stale}");
}

#[test]
fn files_of_format_version_2_open_and_count_as_our_own() {
    let folder = "crates/runner/tests/data/output-2";
    let desk = Desk::with(&[folder]);
    assert_says(&desk.ok(&format!("verify {folder}/proofs.csv")).out, &["3 bounds verified"]);
    desk.ok(&format!("check {folder}/found.toml --baseline {folder}/baseline.csv"));

    let table = desk.read(&format!("{folder}/found/exits.csv"));
    desk.ok(&format!(
        "run {folder}/found.toml --config {folder}/found/run.toml --out {folder} --force"
    ));
    assert_eq!(desk.read(&format!("{folder}/found/exits.csv")), table);
    desk.ok(&format!("report {folder}/found.toml --out {folder}"));
    desk.ok(&format!(
        "prove --speeds 2,1 --vertices 6 --out {folder}/proofs.csv --hint {folder}/found.toml"
    ));
    assert_says(&desk.ok(&format!("verify {folder}/proofs.csv")).out, &["4 bounds verified"]);
}

#[test]
fn a_tree_of_the_first_format_is_verified() {
    let tree = "crates/runner/tests/data/questions-1.tree";
    assert_says(&Desk::with(&[tree]).ok(&format!("verify {tree}")).out, &["1 bound verified"]);
}

#[test]
fn files_of_format_version_3_open_and_count_as_our_own() {
    let folder = "crates/runner/tests/data/output-3";
    let desk = Desk::with(&[folder]);
    assert_says(&desk.ok(&format!("verify {folder}/proofs.csv")).out, &["3 bounds verified"]);
    let scenarios = format!("{folder}/curve.toml {folder}/solved/strategy.toml");
    desk.ok(&format!("check {scenarios} --baseline {folder}/baseline.csv"));

    let table = desk.read(&format!("{folder}/curve/exits.csv"));
    desk.ok(&format!("run {folder}/curve.toml --exits 24 --out {folder}"));
    assert_eq!(desk.read(&format!("{folder}/curve/exits.csv")), table);

    let bounds = || rows(&desk.read(&format!("{folder}/solved/bounds.csv"))).remove(0);
    let before = bounds();
    desk.ok(&format!("solve --speeds 1,1 --ranges 0.5,0.5 --effort 20 --out {folder}/solved"));
    assert!(bounds().number("lower") >= before.number("lower"));
    assert!(bounds().number("upper") <= before.number("upper") && bounds().text("runs") == "2");
}
