//! Robots that never report: the adversary picks the set that is worst for each exit.

use super::Wireless;
use crate::StrategyError;
use crate::coverage::Coverage;
use crate::pass::Visit;
use crate::plan::Plan;
use crate::rush::Rush;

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

impl Wireless<'_> {
    /// The index of the situation in which the exit at `angle` takes longest, and its visit there.
    #[inline]
    pub(super) fn worst_situation(self, angle: f64) -> (usize, Visit) {
        if self.survivors.is_empty() {
            return (0, self.plan.coverage.first_visit(angle));
        }
        // Many sets share a finder, and so every robot's walk.
        let mut known = Vec::<(Visit, Vec<f64>)>::new();
        let mut time = |situation: &Rush, visit: Visit| {
            let index =
                known.iter().position(|(earlier, _)| *earlier == visit).unwrap_or_else(|| {
                    let exit = self.plan.domain().exit(visit.angle).point;
                    let walks =
                        self.plan.trajectories.iter().map(|path| {
                            path.position(visit.time).distance(exit) / path.top_speed()
                        });
                    known.push((visit, walks.collect()));
                    known.len() - 1
                });
            let walks = &known[index].1;
            visit.time
                + situation.combine(|robot, _| {
                    if situation.walks(robot, visit.robot) { walks[robot] } else { 0.0 }
                })
        };
        let mut worst = (0, self.survivors[0].coverage.first_visit(angle));
        let mut longest = f64::NEG_INFINITY;
        for (index, situation) in self.situations().enumerate() {
            let visit = situation.finds.first_visit(angle);
            let time = time(&situation, visit);
            // Of two sets that take as long, the one that is found later says more.
            if (time, visit.time) > (longest, worst.1.time) {
                worst = (index, visit);
                longest = time;
            }
        }
        worst
    }
}

/// The next increasing list of as many numbers below `count`.
fn next_set(set: &[usize], count: usize) -> Option<Vec<usize>> {
    let raised = (0..set.len()).rfind(|&place| set[place] + set.len() - place < count)?;
    Some(set[..raised].iter().copied().chain(set[raised] + 1..).take(set.len()).collect())
}
