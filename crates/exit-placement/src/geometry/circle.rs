//! What a robot sees of the unit circle.

use super::pass::Pass;
use crate::TOLERANCE;
use agent_motion::{Leg, Motion, direction, wrap_angle};
use std::f64::consts::TAU;

pub(super) fn on_boundary(radius: f64) -> bool {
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

/// The first lap of an arc on the boundary, split at angle 0, each part with its distance from it.
pub(super) fn passes(robot: usize, leg: &Leg, mut found: impl FnMut(Pass, f64)) {
    let Motion::Arc { radius, angle, sweep, rate } = leg.motion else { return };
    let sweep = sweep.clamp(-TAU, TAU);
    for start_angle in
        [angle, angle - TAU.copysign(sweep)].into_iter().filter(|_| on_boundary(radius))
    {
        let low = (start_angle + sweep.min(0.0)).max(0.0);
        let high = (start_angle + sweep.max(0.0)).min(TAU);
        if low < high {
            found(
                Pass::new(robot, leg, start_angle, 1.0 / rate).between(low, high),
                (radius - 1.0).abs(),
            );
        }
    }
}

/// The first time during `leg` at which the robot is within `same` of the exit at that angle.
pub(super) fn visit(leg: &Leg, exit_angle: f64, same: f64) -> Option<f64> {
    if !on_boundary(leg.from.radius()) {
        return None;
    }
    let ahead = wrap_angle(exit_angle - leg.from.angle());
    if ahead.min(TAU - ahead) <= same {
        return Some(leg.start);
    }
    let Motion::Arc { sweep, rate, .. } = leg.motion else { return None };
    let turn = if sweep > 0.0 { ahead } else { TAU - ahead };
    (turn <= sweep.abs()).then(|| leg.start + turn / rate.abs())
}
