//! `solve` for a family of problems.

use crate::support::{Desk, Row, assert_says, repository, rows};
use std::f64::consts::TAU;

/// Nothing is stored for this domain, so the members have only each other.
const PENTAGON: &str = "solve --speeds 1,1 --domain 5 --ranges r,r --out family";

fn table(desk: &Desk) -> Vec<Row> {
    rows(&desk.read("family/bounds.csv"))
}

fn column(desk: &Desk, name: &str) -> Vec<f64> {
    table(desk).iter().map(|row| row.number(name)).collect()
}

fn assert_falls(values: &[f64]) {
    assert!(values.is_sorted_by(|a, b| a >= b), "{values:?}");
}

#[test]
fn both_bounds_are_monotone_and_a_second_run_goes_on_and_adds_members() {
    let desk = Desk::new();
    desk.ok(&format!("{PENTAGON} --set r=0:0.04:0.01 --effort 1500"));
    let header = "r,problem,lower,upper,ratio,published_lower,lower_source,published_upper,upper_source,runs\n";
    assert!(desk.read("family/bounds.csv").starts_with(header));
    let [lower, upper] = ["lower", "upper"].map(|name| column(&desk, name));
    assert_falls(&lower);
    assert_falls(&upper);
    for (row, name) in table(&desk).iter().zip(["0", "0.01", "0.02", "0.03", "0.04"]) {
        let own = rows(&desk.read(&format!("family/r={name}/bounds.csv"))).remove(0);
        assert!(["problem", "lower", "upper"].iter().all(|cell| own.text(cell) == row.text(cell)));
        assert_says(&desk.ok(&format!("verify family/r={name}")).out, &["verified"]);
    }
    assert_says(&desk.read("family/report.html"), &["./r=0.01/report.html", "<svg"]);
    assert_says(&desk.read("family/band.tex"), &["tikzpicture"]);
    assert_says(&desk.read("family/bounds.tex"), &[&format!("$0.04$ & {:.6}", lower[4])]);

    desk.ok(&format!("{PENTAGON} --set r=1 --effort 1500"));
    assert_eq!(column(&desk, "r"), [0.0, 0.01, 0.02, 0.03, 0.04, 1.0]);
    desk.ok(&format!("{PENTAGON} --set r=0,0.02 --effort 4000"));
    let [new_lower, new_upper] = ["lower", "upper"].map(|name| column(&desk, name));
    assert_falls(&new_lower);
    assert_falls(&new_upper);
    assert!(
        (0..5)
            .all(|member| new_lower[member] >= lower[member] && new_upper[member] <= upper[member])
    );
    assert!(new_lower[0] > lower[0]);
}

#[test]
fn the_result_does_not_depend_on_the_threads() {
    let [one, three] = [1, 3].map(|jobs| {
        let desk = Desk::new();
        desk.ok(&format!("{PENTAGON} --set r=0.2,0.4 --effort 1000 --jobs {jobs}"));
        desk.snapshot("family")
    });
    assert!(one == three);
}

#[test]
fn a_failure_stops_no_other_member() {
    let desk = Desk::new();
    let said = desk.exits(1, "solve --speeds v,v --set v=0,1,2 --effort 100 --out family");
    assert_says(&said.err, &["v=0 failed", "1 member failed"]);
    let table = table(&desk);
    assert_eq!(table[0].text("upper"), "");
    let optimum = 1.0 + TAU / 3.0 + 3_f64.sqrt();
    for (row, speed) in table[1..].iter().zip([1.0, 2.0]) {
        ["lower", "upper"].iter().for_each(|bound| row.assert_near(bound, optimum / speed, 1.1e-6));
    }
}

#[test]
fn a_file_may_have_several_axes_and_the_size_of_its_team_may_be_one() {
    let desk = Desk::new();
    let robots = r#"robots = [{ repeat = { index = "i", count = "k" }, speed = "v" }]"#;
    desk.write(
        "teams.toml",
        format!("objective = 'first'\nparams = {{ v = [1, 2], k = [2, 3] }}\n{robots}"),
    );
    desk.ok("solve teams.toml --effort 3000 --out family");
    for row in table(&desk) {
        let optimum = (1.0 + TAU / row.number("k")) / row.number("v");
        assert!(row.number("lower") <= optimum && optimum <= row.number("upper"));
        row.assert_near("lower", optimum, 2e-6);
    }
    assert!(desk.path("family/v=2,k=3/strategy.toml").exists());
    // No team has two and a half robots.
    assert!(!desk.read("family/bounds.svg").contains("implied"));
}

#[cfg(unix)]
#[test]
fn jobs_share_a_family_out_and_a_last_run_joins_them() {
    let desk = Desk::new();
    let solve = format!("evac {PENTAGON} --set r=0,0.3,0.6 --quiet");
    desk.shell(0, &format!("for n in 0 1 2 1; do {solve} --effort 2000 --case $n & done; wait"));
    assert_eq!(desk.names("family"), ["r=0", "r=0.3", "r=0.6"]);
    let alone = rows(&desk.read("family/r=0.3/bounds.csv")).remove(0);
    desk.shell(0, &format!("{solve} --effort 1"));
    assert!(
        column(&desk, "lower")[1] >= alone.number("lower")
            && column(&desk, "upper")[1] <= alone.number("upper")
    );
    assert_says(&desk.shell(2, &format!("{solve} --case 3")).err, &["from 0 to 2"]);
}

#[cfg(unix)]
#[test]
fn an_interruption_keeps_every_members_best() {
    let desk = Desk::new();
    desk.ok(&format!("{PENTAGON} --set r=0,0.5 --effort 1000"));
    let before = column(&desk, "upper");
    let script =
        format!("evac {PENTAGON} --set r=0:1:0.5 --effort 1e11 & sleep 5; kill $!; wait $!");
    assert_says(&desk.shell(0, &script).err, &["interrupted"]);
    let after = column(&desk, "upper");
    assert!(after[0] <= before[0] && after[1] <= before[1] && after[2] <= before[1]);
}

#[test]
fn a_folder_with_other_results_is_refused_and_left_whole() {
    let desk = Desk::new();
    desk.ok("solve --speeds v,v --set v=1,2 --effort 10 --out family");
    desk.ok("solve --speeds 1,1 --effort 10 --out single");
    let before = [desk.snapshot("family"), desk.snapshot("single")];
    for (flags, words) in [
        ("--speeds v,1 --set v=3,4 --out family", "another problem"),
        ("--speeds s,s --set s=1,2 --out family", "along `v`"),
        ("--speeds 1,1 --out family", "along `v`"),
        ("--speeds v,v --set v=1,2 --out single", "will not replace"),
        ("--speeds 1,1 --set v=1,2", "formula with `v`"),
        ("--speeds v,1 --set v=1:2:1e-4", "at most 1000"),
    ] {
        assert_says(&desk.exits(2, &format!("solve {flags} --effort 10")).err, &[words]);
    }
    assert!(before == [desk.snapshot("family"), desk.snapshot("single")]);
}

#[test]
fn the_manuals_families_follow_from_what_is_stored() {
    for (name, flags, axis, value) in [
        ("range", "--speeds 1,1 --ranges r,r", "r", 0.7),
        ("face-to-face", "--speeds s,1 --communication face-to-face", "s", 2.0),
    ] {
        let stored = rows(
            &std::fs::read_to_string(repository(&format!("results/families/{name}/bounds.csv")))
                .unwrap(),
        );
        ["lower", "upper"].iter().for_each(|bound| {
            assert_falls(&Vec::from_iter(stored.iter().map(|row| row.number(bound))))
        });
        let stored = stored.iter().find(|row| row.number(axis) == value).unwrap();
        let desk = Desk::new();
        desk.ok(&format!("solve {flags} --set {axis}={value} --effort 1 --out one"));
        let row = rows(&desk.read("one/bounds.csv")).remove(0);
        assert!(
            row.number("lower") >= stored.number("lower")
                && row.number("upper") <= stored.number("upper")
        );
    }
}
