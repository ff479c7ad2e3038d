//! What a way of sharing news must say. All else that a strategy answers follows from that.

use crate::geometry::{coverage::Coverage, plan::Plan};
use crate::solvers::peaks::{ANY_STEP, scan_with_jumps};
use crate::solvers::{kernel::Kernel, scene::Scene};
use crate::{Evacuation, Handover, Peak, Waypoint, WorstCase};
use agent_motion::Clock;

/// A way of sharing news, for one plan. An `evacuation` is one that it has made itself.
pub(crate) trait Way<'a>: Copy {
    fn plan(self) -> &'a Plan;

    /// The exact course for the exit at a finite `angle`.
    fn evacuate(self, angle: f64) -> Evacuation;

    /// Where and when a robot leaves its plan; `None` if it never does.
    fn leaves_plan(self, evacuation: &Evacuation, robot: usize) -> Option<Waypoint>;

    /// The stepped time in ticks, without taking them. A weighted mean of ticks is no whole number.
    fn ticks(self, clock: Clock, evacuation: &Evacuation) -> f64;

    /// Acts on what has happened in the tick that a simulation has just taken.
    fn end_tick(self, scene: &mut Scene);

    /// Encloses the worst case, with the cause that would be to blame if it were too wide.
    fn enclose(self) -> WorstCase;

    /// Bounds on the average, about `width` apart if it can.
    fn average(self, _width: f64) -> [f64; 2] {
        [0.0, self.enclose().upper]
    }

    /// As [`Strategy::for_each_peak_above`](crate::Strategy::for_each_peak_above).
    fn peaks(self, _floor: f64, mut visit: impl FnMut(Peak)) {
        let time = |angle| self.evacuate(angle).time;
        for pass in self.plan().coverage.passes() {
            for (place, point) in scan_with_jumps(self.plan().domain(), time, pass.low, pass.high) {
                visit(Peak::new(0, pass, (ANY_STEP, ANY_STEP), place, point));
            }
        }
    }

    /// Without one, a sweep takes each exit by itself.
    fn kernel(self) -> Option<Box<dyn Kernel + 'a>> {
        None
    }

    /// When the first robot leaves its plan for each exit, for each set that can crash.
    fn alarms(self) -> impl Iterator<Item = &'a Coverage> {
        [&self.plan().coverage].into_iter()
    }

    /// About how many robots' positions the time for one exit takes.
    fn work_per_exit(self) -> usize {
        self.plan().spans() as usize
    }

    /// The robots that have crashed in the `situation` with that index.
    fn crashed(self, _situation: usize) -> &'a [usize] {
        &[]
    }

    /// When each robot learns of the exit, if it does before the others set off.
    fn learns_at(self, evacuation: &Evacuation) -> Vec<Option<f64>> {
        let robots = 0..self.plan().robots.len();
        robots.map(|robot| Some(self.leaves_plan(evacuation, robot)?.time)).collect()
    }

    /// Whether [that](Self::learns_at) says more than when the exit is found and when it is told.
    fn spreads_in_stages(self) -> bool {
        false
    }

    /// Who leaves its plan to tell whom, in order of time.
    fn handovers(self, _evacuation: &Evacuation) -> Vec<Handover> {
        Vec::new()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ways::pair::Pair;
    use crate::{Communication, Robot, Strategy};
    use agent_motion::{Point, Step};

    /// A way that says no more than it must.
    #[derive(Clone, Copy)]
    struct Least<'a>(Pair<'a>);

    #[rustfmt::skip]
    impl<'a> Way<'a> for Least<'a> {
        fn plan(self) -> &'a Plan { self.0.plan }
        fn evacuate(self, angle: f64) -> Evacuation { self.0.evacuate(angle) }
        fn leaves_plan(self, of: &Evacuation, robot: usize) -> Option<Waypoint> { self.0.leaves_plan(of, robot) }
        fn ticks(self, clock: Clock, of: &Evacuation) -> f64 { self.0.ticks(clock, of) }
        fn end_tick(self, scene: &mut Scene) { self.0.end_tick(scene) }
        fn enclose(self) -> WorstCase { self.0.enclose() }
    }

    #[test]
    fn the_defaults_agree_with_a_way_that_has_its_own() {
        let path = |sweep| vec![Step::to(Point::on_unit_circle(0.0)), Step::arc(sweep)];
        let robots = [3.2, -3.2].map(|sweep| Robot::new(1.0, path(sweep))).to_vec();
        let strategy = Strategy::with_model(robots, Communication::FaceToFace.into()).unwrap();
        let least = Least(Pair { plan: &strategy.plan });
        let mut highest = 0.0_f64;
        least.peaks(0.0, |peak| highest = highest.max(peak.time));
        assert!((highest - strategy.worst_case().lower).abs() < 1e-6);
        let [lower, upper] = least.average(1e-8);
        assert!((lower..upper).contains(&strategy.estimated_average()));
    }
}
