//! What is left of the paper's open problem: our bounds against theirs.

use crate::bounds::best_of_three;
use crate::grids::speeds;
use disk_bounds::{Speed, lower};
use figures::{Axis, Plot};
use rayon::prelude::*;
use records::TwoRobots;
use tables::Rows;

pub(crate) struct Gaps(Vec<Gap>);

/// Lower and upper bounds at one speed.
struct Gap {
    s: f64,
    papers: [f64; 2],
    /// The proved lower bound, and the best known upper one.
    ours: [f64; 2],
    best_lower: f64,
}

impl Gaps {
    /// `estimates` are the paper's values for Fast-Chord on the [plotted speeds](Self::speeds).
    pub(crate) fn new(best: &TwoRobots, estimates: &[Option<f64>]) -> Self {
        let gap = |(s, &estimate): (Speed, _)| Gap {
            s: s.get(),
            papers: [lower::overall(s), best_of_three(s, estimate)],
            ours: [best.proved_lower(s), best.upper(s)],
            best_lower: best.lower(s),
        };
        Self(Self::speeds().into_par_iter().zip(estimates).map(gap).collect())
    }

    pub(crate) fn speeds() -> Vec<Speed> {
        speeds(100, 320, 2)
    }

    pub(crate) fn to_csv(&self) -> Rows {
        let mut rows = Rows::header([
            "s",
            "lower",
            "upper_published",
            "best_lower",
            "best_upper",
            "proved_lower",
        ]);
        for &Gap { s, papers, ours: [proved_lower, best_upper], best_lower } in &self.0 {
            rows.number(s).numbers(papers).numbers([best_lower, best_upper, proved_lower]).end();
        }
        rows
    }

    pub(crate) fn plot(&self, ratio: f64) -> Plot {
        let [x, y] = ["speed s of the fast robot", "optimal worst-case time"].map(Axis::linear);
        Plot::new("Where the optimum lies", x, y)
            .band("between the paper's bounds", self.0.iter().map(|gap| (gap.s, gap.papers)))
            .band(
                &format!("between ours, within {ratio:.4}"),
                self.0.iter().map(|gap| (gap.s, gap.ours)),
            )
    }
}
