//! The team, as all the reckonings see it.

use super::{pursuit::Pursuit, together::Together};
use crate::geometry::plan::Plan;
use agent_motion::DVec2;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Chasers<'a> {
    pub plan: &'a Plan,
    pub together: &'a Together,
}

impl<'a> Chasers<'a> {
    pub(super) fn count(self) -> usize {
        self.plan.robots.len()
    }

    pub(super) fn speed(self) -> f64 {
        self.plan.robots[0].speed
    }

    /// In this time a finder can fetch everyone by itself, with room to spare.
    pub(super) fn longest_chase(self) -> f64 {
        (self.count() + 1) as f64 * self.plan.domain().diameter() / self.speed()
    }

    pub(super) fn pursuit(self, robot: usize, from: DVec2, departure: f64) -> Pursuit<'a> {
        let robot = &self.plan.trajectories[robot];
        Pursuit { domain: self.plan.domain(), robot, from, departure }
    }
}
