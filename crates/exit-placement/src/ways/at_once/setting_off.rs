//! Who sets off when, once it is known which robots have crashed.

use crate::Domain;
use crate::geometry::{coverage::Coverage, pass::Visit, plan::Plan};
use agent_motion::{Clock, Trajectory};

/// Who sets off, and when.
#[derive(Clone, Copy)]
pub(crate) struct AtOnce<'a> {
    pub plan: &'a Plan,
    /// Who first reports each exit.
    pub finds: &'a Coverage,
    /// When the robots set off for it.
    pub alarms: &'a Coverage,
    pub crashed: &'a [usize],
    /// Whether the finder keeps to its plan until then, and does not stop on the exit.
    pub finder_goes_on: bool,
}

impl<'a> AtOnce<'a> {
    #[inline]
    pub(crate) fn domain(&self) -> &'a Domain {
        self.plan.domain()
    }

    /// The robots whose arrival matters.
    #[inline]
    pub(crate) fn counted(&self) -> impl Iterator<Item = (usize, &'a Trajectory)> + use<'a> {
        self.plan.counted(self.crashed)
    }

    /// Whether a robot has yet to get to an exit that `finder` has seen.
    ///
    /// Were a finder out at once from just off the boundary, another's finding the exit earlier could
    /// delay the evacuation, which the enclosure rules out.
    #[inline]
    pub(crate) fn walks(&self, robot: usize, finder: usize) -> bool {
        let is_off_the_boundary =
            self.finds.leniency.distance > 4.0 * f64::EPSILON * self.domain().scale();
        robot != finder || is_off_the_boundary || self.finder_goes_on
    }

    /// The robots that count and have yet to get there.
    #[inline]
    pub(crate) fn awaited(&self, finder: usize) -> impl Iterator<Item = (usize, &'a Trajectory)> {
        self.counted().filter(move |&(robot, _)| self.walks(robot, finder))
    }

    /// The objective, over what `time` gives for each robot that counts.
    #[inline(always)]
    pub(crate) fn combine(&self, mut time: impl FnMut(usize, &Trajectory) -> f64) -> f64 {
        let arrival = |(robot, trajectory): (usize, _)| {
            (self.plan.robots[robot].weight, time(robot, trajectory))
        };
        self.plan.model.objective.combine(self.counted().map(arrival))
    }

    /// The evacuation time, if they set off at `told_at` for the exit of `visit`.
    #[inline]
    pub(crate) fn time(&self, visit: Visit, told_at: f64) -> f64 {
        let exit = self.domain().exit(visit.angle).point;
        told_at
            + self.combine(|robot, trajectory| match self.walks(robot, visit.robot) {
                true => trajectory.position(told_at).distance(exit) / trajectory.top_speed(),
                false => 0.0,
            })
    }

    /// The stepped time in ticks, if they hear of the `visit` at the end of its tick.
    pub(crate) fn ticks_by_radio(&self, clock: Clock, visit: Visit) -> f64 {
        let domain = self.plan.domain();
        let heard = clock.ticks(visit.time);
        let exit = domain.exit(visit.angle);
        let heard_at = clock.time(heard);
        heard
            + self.combine(|robot, trajectory| {
                if robot == visit.robot {
                    return 0.0;
                }
                let walk = clock.ticks(
                    trajectory.position(heard_at).distance(exit.point) / trajectory.top_speed(),
                );
                // A robot within a tick of the exit may have crossed it too, and stopped on it.
                let crossing =
                    || domain.planned_visit(trajectory, exit, visit.time, heard_at + Clock::SLACK);
                let crossed =
                    walk == 1.0 && crossing().is_some_and(|time| clock.ticks(time) <= heard);
                if crossed { 0.0 } else { walk }
            })
    }
}
