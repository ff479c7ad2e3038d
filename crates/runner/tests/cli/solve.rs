//! `evac solve`, and the searches that it needs.

use crate::support::{Desk, Row, assert_says, rows};
use std::f64::consts::{PI, TAU};

const NINE_CORNERS: &str = "domain = { sides = 9, radius = 1 }\nexit_at = 'corners'\n\
    [[robots]]\npath = []\n[[robots]]\nmust_exit = false\npath = []\n";

fn bounds(desk: &Desk, folder: &str) -> Row {
    rows(&desk.read(&format!("{folder}/bounds.csv"))).remove(0)
}

fn worst_case(desk: &Desk, file: &str, stem: &str) -> f64 {
    desk.ok(&format!("run {file} --summary-only"));
    desk.summary(stem)[0].number("worst_upper")
}

fn searched(desk: &Desk, arguments: &str) -> f64 {
    let said = desk.ok(&format!("search {arguments} --out found.toml --force"));
    said.out.trim().rsplit(' ').next().unwrap().parse().unwrap()
}

/// A search is a heuristic, so a test of what it finds gives it several seeds, as the manual advises.
fn some_seed_reaches(desk: &Desk, arguments: &str, time: f64) -> bool {
    (1..=4).any(|seed| searched(desk, &format!("{arguments} --seed {seed}")) < time)
}

#[test]
fn a_solved_problem_is_bracketed_to_the_last_digit() {
    let desk = Desk::new();
    // Twice the speed halves the optimum 1 + 2π/3 + √3, and nothing is stored for it.
    let optimum = (1.0 + TAU / 3.0 + 3.0_f64.sqrt()) / 2.0;
    let said = desk.ok("solve --speeds 2,2 --effort 40000 --out two");
    assert_says(&said.out, &["two robots of speed 2", "2.413222", "2.413223", "verified", "gap"]);
    let row = bounds(&desk, "two");
    assert!(row.number("lower") <= optimum && optimum <= row.number("upper"));
    row.assert_near("ratio", 1.0, 1e-6);
    row.assert_near("published_upper", optimum, 1e-6);
}

#[test]
fn the_folder_has_all_that_backs_the_bounds() {
    let desk = Desk::new();
    desk.ok("solve --speeds 2,1,1 --effort 100000 --out new --hide legend,ties");
    let names = "bounds.csv bounds.tex disk.svg disk.tex proof.tree proofs.csv report.html \
                 simple.toml strategy.toml times.svg times.tex";
    assert_eq!(desk.names("new"), Vec::from_iter(names.split(' ')));
    let row = bounds(&desk, "new");
    let best = worst_case(&desk, "new/strategy.toml", "strategy");
    let simple = worst_case(&desk, "new/simple.toml", "simple");
    assert!(best <= row.number("upper") && row.number("upper") < best + 1e-6);
    assert!(best <= simple * (1.0 + 1e-7) && simple <= 1.001 * best);
    let steps = |file| desk.read(file).matches("\n  { ").count();
    assert!(steps("new/simple.toml") <= steps("new/strategy.toml"));
    assert_says(&desk.ok("verify new").out, &[row.text("lower")]);
    assert_says(&desk.read("new/bounds.tex"), &[row.text("lower"), row.text("upper"), "tabular"]);
    assert_says(&desk.read("new/report.html"), &[&format!("lower bound {}", row.text("lower"))]);
    assert!(!desk.read("new/times.svg").contains("found by"));
}

#[test]
fn a_later_run_goes_on_and_never_loses_ground() {
    let desk = Desk::new();
    let solve = |effort: u32| {
        desk.ok(&format!("solve --speeds sqrt(5),1,1 --effort {effort} --out again"));
        let row = bounds(&desk, "again");
        [row.number("lower"), row.number("upper"), row.number("runs")]
    };
    let [weak, strong, last] = [300, 60_000, 20].map(solve);
    assert!(weak[0] < strong[0] && strong[1] < weak[1], "{weak:?} {strong:?}");
    assert!(last[0] == strong[0] && last[1] <= strong[1] && last[2] == 3.0, "{last:?}");

    let before = desk.snapshot("again");
    assert_says(&desk.exits(2, "solve --speeds 3,1 --out again").err, &["another problem"]);
    assert_eq!(desk.snapshot("again"), before);
}

#[test]
fn a_false_proof_or_an_edited_strategy_in_the_folder_stops_it() {
    let desk = Desk::new();
    let solve = "solve --speeds 2,1,1 --effort 300 --out edited";
    desk.ok(solve);
    let proofs = desk.read("edited/proofs.csv");
    desk.write("edited/proofs.csv", proofs.replace(rows(&proofs)[0].text("bound"), "3.32"));
    assert_says(&desk.exits(2, solve).err, &["proofs.csv:2", "does not hold"]);
    desk.write("edited/proofs.csv", proofs);
    desk.write("edited/strategy.toml", desk.read("edited/strategy.toml") + "# mine\n");
    assert_says(&desk.exits(2, solve).err, &["will not replace", "strategy.toml"]);
}

#[test]
fn it_starts_from_what_is_stored() {
    let desk = Desk::new();
    let said = desk.ok("solve --speeds 1,1 --communication face-to-face --effort 20");
    assert_says(
        &said.out,
        &["lower bound      5.60", "has verified", "5.616280", "5.6234", "arXiv:1905.10592"],
    );
    // A stored proof goes into a file that has none of the store's other columns.
    desk.ok("solve --speeds 1,1.7 --effort 20 --out stored");
    assert_says(&desk.ok("verify stored").out, &["2 bounds verified"]);
    assert!(bounds(&desk, "stored").number("upper") < 3.79615);
}

#[test]
fn a_scenario_is_compared_with_the_bounds() {
    let desk = Desk::new();
    // Both to the same point takes 3.9718 for speed 1.7; the optimum lies from 3.7866 to 3.7962.
    let said = desk.ok("solve bsp --set s=1.7 --effort 20 --out bsp");
    let own = worst_case(&desk, "bsp --set s=1.7", "bsp");
    let row = bounds(&desk, "bsp");
    let [least, most] = ["upper", "lower"].map(|bound| 1e4 * (own / row.number(bound) - 1.0));
    let range =
        format!("at least {:.2}% and at most {:.2}%", least.floor() / 100.0, most.ceil() / 100.0);
    assert_says(&said.out, &[&range]);
}

#[test]
fn a_missing_bound_is_explained() {
    let desk = Desk::new();
    let said = desk.ok("solve --speeds 1,1 --weights 1,3e6 --effort 2000 --out weighted");
    assert_says(&said.out, &["lower bound", "none", "above a million", "upper bound"]);
    assert_eq!(
        ["lower", "ratio"].map(|column| bounds(&desk, "weighted").text(column).len()),
        [0, 0]
    );
    assert!(!desk.path("weighted/proofs.csv").exists());
    let said =
        desk.ok("solve --speeds 1,1,1,1,1 --communication face-to-face --effort 100 --out five");
    assert_says(&said.out, &["verified", "upper bound  none"]);
    assert_says(&desk.exits(2, "solve --speeds 2e6").err, &["two to nine robots"]);
}

#[test]
fn the_result_does_not_depend_on_the_threads() {
    let desk = Desk::new();
    for jobs in [1, 3] {
        desk.ok(&format!("solve --speeds 1,1 --domain 5 --effort 20000 -j {jobs} --out {jobs}"));
    }
    assert_eq!(desk.read("1/strategy.toml"), desk.read("3/strategy.toml"));
    assert_eq!(desk.read("1/bounds.csv"), desk.read("3/bounds.csv"));
}

#[cfg(unix)]
#[test]
fn an_interruption_keeps_the_best_so_far() {
    let desk = Desk::new();
    let script = "evac solve --speeds 2,1,1 --effort 1e11 --out cut & \
                  until [ -d cut ]; do sleep 0.05; done; sleep 0.5; kill $!; wait $!";
    assert_says(&desk.shell(0, script).err, &["interrupted"]);
    let row = bounds(&desk, "cut");
    assert!(row.number("lower") <= 3.3205 && 3.3103 <= row.number("upper"));
    desk.ok("verify cut/proofs.csv");
}

#[test]
fn the_search_finds_the_optimum_for_a_queen_among_nine_corners() {
    let desk = Desk::new();
    desk.write("nine.toml", NINE_CORNERS);
    // The prover shows that no strategy takes less than 4.21891.
    assert!(some_seed_reaches(&desk, "nine.toml --effort 600000", 4.218915));
    assert!(worst_case(&desk, "found.toml", "found") > 4.218913);
}

#[test]
fn the_search_keeps_the_starts_of_a_file() {
    let desk = Desk::new();
    let robot = "[[robots]]\nstart = { angle = 2 }\npath = []\n";
    desk.write("rim.toml", robot.repeat(2));
    // From the boundary they save just the first radius.
    let optimum = 2.0 * PI / 3.0 + 3.0_f64.sqrt();
    assert!((searched(&desk, "rim.toml --effort 100000") - optimum).abs() < 1e-5);
    assert_eq!(desk.read("found.toml").matches("start = ").count(), 2);
    assert_says(&desk.exits(2, "search rim.toml --out rim.toml").err, &["will not replace"]);
}

#[test]
fn the_search_finds_a_mirrored_strategy_and_writes_it_once() {
    let desk = Desk::new();
    // The best published strategy takes 5.6234.
    assert!(some_seed_reaches(
        &desk,
        "--speeds 1,1 --communication face-to-face --effort 100000",
        5.6234
    ));
    searched(&desk, "--speeds 1,1 --effort 50000");
    let found = desk.read("found.toml");
    assert!(found.contains("mirror = true") && found.matches("[[robots]]").count() == 1, "{found}");
}

#[test]
fn the_search_finds_the_structure_with_four_arcs_at_speed_2() {
    // With three arcs, 3.42728 is the least that was ever found.
    assert!(some_seed_reaches(&Desk::new(), "--speeds 2,1", 3.4271));
}

#[test]
fn a_search_with_crashes_begins_with_its_start() {
    let desk = Desk::with(&["scenarios/best/three-one-crash.toml"]);
    let from = "--effort 3000 --from scenarios/best/three-one-crash.toml";
    assert!(
        searched(&desk, &format!("--speeds 1.01,1.01,1.01 --crashes 1 {from}")) <= 6.193335 / 1.01
    );
    assert!(searched(&desk, from) <= 6.193335);
    assert_says(&desk.read("found.toml"), &["crashes = 1", "--speeds 1,1,1"]);
    // A wait that does no good is tuned away, which needs the start's structure and not just its paths.
    let start = desk.read("scenarios/best/three-one-crash.toml");
    desk.write("late.toml", start.replace("path = [", "path = [{ wait = 0.2 },"));
    assert!(searched(&desk, "--from late.toml --effort 3000") < 6.2);
}

#[test]
fn a_problem_needs_no_paths_and_its_words_identify_it() {
    let desk = Desk::new();
    let rectangle = "domain = { corners = [[0, 0], [3, 0], [3, 1], [0, 1]] }\ncrashes = 2\n";
    for (name, robot) in [("a", "{}"), ("b", "{ path = [] }")] {
        desk.write("p.toml", format!("{rectangle}robots = [{robot}, {robot}, {robot}]"));
        let said = desk.ok(&format!("solve p.toml --effort 200 --out {name}"));
        assert_says(
            &said.out,
            &["(0, 0), (3, 0), (3, 1) and (0, 1)", "and then keep to their paths"],
        );
        assert!(
            !(said.out + &said.err + &desk.read(&format!("{name}/report.html")))
                .contains("no strategy:")
        );
    }
    desk.write("p.toml", "robots = [{ start = { angle = '2*pi' } }, { start = { angle = 'pi' } }]");
    assert_says(&desk.ok("solve p.toml --effort 200").out, &["at (1, 0) and (-1, 0) in"]);
    assert_says(&desk.exits(1, "run p.toml").err, &["evac solve"]);
    desk.write("p.toml", "robots = [{ path = [{ arc = 1 }] }, { speed = 2 }]");
    assert_says(&desk.exits(2, "run p.toml").err, &["path"]);
}
