//! Two robots with no radio, or one of limited range: the finder has to come near its partner.

mod bounds;
mod chase;
mod exact;
mod faster_finder;
mod peaks;
mod slower_finder;
mod stepped;
mod windows;

use crate::geometry::pass::{Pass, Visit};
use crate::geometry::plan::Plan;
use crate::solvers::kernel::{Kernel, Times};
use crate::solvers::{evacuation::Approach, grid::Group, halving, handovers, scene::Scene};
use crate::ways::{chases::rounding_of_chases, way::Way};
use crate::{Evacuation, Handover, Peak, Waypoint, WorstCase};
use agent_motion::Clock;
use bounds::Bounds;
use chase::Chase;
use windows::Meeting;

#[derive(Clone, Copy)]
pub(crate) struct Pair<'a> {
    pub plan: &'a Plan,
}

impl Pair<'_> {
    /// Whether rounding decides an unplanned meeting for the finder of `visit`.
    #[cold]
    fn is_tight(self, chase: &Chase, visit: Visit) -> bool {
        let rounding = rounding_of_chases(self.plan);
        let early = chase.best_meeting(visit.time - rounding).out_at;
        let late = chase.best_meeting_leaving_late(rounding).out_at;
        late - early > self.plan.model.communication.enclosure_width()
    }

    /// The finder of `visit` tells its partner at `time`, where the partner then is.
    fn handover(self, visit: Visit, time: f64) -> Handover {
        let listener = 1 - visit.robot;
        let to = self.plan.trajectories[listener].position(time);
        let exit = self.plan.domain().exit(visit.angle).point;
        let range = self.plan.robots[visit.robot].range;
        let from = if range > 0.0 { to.move_towards(exit, range) } else { to };
        Handover { messenger: visit.robot, listener, time, from, to, approach: Approach::Chase }
    }

    fn stepped_handover(self, visit: Visit, clock: Clock) -> Handover {
        let Meeting { time: tick, out_at, is_promised, .. } =
            Chase::new(self.plan, visit).best_tick(clock);
        let handover = self.handover(visit, clock.time(tick));
        let (place, approach) = match self.plan.promised_meeting([0, 1], visit.time) {
            Some(gathering) if is_promised => (gathering.place, Approach::OwnMeeting),
            _ if out_at > tick => return handover,
            _ => (self.plan.domain().exit(visit.angle).point, Approach::Chase),
        };
        Handover { from: place, to: place, approach, ..handover }
    }
}

impl<'a> Way<'a> for Pair<'a> {
    fn plan(self) -> &'a Plan {
        self.plan
    }

    #[inline]
    fn evacuate(self, angle: f64) -> Evacuation {
        let visit = self.plan.coverage.first_visit(angle);
        let chase = Chase::new(self.plan, visit);
        let meeting = chase.best_meeting(visit.time);
        let is_tight = meeting.is_close && self.is_tight(&chase, visit);
        Evacuation { is_tight, ..Evacuation::new(visit, meeting.time, meeting.out_at) }
    }

    fn ticks(self, clock: Clock, evacuation: &Evacuation) -> f64 {
        Chase::new(self.plan, evacuation.visit())
            .meeting_near(evacuation.told_at)
            .best_tick(clock)
            .out_at
    }

    fn end_tick(self, scene: &mut Scene) {
        let clock = scene.clock;
        handovers::end_tick(scene, |visit| vec![self.stepped_handover(visit, clock)]);
    }

    fn enclose(self) -> WorstCase {
        halving::enclose(self.plan, &Bounds::new(self.plan), self.plan.coverage.passes())
    }

    fn average(self, width: f64) -> [f64; 2] {
        bounds::average(self.plan, width)
    }

    fn peaks(self, _floor: f64, mut visit: impl FnMut(Peak)) {
        self.plan
            .coverage
            .passes()
            .iter()
            .for_each(|pass| peaks::of_pass(self.plan, pass, &mut visit));
    }

    fn handovers(self, evacuation: &Evacuation) -> Vec<Handover> {
        vec![self.handover(evacuation.visit(), evacuation.told_at)]
    }

    fn kernel(self) -> Option<Box<dyn Kernel + 'a>> {
        let kernel = PairKernel { plan: self.plan, met: Vec::new() };
        self.plan.gatherings.is_empty().then(|| Box::new(kernel) as _)
    }

    fn leaves_plan(self, evacuation: &Evacuation, robot: usize) -> Option<Waypoint> {
        let position = self.plan.domain().exit(evacuation.exit_angle).point;
        Some(match robot == evacuation.finder {
            true => Waypoint { time: evacuation.found_at, position },
            false => self.plan.waypoint(robot, evacuation.told_at),
        })
    }
}

/// It takes a finder with no range, in plans with no meeting.
struct PairKernel<'a> {
    plan: &'a Plan,
    /// The time of each exit's meeting.
    met: Vec<f64>,
}

impl PairKernel<'_> {
    fn is_slower(&self, finder: usize) -> bool {
        self.plan.robots[finder].speed < self.plan.robots[1 - finder].speed
    }
}

impl Kernel for PairKernel<'_> {
    fn time(&mut self, group: &Group, times: &mut Times) {
        match self.is_slower(group.pass.robot) {
            true => slower_finder::time(group, times),
            false => faster_finder::time(group, times, &mut self.met),
        }
    }

    fn fewest_exits(&self, pass: &Pass) -> Option<u64> {
        // Fewer do not repay a slower finder's scalar searches.
        let fewest = if self.is_slower(pass.robot) { 24 } else { 3 };
        (self.plan.robots[pass.robot].range == 0.0).then_some(fewest)
    }
}
