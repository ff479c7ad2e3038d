//! Grids of speeds, and extremes and roots over them of quantities that may have no value.

use batch::{Error, Result};
use disk_bounds::Speed;
use scalar_search::{Minimum, find_root, minimize};
use scenario::{Override, Scenario};
use std::collections::BTreeMap;

/// The speeds that `s=VALUE` stands for: a number or formula, a list or a range.
///
/// # Errors
///
/// If it is none of those, or a speed is below 1.
pub fn parse_speeds(definition: &str) -> Result<Vec<Speed>> {
    let text = "params.s = 1\nrobots = [{ path = [] }]";
    let scenario = Scenario::from_text("`evac bounds`", text, &[Override::parse(definition)?])?;
    let speed = |index| {
        let case = scenario.case(index, &[]);
        match case.strategy {
            Err(error) if case.values[0].is_nan() => Err(error.into()),
            _ => Speed::new(case.values[0])
                .map_err(|error| Error::Speed { speed: case.values[0], why: error.to_string() }),
        }
    };
    (0..scenario.case_count()).map(speed).collect()
}

/// The speeds `from`, `from + step`, … `to`, all given in hundredths so that none drifts.
pub(crate) fn speeds(from: u32, to: u32, step: usize) -> Vec<Speed> {
    let hundredths = (from..=to).step_by(step);
    hundredths.filter_map(|hundredths| Speed::new(f64::from(hundredths) / 100.0).ok()).collect()
}

/// `None` if any value is missing, or there are none.
pub(crate) fn greatest(values: impl IntoIterator<Item = Option<f64>>) -> Option<f64> {
    let values = values.into_iter().map(|value| value.filter(|value| !value.is_nan()));
    values.reduce(|a, b| Some(a?.max(b?)))?
}

/// The speed between `low` and `high` at which `f` changes sign, within 1e-7.
pub(crate) fn root(f: impl Fn(Speed) -> Option<f64>, low: f64, high: f64) -> Option<f64> {
    find_root(|s| Speed::new(s).ok().and_then(&f).unwrap_or(f64::NAN), low, high, 1e-7)
}

/// As [`minimize`], which skips the arguments that have no value, but only to 1e-7 in the argument.
pub(crate) fn least(
    f: impl Fn(f64) -> Option<f64>,
    low: f64,
    high: f64,
    intervals: usize,
) -> Option<Minimum> {
    let mut known = BTreeMap::new();
    let value = |x: f64| {
        *known.entry((x / 1e-7).round() as i64).or_insert_with(|| f(x).unwrap_or(f64::INFINITY))
    };
    minimize(value, low, high, intervals)
}
