//! Local refinement by sequential quadratic programming: minimise a ceiling, subject to one
//! constraint for each peak.
//!
//! The worst case has a kink wherever two peaks tie, and at an optimum many do. Each peak is smooth
//! on its own, so this converges in tens of steps where a direct search takes thousands.

use super::matrix::{Matrix, add_scaled, dot};
use super::quadratic::{Program, Solution};
use crate::trial::{Height, Spent, Trial};
use exit_placement::PeakId;

/// The curvature that is assumed at first, along each axis of the unit cube.
const CURVATURE: f64 = 36.0;
/// The step of the finite differences, in the unit cube.
const NUDGE: f64 = 1e-8;
/// A slope steeper than this is a jump.
const JUMP: f64 = 6e4;
/// Peaks further than this below the highest are not followed.
const RELEVANT: f64 = 0.3;
const MAX_FOLLOWED: usize = 300;
const ITERATIONS: usize = 200;
const BACKTRACKS: usize = 6;
/// How often a descent may meet a kink, and the part of a step that is taken to lie beyond one.
const MAX_KINKS: usize = 8;
const BEYOND: f64 = 2e-3;
/// The slopes that push a point across a plateau, in units of time for the cube's side.
const TILTS: [f64; 2] = [3e-2, 1e-3];

/// A valid point of the cube, with its peaks in order of id.
struct Place {
    at: Vec<f64>,
    peaks: Vec<Height>,
}

/// The relevant peaks as linear constraints on a step and, last, the change in the ceiling.
struct Model {
    peaks: Vec<Height>,
    /// For each peak its negated slopes, and 1 for the ceiling.
    rows: Vec<Vec<f64>>,
}

/// One run downhill on the worst case plus a linear term.
struct Descent<'a> {
    trial: &'a Trial<'a>,
    /// The linear term's slopes, and last 1 for the ceiling.
    linear: Vec<f64>,
    /// An estimate of the Lagrangian's second derivatives.
    curvature: Matrix,
    here: Place,
}

/// Descents from the best point, until one gains less than `gain`.
pub(crate) fn polish(trial: &Trial, gain: f64, evaluations: u64) {
    trial.allow(evaluations);
    loop {
        let start = trial.best();
        let ended = descend(trial, start.at, None, gain);
        if ended.is_err() || trial.best().estimate > start.estimate - gain {
            break;
        }
    }
}

/// Where the highest peak does not depend on the point, nothing shows the way down, and the way
/// off such a plateau is at one of its corners. This slides toward each face of the cube in turn,
/// and descends from where that ends.
pub(crate) fn leave_plateau(trial: &Trial, gain: f64, evaluations: u64) {
    trial.allow(evaluations);
    let size = trial.best().at.len();
    let mut tilts = TILTS
        .into_iter()
        .flat_map(|slope| (0..size).flat_map(move |axis| [(axis, slope), (axis, -slope)]));
    let _ = tilts.try_for_each(|tilt| {
        let corner = descend(trial, trial.best().at, Some(tilt), gain)?;
        descend(trial, corner, None, gain).map(drop)
    });
}

/// Whether the best point's highest peak stays the same under a small move along every axis at once.
pub(crate) fn is_on_plateau(trial: &Trial) -> bool {
    let best = trial.best();
    let inward = |(x, axis): (&f64, i32)| x + (1e-6 * f64::from(axis).sqrt()).copysign(0.5 - x);
    let moved: Vec<f64> = best.at.iter().zip(1..).map(inward).collect();
    trial.allow(1);
    let peaks = trial.peaks(&moved).ok().flatten().unwrap_or_default();
    peaks.iter().any(|peak| (peak.time - best.estimate).abs() < 1e-13)
}

/// Returns the point at which the descent ends. `tilt` is an axis, and a slope along it.
fn descend(
    trial: &Trial,
    start: Vec<f64>,
    tilt: Option<(usize, f64)>,
    gain: f64,
) -> Result<Vec<f64>, Spent> {
    let Some(peaks) = trial.peaks(&start)? else { return Ok(start) };
    let size = start.len();
    let mut linear = vec![0.0; size + 1];
    let mut curvature = Matrix::diagonal(size + 1, CURVATURE);
    linear[size] = 1.0;
    curvature[size][size] = 1.0;
    if let Some((axis, slope)) = tilt {
        linear[axis] = slope;
    }
    let mut descent = Descent { trial, linear, curvature, here: Place { at: start, peaks } };
    descent.run(gain)?;
    Ok(descent.here.at)
}

impl Place {
    fn highest(&self) -> f64 {
        self.peaks.iter().map(|peak| peak.time).fold(0.0, f64::max)
    }

    fn time_of(&self, id: Option<PeakId>) -> Option<f64> {
        let index = self.peaks.binary_search_by_key(&id, |peak| peak.id).ok()?;
        Some(self.peaks[index].time)
    }
}

impl Descent<'_> {
    fn run(&mut self, gain: f64) -> Result<(), Spent> {
        let mut model = self.linearise(&self.here)?;
        let mut kinks = 0;
        for _ in 0..ITERATIONS {
            let Some(factor) = self.curvature.cholesky() else { break };
            let inverse_factor = factor.inverse_of_lower();
            let times: Vec<f64> = model.peaks.iter().map(|peak| peak.time).collect();
            let Some(step) = self.best_step(&model, &times, &inverse_factor) else { break };
            if -dot(&self.linear, &step.point) < gain / 100.0 {
                break;
            }
            let Some(next) = self.line_search(&model, &step.point, &inverse_factor)? else {
                kinks += 1;
                if kinks > MAX_KINKS || !self.add_far_side(&mut model, &step.point)? {
                    break;
                }
                continue;
            };
            let before = std::mem::replace(&mut self.here, next);
            let earlier = std::mem::replace(&mut model, self.linearise(&self.here)?);
            self.learn_curvature(&before, [&earlier, &model], &step.multipliers);
        }
        Ok(())
    }

    /// A peak can have a kink of its own, where its highest point jumps. This adds the slopes from
    /// just beyond, if that is a valid place.
    fn add_far_side(&self, model: &mut Model, step: &[f64]) -> Result<bool, Spent> {
        let Some(beyond) = self.moved(&[(BEYOND, step)])? else { return Ok(false) };
        let Model { peaks, rows } = self.linearise(&beyond)?;
        for (peak, row) in peaks.into_iter().zip(rows) {
            let time = peak.time + BEYOND * dot(&row, &step[..step.len() - 1]);
            model.peaks.push(Height { time: time.min(self.here.highest()), ..peak });
            model.rows.push(row);
        }
        Ok(true)
    }

    /// Takes each slope forward, or backward where that leaves the valid region.
    fn linearise(&self, place: &Place) -> Result<Model, Spent> {
        let floor = place.highest() - RELEVANT;
        let mut peaks = Vec::from_iter(place.peaks.iter().copied().filter(|p| p.time > floor));
        if peaks.len() > MAX_FOLLOWED {
            peaks.sort_by(|a, b| b.time.total_cmp(&a.time));
            peaks.truncate(MAX_FOLLOWED);
            peaks.sort_by_key(|peak| peak.id);
        }
        let size = place.at.len();
        let mut rows = vec![Vec::from_iter((0..=size).map(|i| f64::from(i == size))); peaks.len()];
        for (axis, &x) in place.at.iter().enumerate() {
            for nudge in [NUDGE, -NUDGE].into_iter().filter(|n| (0.0..=1.0).contains(&(x + n))) {
                let mut at = place.at.clone();
                at[axis] += nudge;
                let Some(nudged) = self.place(at)? else { continue };
                // Both lists are in order of id.
                let mut others = nudged.peaks.iter().peekable();
                for (row, peak) in rows.iter_mut().zip(&peaks) {
                    while others.next_if(|other| other.id < peak.id).is_some() {}
                    let same = others.peek().filter(|other| other.id == peak.id);
                    // A peak that went or jumped has no slope worth following.
                    let slope = same.map(|same| (same.time - peak.time) / nudge);
                    row[axis] = -slope.filter(|slope| slope.abs() < JUMP).unwrap_or(0.0);
                }
                break;
            }
        }
        Ok(Model { peaks, rows })
    }

    /// The step that is best if the model's peaks start from `times`.
    fn best_step(&self, model: &Model, times: &[f64], inverse_factor: &Matrix) -> Option<Solution> {
        let highest = self.here.highest();
        let least = &Vec::from_iter(times.iter().map(|time| time - highest));
        let limits = &Vec::from_iter(self.here.at.iter().map(|x| [-x, 1.0 - x]));
        Program { inverse_factor, linear: &self.linear, rows: &model.rows, least, limits }.solve()
    }

    fn line_search(
        &self,
        model: &Model,
        step: &[f64],
        inverse_factor: &Matrix,
    ) -> Result<Option<Place>, Spent> {
        let merit = self.merit(&self.here);
        let promised = -dot(&self.linear, step);
        let good = |place: &Place, part: f64| self.merit(place) < merit - 0.05 * part * promised;
        let Some(full) = self.moved(&[(1.0, step)])? else {
            return self.backtrack(step, &[], good);
        };
        if good(&full, 1.0) {
            return Ok(Some(full));
        }
        // Curved ridges spoil a straight step. A second one, from the heights met, follows them.
        let corrected = model.peaks.iter().zip(&model.rows).map(|(peak, row)| {
            let fall = dot(row, &step[..step.len() - 1]);
            full.time_of(peak.id).map_or(peak.time, |time| time + fall)
        });
        let second = self.best_step(model, &corrected.collect::<Vec<_>>(), inverse_factor);
        let mut bend = second.map(|second| second.point).unwrap_or_default();
        add_scaled(&mut bend, -1.0, step);
        if bend.is_empty() || dot(&bend, &bend) > dot(step, step) {
            bend.clear();
        } else if let Some(bent) = self.moved(&[(1.0, step), (1.0, &bend)])?
            && good(&bent, 1.0)
        {
            return Ok(Some(bent));
        }
        self.backtrack(step, &bend, good)
    }

    /// Tries ever shorter parts of the parabola that `step` and `bend` make.
    fn backtrack(
        &self,
        step: &[f64],
        bend: &[f64],
        good: impl Fn(&Place, f64) -> bool,
    ) -> Result<Option<Place>, Spent> {
        let mut part = 1.0;
        for _ in 0..BACKTRACKS {
            part *= 0.35;
            let place = self.moved(&[(part, step), (part * part, bend)])?;
            if place.as_ref().is_some_and(|place| good(place, part)) {
                return Ok(place);
            }
        }
        Ok(None)
    }

    /// The BFGS update, with Powell's damping to keep the curvature positive.
    fn learn_curvature(
        &mut self,
        before: &Place,
        [old, new]: [&Model; 2],
        weights: &[(usize, f64)],
    ) {
        let mut step = self.here.at.clone();
        add_scaled(&mut step, -1.0, &before.at);
        let mut change = vec![0.0; step.len()];
        for &(row, weight) in weights {
            if let Ok(same) = new.peaks.binary_search_by_key(&old.peaks[row].id, |peak| peak.id) {
                add_scaled(&mut change, weight, &old.rows[row]);
                add_scaled(&mut change, -weight, &new.rows[same]);
            }
        }
        let expected = self.curvature.times(&step);
        let assumed = dot(&step, &expected);
        let measured = dot(&step, &change);
        if measured < 0.2 * assumed {
            let trust = 0.8 * assumed / (assumed - measured);
            change.iter_mut().for_each(|part| *part *= trust);
            add_scaled(&mut change, 1.0 - trust, &expected);
        }
        self.curvature.add_outer(1.0 / dot(&step, &change), &change);
        self.curvature.add_outer(-1.0 / assumed, &expected);
    }

    fn merit(&self, place: &Place) -> f64 {
        place.highest() + dot(&self.linear, &place.at)
    }

    /// The place reached by those multiples of those steps, unless it is invalid.
    fn moved(&self, steps: &[(f64, &[f64])]) -> Result<Option<Place>, Spent> {
        let mut at = self.here.at.clone();
        steps.iter().for_each(|&(multiple, step)| add_scaled(&mut at, multiple, step));
        self.place(at.into_iter().map(|x| x.clamp(0.0, 1.0)).collect())
    }

    fn place(&self, at: Vec<f64>) -> Result<Option<Place>, Spent> {
        Ok(self.trial.peaks(&at)?.map(|peaks| Place { at, peaks }))
    }
}
