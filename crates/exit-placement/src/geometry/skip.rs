//! Passing over the legs of a long path on which nothing can happen yet.

use agent_motion::Leg;

/// So few legs are quicker tried one by one.
const FEW: usize = 8;
/// Only this part of a wait is skipped, since the speeds that it comes from are rounded.
const SAFE_PART: f64 = 0.99;

/// The `legs`, less some that end within the `wait` after `now`. The margin is far above any rounding.
#[inline]
pub(crate) fn skip_legs(legs: &[Leg], now: f64, wait: impl FnOnce() -> f64) -> &[Leg] {
    if legs.len() <= FEW {
        return legs;
    }
    let until = now * (1.0 - 1e-12) + SAFE_PART * wait() - 1e-9;
    // Most skips are short, so the search widens from the first leg.
    let mut within = 1;
    while within < legs.len() && legs[within - 1].end < until {
        within *= 4;
    }
    &legs[legs[..within.min(legs.len())].partition_point(|leg| leg.end < until)..]
}
