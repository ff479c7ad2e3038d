//! The peaks that tie for worst. An optimised strategy has several, as it levels them.

use exit_placement::{Peak, Strategy, WorstCase};
use std::fmt;

/// A peak ties if it falls short of the worst case by less than this part of it. Strategies are
/// stored to seven decimals, which leaves their peaks about that far apart.
const LEVEL: f64 = 1e-6;
/// Peaks closer than this part of the perimeter are one.
const NEAR: f64 = 1e-4;
/// A level run that is shorter than this part of the perimeter is the top of one peak.
const LEAST_RUN: f64 = 5e-3;
const MAX_PEAKS: usize = 2000;

/// A peak of the evacuation time within a millionth of the worst case.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tie {
    /// An exit there, in radians or as a position, with as few decimals as keep it tied.
    pub exit: f64,
    /// That exit's exact time.
    pub time: f64,
    /// If the time is level over a run of exits, where that run ends.
    pub until: Option<f64>,
}

impl fmt::Display for Tie {
    /// Its exit, or its run of exits.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.exit)?;
        self.until.map_or(Ok(()), |until| write!(f, " to {until}"))
    }
}

/// In order of exit. The worst exit is among them, or in one of their runs.
pub(crate) fn ties(strategy: &Strategy, worst: &WorstCase, peaks: &[Peak]) -> Vec<Tie> {
    let domain = strategy.domain();
    let least = worst.lower * (1.0 - LEVEL);
    let perimeter = domain.perimeter();
    let is_tied = |exit: f64| strategy.evacuate(exit).time >= least;
    let mut exits = match domain.has_exit_at_corners() {
        true => domain.corner_positions().to_vec(),
        false => Vec::from_iter(
            peaks.iter().filter(|peak| peak.time >= least).map(|peak| peak.exit_angle),
        ),
    };
    exits.sort_by(f64::total_cmp);
    exits.dedup();
    exits.truncate(MAX_PEAKS);
    // A peak may be a limit, from either side.
    let attained = |exit: f64| {
        let offsets = [0.0, domain.beside(), 1e-8].into_iter().flat_map(|offset| [offset, -offset]);
        offsets.map(|offset| (exit + offset).rem_euclid(perimeter)).find(|&exit| is_tied(exit))
    };
    let mut exits =
        Vec::from_iter(exits.into_iter().filter_map(attained).chain([worst.exit_angle]));
    exits.sort_by(f64::total_cmp);

    let are_joined = |a: f64, b: f64| {
        let is_level = || (1..8).all(|i| is_tied(a + (b - a) * f64::from(i) / 8.0));
        b - a < NEAR * perimeter || (!domain.has_exit_at_corners() && is_level())
    };
    let mut runs = Vec::from_iter(
        exits.chunk_by(|&a, &b| are_joined(a, b)).map(|run| [run[0], run[run.len() - 1]]),
    );
    let is_long = |[from, to]: [f64; 2]| to - from >= LEAST_RUN * perimeter;
    if let [first, .., last] = runs[..]
        && !is_long(last)
        && first[0] + perimeter - last[1] < NEAR * perimeter
    {
        runs.pop();
    }
    let shortened = |exit: f64| {
        let scales = (4..14).map(|decimals| libm::exp10(decimals.into()));
        let mut near = scales.flat_map(|scale| {
            [f64::round, f64::floor, f64::ceil].map(|whole| whole(exit * scale) / scale)
        });
        near.find(|&near| is_tied(near)).unwrap_or(exit)
    };
    let tie = |run: [f64; 2]| {
        let exit = shortened(run[0]);
        Tie {
            exit,
            time: strategy.evacuate(exit).time,
            until: is_long(run).then(|| shortened(run[1])),
        }
    };
    runs.into_iter().map(tie).collect()
}
