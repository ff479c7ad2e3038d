//! A step placed in time and space.

use crate::{Point, direction};
use glam::DVec2;

/// How a robot moves during a [`Leg`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Motion {
    /// At constant velocity, which is zero for a wait.
    Line {
        /// Radii per unit of time.
        velocity: DVec2,
    },
    /// Around the origin at constant speed.
    Arc {
        /// Distance from the origin, in radii; positive.
        radius: f64,
        /// Angle at the start, in `[0, 2π)` radians.
        angle: f64,
        /// Radians covered in all; positive is counter-clockwise.
        sweep: f64,
        /// Radians per unit of time, with the sign of `sweep`.
        rate: f64,
    },
}

/// A span of time in which a robot's motion is smooth. Its numbers are as accurate as the
/// trajectory's [`Rounding`](crate::Rounding) says.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Leg {
    /// The index of the step that it comes from; the final rest has the number of steps.
    pub step: usize,
    /// When it begins.
    pub start: f64,
    /// When it ends; infinite for the rest that follows the last step.
    pub end: f64,
    /// Where it begins.
    pub from: Point,
    /// The coordinates of `from`.
    pub origin: DVec2,
    /// How the robot moves.
    pub motion: Motion,
}

impl Leg {
    /// The position at `time`. Outside the leg's span the motion simply continues.
    #[inline]
    pub fn position(&self, time: f64) -> DVec2 {
        let elapsed = time - self.start;
        match self.motion {
            Motion::Line { velocity } => self.origin + velocity * elapsed,
            Motion::Arc { radius, angle, rate, .. } => radius * direction(angle + rate * elapsed),
        }
    }

    /// Radii per unit of time.
    #[inline]
    pub fn speed(&self) -> f64 {
        match self.motion {
            Motion::Line { velocity } => velocity.length(),
            Motion::Arc { radius, rate, .. } => radius * rate.abs(),
        }
    }
}
