//! Robots, checked to stay in their domain and to search all of its boundary.

use crate::coverage::Coverage;
use crate::layout::lay_out;
use crate::{
    Communication, Domain, Gathering, MAX_TICKS, Model, Problem, Robot, SettingsError,
    StrategyError, TOLERANCE, check_dt,
};
use agent_motion::{Clock, Trajectory};
use std::sync::Arc;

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

/// Robots whose plans find every exit.
///
/// An exit is named by its `angle`. In a polygon that is its position on the boundary.
#[derive(Clone, Debug)]
pub struct Strategy {
    pub(crate) robots: Arc<Vec<Robot>>,
    pub(crate) trajectories: Arc<Vec<Trajectory>>,
    pub(crate) gatherings: Vec<Gathering>,
    pub(crate) model: Model,
    pub(crate) coverage: Coverage,
    /// With meetings, when everyone knows of each exit.
    pub(crate) alarms: Option<Coverage>,
    /// With crashes, the strategy that each set of them leaves. Those have none of their own.
    pub(crate) survivors: Vec<Self>,
    /// In one of those, the robots that have crashed.
    pub(crate) crashed: Vec<usize>,
}

impl Strategy {
    /// Checks the robots, and works out who first reaches each part of the disk's boundary.
    ///
    /// # Errors
    ///
    /// As [`with_model`](Self::with_model).
    pub fn new(robots: Vec<Robot>, communication: Communication) -> Result<Self, StrategyError> {
        Self::with_model(robots, communication.into())
    }

    /// As [`new`](Self::new), for any domain and objective.
    ///
    /// # Errors
    ///
    /// If a path is invalid or leaves the domain, an exit is never found or never told, or the model
    /// does not support the team.
    pub fn with_model(robots: Vec<Robot>, model: Model) -> Result<Self, StrategyError> {
        Self::closing_slivers(Arc::new(robots), model, TOLERANCE)
    }

    /// A gap of up to `sliver` is closed even if a robot searches it later.
    pub(crate) fn closing_slivers(
        robots: Arc<Vec<Robot>>,
        model: Model,
        sliver: f64,
    ) -> Result<Self, StrategyError> {
        model.check_robots(&robots)?;
        let (trajectories, gatherings) = lay_out(&robots, &model.domain)?;
        model.check_laps(&robots)?;
        let mut strategy = Self {
            coverage: Coverage::new(&model.domain, trajectories.iter().enumerate(), sliver)?,
            robots,
            trajectories: Arc::new(trajectories),
            gatherings,
            model,
            alarms: None,
            survivors: Vec::new(),
            crashed: Vec::new(),
        };
        if strategy.model.communication == Communication::Meetings {
            strategy.alarms = Some(strategy.find_alarms(sliver)?);
        }
        if strategy.model.crashes > 0 {
            strategy.survivors = strategy.find_survivors(sliver)?;
        }
        Ok(strategy)
    }

    /// The robots as given.
    pub fn robots(&self) -> &[Robot] {
        &self.robots
    }

    /// Each robot's planned motion, in the same order, with its waits at meetings.
    pub fn trajectories(&self) -> &[Trajectory] {
        &self.trajectories
    }

    /// The meetings in the robots' plans, each after those that it waits for.
    pub fn gatherings(&self) -> &[Gathering] {
        &self.gatherings
    }

    /// How the robots communicate.
    pub fn communication(&self) -> Communication {
        self.model.communication
    }

    /// The problem that it is for.
    pub fn problem(&self) -> Problem {
        Problem::of(&self.robots, &self.model)
    }

    /// The rules that it plays by.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// Where the robots are.
    #[inline]
    pub fn domain(&self) -> &Domain {
        &self.model.domain
    }

    /// Who finds which exits if nobody crashes, in order of angle. The evacuation time can jump
    /// between stretches.
    pub fn stretches(&self) -> impl Iterator<Item = Stretch> {
        let passes = self.coverage.passes().iter();
        passes.map(|pass| Stretch { from: pass.low, to: pass.high, finder: pass.robot })
    }

    /// The time by which every exit has been found whoever crashes, and with meetings told, up to
    /// rounding.
    pub fn search_time(&self) -> f64 {
        let passes = self.situations().iter().flat_map(|situation| situation.news().passes());
        passes.map(|pass| pass.latest()).fold(0.0, f64::max)
    }

    /// What the adversary can choose from besides the exit: strategies in which nobody else crashes.
    #[inline]
    pub(crate) fn situations(&self) -> &[Self] {
        if self.survivors.is_empty() { std::slice::from_ref(self) } else { &self.survivors }
    }

    /// When the robots set off for each exit, or face-to-face when the finder does.
    #[inline]
    pub(crate) fn news(&self) -> &Coverage {
        self.alarms.as_ref().unwrap_or(&self.coverage)
    }

    /// The robots whose arrival matters.
    #[inline]
    pub(crate) fn counted(&self) -> impl Iterator<Item = (usize, &Trajectory)> {
        let all = self.trajectories.iter().enumerate();
        all.filter(|&(index, _)| {
            self.model.counts(&self.robots[index]) && !self.crashed.contains(&index)
        })
    }

    /// Whether a robot has yet to get to an exit that `finder` has seen.
    ///
    /// With meetings the finder goes on. And were it out at once from just off the boundary,
    /// another's finding the exit earlier could delay the evacuation, which the enclosure rules out.
    #[inline]
    pub(crate) fn walks(&self, robot: usize, finder: usize) -> bool {
        let is_off_the_boundary =
            self.coverage.leniency.distance > 4.0 * f64::EPSILON * self.domain().scale();
        robot != finder || is_off_the_boundary || self.alarms.is_some()
    }

    /// The robots that count and have yet to get there.
    #[inline]
    pub(crate) fn awaited(&self, finder: usize) -> impl Iterator<Item = (usize, &Trajectory)> {
        self.counted().filter(move |&(robot, _)| self.walks(robot, finder))
    }

    /// The objective, over what `time` gives for each robot that counts.
    #[inline(always)]
    pub(crate) fn combine(&self, mut time: impl FnMut(usize, &Trajectory) -> f64) -> f64 {
        let arrivals = self
            .counted()
            .map(|(robot, trajectory)| (self.robots[robot].weight, time(robot, trajectory)));
        self.model.objective.combine(arrivals)
    }

    pub(crate) fn clock(&self, dt: f64) -> Result<Clock, SettingsError> {
        let ticks = self.search_time() / check_dt(dt)?;
        if ticks > MAX_TICKS { Err(SettingsError::TooManyTicks(ticks)) } else { Ok(Clock::new(dt)) }
    }
}
