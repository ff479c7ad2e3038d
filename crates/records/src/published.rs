//! The best known bounds for the field's other teams, published and ours.

use crate::stored::{self, Stored};
use crate::{Error, ProofRow, Proofs, Result};
use rayon::prelude::*;
use scenario::{Override, ProblemFlags, Scenario};
use std::f64::consts::TAU;
use tables::Rows;

/// A published bound as it is printed, and where.
type Published = Option<(&'static str, &'static str)>;

/// Each problem's name, the stem of our strategy's file, and the best published lower and upper
/// bounds that we found. Every robot has speed 1.
const PROBLEMS: [(&str, &str, Published, Published); 11] = [
    (
        "Two robots, face-to-face",
        "two-face-to-face",
        Some(("5.25565", "arXiv:1501.04985")),
        Some(("5.6234", "arXiv:1905.10592")),
    ),
    (
        "Three wireless robots",
        "three-wireless",
        Some(("4.15937", "DISC 2014")),
        Some(("4.2193", "DISC 2014")),
    ),
    ("Four wireless robots", "four-wireless", None, None),
    (
        "Queen, one servant",
        "queen-1",
        Some(("4.64666", "arXiv:2406.19495")),
        Some(("4.81854", "arXiv:1804.06011")),
    ),
    (
        "Queen, two servants",
        "queen-2",
        Some(("3.65332", "arXiv:2406.19495")),
        Some(("3.8327", "arXiv:1804.06011")),
    ),
    (
        "Queen, three servants",
        "queen-3",
        Some(("3.2017", "arXiv:1804.06011")),
        Some(("3.37387", "arXiv:1804.06011")),
    ),
    ("Queen, four servants", "queen-4", None, Some(("3.113474", "arXiv:1805.03568"))),
    ("Queen, five servants", "queen-5", None, Some(("2.904729", "arXiv:1805.03568"))),
    ("Queen, six servants", "queen-6", None, Some(("2.762096", "arXiv:1805.03568"))),
    ("Queen, seven servants", "queen-7", None, Some(("2.659714", "arXiv:1805.03568"))),
    ("Queen, eight servants", "queen-8", None, Some(("2.581641", "arXiv:1805.03568"))),
];

const COLUMNS: [&str; 9] = [
    "problem",
    "published_lower",
    "lower_source",
    "our_lower",
    "our_upper",
    "published_upper",
    "upper_source",
    "check_lower",
    "check_upper",
];

/// A row for each problem that has a stored strategy: the published bounds, ours, and how to check ours.
///
/// # Errors
///
/// If what was stored when the program was built is invalid.
pub fn best_known_table() -> Result<Rows> {
    let proofs = Proofs::stored()?;
    let row = |(problem, stem, lower, upper): (&str, &str, Published, Published)| {
        let stored = stored::in_folder("best").find(|stored| stored.stem == stem);
        let missing = || Error::Invalid(format!("no strategy is stored for {stem}"));
        let strategy = stored.ok_or_else(missing)?.strategy()?;
        let proof = proofs.best_for(&strategy.problem());
        let lower = lower.unwrap_or_default();
        let upper = upper.unwrap_or_default();
        Ok([
            problem.to_owned(),
            lower.0.to_owned(),
            lower.1.to_owned(),
            proof.map(ProofRow::bound_text).unwrap_or_default(),
            format!("{:.6}", (strategy.worst_case().upper * 1e6).ceil() / 1e6),
            upper.0.to_owned(),
            upper.1.to_owned(),
            proof.map(command).unwrap_or_default(),
            format!("evac run scenarios/best/{stem}.toml"),
        ])
    };
    let mut rows = Rows::header(COLUMNS);
    for cells in PROBLEMS.into_par_iter().map(row).collect::<Result<Vec<_>>>()? {
        rows.append(&Rows::header(cells.iter().map(String::as_str)));
    }
    Ok(rows)
}

/// It writes a file that has this row alone, and checks that.
fn command(row: &ProofRow) -> String {
    let team = ProblemFlags::to_text(&row.problem(), &row.speeds_text(","));
    let ProofRow { vertices, unvisited, .. } = row;
    format!(
        "evac prove {team} --vertices {vertices} --unvisited {unvisited} --out p.csv && evac verify p.csv"
    )
}

/// Our strategies for speeds `s` and 1 without radio, beside two simple ones.
///
/// # Errors
///
/// If what was stored when the program was built is invalid.
pub fn unequal_speeds_table() -> Result<Rows> {
    let cells = |stored: Stored| {
        let strategy = stored.strategy()?;
        let s = strategy.robots()[0].speed;
        let worst = strategy.worst_case();
        let apart = Scenario::builtin("face-to-face", &[Override::parse(&format!("s={s:?}"))?])?;
        let apart = apart.case(0, &[]).strategy.ok().map(|strategy| strategy.worst_case().upper);
        // Fast searches everything, and fetches Slow.
        let slow_waits = (2.0 + TAU) / s + 1.0;
        Ok([Some(s), apart, Some(slow_waits), Some(worst.lower), Some(worst.upper)])
    };
    let equal = stored::in_folder("best").filter(|stored| stored.stem == "two-face-to-face");
    let all = Vec::from_iter(equal.chain(stored::in_folder("face-to-face")))
        .into_par_iter()
        .map(cells)
        .collect::<Result<Vec<_>>>()?;
    let mut rows = Rows::header(["s", "apart", "slow_at_centre", "worst_lower", "worst_upper"]);
    all.into_iter().for_each(|cells| rows.numbers(cells).end());
    Ok(rows)
}
