//! A case's row in `summary.csv`, and in the table on the screen.

use crate::inputs::Input;
use crate::rows::Rows;
use crate::solve::Solved;
use exit_placement::{Communication, Summary};

const RESULTS: [&str; 9] = [
    "dt",
    "exits",
    "stepped_worst",
    "sampled_worst",
    "worst_lower",
    "worst_upper",
    "worst_exit",
    "mean",
    "error",
];
/// A long batch shows this many cases at each end.
const SHOWN: u64 = 8;

pub(super) fn estimated_bytes(input: &Input) -> f64 {
    let cells = input.scenario.parameter_names().len() + RESULTS.len();
    input.scenario.case_count() as f64 * (input.name.len() + 14 * cells) as f64
}

pub(super) fn header(input: &Input) -> Rows {
    Rows::header(
        ["scenario", "case"].into_iter().chain(input.scenario.parameter_names()).chain(RESULTS),
    )
}

/// Adds the cells that follow the scenario's name.
pub(super) fn add_row(rows: &mut Rows, input: &Input, case: &Solved, swept: Option<Summary>) {
    rows.integer(case.index)
        .numbers(case.values.iter().copied())
        .number(input.dt)
        .integer(input.exits);
    let results =
        case.result.as_ref().ok().zip(swept).map_or([f64::NAN; 6], |((_, worst), swept)| {
            [
                swept.stepped_worst,
                swept.sampled_worst,
                worst.lower,
                worst.upper,
                worst.exit_angle,
                swept.mean,
            ]
        });
    let error = case.result.as_ref().err().map(ToString::to_string);
    rows.numbers(results).text(error.as_deref().unwrap_or_default()).end();
}

pub(super) fn table_header() -> Vec<String> {
    ["scenario", "case", "worst case", "worst exit", "stepped", "mean"].map(str::to_owned).to_vec()
}

pub(super) fn table_row(
    input: &Input,
    case: &Solved,
    swept: Option<Summary>,
) -> Option<Vec<String>> {
    let count = input.scenario.case_count();
    if count > 2 * SHOWN + 1 && (SHOWN..count - SHOWN).contains(&case.index) {
        return (case.index == SHOWN)
            .then(|| vec![format!("… {} more in summary.csv", count - 2 * SHOWN)]);
    }
    let mut row = vec![input.name.clone(), input.label(&case.values)];
    let Some(((strategy, worst), swept)) = case.result.as_ref().ok().zip(swept) else {
        row.push("failed".to_owned());
        return Some(row);
    };
    // No more digits than the enclosure supports. Its lower end is as a rule the closer one.
    let promised = if strategy.communication() == Communication::Wireless { 9.0 } else { 6.0 };
    let decimals =
        (-libm::log10(worst.upper - worst.lower)).floor().min(promised).max(0.0) as usize;
    let tick_decimals = (-libm::log10(input.dt)).ceil().max(0.0) as usize + 1;
    row.extend([
        format!("{:.decimals$}", worst.lower),
        format!("{:.4}", worst.exit_angle),
        format!("{:.tick_decimals$}", swept.stepped_worst),
        format!("{:.4}", swept.mean),
    ]);
    Some(row)
}
