//! Three or four robots of one speed without radio: whoever knows of the exit may fetch another.

mod bounds;
pub(crate) mod chasers;
mod kernel;
mod peaks;
mod pursuit;
mod schemes;
mod times;
pub(crate) mod together;

use crate::geometry::{pass::Visit, plan::Plan};
use crate::solvers::{handovers, kernel::Kernel, scene::Scene};
use crate::ways::way::Way;
use crate::{Evacuation, Handover, Peak, Waypoint, WorstCase};
use agent_motion::Clock;
use bounds::Bounds;
use chasers::Chasers;
use schemes::Best;
use times::{Exact, Stepped};

impl Chasers<'_> {
    /// Whether rounding decides an unplanned meeting, for the exit of `visit`.
    #[cold]
    fn is_tight(self, visit: Visit) -> bool {
        let time =
            |delay| Best::new(&Exact::new(self, visit, delay), self.count(), visit.robot).time;
        let rounding = self.together.rounding;
        time(rounding) - time(-rounding) > self.plan.model.communication.enclosure_width()
    }
}

impl<'a> Way<'a> for Chasers<'a> {
    fn plan(self) -> &'a Plan {
        self.plan
    }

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
        handovers::end_tick(scene, |visit| {
            let stepped = Stepped::new(self, visit, clock);
            let best = Best::new(&stepped, self.count(), visit.robot);
            times::handovers(&best, |tick| clock.time(tick))
        });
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

    fn work_per_exit(self) -> usize {
        4 * self.count().pow(2) + self.plan.spans() as usize
    }

    fn spreads_in_stages(self) -> bool {
        true
    }

    fn kernel(self) -> Option<Box<dyn Kernel + 'a>> {
        self.plan.gatherings.is_empty().then(|| Box::new(self) as _)
    }

    fn leaves_plan(self, evacuation: &Evacuation, robot: usize) -> Option<Waypoint> {
        let exact = Exact::new(self, evacuation.visit(), 0.0);
        let best = Best::new(&exact, self.count(), evacuation.finder);
        let event = best.links().find(|link| link.robot == robot)?.event;
        Some(Waypoint { time: event.time, position: event.place })
    }

    fn handovers(self, evacuation: &Evacuation) -> Vec<Handover> {
        let exact = Exact::new(self, evacuation.visit(), 0.0);
        times::handovers(&Best::new(&exact, self.count(), evacuation.finder), |time| time)
    }
}
