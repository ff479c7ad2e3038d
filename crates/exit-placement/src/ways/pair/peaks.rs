//! The local worst cases of two robots without radio.

use super::chase::Chase;
use crate::Peak;
use crate::geometry::{pass::Pass, plan::Plan, skip::skip_legs};
use crate::solvers::peaks::{ANY_STEP, Place, scan_with_jumps};
use scalar_search::find_root;
use std::cell::Cell;

pub(super) fn of_pass(plan: &Plan, pass: &Pass, visit: &mut impl FnMut(Peak)) {
    visit(Peak::of_finder(0, pass));
    let mut report = |other, place, point| visit(Peak::new(0, pass, other, place, point));
    if pass.width() == 0.0 {
        let found = pass.visit(pass.low);
        let time = Chase::new(plan, found).best_meeting(found.time).out_at;
        report((1 - pass.robot, ANY_STEP), Place::End, (pass.low, time));
    } else {
        scan(plan, pass, report);
    }
}

/// Cuts the pass where the earliest meeting moves from one of the partner's legs to the next.
fn scan(plan: &Plan, pass: &Pass, mut report: impl FnMut((usize, usize), Place, (f64, f64))) {
    let partner = 1 - pass.robot;
    let speed = plan.trajectories[pass.robot].top_speed();
    let range = plan.robots[pass.robot].range;
    let last_met = Cell::new(0.0);
    let time = |angle| {
        let visit = pass.visit(angle);
        let meeting = Chase::new(plan, visit).meeting_near(last_met.get()).best_meeting(visit.time);
        last_met.set(meeting.time);
        meeting.out_at
    };
    let mut from = pass.first_angle();
    let last = pass.last_angle();
    let mut legs = plan.trajectories[partner].legs_from(pass.earliest());
    while let Some((leg, later)) = legs.split_first().filter(|_| from != last) {
        let corner = plan.trajectories[partner].position(leg.end.min(f64::MAX));
        let late = |angle| {
            let way = (corner.distance(plan.domain().exit(angle).point) - range).max(0.0);
            pass.time_at(angle) + way / speed - leg.end
        };
        let to =
            if late(last) <= 0.0 { last } else { find_root(late, from, last, 0.0).unwrap_or(from) };
        if to != from {
            for (place, point) in scan_with_jumps(plan.domain(), time, from, to) {
                report((partner, leg.step), place, point);
            }
        }
        from = to;
        let closing = 1.0 + plan.trajectories[partner].top_speed() / speed;
        legs = skip_legs(later, leg.end, || late(from).min(late(last)) / closing);
    }
}
