//! Why steps do not make a trajectory, and the limits that keep the arithmetic sound.

use std::ops::RangeInclusive;
use thiserror::Error;

/// The most turns that one arc may make, or that one angle may stand for.
pub const MAX_LAPS: f64 = 1000.0;
/// The longest that a path may take, in units of time.
pub const MAX_DURATION: f64 = 1e9;
/// The speeds that a robot or a step may have, in radii per unit of time.
pub const SPEED_RANGE: RangeInclusive<f64> = 1e-9..=1e9;

/// A fault in a path, and where it is.
#[derive(Clone, Debug, Error, PartialEq)]
#[error("{fault}")]
pub struct MotionError {
    /// The step's index, or `None` for the robot's own speed or start.
    pub step: Option<usize>,
    /// What is wrong.
    pub fault: MotionFault,
}

/// What is wrong with a path. Each number is the offending value.
#[derive(Clone, Debug, Error, PartialEq)]
#[non_exhaustive]
pub enum MotionFault {
    /// A number is NaN or infinite.
    #[error("{0} is not a finite number")]
    NotFinite(f64),
    /// A speed is zero or negative.
    #[error("a speed must be positive, but this one is {0:?}")]
    SpeedNotPositive(f64),
    /// A speed lies outside [`SPEED_RANGE`].
    #[error("the speed {:e} is past the limit on speeds, which lie between {:e} and {:e}", .0, SPEED_RANGE.start(), SPEED_RANGE.end())]
    SpeedOutOfRange(f64),
    /// A step asks for more than the robot's top speed.
    #[error("the step is faster than its robot: speed {speed}, but the top speed is {top_speed}")]
    FasterThanRobot {
        /// The step's speed.
        speed: f64,
        /// The robot's.
        top_speed: f64,
    },
    /// A wait is negative.
    #[error("a wait cannot be negative, but this one is {0:?}")]
    NegativeWait(f64),
    /// A polar point has a negative radius.
    #[error("a radius cannot be negative, but this one is {0:?}")]
    NegativeRadius(f64),
    /// An arc or an angle exceeds [`MAX_LAPS`].
    #[error("{0:?} radians is past the limit of {MAX_LAPS} laps")]
    TooManyLaps(f64),
    /// The path takes longer than [`MAX_DURATION`].
    #[error("the path takes {0:e} units of time, past the limit of {MAX_DURATION:e}")]
    TooLong(f64),
}
