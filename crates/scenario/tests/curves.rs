//! Steps that repeat, `at`, parameters that use an index, and `range`.

use agent_motion::{DVec2, Step};
use exit_placement::Strategy;
use scenario::{ErrorKind, Override, Scenario, plain_scenario};

const SEARCHER: &str = "[[robots]]\npath = [{ to = { angle = 0 } }, { arc = 7 }]\n";

/// A searcher, and a second robot with that `path`.
fn text(top: &str, path: &str) -> String {
    format!("{top}\n{SEARCHER}[[robots]]\nname = \"b\"\npath = [{path}]\n")
}

fn read(text: &str) -> Result<Strategy, scenario::Error> {
    Scenario::from_text("x.toml", text, &[])?.case(0, &[0.5]).strategy
}

#[track_caller]
fn assert_refused(text: &str, parts: &[&str]) -> ErrorKind {
    let error = read(text).unwrap_err();
    assert!(parts.iter().all(|part| error.to_string().contains(part)), "{error}");
    assert!(error.line().is_some(), "{error}");
    error.kind().clone()
}

#[test]
fn a_repeat_is_its_copies_written_out() {
    let top =
        "params = { n = 3, x = \"(j + 1)/4\", y = { solve = \"2*y - x\", between = [0, 1] } }";
    let repeated =
        text(top, r#"{ repeat = { index = "j", count = "n" }, to = ["x", "y"] }, { wait = 1 }"#);
    let written = text(
        "",
        "{ to = [0.25, 0.125] }, { to = [0.5, 0.25] }, { to = [0.75, 0.375] }, { wait = 1 }",
    );
    let [repeated, written] = [&repeated, &written].map(|text| read(text).unwrap());
    for time in [0.2, 0.5, 0.8, 3.0] {
        let [one, other] = [&repeated, &written].map(|each| each.trajectories()[1].position(time));
        assert!(one.distance(other) < 1e-15);
    }
    assert_eq!(repeated.robots()[1].curves.len(), 1);
    assert_eq!(repeated.robots()[1].curves[0], 0..3);
}

#[test]
fn a_parameter_that_uses_an_index_is_no_column_and_survives_writing() {
    let source = r#"
        params = { far = "i + j/8", n = [2, 3], floor = 0.5, at = "floor(floor + 1) + ceil(0.2)" }
        [[robots]]
        repeat = { index = "i", count = "at" }
        path = [{ to = { angle = 0 } }, { repeat = { index = "j", count = "n + i" }, arc = "3 + far", at = "20*(j + 1)" }]"#;
    let scenario = Scenario::from_text("x.toml", source, &[]).unwrap();
    assert_eq!(Vec::from_iter(scenario.parameter_names()), ["n", "floor", "at"]);
    let case = scenario.case(1, &[]);
    let strategy = case.strategy.unwrap();
    assert_eq!(Vec::from_iter(strategy.robots().iter().map(|robot| robot.path.len())), [4, 5]);
    assert!(matches!(strategy.robots()[1].path[3], Step::Arc { sweep: 4.25, .. }));
    assert_eq!(read(&scenario.pinned(&case.values)).unwrap().robots(), strategy.robots());

    let pinned =
        Scenario::from_text("x.toml", source, &[Override::parse("far=1").unwrap()]).unwrap();
    assert_eq!(pinned.parameter_names().len(), 4);
}

#[test]
fn at_ends_a_step_on_time_even_after_a_meeting_or_with_no_way_to_go() {
    let source = r#"
        [[robots]]
        path = [{ wait = 2 }, { meet = "m" }, { to = { angle = 0 } }, { arc = 7, at = 17 }]
        [[robots]]
        mirror = true
        path = [{ meet = "m" }, { to = [0, 0.5], at = 3 }, { to = [0, 0.5], at = 4 }, { to = [0, 0], at = 4.5 }]"#;
    let strategy = read(source).unwrap();
    assert!((strategy.trajectories()[0].duration() - 17.0).abs() < 1e-14);
    for (time, height) in [(2.0, 0.0), (2.5, 0.25), (3.0, 0.5), (4.0, 0.5), (4.25, 0.25)] {
        for (robot, sign) in [(1, 1.0), (2, -1.0)] {
            let place = strategy.trajectories()[robot].position(time);
            assert!(place.distance(DVec2::new(0.0, sign * height)) < 1e-14, "{time} {place}");
        }
    }
    let corners = "domain = \"square\"\nrobots = [{ path = [{ to = { boundary = 0 } }, { along = 4, at = 8.5 }] }]";
    let place = read(corners).unwrap().trajectories()[0].position(4.5);
    assert!(place.distance(DVec2::new(0.0, 0.5)) < 1e-14);
}

#[test]
fn faults_name_their_step_and_copy() {
    let curve = |rest: &str| {
        text("", &format!(r#"{{ wait = 1 }}, {{ repeat = {{ index = "j", count = 4 }}, {rest} }}"#))
    };
    assert_refused(
        &curve(r#"to = ["j/2", 0]"#),
        &["step 2 (the copy with j = 3)", "leaves the disk"],
    );
    assert_refused(&curve(r#"wait = "1/(j - 2)""#), &["step 2 (the copy with j = 2)", "no value"]);
    assert_refused(&curve(r#"to = ["j/4", 0], at = "1 + j/8""#), &["j = 1", "earliest", "1.25"]);
    assert_refused(&curve("to = [0, 0], at = 2, speed = 1"), &["either `speed` or `at`"]);
    assert_refused(&curve("wait = 1, at = 2"), &["has no `at`"]);
    assert_refused(&curve("meet = \"m\""), &["cannot repeat"]);
    let none = r#"{ repeat = { index = "j", count = 0 }, wait = 1 }, { to = [2, 0] }"#;
    assert_refused(&text("", none), &["step 2:"]);
}

#[test]
fn an_index_has_a_value_only_where_it_repeats() {
    let step = r#"{ repeat = { index = "j", count = 2 }, wait = "u" }"#;
    let with = |parameter: &str, more: &str| {
        text(&format!("params = {{ {parameter} }}"), &format!("{step}{more}"))
    };
    assert_refused(&with("u = \"j\"", ", { wait = \"u\" }"), &["`u` depends on the index `j`"]);
    assert_refused(&with("u = 1", ", { wait = \"j\" }"), &["the index `j` has no value"]);
    assert_refused(&with("u = [1, \"j\"]", ""), &["cannot be an axis or free"]);
    assert_refused(
        &with("v = \"j\", u = { optimize = [0, \"v\"] }", ""),
        &["cannot be an axis or free"],
    );
    assert_refused(&with("u = 1, j = 2", ""), &["is also a parameter"]);
}

#[test]
fn too_many_copies_are_refused() {
    let step = |count| format!(r#"{{ repeat = {{ index = "j", count = {count} }}, wait = 1 }},"#);
    assert!(read(&text("", &step("49998"))).is_ok());
    for path in [step("49999"), step("1e18"), step("30000").repeat(2)] {
        assert_eq!(assert_refused(&text("", &path), &["50000"]), ErrorKind::Limit);
    }
}

#[test]
fn a_range_is_read_written_and_refused_where_it_means_nothing() {
    let chased = "communication = \"face-to-face\"";
    let with = |top: &str, range: &str| format!("{}range = {range}\n", text(top, ""));
    for (written, range) in [("inf", f64::INFINITY), ("\"inf\"", f64::INFINITY), ("\"1/4\"", 0.25)]
    {
        let strategy = read(&with(chased, written)).unwrap();
        assert_eq!(strategy.robots()[1].range, range);
        assert_eq!(read(&plain_scenario(&strategy, &[], "")).unwrap().robots(), strategy.robots());
    }
    assert_refused(&with(chased, "-1"), &["0 or more"]);
    assert_refused(&with(chased, "-inf"), &["infinite"]);
    assert_refused(&with("", "0"), &["exactly two robots", "face-to-face"]);
    assert_refused(&(with(chased, "1") + SEARCHER), &["exactly two robots"]);
    assert_refused(
        &(text(chased, "") + &SEARCHER.repeat(3)),
        &["two, three or four robots, not 5"],
    );
}
