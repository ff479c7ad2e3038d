//! The improved bound for BES strategies, computed as the max-min that it is.
//!
//! The adversary acts at time `1 + y`. By then Slow has spent some time `k` off the boundary, which
//! leaves more unexplored but may bring it nearer the middle of the unexplored chord.

use crate::Speed;
use libm::sincos;
use scalar_search::{Minimum, minimize};
use std::f64::consts::{PI, TAU};

/// Both functions have few dips; a test holds these scans against much finer grids.
const DELAY_SCAN: usize = 48;
const DETOUR_SCAN: usize = 12;

/// Which times `k` off the boundary the robots may choose from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detours {
    /// Those that leave at most π unexplored, as the proof requires. This is the published bound.
    Restricted,
    /// All of `0 ≤ k ≤ y`, as the paper's formula (1) prints it. This bound is weaker.
    Unrestricted,
}

/// The bound, and the play that gives it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bound {
    /// The bound, within 1e-9.
    pub time: f64,
    /// The adversary's best `y`, in units of time, within about 1e-7.
    pub delay: f64,
    /// The robots' best `k` against it, likewise.
    pub detour: f64,
}

/// The improved bound. `None` from `s = 2π + 1` on, where its argument does not apply.
pub fn bes(Speed(s): Speed, detours: Detours) -> Option<Bound> {
    let least = ((PI - s + 1.0) / (s + 1.0)).max(0.0);
    let most = (TAU - s + 1.0) / (s + 1.0);
    if most <= 0.0 {
        return None;
    }
    // The paper's formula (2), for an exit that is found last, is formula (1) at `y = most`, k = 0.
    let found_last = Bound { time: 1.0 + most, delay: most, detour: 0.0 };
    let cases = [fast_crosses, slow_walks].into_iter().filter_map(|walk| {
        let reply = |y| best_reply(s, y, detours, walk);
        let best = minimize(
            |y| reply(y).map_or(f64::NAN, |k| -(1.0 + y + k.value)),
            least,
            most,
            DELAY_SCAN,
        )?;
        Some(Bound { time: -best.value, delay: best.at, detour: reply(best.at)?.at })
    });
    Some(cases.fold(found_last, |a, b| if b.time > a.time { b } else { a }))
}

/// A robot's time to the exit, from the speed, the arc explored and the detour.
type Walk = fn(f64, f64, f64) -> f64;

fn best_reply(s: f64, y: f64, detours: Detours, walk: Walk) -> Option<Minimum> {
    let explored = s - 1.0 + (s + 1.0) * y;
    let longest = match detours {
        Detours::Restricted => y.min(explored - PI).max(0.0),
        Detours::Unrestricted => y,
    };
    let time = |k: f64| walk(s, explored - k, k);
    // As a rule no detour pays, and a scan that rises from the very start spares the refining.
    let parts = (1..=DETOUR_SCAN).map(|part| part as f64 / DETOUR_SCAN as f64);
    let scan = [0.0, 1e-7].into_iter().chain(parts).map(|part| time(part * longest));
    if longest == 0.0 || scan.is_sorted() {
        return Some(Minimum { at: 0.0, value: time(0.0) });
    }
    minimize(time, 0.0, longest, DETOUR_SCAN)
}

fn fast_crosses(s: f64, explored: f64, _detour: f64) -> f64 {
    2.0 / s * libm::sin(explored / 2.0)
}

fn slow_walks(_s: f64, explored: f64, detour: f64) -> f64 {
    let (half_chord, cosine) = sincos(explored / 2.0);
    let short_of_chord = (1.0 - cosine.abs() - detour).max(0.0);
    (half_chord * half_chord + short_of_chord * short_of_chord).sqrt()
}
