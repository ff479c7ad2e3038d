//! The vertices at which the adversary may put the exit: evenly spaced along the boundary.

use exit_placement::Domain;
use std::f64::consts::PI;

/// Distances that differ by less than this part are one, and must come to the same ticks.
const GRAIN: f64 = 1e-13;

pub(crate) struct Points {
    pub count: usize,
    /// The vertices on each side, with one of its corners. In the disk, every vertex is a corner.
    pub per_side: usize,
    /// A bit for each vertex that is a corner.
    pub corners: u128,
    /// The distance from the centre to a corner.
    pub radius: f64,
    /// The distances from the first corner to each.
    chords: Vec<f64>,
}

impl Points {
    /// In a polygon, `count` is a multiple of the sides.
    pub(crate) fn new(domain: &Domain, count: usize) -> Self {
        let (sides, radius) = domain.as_regular().unwrap_or((count, Some(1.0)));
        let half_chord = |j: usize| libm::sin(PI * j.min(sides - j) as f64 / sides as f64);
        let radius = radius.unwrap_or(0.5 / half_chord(1));
        let chords = (0..sides).map(|j| 2.0 * radius * half_chord(j)).collect();
        let per_side = count / sides;
        let corners = (0..sides).fold(0, |mask, corner| mask | 1 << (corner * per_side));
        Self { count, per_side, corners, radius, chords }
    }

    /// The two corners of which a vertex is a mean, each with its weight.
    fn means(&self, vertex: usize) -> [(usize, f64); 2] {
        let along = (vertex % self.per_side) as f64 / self.per_side as f64;
        [(vertex / self.per_side, 1.0 - along), (vertex / self.per_side + 1, along)]
    }

    /// The mean square of the distance from a vertex to those corners.
    fn spread(&self, vertex: usize) -> f64 {
        let [(_, before), (_, after)] = self.means(vertex);
        before * after * self.chords[1] * self.chords[1]
    }

    pub(crate) fn distance(&self, one: usize, other: usize) -> f64 {
        let chord = |a: usize, b: usize| self.chords[a.abs_diff(b) % self.chords.len()];
        if self.per_side == 1 {
            return chord(one, other);
        }
        let pairs = self.means(one).into_iter().flat_map(|a| self.means(other).map(|b| (a, b)));
        let square: f64 = pairs.map(|(a, b)| a.1 * b.1 * chord(a.0, b.0) * chord(a.0, b.0)).sum();
        self.root(square - self.spread(one) - self.spread(other))
    }

    pub(crate) fn distance_from_centre(&self, vertex: usize) -> f64 {
        self.root(self.radius * self.radius - self.spread(vertex))
    }

    fn root(&self, square: f64) -> f64 {
        let grain = GRAIN * self.radius * self.radius;
        ((square / grain).round().max(0.0) * grain).sqrt()
    }
}
