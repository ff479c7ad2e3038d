//! Lower bounds for each class of strategy, and for all strategies.

use crate::improved::{self, Detours};
use crate::{Speed, upper};
use libm::{acos, sin};
use std::f64::consts::{PI, TAU};

/// The time that the best SES strategy takes: Slow walks out and once round.
pub const SES: f64 = 1.0 + TAU;

/// The bound for FES strategies, which Half-Chord attains.
pub fn fes(s: Speed) -> f64 {
    upper::half_chord(s)
}

/// The original bound for BES strategies, in its three ranges. `None` from `s = 2π + 1` on, where
/// Fast can search the whole boundary before Slow reaches it.
pub fn bes(speed: Speed) -> Option<f64> {
    let s = speed.0;
    let delay = bes_delay(speed).max(0.0);
    let half_chord = sin((s - 1.0 + (s + 1.0) * delay) / 2.0);
    (s < TAU + 1.0).then(|| 1.0 + delay + chord_share(s) * half_chord)
}

/// How long after time 1 the adversary of [`bes`] would like to act. Its root, `s ≈ 4.84`, is where
/// that bound's third range begins, since the adversary cannot act earlier than time 1.
pub fn bes_delay(Speed(s): Speed) -> f64 {
    (2.0 * acos(-2.0 / (chord_share(s) * (s + 1.0))) - s + 1.0) / (s + 1.0)
}

/// Per half chord, the longer of Fast crossing the chord and Slow crossing half of it.
fn chord_share(s: f64) -> f64 {
    (2.0 / s).max(1.0)
}

/// The bound for BES strategies from the time before Slow can reach the boundary. `None` unless
/// `s > π + 1`.
pub fn bes_early(speed: Speed) -> Option<f64> {
    let s = speed.0;
    let cut_short = bes_early_overrun(speed) > 0.0;
    (s > PI + 1.0).then(|| if cut_short { 1.0 + sin((s - 1.0) / 2.0) } else { fes(speed) })
}

/// How many radians more Fast would search after time 1, before the adversary of [`fes`] acts. Its
/// root, `s ≈ 4.97`, is where [`bes_early`] changes formula.
pub fn bes_early_overrun(Speed(s): Speed) -> f64 {
    2.0 * acos(-(2.0 / s).min(1.0)) - (s - 1.0)
}

/// The bound for all strategies: the weakest class, each with its strongest bound. It uses the
/// improved BES bound as published, and is as accurate as that.
pub fn overall(s: Speed) -> f64 {
    let improved = improved::bes(s, Detours::Restricted).map(|bound| bound.time);
    let both_explore = [bes(s), bes_early(s), improved].into_iter().flatten().fold(0.0, f64::max);
    both_explore.min(fes(s)).min(SES)
}
