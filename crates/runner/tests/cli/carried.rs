//! `solve` is never worse than what is stored for other problems, or than what it is given.

use crate::support::{Desk, Row, assert_says, rows};
use std::f64::consts::TAU;

/// Its row of bounds, once its files have been checked as a user would check them.
fn solved(desk: &Desk, flags: &str) -> (Row, String) {
    let _ = std::fs::remove_dir_all(desk.path("out"));
    let said = desk.ok(&format!("solve {flags} --effort 1 --out out")).out;
    let row = rows(&desk.read("out/bounds.csv")).remove(0);
    desk.ok("verify out");
    desk.ok("run out/strategy.toml --summary-only --exits 10");
    assert!(desk.summary("strategy")[0].number("worst_upper") <= row.number("upper"));
    (row, said)
}

fn stored(problem: &str, column: &str) -> f64 {
    let table = std::fs::read_to_string(crate::support::repository("results/paper/best-known.csv"))
        .unwrap();
    rows(&table).iter().find(|row| row.text("problem") == problem).unwrap().number(column)
}

#[test]
fn a_strategy_carries_to_a_longer_range_and_to_fewer_robots_that_must_exit() {
    let desk = Desk::new();
    let (row, said) = solved(&desk, "--speeds 1,1 --ranges 0.01,0.01");
    assert!(row.number("upper") <= stored("Two robots, face-to-face", "our_upper"));
    assert_says(&said, &["proof from", "radios of range 0.1"]);
    let (row, said) = solved(&desk, "--speeds 1,2 --must-exit 1");
    assert!(row.number("upper") <= 3.427008);
    assert_says(&said, &["strategy from", "records/record-2.00"]);
}

#[test]
fn two_wireless_robots_get_the_best_known_bounds_at_any_speed() {
    let desk = Desk::new();
    for s in ["1.0417", "1.83", "2.4713", "3.3"] {
        let best = rows(&desk.ok(&format!("bounds --best --set s={s}")).out).remove(0);
        let (row, _) = solved(&desk, &format!("--speeds 1,{s}"));
        assert!(row.number("lower") > best.number("proved_lower") - 1e-6, "{s}: {row:?}");
        assert!(row.number("upper") < best.number("best_upper") + 1e-6, "{s}: {row:?}");
    }
}

#[test]
fn a_tree_for_robots_that_are_alike_carries_to_robots_that_are_not() {
    let (row, _) = solved(&Desk::new(), "--speeds 0.999,1,1 --must-exit 2");
    assert!(row.number("lower") >= stored("Queen, two servants", "our_lower"));
    assert!(row.number("upper") <= stored("Queen, two servants", "our_upper") / 0.999 + 1e-6);
}

#[test]
fn scaling_all_speeds_scales_both_bounds() {
    let (row, _) = solved(&Desk::new(), "--speeds 0.5,0.5 --must-exit 1");
    row.assert_near("lower", 2.0 * stored("Queen, one servant", "our_lower"), 1e-6);
    row.assert_near("upper", 2.0 * stored("Queen, one servant", "our_upper"), 2e-6);
}

#[test]
fn no_effort_gives_what_is_stored_and_still_some_strategy_where_nothing_is() {
    let desk = Desk::new();
    desk.ok("solve --speeds 1,1,1 --effort 0 --out three");
    let row = rows(&desk.read("three/bounds.csv")).remove(0);
    assert_eq!(row.number("upper"), stored("Three wireless robots", "our_upper"));
    desk.ok("solve --speeds s,1 --set s=1,2 --domain 7 --effort 0 --out seven");
    for row in rows(&desk.read("seven/bounds.csv")) {
        assert!(row.number("lower") < row.number("upper"), "{row:?}");
    }
}

#[test]
fn more_robots_are_no_slower() {
    let desk = Desk::new();
    let (row, _) = solved(&desk, "--speeds 1,1,1,1,1");
    assert!(row.number("upper") <= stored("Four wireless robots", "our_upper"));
    let (row, _) = solved(&desk, "--speeds 1,1,1,1,1,1,1,1,1,1 --must-exit 3");
    assert!(row.number("upper") <= stored("Queen, eight servants", "our_upper"));
}

#[test]
fn it_starts_from_a_scenario_or_a_folder() {
    let desk = Desk::new();
    let apart = "domain = { sides = 7 }\nrobots = [{ mirror = true, path = [{ to = { boundary = 0 } }, { along = 3.5 }] }]";
    desk.write("mine.toml", apart);
    desk.ok("run mine.toml");
    let own = desk.summary("mine")[0].number("worst_upper");
    let (row, said) = solved(&desk, "--speeds 1,1.01 --domain 7 --from mine.toml");
    assert!(row.number("upper") <= own + 1e-6);
    assert_says(&said, &["strategy from", "mine.toml"]);

    desk.ok("solve --speeds 1,1 --domain 7 --effort 30000 --out first");
    let first = rows(&desk.read("first/bounds.csv")).remove(0);
    let (row, _) = solved(&desk, "--speeds 2,2 --domain 7 --from first");
    row.assert_near("lower", first.number("lower") / 2.0, 1e-6);
    assert!(row.number("upper") <= first.number("upper") / 2.0 + 1e-6);
    assert_says(
        &desk.exits(2, "solve --speeds 1,1 --from mine.toml").err,
        &["nothing to start from"],
    );
}

#[test]
fn a_false_claim_in_a_start_is_not_carried() {
    let desk = Desk::new();
    desk.ok("solve --speeds 1,1 --domain 7 --effort 3000 --out first");
    let tree = desk.read("first/proof.tree");
    let bound = tree.lines().nth(1).unwrap();
    desk.write("first/proof.tree", tree.replace(bound, "bound 50"));
    let (row, _) = solved(&desk, "--speeds 1,1 --domain 7 --from first");
    assert!(row.number("lower") <= row.number("upper"));
}

#[cfg(unix)]
#[test]
fn an_interruption_at_once_still_gives_a_sensible_strategy() {
    let desk = Desk::new();
    let script = "evac solve --speeds 1,1,1 --domain 40 --effort 1e11 --out cut & \
                  until [ -d cut ]; do sleep 0.05; done; kill $!; wait $!";
    desk.shell(0, script);
    // That is what it takes to search equal parts, and then to cross the whole polygon.
    let radius = 40.2 / TAU;
    assert!(rows(&desk.read("cut/bounds.csv"))[0].number("upper") < 3.0 * radius + 40.0 / 3.0);
}
