//! The results for one exit.

use crate::geometry::pass::Visit;
use agent_motion::{Clock, DVec2};

/// The course of an evacuation through one exit, in continuous time.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Evacuation {
    /// The exit, in `[0, 2π]` radians, or in a polygon its position. One in a closed gap has moved to the gap's nearer edge.
    pub exit_angle: f64,
    /// The index of the first robot on the exit that reports it.
    pub finder: usize,
    /// When it gets there.
    pub found_at: f64,
    /// When the others learn of the exit: `found_at` by radio, or else the time of the last meeting.
    pub told_at: f64,
    /// When the last robot that must exit is out, or what the objective makes of the arrivals.
    pub time: f64,
    /// Whether an unplanned meeting has no time to spare, so that rounding decides the time.
    pub is_tight: bool,
    /// Which set of robots has crashed.
    pub(crate) situation: usize,
}

impl Evacuation {
    /// With no crashes.
    #[inline]
    pub(crate) fn new(visit: Visit, told_at: f64, time: f64) -> Self {
        let Visit { angle: exit_angle, robot: finder, time: found_at } = visit;
        Self { exit_angle, finder, found_at, told_at, time, is_tight: false, situation: 0 }
    }

    #[inline]
    pub(crate) fn visit(&self) -> Visit {
        Visit { angle: self.exit_angle, time: self.found_at, robot: self.finder }
    }
}

/// One exit's row of a sweep.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// Radians, or in a polygon the position.
    pub exit_angle: f64,
    /// The index of the first robot on the exit that reports it.
    pub finder: usize,
    /// When it gets there.
    pub found_at: f64,
    /// The evacuation time, as accurate as [`evacuate`](crate::Strategy::evacuate).
    pub exact_time: f64,
    /// The time of the fixed-`dt` simulation; never below `exact_time`.
    pub stepped_time: f64,
    /// As [`Evacuation::is_tight`].
    pub is_tight: bool,
    pub(crate) situation: usize,
}

/// The time after `ticks`, which the clock's slack can leave a rounding error below `exact_time`.
#[inline]
pub(crate) fn stepped_time(clock: Clock, ticks: f64, exact_time: f64) -> f64 {
    clock.time(ticks).max(exact_time)
}

/// One robot's telling another where the exit is. Robots are named by their index.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Handover {
    /// The robot that knows.
    pub messenger: usize,
    /// The robot that learns.
    pub listener: usize,
    /// When, in units of time.
    pub time: f64,
    /// Where the messenger is then, in radii.
    pub from: DVec2,
    /// Where the listener is then.
    pub to: DVec2,
    pub(crate) approach: Approach,
}

/// How a messenger comes to its listener.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Approach {
    /// It goes straight to where it can tell it.
    Chase,
    /// It keeps to its plan, which brings the two together.
    OwnMeeting,
    /// It goes straight to where a third robot's plan would have met the listener.
    OthersMeeting,
}
