//! The best meeting in continuous time.

use super::{chase::Chase, windows::Meeting};

impl Chase<'_> {
    /// The best of intercepting the partner, waiting for it, and keeping a promise to meet it.
    pub(crate) fn best_meeting(&self, departure: f64) -> Meeting {
        self.or_by_plan(self.best_interception(departure), departure)
    }

    /// Likewise, for a finder that loses `delay` if it gives chase.
    pub(crate) fn best_meeting_leaving_late(&self, delay: f64) -> Meeting {
        self.or_by_plan(self.best_interception(self.visit.time + delay), self.visit.time)
    }

    fn or_by_plan(&self, chased: Meeting, departure: f64) -> Meeting {
        let waited = self.partner_arrival(chased.out_at).map_or(Meeting::NEVER, Meeting::on_exit);
        let best = waited.or_better(chased);
        let promised = |(time, walk): (f64, f64)| Meeting {
            is_promised: true,
            ..Meeting::new(time, time + walk)
        };
        let best =
            self.promise(departure).map_or(best, |promise| best.or_better(promised(promise)));
        Meeting { earliest: chased.earliest, ..best }
    }

    /// The best meeting that the finder can reach if it leaves the exit at `departure`.
    pub(crate) fn best_interception(&self, departure: f64) -> Meeting {
        self.search(departure, 0.0, |leg, window, best| {
            let ends = window.map(|time| Meeting::new(time, time + self.walk(leg, time)));
            *best = best.or_better(ends[0]).or_better(ends[1]);
            if let Some(time) = self.balance(leg, window) {
                *best = best.or_better(Meeting::new(time, time + self.walk(leg, time)));
            }
            best.out_at
        })
    }
}
