//! The front door: robots that are checked to stay in their domain and to search all of its boundary.
//! Each question about them is passed on to their way of sharing news.

mod course;
mod estimate;
pub(crate) mod simulation;
pub(crate) mod sweep;
pub(crate) mod tally;
mod times;
mod tolerances;

use crate::geometry::{coverage::Coverage, plan::Plan};
use crate::ways::news::{News, with_way};
use crate::ways::way::Way;
use crate::{
    Communication, Domain, Gathering, MAX_TICKS, Model, Problem, Robot, SettingsError,
    StrategyError, TOLERANCE, check_dt,
};
use agent_motion::{Clock, Trajectory};

/// A stretch of the boundary that one robot is the first to search, in one step.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stretch {
    /// The lower end's position: on the disk in `[0, 2π]` radians, up to rounding.
    pub from: f64,
    /// The upper end's, likewise.
    pub to: f64,
    /// The robot's index.
    pub finder: usize,
}

/// A [`Problem`] with paths that find every exit.
///
/// An exit is named by its `angle`. In a polygon that is its position on the boundary.
#[derive(Clone, Debug)]
pub struct Strategy {
    pub(crate) plan: Plan,
    pub(crate) news: News,
}

impl Strategy {
    /// Checks the robots, and works out who first reaches each part of the boundary.
    ///
    /// # Errors
    ///
    /// If a path is invalid or leaves the domain, an exit is never found or never told, or the model
    /// does not support the team.
    pub fn with_model(robots: Vec<Robot>, model: Model) -> Result<Self, StrategyError> {
        Self::closing_slivers(robots, model, TOLERANCE)
    }

    /// A gap of up to `sliver` is closed even if a robot searches it later.
    pub(crate) fn closing_slivers(
        robots: Vec<Robot>,
        model: Model,
        sliver: f64,
    ) -> Result<Self, StrategyError> {
        let plan = Plan::new(robots, model, sliver)?;
        Ok(Self { news: News::new(&plan, sliver)?, plan })
    }

    /// The robots as given.
    pub fn robots(&self) -> &[Robot] {
        &self.plan.robots
    }

    /// Each robot's planned motion, in the same order, with its waits at meetings.
    pub fn trajectories(&self) -> &[Trajectory] {
        &self.plan.trajectories
    }

    /// The meetings in the robots' plans, each after those that it waits for.
    pub fn gatherings(&self) -> &[Gathering] {
        &self.plan.gatherings
    }

    /// How the robots communicate.
    pub fn communication(&self) -> Communication {
        self.plan.model.communication
    }

    /// The problem that it is for.
    pub fn problem(&self) -> Problem {
        Problem::of(&self.plan.robots, &self.plan.model)
    }

    /// The rules that it plays by.
    pub fn model(&self) -> &Model {
        &self.plan.model
    }

    /// Where the robots are.
    #[inline]
    pub fn domain(&self) -> &Domain {
        &self.plan.model.domain
    }

    /// Who finds which exits if nobody crashes, in order of angle. The evacuation time can jump
    /// between stretches.
    pub fn stretches(&self) -> impl Iterator<Item = Stretch> {
        let passes = self.plan.coverage.passes().iter();
        passes.map(|pass| Stretch { from: pass.low, to: pass.high, finder: pass.robot })
    }

    /// The time by which every exit has been found whoever crashes, and with meetings told, up to
    /// rounding.
    pub fn search_time(&self) -> f64 {
        with_way!(self, |way| way.alarms().map(Coverage::latest).fold(0.0, f64::max))
    }

    pub(crate) fn clock(&self, dt: f64) -> Result<Clock, SettingsError> {
        let ticks = self.search_time() / check_dt(dt)?;
        if ticks > MAX_TICKS { Err(SettingsError::TooManyTicks(ticks)) } else { Ok(Clock::new(dt)) }
    }
}
