//! The checker's coordinates, in which every point is inside the domain and the boundary is exact.

use agent_motion::{DVec2, direction};
use exit_placement::Domain;
use std::f64::consts::FRAC_PI_2;

/// The point that lies `radius` of the way from the middle to a `position` of the boundary. Corner `k` has the
/// position `k`, and the disk has a corner after each quarter.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Spot {
    pub position: f64,
    pub radius: f64,
}

pub(super) struct Chart<'a> {
    pub domain: &'a Domain,
    /// The mean of the corners.
    middle: DVec2,
    pub sides: f64,
    /// No coordinate is larger.
    pub size: f64,
}

impl<'a> Chart<'a> {
    pub(super) fn new(domain: &'a Domain) -> Self {
        let corners = domain.corners();
        let sides = if domain.is_disk() { 4.0 } else { corners.len() as f64 };
        let is_centred = domain.is_disk() || domain.as_regular().is_some();
        let middle = if is_centred { DVec2::ZERO } else { corners.iter().sum::<DVec2>() / sides };
        let size = corners.iter().map(|corner| corner.length()).reduce(f64::max).unwrap_or(1.0);
        Self { domain, middle, sides, size }
    }

    /// The corners at the two ends of a polygon's side.
    fn side(&self, side: f64) -> [DVec2; 2] {
        [side, side + 1.0]
            .map(|corner| self.domain.corners()[corner.rem_euclid(self.sides) as usize])
    }

    /// The length of the side that has this `position`.
    pub(super) fn side_length(&self, position: f64) -> f64 {
        if self.domain.is_disk() {
            return FRAC_PI_2;
        }
        let [from, to] = self.side(position.floor());
        from.distance(to)
    }

    pub(super) fn place(&self, Spot { position, radius }: Spot) -> DVec2 {
        if self.domain.is_disk() {
            return radius * direction(position * FRAC_PI_2);
        }
        let [from, to] = self.side(position.floor());
        self.middle.lerp(from.lerp(to, position - position.floor()), radius)
    }

    /// The position of the boundary's point that a scenario names by the length `along` it.
    pub(super) fn position(&self, along: f64) -> f64 {
        if self.domain.is_disk() {
            return self.wrap(along / FRAC_PI_2);
        }
        let corners = self.domain.corner_positions();
        let along = corners[0] + (along - corners[0]).rem_euclid(self.domain.perimeter());
        let side = corners.partition_point(|&corner| corner <= along) - 1;
        self.wrap(side as f64 + (along - corners[side]) / self.side_length(side as f64))
    }

    /// The other way round.
    pub(super) fn along(&self, position: f64) -> f64 {
        let side = position.floor();
        let corner = self.domain.corner_positions().get((side % self.sides) as usize);
        let along = corner.map_or(side * FRAC_PI_2, |&corner| corner)
            + (position - side) * self.side_length(side);
        along % self.domain.perimeter()
    }

    /// Into `[0, sides)`.
    pub(super) fn wrap(&self, position: f64) -> f64 {
        // Adding zero turns -0 into 0. A tiny negative position rounds up to a whole lap.
        (position.rem_euclid(self.sides) + 0.0) % self.sides
    }

    /// The spot of a `place` that is inside the domain.
    pub(super) fn spot(&self, place: DVec2) -> Spot {
        let ray = place - self.middle;
        if ray == DVec2::ZERO {
            return Spot { position: 0.0, radius: 0.0 };
        }
        if self.domain.is_disk() {
            let position = self.position(libm::atan2(ray.y, ray.x));
            return Spot { position, radius: ray.length().min(1.0) };
        }
        let crossing = |side: usize| {
            let [from, to] = self.side(side as f64).map(|corner| corner - self.middle);
            let [before, after] = [from.perp_dot(ray), ray.perp_dot(to)];
            (before >= 0.0 && after >= 0.0).then(|| Spot {
                position: self.wrap(side as f64 + before / (before + after)),
                radius: ((before + after) / from.perp_dot(to)).min(1.0),
            })
        };
        (0..self.sides as usize).find_map(crossing).unwrap_or(Spot { position: 0.0, radius: 0.0 })
    }

    /// How far an arc of that `sweep`, in positions, strays from its chord at most.
    pub(super) fn stray(&self, sweep: f64, radius: f64) -> f64 {
        if self.domain.is_disk() { 0.31 * radius * sweep * sweep } else { 0.0 }
    }
}
