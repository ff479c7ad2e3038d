//! Who learns when. By radio all do at once; each other way has a file of its own.

pub(crate) mod chase;
pub(crate) mod chase_bounds;
mod meetings;
pub(crate) mod walk_bounds;

use crate::pass::Visit;
use crate::{Communication, Evacuation, Strategy};
use agent_motion::Clock;
use chase::Chase;

impl Strategy {
    /// When the robots set off for an exit that is first seen at `visit`, and the evacuation time.
    pub(crate) fn told_and_out(&self, visit: Visit) -> (f64, f64) {
        let told_at = match self.model.communication {
            Communication::Wireless => visit.time,
            Communication::Meetings => self.alarm_at(visit.angle),
            Communication::FaceToFace => {
                let meeting = Chase::new(self, visit).best_meeting(visit.time);
                return (meeting.time, meeting.out_at);
            }
        };
        let exit = self.domain().exit(visit.angle).point;
        let walk = self.combine(|robot, trajectory| match self.walks(robot, visit.robot) {
            true => trajectory.position(told_at).distance(exit) / trajectory.top_speed(),
            false => 0.0,
        });
        (told_at, told_at + walk)
    }

    /// As [`told_and_out`](Self::told_and_out), and whether rounding decides an unplanned meeting.
    pub(crate) fn told_out_and_tight(&self, visit: Visit) -> (f64, f64, bool) {
        if self.model.communication != Communication::FaceToFace {
            let (told_at, time) = self.told_and_out(visit);
            return (told_at, time, false);
        }
        let chase = Chase::new(self, visit);
        let meeting = chase.best_meeting(visit.time);
        let is_tight = meeting.is_close && {
            let rounding = chase_bounds::rounding(self);
            let early = chase.best_meeting(visit.time - rounding).out_at;
            let late = chase.best_meeting_leaving_late(rounding).out_at;
            late - early > self.communication().enclosure_width()
        };
        (meeting.time, meeting.out_at, is_tight)
    }

    /// The stepped time in ticks, where the robots are exactly told at `told_at`. A weighted mean of
    /// ticks is no whole number.
    pub(crate) fn ticks(&self, clock: Clock, visit: Visit, told_at: f64) -> f64 {
        if self.model.communication == Communication::FaceToFace {
            return Chase::new(self, visit).meeting_near(told_at).best_tick(clock).out_at;
        }
        let (heard, exit) = (clock.ticks(told_at), self.domain().exit(visit.angle));
        let (heard_at, stops_on_the_exit) = (clock.time(heard), self.alarms.is_none());
        heard
            + self.combine(|robot, trajectory| {
                if stops_on_the_exit && robot == visit.robot {
                    return 0.0;
                }
                let walk = clock.ticks(
                    trajectory.position(heard_at).distance(exit.point) / trajectory.top_speed(),
                );
                // A robot within a tick of the exit may have crossed it too, and stopped on it.
                let crossing = || {
                    self.domain().planned_visit(
                        trajectory,
                        exit,
                        visit.time,
                        heard_at + Clock::SLACK,
                    )
                };
                let crossed = stops_on_the_exit
                    && walk == 1.0
                    && crossing().is_some_and(|time| clock.ticks(time) <= heard);
                if crossed { 0.0 } else { walk }
            })
    }

    /// When each robot learns of the exit in one of this strategy's evacuations, if it does before
    /// the others set off. One that has crashed never does.
    pub fn learns_at(&self, evacuation: &Evacuation) -> Vec<Option<f64>> {
        let Evacuation { exit_angle, finder, found_at, told_at, .. } = *evacuation;
        let known = self.alarms.as_ref().map(|_| self.known_at(exit_angle));
        let learns_at = |robot: usize| match &known {
            Some(known) if self.robots[robot].must_exit => Some(known[robot].min(told_at)),
            Some(known) => Some(known[robot]).filter(|&time| time <= told_at),
            None if self.crashed_in(evacuation).contains(&robot) => None,
            None => Some(if robot == finder { found_at } else { told_at }),
        };
        (0..self.robots.len()).map(learns_at).collect()
    }
}
