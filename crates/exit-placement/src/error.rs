//! Why robots do not make a strategy, or settings a simulation.

use crate::Domain;
use agent_motion::{MAX_LAPS, MotionError};
use thiserror::Error;

/// The most exits in one sweep.
pub const MAX_EXITS: u64 = 100_000_000_000;
/// The most ticks that a strategy's search may last.
pub const MAX_TICKS: f64 = 1e11;
/// The shortest tick, in units of time.
pub const MIN_DT: f64 = 1e-9;

/// Why robots do not make a [`Strategy`](crate::Strategy). Robots and steps are named by index.
#[derive(Clone, Debug, Error, PartialEq)]
#[non_exhaustive]
pub enum StrategyError {
    /// A robot's steps make no trajectory.
    #[error("{error}")]
    Motion {
        /// The robot.
        robot: usize,
        /// What is wrong, and in which step.
        error: MotionError,
    },
    /// A robot starts or goes outside the disk.
    #[error("the path leaves the disk: this point is {radius:?} from the centre")]
    LeavesDisk {
        /// The robot.
        robot: usize,
        /// The step, or `None` for the start.
        step: Option<usize>,
        /// The point's distance from the centre, in radii.
        radius: f64,
    },
    /// Nobody searches an arc of the boundary; this is the widest such arc.
    #[error(
        "unsearched arc: no robot searches from angle {from:.9} to {:.9} (width {width:.3e})", end_of_gap(*from, *width, std::f64::consts::TAU)
    )]
    Unsearched {
        /// Where the arc starts, in radians.
        from: f64,
        /// Its extent counter-clockwise, in radians.
        width: f64,
        /// The robot and the step whose search borders it at `from`, unless nobody searches at all.
        beside: Option<(usize, usize)>,
    },
    /// There is no robot whose arrival counts.
    #[error("no robot must exit, so there is no evacuation to time")]
    NobodyMustExit,
    /// Face-to-face communication with this number of robots, which is not two, three or four.
    #[error("face-to-face communication is supported for two, three or four robots, not {0}")]
    FaceToFaceCount(usize),
    /// Face-to-face communication with a robot excused from exiting.
    #[error("face-to-face communication with `must_exit = false` is not supported")]
    FaceToFacePriority,
    /// Face-to-face, this robot's arcs add up to more than [`MAX_LAPS`]. Every chase may have to
    /// follow each lap.
    #[error("face-to-face, a path's arcs together are past the limit of {MAX_LAPS} laps")]
    FaceToFaceLaps(usize),
    /// A robot starts or goes outside the polygon.
    #[error("the path leaves the polygon: this point is {distance:.3e} outside it")]
    #[non_exhaustive]
    LeavesPolygon {
        /// The robot.
        robot: usize,
        /// The step, or `None` for the start.
        step: Option<usize>,
        /// How far outside.
        distance: f64,
    },
    /// A robot goes round the origin in a polygon.
    #[error("an `arc` is for the disk; to follow a polygon's boundary, use `along`")]
    #[non_exhaustive]
    ArcInPolygon {
        /// The robot.
        robot: usize,
        /// The step.
        step: usize,
    },
    /// As [`Unsearched`](Self::Unsearched), in a polygon.
    #[error(
        "unsearched stretch: no robot searches from position {from:.9} to {to:.9} (length {width:.3e})"
    )]
    #[non_exhaustive]
    UnsearchedStretch {
        /// The position at which it starts.
        from: f64,
        /// The position at which it ends, which is less if it stretches across position 0.
        to: f64,
        /// Its length, counter-clockwise.
        width: f64,
        /// The robot and the step whose search borders it at `from`, unless nobody searches at all.
        beside: Option<(usize, usize)>,
    },
    /// The exit can be at this corner, and nobody goes there.
    #[error("unsearched corner: no robot stands on corner {0}")]
    UnvisitedCorner(usize),
    /// Another objective, or crashes, without radio.
    #[error(
        "`objective` and `crashes` need radio: they are supported with wireless communication alone"
    )]
    NeedsRadio,
    /// A weighted objective with crashes.
    #[error(
        "weights with crashes are not supported; crashes combine with the objectives `last` and `first`"
    )]
    WeightsWithCrashes,
    /// A robot's weight is out of range.
    #[error("a weight is 0, or from 1e-100 to 1e100, but this one is {weight:?}")]
    #[non_exhaustive]
    Weight {
        /// The robot.
        robot: usize,
        /// Its weight.
        weight: f64,
    },
    /// Every robot that must exit has weight 0.
    #[error("every robot that must exit has weight 0, so there is no mean to take")]
    NoWeight,
    /// Every robot could crash.
    #[error("of {robots} robots at most {} can crash, not {crashes}", robots - 1)]
    #[non_exhaustive]
    TooManyCrashes {
        /// How many are to crash.
        crashes: usize,
        /// How many there are.
        robots: usize,
    },
    /// The sets of crashed robots, times the steps, are more than a million.
    #[error(
        "{sets:.3e} sets of crashed robots, times {steps} steps, is past the limit of a million"
    )]
    #[non_exhaustive]
    TooManySets {
        /// How many sets.
        sets: f64,
        /// How many steps in all the paths.
        steps: usize,
    },
    /// Without the robots with these indices, the others make no strategy.
    #[error("after the crashes, {1}")]
    AfterCrashes(Vec<usize>, Box<Self>),
    /// Two robots come to different places for one meeting.
    #[error("a meeting is in two places, {distance:.3e} apart")]
    #[non_exhaustive]
    MeetingApart {
        /// The meeting's number.
        meeting: usize,
        /// The two robots.
        robots: [usize; 2],
        /// The distance between their places.
        distance: f64,
    },
    /// These robots wait for ever.
    #[error("meetings wait on each other in a circle")]
    MeetingCircle(Vec<usize>),
    /// A robot has one meeting twice.
    #[error("this robot has had this meeting before; give each its own name")]
    #[non_exhaustive]
    MeetingTwice {
        /// The robot.
        robot: usize,
        /// The second step.
        step: usize,
    },
    /// This robot's meetings are not at waits, in the order of its path.
    #[error("a robot's meetings must be at waits, in the order of its path")]
    MeetingOutOfPlace(usize),
    /// A robot that must exit neither passes an exit nor hears of it.
    #[error("it would never learn of an exit at {exit:.9}")]
    #[non_exhaustive]
    NeverLearns {
        /// The robot.
        robot: usize,
        /// One such exit's position.
        exit: f64,
    },
    /// Of three or four robots that talk face-to-face, this one has another speed than the first.
    #[error(
        "face-to-face, three or four robots must all have one speed; unequal speeds are supported for two"
    )]
    UnequalChasers(usize),
    /// A robot's range is negative, or NaN.
    #[error("a range is 0 or more, but this one is {range:?}")]
    #[non_exhaustive]
    Range {
        /// The robot.
        robot: usize,
        /// Its range.
        range: f64,
    },
    /// This robot has a range, but is not one of two that talk face-to-face.
    #[error("a `range` is supported for exactly two robots, with face-to-face communication")]
    RangeUnsupported(usize),
}

/// A gap that ends at position 0, give or take rounding, ends at the `perimeter`.
fn end_of_gap(from: f64, width: f64, perimeter: f64) -> f64 {
    let end = from + width;
    if end > perimeter + crate::TOLERANCE / 2.0 { end - perimeter } else { end }
}

impl StrategyError {
    pub(crate) fn gap(
        domain: &Domain,
        from: f64,
        width: f64,
        beside: Option<(usize, usize)>,
    ) -> Self {
        if domain.is_disk() {
            Self::Unsearched { from, width, beside }
        } else {
            Self::UnsearchedStretch {
                from,
                to: end_of_gap(from, width, domain.perimeter()),
                width,
                beside,
            }
        }
    }

    /// The position at which an unsearched stretch starts, and its length, if that is the fault.
    pub fn unsearched(&self) -> Option<(f64, f64)> {
        match *self {
            Self::Unsearched { from, width, .. } | Self::UnsearchedStretch { from, width, .. } => {
                Some((from, width))
            }
            Self::AfterCrashes(_, ref error) => error.unsearched(),
            _ => None,
        }
    }
}

/// Why a tick length or a number of exits cannot be used. Each number is the offending value.
#[derive(Clone, Copy, Debug, Error, PartialEq)]
#[non_exhaustive]
pub enum SettingsError {
    /// `dt` is NaN, infinite, zero or negative.
    #[error("dt must be a positive, finite number, but it is {0:?}")]
    DtNotPositive(f64),
    /// `dt` is below [`MIN_DT`] or above its inverse.
    #[error("dt = {0:e} is past the limit on ticks: dt lies between {MIN_DT:e} and 1e9")]
    DtOutOfRange(f64),
    /// The search lasts more than [`MAX_TICKS`].
    #[error("the search takes {0:.1e} ticks, past the limit of {MAX_TICKS:e}; use a larger dt")]
    TooManyTicks(f64),
    /// A sweep of no exits.
    #[error("exits must be at least 1")]
    NoExits,
    /// A sweep of more than [`MAX_EXITS`].
    #[error("that is past the limit of {MAX_EXITS} exits")]
    TooManyExits,
    /// An exit's angle is NaN or infinite.
    #[error("an exit's angle must be a finite number, but it is {0}")]
    ExitNotFinite(f64),
}

pub(crate) fn check_exit(angle: f64) -> Result<f64, SettingsError> {
    if angle.is_finite() { Ok(angle) } else { Err(SettingsError::ExitNotFinite(angle)) }
}

/// Accepts a tick length, in units of time, that is within the limits.
///
/// # Errors
///
/// If it is not.
pub fn check_dt(dt: f64) -> Result<f64, SettingsError> {
    if !(dt > 0.0 && dt.is_finite()) {
        Err(SettingsError::DtNotPositive(dt))
    } else if !(MIN_DT..=1e9).contains(&dt) {
        Err(SettingsError::DtOutOfRange(dt))
    } else {
        Ok(dt)
    }
}

/// Accepts a number of exits that is within the limits.
///
/// # Errors
///
/// If it is not.
pub fn check_exits(exits: u64) -> Result<u64, SettingsError> {
    match exits {
        0 => Err(SettingsError::NoExits),
        1..=MAX_EXITS => Ok(exits),
        _ => Err(SettingsError::TooManyExits),
    }
}
