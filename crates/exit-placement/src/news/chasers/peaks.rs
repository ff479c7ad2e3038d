//! The local worst cases of three or four chasers.

use super::Chasers;
use super::schemes::{Best, Reckoning};
use super::times::Exact;
use crate::Peak;
use crate::pass::Pass;
use crate::peaks::{ANY_STEP, Place, scan_with_jumps};

/// A pass is first looked at in this many pieces.
const PIECES: usize = 8;
/// The halvings that place a cut, within about 1e-10 of a piece.
const HALVINGS: usize = 33;
/// The limit on a pass's cuts, beyond one for each step of the paths.
const SPARE_CUTS: usize = 16;
/// A later robot in the scheme must be out this much later to count as the last.
const TIE: f64 = 1e-12;

/// The last robot to be out, and a digest of the steps at which it and the chain before it are told.
type Cause = (usize, usize);

/// Cuts the pass wherever the cause of the time changes.
pub(super) fn of_pass(chasers: Chasers, pass: &Pass, visit: &mut impl FnMut(Peak)) {
    visit(Peak::of_finder(0, pass));
    let time = |angle| timed(chasers, pass, angle).0;
    let cause = |angle| timed(chasers, pass, angle).1;
    if pass.width() == 0.0 {
        let others = (chasers.count(), ANY_STEP);
        return visit(Peak::new(0, pass, others, Place::End, (pass.low, time(pass.low))));
    }
    let mut report = |cause, from, to| {
        for (place, point) in scan_with_jumps(chasers.plan.domain(), time, from, to) {
            visit(Peak::new(0, pass, cause, place, point));
        }
    };
    let at = |part: f64| pass.first_angle() + part * (pass.last_angle() - pass.first_angle());
    let mut cuts_left = SPARE_CUTS + chasers.plan.spans() as usize;
    let mut from = at(1e-10);
    let mut reached = from;
    let mut present = cause(from);
    for piece in 1..=PIECES {
        let end = at((piece as f64 / PIECES as f64).min(1.0 - 1e-10));
        while cuts_left > 0 && cause(end) != present {
            let mut beyond = end;
            for _ in 0..HALVINGS {
                let middle = reached.midpoint(beyond);
                *(if cause(middle) == present { &mut reached } else { &mut beyond }) = middle;
            }
            report(present, from, reached);
            from = beyond;
            reached = beyond;
            present = cause(beyond);
            cuts_left -= 1;
        }
        reached = end;
    }
    report(present, from, pass.last_angle());
}

fn timed(chasers: Chasers, pass: &Pass, angle: f64) -> (f64, Cause) {
    let exact = Exact::new(chasers, pass.visit(angle), 0.0);
    let best = Best::new(&exact, chasers.count(), pass.robot);
    let mut digests = [0_usize; super::MOST_CHASERS];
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
    (best.time, last.1)
}
