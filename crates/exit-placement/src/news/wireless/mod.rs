//! By radio, everyone hears of the exit at once.

mod crashes;

pub(crate) use crashes::{Survivors, find_survivors};

use super::Way;
use crate::coverage::Coverage;
use crate::plan::Plan;
use crate::rush::{self, Rush, run_from_plan};
use crate::scene::Scene;
use crate::sweep::Kernel;
use crate::{Evacuation, Handover, Objective, Peak, RobotState, Waypoint, WorstCase};
use agent_motion::Clock;

#[derive(Clone, Copy)]
pub(crate) struct Wireless<'a> {
    pub plan: &'a Plan,
    pub survivors: &'a [Survivors],
}

impl<'a> Wireless<'a> {
    /// If nobody crashes.
    pub(crate) fn of(plan: &'a Plan) -> Self {
        Self { plan, survivors: &[] }
    }

    /// The adversary's choice of crashes with that index.
    #[inline]
    pub(crate) fn situation(self, index: usize) -> Rush<'a> {
        let (finds, crashed) = match self.survivors.get(index) {
            Some(survivors) => (&survivors.coverage, &survivors.crashed[..]),
            None => (&self.plan.coverage, &[][..]),
        };
        Rush { plan: self.plan, finds, alarms: finds, crashed, finder_goes_on: false }
    }

    fn situations(self) -> impl Iterator<Item = Rush<'a>> {
        (0..self.survivors.len().max(1)).map(move |index| self.situation(index))
    }
}

impl<'a> Way<'a> for Wireless<'a> {
    #[inline]
    fn evacuate(self, angle: f64) -> Evacuation {
        let (situation, visit) = self.worst_situation(angle);
        let time = self.situation(situation).time(visit, visit.time);
        Evacuation { situation, ..Evacuation::new(visit, visit.time, time) }
    }

    fn ticks(self, clock: Clock, evacuation: &Evacuation) -> f64 {
        let domain = self.plan.domain();
        let found_at = evacuation.found_at;
        let heard = clock.ticks(found_at);
        let exit = domain.exit(evacuation.exit_angle);
        let heard_at = clock.time(heard);
        heard
            + self.situation(evacuation.situation).combine(|robot, trajectory| {
                if robot == evacuation.finder {
                    return 0.0;
                }
                let walk = clock.ticks(
                    trajectory.position(heard_at).distance(exit.point) / trajectory.top_speed(),
                );
                // A robot within a tick of the exit may have crossed it too, and stopped on it.
                let crossing =
                    || domain.planned_visit(trajectory, exit, found_at, heard_at + Clock::SLACK);
                let crossed =
                    walk == 1.0 && crossing().is_some_and(|time| clock.ticks(time) <= heard);
                if crossed { 0.0 } else { walk }
            })
    }

    fn end_tick(self, scene: &mut Scene) {
        let crossings = scene.crossings();
        crossings.iter().for_each(|crossing| scene.stepper.stop(crossing.robot, scene.exit.point));
        if !crossings.is_empty() {
            scene.send_out(RobotState::Searching);
        }
    }

    fn kernel(self) -> Option<Kernel<'a>> {
        let is_plain = self.plan.model.objective == Objective::Last && self.survivors.is_empty();
        Some(if is_plain { Kernel::Wireless } else { Kernel::Rush })
    }

    fn rush_in(self, situation: usize) -> Option<Rush<'a>> {
        (situation < self.survivors.len().max(1)).then(|| self.situation(situation))
    }

    fn enclose(self) -> WorstCase {
        let enclose = |rush: Rush| rush.enclose(|visit| visit.time);
        self.situations().skip(1).map(enclose).fold(enclose(self.situation(0)), |worst, other| {
            let upper = worst.upper.max(other.upper);
            WorstCase { upper, ..if other.lower > worst.lower { other } else { worst } }
        })
    }

    fn average(self, width: f64) -> [f64; 2] {
        rush::average::enclose(&Vec::from_iter(self.situations()), width)
    }

    fn peaks(self, floor: f64, mut visit: impl FnMut(Peak)) {
        self.situations()
            .enumerate()
            .for_each(|(index, rush)| rush.peaks(index, floor, &mut visit));
    }

    fn alarms(self) -> impl Iterator<Item = &'a Coverage> {
        self.situations().map(|rush| rush.alarms)
    }

    fn work_per_exit(self) -> usize {
        self.survivors.len().max(1) * self.plan.robots.len()
    }

    fn crashed(self, situation: usize) -> &'a [usize] {
        self.situation(situation).crashed
    }

    fn learns_at(self, evacuation: &Evacuation) -> Vec<Option<f64>> {
        let crashed = self.crashed(evacuation.situation);
        (0..self.plan.robots.len())
            .map(|robot| (!crashed.contains(&robot)).then_some(evacuation.told_at))
            .collect()
    }

    fn spreads_in_stages(self) -> bool {
        false
    }

    fn handovers(self, _: &Evacuation) -> Vec<Handover> {
        Vec::new()
    }

    fn route(self, evacuation: &Evacuation, robot: usize) -> Option<Vec<Waypoint>> {
        let exit = self.plan.domain().exit(evacuation.exit_angle).point;
        if self.crashed(evacuation.situation).contains(&robot) {
            None
        } else if robot == evacuation.finder {
            Some(vec![Waypoint { time: evacuation.found_at, position: exit }])
        } else {
            Some(run_from_plan(&self.plan.trajectories[robot], evacuation.told_at, exit))
        }
    }
}
