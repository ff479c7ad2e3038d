//! Shapes in pixels, with y pointing down, which SVG and TikZ are both written from.

use crate::style::{INK, PAPER, Pen};
use agent_motion::{DVec2, direction};
use std::f64::consts::{FRAC_PI_2, PI};

/// A point may be left out of a line if that moves the line by less than this many pixels.
const FLATNESS: f64 = 0.05;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Segment {
    Move(DVec2),
    Line(DVec2),
    /// From the present point, at most half a turn. Angles are counter-clockwise as seen.
    Arc {
        center: DVec2,
        radius: f64,
        from: f64,
        to: f64,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
    /// Centred, and reading upward.
    Upright,
}

#[derive(Clone, Debug)]
pub(crate) enum Shape {
    Path(Vec<Segment>, Pen),
    Polygon(Vec<DVec2>, &'static str),
    Circle {
        center: DVec2,
        radius: f64,
        fill: Option<&'static str>,
        pen: Option<Pen>,
    },
    /// `at` is level with the middle of the digits.
    Text {
        at: DVec2,
        text: String,
        anchor: Anchor,
        color: &'static str,
    },
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Drawing {
    pub size: DVec2,
    /// What a screen reader says.
    pub title: String,
    pub shapes: Vec<Shape>,
}

/// The point at `angle` from `center`, on a page whose y points down.
pub(crate) fn around(center: DVec2, radius: f64, angle: f64) -> DVec2 {
    center + radius * direction(-angle)
}

impl Drawing {
    pub(crate) fn new(width: f64, height: f64, title: &str) -> Self {
        Self { size: DVec2::new(width, height), title: title.to_owned(), shapes: Vec::new() }
    }

    /// A line through `points`, less those that make no visible difference.
    pub(crate) fn line(&mut self, points: &[DVec2], pen: Pen) {
        let mut kept = simplified(points).into_iter();
        if let Some(first) = kept.next() {
            let segments = [Segment::Move(first)].into_iter().chain(kept.map(Segment::Line));
            self.shapes.push(Shape::Path(segments.collect(), pen));
        }
    }

    pub(crate) fn dot(&mut self, center: DVec2, radius: f64, color: &'static str) {
        self.shapes.push(Shape::Circle { center, radius, fill: Some(color), pen: None });
    }

    pub(crate) fn ring(&mut self, center: DVec2, color: &'static str) {
        self.shapes.push(Shape::Circle {
            center,
            radius: 4.0,
            fill: Some(PAPER),
            pen: Some(Pen::solid(color, 1.8)),
        });
    }

    /// An arrowhead centred on `at`; `heading` is a unit vector.
    pub(crate) fn arrow(&mut self, at: DVec2, heading: DVec2, color: &'static str) {
        let corners = [(6.0, 0.0), (-5.0, 4.5), (-2.5, 0.0), (-5.0, -4.5)];
        self.shapes.push(Shape::Polygon(
            corners.map(|corner| at + heading.rotate(corner.into())).to_vec(),
            color,
        ));
    }

    /// The mark of the worst case.
    pub(crate) fn star(&mut self, center: DVec2) {
        for (size, color) in [(11.5, PAPER), (8.5, INK)] {
            let radius = |i| if i % 2 == 0 { size } else { 0.45 * size };
            let corners =
                (0..10).map(|i| around(center, radius(i), FRAC_PI_2 + PI * f64::from(i) / 5.0));
            self.shapes.push(Shape::Polygon(corners.collect(), color));
        }
    }

    pub(crate) fn text(&mut self, x: f64, y: f64, text: impl Into<String>, anchor: Anchor) {
        self.shapes.push(Shape::Text {
            at: DVec2::new(x, y),
            text: text.into(),
            anchor,
            color: INK,
        });
    }
}

/// Douglas and Peucker's simplification, which keeps every peak.
fn simplified(points: &[DVec2]) -> Vec<DVec2> {
    let Some(&first) = points.first() else { return Vec::new() };
    let (mut kept, mut pending) = (vec![first], vec![(0, points.len() - 1)]);
    while let Some((from, to)) = pending.pop() {
        let (start, chord) = (points[from], points[to] - points[from]);
        let miss = |index: usize| {
            let along = ((points[index] - start).dot(chord) / chord.length_squared().max(1e-12))
                .clamp(0.0, 1.0);
            points[index].distance(start + along * chord)
        };
        let furthest =
            (from + 1..to).map(|index| (miss(index), index)).max_by(|a, b| a.0.total_cmp(&b.0));
        match furthest.filter(|furthest| furthest.0 > FLATNESS) {
            Some((_, index)) => pending.extend([(index, to), (from, index)]),
            None => kept.push(points[to]),
        }
    }
    kept
}
