//! The tables of the best known bounds.

use crate::published::{Cited, PROBLEMS};
use crate::stored::{self, Stored};
use crate::{ProofRow, Proofs, Result, TreeClaim};
use rayon::prelude::*;
use scenario::{Override, ProblemFlags, Scenario};
use std::f64::consts::TAU;
use tables::Rows;

const COLUMNS: [&str; 11] = [
    "problem",
    "published_lower",
    "lower_source",
    "our_lower",
    "our_upper",
    "published_upper",
    "upper_source",
    "check_lower",
    "check_upper",
    "gap_percent",
    "solve",
];

/// A row for each problem in `scenarios/best`: the published bounds, ours, and how to check ours.
///
/// # Errors
///
/// If what was stored when the program was built is invalid.
pub fn best_known_table() -> Result<Rows> {
    let proofs = Proofs::stored()?;
    let cells = |(name, stem, lower, upper): (&str, &str, Cited, Cited)| {
        let strategy = stored::best(stem)?.strategy()?;
        let problem = strategy.problem();
        let row =
            proofs.best_for(&problem).map(|row| (row.bound(), row.bound_text(), command(row)));
        let tree = TreeClaim::stored().find(|claim| claim.covers(&problem));
        let tree = tree.map(|claim| {
            (claim.bound, claim.bound_text, format!("evac verify results/trees/{stem}.tree"))
        });
        let proof = row.into_iter().chain(tree).max_by(|a, b| a.0.total_cmp(&b.0));
        let [lower, upper] = [lower, upper].map(Option::unwrap_or_default);
        let worst = (strategy.worst_case().upper * 1e6).ceil() / 1e6;
        let gap = proof.as_ref().map(|proof| (1e4 * (worst / proof.0 - 1.0)).ceil() / 100.0);
        let (_, proved, check) = proof.unwrap_or_default();
        Ok([
            name.to_owned(),
            lower.0.to_owned(),
            lower.1.to_owned(),
            proved,
            format!("{worst:.6}"),
            upper.0.to_owned(),
            upper.1.to_owned(),
            check,
            format!("evac run scenarios/best/{stem}.toml"),
            gap.map(|gap| format!("{gap:.2}")).unwrap_or_default(),
            match ProblemFlags::giving(&problem) {
                Some(flags) => format!("evac solve {flags}"),
                None => format!("evac solve scenarios/best/{stem}.toml"),
            },
        ])
    };
    let all = PROBLEMS.into_par_iter().map(cells).collect::<Result<Vec<_>>>()?;
    let mut rows = Rows::header(COLUMNS);
    all.iter().for_each(|cells| _ = rows.append(&Rows::header(cells.iter().map(String::as_str))));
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
