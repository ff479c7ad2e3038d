//! `explain`, and the figures that a paper needs.

use crate::support::{Desk, Row, assert_says, repository, rows};
use std::f64::consts::{PI, TAU};

/// As a search writes it: one number with two last digits, one point with two names, and arcs that meet beside π.
const FOUND: &str = r#"communication = "face-to-face"
[[robots]]
range = 0.5
path = [{ to = { angle = 0 } }, { arc = 2.4909783 }, { to = [-0.6653792, 0.2833471] }, { to = { angle = 2.4909783 } }, { arc = 0.4138349 }]
[[robots]]
range = 0.5
path = [{ to = { angle = 0 } }, { arc = -2.4909784 }, { to = [-0.6653794, -0.283347] }, { to = { angle = 3.792207 } }, { arc = -0.8873938 }]
"#;

fn worst(desk: &Desk, scenario: &str) -> f64 {
    desk.ok(&format!("run {scenario} --summary-only --exits 10 --out runs"));
    let [name] = &desk.names("runs")[..] else { panic!() };
    let worst = rows(&desk.read(&format!("runs/{name}/summary.csv")))[0].number("worst_upper");
    std::fs::remove_dir_all(desk.path("runs")).unwrap();
    worst
}

fn tight(desk: &Desk) -> Vec<Row> {
    rows(&desk.read("out/tight.csv"))
}

fn parameters(desk: &Desk) -> Vec<(String, String)> {
    let text = desk.read("out/template.toml");
    let lines = text.lines().skip_while(|line| *line != "[params]").skip(1);
    lines
        .map_while(|line| line.split_once(" = "))
        .map(|(name, value)| (name.to_owned(), value.to_owned()))
        .collect()
}

#[test]
fn a_found_strategy_becomes_a_mirrored_template_that_no_rounding_can_open() {
    let desk = Desk::new();
    desk.write("found.toml", FOUND);
    let said = desk.ok("explain found.toml --out out").out;
    assert_says(
        &said,
        &["mirror image", "detour through P back to a", "counter-clockwise to π", "is a limit"],
    );
    assert!(
        parameters(&desk).len() <= 3 && parameters(&desk).iter().all(|(_, value)| value.len() <= 5)
    );
    let [given, template] =
        ["found.toml", "out/template.toml"].map(|scenario| worst(&desk, scenario));
    assert!(template <= given * 1.001);
    assert_says(&said, &[&format!("at most {:.6}", (template * 1e6).ceil() / 1e6)]);
    assert_says(
        &desk.read("out/theorem.tex"),
        &["$\\pi$", &format!("{:.6}", (template * 1e6).ceil() / 1e6)],
    );
    assert_says(&desk.read("out/disk.svg"), &[">P<"]);
    for a in ["2", "2.3", "3.1"] {
        worst(&desk, &format!("out/template.toml --set a={a}"));
    }
    let text = desk.read("out/template.toml");
    let freed = text.lines().find_map(|line| line.strip_prefix("#   ")).unwrap();
    desk.write(
        "free.toml",
        text.replace(&format!("\na = {}", parameters(&desk)[0].1), &format!("\n{freed}")),
    );
    assert!(worst(&desk, "free.toml") <= template + 1e-6);

    desk.ok("explain found.toml --within 0.0001% --out out");
    assert!(worst(&desk, "out/template.toml") <= given * (1.0 + 1e-6));
}

#[test]
fn the_tight_exits_are_those_of_the_closed_form() {
    let desk = Desk::new();
    desk.ok("explain bsp --set s=1 --out out");
    let tight = tight(&desk);
    assert_eq!(tight.len(), 2);
    for (row, side) in tight.iter().zip([1.0, -1.0]) {
        row.assert_near("exit", PI - side * PI / 3.0, 1e-6);
        row.assert_near("time", 1.0 + TAU / 3.0 + 3_f64.sqrt(), 1e-9);
        row.assert_near("found_at", 1.0 + TAU / 3.0, 1e-6);
        row.assert_near("told_x", -0.5, 1e-6);
        row.assert_near("told_y", -side * 3_f64.sqrt() / 2.0, 1e-6);
        assert!(
            row.text("told") == row.text("last")
                && row.text("finder") != row.text("last")
                && row.text("limit").is_empty()
        );
    }
}

#[test]
fn a_level_stretch_is_one_row_and_a_limit_says_from_which_side() {
    let desk = Desk::new();
    // One robot searches a whole lap, and has seen its last point at the start.
    let path = "path = [{ to = { boundary = 0 } }, { along = 4 }]";
    desk.write("lap.toml", format!("domain = 'square'\nrobots = [{{ {path} }}]"));
    desk.ok("explain lap.toml --out out");
    let [row] = &tight(&desk)[..] else { panic!("{:?}", tight(&desk)) };
    row.assert_near("time", 4.5, 1e-6);
    assert_eq!(row.text("limit"), "from below");

    desk.ok(&format!(
        "explain {} --within 0 --out out",
        repository("scenarios/literature/back-to-the-centre.toml").display()
    ));
    let stretches =
        Vec::from_iter(tight(&desk).into_iter().filter(|row| !row.text("stretch_from").is_empty()));
    assert_eq!(stretches.len(), 4);
    assert!(
        stretches.iter().all(|row| row.number("stretch_to") - row.number("stretch_from") > 0.7)
    );
}

#[test]
fn every_model_gets_a_template_that_is_nearly_as_good() {
    let desk = Desk::with(&["scenarios/literature", "scenarios/best"]);
    let of_literature =
        desk.names("scenarios/literature").into_iter().map(|name| format!("literature/{name}"));
    let found = ["queen-2", "square-two", "three-one-crash", "square-three-from-a-side"]
        .map(|name| format!("best/{name}.toml"));
    for name in of_literature.chain(found) {
        let said =
            desk.ok(&format!("explain scenarios/{name} --case 0 --effort 1000 --out out")).out;
        let [given, template] = [&format!("scenarios/{name}"), "out/template.toml"]
            .map(|scenario| worst(&desk, scenario));
        assert!(template <= given * 1.001, "{name}");
        assert_eq!(
            said.contains("No template"),
            name == "literature/sender-receiver.toml",
            "{name}: {said}"
        );
        let highest = tight(&desk).iter().map(|row| row.number("time")).fold(0.0, f64::max);
        assert!((highest - template).abs() < 2e-6, "{name}");
    }
}

#[test]
fn it_takes_a_solves_folder_and_keeps_out_of_it() {
    let desk = Desk::new();
    let said = desk.ok("solve --speeds 1,1 --communication face-to-face --effort 10 --out solved");
    assert_says(&said.err, &["evac explain solved"]);
    assert_says(&desk.read("solved/strategy.toml"), &["mirror = true"]);
    assert_says(
        &desk.read("solved/times.svg"),
        &[
            "Two robots of speed 1 that talk only face-to-face",
            "at its top",
            "as slow as the worst exit",
        ],
    );
    let before = desk.snapshot("solved");
    let [one, three] = [1, 3].map(|jobs| desk.ok(&format!("explain solved --jobs {jobs}")).out);
    assert_eq!(one, three);
    desk.exits(2, "explain solved --out solved");
    assert!(before == desk.snapshot("solved"));
    assert_says(&desk.exits(2, "explain solved --within 1").err, &["from 0 to 10%"]);
    assert_says(&desk.exits(2, "explain .").err, &["has no strategy.toml"]);
}

#[test]
fn a_figure_can_hide_the_chase_zoom_in_and_show_just_the_top() {
    let desk = Desk::new();
    desk.write("found.toml", FOUND);
    let figures = |flags: &str| {
        desk.ok(&format!("report found.toml --out . {flags}"));
        ["disk", "times"].map(|stem| desk.read(&format!("found/{stem}.svg")))
    };
    let [disk, times] = figures("");
    assert!(disk.contains("fetch") && times.contains(">2π<"));
    assert!(!figures("--hide evacuation")[0].contains("fetch"));
    assert_says(&figures("--top")[1], &[">5.450<"]);
    for (zoom, tick) in
        [("2.4:2.6", ">2.50<"), ("-0.1:0.1", ">−0.05<"), ("2.49:2.4900001", ">2.4902<")]
    {
        let [disk, times] = figures(&format!("--zoom {zoom}"));
        assert!(times.contains(tick) && !times.contains(">2π<"), "{zoom}");
        let numbers = disk
            .split(|c: char| !c.is_ascii_digit() && c != '.' && c != '#')
            .filter_map(|word| word.parse::<f64>().ok());
        assert!(
            disk.contains("<path")
                && numbers.filter(|number| number.fract() != 0.0).all(|number| number < 1000.0),
            "{zoom}"
        );
    }
    assert_says(&desk.exits(2, "report found.toml --zoom 3:2").err, &["above the first"]);
}
