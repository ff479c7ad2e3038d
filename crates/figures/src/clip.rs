//! Cutting shapes down to a window. Neither format then needs to clip, and no coordinate is too large for TeX.

use crate::drawing::{Drawing, Segment, Shape, around};
use agent_motion::DVec2;
use std::f64::consts::TAU;

/// An arc becomes chords that are at most this many pixels from it.
const SAG: f64 = 0.05;
/// A circle of more pixels is a line, and a smaller one is a mark.
const LARGEST_MARK: f64 = 12.0;

/// The top left and the bottom right corner, in pixels.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Window(pub [DVec2; 2]);

impl Window {
    pub(crate) fn has(self, point: DVec2) -> bool {
        point.cmpge(self.0[0]).all() && point.cmple(self.0[1]).all()
    }

    /// The part of a line that is inside.
    fn cut(self, from: DVec2, to: DVec2) -> Option<[DVec2; 2]> {
        let (mut first, mut last) = (0.0_f64, 1.0_f64);
        for axis in 0..2 {
            let [a, b] = self.0.map(|corner| (corner[axis] - from[axis]) / (to[axis] - from[axis]));
            // For a line that runs along an edge these are NaN, which `min` and `max` drop.
            (first, last) = (first.max(a.min(b)), last.min(a.max(b)));
        }
        (first <= last)
            .then(|| [first, last].map(|part| if part == 1.0 { to } else { from.lerp(to, part) }))
    }

    /// The unbroken parts of a line through `points` that are inside.
    fn runs(self, points: &[DVec2]) -> Vec<Vec<DVec2>> {
        let mut runs = Vec::<Vec<DVec2>>::new();
        for [from, to] in points.windows(2).filter_map(|pair| self.cut(pair[0], pair[1])) {
            match runs.last_mut().filter(|run| run.last() == Some(&from)) {
                Some(run) => run.push(to),
                None => runs.push(vec![from, to]),
            }
        }
        runs
    }
}

fn chords(center: DVec2, radius: f64, from: f64, to: f64) -> impl Iterator<Item = DVec2> {
    let count = ((to - from).abs() * (radius / (8.0 * SAG)).sqrt()).ceil().max(1.0);
    (0..=count as u32)
        .map(move |step| around(center, radius, from + (to - from) * f64::from(step) / count))
}

fn lines(segments: &[Segment]) -> Vec<Vec<DVec2>> {
    let mut lines = Vec::<Vec<DVec2>>::new();
    for &segment in segments {
        match (segment, lines.last_mut()) {
            (Segment::Move(point), _) => lines.push(vec![point]),
            (Segment::Line(point), Some(line)) => line.push(point),
            (Segment::Arc { center, radius, from, to }, Some(line)) => {
                line.extend(chords(center, radius, from, to))
            }
            (_, None) => {}
        }
    }
    lines
}

impl Drawing {
    /// Cuts the lines from the shape with the index `first` on, and drops the marks and the texts that are outside.
    pub(crate) fn clip(&mut self, first: usize, window: Window) {
        for shape in self.shapes.split_off(first) {
            let (lines, pen) = match &shape {
                Shape::Path(segments, pen) => (lines(segments), *pen),
                &Shape::Circle { center, radius, pen: Some(pen), .. } if radius > LARGEST_MARK => {
                    (vec![chords(center, radius, 0.0, TAU).collect()], pen)
                }
                Shape::Circle { center: at, .. } | Shape::Text { at, .. } => {
                    self.shapes.extend(window.has(*at).then_some(shape));
                    continue;
                }
                Shape::Polygon(corners, _) => {
                    let middle = corners.iter().sum::<DVec2>() / corners.len() as f64;
                    self.shapes.extend(window.has(middle).then_some(shape));
                    continue;
                }
            };
            lines.iter().flat_map(|line| window.runs(line)).for_each(|run| self.line(&run, pen));
        }
    }
}
