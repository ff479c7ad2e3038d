//! The exact time for one exit.

use crate::Strategy;
use crate::news::{Way, with_way};
use crate::pass::Visit;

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

impl Strategy {
    /// The evacuation through the exit at `angle` radians. If that is not finite there is no such
    /// exit, and the result's angle and times are NaN.
    ///
    /// Times are exact up to rounding, about 1e-14 for speeds and times near 1. Face-to-face, an
    /// exit within rounding of a jump may get the time of either side. If robots can crash,
    /// it is those that are worst for this exit.
    pub fn evacuate(&self, angle: f64) -> Evacuation {
        if !angle.is_finite() {
            return Evacuation::new(
                Visit { angle: f64::NAN, time: f64::NAN, robot: 0 },
                f64::NAN,
                f64::NAN,
            );
        }
        with_way!(self, |way| way.evacuate(angle))
    }

    /// The indices of the robots that have crashed in one of this strategy's evacuations.
    pub fn crashed_in(&self, evacuation: &Evacuation) -> &[usize] {
        with_way!(self, |way| way.crashed(evacuation.situation))
    }
}
