//! The course of one evacuation: who learns when, and where each robot goes.

use crate::solvers::handovers;
use crate::ways::{news::with_way, way::Way};
use crate::{Evacuation, Handover, Objective, Strategy, TOLERANCE, Waypoint};
use agent_motion::DVec2;

impl Strategy {
    /// The way of the robot with index `robot`, from where it leaves its plan to the exit, as
    /// accurate as `evacuation`. It moves straight and evenly from each waypoint to the next. One that
    /// never learns of the exit keeps to its plan, and has just its place at the end.
    ///
    /// # Panics
    ///
    /// If there is no such robot, or `evacuation` is another strategy's.
    pub fn route(&self, evacuation: &Evacuation, robot: usize) -> Vec<Waypoint> {
        let route = self.route_off_plan(evacuation, robot);
        route.unwrap_or_else(|| vec![self.plan.waypoint(robot, evacuation.time)])
    }

    fn route_off_plan(&self, evacuation: &Evacuation, robot: usize) -> Option<Vec<Waypoint>> {
        let start = with_way!(self, |way| way.leaves_plan(evacuation, robot))?;
        let exit = self.domain().exit(evacuation.exit_angle).point;
        Some(handovers::route(&self.plan, robot, start, &self.handovers(evacuation), exit))
    }

    /// Where each robot is at `time`, during one of this strategy's evacuations.
    pub fn positions_in(&self, evacuation: &Evacuation, time: f64) -> Vec<DVec2> {
        let position = |robot: usize| {
            let route = self.route_off_plan(evacuation, robot).unwrap_or_default();
            match route.partition_point(|waypoint| waypoint.time <= time) {
                0 => self.trajectories()[robot].position(time),
                next if next == route.len() => route[next - 1].position,
                next => {
                    let from = route[next - 1];
                    let to = route[next];
                    from.position.lerp(to.position, (time - from.time) / (to.time - from.time))
                }
            }
        };
        (0..self.robots().len()).map(position).collect()
    }

    /// When each robot learns of the exit in one of this strategy's evacuations, if it does before
    /// the others set off. One that has crashed never does.
    pub fn learns_at(&self, evacuation: &Evacuation) -> Vec<Option<f64>> {
        with_way!(self, |way| way.learns_at(evacuation))
    }

    /// Whether robots can [learn](Self::learns_at) at other times than an evacuation's `found_at` and `told_at`.
    pub fn spreads_news_in_stages(&self) -> bool {
        with_way!(self, |way| way.spreads_in_stages())
    }

    /// Who fetches whom in one of this strategy's evacuations, in order of time. Robots that tell each
    /// other at once, or at planned meetings alone, have no handovers.
    pub fn handovers(&self, evacuation: &Evacuation) -> Vec<Handover> {
        with_way!(self, |way| way.handovers(evacuation))
    }

    /// The robots whose arrival makes the time of one of this strategy's evacuations, and when each is out.
    pub fn arrivals(&self, evacuation: &Evacuation) -> Vec<(usize, f64)> {
        let out_at = |(robot, _)| Some((robot, self.route(evacuation, robot).last()?.time));
        let arrivals = self.plan.counted(self.crashed_in(evacuation)).filter_map(out_at);
        match self.model().objective {
            Objective::First => {
                arrivals.filter(|&(_, time)| time <= evacuation.time + TOLERANCE).collect()
            }
            Objective::Last | Objective::Weighted => arrivals.collect(),
        }
    }
}
