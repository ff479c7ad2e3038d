//! The scenario format: what it means, and what it refuses.

use scenario::{ErrorKind, Override, Scenario, builtin_names, plain_scenario};
use std::f64::consts::PI;

const ROBOT: &str = "[[robots]]\npath = [{ to = { angle = 0 } }, { arc = \"tau\" }]\n";

fn with_parameters(parameters: &str, overrides: &[&str]) -> Result<Scenario, scenario::Error> {
    let overrides =
        overrides.iter().map(|text| Override::parse(text)).collect::<Result<Vec<_>, _>>()?;
    Scenario::from_text("x.toml", &format!("[params]\n{parameters}\n{ROBOT}"), &overrides)
}

fn table(parameters: &str, overrides: &[&str]) -> Vec<Vec<f64>> {
    let scenario = with_parameters(parameters, overrides).unwrap();
    (0..scenario.case_count()).map(|index| scenario.case(index, &[]).values).collect()
}

/// The first fault in reading the text, or else in its first case.
fn fault(text: &str) -> scenario::Error {
    Scenario::from_text("x.toml", text, &[])
        .and_then(|scenario| scenario.case(0, &[0.5]).strategy)
        .unwrap_err()
}

#[test]
fn axes_make_their_product_with_the_last_fastest() {
    let rows =
        table("sum = \"b + a\"\nb = [1, \"pi\"]\na = { from = 10, to = 20, step = 10 }", &[]);
    assert_eq!(
        rows,
        [[11.0, 1.0, 10.0], [21.0, 1.0, 20.0], [PI + 10.0, PI, 10.0], [PI + 20.0, PI, 20.0]]
    );
}

#[test]
fn a_range_holds_its_decimals_and_both_ends() {
    let values = table("s = 0", &["s=2.1:12.1:0.001"]).concat();
    let expected =
        (2100..=12100).map(|n| format!("{}.{:03}", n / 1000, n % 1000).parse::<f64>().unwrap());
    assert_eq!(values, expected.collect::<Vec<_>>());
    assert_eq!(table("s = 0", &["s=0:pi:pi/2"]).concat(), [0.0, PI / 2.0, PI]);
    assert_eq!(table("s = 0", &["s=-0.3:0.4:0.3"]).concat(), [-0.3, 0.0, 0.3, 0.4]);
    assert_eq!(
        table("s = { from = \"n\", to = \"n\", step = 1 }\nn = \"1 + 1\"", &[]),
        [[2.0, 2.0]]
    );
}

#[test]
fn overrides_replace_and_pin() {
    assert_eq!(
        table("a = { optimize = [0, 1] }\nb = 1", &["a=min(2, b)", "b=1,3"]),
        [[1.0, 1.0], [2.0, 3.0]]
    );
    for (set, advice) in [
        ("sped=1", "did you mean `speed`"),
        ("dt=1", "--dt"),
        ("speed", "NAME=VALUE"),
        ("speed=1:2", "FROM:TO:STEP"),
        ("speed=", "empty"),
    ] {
        let message = with_parameters("speed = 1", &[set]).unwrap_err().message();
        assert!(message.contains(advice), "{set}: {message}");
    }
}

#[test]
fn solve_finds_the_root() {
    let row = &table(
        "y = { solve = \"cos(y) - y\", between = [0, 1] }\nz = { solve = \"z - y\", between = [\"y\", 1] }",
        &[],
    )[0];
    assert!((row[0] - 0.739_085_133_215_160_6).abs() < 1e-15);
    assert_eq!(row[0], row[1]);
}

#[test]
fn a_long_chain_of_parameters_does_not_recurse() {
    let chain: String = (0..9000).map(|i| format!("p{i} = \"p{} + 1\"\n", i + 1)).collect();
    assert_eq!(table(&format!("{chain}p9000 = 0"), &[])[0][0], 9000.0);
}

#[test]
fn each_fault_in_the_parameters_has_its_own_message() {
    let cases = [
        ("a = \"b\"\nb = \"a\"", "cycle: a → b → a"),
        ("a = nan", "NaN"),
        ("a = -inf", "infinite"),
        ("a = []", "axis is empty"),
        ("a = { from = 2, to = 1, step = 1 }", "axis is empty"),
        ("a = { from = 1, to = 2, step = 0 }", "step of an axis must be positive"),
        ("a = { from = 1, to = 2 }", "`step` is missing"),
        ("a = { from = 1, to = \"b\", step = 1 }\nb = [2, 3]", "differs from case to case"),
        ("a = { solve = \"a*a + 1\", between = [0, 1] }", "no root between 0.0 and 1.0"),
        ("a = { solve = \"tan(a)\", between = [1, 2] }", "jumps across zero"),
        ("a = { optimize = [1, 0] }", "range of `a` is empty"),
        ("a = { optimise = [0, 1] }", "did you mean `optimize`"),
        ("a = { optimize = [0, 1], step = 1 }", "mixes the forms"),
        ("pi = 3", "is a constant"),
        ("mean = 3", "output column"),
        ("\"=a\" = 3", "cannot name a parameter"),
        ("a = 1,5", "decimal with a point"),
        ("a = “pi”", "curly quotes"),
        ("a = 2*pi", "in quotes"),
        ("a = \"2\\pi\"", "backslashes"),
        ("a =", "give the key a value"),
        ("```", "Markdown fence"),
        ("a = true", "expected a number"),
    ];
    for (parameters, advice) in cases {
        let message = fault(&format!("[params]\n{parameters}\n{ROBOT}")).message();
        assert!(message.contains(advice), "{parameters}: {message}");
    }
}

#[test]
fn each_fault_in_a_strategy_has_its_own_message() {
    let cases = [
        (
            "path = [{ to = { angle = 0 } }, { arc = 6 }]",
            "no robot searches from angle 6.000000000 to 6.283185307",
        ),
        ("path = [{ to = { angle = 0 } }, { arc = \"2*3.14159\" }]", "write \"pi\""),
        ("path = [{ to = [1, 1] }]", "leaves the disk"),
        ("path = [{ arc = 1, speed = 2 }]", "faster than its robot"),
        ("speed = 0\npath = []", "speed must be positive"),
        ("path = [{ wait = -1 }]", "wait cannot be negative"),
        ("path = [{ arc = 1e5 }]", "limit of 1000 laps"),
        ("path = [{ arc = 1, wait = 1 }]", "exactly one of"),
        ("path = [{ to = [0,5, 0,5] }]", "decimal with a point"),
        ("path = [{ to = { angel = 1 } }]", "did you mean `angle`"),
        ("must_exit = false\npath = []", "no robot must exit"),
        ("name = \"robot2\"\npath = []\n[[robots]]\npath = []", "two robots are named"),
    ];
    for (robot, advice) in cases {
        let message = fault(&format!("[[robots]]\n{robot}")).message();
        assert!(message.contains(advice), "{robot}: {message}");
    }
}

#[test]
fn habits_from_other_languages_get_the_advice_that_mends_them() {
    let cases = [
        ("path = [{ arc = \"2*np.pi\" }]", "write pi without `np.`"),
        ("path = [{ arc = \"math.sqrt(2)\" }]", "write sqrt without `math.`"),
        ("path = [{ wait = .5 }]", "write 0.5"),
        ("path = [{ to = [-.5, 0] }]", "write 0.5"),
        ("speed = 2.\npath = []", "write 2.0"),
        ("must_exit = False\npath = []", "`false`, in lower case"),
        ("path = []\n[params]\nα = 1.5", "write \"α\" ="),
        ("path = [{ to = { angle: 0 } }]", "not `:`"),
        ("speed: 2\npath = []", "not `:`"),
        ("path = []\ncommunication = \"face-to-face\"", "above the first [table]"),
        ("path = []\n[simulation]\ndescription = \"x\"", "above the first [table]"),
        ("path = []\n[params]\nsource = \"A paper\"", "above the first [table]"),
    ];
    for (robot, advice) in cases {
        let message = fault(&format!("[[robots]]\n{robot}")).message();
        assert!(message.contains(advice), "{robot}: {message}");
    }
    assert!(fault("[params]\ns = 2\nstrategy = \"bsp\"").message().contains("top of the file"));
    assert_eq!(table("\"α\" = 1.5\nb = \"2*α\"", &[]), [[1.5, 3.0]]);
}

#[test]
fn likely_mistakes_get_a_warning_whether_or_not_the_case_fails() {
    let warnings = |text: &str| {
        let scenario = Scenario::from_text("x.toml", text, &[]).unwrap();
        Vec::from_iter(
            scenario.warnings(&scenario.case(0, &[0.3; 16])).iter().map(|w| w.to_string()),
        )
    };
    for (path, advice) in [
        ("{ to = { angle = 90 } }", "write \"90°\""),
        ("{ to = [1, 0] }, { arc = \"-360/2\" }", "write \"-180°\""),
        ("{ to = [0.707, 0.707] }, { arc = 1 }", "1.5e-4 inside the boundary"),
    ] {
        for searcher in ["", ROBOT] {
            let found = warnings(&format!("[[robots]]\npath = [{path}]\n{searcher}"));
            assert!(found.len() == 1 && found[0].starts_with("x.toml:2"), "{found:?}");
            assert!(found[0].contains(advice), "{found:?}");
        }
    }
    assert_eq!(warnings("[[robots]]\npath = [{ to = { angle = \"90°\" } }, { arc = 7 }]"), [""; 0]);
    assert_eq!(warnings("strategy = \"half-chord\"\nparams.s = 2.001"), [""; 0]);
    builtin_names().for_each(|name| assert_eq!(warnings(&format!("strategy = {name:?}")), [""; 0]));
}

#[test]
fn an_index_beyond_the_last_case_is_no_case() {
    let case = with_parameters("s = [1, 2]", &[]).unwrap().case(2, &[]);
    assert!(case.values[0].is_nan() && case.strategy.unwrap_err().message().contains("0 to 1"));
}

#[test]
fn faults_in_using_a_built_in() {
    let cases = [
        ("strategy = \"halfchord\"", "did you mean `half-chord`"),
        ("strategy = \"bsp\"\n[params]\nS = 2", "did you mean `s`"),
        ("strategy = \"bsp\"\nrobots = []", "not both"),
        ("strategy = \"bsp\"\ncommunication = \"face-to-face\"\ncrashes = 1", "need radio"),
        (
            "strategy = \"queen-one-servant\"\ncommunication = \"face-to-face\"",
            "`must_exit = false` is not supported",
        ),
        ("strategy = \"bsp\"\n[simulation]\ndt = 0", "dt must be a positive"),
        ("strategy = \"bsp\"\n[simulation]\nexits = 1.5", "whole number"),
        ("", "no robots"),
    ];
    for (text, advice) in cases {
        let message = fault(text).message();
        assert!(message.contains(advice), "{text}: {message}");
    }
}

#[test]
fn a_report_shows_the_file_the_line_and_the_text() {
    let report =
        fault("[params]\ns = 2\n\n[[robots]]\nspeed = \"1 + ss\"\npath = []").render(false);
    let expected = "error: unknown name `ss`\n --> x.toml:5:14\n  |\n5 | speed = \"1 + ss\"\n  |              ^^\n  |\n  = help: did you mean `s`?";
    assert_eq!(report, expected);
}

#[test]
fn an_error_has_its_place_and_its_hint_as_data() {
    let error = fault("params.s = 2\n[[robots]]\nspeed = \"π + ss\"\npath = []");
    assert_eq!(
        (error.origin(), error.line(), error.column(), error.hint()),
        (Some("x.toml"), Some(3), Some(14), Some("did you mean `s`?"))
    );
}

#[test]
fn text_is_cleaned_and_limited_as_a_file_is() {
    let pasted = format!("\u{feff}params.s\u{a0}= 2\r{ROBOT}\u{1a}");
    assert_eq!(Scenario::from_text("x", &pasted, &[]).unwrap().case(0, &[]).values, [2.0]);
    assert_eq!(fault(&(ROBOT.to_owned() + &"#".repeat(2 << 20))).kind(), &ErrorKind::Limit);
}

#[test]
fn limits_are_named() {
    let many = |line: &dyn Fn(usize) -> String, count| (0..count).map(line).collect::<String>();
    let cases = [
        (
            format!("[params]\n{}{ROBOT}", many(&|i| format!("p{i} = [1, 2]\n"), 80)),
            "10000000 cases",
        ),
        (
            format!("[params]\na = {{ from = 0, to = 1e300, step = 1e-300 }}\n{ROBOT}"),
            "10000000 cases",
        ),
        (
            format!(
                "[params]\n{}{ROBOT}",
                many(&|i| format!("p{i} = {{ optimize = [0, 1] }}\n"), 101)
            ),
            "100 free",
        ),
        (
            format!("[params]\n{}{ROBOT}", many(&|i| format!("p{i} = 1\n"), 10_001)),
            "10000 parameters",
        ),
        (format!("params.a = [{}]\n{ROBOT}", "1,".repeat(100_001)), "100000 values"),
        (ROBOT.repeat(5001), "5000 robots"),
        (format!("[[robots]]\npath = [{}]", "{ wait = 1 },".repeat(50_001)), "50000 steps"),
        (format!("{ROBOT}[simulation]\nexits = 1e12"), "100000000000 exits"),
        (format!("{ROBOT}[simulation]\ndt = 1e-300"), "limit on ticks"),
    ];
    for (text, limit) in cases {
        let error = fault(&text);
        assert!(error.kind() == &ErrorKind::Limit && error.message().contains(limit), "{error}");
        assert!(error.render(false).len() < 2000);
    }
}

#[test]
fn written_scenarios_read_back_as_the_same_robots() {
    for name in builtin_names() {
        let scenario = Scenario::builtin(name, &[]).unwrap();
        let case = scenario.case(0, &[0.3; 16]);
        let strategy = case.strategy.unwrap();
        for text in
            [scenario.pinned(&case.values), plain_scenario(&strategy, &["a \"b\"\n"], "\\ '''")]
        {
            let copy = Scenario::from_text("copy", &text, &[]).unwrap();
            assert_eq!((copy.free_count(), copy.communication()), (0, scenario.communication()));
            assert_eq!(copy.case(0, &[]).strategy.unwrap().robots(), strategy.robots(), "{text}");
        }
    }
}

#[test]
fn a_problem_is_written_so_that_it_reads_back() {
    let text = r#"domain = { corners = [[0, 0], [1.5, 0], [0.1, "pi/3"]] }
objective = "weighted"
robots = [{ speed = "sqrt(2)", weight = 0.3 }, { start = { boundary = 0.7 } }, { must_exit = false }]"#;
    let ranged = "communication = 'face-to-face'\nrobots = [{ range = inf }, { range = 0.25 }]";
    let read = |text: &str| Scenario::from_text("x", text, &[]).unwrap().problem().unwrap();
    for problem in [text, ranged].map(read) {
        let written = scenario::plain_problem(&problem);
        assert!(!written.contains("path"), "{written}");
        assert_eq!(read(&written), problem);
    }
}
