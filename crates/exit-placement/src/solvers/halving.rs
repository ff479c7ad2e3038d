//! The worst case without radio, where the time jumps as a function of the exit.
//!
//! A sample bounds the supremum from below once every chase is given a head start as large as the
//! rounding error. The stretch of exits with the highest bound from above is halved.

use super::ranked::Ranked;
use crate::geometry::pass::{Pass, Visit};
use crate::geometry::plan::Plan;
use crate::{Widening, WorstCase};
use std::collections::BinaryHeap;

/// Splitting stops at this many radians: rounding blurs a jump more than that.
const NARROWEST: f64 = 1e-13;
/// A stretch narrower than this is checked for whether rounding alone keeps its bound high.
const NARROW: f64 = 1e-7;
/// Once rounding has widened the enclosure, other stretches may add this part to its width.
const SPARED: f64 = 0.01;
/// The limit on splits, which grows with the paths: each chord of a curve makes a peak of its own.
const MAX_SPLITS: f64 = 500_000.0;
const MAX_SPLITS_PER_SPAN: f64 = 40.0;
/// The limit on the legs and laps that all the splits together may have to follow.
const MAX_SPANS: f64 = 5e7;

/// Bounds on a time that can jump.
pub(crate) trait Halvable {
    /// A stretch is dropped once it is shown to exceed the best sample by no more than this.
    const GAP: f64;

    /// What a sample leaves behind, to make the bounds beside it quicker.
    type Hint: Copy;

    /// All rounding, as an error in a time of departure or of evacuation.
    fn rounding(&self) -> f64;

    /// How many legs and laps one split may have to follow.
    fn work(&self) -> f64;

    /// The time for the exit of `visit`, if each chase begins with that `delay`.
    fn sample(&self, visit: Visit, delay: f64) -> (f64, Self::Hint);

    /// A time that no exit of `stretch` exceeds. It need not be improved once it is below `enough`.
    fn bound(&self, stretch: &Pass, hints: [Self::Hint; 2], enough: f64) -> f64;
}

struct Enclosure<'a, B> {
    plan: &'a Plan,
    bounds: &'a B,
    best: f64,
    best_angle: f64,
    /// The highest bound that could be neither dropped nor split.
    unresolved: f64,
}

/// Encloses the worst case over the `stretches`, which are the first passes or pieces of them.
pub(crate) fn enclose<B: Halvable>(plan: &Plan, bounds: &B, stretches: &[Pass]) -> WorstCase {
    let domain = plan.domain();
    let mut search = Enclosure { plan, bounds, best: 0.0, best_angle: 0.0, unresolved: 0.0 };
    let mut pending = BinaryHeap::new();
    for stretch in stretches {
        let ends = [stretch.low + domain.beside(), stretch.high - domain.beside()];
        let hints = ends.map(|angle| search.sample(angle));
        pending.push(search.ranked(*stretch, hints));
    }

    let mut splits_left =
        MAX_SPLITS.max(MAX_SPLITS_PER_SPAN * plan.spans()).min(MAX_SPANS / bounds.work());
    // An exit of the stretch that has the unresolved bound.
    let mut hardest = 0.0;
    while let Some(Ranked { rank: bound, item: (stretch, hints) }) = pending.pop() {
        if bound <= search.ceiling() {
            break;
        }
        if splits_left < 1.0 || search.is_blurred(&stretch, bound) {
            if bound > search.unresolved {
                search.unresolved = bound;
                hardest = stretch.low.midpoint(stretch.high);
            }
            continue;
        }
        splits_left -= 1.0;
        let angle = stretch.low + stretch.width() / 2.0;
        let middle = search.sample(angle);
        let halves = [
            search.ranked(stretch.between(stretch.low, angle), [hints[0], middle]),
            search.ranked(stretch.between(angle, stretch.high), [middle, hints[1]]),
        ];
        pending.extend(halves.into_iter().filter(|half| half.rank > search.ceiling()));
    }
    let unresolved = search.unresolved;
    let cause = if unresolved <= search.ceiling() + B::GAP {
        Widening::Rounding
    } else if splits_left >= 1.0 || search.has_tight_meeting(hardest) {
        Widening::TightMeeting
    } else {
        Widening::Work
    };
    WorstCase {
        widened_by: Some(cause),
        lower: search.best - bounds.rounding(),
        upper: search.ceiling().max(unresolved) + bounds.rounding(),
        exit_angle: search.best_angle,
    }
}

impl<B: Halvable> Enclosure<'_, B> {
    /// A stretch below this is dropped. No bound comes closer to a sample than rounding allows.
    fn ceiling(&self) -> f64 {
        let gap = B::GAP.max(16.0 * self.bounds.rounding());
        self.best + gap.max(SPARED * (self.unresolved - self.best))
    }

    /// Whether halving cannot lower a stretch's `bound`, since rounding may make its exits take that long.
    fn is_blurred(&self, stretch: &Pass, bound: f64) -> bool {
        let width = stretch.width() / self.plan.domain().scale();
        let late = |angle| self.bounds.sample(stretch.visit(angle), self.bounds.rounding()).0;
        let may_attain = |angle| late(angle) + B::GAP / 2.0 >= bound;
        width <= NARROWEST
            || (width <= NARROW && may_attain(stretch.low) && may_attain(stretch.high))
    }

    /// Raises the lower bound with the exit at `angle`.
    fn sample(&mut self, angle: f64) -> B::Hint {
        let visit = self.plan.coverage.first_visit(angle);
        let (time, hint) = self.bounds.sample(visit, -self.bounds.rounding());
        if time > self.best {
            self.best = time;
            self.best_angle = visit.angle;
        }
        hint
    }

    /// Whether the time for the exit at `angle` jumps if the chases begin a little later.
    fn has_tight_meeting(&self, angle: f64) -> bool {
        let visit = self.plan.coverage.first_visit(angle);
        let time = |delay| self.bounds.sample(visit, delay).0;
        time(1e-4) - time(-self.bounds.rounding()) > 1e-2
    }

    fn ranked(&self, stretch: Pass, hints: [B::Hint; 2]) -> Ranked<(Pass, [B::Hint; 2])> {
        Ranked { rank: self.bounds.bound(&stretch, hints, self.ceiling()), item: (stretch, hints) }
    }
}
