//! What the inner loops of all kernels share.
//!
//! Those are plain loops for the compiler to vectorise, once for each instruction set. They use only
//! `+ − × √` and comparisons, never fused, and add in a fixed order, so every set gives the same bits.

use agent_motion::direction;

/// Groups of exits never cross a multiple of this, so their bits do not depend on how work is shared.
pub(crate) const BLOCK: u64 = 512;
/// Partial sums and maxima kept side by side.
const PARTS: usize = 16;

/// 0, 1, 2, …, since converting a loop counter does not vectorise well.
pub(crate) static OFFSETS: [f64; BLOCK as usize] = {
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
pub(crate) struct Rotations {
    angle: f64,
    cos: Vec<f64>,
    sin: Vec<f64>,
}

impl Rotations {
    /// Makes the table hold at least `length` multiples of `angle`.
    pub(crate) fn prepare(&mut self, angle: f64, length: usize) {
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
    pub(crate) fn prepare_straight(&mut self, step: f64, length: usize) {
        self.cos.extend((self.cos.len()..length).map(|multiple| step * multiple as f64));
        self.sin.resize(self.cos.len(), 0.0);
    }

    /// The cosines and the sines from that multiple on.
    pub(crate) fn starting_at(&self, multiple: usize) -> (&[f64], &[f64]) {
        (&self.cos[multiple..], &self.sin[multiple..])
    }
}

#[inline(always)]
pub(crate) fn reduce(values: &[f64], combine: impl Fn(f64, f64) -> f64) -> f64 {
    let (chunks, rest) = values.as_chunks::<PARTS>();
    let mut lanes = [0.0; PARTS];
    for chunk in chunks {
        for (lane, &value) in lanes.iter_mut().zip(chunk) {
            *lane = combine(*lane, value);
        }
    }
    lanes.iter().chain(rest).fold(0.0, |all, &value| combine(all, value))
}

/// One instruction, where `f64::max` spends three on NaNs that cannot occur.
#[inline(always)]
pub(crate) fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// The end of the offsets from `first` (which holds) below `limit` for which `holds` is true.
pub(crate) fn prefix_length(first: usize, limit: usize, holds: impl Fn(usize) -> bool) -> usize {
    let mut good = first;
    let mut bad = limit - 1;
    if holds(bad) {
        return limit;
    }
    while bad - good > 1 {
        let middle = good.midpoint(bad);
        *(if holds(middle) { &mut good } else { &mut bad }) = middle;
    }
    good + 1
}
