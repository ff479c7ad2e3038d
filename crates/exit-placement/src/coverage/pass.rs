//! One robot's way over one arc of the boundary.

use crate::boundary::on_boundary;
use agent_motion::{Motion, Trajectory};
use std::f64::consts::TAU;

/// Angles `low..=high` within `[0, 2π]`, on which a robot's time of arrival is linear.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pass {
    pub low: f64,
    pub high: f64,
    pub robot: usize,
    pub step: usize,
    /// Time per radian; negative for a clockwise search.
    pub pace: f64,
    start_time: f64,
    /// Where the arc begins, a turn away for the part beyond angle 0.
    start_angle: f64,
}

impl Pass {
    /// The first lap of each of a robot's arcs on the boundary, split at angle 0.
    pub(crate) fn all_of(robot: usize, trajectory: &Trajectory) -> impl Iterator<Item = Self> {
        let arcs = trajectory.legs().iter().filter_map(move |leg| match leg.motion {
            Motion::Arc { radius, angle, sweep, rate } if on_boundary(radius) => {
                let sweep = sweep.clamp(-TAU, TAU);
                Some([angle, angle - TAU.copysign(sweep)].map(|start_angle| Self {
                    low: (start_angle + sweep.min(0.0)).max(0.0),
                    high: (start_angle + sweep.max(0.0)).min(TAU),
                    robot,
                    step: leg.step,
                    pace: 1.0 / rate,
                    start_time: leg.start,
                    start_angle,
                }))
            }
            _ => None,
        });
        arcs.flatten().filter(|pass| pass.low < pass.high)
    }

    #[inline]
    pub(crate) fn time_at(&self, angle: f64) -> f64 {
        self.start_time + (angle - self.start_angle) * self.pace
    }

    /// Where the robot is at `time`, or the nearer end if it is not on this pass then.
    pub(crate) fn angle_at(&self, time: f64) -> f64 {
        (self.start_angle + (time - self.start_time) / self.pace).max(self.low).min(self.high)
    }

    pub(crate) fn earliest(&self) -> f64 {
        self.time_at(if self.pace > 0.0 { self.low } else { self.high })
    }

    pub(crate) fn latest(&self) -> f64 {
        self.time_at(if self.pace > 0.0 { self.high } else { self.low })
    }

    pub(crate) fn width(&self) -> f64 {
        self.high - self.low
    }

    pub(crate) fn between(&self, low: f64, high: f64) -> Self {
        Self { low, high, ..*self }
    }

    /// Whether `next` is the same pass, going on from where this part ends.
    pub(crate) fn continues_as(&self, next: &Self) -> bool {
        self.high == next.low && *self == next.between(self.low, self.high)
    }
}
