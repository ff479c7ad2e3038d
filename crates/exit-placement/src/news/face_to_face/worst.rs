//! The worst case face-to-face, where the time jumps as a function of the exit.
//!
//! A sample bounds the supremum from below once the finder is given a head start as large as the
//! rounding error. The interval with the highest [bound](Bounds) from above is halved.

use super::bounds::Bounds;
use super::chase::Chase;
use crate::band::Line;
use crate::pass::Pass;
use crate::plan::Plan;
use crate::ranked::Ranked;
use crate::{Widening, WorstCase};
use std::collections::BinaryHeap;

/// An interval is dropped once it is shown to exceed the best sample by no more than this.
const GAP: f64 = 1e-8;
/// Splitting stops at this many radians: rounding blurs a jump more than that.
const NARROWEST: f64 = 1e-13;
/// The limit on work, in splits and in the partner's legs and laps that they may have to follow.
const MAX_SPLITS: f64 = 500_000.0;
const MAX_SPANS: f64 = 5e7;

/// Exits of one pass with the meeting time at either end, ranked by a bound on all their times.
type Interval = Ranked<(Pass, [f64; 2])>;

struct Enclosure<'a> {
    plan: &'a Plan,
    bounds: Bounds<'a>,
    best: f64,
    best_angle: f64,
}

pub(super) fn enclose(plan: &Plan) -> WorstCase {
    let domain = plan.domain();
    let mut search = Enclosure { plan, bounds: Bounds::new(plan), best: 0.0, best_angle: 0.0 };
    let mut pending = BinaryHeap::new();
    for pass in plan.coverage.passes() {
        let met_at = [pass.low + domain.beside(), pass.high - domain.beside()]
            .map(|angle| search.sample(angle));
        pending.push(search.interval(*pass, met_at));
    }

    let mut splits_left = MAX_SPLITS.min(MAX_SPANS / plan.spans());
    // The highest bound that could be neither dropped nor split, and an exit that it is for.
    let mut unresolved = 0.0;
    let mut hardest = 0.0;
    while let Some(Ranked { rank: bound, item: (pass, met_at) }) = pending.pop() {
        if bound <= search.ceiling() {
            break;
        }
        if splits_left < 1.0 || pass.width() <= NARROWEST * domain.scale() {
            if bound > unresolved {
                unresolved = bound;
                hardest = pass.low.midpoint(pass.high);
            }
            continue;
        }
        splits_left -= 1.0;
        let angle = pass.low + pass.width() / 2.0;
        let middle = search.sample(angle);
        let halves = [
            search.interval(pass.between(pass.low, angle), [met_at[0], middle]),
            search.interval(pass.between(angle, pass.high), [middle, met_at[1]]),
        ];
        pending.extend(halves.into_iter().filter(|half| half.rank > search.ceiling()));
    }
    let cause = if unresolved <= search.ceiling() + GAP {
        Widening::Rounding
    } else if splits_left >= 1.0 || search.has_tight_meeting(hardest) {
        Widening::TightMeeting
    } else {
        Widening::Work
    };
    WorstCase {
        widened_by: Some(cause),
        lower: search.best - search.bounds.rounding,
        upper: search.ceiling().max(unresolved) + search.bounds.rounding,
        exit_angle: search.best_angle,
    }
}

impl Enclosure<'_> {
    /// An interval below this is dropped. No bound comes closer to a sample than rounding allows.
    fn ceiling(&self) -> f64 {
        self.best + GAP.max(16.0 * self.bounds.rounding)
    }

    /// Raises the lower bound with the exit at `angle`, and returns its meeting time.
    fn sample(&mut self, angle: f64) -> f64 {
        let visit = self.plan.coverage.first_visit(angle);
        let meeting = Chase::new(self.plan, visit).best_meeting(visit.time - self.bounds.rounding);
        if meeting.out_at > self.best {
            self.best = meeting.out_at;
            self.best_angle = visit.angle;
        }
        meeting.time
    }

    /// Whether the time for the exit at `angle` jumps if the finder leaves a little later.
    fn has_tight_meeting(&self, angle: f64) -> bool {
        let visit = self.plan.coverage.first_visit(angle);
        let out_at = |delay| Chase::new(self.plan, visit).best_meeting(visit.time + delay).out_at;
        out_at(1e-4) - out_at(-self.bounds.rounding) > 1e-2
    }

    fn interval(&self, pass: Pass, met_at: [f64; 2]) -> Interval {
        let mut bound =
            self.bounds.by_plan(&pass).greatest().min(self.bounds.by_one_meeting(&pass));
        if bound > self.ceiling() {
            let sliding = self.bounds.by_sliding_meeting(&pass, met_at);
            bound = bound.min(sliding.map_or(f64::INFINITY, Line::greatest));
        }
        Ranked { rank: bound, item: (pass, met_at) }
    }
}
