//! Where a domain's points are in its picture, for a caller that draws on top of that.

use crate::drawing::Drawing;
use agent_motion::DVec2;

/// The map between a domain's coordinates and those of the `viewBox` of its figure as SVG.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Placement {
    origin: DVec2,
    unit: f64,
}

impl Placement {
    pub(crate) fn of(drawing: &Drawing) -> Option<Self> {
        drawing
            .coordinates
            .map(|coordinates| Self { origin: coordinates.origin, unit: coordinates.unit })
    }

    /// Where `point` is drawn, if it is near the domain.
    pub fn pixel(self, point: DVec2) -> DVec2 {
        self.origin + self.unit * DVec2::new(point.x, -point.y)
    }

    /// The point that is drawn at `pixel`.
    pub fn point(self, pixel: DVec2) -> DVec2 {
        (pixel - self.origin) * DVec2::new(1.0, -1.0) / self.unit
    }
}

impl From<Placement> for [f64; 3] {
    fn from(Placement { origin, unit }: Placement) -> Self {
        [origin.x, origin.y, unit]
    }
}

impl From<[f64; 3]> for Placement {
    fn from([x, y, unit]: [f64; 3]) -> Self {
        Self { origin: DVec2::new(x, y), unit }
    }
}
