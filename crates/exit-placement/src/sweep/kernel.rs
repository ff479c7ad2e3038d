//! The tuned inner loops of a sweep, and the only place that picks an instruction set.
//!
//! They are plain loops for the compiler to vectorise. They use only `+ − × √` and comparisons,
//! never fused, and add in a fixed order, so every instruction set gives the same bits.

use super::BLOCK;
use agent_motion::{DVec2, direction};
use pulp::Arch;
use std::ops::Range;

/// Partial sums and maxima kept side by side.
const LANES: usize = 8;

/// 0, 1, 2, …, since converting a loop counter does not vectorise well.
static OFFSETS: [f64; BLOCK as usize] = {
    let (mut offsets, mut i) = ([0.0; BLOCK as usize], 0);
    while i < offsets.len() {
        offsets[i] = i as f64;
        i += 1;
    }
    offsets
};

/// The cosines and sines of the multiples of an angle.
#[derive(Clone, Default)]
pub(super) struct Rotations {
    angle: f64,
    cos: Vec<f64>,
    sin: Vec<f64>,
}

impl Rotations {
    /// Makes the table hold at least `length` multiples of `angle`.
    pub(super) fn prepare(&mut self, angle: f64, length: usize) {
        if self.angle != angle {
            self.angle = angle;
            self.cos.clear();
            self.sin.clear();
        }
        for multiple in self.cos.len()..length {
            let turn = direction(angle * multiple as f64);
            self.cos.push(turn.x);
            self.sin.push(turn.y);
        }
    }
}

/// Where a robot is as each exit in turn is found.
#[derive(Clone, Copy)]
pub(super) enum Track<'a> {
    Line { start: DVec2, step: DVec2 },
    Arc { start: DVec2, turns: &'a Rotations },
}

#[derive(Clone, Copy)]
pub(super) struct Walker<'a> {
    pub track: Track<'a>,
    /// Where it is at the end of the tick.
    pub hears_at: DVec2,
    /// One over its top speed, squared.
    pub weight: f64,
}

#[derive(Clone, Copy)]
pub(super) struct Reduced {
    pub exact_max: f64,
    pub exact_sum: f64,
    pub heard_max: f64,
}

/// Raises `exact` and `heard`, over `range`, to this walker's squared times to each exit.
pub(super) fn raise(
    arch: Arch,
    exits: &Rotations,
    range: Range<usize>,
    walker: Walker,
    exact: &mut [f64],
    heard: &mut [f64],
) {
    let (xs, ys) = (&exits.cos[range.clone()], &exits.sin[range.clone()]);
    let (exact, heard) = (&mut exact[range.clone()], &mut heard[range]);
    arch.dispatch(
        #[inline(always)]
        move || match walker.track {
            Track::Line { start, step } => {
                let places = OFFSETS.iter().map(|&i| start + step * i);
                raise_along(places, &walker, xs, ys, exact, heard);
            }
            Track::Arc { start, turns } => {
                let turns = turns.cos.iter().zip(&turns.sin);
                let places = turns.map(|(&cos, &sin)| start.rotate(DVec2::new(cos, sin)));
                raise_along(places, &walker, xs, ys, exact, heard);
            }
        },
    );
}

#[inline(always)]
fn raise_along(
    places: impl Iterator<Item = DVec2>,
    &Walker { hears_at, weight, .. }: &Walker,
    xs: &[f64],
    ys: &[f64],
    exact: &mut [f64],
    heard: &mut [f64],
) {
    let exits = xs.iter().zip(ys).map(|(&x, &y)| DVec2::new(x, y));
    for ((exit, place), (exact, heard)) in exits.zip(places).zip(exact.iter_mut().zip(heard)) {
        *exact = greater(*exact, place.distance_squared(exit) * weight);
        *heard = greater(*heard, hears_at.distance_squared(exit) * weight);
    }
}

/// Turns the squared walks in `exact` into evacuation times, and reduces both buffers.
pub(super) fn finish(
    arch: Arch,
    found_at: f64,
    time_step: f64,
    exact: &mut [f64],
    heard: &[f64],
) -> Reduced {
    arch.dispatch(
        #[inline(always)]
        move || {
            for (exact, offset) in exact.iter_mut().zip(&OFFSETS) {
                *exact = found_at + time_step * offset + exact.sqrt();
            }
            Reduced {
                exact_max: reduce(exact, greater),
                exact_sum: reduce(exact, |a, b| a + b),
                heard_max: reduce(heard, greater),
            }
        },
    )
}

#[inline(always)]
fn reduce(values: &[f64], combine: impl Fn(f64, f64) -> f64) -> f64 {
    let (chunks, rest) = values.as_chunks::<LANES>();
    let mut lanes = [0.0; LANES];
    for chunk in chunks {
        for (lane, &value) in lanes.iter_mut().zip(chunk) {
            *lane = combine(*lane, value);
        }
    }
    lanes.iter().chain(rest).fold(0.0, |all, &value| combine(all, value))
}

/// One instruction, where `f64::max` spends three on NaNs that cannot occur.
#[inline(always)]
fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}
