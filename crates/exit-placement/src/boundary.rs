//! What counts as being on the boundary, and on an exit.

use agent_motion::{Leg, Motion, Trajectory, direction, wrap_angle};
use std::f64::consts::TAU;

/// A corner or arc within this many radii of the boundary is on it, and a gap of up to this many
/// radians between searched arcs is closed.
pub const TOLERANCE: f64 = 1e-9;

/// Angles this close are one angle. It absorbs rounding alone: it is no capture radius.
pub(crate) const SAME_ANGLE: f64 = 1e-12;

pub(crate) fn on_boundary(radius: f64) -> bool {
    radius >= 1.0 - TOLERANCE
}

/// The squared distance from an exit to the point at `radius` that is `turn` radians from it, and
/// its slope per radian. In half angles it stays accurate where the two come close.
#[inline]
pub(crate) fn square_to_circle(radius: f64, turn: f64) -> (f64, f64) {
    let half = direction(turn / 2.0);
    (
        (1.0 - radius) * (1.0 - radius) + 4.0 * radius * half.y * half.y,
        4.0 * radius * half.x * half.y,
    )
}

/// The first time during `leg` at which the robot is on the exit at `exit_angle`. The leg's end is
/// the next leg's start, and is left to it.
pub(crate) fn visit_in_leg(leg: &Leg, exit_angle: f64) -> Option<f64> {
    if !on_boundary(leg.from.radius()) {
        return None;
    }
    let ahead = wrap_angle(exit_angle - leg.from.angle());
    if ahead.min(TAU - ahead) <= SAME_ANGLE {
        return Some(leg.start);
    }
    let Motion::Arc { sweep, rate, .. } = leg.motion else { return None };
    let turn = if sweep > 0.0 { ahead } else { TAU - ahead };
    (turn <= sweep.abs()).then(|| leg.start + turn / rate.abs())
}

/// When a robot's plan takes it onto an exit that nobody has visited before `found_at`, looking at
/// the legs that begin by `until`.
pub(crate) fn planned_visit(
    trajectory: &Trajectory,
    exit_angle: f64,
    found_at: f64,
    until: f64,
) -> Option<f64> {
    let legs = trajectory.legs_from(found_at - TOLERANCE).iter();
    let visit =
        legs.take_while(|leg| leg.start <= until).find_map(|leg| visit_in_leg(leg, exit_angle));
    visit.map(|time| time.max(found_at))
}
