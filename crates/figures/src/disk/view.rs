//! Where the domain lies on the page.

use crate::Zoom;
use crate::clip::Window;
use crate::drawing::{Coordinates, Drawing, Shape};
use crate::style::{PALE, Pen};
use agent_motion::DVec2;
use exit_placement::Domain;

/// Pixels around the domain, for the labels: beside it, and above and below.
const MARGIN: DVec2 = DVec2::new(50.0, 30.0);
/// A point outside is drawn no further from the centre than this many diameters.
const FURTHEST: f64 = 1.25;
/// Pixels between a window and the edge of its part of the page.
const EDGE: f64 = 8.0;
/// Beside a stretch, this part of its length is shown of the inside.
const DEPTH: f64 = 0.5;
const OUTLINE: Pen = Pen::solid(PALE, 1.0);

#[derive(Clone, Copy, Debug)]
pub(crate) struct View<'a> {
    pub domain: &'a Domain,
    /// The pixel of (0, 0), and the pixels for a length of 1.
    pub origin: DVec2,
    pub unit: f64,
    /// The part of the page to which it must be cut down, if it does not fit.
    pub window: Option<Window>,
}

/// Points of a stretch of the boundary, and points further in.
fn surroundings(domain: &Domain, zoom: Zoom) -> Vec<DVec2> {
    let [from, to] = zoom.ends(domain.perimeter());
    let with_inner = |step: u32| {
        let point = domain.point(from + (to - from) * f64::from(step) / 64.0).position();
        [point, point.move_towards(domain.centre(), DEPTH * (to - from))]
    };
    (0..=64).flat_map(with_inner).collect()
}

impl<'a> View<'a> {
    /// Extends the drawing downward by the domain's outline, with room for the `strays` outside it, or else by the
    /// surroundings of a `zoom`.
    pub(crate) fn draw(
        drawing: &mut Drawing,
        domain: &'a Domain,
        strays: &[DVec2],
        zoom: Option<Zoom>,
    ) -> Self {
        let mut view = Self { domain, origin: DVec2::ZERO, unit: 1.0, window: None };
        let extremes =
            if domain.is_disk() { &[DVec2::NEG_ONE, DVec2::ONE] } else { domain.corners() };
        let shown =
            zoom.map_or_else(|| [extremes, strays].concat(), |zoom| surroundings(domain, zoom));
        let points = shown.into_iter().map(|point| view.pixel(point));
        let top = drawing.size.y;
        let (low, high) = points
            .fold((DVec2::INFINITY, DVec2::NEG_INFINITY), |(low, high), point| {
                (low.min(point), high.max(point))
            });
        view.unit = (drawing.size.x - 2.0 * MARGIN.x) / (high - low).max_element();
        let across = (drawing.size.x - view.unit * (low.x + high.x)) / 2.0;
        view.origin = DVec2::new(across, drawing.size.y + MARGIN.y - view.unit * low.y);
        drawing.size.y += view.unit * (high.y - low.y) + 2.0 * MARGIN.y;
        view.window = zoom.map(|_| Window([DVec2::new(EDGE, top + EDGE), drawing.size - EDGE]));

        let description = if domain.is_disk() {
            "The disk has radius 1."
        } else {
            "Coordinates are the polygon's."
        };
        drawing.coordinates =
            Some(Coordinates { origin: view.origin, unit: view.unit, description });
        if domain.is_disk() {
            drawing.shapes.push(Shape::Circle {
                center: view.origin,
                radius: view.unit,
                fill: None,
                pen: Some(OUTLINE),
            });
        } else {
            drawing.line(&view.boundary(0.0, domain.perimeter()), OUTLINE);
        }
        view
    }

    pub(crate) fn pixel(&self, point: DVec2) -> DVec2 {
        let centre = self.domain.centre();
        let point = centre + (point - centre).clamp_length_max(self.reach());
        self.origin + self.unit * DVec2::new(point.x, -point.y)
    }

    /// The furthest that anything is drawn from the centre, in the domain's units.
    pub(crate) fn reach(&self) -> f64 {
        FURTHEST * self.domain.diameter()
    }

    pub(crate) fn centre(&self) -> DVec2 {
        self.pixel(self.domain.centre())
    }

    pub(crate) fn exit(&self, position: f64) -> DVec2 {
        self.pixel(self.domain.point(position).position())
    }

    /// The unit vector that points out of the domain there.
    pub(crate) fn outward(&self, position: f64) -> DVec2 {
        let aside = 1e-4 * self.domain.perimeter();
        (self.exit(position + aside) - self.exit(position - aside)).normalize_or_zero().perp()
    }

    /// A stretch of the boundary, as a line.
    pub(crate) fn boundary(&self, from: f64, length: f64) -> Vec<DVec2> {
        let corners = self.domain.corner_positions().iter();
        let mut ahead = Vec::from_iter(
            corners.map(|corner| (corner - from).rem_euclid(self.domain.perimeter())),
        );
        let parts = if self.domain.is_disk() { 240 } else { 1 };
        ahead.extend((0..=parts).map(|part| length * (f64::from(part) / f64::from(parts))));
        ahead.retain(|&ahead| ahead <= length);
        ahead.sort_by(f64::total_cmp);
        ahead.into_iter().map(|ahead| self.exit(from + ahead)).collect()
    }
}
