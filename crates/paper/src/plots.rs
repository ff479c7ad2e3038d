//! The paper's three comparison plots, as data and as figures.

use crate::bounds::{bes_improved, best_of_three};
use crate::constants::Constants;
use crate::estimate;
use crate::grids::speeds;
use crate::open_problem::Gaps;

use crate::strategies::Builtin::{Bsp, FastChord};
use disk_bounds::improved::Detours::{Restricted, Unrestricted};
use disk_bounds::{Speed, lower, upper};
use figures::{Axis, Plot};
use rayon::prelude::*;
use tables::Rows;

/// Half-Chord and FES climb to 7.3, which would flatten the part that matters.
const HIGHEST_SHOWN: f64 = 5.2;

/// The column of the bound that holds for every strategy. Each of the others is for one kind.
const OVERALL: &str = "overall";

pub(crate) struct Figure {
    pub stem: &'static str,
    title: &'static str,
    speeds: Vec<Speed>,
    curves: Vec<Curve>,
    /// Speeds at which something changes.
    marks: Vec<f64>,
}

struct Curve {
    column: &'static str,
    legend: &'static str,
    times: Vec<Option<f64>>,
}

fn curve(column: &'static str, legend: &'static str, times: Vec<Option<f64>>) -> Curve {
    Curve { column, legend, times }
}

fn along<T: Into<Option<f64>>>(speeds: &[Speed], f: fn(Speed) -> T) -> Vec<Option<f64>> {
    speeds.par_iter().map(|&s| f(s).into()).collect()
}

/// The paper's values for Fast-Chord, on the speeds that the upper bounds are plotted for.
pub(crate) fn estimates() -> Vec<Option<f64>> {
    along(&Gaps::speeds(), estimate::published)
}

pub(crate) fn figures(constants: &Constants, estimated: Vec<Option<f64>>) -> [Figure; 3] {
    let near = Gaps::speeds();
    let far = speeds(100, 720, 4);
    let exact = along(&near, |s| FastChord.worst_case(s));

    let best = |chord: &[Option<f64>]| {
        near.iter().zip(chord).map(|(&s, &chord)| Some(best_of_three(s, chord))).collect()
    };
    let overall = Figure {
        stem: "best-bounds",
        title: "The best upper and lower bounds",
        curves: vec![
            curve("lower", "lower bound", along(&near, lower::overall)),
            curve("upper_published", "upper bound, as published", best(&estimated)),
            curve("upper", "upper bound, true times", best(&exact)),
        ],
        speeds: near.clone(),
        marks: vec![constants.improved_passes_fes],
    };
    let uppers = Figure {
        stem: "upper-bounds",
        title: "Upper bounds",
        curves: vec![
            curve("half_chord", "Half-Chord", along(&near, upper::half_chord)),
            curve("bsp", "BSP", along(&near, |s| Bsp.worst_case(s))),
            curve("fast_chord", "Fast-Chord", exact),
            curve("fast_chord_paper_estimate", "Fast-Chord, the paper's estimate", estimated),
        ],
        speeds: near,
        marks: vec![constants.exact.from, constants.half_chord_passes_bsp, constants.exact.to],
    };
    let unrestricted = along(&far, |s| bes_improved(s, Unrestricted));
    let lowers = Figure {
        stem: "lower-bounds",
        title: "Lower bounds",
        curves: vec![
            curve("fes", "FES: only Fast explores", along(&far, lower::fes)),
            curve("bes", "BES: both explore", along(&far, lower::bes)),
            curve("bes_improved", "improved BES", along(&far, |s| bes_improved(s, Restricted))),
            curve("bes_improved_unrestricted", "improved BES, k unrestricted", unrestricted),
            curve("bes_early", "BES for s > π + 1", along(&far, lower::bes_early)),
            curve(OVERALL, "bound for all strategies", along(&far, lower::overall)),
        ],
        speeds: far,
        marks: vec![constants.improved_passes_original, constants.improved_passes_fes],
    };
    [uppers, lowers, overall]
}

impl Figure {
    pub(crate) fn table(&self) -> Rows {
        let mut rows =
            Rows::header(["s"].into_iter().chain(self.curves.iter().map(|curve| curve.column)));
        for (index, s) in self.speeds.iter().enumerate() {
            rows.number(s.get()).numbers(self.curves.iter().map(|curve| curve.times[index])).end();
        }
        rows
    }

    pub(crate) fn plot(&self, records: &[(Speed, f64)]) -> Plot {
        let [x, y] = ["speed s of the fast robot", "worst-case evacuation time"].map(Axis::linear);
        let mut plot = Plot::new(self.title, x, y.up_to(HIGHEST_SHOWN));
        for Curve { column, legend, times } in &self.curves {
            let points = self.speeds.iter().map(|s| s.get()).zip(times.iter().copied());
            plot = match *column {
                OVERALL => plot.highlight(legend, points.filter_map(|(s, time)| Some((s, time?)))),
                _ => plot.broken_line(legend, points),
            };
        }
        let plot = self.marks.iter().fold(plot, |plot, &s| plot.mark(s, &format!("{s:.3}")));
        plot.dots("evac's records", records.iter().map(|&(s, worst_case)| (s.get(), worst_case)))
    }
}
