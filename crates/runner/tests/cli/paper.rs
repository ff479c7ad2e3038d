//! `evac bounds` and `evac reproduce`.

use crate::support::{Desk, assert_says, repository, rows};

#[test]
fn bounds_has_its_columns_and_leaves_out_what_does_not_apply() {
    let text = Desk::new().ok("bounds --set s=1,2,2.5,7.3").out;
    assert!(
        text.starts_with("s,half_chord,bsp,fast_chord,fes,bes,bes_improved,lower,upper,ratio\n")
    );
    let table = rows(&text);
    table[0].assert_near("ratio", 1.0, 1e-9);
    for (column, value) in [
        ("fast_chord", 3.591518),
        ("upper", 3.591518),
        ("bes", 2.945705),
        ("bes_improved", 3.128078),
        ("lower", 3.128078),
    ] {
        table[1].assert_near(column, value, 2e-6);
    }
    assert_eq!(table[2].text("bsp"), "");
    assert_eq!(
        ["fast_chord", "bes", "bes_improved", "ratio"].map(|column| table[3].text(column)),
        ["", "", "", "1.0"]
    );
}

#[test]
fn the_papers_estimate_matches_the_authors_script() {
    let table = rows(&Desk::new().ok("bounds --set s=1.5:2.1:0.1 --all").out);
    assert_eq!(table.len(), 7);
    for (row, printed) in table.iter().zip([4.385, 4.211, 4.045, 3.888, 3.742, 3.610, 3.488]) {
        row.assert_near("fast_chord_paper_estimate", printed, 5e-4);
    }
}

#[test]
fn reproduce_holds_and_the_committed_results_are_its_output() {
    let desk = Desk::new();
    let said = desk.ok("reproduce --out out");
    assert_says(
        &said.out,
        &[
            "1.71", "2.07", "1.4992", "2.0882", "1.855966", "2.7483", "4.840598", "4.969914",
            "1.189",
        ],
    );
    assert!(
        rows(&desk.read("out/claims.csv"))
            .iter()
            .all(|row| row.text("verdict").starts_with("reproduced"))
    );
    for row in rows(&desk.read("out/step-study.csv")) {
        assert!(
            (0.0..3.0 * row.number("dt")).contains(&row.number("stepped_above"))
                && row.number("grid_below") >= 0.0,
            "{row:?}"
        );
    }
    for (name, text) in desk.snapshot("out") {
        let committed =
            repository(if name == "records.csv" { "results" } else { "results/paper" }).join(&name);
        assert!(
            std::fs::read_to_string(committed).unwrap() == text,
            "{name} is out of date: run scripts/regenerate.sh"
        );
    }
}
