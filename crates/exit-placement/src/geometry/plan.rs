//! The robots' paths laid out in time, and what they search. None of it depends on the exit, or on
//! how its news spreads.

use super::{coverage::Coverage, layout::lay_out};
use crate::{Domain, Gathering, Model, Robot, StrategyError, TOLERANCE};
use agent_motion::{DVec2, Trajectory};

/// A place and the time at which a robot is there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Waypoint {
    /// Units of time.
    pub time: f64,
    /// Radii.
    pub position: DVec2,
}

#[derive(Clone, Debug)]
pub(crate) struct Plan {
    pub robots: Vec<Robot>,
    pub model: Model,
    pub trajectories: Vec<Trajectory>,
    pub gatherings: Vec<Gathering>,
    /// Who first reaches each exit, if nobody crashes.
    pub coverage: Coverage,
}

impl Plan {
    /// A gap of up to `sliver` is closed even if a robot searches it later.
    pub(crate) fn new(
        robots: Vec<Robot>,
        model: Model,
        sliver: f64,
    ) -> Result<Self, StrategyError> {
        model.check_robots(&robots)?;
        let (trajectories, gatherings) = lay_out(&robots, &model.domain)?;
        let coverage = Coverage::new(&model.domain, trajectories.iter().enumerate(), sliver)?;
        Ok(Self { robots, model, trajectories, gatherings, coverage })
    }

    #[inline]
    pub(crate) fn domain(&self) -> &Domain {
        &self.model.domain
    }

    /// The robots whose arrival matters, unless they have `crashed`.
    #[inline]
    pub(crate) fn counted<'a>(
        &'a self,
        crashed: &'a [usize],
    ) -> impl Iterator<Item = (usize, &'a Trajectory)> {
        let all = self.trajectories.iter().enumerate();
        all.filter(|&(index, _)| {
            self.model.counts(&self.robots[index]) && !crashed.contains(&index)
        })
    }

    /// Where a robot's plan has it at `time`.
    pub(crate) fn waypoint(&self, robot: usize, time: f64) -> Waypoint {
        Waypoint { time, position: self.trajectories[robot].position(time) }
    }

    /// The least and the greatest top speed.
    pub(crate) fn speeds(&self) -> [f64; 2] {
        let speeds = || self.robots.iter().map(|robot| robot.speed);
        [speeds().fold(f64::INFINITY, f64::min), speeds().fold(0.0, f64::max)]
    }

    /// The widest gap that rounding can leave between two stretches which are meant to meet.
    pub(crate) fn rounding_gap(&self) -> f64 {
        let places = self.trajectories.iter().map(|trajectory| trajectory.rounding().place);
        (2.0 * places.fold(0.0, f64::max) * self.domain().scale()).min(TOLERANCE)
    }

    /// How many smooth pieces a walk through all the paths meets, at most.
    pub(crate) fn spans(&self) -> f64 {
        self.robots.iter().map(|robot| 1.0 + robot.path.len() as f64 + 4.0 * robot.laps()).sum()
    }

    /// The first meeting of the two `robots` from `time` on.
    pub(crate) fn promised_meeting(&self, robots: [usize; 2], time: f64) -> Option<&Gathering> {
        let earliest = time * (1.0 - 4.0 * f64::EPSILON);
        self.gatherings.iter().find(|gathering| gathering.time >= earliest && gathering.has(robots))
    }
}
