//! The best meeting at the end of a tick.

use super::{chase::Chase, windows::Meeting};
use agent_motion::Clock;

impl Chase<'_> {
    /// The best meeting at the end of a tick, for a finder that stays put until its tick ends.
    pub(crate) fn best_tick(&self, clock: Clock) -> Meeting {
        let found = clock.ticks(self.visit.time);
        let chased = self.best_chased_tick(clock, 0.0);
        let best = Meeting::on_exit(self.arrival_tick(clock, chased.out_at)).or_better(chased);
        let Some((time, walk)) = self.promise(self.visit.time) else { return best };
        let tick = clock.ticks(time).max(found);
        best.or_better(Meeting {
            is_promised: true,
            ..Meeting::new(tick, tick + clock.ticks(walk))
        })
    }

    /// The best such meeting by a chase, were the partner always `further` from the exit by that much.
    pub(crate) fn best_chased_tick(&self, clock: Clock, further: f64) -> Meeting {
        let found = clock.ticks(self.visit.time);
        let departure = clock.time(found) - Clock::SLACK + further / self.finder_speed;
        let longer = further / self.slower_speed;
        self.search(departure, 2.0 * clock.dt(), |leg, [from, to], best| {
            let first = clock.ticks(from + Clock::SLACK).max(found);
            let last = clock.ticks(to + 2.0 * Clock::SLACK) - 1.0;
            let balance = self.balance(leg, [from, to]).map(|time| clock.ticks(time));
            let beside = balance.into_iter().flat_map(|tick| [tick - 1.0, tick]);
            let ticks = [first, last].into_iter().chain(beside);
            for tick in ticks.filter(|tick| (first..=last).contains(tick)) {
                let out_at = tick + clock.ticks(self.walk(leg, clock.time(tick)) + longer);
                *best = best.or_better(Meeting::new(tick, out_at));
            }
            clock.time(best.out_at) - longer.min(0.0)
        })
    }

    /// The tick in which the partner's plan takes it onto the exit. It may be infinite if that is after `last`.
    pub(crate) fn arrival_tick(&self, clock: Clock, last: f64) -> f64 {
        let arrival = self.partner_arrival(clock.time(last) + Clock::SLACK);
        arrival.map_or(f64::INFINITY, |time| clock.ticks(time))
    }
}
