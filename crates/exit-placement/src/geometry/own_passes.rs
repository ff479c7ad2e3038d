//! What each robot searches, whether or not it is the first there.

use super::{pass::Pass, plan::Plan};

pub(crate) struct OwnPasses {
    /// For each robot, in order of time.
    passes: Vec<Vec<Pass>>,
    /// A pass that ends this close to an exit has seen it.
    slack: f64,
}

impl OwnPasses {
    pub(crate) fn new(plan: &Plan) -> Self {
        let domain = plan.domain();
        let robots = plan.trajectories.iter().enumerate();
        let passes = robots.map(|(robot, trajectory)| domain.passes(robot, trajectory)).collect();
        Self { passes, slack: domain.same_place() / 2.0 }
    }

    /// A robot's first pass over all the exits of `stretch`, cut to them.
    pub(crate) fn over(&self, robot: usize, stretch: &Pass) -> Option<Pass> {
        let covers = |own: &&Pass| {
            own.low <= stretch.low + self.slack && stretch.high - self.slack <= own.high
        };
        Some(self.passes[robot].iter().find(covers)?.between(stretch.low, stretch.high))
    }

    /// The positions at which any pass begins or ends, in order.
    pub(crate) fn ends(&self) -> Vec<f64> {
        let passes = self.passes.iter().flatten();
        let mut ends = Vec::from_iter(passes.flat_map(|pass| [pass.low, pass.high]));
        ends.sort_by(f64::total_cmp);
        ends.dedup();
        ends
    }

    pub(crate) fn count(&self) -> usize {
        self.passes.iter().map(Vec::len).sum()
    }
}
