//! The rules for two visits. Each narrows windows, and none loses a true slack.

use super::case::{Case, Route, Window};
use super::note::TreeStep;
use super::robot::Robot;

/// What follows from a change of fewer ticks is not worked out, nor what takes more looks or rounds.
pub(super) const NEGLIGIBLE: i64 = 128;
const MOST_LOOKS: usize = 4000;
const MOST_ROUNDS: usize = 12;

pub(super) struct Windows<'a> {
    pub all: Vec<Window>,
    /// The visits to look at again, a bit for each.
    changed: u64,
    is_dead: bool,
    /// The rule that is being applied, until it has narrowed something and is noted.
    rule: Option<TreeStep>,
    note: &'a dyn Fn(TreeStep),
}

impl Windows<'_> {
    pub(super) fn at_most(&mut self, visit: usize, high: i64) {
        let old = &mut self.all[visit];
        if high < old.high {
            self.changed |= u64::from(high < old.high - NEGLIGIBLE) << visit;
            self.is_dead |= high < old.low;
            old.high = high.max(old.low);
            self.rule.take().into_iter().for_each(self.note);
        }
    }

    fn at_least(&mut self, visit: usize, low: i64) {
        let old = &mut self.all[visit];
        if low > old.low {
            self.changed |= u64::from(low > old.low + NEGLIGIBLE) << visit;
            self.is_dead |= low > old.high;
            old.low = low.min(old.high);
            self.rule.take().into_iter().for_each(self.note);
        }
    }

    /// The first visit is at least `time` before the second.
    fn before(&mut self, [first, second]: [usize; 2], time: i64) {
        self.rule = Some(TreeStep::Pair([first, second]));
        self.at_least(first, self.all[second].low + time);
        self.at_most(second, self.all[first].high - time);
    }

    fn own_and_awaited(&mut self, robot: &Robot, route: &Route, [own, awaited]: [usize; 2]) {
        self.rule = Some(TreeStep::Pair([own, awaited]));
        let travel = route.travel(own, awaited);
        let lead = robot.lead(self.all[awaited].high);
        let outside = travel - robot.radius(lead);
        let Window { low, high } = self.all[own];
        if high < lead + outside {
            self.at_most(own, lead - outside);
            self.at_least(awaited, robot.slack_for(robot.lead_for(travel + low)));
        } else if low > lead - outside {
            self.at_least(own, lead + outside);
        }
    }

    fn both_awaited(&mut self, robot: &Robot, route: &Route, [one, other]: [usize; 2]) {
        let leads = [one, other].map(|visit| robot.lead(self.all[visit].high));
        let leeway: i64 = leads.iter().map(|&lead| robot.radius(lead) - lead).sum();
        let needed = (route.travel(one, other) - leeway) / 2;
        for (visit, rival, lead_of_the_other) in [(one, other, leads[1]), (other, one, leads[0])] {
            if lead_of_the_other < needed {
                self.rule = Some(TreeStep::Pair([rival, visit]));
                self.at_least(visit, robot.slack_for(needed));
            }
        }
    }
}

impl Case<'_> {
    /// The windows after the newest visit has been added, or `None` if the case is dead.
    pub(super) fn narrow(&self, all: Vec<Window>) -> Option<Vec<Window>> {
        let mut windows = Windows {
            changed: 1 << (all.len() - 1),
            all,
            is_dead: false,
            rule: None,
            note: self.note,
        };
        let robots = self.routes.len();
        let mut settled = 0;
        for robot in (0..robots).cycle().take(MOST_ROUNDS * robots) {
            for _ in 0..MOST_LOOKS {
                let Some(visit) = windows.changed.checked_ilog2().filter(|_| !windows.is_dead)
                else {
                    break;
                };
                windows.changed ^= 1 << visit;
                self.look_at(visit as usize, &mut windows);
            }
            if windows.is_dead || settled == robots {
                break;
            }
            windows.rule = Some(TreeStep::Tour(robot));
            if !self.narrow_tour(robot, &mut windows) {
                windows.at_most(0, -1);
            }
            settled = if windows.changed == 0 { settled + 1 } else { 0 };
        }
        (!windows.is_dead).then_some(windows.all)
    }

    /// Applies the rules to each pair that has this visit.
    fn look_at(&self, visit: usize, windows: &mut Windows) {
        self.spend(self.routes.len());
        for &pair in self.in_order.iter().filter(|pair| pair.contains(&visit)) {
            windows.before(pair, -1);
        }
        for (index, (robot, route)) in self.setting.robots.iter().zip(&self.routes).enumerate() {
            if index == self.visits[visit].robot {
                for pair in route.own.windows(2).filter(|pair| pair.contains(&visit)) {
                    windows.before([pair[0], pair[1]], route.travel(pair[0], pair[1]));
                }
                route
                    .awaited
                    .iter()
                    .for_each(|&other| windows.own_and_awaited(robot, route, [visit, other]));
            } else if route.awaited.contains(&visit) {
                route
                    .own
                    .iter()
                    .for_each(|&own| windows.own_and_awaited(robot, route, [own, visit]));
                route
                    .awaited
                    .iter()
                    .for_each(|&other| windows.both_awaited(robot, route, [visit, other]));
            }
        }
    }
}
