//! A smooth part of the boundary.

use agent_motion::{DVec2, direction};

/// A side of a polygon, or half of the one that has position 0 in its middle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Side {
    /// Its first and last position.
    pub from: f64,
    pub to: f64,
    /// Its point at `from`, and its unit direction.
    pub origin: DVec2,
    pub tangent: DVec2,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Edge<'a> {
    Circle,
    Straight(&'a Side),
}

impl Side {
    #[inline]
    pub(crate) fn point(&self, position: f64) -> DVec2 {
        self.origin + self.tangent * (position - self.from)
    }

    /// The position of the foot of the perpendicular from `point`, on the side's whole line.
    pub(super) fn foot(&self, point: DVec2) -> f64 {
        self.from + (point - self.origin).dot(self.tangent)
    }

    /// How far inside that line `point` lies.
    pub(super) fn depth(&self, point: DVec2) -> f64 {
        self.tangent.perp_dot(point - self.origin)
    }
}

impl Edge<'_> {
    /// The point at `position`, and the unit direction of the boundary there.
    #[inline]
    pub(crate) fn at(self, position: f64) -> (DVec2, DVec2) {
        match self {
            Self::Circle => {
                let point = direction(position);
                (point, point.perp())
            }
            Self::Straight(side) => (side.point(position), side.tangent),
        }
    }

    #[inline]
    pub(crate) fn curvature(self) -> f64 {
        if let Self::Circle = self { 1.0 } else { 0.0 }
    }
}
