//! `evac prove`, `evac verify` and `evac bounds --best`.

use crate::support::{Desk, assert_says, repository, rows};

const HEADER: &str = "speeds,must_exit,communication,vertices,unvisited,bound\n";

#[test]
fn the_file_keeps_the_best_row_for_each_team() {
    let desk = Desk::new();
    for flags in [
        "--speeds 1.7,1 --vertices 12 --unvisited 10",
        "--speeds 1,1 --must-exit 1 --vertices 12 --unvisited 12",
        "--speeds 1.7,1 --vertices 23 --unvisited 19",
        "--speeds 1,1.70 --vertices 6",
        "--speeds 1,1 --must-exit 2 --vertices 9",
        "--speeds pi,1 --vertices 3 --unvisited 3",
    ] {
        desk.ok(&format!("prove {flags} --out p.csv"));
    }
    let lines = [
        "1.7 1,1 2,wireless,23,19,3.78026",
        "3.14159265359 1,1 2,wireless,3,3,",
        "1 1,1,wireless,12,12,4.64666",
    ];
    let text = desk.read("p.csv");
    assert!(text.starts_with(HEADER) && text.lines().count() == 4, "{text}");
    assert!(text.lines().skip(1).zip(lines).all(|(line, start)| line.starts_with(start)), "{text}");
    assert!(desk.ok("verify p.csv").out.ends_with("exit\n3 bounds verified in p.csv\n"));

    desk.write("thesis.tex", "mine");
    assert_says(
        &desk.exits(2, "prove --speeds 2,1 --effort 1e12 --out thesis.tex").err,
        &["--force"],
    );
}

#[test]
fn runs_at_the_same_time_lose_no_row() {
    let desk = Desk::new();
    let prove =
        |s| desk.command(&format!("prove --speeds {s},1 --vertices 12 --out p.csv -q")).output();
    std::thread::scope(|scope| (1..=6).for_each(|s| drop(scope.spawn(move || prove(s)))));
    assert_eq!(rows(&desk.read("p.csv")).len(), 6);
}

#[test]
fn verify_names_each_row_that_does_not_hold() {
    let desk = Desk::new();
    let row = |bound: &str| format!("1.7 1,1 2,wireless,23,19,{bound}\n");
    desk.write("p.csv", [HEADER, &row("3.780260"), "\n", &row("3.780271"), &row("100")].concat());
    let said = desk.exits(1, "verify p.csv").err;
    assert_says(&said, &["p.csv:4: speeds 1.7 1", "p.csv:5", "does not hold", "2 of 3"]);
    assert!(!said.contains("p.csv:2"));
}

#[test]
fn verify_reads_a_spreadsheets_file_and_refuses_a_damaged_or_absurd_one() {
    let desk = Desk::new();
    let saved = |bound| {
        format!(
            "\u{feff}Ours\r\nBound;Note;Unvisited;Vertices;Communication;Must exit;Speeds\r\n{bound};x;19,0;23; Wireless ;1 2;1,7 1\r\n"
        )
    };
    for (bound, status) in [("3,78026", 0), ("3,780260E+00", 0), ("3,78028", 1)] {
        desk.write("p.csv", saved(bound));
        desk.exits(status, "verify p.csv");
    }
    for (row, advice) in [
        ("", "no proof"),
        ("1.7 1,1 3,wireless,6,5,3", "p.csv:2: must_exit must be"),
        ("1.7 1,1 2,radio,6,5,3", "`wireless` or"),
        ("1.7 1,1 2,wireless,6,5,NaN", "bound must be"),
        ("1.7 1,,wireless,6,5,3", "some robot must exit"),
        ("1.7 1,1 2,wireless,6,7,3", "unvisited"),
        ("1.7 1,1 2,wireless,1e9,5,3", "128 vertices"),
        ("1.7 1,1 2,wireless,120,100,3.7", "--effort"),
    ] {
        desk.write("p.csv", format!("{HEADER}{row}\n"));
        assert_says(&desk.exits(2, "verify p.csv").err, &[advice]);
    }
}

#[test]
fn teams_and_polygons_are_checked() {
    let desk = Desk::new();
    for (flags, advice) in [
        ("--speeds 1 --method polygon", "two to five"),
        ("--speeds 2e6", "above a million"),
        ("--speeds 1,0 --method polygon", "speeds from"),
        ("--speeds 1,0", "not positive"),
        ("--speeds 1,1 --must-exit 3", "no robot 3"),
        ("--speeds 1,1 --vertices 129", "2 to 128"),
        ("--speeds 1,1 --vertices 5 --unvisited 6", "unvisited"),
        ("--speeds 1,1 --unvisited 6", "--vertices"),
    ] {
        assert_says(&desk.exits(2, &format!("prove {flags}")).err, &[advice]);
    }
    assert_says(
        &desk.exits(1, "prove --speeds 1.7,1 --vertices 60 --effort 100").err,
        &["effort ran out"],
    );
}

#[test]
fn the_best_bounds_bracket_the_optimum_within_the_ratio_that_is_claimed() {
    let claims = rows(&std::fs::read_to_string(repository("results/paper/claims.csv")).unwrap());
    let claimed =
        claims.iter().find(|row| row.text("claim").ends_with("with ours")).unwrap().number("ours");
    assert!(claimed <= 1.0075);
    let table = rows(&Desk::new().ok("bounds --best --set s=1:5.2:0.0037").out);
    for row in &table {
        let [lower, best_lower, best_upper, upper] =
            ["lower", "best_lower", "best_upper", "upper"].map(|column| row.number(column));
        assert!(
            lower <= best_lower && best_lower <= best_upper + 1e-12 && best_upper <= upper + 1e-9,
            "{row:?}"
        );
        assert!(row.number("best_ratio") <= claimed, "{row:?}");
    }
    assert!(table.iter().any(|row| row.number("best_ratio") > claimed - 3e-4));
}

#[test]
fn a_pentagon_gives_the_bound_without_radio_that_is_proved_by_hand() {
    let desk = Desk::new();
    let flags = "--communication face-to-face --vertices 5 --unvisited 4";
    desk.ok(&format!("prove --speeds 1,1 {flags} --out p.csv"));
    let fifth = std::f64::consts::PI / 5.0;
    let by_hand = 1.0 + 2.0 * (fifth + libm::sin(fifth) + libm::sin(2.0 * fifth));
    rows(&desk.read("p.csv"))[0].assert_near("bound", by_hand, 2e-6);
    desk.ok("verify p.csv");
}

#[test]
fn a_search_from_the_provers_hint_lands_just_above_its_bound() {
    let desk = Desk::new();
    desk.ok("prove --speeds 1,1 --must-exit 1 --vertices 24 --hint hint.toml --out p.csv");
    desk.ok("search --speeds 1,1 --from hint.toml --effort 1e5 --out queen.toml");
    desk.ok("run queen.toml --summary-only --out out");
    let found = rows(&desk.read("out/queen/summary.csv"))[0].number("worst_upper");
    assert!((rows(&desk.read("p.csv"))[0].number("bound")..4.8265).contains(&found), "{found}");
}

#[test]
fn a_search_without_radio_beats_searching_apart() {
    let desk = Desk::new();
    desk.ok("search --speeds 3,1 --communication face-to-face --effort 3e4 --out found.toml");
    assert!(desk.read("found.toml").contains("communication = \"face-to-face\""));
    desk.ok("run found.toml --summary-only --out out");
    assert!(rows(&desk.read("out/found/summary.csv"))[0].number("worst_upper") < 3.7611);
}

#[test]
fn a_proof_that_has_slipped_into_the_header_is_refused_whatever_space_is_around_its_numbers() {
    let desk = Desk::new();
    let header = "speeds,must_exit,communication,vertices,unvisited,bound";
    desk.write("p.csv", format!("{header}, 2,wireless,36,3\u{c},2.5\n1 1,1 2,wireless,3,2,4.8\n"));
    assert_says(&desk.exits(2, "verify p.csv").err, &["p.csv:1", "looks like a proof"]);
}

#[test]
fn a_whole_bound_beside_a_note_of_digits_still_opens_after_a_proof_is_added() {
    let desk = Desk::new();
    let header = "speeds;must_exit;communication;vertices;unvisited;bound;note";
    desk.write("p.csv", format!("{header}\n1 1;1 2;wireless;3;2;4;2nd try\n"));
    desk.ok("prove --speeds 2,1 --vertices 6 --out p.csv");
    assert_says(&desk.read("p.csv"), &["4.000000,2nd try"]);
    assert_says(&desk.ok("verify p.csv").out, &["2 bounds verified"]);
}
