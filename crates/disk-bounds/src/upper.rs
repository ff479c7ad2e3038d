//! Closed forms for the paper's strategies. Fast-Chord has none, and is simulated instead.

use crate::Speed;
use libm::acos;
use std::f64::consts::TAU;

/// The worst case of the Half-Chord strategy, in its generalised form below `s = 2`.
pub fn half_chord(Speed(s): Speed) -> f64 {
    if s <= 2.0 {
        return (1.0 + TAU) / s;
    }
    let radius = 2.0 / s;
    (1.0 + 2.0 * acos(-radius)) / s + ((1.0 - radius) * (1.0 + radius)).sqrt()
}

/// The worst case of the Both-to-the-Same-Point strategy. The paper claims it for `s ≤ 2` only, and
/// for large `s` the formula is not the worst case; above 2 this is `None`.
pub fn bsp(Speed(s): Speed) -> Option<f64> {
    let cosine = 1.0 / (s + 1.0);
    let chord = 2.0 * (1.0 - cosine * cosine).sqrt();
    (s <= 2.0).then(|| 1.0 + chord + (2.0 * acos(-cosine) - s + 1.0) / (s + 1.0))
}
