//! Converting between time and ticks.

/// Ticks of a fixed length. Counts are whole numbers held in `f64`, exact up to 2⁵³.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Clock {
    dt: f64,
    rate: f64,
}

impl Clock {
    /// A moment this many units of time after a tick still belongs to that tick. Without it,
    /// rounding would decide whether a walk of length 1 takes 100 ticks of 0.01 or 101.
    pub const SLACK: f64 = 1e-12;

    /// A clock whose ticks last `dt` units of time, which must be well above [`Self::SLACK`].
    pub fn new(dt: f64) -> Self {
        let rate = 1.0 / dt;
        Self { dt, rate: if 1.0 / rate.round() == dt { rate.round() } else { rate } }
    }

    /// The length of a tick.
    #[inline]
    pub fn dt(self) -> f64 {
        self.dt
    }

    /// The time after `ticks` ticks, within two units in the last place. For a `dt` such as 0.01
    /// it is the nearest double to the decimal: 0.35, not 0.35000000000000003.
    #[inline]
    pub fn time(self, ticks: f64) -> f64 {
        ticks / self.rate
    }

    /// The first tick by whose end `time` has come; 0 for time 0.
    #[inline]
    pub fn ticks(self, time: f64) -> f64 {
        // `ceil` is a function call on the plainest x86-64, and this is its result from 0 to 2⁵².
        const WHOLE: f64 = 1.0 / f64::EPSILON;
        let ticks = (time - Self::SLACK) * self.rate;
        let nearest = if ticks < WHOLE { ticks + WHOLE - WHOLE } else { ticks };
        if ticks > 0.0 { nearest + if nearest < ticks { 1.0 } else { 0.0 } } else { 0.0 }
    }
}
