//! The tuned inner loops of a sweep, compiled once for each instruction set.
//!
//! They are plain loops for the compiler to vectorise. They use only `+ − × √` and comparisons,
//! never fused, and add in a fixed order, so every instruction set gives the same bits.

use super::BLOCK;
use agent_motion::{DVec2, direction};
use pulp::{Simd, WithSimd};

/// Partial sums and maxima kept side by side.
const LANES: usize = 16;

/// 0, 1, 2, …, since converting a loop counter does not vectorise well.
pub(super) static OFFSETS: [f64; BLOCK as usize] = {
    let mut offsets = [0.0; BLOCK as usize];
    let mut i = 0;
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

    /// Makes it hold multiples of `step` and zeros instead. One table is never used both ways.
    pub(super) fn prepare_straight(&mut self, step: f64, length: usize) {
        self.cos.extend((self.cos.len()..length).map(|multiple| step * multiple as f64));
        self.sin.resize(self.cos.len(), 0.0);
    }

    /// The cosines and the sines from that multiple on.
    pub(super) fn starting_at(&self, multiple: usize) -> (&[f64], &[f64]) {
        (&self.cos[multiple..], &self.sin[multiple..])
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

/// Raises `exact` and `heard` to one walker's squared times to as many of `exits` as they hold.
pub(super) struct Raise<'a> {
    pub exits: (&'a [f64], &'a [f64]),
    pub walker: Walker<'a>,
    /// The first walker overwrites the buffers, which spares clearing and reading them.
    pub first: bool,
    pub exact: &'a mut [f64],
    pub heard: &'a mut [f64],
}

// Structs and not closures: a closure's call may not be inlined, and then misses the instruction
// set.
impl WithSimd for Raise<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        match self.walker.track {
            Track::Line { start, step } => self.along(OFFSETS.iter().map(|&i| start + step * i)),
            Track::Arc { start, turns } => {
                let turns = turns.cos.iter().zip(&turns.sin);
                self.along(turns.map(|(&cos, &sin)| start.rotate(DVec2::new(cos, sin))));
            }
        }
    }
}

impl Raise<'_> {
    #[inline(always)]
    fn along(self, places: impl Iterator<Item = DVec2>) {
        // With `greater` the compiler picks masked stores, which are slow on AMD processors.
        if self.first { self.combine(places, |_, new| new) } else { self.combine(places, f64::max) }
    }

    #[inline(always)]
    fn combine(self, places: impl Iterator<Item = DVec2>, combine: impl Fn(f64, f64) -> f64) {
        let Self { exits: (xs, ys), walker: Walker { hears_at, weight, .. }, exact, heard, .. } =
            self;
        let exits = xs.iter().zip(ys).map(|(&x, &y)| DVec2::new(x, y));
        for ((exit, place), (exact, heard)) in exits.zip(places).zip(exact.iter_mut().zip(heard)) {
            *exact = combine(*exact, place.distance_squared(exit) * weight);
            *heard = combine(*heard, hears_at.distance_squared(exit) * weight);
        }
    }
}

/// Turns the squared walks in `exact` into evacuation times, and reduces both buffers.
pub(super) struct Finish<'a> {
    pub found_at: f64,
    pub time_step: f64,
    pub exact: &'a mut [f64],
    pub heard: &'a [f64],
}

impl WithSimd for Finish<'_> {
    type Output = Reduced;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> Reduced {
        let Self { found_at, time_step, exact, heard } = self;
        for (exact, offset) in exact.iter_mut().zip(&OFFSETS) {
            *exact = found_at + time_step * offset + exact.sqrt();
        }
        Reduced {
            exact_max: reduce(exact, greater),
            exact_sum: reduce(exact, |a, b| a + b),
            heard_max: reduce(heard, greater),
        }
    }
}

#[inline(always)]
pub(super) fn reduce(values: &[f64], combine: impl Fn(f64, f64) -> f64) -> f64 {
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
pub(super) fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}
