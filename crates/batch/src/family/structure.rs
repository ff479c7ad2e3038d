//! What kind of strategy a member has, coarsely enough that small gains do not change it.

use crate::Bracket;
use agent_motion::{Leg, Point, Trajectory};
use exit_placement::{Domain, TOLERANCE};
use std::fmt;

/// A stretch that is shorter than this part of the boundary is not counted.
const SLIVER: f64 = 0.01;

/// How many separate stretches of the boundary each robot searches, from the fastest robot on. It displays as `2+1`.
#[derive(PartialEq)]
pub(super) struct Structure(Vec<usize>);

impl Structure {
    /// That of the simple strategy. With the exit at a corner, or in a team of dozens, there is none to speak of.
    pub(super) fn of(bracket: &Bracket) -> Option<Self> {
        let strategy = &bracket.simple.as_ref()?.strategy;
        let domain = strategy.domain();
        let paths = strategy.trajectories().iter();
        let mut robots = Vec::from_iter(
            paths.map(|path| (path.top_speed(), stretches(path, domain, strategy.search_time()))),
        );
        robots.sort_by(|a, b| b.0.total_cmp(&a.0).then(b.1.cmp(&a.1)));
        (!domain.has_exit_at_corners() && robots.len() < 10)
            .then(|| Self(robots.into_iter().map(|robot| robot.1).collect()))
    }
}

fn stretches(path: &Trajectory, domain: &Domain, until: f64) -> usize {
    let is_searching = |leg: &Leg| {
        let depth = |time| domain.locate(Point::Cartesian(leg.position(time))).1;
        [leg.start, leg.start.midpoint(leg.end), leg.end]
            .into_iter()
            .all(|time| depth(time) <= TOLERANCE)
    };
    let legs =
        Vec::from_iter(path.legs().iter().filter(|leg| leg.start < until && leg.speed() > 0.0));
    let runs =
        legs.chunk_by(|a, b| is_searching(a) == is_searching(b)).filter(|run| is_searching(run[0]));
    let length =
        |run: &[&Leg]| run.iter().map(|leg| leg.speed() * (leg.end - leg.start)).sum::<f64>();
    runs.filter(|run| length(run) > SLIVER * domain.perimeter()).count()
}

impl fmt::Display for Structure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Vec::from_iter(self.0.iter().map(usize::to_string)).join("+"))
    }
}
