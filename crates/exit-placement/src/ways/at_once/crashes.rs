//! Robots that never report: the adversary picks the set that is worst for each exit.

use crate::StrategyError;
use crate::geometry::{coverage::Coverage, plan::Plan};

/// The most sets of crashed robots, times the steps of all the robots.
const MAX_CRASH_WORK: f64 = 1e6;

/// What one set of crashed robots leaves.
#[derive(Clone, Debug)]
pub(crate) struct Survivors {
    pub crashed: Vec<usize>,
    /// Which of the others first reaches each exit.
    pub coverage: Coverage,
}

/// Nothing if no robot can crash. A set that leaves nobody to wait for is no choice of the adversary's.
pub(crate) fn find_survivors(plan: &Plan, sliver: f64) -> Result<Vec<Survivors>, StrategyError> {
    let count = plan.robots.len();
    let crashes = plan.model.crashes;
    if crashes == 0 {
        return Ok(Vec::new());
    }
    let sets =
        (0..crashes).fold(1.0, |sets, index| sets * (count - index) as f64 / (index + 1) as f64);
    let steps: usize = plan.robots.iter().map(|robot| robot.path.len().max(1)).sum();
    if sets * steps as f64 > MAX_CRASH_WORK {
        return Err(StrategyError::TooManySets { sets, steps });
    }
    let survivors = |crashed: Vec<usize>| {
        let reporting =
            plan.trajectories.iter().enumerate().filter(|(robot, _)| !crashed.contains(robot));
        match Coverage::new(plan.domain(), reporting, sliver) {
            Ok(coverage) => Ok(Survivors { crashed, coverage }),
            Err(error) => Err(StrategyError::AfterCrashes(crashed, Box::new(error))),
        }
    };
    let sets = std::iter::successors(Some(Vec::from_iter(0..crashes)), |set| next_set(set, count));
    sets.filter(|crashed| plan.counted(crashed).next().is_some()).map(survivors).collect()
}

/// The next increasing list of as many numbers below `count`.
fn next_set(set: &[usize], count: usize) -> Option<Vec<usize>> {
    let raised = (0..set.len()).rfind(|&place| set[place] + set.len() - place < count)?;
    Some(set[..raised].iter().copied().chain(set[raised] + 1..).take(set.len()).collect())
}
