//! The rules for two visits, applied until the windows stop narrowing.

use super::case::{Case, Windows, members};
use super::setting::Turn;

/// A window that narrows by less than this is not looked at again.
const NEGLIGIBLE: f32 = 2e-5;
/// The most times that visits are looked at.
const MOST_STEPS: u32 = 400;

/// The windows, and the visits whose windows have narrowed since they were last looked at.
pub(super) struct Narrowing<'a> {
    pub windows: &'a mut Windows,
    pub fallen: u64,
    pub risen: u64,
    pub is_dead: bool,
}

impl Narrowing<'_> {
    #[inline(always)]
    pub(super) fn at_most(&mut self, visit: usize, high: f32) {
        if high < self.windows.high[visit] - NEGLIGIBLE {
            self.windows.high[visit] = high;
            self.fallen |= 1 << visit;
            self.is_dead |= high < self.windows.low[visit];
        }
    }

    #[inline(always)]
    fn at_least(&mut self, visit: usize, low: f32) {
        if low > self.windows.low[visit] + NEGLIGIBLE {
            self.windows.low[visit] = low;
            self.risen |= 1 << visit;
            self.is_dead |= low > self.windows.high[visit];
        }
    }
}

impl Case<'_> {
    /// Gives the newest visit that `window`, and narrows all. Returns whether the case lives.
    pub(super) fn narrow_after_answer(
        &self,
        windows: &mut Windows,
        [low, mut high]: [f32; 2],
        work: &mut u64,
    ) -> bool {
        let new = self.visits.len() - 1;
        let visit = &self.visits[new];
        let setting = self.setting;
        if setting.turn == Turn::Latest
            && visit.point == 0
            && visit.closes
            && setting.problem.model.domain.is_disk()
        {
            high = high.min(setting.last_slack);
        }
        let low = members(visit.later).fold(low, |low, other| low.max(windows.low[other]));
        let high = members(visit.earlier).fold(high, |high, other| high.min(windows.high[other]));
        windows.low[new] = low;
        windows.high[new] = high;
        *work += 1;
        low <= high
            && self.narrow(
                Narrowing { windows, fallen: 1 << new, risen: 1 << new, is_dead: false },
                work,
            )
    }

    /// Returns whether the case lives.
    pub(super) fn narrow(&self, mut state: Narrowing, work: &mut u64) -> bool {
        for _ in 0..MOST_STEPS {
            let changed = state.fallen | state.risen;
            if state.is_dead || changed == 0 {
                break;
            }
            *work += 1 + self.visits.len() as u64 / 24;
            let visit = changed.ilog2() as usize;
            let has_fallen = state.fallen >> visit & 1 == 1;
            state.fallen &= !(1 << visit);
            state.risen &= !(1 << visit);
            self.along_orders(visit, &mut state);
            self.between_robots(visit, has_fallen, &mut state);
        }
        !state.is_dead
    }

    /// Passes a visit's window on to its robot's other visits, and to those that are known to be earlier or later.
    #[inline(always)]
    fn along_orders(&self, index: usize, state: &mut Narrowing) {
        let visit = &self.visits[index];
        let pace = self.setting.robots[visit.robot].pace;
        let order = &self.orders[visit.robot];
        let [low, high] = [state.windows.low[index], state.windows.high[index]];
        if let Some(&next) = order.get(visit.rank + 1) {
            state.at_most(next.into(), high - self.distances[index][next as usize] * pace);
        }
        if let Some(&before) = order.get(visit.rank.wrapping_sub(1)) {
            state.at_least(before.into(), low + self.distances[index][before as usize] * pace);
        }
        members(visit.later).for_each(|other| state.at_most(other, high));
        members(visit.earlier).for_each(|other| state.at_least(other, low));
    }

    #[inline(always)]
    fn between_robots(&self, index: usize, has_fallen: bool, state: &mut Narrowing) {
        let visit = &self.visits[index];
        let distances = &self.distances[index];
        for other in members(self.near[visit.robot]) {
            self.own_and_near(visit.robot, [index, other], distances[other], state);
        }
        // Nothing follows from the least slack of a visit for those who must be near it.
        for robot in members(if has_fallen { visit.near.into() } else { 0 }) {
            for own in members(self.own[robot]) {
                self.own_and_near(robot, [own, index], distances[own], state);
            }
            for other in members(self.near[robot] & !(1 << index)) {
                self.both_near(robot, [index, other], distances[other], state);
            }
        }
    }

    /// The robot makes the visit `own`, and must be near the visit `near`.
    #[inline(always)]
    fn own_and_near(
        &self,
        robot: usize,
        [own, near]: [usize; 2],
        distance: f32,
        state: &mut Narrowing,
    ) {
        let robot = &self.setting.robots[robot];
        let travel = distance * robot.pace;
        let lead = robot.lead(state.windows.high[near]);
        let away = travel - robot.leeway * lead;
        let low = state.windows.low[own];
        if state.windows.high[own] < lead + away {
            state.at_most(own, lead - away);
            state.at_least(near, robot.slack_for((travel + low) / (robot.leeway + 1.0)));
        } else if low > lead - away {
            state.at_least(own, lead + away);
        }
    }

    #[inline(always)]
    fn both_near(&self, robot: usize, visits: [usize; 2], distance: f32, state: &mut Narrowing) {
        let robot = &self.setting.robots[robot];
        let travel = distance * robot.pace;
        let leads = visits.map(|visit| robot.lead(state.windows.high[visit]));
        for [one, other] in [[0, 1], [1, 0]] {
            let extra = (robot.leeway - 1.0) * (leads[0] + leads[1]);
            if 2.0 * leads[other] + extra < travel {
                state.at_least(visits[one], robot.slack_for((travel - extra) / 2.0));
            }
        }
    }
}
