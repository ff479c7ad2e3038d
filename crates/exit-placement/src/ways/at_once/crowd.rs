//! In a large team, the few robots that can be last for a stretch of exits.
//!
//! A robot's `t + distance/speed` never falls with `t`. So where all stand at one moment bounds their
//! times for every exit that is found by then, with no trigonometry for each pair.

use super::setting_off::AtOnce;
use crate::TOLERANCE;
use crate::geometry::pass::Pass;
use agent_motion::DVec2;

/// A smaller team is quicker tried robot by robot.
const LEAST: usize = 32;
/// How many moments, at most, the search is cut at.
const MOMENTS: f64 = 1000.0;

pub(super) struct Crowd<'a> {
    at_once: AtOnce<'a>,
    /// How long before the moment a pass may end, and still use it.
    patience: f64,
    moment: f64,
    /// Each robot that counts, its place at that moment, and its speed.
    robots: Vec<(usize, DVec2, f64)>,
}

impl<'a> Crowd<'a> {
    pub(super) fn of(at_once: AtOnce<'a>) -> Option<Self> {
        let patience = || at_once.alarms.latest() / MOMENTS;
        (at_once.plan.robots.len() >= LEAST).then(|| Self {
            at_once,
            patience: patience(),
            moment: f64::INFINITY,
            robots: Vec::new(),
        })
    }

    /// The passes as [`far_from`](Self::far_from) takes them: the latest first.
    pub(super) fn in_order(passes: &[Pass]) -> Vec<&Pass> {
        let mut ordered = Vec::from_iter(passes);
        ordered.sort_by(|a, b| b.latest().total_cmp(&a.latest()));
        ordered
    }

    /// The robots that may be out later than `time` through an exit of `pass`.
    pub(super) fn far_from(&mut self, pass: &Pass, time: f64) -> Vec<usize> {
        if pass.latest() < self.moment - self.patience {
            self.moment = pass.latest();
            let counted = self.at_once.counted();
            self.robots = counted
                .map(|(robot, path)| (robot, path.position(self.moment), path.top_speed()))
                .collect();
        }
        let middle = self.at_once.domain().exit(pass.low.midpoint(pass.high)).point;
        // The margins are far above any rounding.
        let spare = time * (1.0 - TOLERANCE) - self.moment;
        let half = pass.width() / 2.0 + TOLERANCE;
        let is_far = |&&(_, place, speed): &&(usize, DVec2, f64)| {
            let reach = speed * spare - half;
            place.distance_squared(middle) >= reach * reach.abs()
        };
        self.robots.iter().filter(is_far).map(|&(robot, ..)| robot).collect()
    }
}
