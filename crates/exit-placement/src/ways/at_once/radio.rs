//! By radio, everyone hears of the exit at once.

use super::setting_off::AtOnce;
use super::{average, crashes::Survivors, kernel::GeneralKernel, plain_kernel::PlainKernel};
use crate::geometry::{coverage::Coverage, pass::Visit, plan::Plan};
use crate::solvers::{kernel::Kernel, scene::Scene};
use crate::ways::way::Way;
use crate::{Evacuation, Objective, Peak, RobotState, Waypoint, WorstCase};
use agent_motion::Clock;

#[derive(Clone, Copy)]
pub(crate) struct Wireless<'a> {
    pub plan: &'a Plan,
    pub survivors: &'a [Survivors],
}

impl<'a> Wireless<'a> {
    /// The adversary's choice of crashes with that index.
    #[inline]
    fn situation(self, index: usize) -> AtOnce<'a> {
        let (finds, crashed) = match self.survivors.get(index) {
            Some(survivors) => (&survivors.coverage, &survivors.crashed[..]),
            None => (&self.plan.coverage, &[][..]),
        };
        AtOnce { plan: self.plan, finds, alarms: finds, crashed, finder_goes_on: false }
    }

    fn situations(self) -> impl Iterator<Item = AtOnce<'a>> {
        (0..self.survivors.len().max(1)).map(move |index| self.situation(index))
    }

    /// The index of the situation in which the exit at `angle` takes longest, and its visit there.
    #[inline]
    fn worst_situation(self, angle: f64) -> (usize, Visit) {
        if self.survivors.is_empty() {
            return (0, self.plan.coverage.first_visit(angle));
        }
        // Many sets share a finder, and so every robot's walk.
        let mut known = Vec::<(Visit, Vec<f64>)>::new();
        let mut time = |situation: &AtOnce, visit: Visit| {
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

impl<'a> Way<'a> for Wireless<'a> {
    fn plan(self) -> &'a Plan {
        self.plan
    }

    #[inline]
    fn evacuate(self, angle: f64) -> Evacuation {
        let (situation, visit) = self.worst_situation(angle);
        let time = self.situation(situation).time(visit, visit.time);
        Evacuation { situation, ..Evacuation::new(visit, visit.time, time) }
    }

    fn ticks(self, clock: Clock, evacuation: &Evacuation) -> f64 {
        self.situation(evacuation.situation).ticks_by_radio(clock, evacuation.visit())
    }

    fn end_tick(self, scene: &mut Scene) {
        let crossings = scene.crossings();
        crossings.iter().for_each(|crossing| scene.stepper.stop(crossing.robot, scene.exit.point));
        if !crossings.is_empty() {
            scene.send_out(RobotState::Searching);
        }
    }

    fn enclose(self) -> WorstCase {
        let enclose = |at_once: AtOnce| at_once.enclose(|visit| visit.time);
        self.situations().skip(1).map(enclose).fold(enclose(self.situation(0)), |worst, other| {
            let upper = worst.upper.max(other.upper);
            WorstCase { upper, ..if other.lower > worst.lower { other } else { worst } }
        })
    }

    fn average(self, width: f64) -> [f64; 2] {
        average::enclose(&Vec::from_iter(self.situations()), width)
    }

    fn peaks(self, floor: f64, mut visit: impl FnMut(Peak)) {
        self.situations()
            .enumerate()
            .for_each(|(index, at_once)| at_once.peaks(index, floor, &mut visit));
    }

    fn alarms(self) -> impl Iterator<Item = &'a Coverage> {
        self.situations().map(|at_once| at_once.alarms)
    }

    fn work_per_exit(self) -> usize {
        self.survivors.len().max(1) * self.plan.robots.len()
    }

    fn crashed(self, situation: usize) -> &'a [usize] {
        self.situation(situation).crashed
    }

    fn kernel(self) -> Option<Box<dyn Kernel + 'a>> {
        Some(match self.plan.model.objective == Objective::Last && self.survivors.is_empty() {
            true => Box::new(PlainKernel::new(self.situation(0))),
            false => Box::new(GeneralKernel::new(self.situations().collect())),
        })
    }

    fn leaves_plan(self, evacuation: &Evacuation, robot: usize) -> Option<Waypoint> {
        let Evacuation { finder, found_at: time, situation, exit_angle, .. } = *evacuation;
        (!self.crashed(situation).contains(&robot)).then(|| match robot == finder {
            true => Waypoint { time, position: self.plan.domain().exit(exit_angle).point },
            false => self.plan.waypoint(robot, time),
        })
    }
}
