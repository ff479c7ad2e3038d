//! A strategy's paths, taken by the team of an easier problem.

use super::Easing;
use agent_motion::Step;
use exit_placement::{Problem, Robot, Strategy};

/// A step that is slower than its robot by less than this part is taken at top speed.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

impl Easing {
    /// The strategies in which the team of `easier` takes the paths of `harder`, as far as the simulator accepts
    /// them. In one, all keep to the old timetable, so that its worst case is at most the [factor](Self::factor) times
    /// the old one. In the other, all go as fast as they can.
    pub fn strategies(&self, harder: &Strategy, easier: &Problem) -> Vec<Strategy> {
        let team = |keeps_time: bool| {
            let follow = |(own, leader): (Robot, &Option<usize>)| {
                let leader = leader.and_then(|leader| harder.robots().get(leader));
                leader.into_iter().fold(own, |own, leader| self.following(own, leader, keeps_time))
            };
            Vec::from_iter(easier.robots().zip(&self.leaders).map(follow))
        };
        let mut teams = vec![team(true), team(false)];
        teams.dedup();
        teams
            .into_iter()
            .filter_map(|robots| Strategy::with_model(robots, easier.model.clone()).ok())
            .collect()
    }

    fn following(&self, mut own: Robot, leader: &Robot, keeps_time: bool) -> Robot {
        let (factor, top) = (self.factor(), own.speed);
        let paced = |speed: Option<f64>| {
            let speed = if keeps_time { speed.or(Some(leader.speed)) } else { speed };
            speed.map(|speed| speed / factor).filter(|&speed| speed < top * (1.0 - ROUNDING))
        };
        let step = |&step: &Step| match step {
            Step::Line { to, speed } => Step::Line { to, speed: paced(speed) },
            Step::Arc { sweep, speed } => Step::Arc { sweep, speed: paced(speed) },
            Step::Wait { duration } => Step::Wait { duration: duration * factor },
        };
        own.path = leader.path.iter().map(step).collect();
        own.start = leader.start;
        own.meetings.clone_from(&leader.meetings);
        own.curves.clone_from(&leader.curves);
        own
    }
}
