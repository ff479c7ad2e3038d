//! Convex polygons, and why corners do not make one.

use super::edge::Side;
use agent_motion::{DVec2, direction, wrap_angle};
use std::f64::consts::{PI, TAU};
use std::iter::Chain;
use std::slice::Iter;
use thiserror::Error;

/// The most corners of a polygon.
pub const MAX_CORNERS: usize = 10_000;
const MAX_COORDINATE: f64 = 2000.0;
/// The least length of a side, and the least width of the whole. Both are far above the tolerance.
const LEAST_LENGTH: f64 = 1e-6;
/// A corner that turns by less than this many radians is none.
const LEAST_TURN: f64 = 1e-9;
/// Up to this many sides are simply all tried.
const FEW_SIDES: usize = 5;

/// Why there is no such [`Domain`](crate::Domain). Corners are counted from 0.
#[derive(Clone, Copy, Debug, Error, PartialEq)]
#[non_exhaustive]
pub enum DomainError {
    /// It has this many corners.
    #[error("a polygon has from 3 to the limit of {MAX_CORNERS} corners, not {0}")]
    Corners(usize),
    /// A regular polygon has this radius.
    #[error("a polygon's radius must be positive, but it is {0:?}")]
    Radius(f64),
    /// This corner is too far from the origin, or is not finite.
    #[error("corner {0} is past the limit on size: no coordinate may exceed {MAX_COORDINATE}")]
    TooLarge(usize),
    /// These two corners are one, or nearly.
    #[error(
        "corners {0} and {1} are repeated, or closer than the limit of {LEAST_LENGTH:e}; list each corner once"
    )]
    Repeated(usize, usize),
    /// All its corners lie on a line, or nearly.
    #[error("the polygon is flat: its width is below the limit of {LEAST_LENGTH:e}")]
    Flat,
    /// This corner lies on the line through its neighbours.
    #[error(
        "the polygon is flat at corner {0}, which is in line with its neighbours; leave it out"
    )]
    Straight(usize),
    /// Two of its sides cross.
    #[error("the polygon crosses itself; list its corners in order, counter-clockwise")]
    SelfCrossing,
    /// This corner points inward.
    #[error("the polygon is concave at corner {0}; only convex ones are supported")]
    Concave(usize),
    /// It is convex, but its corners go the other way.
    #[error("the corners are listed clockwise; reverse them, so that they go counter-clockwise")]
    Clockwise,
    /// The exit is to be at a corner of the disk.
    #[error("the disk has no corners; give a polygon as the `domain`")]
    NoCorners,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Polygon {
    pub corners: Vec<DVec2>,
    pub positions: Vec<f64>,
    /// In order, from position 0 to the perimeter.
    pub sides: Vec<Side>,
    /// The angle at the centre from position 0 to the start of each side.
    bearings: Vec<f64>,
    pub perimeter: f64,
    pub diameter: f64,
    pub centre: DVec2,
    pub scale: f64,
    /// For a regular one, the radius that it was given, if any.
    pub regular: Option<Option<f64>>,
}

impl Polygon {
    pub(super) fn new(corners: &[DVec2]) -> Result<Self, DomainError> {
        check(corners)?;
        let mut positions = vec![0.0];
        let mut twice_area = 0.0;
        let mut moment = DVec2::ZERO;
        for (a, b) in pairs(corners) {
            positions.push(positions[positions.len() - 1] + a.distance(b));
            let a = a - corners[0];
            let b = b - corners[0];
            twice_area += a.perp_dot(b);
            moment += a.perp_dot(b) * (a + b);
        }
        let perimeter = positions.pop().unwrap_or_default();
        let centre = corners[0] + moment / (3.0 * twice_area);
        Ok(Self::assemble(corners.to_vec(), positions, perimeter, centre, None))
    }

    pub(super) fn regular(count: usize, radius: Option<f64>) -> Result<Self, DomainError> {
        if !(3..=MAX_CORNERS).contains(&count) {
            return Err(DomainError::Corners(count));
        }
        let half_angle = PI / count as f64;
        let (reach, side) = match radius {
            Some(radius) if radius > 0.0 => (radius, 2.0 * radius * libm::sin(half_angle)),
            Some(radius) => return Err(DomainError::Radius(radius)),
            None => (0.5 / libm::sin(half_angle), 1.0),
        };
        // The left half is the right one's exact mirror image.
        let right = |index: usize| match 2 * index + 1 {
            top if top == count => DVec2::new(0.0, reach),
            odd => reach * direction(odd as f64 * half_angle).rotate(DVec2::NEG_Y),
        };
        let corner = |index| {
            if 2 * index < count {
                right(index)
            } else {
                right(count - 1 - index) * DVec2::new(-1.0, 1.0)
            }
        };
        let corners = Vec::from_iter((0..count).map(corner));
        check(&corners)?;
        let positions = (0..count).map(|index| (index as f64 + 0.5) * side).collect();
        Ok(Self::assemble(corners, positions, count as f64 * side, DVec2::ZERO, Some(radius)))
    }

    fn assemble(
        corners: Vec<DVec2>,
        positions: Vec<f64>,
        perimeter: f64,
        centre: DVec2,
        regular: Option<Option<f64>>,
    ) -> Self {
        let ends = positions[1..].iter().copied().chain([perimeter]);
        let side = |(((origin, next), &from), to): (((DVec2, DVec2), &f64), f64)| Side {
            from,
            to,
            origin,
            tangent: (next - origin) / origin.distance(next),
        };
        let mut sides = Vec::from_iter(pairs(&corners).zip(&positions).zip(ends).map(side));
        if let (Some(&bottom), true) = (sides.last(), positions[0] > 0.0) {
            sides.insert(
                0,
                Side {
                    from: 0.0,
                    to: positions[0],
                    origin: bottom.origin.midpoint(corners[0]),
                    ..bottom
                },
            );
        }
        let extent = corners.iter().map(|corner| corner.length()).fold(perimeter / TAU, f64::max);
        let diameter = diameter(&corners);
        let scale = extent.max(1.0);
        let bearings = Vec::new();
        let mut polygon = Self {
            corners,
            positions,
            sides,
            bearings,
            perimeter,
            diameter,
            centre,
            scale,
            regular,
        };
        polygon.bearings = polygon.sides.iter().map(|side| polygon.bearing(side.origin)).collect();
        polygon
    }

    fn bearing(&self, point: DVec2) -> f64 {
        let start = self.sides[0].origin - self.centre;
        let offset = point - self.centre;
        wrap_angle(libm::atan2(start.perp_dot(offset), start.dot(offset)))
    }

    /// The side that has `position`, which is within the first lap.
    #[inline]
    pub(super) fn side_at(&self, position: f64) -> &Side {
        &self.sides[self.sides.partition_point(|side| side.from <= position).saturating_sub(1)]
    }

    pub(super) fn point(&self, position: f64) -> DVec2 {
        self.side_at(position).point(position)
    }

    /// The side behind `point` as seen from the centre, and its neighbours.
    #[inline]
    pub(super) fn sides_near(&self, point: DVec2) -> impl Iterator<Item = &Side> {
        if self.sides.len() <= FEW_SIDES {
            return self.sides.iter().chain(&self.sides[..0]);
        }
        self.three_sides_near(point)
    }

    fn three_sides_near(&self, point: DVec2) -> Chain<Iter<'_, Side>, Iter<'_, Side>> {
        let count = self.sides.len();
        let bearing = self.bearing(point);
        let first = (count + self.bearings.partition_point(|&start| start <= bearing) - 2) % count;
        let before_the_end = (count - first).min(3);
        self.sides[first..][..before_the_end].iter().chain(&self.sides[..3 - before_the_end])
    }

    /// How far inside the lines of the sides near it `point` lies. That is its depth, if it is not negative.
    #[inline]
    pub(super) fn least_depth(&self, point: DVec2) -> f64 {
        let lesser = |least: f64, side: &Side| {
            let depth = side.depth(point);
            if depth < least { depth } else { least }
        };
        self.sides_near(point).fold(f64::INFINITY, lesser)
    }

    pub(super) fn locate(&self, point: DVec2) -> (f64, f64) {
        let depth = self.least_depth(point);
        // From inside or just outside, only the sides whose lines are nearest can be nearest.
        let deepest =
            if depth < -LEAST_LENGTH { f64::INFINITY } else { depth.abs() + LEAST_LENGTH };
        let is_outside = depth < 0.0;
        let mut nearest = (0.0, f64::INFINITY);
        for side in self.sides_near(point).filter(|side| side.depth(point) <= deepest) {
            let position = side.foot(point).max(side.from).min(side.to);
            let distance = side.point(position).distance(point);
            if distance < nearest.1 {
                nearest = (position, distance);
            }
        }
        (nearest.0, if is_outside { -nearest.1 } else { nearest.1 })
    }

    pub(super) fn clamp(&self, point: DVec2) -> DVec2 {
        let outward = |side: &Side| 1.0 - side.depth(point) / side.depth(self.centre);
        let excess = self.sides_near(point).map(outward).fold(1.0, f64::max);
        if excess > 1.0 { self.centre + (point - self.centre) / excess } else { point }
    }

    /// The corners that lie strictly between `position`, within the first lap, and `length` further.
    pub(super) fn corners_passed(&self, position: f64, length: f64) -> impl Iterator<Item = DVec2> {
        let count = self.corners.len() as i64;
        let (first, step) = match length > 0.0 {
            true => (self.positions.partition_point(|&corner| corner <= position) as i64, 1),
            false => (self.positions.partition_point(|&corner| corner < position) as i64 - 1, -1),
        };
        (0..).map(move |passed| first + step * passed).map_while(move |index| {
            let corner = index.rem_euclid(count) as usize;
            let unwrapped =
                self.positions[corner] + index.div_euclid(count) as f64 * self.perimeter;
            ((unwrapped - position).abs() < length.abs()).then_some(self.corners[corner])
        })
    }
}

/// Each corner and the next.
fn pairs(corners: &[DVec2]) -> impl Iterator<Item = (DVec2, DVec2)> {
    corners.iter().copied().zip(corners.iter().copied().cycle().skip(1))
}

/// By turning calipers round a convex polygon.
fn diameter(corners: &[DVec2]) -> f64 {
    let corner = |index: usize| corners[index % corners.len()];
    let mut opposite = 1;
    let mut longest = 0.0_f64;
    for (a, b) in pairs(corners) {
        while (b - a).perp_dot(corner(opposite + 1) - corner(opposite)) > 0.0 {
            opposite += 1;
        }
        for far in [corner(opposite), corner(opposite + 1)] {
            longest = longest.max(far.distance(a)).max(far.distance(b));
        }
    }
    longest
}

fn check(corners: &[DVec2]) -> Result<(), DomainError> {
    let count = corners.len();
    if !(3..=MAX_CORNERS).contains(&count) {
        return Err(DomainError::Corners(count));
    }
    let is_within_limits = |corner: &DVec2| corner.abs().cmple(DVec2::splat(MAX_COORDINATE)).all();
    if let Some(corner) = corners.iter().position(|corner| !is_within_limits(corner)) {
        return Err(DomainError::TooLarge(corner));
    }
    if let Some(corner) = pairs(corners).position(|(a, b)| a.distance(b) < LEAST_LENGTH) {
        return Err(DomainError::Repeated(corner, (corner + 1) % count));
    }
    let far = corners
        .iter()
        .copied()
        .max_by(|a, b| a.distance(corners[0]).total_cmp(&b.distance(corners[0])));
    let across = (far.unwrap_or_default() - corners[0]).normalize().perp();
    if corners.iter().all(|&corner| (corner - corners[0]).dot(across).abs() < LEAST_LENGTH) {
        return Err(DomainError::Flat);
    }
    let turn = |index: usize| {
        let into = corners[index] - corners[(index + count - 1) % count];
        let out = corners[(index + 1) % count] - corners[index];
        libm::atan2(into.perp_dot(out), into.dot(out))
    };
    let turns = Vec::from_iter((0..count).map(turn));
    let laps = (turns.iter().sum::<f64>() / TAU).round();
    let inward = turns.iter().position(|turn| turn * laps < -LEAST_TURN);
    if laps.abs() != 1.0 || inward.is_some() {
        return Err(repeated(corners).unwrap_or(match inward {
            Some(corner) if laps.abs() == 1.0 && !crosses_itself(corners) => {
                DomainError::Concave(corner)
            }
            _ => DomainError::SelfCrossing,
        }));
    }
    match turns.iter().position(|turn| turn.abs() <= LEAST_TURN || turn.abs() == PI) {
        Some(corner) => Err(DomainError::Straight(corner)),
        None if laps < 0.0 => Err(DomainError::Clockwise),
        None => Ok(()),
    }
}

fn repeated(corners: &[DVec2]) -> Option<DomainError> {
    corners.iter().enumerate().find_map(|(index, corner)| {
        Some(DomainError::Repeated(
            corners[..index].iter().position(|earlier| earlier == corner)?,
            index,
        ))
    })
}

fn crosses_itself(corners: &[DVec2]) -> bool {
    let parts = |(a, b): (DVec2, DVec2), (c, d): (DVec2, DVec2)| {
        (b - a).perp_dot(c - a) * (b - a).perp_dot(d - a) < 0.0
    };
    let crosses = |(index, side)| {
        pairs(corners).take(index).any(|other| parts(side, other) && parts(other, side))
    };
    pairs(corners).enumerate().any(crosses)
}
