//! Shapes in pixels, with y pointing down, which SVG and TikZ are both written from.

use crate::style::{Color, INK, Pen};
use crate::text::Text;
use agent_motion::{DVec2, direction};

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
    Polygon(Vec<DVec2>, Color),
    Circle {
        center: DVec2,
        radius: f64,
        fill: Option<Color>,
        pen: Option<Pen>,
    },
    /// `at` is level with the middle of the digits.
    Text {
        at: DVec2,
        text: Text,
        anchor: Anchor,
        color: Color,
    },
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Drawing {
    pub size: DVec2,
    /// What a screen reader says.
    pub title: String,
    pub shapes: Vec<Shape>,
    pub hides_legend: bool,
    /// The coordinates that TikZ is written in, if not points from the bottom left corner.
    pub coordinates: Option<Coordinates>,
}

/// A domain's own coordinates, in which authors can add to a figure.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Coordinates {
    /// The pixel of (0, 0).
    pub origin: DVec2,
    /// Pixels for a length of 1.
    pub unit: f64,
    pub description: &'static str,
}

/// The point at `angle` from `center`, on a page whose y points down.
pub(crate) fn around(center: DVec2, radius: f64, angle: f64) -> DVec2 {
    center + radius * direction(-angle)
}

impl Drawing {
    /// With no height yet, but for the title if that is shown.
    pub(crate) fn new(width: f64, title: &str, shows_title: bool) -> Self {
        let size = DVec2::new(width, 0.0);
        let mut drawing = Self { size, title: title.to_owned(), ..Self::default() };
        for line in Text::from(title).wrapped(width - 8.0).into_iter().filter(|_| shows_title) {
            drawing.text(width / 2.0, drawing.size.y + 11.0, line, Anchor::Middle);
            drawing.size.y += 18.0;
        }
        drawing
    }

    /// A line through `points`, less those that make no visible difference.
    pub(crate) fn line(&mut self, points: &[DVec2], pen: Pen) {
        let mut kept = simplified(points).into_iter();
        if let Some(first) = kept.next() {
            let segments = [Segment::Move(first)].into_iter().chain(kept.map(Segment::Line));
            self.shapes.push(Shape::Path(segments.collect(), pen));
        }
    }

    pub(crate) fn text(&mut self, x: f64, y: f64, text: impl Into<Text>, anchor: Anchor) {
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
    let mut kept = vec![first];
    let mut pending = vec![(0, points.len() - 1)];
    while let Some((from, to)) = pending.pop() {
        let start = points[from];
        let chord = points[to] - points[from];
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
