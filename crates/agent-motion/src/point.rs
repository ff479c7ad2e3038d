//! Points that remember how they were given.

use glam::DVec2;
use std::f64::consts::TAU;

/// A place in the plane. A polar point keeps its angle, so that two robots sent to the same angle
/// agree on it to the last bit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Point {
    /// By coordinates, in radii.
    Cartesian(DVec2),
    /// By angle and distance from the origin.
    Polar {
        /// Radians, counter-clockwise from (1, 0).
        angle: f64,
        /// Radii; not negative.
        radius: f64,
    },
}

impl Point {
    /// The centre of the disk.
    pub const ORIGIN: Self = Self::Cartesian(DVec2::ZERO);

    /// The point of the unit circle at `angle` radians.
    pub fn on_unit_circle(angle: f64) -> Self {
        Self::Polar { angle, radius: 1.0 }
    }

    /// Its coordinates, each within two units in the last place.
    #[inline]
    pub fn position(self) -> DVec2 {
        match self {
            Self::Cartesian(position) => position,
            Self::Polar { angle, radius } => radius * direction(angle),
        }
    }

    /// Its distance from the origin, within two units in the last place.
    #[inline]
    pub fn radius(self) -> f64 {
        match self {
            Self::Cartesian(position) => position.length(),
            Self::Polar { radius, .. } => radius,
        }
    }

    /// Its angle in `[0, 2π)` radians, as accurate as [`wrap_angle`].
    #[inline]
    pub fn angle(self) -> f64 {
        wrap_angle(match self {
            Self::Cartesian(position) => libm::atan2(position.y, position.x),
            Self::Polar { angle, .. } => angle,
        })
    }
}

/// The unit vector at `angle` radians, each part within one unit in the last place and the same on
/// every platform.
#[inline]
pub fn direction(angle: f64) -> DVec2 {
    let (sin, cos) = libm::sincos(angle);
    DVec2::new(cos, sin)
}

/// `angle` radians brought into `[0, 2π)`, within `f64::EPSILON · (|angle| + 2π)`.
#[inline]
pub fn wrap_angle(angle: f64) -> f64 {
    // Adding zero turns -0 into 0. A tiny negative angle rounds up to a whole turn.
    let wrapped = if (0.0..TAU).contains(&angle) { angle } else { angle.rem_euclid(TAU) } + 0.0;
    if wrapped == TAU { 0.0 } else { wrapped }
}
