//! The worst case where all set off at once: the greatest of many smooth functions, one for each
//! [`Walk`], or the objective over those of a [`Joint`].

use super::walk::{Joint, Sample, Walk};
use super::{crowd::Crowd, setting_off::AtOnce, witness::exit_beside};
use crate::geometry::pass::{Pass, Visit};
use crate::solvers::budget::Budget;
use crate::{Objective, TOLERANCE, Widening, WorstCase};

/// An interval is dropped once it is shown to exceed the best sample by no more than this.
const GAP: f64 = 1e-10;
/// Of two exits whose times are this close, the first one sampled stays the worst.
const TIE: f64 = 1e-14;
/// After this many splits, the remaining intervals keep coarse bounds.
const MAX_SPLITS: usize = 20_000_000;

struct Enclosure<'a> {
    at_once: AtOnce<'a>,
    budget: Budget,
    /// [`GAP`], widened where rounding would keep every interval from being dropped.
    gap: f64,
    /// The greatest time sampled so far, and its exit.
    best: f64,
    best_angle: f64,
    /// The highest bound of an interval that could be neither dropped nor split.
    unresolved: f64,
    splits: usize,
    pending: Vec<(Sample, Sample)>,
}

impl AtOnce<'_> {
    /// `told_at` gives the time at which they set off for one exit, which a robot's corner can make earlier
    /// than the alarms.
    pub(crate) fn enclose(self, told_at: impl Fn(Visit) -> f64) -> WorstCase {
        let at_once = self;
        let passes = at_once.alarms.passes();
        let last =
            passes.iter().fold(&passes[0], |a, b| if b.latest() > a.latest() { b } else { a });
        let slowest =
            at_once.counted().map(|(_, path)| path.top_speed()).fold(f64::INFINITY, f64::min);
        let budget = Budget::new(at_once.plan, at_once.alarms, last.latest());
        let mut search = Enclosure {
            at_once,
            gap: GAP.max(16.0 * (budget.evaluation_time + budget.evaluation_place / slowest)),
            budget,
            best: last.latest(),
            best_angle: last.last_angle(),
            unresolved: 0.0,
            splits: 0,
            pending: Vec::with_capacity(32),
        };
        if at_once.plan.model.objective != Objective::Last {
            passes
                .iter()
                .flat_map(|pass| Joint::all_of(at_once, pass))
                .for_each(|joint| search.bound_jointly(&joint));
        } else if let Some(mut crowd) = Crowd::of(at_once) {
            for pass in Crowd::in_order(passes) {
                crowd
                    .far_from(pass, search.best)
                    .into_iter()
                    .for_each(|robot| search.bound_walker(pass, robot));
            }
        } else {
            for pass in passes {
                at_once.counted().for_each(|(robot, _)| search.bound_walker(pass, robot));
            }
        }

        let Enclosure { best: limit, budget, .. } = &search;
        let rounding = budget.of_walks(slowest, *limit);
        // An exit beside the limit falls short of it by the time's slope.
        let steepest = 2.0 * budget.pace + 1.0 / slowest;
        let wanted = limit - rounding - 2.0 * at_once.domain().beside() * steepest;
        let witness = exit_beside(at_once, told_at, search.best_angle, wanted);
        let is_attained = witness.time >= wanted;
        WorstCase {
            lower: if is_attained { *limit } else { witness.time } - rounding,
            upper: (limit + search.gap).max(search.unresolved) + rounding,
            exit_angle: witness.exit_angle,
            widened_by: Some(match is_attained {
                _ if search.splits >= MAX_SPLITS => Widening::Work,
                false => Widening::HiddenByCorners,
                true => Widening::Rounding,
            }),
        }
    }
}

impl Enclosure<'_> {
    fn bound_walker(&mut self, pass: &Pass, robot: usize) {
        let at_once = self.at_once;
        if at_once.walks(robot, pass.robot) {
            Walk::all_of(at_once.domain(), pass, &at_once.plan.trajectories[robot])
                .for_each(|walk| self.bound(&walk));
        }
    }

    fn bound(&mut self, walk: &Walk) {
        let longest_walk = (self.at_once.domain().diameter() + TOLERANCE) / walk.speed;
        if walk.pass.latest() + longest_walk <= self.best {
            return;
        }
        let (acceleration, fourth_derivative) = walk.derivative_bounds();
        let ends = (self.sample(walk, walk.pass.low), self.sample(walk, walk.pass.high));
        self.pending.push(ends);
        while let Some((low, high)) = self.pending.pop() {
            let width = high.angle - low.angle;
            let ceiling = self.best + self.gap;
            // A function with f'' ≥ −M rises at most M·width²/8 above its chord.
            let bulge = acceleration / walk.speed * width * width / 8.0;
            let bound = (low.out_at.max(high.out_at) + bulge)
                .min(low.found_at.max(high.found_at) + longest_walk);
            if bound <= ceiling || self.stays_below(ceiling, walk, fourth_derivative, &low, &high) {
                continue;
            }
            let Some(angle) = self.split(low.angle, high.angle, bound, 1) else { continue };
            let middle = self.sample(walk, angle);
            // The more promising half goes on top: a good sample early spares much splitting.
            let mut halves = [(low, middle), (middle, high)];
            if walk.rise(&middle) < 0.0 {
                halves.reverse();
            }
            self.pending.extend(halves);
        }
    }

    /// Each robot's time lies below its chord plus its bulge, and so the objective lies below what
    /// it makes of those lines.
    fn bound_jointly(&mut self, joint: &Joint) {
        let objective = self.at_once.plan.model.objective;
        let curvatures = Vec::from_iter(joint.curvatures());
        let sample = |search: &mut Self, angle| {
            let times = joint.times(angle);
            search.note(joint.combine(objective, times.iter().copied()), angle);
            (angle, times)
        };
        let mut pending = vec![(sample(self, joint.pass.low), sample(self, joint.pass.high))];
        while let Some(((from, low), (to, high))) = pending.pop() {
            let bulges =
                curvatures.iter().map(|curvature| curvature * (to - from) * (to - from) / 8.0);
            let raised = |times: &[f64]| {
                joint.combine(
                    objective,
                    times.iter().zip(bulges.clone()).map(|(time, bulge)| time + bulge),
                )
            };
            let bound = match objective {
                // A mean of lines is a line.
                Objective::Weighted => raised(&low).max(raised(&high)),
                _ => {
                    raised(&Vec::from_iter(low.iter().zip(&high).map(|(low, high)| low.max(*high))))
                }
            };
            if bound > self.best + self.gap
                && let Some(angle) = self.split(from, to, bound, low.len())
            {
                let middle = sample(self, angle);
                let is_rising = raised(&high) > raised(&low);
                let mut halves = [((from, low), middle.clone()), (middle, (to, high))];
                if !is_rising {
                    halves.reverse();
                }
                pending.extend(halves);
            }
        }
    }

    /// The middle of an interval, unless it cannot be split and keeps its `bound`.
    fn split(&mut self, from: f64, to: f64, bound: f64, cost: usize) -> Option<f64> {
        let angle = from + (to - from) / 2.0;
        if self.splits >= MAX_SPLITS || angle <= from || angle >= to {
            self.unresolved = self.unresolved.max(bound);
            return None;
        }
        self.splits += cost;
        Some(angle)
    }

    fn note(&mut self, time: f64, angle: f64) {
        if time > self.best + TIE {
            self.best = time;
            self.best_angle = angle;
        }
    }

    fn sample(&mut self, walk: &Walk, angle: f64) -> Sample {
        let sample = walk.sample(angle);
        self.note(sample.out_at, angle);
        sample
    }

    /// A fourth-order test, for the long level stretches that good strategies have.
    ///
    /// The walker is out by `ceiling` where `H = (speed·(ceiling − found_at))² − distance² ≥ 0`.
    /// H is at least its cubic Hermite interpolant less the remainder, a quartic which is not
    /// negative if none of its Bernstein coefficients is.
    fn stays_below(
        &self,
        ceiling: f64,
        walk: &Walk,
        fourth: f64,
        low: &Sample,
        high: &Sample,
    ) -> bool {
        let width = high.angle - low.angle;
        let drift = walk.speed * walk.pass.pace;
        let range = |sample: &Sample| walk.speed * (ceiling - sample.found_at);
        let [(left, left_rise), (right, right_rise)] = [low, high].map(|sample| {
            let slope = -2.0 * drift * range(sample) - sample.square_slope;
            (range(sample) * range(sample) - sample.square, slope * width)
        });
        let remainder = fourth * (width * width) * (width * width) / 144.0;
        let middle = (left + right) / 2.0 + (left_rise - right_rise) / 6.0 - remainder;

        let longest = range(low).max(range(high));
        let place_error = walk.speed * self.budget.evaluation_time
            + self.budget.evaluation_place * (1.0 + longest);
        let sensitivity =
            longest * (1.0 + width * (1.0 + walk.turn())) + width * (1.0 + drift.abs());
        let margin = 8.0 * place_error * sensitivity;
        [left, left + left_rise / 4.0, middle, right - right_rise / 4.0, right]
            .iter()
            .all(|&coefficient| coefficient >= margin)
    }
}
