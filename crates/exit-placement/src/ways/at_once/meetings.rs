//! Robots with no radio, which share what they know at planned meetings alone. All keep to their
//! plans until every robot that must exit knows.

use super::{average, kernel::GeneralKernel, setting_off::AtOnce};
use crate::geometry::{coverage::Coverage, plan::Plan};
use crate::solvers::{kernel::Kernel, scene::Scene};
use crate::ways::way::Way;
use crate::{Evacuation, Gathering, Peak, RobotState, Waypoint, WorstCase};
use agent_motion::Clock;

#[derive(Clone, Copy)]
pub(crate) struct Meetings<'a> {
    pub plan: &'a Plan,
    pub alarms: &'a Coverage,
}

/// Lowers the time at which each member knows of an exit, if one of them knows by the meeting.
fn share(Gathering { time, members, .. }: &Gathering, known_at: &mut [f64]) {
    let now = time * (1.0 + 4.0 * f64::EPSILON) + Clock::SLACK;
    if members.iter().any(|&(robot, _)| known_at[robot] <= now) {
        members.iter().for_each(|&(robot, _)| known_at[robot] = known_at[robot].min(*time));
    }
}

impl<'a> Meetings<'a> {
    fn at_once(self) -> AtOnce<'a> {
        let Self { plan, alarms } = self;
        AtOnce { plan, finds: &plan.coverage, alarms, crashed: &[], finder_goes_on: true }
    }

    /// When each robot would know of the exit at `angle` if all kept to their plans for ever.
    fn known_at(self, angle: f64) -> Vec<f64> {
        let domain = self.plan.domain();
        let exit = domain.exit(angle);
        let never = f64::INFINITY;
        let visit =
            |trajectory| domain.planned_visit(trajectory, exit, 0.0, never).unwrap_or(never);
        let mut known_at = Vec::from_iter(self.plan.trajectories.iter().map(visit));
        self.plan.gatherings.iter().for_each(|gathering| share(gathering, &mut known_at));
        known_at
    }

    /// When every robot that must exit knows of the exit at `angle`.
    fn alarm_at(self, angle: f64) -> f64 {
        let known_at = self.known_at(angle);
        let by_definition =
            self.plan.counted(&[]).map(|(robot, _)| known_at[robot]).fold(0.0, f64::max);
        // The alarms have the gaps closed, and the definition has the single points seen early.
        by_definition.min(self.alarms.first_visit(angle).time)
    }
}

impl<'a> Way<'a> for Meetings<'a> {
    fn plan(self) -> &'a Plan {
        self.plan
    }

    fn evacuate(self, angle: f64) -> Evacuation {
        let visit = self.plan.coverage.first_visit(angle);
        let told_at = self.alarm_at(visit.angle);
        Evacuation::new(visit, told_at, self.at_once().time(visit, told_at))
    }

    fn ticks(self, clock: Clock, evacuation: &Evacuation) -> f64 {
        let heard = clock.ticks(evacuation.told_at);
        let exit = self.plan.domain().exit(evacuation.exit_angle).point;
        heard
            + self.at_once().combine(|_, trajectory| {
                clock.ticks(
                    trajectory.position(clock.time(heard)).distance(exit) / trajectory.top_speed(),
                )
            })
    }

    fn end_tick(self, scene: &mut Scene) {
        let is_in = |state| self.plan.counted(&[]).any(|(robot, _)| scene.states[robot] == state);
        if !is_in(RobotState::Searching) {
            return;
        }
        let clock = scene.clock;
        let tick = scene.tick();
        for crossing in scene.crossings() {
            scene.known_at[crossing.robot] = crossing.time;
        }
        for gathering in
            self.plan.gatherings.iter().filter(|gathering| clock.ticks(gathering.time) == tick)
        {
            share(gathering, &mut scene.known_at);
        }
        // An exit in a closed gap is passed by nobody, and counts as known with its edges.
        let is_due = clock.ticks(self.alarms.first_visit(scene.exit.angle).time) <= tick;
        for (robot, state) in scene.states.iter_mut().enumerate() {
            if scene.known_at[robot].is_finite() || (is_due && self.plan.robots[robot].must_exit) {
                *state = RobotState::Knowing;
            }
        }
        if self.plan.counted(&[]).all(|(robot, _)| scene.states[robot] == RobotState::Knowing) {
            scene.send_out(RobotState::Knowing);
        }
    }

    fn enclose(self) -> WorstCase {
        self.at_once().enclose(|visit| self.alarm_at(visit.angle))
    }

    fn average(self, width: f64) -> [f64; 2] {
        average::enclose(&[self.at_once()], width)
    }

    fn peaks(self, floor: f64, mut visit: impl FnMut(Peak)) {
        self.at_once().peaks(0, floor, &mut visit);
    }

    fn alarms(self) -> impl Iterator<Item = &'a Coverage> {
        [self.alarms].into_iter()
    }

    fn learns_at(self, evacuation: &Evacuation) -> Vec<Option<f64>> {
        let told_at = evacuation.told_at;
        let known = self.known_at(evacuation.exit_angle).into_iter().zip(&self.plan.robots);
        known
            .map(|(time, robot)| (robot.must_exit || time <= told_at).then(|| time.min(told_at)))
            .collect()
    }

    fn spreads_in_stages(self) -> bool {
        true
    }

    fn kernel(self) -> Option<Box<dyn Kernel + 'a>> {
        Some(Box::new(GeneralKernel::new(vec![self.at_once()])))
    }

    fn leaves_plan(self, evacuation: &Evacuation, robot: usize) -> Option<Waypoint> {
        let learns =
            self.plan.robots[robot].must_exit || self.learns_at(evacuation)[robot].is_some();
        learns.then(|| self.plan.waypoint(robot, evacuation.told_at))
    }
}
