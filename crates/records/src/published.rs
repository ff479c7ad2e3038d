//! The best known bounds for the field's other teams, published and ours.

use crate::stored::{self, Stored};
use crate::{Error, ProofRow, Proofs, Result};
use exit_placement::Problem;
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
    ("Four wireless robots", "four-wireless", Some(("3.785398", "DISC 2014")), None),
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
    (
        "Queen, four servants",
        "queen-4",
        Some(("2.913", "arXiv:1805.03568")),
        Some(("3.113474", "arXiv:1805.03568")),
    ),
    (
        "Queen, five servants",
        "queen-5",
        Some(("2.709", "arXiv:1805.03568")),
        Some(("2.904729", "arXiv:1805.03568")),
    ),
    (
        "Queen, six servants",
        "queen-6",
        Some(("2.580", "arXiv:1805.03568")),
        Some(("2.762096", "arXiv:1805.03568")),
    ),
    (
        "Queen, seven servants",
        "queen-7",
        Some(("2.490", "arXiv:1805.03568")),
        Some(("2.659714", "arXiv:1805.03568")),
    ),
    (
        "Queen, eight servants",
        "queen-8",
        Some(("2.424", "arXiv:1805.03568")),
        Some(("2.581641", "arXiv:1805.03568")),
    ),
];

/// A problem for robots of speed 1: their number, the domain, each one's range, and the crashes.
type Flags = (usize, &'static str, &'static [&'static str], usize);

const NO_RADIO: &[&str] = &["0"; 4];
const ON_CRASHES: &str = "doi:10.1007/978-3-319-72050-0_10";
const ON_SENDERS: &str = "doi:10.4230/LIPIcs.ISAAC.2022.19";
const ON_POLYGONS: &str = "arXiv:1812.10162";

/// Likewise, for the problems that have a proof but no stored strategy.
const PROOFS_ALONE: [(&str, Flags, Published, Published); 8] = [
    (
        "Three wireless robots, one crash",
        (3, "disk", &["inf"; 3], 1),
        Some(("5.188", ON_CRASHES)),
        Some(("6.309", ON_CRASHES)),
    ),
    (
        "Three robots, face-to-face",
        (3, "disk", NO_RADIO, 0),
        Some(("4.519", "DISC 2014")),
        Some(("5.0944", "DISC 2014")),
    ),
    ("Four robots, face-to-face", (4, "disk", NO_RADIO, 0), None, Some(("4.5708", "DISC 2014"))),
    (
        "Sender and receiver",
        (2, "disk", &["inf", "0"], 0),
        Some(("4.82645", ON_SENDERS)),
        Some(("5.141593", ON_SENDERS)),
    ),
    (
        "Triangle, two robots, face-to-face",
        (2, "triangle", NO_RADIO, 0),
        Some(("2.1547", ON_POLYGONS)),
        Some(("2.3367", ON_POLYGONS)),
    ),
    (
        "Triangle, three robots, face-to-face",
        (3, "triangle", NO_RADIO, 0),
        Some(("1.732", ON_POLYGONS)),
        Some(("2.0887", ON_POLYGONS)),
    ),
    (
        "Square, two robots, face-to-face",
        (2, "square", NO_RADIO, 0),
        Some(("3.118", ON_POLYGONS)),
        Some(("3.4645", ON_POLYGONS)),
    ),
    (
        "Square, three robots, face-to-face",
        (3, "square", NO_RADIO, 0),
        None,
        Some(("3.1786", ON_POLYGONS)),
    ),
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

/// A row for each problem that has a stored strategy or proof: the published bounds, ours, and how to check ours.
///
/// # Errors
///
/// If what was stored when the program was built is invalid.
pub fn best_known_table() -> Result<Rows> {
    let proofs = Proofs::stored()?;
    let cells = |name: &str, problem: &Problem, published: [Published; 2], ours: [String; 2]| {
        let proof = proofs.best_for(problem);
        let [lower, upper] = published.map(Option::unwrap_or_default);
        let [our_upper, check_upper] = ours;
        [
            name.to_owned(),
            lower.0.to_owned(),
            lower.1.to_owned(),
            proof.map(ProofRow::bound_text).unwrap_or_default(),
            our_upper,
            upper.0.to_owned(),
            upper.1.to_owned(),
            proof.map(command).unwrap_or_default(),
            check_upper,
        ]
    };
    let with_strategy = |(name, stem, lower, upper): (&str, &str, Published, Published)| {
        let stored = stored::in_folder("best").find(|stored| stored.stem == stem);
        let missing = || Error::Invalid(format!("no strategy is stored for {stem}"));
        let strategy = stored.ok_or_else(missing)?.strategy()?;
        let worst = format!("{:.6}", (strategy.worst_case().upper * 1e6).ceil() / 1e6);
        let check = format!("evac run scenarios/best/{stem}.toml");
        Ok(cells(name, &strategy.problem(), [lower, upper], [worst, check]))
    };
    let mut all = PROBLEMS.into_par_iter().map(with_strategy).collect::<Result<Vec<_>>>()?;
    for (name, flags, lower, upper) in PROOFS_ALONE {
        all.push(cells(name, &problem(flags)?, [lower, upper], Default::default()));
    }
    let mut rows = Rows::header(COLUMNS);
    all.iter().for_each(|cells| _ = rows.append(&Rows::header(cells.iter().map(String::as_str))));
    Ok(rows)
}

fn problem((robots, domain, ranges, crashes): Flags) -> Result<Problem> {
    let mut flags = ProblemFlags::default();
    flags.speeds = vec!["1".to_owned(); robots];
    flags.domain = domain.parse().ok();
    flags.ranges = Some(ranges[..robots].iter().map(|&range| range.to_owned()).collect());
    flags.crashes = Some(crashes);
    Ok(flags.problem()?)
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
