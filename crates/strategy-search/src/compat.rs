//! Released names that newer ones have replaced: a [`Problem`] stands for a `Team`, and an
//! [`Observer`] for a `Monitor`.
#![allow(deprecated, reason = "these names use each other")]
#![allow(clippy::missing_errors_doc, reason = "each fails as what it calls")]

use crate::discover::check_team;
use crate::{
    Built, Effort, Goal, SearchError, optimize_for, problem_like, search, search_evaluations,
};
use exit_placement::{Model, Observer, Problem, Strategy};

/// Watches a search, from any of its threads. `()` watches nothing.
#[deprecated(note = "use `exit_placement::Observer`")]
pub trait Monitor: Sync {
    /// So many more strategies have been evaluated.
    fn evaluated(&self, _count: u64) {}

    /// The best worst case so far, in units of time.
    fn reached(&self, _worst_case: f64) {}

    /// Whether to stop now, and return the best so far.
    fn cancelled(&self) -> bool {
        false
    }
}

impl Monitor for () {}

struct AsObserver<'a>(&'a dyn Monitor);

impl Observer for AsObserver<'_> {
    fn advanced(&self, work: f64) {
        self.0.evaluated(work as u64);
    }

    fn reached(&self, best: f64) {
        self.0.reached(best);
    }

    fn cancelled(&self) -> bool {
        self.0.cancelled()
    }
}

/// Two to nine robots that start at the centre.
#[derive(Clone, Debug, PartialEq)]
#[deprecated(note = "use `exit_placement::Problem`")]
pub struct Team(Problem);

impl Team {
    /// Wireless robots with these top speeds. All must exit.
    #[deprecated(note = "use `exit_placement::Problem`")]
    pub fn new(speeds: &[f64]) -> Result<Self, SearchError> {
        let problem = Problem::new(speeds);
        check_team(&problem).map(|()| Self(problem))
    }

    /// The same robots, under other rules.
    #[deprecated(note = "use `exit_placement::Problem`")]
    pub fn with_model(mut self, model: Model) -> Self {
        self.0.model = model;
        self
    }

    /// The same robots, with these weights.
    #[deprecated(note = "use `exit_placement::Problem`")]
    pub fn with_weights(mut self, weights: &[f64]) -> Result<Self, SearchError> {
        if weights.len() != self.0.team.len() {
            return Err(SearchError::WeightCount(weights.len()));
        }
        self.0.team.iter_mut().zip(weights).for_each(|(member, &weight)| member.weight = weight);
        Ok(self)
    }

    /// The same robots, each with the priority and the weight of its counterpart in `start`.
    #[deprecated(note = "use `exit_placement::Problem`")]
    pub fn with_priorities_of(self, start: &Strategy) -> Result<Self, SearchError> {
        Ok(Self(problem_like(start, &self.0)?).with_model(self.0.model))
    }

    /// The same robots, of which only those with these indices must exit.
    #[deprecated(note = "use `exit_placement::Problem`")]
    pub fn with_must_exit(mut self, robots: &[usize]) -> Result<Self, SearchError> {
        self.0.team.iter_mut().for_each(|member| member.must_exit = false);
        for &robot in robots {
            self.0.team.get_mut(robot).ok_or(SearchError::NoSuchRobot(robot))?.must_exit = true;
        }
        Ok(self)
    }

    /// [`search_evaluations`].
    #[deprecated(note = "use `search_evaluations`")]
    pub fn default_evaluations(&self) -> u64 {
        search_evaluations(&self.0)
    }
}

/// [`search`] from nothing.
#[deprecated(note = "use `search`")]
pub fn discover(
    team: &Team,
    waypoints: usize,
    effort: Effort,
    monitor: &dyn Monitor,
) -> Result<Strategy, SearchError> {
    search(&team.0, None, waypoints, effort, &AsObserver(monitor))
}

/// [`search`] from a start.
#[deprecated(note = "use `search`")]
pub fn improve(
    start: &Strategy,
    team: &Team,
    waypoints: usize,
    effort: Effort,
    monitor: &dyn Monitor,
) -> Result<Strategy, SearchError> {
    search(&team.0, Some(start), waypoints, effort, &AsObserver(monitor))
}

/// [`optimize_for`] the worst case.
#[deprecated(note = "use `optimize_for`")]
pub fn optimize(
    parameters: usize,
    build: impl Fn(&[f64]) -> Built + Sync,
    effort: Effort,
    monitor: &dyn Monitor,
) -> Option<Vec<f64>> {
    optimize_for(Goal::WorstCase, parameters, &build, effort, &AsObserver(monitor))
}

/// [`optimize_for`] the average.
#[deprecated(note = "use `optimize_for`")]
pub fn optimize_average(
    parameters: usize,
    build: impl Fn(&[f64]) -> Built + Sync,
    effort: Effort,
    monitor: &dyn Monitor,
) -> Option<Vec<f64>> {
    optimize_for(Goal::Average, parameters, &build, effort, &AsObserver(monitor))
}
