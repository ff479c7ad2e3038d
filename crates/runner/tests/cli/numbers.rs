//! No number that is printed misleads.

use crate::support::{Desk, assert_says, rows};
use std::f64::consts::TAU;

const FAULTS: &str = "crates/runner/tests/data/faults";

fn found(said: &str) -> f64 {
    said["worst case ".len()..].trim().parse().unwrap()
}

#[test]
fn a_closed_gap_that_matters_gets_a_warning_with_both_values() {
    let desk = Desk::with(&[FAULTS]);
    let said = desk.ok(&format!("run {FAULTS}/sliver-searched-late.toml --quiet"));
    assert_says(&said.err, &["warning", "3.8489", "4.16834"]);
}

#[test]
fn no_exit_exceeds_the_enclosure_and_the_worst_exit_attains_it() {
    let desk = Desk::with(&[FAULTS]);
    desk.ok(&format!("run {FAULTS}/arc-just-inside.toml"));
    let row = &desk.summary("arc-just-inside")[0];
    assert!(row.number("sampled_worst") <= row.number("worst_upper"), "{row:?}");

    let trace = format!("trace {FAULTS}/corner-beside-the-worst-exit.toml --exit worst");
    rows(&desk.ok(&trace).out).last().unwrap().assert_near("time", 1.0 + TAU, 0.03);
}

#[test]
fn the_table_shows_only_the_digits_that_hold() {
    let desk = Desk::with(&[FAULTS]);
    let said = desk.ok(&format!("run {FAULTS}/no-time-to-spare.toml"));
    assert_says(&said.out, &["[9.28, 11.29]"]);
    assert_says(&said.err, &["no time to spare"]);

    // The mean over all exits is 1 + π, and over the 3,600 that are swept 4.1407.
    desk.write("round.toml", "[[robots]]\npath = [{ to = [1, 0] }, { arc = \"tau\" }]");
    assert!(desk.ok("run round.toml").out.ends_with(" 4.14\n"));
    assert!(desk.ok("run round.toml --exits 1e7 --summary-only").out.ends_with(" 4.1416\n"));
}

#[test]
fn the_table_and_the_report_show_case_numbers_and_optimised_values() {
    let desk = Desk::new();
    let table = desk.ok("run fast-chord --set s=1.8,2").out;
    desk.ok("report fast-chord --set s=1.8,2");
    let optimised = format!("x3={:.5}", desk.summary("fast-chord")[1].number("x3") - 5e-6);
    assert_says(table.lines().nth(2).unwrap(), &["fast-chord  1 ", "s=2", &optimised]);
    assert_says(&desk.read("results/runs/fast-chord/report.html"), &["Case 1", &optimised]);
}

#[test]
fn the_optimiser_leaves_a_plateau() {
    let desk = Desk::with(&[FAULTS]);
    for seed in 0..6 {
        desk.ok(&format!("run {FAULTS}/plateau.toml --summary-only --seed {seed}"));
        desk.summary("plateau")[0].assert_near("worst_upper", 4.760163150, 2e-9);
    }
}

#[test]
fn a_search_is_never_worse_than_its_start_and_keeps_its_priorities() {
    let desk = Desk::with(&["scenarios/records/record-1.80.toml"]);
    desk.ok("run scenarios/records --summary-only");
    let record = desk.summary("record-1.80")[0].number("worst_upper");
    for speeds in ["1.8,1", "1,1.8"] {
        let from = "--from scenarios/records/record-1.80.toml --effort 5000 --out x.toml";
        assert!(found(&desk.ok(&format!("search --speeds {speeds} {from}")).out) <= record + 1e-9);
    }
    let said = desk.ok("search --speeds 3,1 --from half-chord --effort 100 --out x.toml");
    assert!(found(&said.out) < 2.61238, "{}", said.out);

    desk.ok("search --speeds 1,1 --from queen-one-servant --effort 100 --out x.toml");
    assert_says(&desk.read("x.toml"), &["must_exit = false", "--must-exit 1 "]);
}

/// With these features hidden, glibc's `exp` and `log` round differently.
#[test]
fn a_search_does_not_depend_on_the_systems_mathematics() {
    let desk = Desk::new();
    let [usual, plain] = ["", "glibc.cpu.hwcaps=-FMA,-AVX2"].map(|tunables| {
        let mut search = desk.command("search --speeds 1.8,1 --effort 200000 --out x.toml");
        assert!(search.env("GLIBC_TUNABLES", tunables).output().unwrap().status.success());
        desk.read("x.toml")
    });
    assert_eq!(usual, plain);
}

#[test]
fn likely_mistakes_get_a_warning() {
    let desk = Desk::new();
    desk.write(
        "x.toml",
        "[[robots]]\npath = [{ to = { angle = 90 } }, { arc = 7 }]\n[simulation]\nexits = 2",
    );
    assert_says(&desk.ok("run x.toml --quiet").err, &["x.toml:2", "degrees", "not how many exits"]);
}

#[test]
fn a_run_repeats_from_its_record() {
    let desk = Desk::new();
    desk.ok("run detour --set s=2,3 --seed 18446744073709551615 --effort 900 --dt 0.5 --exits 9 --out a");
    desk.ok("run detour --config a/detour/run.toml --out b");
    assert_eq!(desk.snapshot("a"), desk.snapshot("b"));

    assert_says(
        &desk.ok("run three-robots --config a/detour/run.toml").err,
        &["only its [simulation]"],
    );
    assert_eq!(desk.summary("three-robots")[0].number("dt"), 0.5);
}

/// Optimised strategies sit on ties and jumps, which random ones never meet.
#[test]
fn the_kernels_agree_with_the_scalar_path_on_every_stored_strategy() {
    let folders = ["best", "face-to-face", "literature"];
    let folders = folders.map(|name| crate::support::repository(&format!("scenarios/{name}")));
    let mut options = batch::Options::default();
    options.effort = Some(2000);
    for batch in batch::load(&folders, &options, &mut drop).unwrap() {
        let strategy = batch.case(0, &()).result.unwrap().strategy;
        exit_placement::Sweep::new(&strategy, 0.05, 10_007).unwrap().for_each(0..10_007, |row| {
            let plain = strategy.outcome(row.exit_angle, 0.05).unwrap();
            let errors = [row.exact_time - plain.exact_time, row.stepped_time - plain.stepped_time];
            assert!(
                errors.iter().all(|error| error.abs() < 1e-12),
                "{}: {row:?}, not {plain:?}",
                batch.name()
            );
            let story = |row: exit_placement::Outcome| {
                (row.finder, row.is_tight, strategy.crashed_for(&row).to_vec())
            };
            assert_eq!(story(row), story(plain), "{} at {}", batch.name(), row.exit_angle);
        });
    }
}
