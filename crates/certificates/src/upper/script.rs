//! Who learns of an exit from whom, and about when. A row makes that exact for an interval of exits.

use super::Draft;
use exit_placement::Communication;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Learning {
    /// On its way to the stop with this index.
    Finds(usize),
    /// From that robot, at about that time.
    Hears(usize, f64),
}

/// Each robot that learns, after the one from which it does.
pub(super) type Script = Vec<(usize, Learning)>;

/// A robot, and the stop on the way to which it passes all the exits of a piece of the boundary.
pub(super) type Pass = (usize, usize);

impl Draft<'_> {
    /// The script for the `exit`, which those `passes` find.
    pub(super) fn script(&self, exit: f64, passes: &[Pass]) -> Script {
        let found_at = |&(robot, stop): &Pass| self.plans[robot].finds(stop, exit);
        let mut events = Vec::from_iter(
            passes.iter().map(|pass| (found_at(pass), pass.0, Learning::Finds(pass.1))),
        );
        events.sort_by(|a, b| a.0.total_cmp(&b.0));
        match self.strategy.communication() {
            Communication::Wireless => events.truncate(1),
            Communication::Meetings => events.extend(self.at_meetings(&events)),
            _ => events.extend(self.chases(exit)),
        }
        // A robot that finds the exit when it would be told needs no telling.
        let rank = |&(time, _, learning): &Event| match learning {
            Learning::Finds(_) => time - self.slack,
            Learning::Hears(..) => time,
        };
        events.sort_by(|a, b| rank(a).total_cmp(&rank(b)));
        let team = self.strategy.robots();
        let mut knows = vec![false; team.len()];
        let mut untold = team.iter().filter(|robot| robot.must_exit).count();
        let mut script = Script::new();
        for (_, robot, learning) in events {
            if untold > 0 && !std::mem::replace(&mut knows[robot], true) {
                untold -= usize::from(team[robot].must_exit);
                script.push((robot, learning));
            }
        }
        script
    }

    /// The engine's best handovers, in stretched time.
    fn chases(&self, exit: f64) -> Vec<Event> {
        let evacuation = self.strategy.evacuate(self.chart.along(exit));
        let handovers = self.strategy.handovers(&evacuation).into_iter();
        handovers
            .map(|handover| {
                let time = handover.time * (1.0 + self.stretch);
                (time, handover.listener, Learning::Hears(handover.messenger, time))
            })
            .collect()
    }

    /// What is told at the planned meetings, after these `finds`.
    fn at_meetings(&self, finds: &[Event]) -> Vec<Event> {
        let mut known_at = vec![f64::INFINITY; self.plans.len()];
        finds.iter().for_each(|&(time, robot, _)| known_at[robot] = known_at[robot].min(time));
        let mut events = Vec::new();
        for gathering in self.strategy.gatherings() {
            let robots = || gathering.members.iter().map(|member| member.0);
            let Some(time) = self.meeting_time(robots(), gathering.time * (1.0 + self.stretch))
            else {
                continue;
            };
            let Some(messenger) = robots().find(|&robot| known_at[robot] <= time) else { continue };
            for listener in Vec::from_iter(robots().filter(|&robot| known_at[robot] > time)) {
                known_at[listener] = time;
                events.push((time, listener, Learning::Hears(messenger, time)));
            }
        }
        events
    }

    /// The time of a stop that all these `robots` share, if there is one at about that `time`.
    pub(super) fn meeting_time(
        &self,
        robots: impl Iterator<Item = usize> + Clone,
        time: f64,
    ) -> Option<f64> {
        let first = &self.plans[robots.clone().next()?];
        let near =
            first.stops[first.stops.partition_point(|stop| stop.time < time - self.slack)..].iter();
        let times = near.map(|stop| stop.time).take_while(|&stop| stop <= time + self.slack);
        times
            .filter(|&time| {
                robots.clone().all(|robot| first.is_with(&self.plans[robot], [time; 2]))
            })
            .last()
    }
}

/// When a robot learns, and how.
type Event = (f64, usize, Learning);
