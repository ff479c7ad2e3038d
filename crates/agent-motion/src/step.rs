//! The moves that a path is written in.

use crate::Point;

/// One move of a planned path. A step of length zero is allowed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Step {
    /// Straight to a point.
    Line {
        /// Where the step ends.
        to: Point,
        /// Radii per unit of time; `None` is the robot's top speed.
        speed: Option<f64>,
    },
    /// Around the origin, at the robot's present distance from it.
    Arc {
        /// Radians; positive is counter-clockwise.
        sweep: f64,
        /// Radii per unit of time; `None` is the robot's top speed.
        speed: Option<f64>,
    },
    /// Stand still.
    Wait {
        /// Units of time.
        duration: f64,
    },
}

impl Step {
    /// Straight to `point` at top speed.
    pub fn to(point: Point) -> Self {
        Self::Line { to: point, speed: None }
    }

    /// Around the origin by `sweep` radians at top speed.
    pub fn arc(sweep: f64) -> Self {
        Self::Arc { sweep, speed: None }
    }
}
