//! All the bounds at one speed.

use crate::estimate;
use crate::strategies::Builtin;
use disk_bounds::improved::{self, Detours};
use disk_bounds::{Speed, lower, upper};
use records::TwoRobots;
use tables::Rows;

const COLUMNS: [&str; 10] = [
    "s",
    "half_chord",
    "bsp",
    "fast_chord",
    "fes",
    "bes",
    "bes_improved",
    "lower",
    "upper",
    "ratio",
];
const EXTRA_COLUMNS: [&str; 4] =
    ["fast_chord_paper_estimate", "bes_improved_unrestricted", "bes_early", "ses"];

const BEST_COLUMNS: [&str; 4] = ["best_lower", "best_upper", "best_ratio", "proved_lower"];

/// The best known bounds for the paper's problem, as a [`BoundsTable`] takes them.
#[derive(Clone, Debug)]
pub struct BestBounds(pub(crate) TwoRobots);

impl BestBounds {
    /// As [`TwoRobots::new`].
    ///
    /// # Errors
    ///
    /// As that.
    pub fn new() -> batch::Result<Self> {
        TwoRobots::new().map(Self).map_err(batch::Error::from)
    }
}

/// The table that `evac bounds` prints. Its values are in units of time, within 1e-9.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct BoundsTable {
    /// Whether it has the paper's estimate for Fast-Chord, and the remaining lower bounds.
    pub all: bool,
    /// The best known bounds, if it has those.
    pub best: Option<BestBounds>,
}

impl BoundsTable {
    /// Its header.
    pub fn header(&self) -> Rows {
        let extra = EXTRA_COLUMNS.into_iter().filter(|_| self.all);
        let best = BEST_COLUMNS.into_iter().filter(|_| self.best.is_some());
        Rows::header(COLUMNS.into_iter().chain(extra).chain(best))
    }

    /// Its row for the speed `s`.
    pub fn row(&self, s: Speed) -> Rows {
        let fast_chord = Builtin::FastChord.worst_case(s);
        let lower = lower::overall(s);
        let upper = best_of_three(s, fast_chord);
        let mut row = Rows::default();
        row.numbers([s.get(), upper::half_chord(s)]).numbers([upper::bsp(s), fast_chord]);
        row.number(lower::fes(s)).numbers([lower::bes(s), bes_improved(s, Detours::Restricted)]);
        row.numbers([lower, upper, upper / lower]);
        if self.all {
            let unrestricted = bes_improved(s, Detours::Unrestricted);
            row.numbers([estimate::published(s), unrestricted, lower::bes_early(s)])
                .number(lower::SES);
        }
        if let Some(BestBounds(best)) = &self.best {
            let lower = best.lower(s);
            let upper = best.upper(s);
            row.numbers([lower, upper, upper / lower, best.proved_lower(s)]);
        }
        row.end();
        row
    }
}

pub(crate) fn bes_improved(s: Speed, detours: Detours) -> Option<f64> {
    improved::bes(s, detours).map(|bound| bound.time)
}

/// The best of the three strategies, given a value for Fast-Chord.
pub(crate) fn best_of_three(s: Speed, fast_chord: Option<f64>) -> f64 {
    [upper::bsp(s), fast_chord].into_iter().flatten().fold(upper::half_chord(s), f64::min)
}
