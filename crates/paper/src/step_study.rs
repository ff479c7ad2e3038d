//! What a step size costs: stepping lies above the true worst case, and a grid of exits below it.

use crate::constants::{Comparison, Constants};
use crate::grids::speeds;
use crate::strategies::Builtin;
use batch::Solution;
use disk_bounds::Speed;
use exit_placement::{Strategy, Sweep};
use figures::{Axis, Plot};
use rayon::prelude::*;
use std::f64::consts::TAU;
use tables::Rows;
use tables::aligned;

const STEPS: [f64; 9] = [1e-1, 3e-2, 1e-2, 3e-3, 1e-3, 3e-4, 1e-4, 3e-5, 1e-5];
/// The index of the paper's step among them.
const PAPERS_STEP: usize = 2;
/// An error this small is lost in the enclosure's width, and says nothing about the order.
const RESOLVED: f64 = 1e-9;
const BLOCK: u64 = 512;

/// One strategy's errors at each of the steps: the largest over several speeds, since at any one
/// speed the grid may happen to hit the worst exit.
struct Errors {
    builtin: Builtin,
    stepped_above: Vec<f64>,
    grid_below: Vec<f64>,
}

pub(crate) struct StepStudy(Vec<Errors>);

fn exits(step: f64) -> u64 {
    (TAU / step).round() as u64
}

fn largest(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(f64::NEG_INFINITY, f64::max)
}

/// The greatest stepped and exact time of a sweep, which skips the blocks that cannot have either.
///
/// Within a stretch, a radian changes the time of finding by at most `1/v`, and the walk by as much
/// again and `1/v`. Both robots of these strategies search at their top speeds, which are at least 1.
fn sweep_maxima(strategy: &Strategy, step: f64) -> Option<(f64, f64)> {
    const STEEPEST: f64 = 3.0;
    let count = exits(step);
    let sweep = Sweep::new(strategy, step, exits(step)).ok()?;
    let angle = |index: u64| TAU * index as f64 / count as f64;
    let firsts = (0..count).step_by(BLOCK as usize);
    let times = Vec::from_iter(firsts.clone().map(|first| strategy.evacuate(angle(first)).time));
    let wanted = largest(times.iter().copied()) - 3.0 * step - STEEPEST * angle(BLOCK);
    let mut stepped = 0.0_f64;
    let mut sampled = 0.0_f64;
    for (first, time) in firsts.zip(times) {
        let block = angle(first) - step..=angle(first + BLOCK);
        if time >= wanted || strategy.stretches().any(|stretch| block.contains(&stretch.from)) {
            sweep.for_each(first..first + BLOCK, |exit| {
                stepped = stepped.max(exit.stepped_time);
                sampled = sampled.max(exit.exact_time);
            });
        }
    }
    Some((stepped, sampled))
}

/// How far above and below the enclosures' upper ends the stepped and the sampled worst cases lie.
fn errors_at(step: f64, solutions: &[Solution]) -> Option<(f64, f64)> {
    let errors = |Solution { strategy, worst, .. }: &Solution| {
        let (stepped, sampled) = sweep_maxima(strategy, step)?;
        Some((stepped - worst.upper, worst.upper - sampled))
    };
    let (above, below): (Vec<f64>, Vec<f64>) =
        solutions.par_iter().map(errors).collect::<Option<_>>()?;
    Some((largest(above.into_iter()), largest(below.into_iter())))
}

impl Errors {
    fn measure(builtin: Builtin, speeds: &[Speed]) -> Option<Self> {
        let solutions: Vec<Solution> =
            speeds.iter().map(|&s| builtin.solution(s)).collect::<Option<_>>()?;
        let errors = STEPS.par_iter().map(|&step| errors_at(step, &solutions));
        let (stepped_above, grid_below) = errors.collect::<Option<Vec<_>>>()?.into_iter().unzip();
        Some(Self { builtin, stepped_above, grid_below })
    }
}

/// The slope of the least-squares line through the errors, on logarithmic axes.
fn order(errors: &[f64]) -> f64 {
    let resolved = STEPS.iter().zip(errors).filter(|(_, error)| **error > RESOLVED);
    let (xs, ys): (Vec<f64>, Vec<f64>) =
        resolved.map(|(&step, &error)| (libm::log(step), libm::log(error))).unzip();
    let mean_x = xs.iter().sum::<f64>() / xs.len() as f64;
    let moment =
        |values: &[f64]| xs.iter().zip(values).map(|(x, value)| (x - mean_x) * value).sum::<f64>();
    moment(&ys) / moment(&xs)
}

impl StepStudy {
    pub(crate) fn run() -> Option<Self> {
        let ranges = [
            (Builtin::HalfChord, speeds(250, 400, 30)),
            (Builtin::Bsp, speeds(100, 170, 14)),
            (Builtin::FastChord, speeds(150, 205, 11)),
        ];
        let errors =
            ranges.into_par_iter().map(|(builtin, speeds)| Errors::measure(builtin, &speeds));
        errors.collect::<Option<_>>().map(Self)
    }

    pub(crate) fn to_csv(&self) -> Rows {
        let mut rows = Rows::header(["strategy", "dt", "exits", "stepped_above", "grid_below"]);
        for errors in &self.0 {
            for (index, step) in STEPS.into_iter().enumerate() {
                rows.text(errors.builtin.name()).number(step).integer(exits(step));
                rows.numbers([errors.stepped_above[index], errors.grid_below[index]]).end();
            }
        }
        rows
    }

    fn series(&self) -> impl Iterator<Item = (String, &[f64])> {
        let above = self
            .0
            .iter()
            .map(|e| (format!("{}, stepped above", e.builtin.name()), &e.stepped_above[..]));
        above.chain(
            self.0.iter().map(|e| (format!("{}, grid below", e.builtin.name()), &e.grid_below[..])),
        )
    }

    pub(crate) fn to_table(&self) -> String {
        let row = |name: String, values: &[f64], digits: usize, last: String| {
            let decades = values.iter().step_by(2).map(|value| format!("{value:.digits$e}"));
            [name].into_iter().chain(decades).chain([last]).collect()
        };
        let header =
            row("distance from the true worst case".to_owned(), &STEPS, 0, "order".to_owned());
        let rows = self
            .series()
            .map(|(name, errors)| row(name, errors, 1, format!("{:.1}", order(errors))));
        aligned(&[header].into_iter().chain(rows).collect::<Vec<_>>())
    }

    pub(crate) fn plot(&self) -> Plot {
        let axes =
            ["step, in time and in exit angle", "error in the worst case"].map(Axis::logarithmic);
        let [x, y] = axes;
        let resolved = |errors: &[f64]| {
            Vec::from_iter(
                STEPS.into_iter().zip(errors.iter().copied()).filter(|point| point.1 > RESOLVED),
            )
        };
        self.0.iter().fold(Plot::new("What a step size costs", x, y), |plot, errors| {
            plot.line(
                &format!("{}, stepped", errors.builtin.name()),
                resolved(&errors.stepped_above),
            )
            .companion(&format!("{}, grid", errors.builtin.name()), resolved(&errors.grid_below))
        })
    }

    /// Which of the paper's digits its step of 1e-2 supports.
    pub(crate) fn answer(&self, constants: &Constants) -> String {
        let above = largest(self.0.iter().map(|errors| errors.stepped_above[PAPERS_STEP]));
        let below = largest(self.0.iter().map(|errors| errors.grid_below[PAPERS_STEP]));
        let parts = |c: &Comparison| [c.from, c.to, c.ratio];
        let coarse = parts(&constants.published);
        let fine = parts(&constants.converged);
        let mut rows = vec![
            ["constant", "printed", "step 1e-2", "step → 0", "printed is off by"]
                .map(str::to_owned)
                .to_vec(),
        ];
        let printed = [
            ("Fast-Chord overtakes BSP", 1.71),
            ("Half-Chord overtakes it", 2.072),
            ("largest ratio", 1.22),
        ];
        for (index, (name, printed)) in printed.into_iter().enumerate() {
            let values = [coarse[index], fine[index], printed - fine[index]]
                .map(|value| format!("{value:.4}"));
            rows.push([name.to_owned(), printed.to_string()].into_iter().chain(values).collect());
        }
        let shift = largest((0..coarse.len()).map(|index| (coarse[index] - fine[index]).abs()));
        let decimals = (-libm::log10(shift)).floor();
        format!(
            "At a step of 1e-2, stepping overstates a worst case by up to {above:.3},\n\
             and a grid of exits understates it by up to {below:.4}.\n\
             These constants rest on that step, by the paper's estimate:\n\n{}\n\
             The step moves them by up to {shift:.4}.\n\
             It supports {decimals} decimals, give or take one in the last, and no more.\n",
            aligned(&rows)
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn skipping_blocks_keeps_the_maxima_of_the_whole_sweep() {
        for builtin in [Builtin::HalfChord, Builtin::Bsp, Builtin::FastChord] {
            for (s, step) in
                speeds(150, 400, 50).into_iter().zip([1e-1, 1e-2, 1e-3, 3e-4, 1e-4, 3e-5])
            {
                let strategy = builtin.solution(s).unwrap().strategy;
                let whole = Sweep::new(&strategy, step, exits(step))
                    .unwrap()
                    .summary_unless(|| false, drop)
                    .unwrap();
                assert_eq!(
                    sweep_maxima(&strategy, step),
                    Some((whole.stepped_worst, whole.sampled_worst))
                );
            }
        }
    }
}
