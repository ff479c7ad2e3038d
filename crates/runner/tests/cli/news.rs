//! Ranges, teams that chase, and curves, through the commands.

use crate::support::{Desk, Row, assert_says, repository, rows};

/// The values of an independent evaluator.
fn expected() -> Vec<Row> {
    rows(&std::fs::read_to_string(repository("crates/runner/tests/data/news.csv")).unwrap())
}

fn arguments(example: &Row) -> String {
    let set = Some(example.text("set")).filter(|set| !set.is_empty());
    let set = set.map(|set| format!(" --set {set}")).unwrap_or_default();
    format!("scenarios/literature/{}.toml{set}", example.text("scenario"))
}

#[test]
fn the_examples_give_the_expected_worst_cases() {
    let desk = Desk::with(&["scenarios/literature"]);
    for example in expected() {
        desk.ok(&format!("run {} --summary-only", arguments(&example)));
        let row = &desk.summary(example.text("scenario"))[0];
        let [lower, upper] = ["worst_lower", "worst_upper"].map(|column| row.number(column));
        let value = example.number("worst_case");
        assert!(lower - 1e-9 <= value && value <= upper + 1e-9, "{value}: {lower} {upper}");
        assert!(upper - lower <= 1e-6, "{lower} {upper}");
    }
}

#[test]
fn a_trace_ends_at_the_stepped_time() {
    let desk = Desk::with(&["scenarios/literature"]);
    for example in expected() {
        desk.ok(&format!("run {} --exits 7", arguments(&example)));
        let table = desk.read(&format!("results/runs/{}/exits.csv", example.text("scenario")));
        let place = if table.contains("exit_position") { "exit_position" } else { "exit_angle" };
        for exit in rows(&table) {
            let trace =
                desk.ok(&format!("trace {} --exit {}", arguments(&example), exit.text(place)));
            let trace = rows(&trace.out);
            exit.assert_near("stepped_time", trace[trace.len() - 1].number("time"), 1e-12);
        }
    }
}

#[test]
fn a_figure_says_who_tells_whom_and_labels_only_the_ends_of_a_curve() {
    let desk = Desk::with(&["scenarios/literature"]);
    let figure = |name: &str| {
        desk.ok(&format!("report scenarios/literature/{name}.toml"));
        desk.read(&format!("results/runs/{name}/disk.svg"))
    };
    assert_says(&figure("three-chase"), &["tells robot1, at 3.57", "tells robot3, at 4.07"]);
    assert_says(&figure("short-range"), &["range 0.5", "tells robot2, at 1.16", "reach"]);

    desk.write(
        "zigzag.toml",
        r#"robots = [{ path = [{ to = { angle = 0 } }, { arc = 7 }] }, { path = [
          { repeat = { index = "j", count = 6 }, to = ["-(j + 1)/8", "0.4*(j - 2*floor(j/2))"], at = "j + 1.11" }] }]"#,
    );
    desk.ok("report zigzag.toml");
    let zigzag = desk.read("results/runs/zigzag/disk.svg");
    assert!(zigzag.contains("6.11") && !zigzag.contains("3.11"), "{zigzag}");
}

#[test]
fn free_parameters_are_optimised_for_three_chasers_and_for_a_range() {
    let desk = Desk::with(&["scenarios/literature"]);
    let chase = desk.read("scenarios/literature/three-chase.toml");
    desk.write("chase.toml", chase.replace("last = 0.23036", "last = { optimize = [0.1, 0.4] }"));
    desk.ok("run chase.toml --summary-only");
    let worst = desk.summary("chase")[0].number("worst_upper");
    assert!(5.04 < worst && worst <= 5.0421105, "{worst}");

    let radios = desk.read("scenarios/literature/short-range.toml");
    desk.write("radios.toml", radios.replace("r = 0.5", "r = { optimize = [0, 0.75] }"));
    desk.ok("run radios.toml --summary-only");
    desk.summary("radios")[0].assert_near("worst_upper", 1.888675135, 1e-6);
}

#[test]
fn a_search_takes_ranges_and_three_chasers() {
    let desk = Desk::new();
    desk.ok("search --speeds 1,1 --ranges inf,0 --effort 2000 --out ranged.toml");
    assert_says(&desk.read("ranged.toml"), &["range = inf", "face-to-face", "--ranges inf,0"]);
    desk.ok("search --speeds 1,1,1 --communication face-to-face --effort 500 --out three.toml");
    desk.ok("run ranged.toml three.toml --summary-only");
    // Neither beats the optimum by radio, or loses to one robot that searches alone.
    for (name, by_radio) in [("ranged", 4.826), ("three", 4.215)] {
        let worst = desk.summary(name)[0].number("worst_upper");
        assert!(by_radio < worst && worst < 9.0, "{name}: {worst}");
    }
}
