//! The local worst cases of three or four chasers.

use super::schemes::{Best, Reckoning};
use super::{chasers::Chasers, times::Exact};
use crate::Peak;
use crate::geometry::pass::Pass;
use crate::problem::model::MOST_CHASERS;
use crate::solvers::peaks::{ANY_STEP, Place, scan_with_jumps};

/// A pass is first looked at in this many pieces.
const PIECES: usize = 8;
/// The halvings that place a cut, within about 1e-10 of a piece.
const HALVINGS: usize = 33;
/// After this many halvings, a cut that cannot be a peak is left where it is.
const ROUGH_HALVINGS: usize = 4;
/// The limit on a pass's cuts, beyond one for each step of the paths.
const SPARE_CUTS: usize = 16;
/// A later robot in the scheme must be out this much later to count as the last.
const TIE: f64 = 1e-12;
/// A slope is taken over this part of the bracket round a cut.
const NUDGE: f64 = 1e-3;

/// The last robot to be out, and a digest of the steps at which it and the chain before it are told.
type Cause = (usize, usize);

#[derive(Clone, Copy)]
struct Sample {
    angle: f64,
    time: f64,
    cause: Cause,
}

/// The exits of one pass.
#[derive(Clone, Copy)]
struct Scan<'a> {
    chasers: Chasers<'a>,
    pass: &'a Pass,
}

/// Cuts the pass wherever the cause of the time changes.
pub(super) fn of_pass(chasers: Chasers, pass: &Pass, visit: &mut impl FnMut(Peak)) {
    visit(Peak::of_finder(0, pass));
    let scan = Scan { chasers, pass };
    if pass.width() == 0.0 {
        let others = (chasers.count(), ANY_STEP);
        return visit(Peak::new(0, pass, others, Place::End, (pass.low, scan.time(pass.low))));
    }
    let mut report = |cause, from, to| {
        for (place, point) in scan_with_jumps(chasers.plan.domain(), |at| scan.time(at), from, to) {
            visit(Peak::new(0, pass, cause, place, point));
        }
    };
    let at = |part: f64| pass.first_angle() + part * (pass.last_angle() - pass.first_angle());
    let mut cuts_left = SPARE_CUTS + chasers.plan.spans() as usize;
    let mut reached = scan.sample(at(1e-10));
    let mut from = reached.angle;
    for piece in 1..=PIECES {
        let end = scan.sample(at((piece as f64 / PIECES as f64).min(1.0 - 1e-10)));
        while cuts_left > 0 && end.cause != reached.cause {
            let [before, beyond] = scan.cut(reached, end);
            report(before.cause, from, before.angle);
            from = beyond.angle;
            reached = beyond;
            cuts_left -= 1;
        }
        reached = Sample { cause: reached.cause, ..end };
    }
    report(reached.cause, from, pass.last_angle());
}

impl Scan<'_> {
    /// The two sides of a change of cause between `before` and `beyond`.
    fn cut(self, mut before: Sample, mut beyond: Sample) -> [Sample; 2] {
        for halving in 0..HALVINGS {
            if halving == ROUGH_HALVINGS && self.is_monotone(before, beyond) {
                break;
            }
            let middle = self.sample(before.angle.midpoint(beyond.angle));
            *(if middle.cause == before.cause { &mut before } else { &mut beyond }) = middle;
        }
        [before, beyond]
    }

    /// Whether the time keeps rising, or keeps falling, from one sample to the other, by all appearances.
    fn is_monotone(self, one: Sample, other: Sample) -> bool {
        let [low, high] = if one.time <= other.time { [one, other] } else { [other, one] };
        let step = NUDGE * (high.angle - low.angle);
        let gains =
            [self.time(low.angle + step) - low.time, high.time - self.time(high.angle - step)];
        let least = gains[0].min(gains[1]);
        least > -TIE && high.time - low.time >= (least - TIE) / NUDGE
    }

    fn time(self, angle: f64) -> f64 {
        let exact = Exact::new(self.chasers, self.pass.visit(angle), 0.0);
        Best::new(&exact, self.chasers.count(), self.pass.robot).time
    }

    fn sample(self, angle: f64) -> Sample {
        let Self { chasers, pass } = self;
        let exact = Exact::new(chasers, pass.visit(angle), 0.0);
        let best = Best::new(&exact, chasers.count(), pass.robot);
        let mut digests = [0_usize; MOST_CHASERS];
        let mut last = (f64::NEG_INFINITY, (pass.robot, 0));
        for link in best.links() {
            let step = chasers.plan.trajectories[link.robot].legs_from(link.event.time)[0].step;
            let before = link.after.map_or(0, |after| digests[after].wrapping_add(after + 1));
            digests[link.robot] = before.wrapping_mul(1_000_003).wrapping_add(8 * step);
            let out = exact.out(&link.event);
            if out > last.0 + TIE {
                last = (out, (link.robot, digests[link.robot]));
            }
        }
        Sample { angle, time: best.time, cause: last.1 }
    }
}
