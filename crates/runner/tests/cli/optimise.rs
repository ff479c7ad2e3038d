//! `optimize`, `evac search` and the records.

use crate::support::{Desk, assert_says, rows};
use disk_bounds::{Speed, lower};

#[test]
fn a_pinned_scenario_has_the_worst_case_that_was_reported() {
    let desk = Desk::new();
    desk.ok("run detour --set s=1.8,4 --summary-only");
    desk.ok("run results/runs/detour/pinned --summary-only");
    for (index, (row, at_most)) in desk.summary("detour").iter().zip([3.664, 2.166]).enumerate() {
        assert!(row.number("worst_upper") < at_most, "{row:?}");
        assert_eq!(
            desk.summary(&format!("detour-{index}"))[0].text("worst_upper"),
            row.text("worst_upper")
        );
    }
}

#[test]
fn fast_chord_takes_the_better_of_its_two_minima() {
    let desk = Desk::new();
    for s in [1.02, 1.1, 1.2, 1.3] {
        // Beyond its feasible range, x3 gives no strategy.
        desk.exits(
            1,
            &format!(
                "run fast-chord --set s={s} --set x3=0:tau-s+1:0.002 --exits 1 --summary-only"
            ),
        );
        let scan = desk.summary("fast-chord");
        let least = scan
            .iter()
            .filter_map(|row| row.text("worst_upper").parse().ok())
            .fold(f64::INFINITY, f64::min);
        desk.ok(&format!("run fast-chord --set s={s} --summary-only"));
        desk.summary("fast-chord")[0].assert_near("worst_upper", least - 2e-3, 2e-3);
    }
}

#[test]
fn no_valid_value_has_its_own_message() {
    let desk = Desk::new();
    desk.write("x.toml", "[params]\na = { optimize = [0, 1] }\n[[robots]]\npath = [{ to = [1, 0] }, { arc = \"a\" }]");
    assert_says(&desk.exits(1, "run x.toml").err, &["no valid value", "unsearched arc"]);
    assert_says(desk.summary("x")[0].text("error"), &["no valid value"]);
}

#[test]
fn a_search_writes_a_short_scenario_of_plain_numbers_and_repeats() {
    let desk = Desk::new();
    let search = "search --speeds 1,1.8 --effort 300000 --waypoints 4 --seed 3";
    let said = desk.ok(&format!("{search} --out a.toml --jobs 1"));
    desk.ok(&format!("{search} --out b.toml --jobs 5"));
    let text = desk.read("a.toml");
    assert!(
        text == desk.read("b.toml") && text.lines().count() < 30 && !text.contains("params"),
        "{text}"
    );

    desk.ok("run a.toml --summary-only");
    let worst = desk.summary("a")[0].number("worst_upper");
    assert!(worst < 3.68, "{worst}");
    assert_eq!(said.out, format!("worst case {worst:.9}\n"));
}

#[test]
fn a_search_carries_a_strategy_to_another_speed_with_little_effort() {
    let desk = Desk::with(&["scenarios/records/record-1.80.toml"]);
    let search = "search --from scenarios/records/record-1.80.toml --effort 20000 --out x.toml";
    let worst: f64 = desk.ok(&format!("{search} --speeds 1.9,1")).out["worst case ".len()..]
        .trim()
        .parse()
        .unwrap();
    // The value of a rough search from nothing, which needs many times this effort.
    assert!(worst < 3.54117, "{worst}");
    assert_says(&desk.exits(2, &format!("{search} --speeds 2,1,1")).err, &["as many robots"]);
}

#[test]
fn the_records_beat_the_rough_search_and_respect_the_lower_bound() {
    let rough = [
        (1.3, 4.41844),
        (1.4, 4.25518),
        (1.5, 4.09513),
        (1.6, 3.94018),
        (1.7, 3.79691),
        (1.8, 3.66306),
        (1.9, 3.54117),
        (2.0, 3.42794),
        (2.1, 3.32448),
        (2.2, 3.23234),
        (2.3, 3.15233),
        (2.4, 3.07500),
        (2.45, 3.04156),
    ];
    let desk = Desk::with(&["scenarios/records"]);
    desk.ok("run scenarios/records --summary-only --exits 2e6");
    let papers = rows(&desk.ok("bounds --set s=1.25:2.5:0.05").out);
    assert_eq!((papers.len(), desk.names("scenarios/records").len()), (26, 26));
    for paper in papers {
        let s = paper.number("s");
        let text = desk.read(&format!("scenarios/records/record-{s:.2}.toml"));
        assert!(
            text.contains(&format!("speed = {s}\n"))
                && text.contains("speed = 1\n")
                && !text.contains("start")
        );
        let (record, bound) = (
            desk.summary(&format!("record-{s:.2}"))[0].number("worst_upper"),
            lower::overall(Speed::new(s).unwrap()),
        );
        assert!(
            bound <= record && record <= 1.143 * bound && record < paper.number("upper"),
            "{record} at {s}"
        );
        // These strategies are level over long runs, where the enclosure's bounds work hardest.
        let sampled = desk.summary(&format!("record-{s:.2}"))[0].number("sampled_worst");
        assert!(sampled <= record && record - sampled < 1e-5, "{sampled} at {s}");
        assert!(
            rough.iter().all(|&(speed, value)| speed != s || record <= value),
            "{record} at {s}"
        );
    }
}
