//! Two robots with no radio, or one of limited range: the finder has to come near its partner.

mod bounds;
pub(crate) mod chase;
mod peaks;

use super::errands::{self, Errand};
use super::{Way, rounding_of_chases};
use crate::coverage::Coverage;
use crate::pass::Visit;
use crate::plan::Plan;
use crate::scene::Scene;
use crate::sweep::Kernel;
use crate::worst::halving;
use crate::{Evacuation, Handover, Peak, StrategyError, Waypoint, WorstCase};
use agent_motion::{Clock, MAX_LAPS};
use bounds::Bounds;
use chase::{Chase, Meeting};

#[derive(Clone, Copy)]
pub(crate) struct FaceToFace<'a> {
    pub plan: &'a Plan,
}

/// Every chase may have to follow each lap of its partner.
pub(crate) fn check_laps(plan: &Plan) -> Result<(), StrategyError> {
    let spinner = plan.robots.iter().position(|robot| robot.laps() > MAX_LAPS);
    spinner.map_or(Ok(()), |robot| Err(StrategyError::FaceToFaceLaps(robot)))
}

impl FaceToFace<'_> {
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
        Handover { messenger: visit.robot, listener, time, from, to, errand: Errand::Chase }
    }

    fn stepped_handover(self, visit: Visit, clock: Clock) -> Handover {
        let Meeting { time: tick, out_at, is_promised, .. } =
            Chase::new(self.plan, visit).best_tick(clock);
        let handover = self.handover(visit, clock.time(tick));
        let (place, errand) = match self.plan.promised_meeting([0, 1], visit.time) {
            Some(gathering) if is_promised => (gathering.place, Errand::OwnMeeting),
            _ if out_at > tick => return handover,
            _ => (self.plan.domain().exit(visit.angle).point, Errand::Chase),
        };
        Handover { from: place, to: place, errand, ..handover }
    }
}

impl<'a> Way<'a> for FaceToFace<'a> {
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
        errands::end_tick(scene, |visit| vec![self.stepped_handover(visit, clock)]);
    }

    fn kernel(self) -> Option<Kernel<'a>> {
        self.plan.gatherings.is_empty().then_some(Kernel::FaceToFace)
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

    fn alarms(self) -> impl Iterator<Item = &'a Coverage> {
        [&self.plan.coverage].into_iter()
    }

    fn work_per_exit(self) -> usize {
        self.plan.spans() as usize
    }

    fn crashed(self, _: usize) -> &'a [usize] {
        &[]
    }

    fn learns_at(self, evacuation: &Evacuation) -> Vec<Option<f64>> {
        let Evacuation { finder, found_at, told_at, .. } = *evacuation;
        (0..2).map(|robot| Some(if robot == finder { found_at } else { told_at })).collect()
    }

    fn spreads_in_stages(self) -> bool {
        false
    }

    fn handovers(self, evacuation: &Evacuation) -> Vec<Handover> {
        vec![self.handover(evacuation.visit(), evacuation.told_at)]
    }

    fn route(self, evacuation: &Evacuation, robot: usize) -> Option<Vec<Waypoint>> {
        let exit = self.plan.domain().exit(evacuation.exit_angle).point;
        let handover = self.handover(evacuation.visit(), evacuation.told_at);
        let start = match robot == evacuation.finder {
            true => Waypoint { time: evacuation.found_at, position: exit },
            false => Waypoint { time: handover.time, position: handover.to },
        };
        Some(errands::route(self.plan, robot, start, &[handover], exit))
    }
}
