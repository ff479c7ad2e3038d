//! `evac check`, and baselines that have been through a spreadsheet.

use crate::support::{Desk, Row, assert_says, rows};

const CHECK: &str = "check pair.toml --baseline base.csv";

fn scenario(delay: f64, speeds: &str) -> String {
    format!(
        "[params]\ns = {speeds}\n[[robots]]\nspeed = \"s\"\npath = [{{ wait = {delay:?} }}, {{ to = [1, 0] }}, {{ arc = \"tau\" }}]\n\
         [[robots]]\npath = [{{ to = [1, 0] }}, {{ arc = \"-tau\" }}]\n"
    )
}

fn accepted() -> Desk {
    let desk = Desk::new();
    desk.write("pair.toml", scenario(0.0, "[1.5, 2]"));
    assert_says(&desk.exits(2, CHECK).err, &["no baseline", "--update"]);
    desk.ok(&format!("{CHECK} --update"));
    desk.ok(CHECK);
    desk
}

#[test]
fn a_delay_of_1e_4_fails_until_it_is_accepted() {
    let desk = accepted();
    let before = desk.read("base.csv");
    desk.write("pair.toml", scenario(1e-4, "[1.5, 2]"));
    let said = desk.exits(1, CHECK);
    assert_says(
        &said.err,
        &["moved  pair s=1.5: was 4.21888081", "is 4.21894081", &format!("evac {CHECK} --update")],
    );
    assert_eq!(desk.read("base.csv"), before);
    desk.ok(&format!("{CHECK} --tolerance 1e-3"));
    desk.ok(&format!("{CHECK} --update"));
    desk.ok(CHECK);
}

#[test]
fn new_and_gone_cases_fail_and_reordering_does_not() {
    let desk = accepted();
    desk.write("pair.toml", scenario(0.0, "[2, 1.5]"));
    desk.ok(CHECK);
    desk.write("pair.toml", scenario(0.0, "[1.5, 3]"));
    assert_says(
        &desk.exits(1, CHECK).err,
        &["new    pair s=3", "gone   pair s=2", "2 differences"],
    );
}

#[test]
fn update_never_writes_a_failure_or_over_another_file() {
    let desk = accepted();
    let before = desk.read("base.csv");
    desk.exits(1, &format!("{CHECK} --set s=1.5,0 --update"));
    assert_eq!(desk.read("base.csv"), before);
    assert_says(&desk.exits(2, "check bsp --baseline pair.toml --update").err, &["not a baseline"]);
    assert_eq!(desk.read("pair.toml"), scenario(0.0, "[1.5, 2]"));
}

#[test]
fn a_baseline_from_a_spreadsheet_still_checks_and_still_fails() {
    let desk = accepted();
    let original = rows(&desk.read("base.csv"));
    let saved = |shift: f64, separator: &str, point: &str| {
        let digits =
            |row: &Row, column| format!("{:.14}", row.number(column) + shift).replace('.', point);
        let line = |row: &Row| {
            [
                &digits(row, "worst_upper"),
                "note",
                row.text("parameters"),
                &digits(row, "worst_lower"),
                " pair ",
            ]
            .join(separator)
        };
        let header = ["Worst Upper", "", "parameters", "WORST_LOWER", "scenario"].join(separator);
        [
            format!("sep={separator}"),
            "Accepted".to_owned(),
            header,
            line(&original[1]),
            separator.repeat(4),
            String::new(),
            line(&original[0]),
        ]
        .join("\r\n")
    };
    for (separator, point) in [(";", ","), ("\t", ","), (",", ".")] {
        desk.write("base.csv", format!("\u{feff}{}", saved(0.0, separator, point)));
        desk.ok(CHECK);
        desk.write("base.csv", saved(1e-8, separator, point));
        desk.exits(1, CHECK);
    }
    desk.write("base.csv", saved(0.0, ",", ","));
    assert_says(&desk.exits(2, CHECK).err, &["base.csv:4", "decimal comma"]);
}

#[test]
fn a_damaged_baseline_is_refused_by_line() {
    let desk = accepted();
    for (row, advice) in [
        ("pair,s=2,NaN,NaN", "must be a number"),
        ("pair,s=2,3", "must be a number"),
        (",,time,time", "must be a number"),
        ("pair,s=2.0,1,1", "listed twice"),
    ] {
        let original = desk.read("base.csv");
        desk.write("base.csv", format!("{original}{row}\n"));
        assert_says(&desk.exits(2, CHECK).err, &["base.csv:4", advice]);
        desk.write("base.csv", format!("{original}\n\r\n\n{row}\n"));
        assert_says(&desk.exits(2, CHECK).err, &["base.csv:7", advice]);
        desk.write("base.csv", original);
    }
}

/// This file is never regenerated: it stands for the baselines that users have stored.
#[test]
fn a_baseline_of_version_0_1_opens() {
    let desk = Desk::with_examples();
    desk.write("base.csv", include_str!("../data/baseline-0.1.csv"));
    desk.ok("check examples --baseline base.csv");
}

#[test]
fn a_case_stays_itself_when_a_file_of_its_name_comes_or_goes() {
    let desk = Desk::new();
    desk.write("A/strategy.toml", scenario(0.0, "2"));
    desk.write("B/strategy.toml", scenario(0.1, "2"));
    desk.ok("check A --baseline base.csv --update");
    let said = desk.exits(1, "check B A --baseline base.csv").err;
    assert_says(&said, &["new    B-strategy", "1 difference "]);
    desk.ok("check A B --baseline base.csv --update");
    assert_says(
        &desk.exits(1, "check A --baseline base.csv").err,
        &["gone   B-strategy", "1 difference "],
    );
    desk.write("A/strategy.toml", scenario(0.2, "2"));
    assert_says(&desk.exits(1, "check A --baseline base.csv").err, &["moved  strategy"]);
}
