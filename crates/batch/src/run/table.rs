//! A run's results for people to read, with only the digits that hold.

use crate::{Batch, Solution, SolvedCase};
use exit_placement::{Summary, Sweep};
use std::fmt;
use tables::aligned;

const COLUMNS: [&str; 7] =
    ["scenario", "case", "parameters", "worst case", "worst exit", "stepped", "mean"];
/// These are shown if some case has them.
const OPTIONAL: [&str; 3] = ["average", "crashed", "optimised"];
/// A long batch shows this many cases at each end.
const SHOWN: u64 = 8;
const OPTIMISED_SHOWN: usize = 12;
/// Beyond this many robots × stretches, the integral of the time costs too much for a table.
const INTEGRABLE: usize = 100_000;
/// The most decimals of the mean, and a width of the average's enclosure that shows them.
const MEAN_DECIMALS: usize = 4;
const MEAN_WIDTH: f64 = 5e-5;

/// It displays as aligned columns below a header.
#[derive(Clone, Debug, Default)]
pub struct Table {
    rows: Vec<Vec<String>>,
}

impl Table {
    /// Adds the rows of another run.
    pub fn append(&mut self, later: &Self) {
        self.rows.extend_from_slice(&later.rows);
    }

    pub(super) fn add(&mut self, batch: &Batch, case: &SolvedCase, swept: Option<Summary>) {
        let count = batch.scenario.case_count();
        if count > 2 * SHOWN + 1 && (SHOWN..count - SHOWN).contains(&case.index) {
            let gap = || vec![format!("… {} more in summary.csv", count - 2 * SHOWN)];
            return self.rows.extend((case.index == SHOWN).then(gap));
        }
        let mut row = vec![batch.name.clone(), case.index.to_string(), batch.label(case)];
        match case.result.as_ref().ok().zip(swept) {
            Some((solution, swept)) => {
                row.extend(numbers(batch, solution, swept));
                row.push(
                    solution.enclosed_average.map(|average| average.to_text(7)).unwrap_or_default(),
                );
                row.extend([batch.worst_crashes(solution), optimised(batch, case)]);
            }
            None => row.push("failed".to_owned()),
        }
        self.rows.push(row);
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_filled = |column: usize| {
            self.rows.iter().any(|row| row.get(column).is_some_and(|cell| !cell.is_empty()))
        };
        let header = Vec::from_iter(COLUMNS.into_iter().chain(OPTIONAL).map(str::to_owned));
        let shown = Vec::from_iter(
            (0..header.len()).filter(|&column| column < COLUMNS.len() || is_filled(column)),
        );
        let cells = |row: &Vec<String>| {
            shown.iter().filter_map(|&column| row.get(column).cloned()).collect()
        };
        f.write_str(&aligned(&Vec::from_iter([&header].into_iter().chain(&self.rows).map(cells))))
    }
}

fn numbers(
    batch: &Batch,
    solution @ Solution { strategy, worst, .. }: &Solution,
    swept: Summary,
) -> [String; 4] {
    let promised = -libm::log10(strategy.communication().enclosure_width()).round();
    let tick_decimals = (-libm::log10(batch.dt)).ceil().max(0.0) as usize + 1;
    [
        worst.to_text(promised as usize),
        format!("{:.4}", worst.exit_angle),
        format!("{:.tick_decimals$}", swept.stepped_worst),
        held_digits(swept.mean, solution, batch.dt),
    ]
}

fn optimised(batch: &Batch, case: &SolvedCase) -> String {
    let mut values = batch.optimised(case);
    if values.len() > OPTIMISED_SHOWN {
        values.splice(OPTIMISED_SHOWN.., ["… in summary.csv".to_owned()]);
    }
    values.join(" ")
}

/// The sampled `mean`, to as many decimals as it shares with the mean over all exits.
fn held_digits(mean: f64, solution: &Solution, dt: f64) -> String {
    let strategy = &solution.strategy;
    let robots = strategy.robots().len();
    let crashes = strategy.model().crashes;
    let (reference, most) =
        if robots * strategy.stretches().count() <= INTEGRABLE && (crashes == 0 || robots <= 8) {
            let average =
                solution.enclosed_average.unwrap_or_else(|| strategy.enclosed_average(MEAN_WIDTH));
            (
                Some(average.value).filter(|_| average.decimals() > 0),
                average.decimals().min(MEAN_DECIMALS),
            )
        } else {
            // A prime number of exits falls into step with no team.
            (
                Sweep::new(strategy, dt, if crashes == 0 && robots <= 500 { 10_007 } else { 1009 })
                    .ok()
                    .and_then(|sweep| Some(sweep.summary_unless(|| false, drop)?.mean)),
                2,
            )
        };
    let shared = |decimals: usize| {
        let digits = format!("{mean:.decimals$}");
        (digits == format!("{:.decimals$}", reference?)).then_some(digits)
    };
    (0..=most).rev().find_map(shared).unwrap_or("?".to_owned())
}
