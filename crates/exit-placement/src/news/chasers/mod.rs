//! Three or four robots of one speed without radio: whoever knows of the exit may fetch another.

mod bounds;
mod company;
mod lanes;
mod peaks;
mod pursuit;
mod schemes;
mod times;

pub(crate) use company::Company;

use super::{Way, errands};
use crate::coverage::Coverage;
use crate::pass::Visit;
use crate::plan::Plan;
use crate::scene::Scene;
use crate::sweep::Kernel;
use crate::{Evacuation, Handover, Peak, Waypoint, WorstCase};
use agent_motion::{Clock, DVec2};
use bounds::Bounds;
use pursuit::Pursuit;
use schemes::Best;
use times::{Exact, Stepped};

/// The ways to share out the work grow too fast for more.
pub(crate) const MOST_CHASERS: usize = 4;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Chasers<'a> {
    pub plan: &'a Plan,
    pub company: &'a Company,
}

impl<'a> Chasers<'a> {
    fn count(self) -> usize {
        self.plan.robots.len()
    }

    fn speed(self) -> f64 {
        self.plan.robots[0].speed
    }

    /// In this time a finder can fetch everyone by itself, with room to spare.
    fn longest_chase(self) -> f64 {
        (self.count() + 1) as f64 * self.plan.domain().diameter() / self.speed()
    }

    fn pursuit(self, robot: usize, from: DVec2, departure: f64) -> Pursuit<'a> {
        let robot = &self.plan.trajectories[robot];
        Pursuit { domain: self.plan.domain(), robot, from, departure }
    }

    /// Whether rounding decides an unplanned meeting, for the exit of `visit`.
    #[cold]
    fn is_tight(self, visit: Visit) -> bool {
        let time =
            |delay| Best::new(&Exact::new(self, visit, delay), self.count(), visit.robot).time;
        let rounding = self.company.rounding;
        time(rounding) - time(-rounding) > self.plan.model.communication.enclosure_width()
    }

    /// Where and when each robot learns, and who tells whom.
    fn course(self, evacuation: &Evacuation) -> (Vec<Option<Waypoint>>, Vec<Handover>) {
        let exact = Exact::new(self, evacuation.visit(), 0.0);
        let best = Best::new(&exact, self.count(), evacuation.finder);
        let mut learnt = vec![None; self.count()];
        for link in best.links() {
            learnt[link.robot] =
                Some(Waypoint { time: link.event.time, position: link.event.place });
        }
        (learnt, times::handovers(&best, |time| time))
    }
}

impl<'a> Way<'a> for Chasers<'a> {
    fn evacuate(self, angle: f64) -> Evacuation {
        let visit = self.plan.coverage.first_visit(angle);
        let exact = Exact::new(self, visit, 0.0);
        let best = Best::new(&exact, self.count(), visit.robot);
        let told_at = best.links().map(|link| link.event.time).fold(visit.time, f64::max);
        let is_tight = exact.is_close.get() && self.is_tight(visit);
        Evacuation { is_tight, ..Evacuation::new(visit, told_at, best.time) }
    }

    fn ticks(self, clock: Clock, evacuation: &Evacuation) -> f64 {
        let stepped = Stepped::new(self, evacuation.visit(), clock);
        Best::new(&stepped, self.count(), evacuation.finder).time
    }

    fn end_tick(self, scene: &mut Scene) {
        let clock = scene.clock;
        errands::end_tick(scene, |visit| {
            let stepped = Stepped::new(self, visit, clock);
            let best = Best::new(&stepped, self.count(), visit.robot);
            times::handovers(&best, |tick| clock.time(tick))
        });
    }

    fn kernel(self) -> Option<Kernel<'a>> {
        self.plan.gatherings.is_empty().then_some(Kernel::Chasers(self))
    }

    fn enclose(self) -> WorstCase {
        Bounds::new(self).enclose()
    }

    fn average(self, width: f64) -> [f64; 2] {
        Bounds::new(self).average(width)
    }

    fn peaks(self, _floor: f64, mut visit: impl FnMut(Peak)) {
        for pass in self.plan.coverage.passes() {
            peaks::of_pass(self, pass, &mut visit);
        }
    }

    fn alarms(self) -> impl Iterator<Item = &'a Coverage> {
        [&self.plan.coverage].into_iter()
    }

    fn work_per_exit(self) -> usize {
        4 * self.count().pow(2) + self.plan.spans() as usize
    }

    fn crashed(self, _: usize) -> &'a [usize] {
        &[]
    }

    fn learns_at(self, evacuation: &Evacuation) -> Vec<Option<f64>> {
        self.course(evacuation).0.into_iter().map(|learnt| Some(learnt?.time)).collect()
    }

    fn spreads_in_stages(self) -> bool {
        true
    }

    fn handovers(self, evacuation: &Evacuation) -> Vec<Handover> {
        self.course(evacuation).1
    }

    fn route(self, evacuation: &Evacuation, robot: usize) -> Option<Vec<Waypoint>> {
        let (learnt, handovers) = self.course(evacuation);
        let exit = self.plan.domain().exit(evacuation.exit_angle).point;
        Some(errands::route(self.plan, robot, learnt[robot]?, &handovers, exit))
    }
}
