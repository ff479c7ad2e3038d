//! Where the robots are, and where the exit can be. Nothing else in this crate knows the shape.
//!
//! A place on the boundary is named by its *position*: the length along it, counter-clockwise. On
//! the disk that is its angle, and the rest of the crate calls it so.

use super::polygon::Polygon;
use crate::DomainError;
use agent_motion::{DVec2, Point, Step};
use std::f64::consts::TAU;
use std::sync::Arc;

/// A corner or arc within this distance of the boundary is on it, and a gap of up to this length
/// between searched stretches is closed.
pub const TOLERANCE: f64 = 1e-9;

/// The unit disk, which is the default, or a convex polygon. Its numbers are exact up to rounding.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Domain {
    pub(super) polygon: Option<Arc<Polygon>>,
    pub(super) exit_at_corners: bool,
}

/// A reflection that maps a [`Domain`] to itself.
#[derive(Clone, Copy, Debug)]
pub struct Mirror {
    centre: DVec2,
    /// A unit vector along its line.
    axis: DVec2,
}

impl Domain {
    /// A regular polygon about the origin with a level bottom side, whose middle is position 0. Its
    /// corners are `radius` from the origin, or else its sides have length 1.
    ///
    /// # Errors
    ///
    /// If it is past the limits on corners or size.
    pub fn regular(sides: usize, radius: Option<f64>) -> Result<Self, DomainError> {
        Ok(Self {
            polygon: Some(Arc::new(Polygon::regular(sides, radius)?)),
            exit_at_corners: false,
        })
    }

    /// The polygon with these corners, counter-clockwise. The first is position 0.
    ///
    /// # Errors
    ///
    /// If it is not strictly convex, or is past the limits on corners or size.
    pub fn polygon(corners: &[DVec2]) -> Result<Self, DomainError> {
        Ok(Self { polygon: Some(Arc::new(Polygon::new(corners)?)), exit_at_corners: false })
    }

    /// The same polygon, with the exit at one of its corners.
    ///
    /// # Errors
    ///
    /// If this is the disk.
    pub fn with_exit_at_corners(self) -> Result<Self, DomainError> {
        if self.is_disk() {
            Err(DomainError::NoCorners)
        } else {
            Ok(Self { exit_at_corners: true, ..self })
        }
    }

    /// Whether this is the unit disk.
    pub fn is_disk(&self) -> bool {
        self.polygon.is_none()
    }

    /// Its number of sides and the radius that it was given, if it is [regular](Self::regular).
    pub fn as_regular(&self) -> Option<(usize, Option<f64>)> {
        self.polygon.as_ref().and_then(|polygon| Some((polygon.corners.len(), polygon.regular?)))
    }

    /// Its corners, counter-clockwise from the first at or after position 0; none for the disk.
    pub fn corners(&self) -> &[DVec2] {
        self.polygon.as_ref().map_or(&[], |polygon| &polygon.corners)
    }

    /// The positions of its corners.
    pub fn corner_positions(&self) -> &[f64] {
        self.polygon.as_ref().map_or(&[], |polygon| &polygon.positions)
    }

    /// Whether the exit is at a corner, and not anywhere on the boundary.
    pub fn has_exit_at_corners(&self) -> bool {
        self.exit_at_corners
    }

    /// The length of its boundary.
    #[inline]
    pub fn perimeter(&self) -> f64 {
        self.polygon.as_ref().map_or(TAU, |polygon| polygon.perimeter)
    }

    /// The greatest distance between two of its points.
    #[inline]
    pub fn diameter(&self) -> f64 {
        self.polygon.as_ref().map_or(2.0, |polygon| polygon.diameter)
    }

    /// Its centroid.
    pub fn centre(&self) -> DVec2 {
        self.polygon.as_ref().map_or(DVec2::ZERO, |polygon| polygon.centre)
    }

    /// The point of the boundary at `position`, which may be any number of laps from 0.
    #[inline]
    pub fn point(&self, position: f64) -> Point {
        match &self.polygon {
            None => Point::on_unit_circle(position),
            Some(polygon) => Point::Cartesian(polygon.point(self.wrap(position))),
        }
    }

    /// The position of the boundary's nearest point, and how far inside of that `point` lies. Both
    /// are accurate near the boundary.
    pub fn locate(&self, point: Point) -> (f64, f64) {
        match &self.polygon {
            None => (point.angle(), 1.0 - point.radius()),
            Some(polygon) => polygon.locate(point.position()),
        }
    }

    /// How far outside a polygon `point` lies: 0 if it is inside, or if this is the disk.
    #[inline]
    pub(crate) fn distance_outside(&self, point: DVec2) -> f64 {
        let outside = self.polygon.as_ref().filter(|polygon| polygon.least_depth(point) < 0.0);
        outside.map_or(0.0, |polygon| -polygon.locate(point).1)
    }

    /// `point` if it is inside, and otherwise where the line from the centre to it leaves.
    pub fn clamp(&self, point: DVec2) -> DVec2 {
        self.polygon
            .as_ref()
            .map_or_else(|| point.clamp_length_max(1.0), |polygon| polygon.clamp(point))
    }

    /// The steps that walk `length` along the boundary from `position`, counter-clockwise if it is
    /// positive, at `speed` or else at top speed. There is one for each side that is touched.
    pub fn along(
        &self,
        position: f64,
        length: f64,
        speed: Option<f64>,
    ) -> impl Iterator<Item = Step> {
        let corners = self
            .polygon
            .as_ref()
            .map(|polygon| polygon.corners_passed(self.wrap(position), length));
        let line = move |to| Step::Line { to, speed };
        let last = if self.is_disk() {
            Step::Arc { sweep: length, speed }
        } else {
            line(self.point(position + length))
        };
        corners.into_iter().flatten().map(Point::Cartesian).map(line).chain([last])
    }

    /// The reflection in the line through the centre and position 0, if that is a symmetry.
    pub fn mirror(&self) -> Option<Mirror> {
        self.mirror_through(0.0)
    }

    /// The reflection in the line through the centre and `position`, if that is a symmetry.
    pub fn mirror_through(&self, position: f64) -> Option<Mirror> {
        let centre = self.centre();
        let to_boundary = self.point(position).position() - centre;
        let mirror = Mirror { centre, axis: to_boundary / to_boundary.length() };
        let is_mapped = |(&corner, &at): (&DVec2, &f64)| {
            let image = self.point(2.0 * position - at).position();
            mirror.point(Point::Cartesian(corner)).position().distance(image) <= TOLERANCE
        };
        self.corners().iter().zip(self.corner_positions()).all(is_mapped).then_some(mirror)
    }

    /// `position` brought into `[0, perimeter)`.
    #[inline]
    pub(crate) fn wrap(&self, position: f64) -> f64 {
        let perimeter = self.perimeter();
        // Adding zero turns -0 into 0. A tiny negative position rounds up to a whole lap.
        let wrapped = if (0.0..perimeter).contains(&position) {
            position
        } else {
            position.rem_euclid(perimeter)
        } + 0.0;
        if wrapped == perimeter { 0.0 } else { wrapped }
    }

    /// Positions this close are one. It absorbs rounding alone: it is no capture radius.
    #[inline]
    pub(crate) fn same_place(&self) -> f64 {
        (8.0 * f64::EPSILON * self.perimeter()).max(1e-12)
    }

    /// An exit this far from a robot's corner is clear of it, and stands in for the limit there:
    /// 4e-12, unless the perimeter is in the hundreds.
    pub fn beside(&self) -> f64 {
        4.0 * self.same_place()
    }

    /// How many times larger than on the disk a rounding error in a place can be.
    pub(crate) fn scale(&self) -> f64 {
        self.polygon.as_ref().map_or(1.0, |polygon| polygon.scale)
    }
}

impl Mirror {
    /// The image of a point.
    pub fn point(&self, point: Point) -> Point {
        match point {
            Point::Polar { angle, radius }
                if self.axis == DVec2::X && self.centre == DVec2::ZERO =>
            {
                Point::Polar { angle: -angle, radius }
            }
            _ => {
                let offset = point.position() - self.centre;
                let across = self.axis.perp();
                Point::Cartesian(
                    self.centre + offset.dot(self.axis) * self.axis - offset.dot(across) * across,
                )
            }
        }
    }

    /// The image of a step.
    pub fn step(&self, step: Step) -> Step {
        match step {
            Step::Line { to, speed } => Step::Line { to: self.point(to), speed },
            Step::Arc { sweep, speed } => Step::Arc { sweep: -sweep, speed },
            Step::Wait { .. } => step,
        }
    }
}
