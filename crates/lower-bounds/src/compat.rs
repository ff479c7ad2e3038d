//! Released names that newer ones have replaced: a [`Problem`] stands for a `Team`, and an
//! [`Observer`] for a `Monitor`.
#![allow(deprecated, reason = "these names use each other")]
#![allow(clippy::missing_errors_doc, reason = "each fails as what it calls")]

use crate::{Polygons, Proof, ProveError, prove_bound, team};
use exit_placement::{Communication, Observer, Problem};

/// Watches a proof, from any of its threads. `()` watches nothing.
#[deprecated(note = "use `exit_placement::Observer`")]
pub trait Monitor: Sync {
    /// So many more states have been expanded.
    fn expanded(&self, _states: u64) {}

    /// The best bound so far, in units of time.
    fn reached(&self, _bound: f64) {}

    /// Whether to stop now, and return the best so far.
    fn cancelled(&self) -> bool {
        false
    }
}

impl Monitor for () {}

struct AsObserver<'a>(&'a dyn Monitor);

impl Observer for AsObserver<'_> {
    fn advanced(&self, work: f64) {
        self.0.expanded(work as u64);
    }

    fn reached(&self, best: f64) {
        self.0.reached(best);
    }

    fn cancelled(&self) -> bool {
        self.0.cancelled()
    }
}

/// Two to five robots that start at the centre.
#[derive(Clone, Debug, PartialEq)]
#[deprecated(note = "use `exit_placement::Problem`")]
pub struct Team(team::Team);

impl Team {
    /// Wireless robots with these top speeds. All must exit.
    #[deprecated(note = "use `exit_placement::Problem`")]
    pub fn new(speeds: &[f64]) -> Result<Self, ProveError> {
        team::Team::of(&Problem::new(speeds)).map(Self)
    }

    /// The same robots, of which only those with these indices must exit.
    #[deprecated(note = "use `exit_placement::Problem`")]
    pub fn with_must_exit(self, robots: &[usize]) -> Result<Self, ProveError> {
        let mut problem = self.0.problem;
        problem.team.iter_mut().for_each(|member| member.must_exit = false);
        for &robot in robots {
            problem.team.get_mut(robot).ok_or(ProveError::NoSuchRobot(robot))?.must_exit = true;
        }
        team::Team::of(&problem).map(Self)
    }

    /// The same robots with no radio.
    #[deprecated(note = "use `exit_placement::Problem`")]
    pub fn face_to_face(self) -> Result<Self, ProveError> {
        let mut problem = self.0.problem;
        problem.model.communication = Communication::FaceToFace;
        team::Team::of(&problem).map(Self)
    }

    /// Each robot's top speed.
    #[deprecated(note = "use `exit_placement::Problem`")]
    pub fn speeds(&self) -> &[f64] {
        &self.0.speeds
    }

    /// Whether each robot must exit.
    #[deprecated(note = "use `exit_placement::Problem`")]
    pub fn must_exit(&self) -> &[bool] {
        &self.0.must_exit
    }

    /// Whether the robots have no radio.
    #[deprecated(note = "use `exit_placement::Problem`")]
    pub fn is_face_to_face(&self) -> bool {
        self.0.problem.model.communication == Communication::FaceToFace
    }
}

impl From<&Team> for Problem {
    fn from(team: &Team) -> Self {
        team.0.problem.clone()
    }
}

/// [`prove_bound`] for a team.
#[deprecated(note = "use `prove_bound`")]
pub fn prove(
    team: &Team,
    polygons: Polygons,
    effort: u64,
    monitor: &dyn Monitor,
) -> Result<Proof, ProveError> {
    prove_bound(&team.into(), polygons, effort, &AsObserver(monitor))
}
