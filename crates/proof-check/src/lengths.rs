//! The distances between a claim's vertices, in [`UNIT`]s, each rounded down.

use crate::{Claim, UNIT};

/// Just below π, which is less than one unit above it.
pub(crate) const PI: u128 = 3_141_592_653_589;

pub(crate) struct Lengths {
    pub between: Vec<Vec<u128>>,
    pub from_centre: Vec<u128>,
    /// The vertices on each side, with one of its corners. In the disk, every vertex is a corner.
    pub per_side: usize,
}

impl Lengths {
    pub(crate) fn of(claim: &Claim) -> Self {
        let (sides, radius) = claim.polygon.unwrap_or((claim.vertices, Some(UNIT)));
        let per_side = claim.vertices / sides;
        let [sides, m] = [sides as u128, per_side as u128];
        // The side is rounded up, since it is taken away. A 2-gon has no point inside a side.
        let half_side = sine((PI + 1).div_ceil(sides), true);
        let side = radius.map_or(UNIT, |radius| (2 * radius * half_side).div_ceil(UNIT));
        let radius = radius.unwrap_or(UNIT * UNIT / (2 * half_side));
        let chord = |j: u128| 2 * radius * sine(PI * j.min(sides - j) / sides, false) / UNIT;
        let chords = Vec::from_iter((0..sides).map(chord));

        // A vertex is a weighted mean of two corners. The square of the distance between two such
        // means is the mean square between their corners, less the spread of each.
        let corners = |vertex: u128| [(vertex / m, m - vertex % m), (vertex / m + 1, vertex % m)];
        let spread = |vertex: u128| (vertex % m) * (m - vertex % m) * side * side;
        let between = |a: u128, b: u128| {
            let pairs = corners(a).into_iter().flat_map(|a| corners(b).map(|b| (a, b)));
            let square =
                pairs.map(|(a, b)| a.1 * b.1 * chords[(a.0.abs_diff(b.0) % sides) as usize].pow(2));
            square.sum::<u128>().saturating_sub(spread(a) + spread(b)).isqrt() / m
        };
        let from_centre = |a: u128| (m * radius).pow(2).saturating_sub(spread(a)).isqrt() / m;
        let all = || 0..sides * m;
        let between = all().map(|a| all().map(|b| between(a, b)).collect()).collect();
        Self { between, from_centre: all().map(from_centre).collect(), per_side }
    }
}

/// At most sin x, or at least that if `is_above`, for 0 ≤ x ≤ 2. Taylor's series lies below the sine
/// after a negative term, and above it after a positive one. Each term is rounded the same way.
pub(crate) fn sine(x: u128, is_above: bool) -> u128 {
    let [mut below, mut above] = [x; 2];
    let [mut added, mut taken] = [0; 2];
    for power in (1..if is_above { 22 } else { 20 }).step_by(2) {
        if power % 4 == 1 {
            added += if is_above { above } else { below }
        } else {
            taken += if is_above { below } else { above }
        }
        let divisor = (power + 1) * (power + 2) * UNIT * UNIT;
        below = below * x * x / divisor;
        above = (above * x * x).div_ceil(divisor);
    }
    added.saturating_sub(taken)
}
