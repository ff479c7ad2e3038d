//! The stepped time for one exit, without taking the ticks one by one.

use crate::error::check_exit;
use crate::news::{Way, with_way};
use crate::{Evacuation, SettingsError, Strategy};
use agent_motion::Clock;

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
    /// The evacuation time, as accurate as [`Strategy::evacuate`].
    pub exact_time: f64,
    /// The time of the fixed-`dt` simulation; never below `exact_time`.
    pub stepped_time: f64,
    /// As [`Evacuation::is_tight`].
    pub is_tight: bool,
    pub(crate) situation: usize,
}

impl Strategy {
    /// The exact and the stepped time for the exit at `angle` radians, with ticks of `dt`.
    ///
    /// The stepped time is the one that a [`Simulation`](crate::Simulation) ends at. This is the
    /// plain scalar path, which a [`Sweep`](crate::Sweep) agrees with.
    ///
    /// # Errors
    ///
    /// If `angle` is not finite, or `dt` or the number of ticks is past its limit.
    pub fn outcome(&self, angle: f64, dt: f64) -> Result<Outcome, SettingsError> {
        Ok(self.outcome_on(self.clock(dt)?, check_exit(angle)?))
    }

    /// The indices of the robots that have crashed in one of this strategy's outcomes.
    pub fn crashed_for(&self, outcome: &Outcome) -> &[usize] {
        with_way!(self, |way| way.crashed(outcome.situation))
    }

    pub(crate) fn outcome_on(&self, clock: Clock, exit_angle: f64) -> Outcome {
        let (evacuation, ticks) = with_way!(self, |way| {
            let evacuation = way.evacuate(exit_angle);
            (evacuation, way.ticks(clock, &evacuation))
        });
        let Evacuation { finder, found_at, time: exact_time, is_tight, situation, .. } = evacuation;
        let stepped_time = stepped_time(clock, ticks, exact_time);
        Outcome { exit_angle, finder, found_at, exact_time, stepped_time, is_tight, situation }
    }
}

/// The time after `ticks`, which the clock's slack can leave a rounding error below `exact_time`.
#[inline]
pub(crate) fn stepped_time(clock: Clock, ticks: f64, exact_time: f64) -> f64 {
    clock.time(ticks).max(exact_time)
}
