//! Placing labels where they cover nothing, and cannot be taken for another corner's.

use crate::drawing::{Anchor, Drawing, Shape};
use crate::marks::Mark;
use crate::style::{FONT, INK, Look, MUTED, Pen};
use crate::text::Text;
use agent_motion::{DVec2, direction};
use std::f64::consts::TAU;

/// Tried in turn: pixels between a label and its point, and directions around it.
const BESIDE: [f64; 2] = [6.0, 9.0];
const LED: [f64; 6] = [13.0, 17.0, 23.0, 30.0, 40.0, 52.0];
const DIRECTIONS: i32 = 24;
/// Without a line to its point, a label is this many times as far from any other.
const CLEARER: f64 = 1.7;
const MARKER: f64 = 8.0;

/// The time at a corner, or a point's name.
pub(super) struct Label {
    pub place: DVec2,
    pub text: Text,
    /// The robots that it is for, whose markers stand before it; none if it is for all.
    pub owners: Vec<Look>,
}

#[derive(Clone, Copy)]
struct Block {
    center: DVec2,
    half: DVec2,
}

impl Block {
    fn overlaps(&self, other: &Self) -> bool {
        (self.center - other.center).abs().cmplt(self.half + other.half).all()
    }

    fn nearest(&self, point: DVec2) -> DVec2 {
        point.clamp(self.center - self.half, self.center + self.half)
    }

    fn distance(&self, point: DVec2) -> f64 {
        self.nearest(point).distance(point)
    }
}

/// What labels must keep clear of.
pub(super) struct LabelSpace {
    /// The top of the part of the page that they may use.
    top: f64,
    taken: Vec<Block>,
    placed: Vec<Block>,
    /// The points that a label might be thought to belong to.
    marked: Vec<DVec2>,
}

impl LabelSpace {
    pub(super) fn below(top: f64) -> Self {
        Self { top, taken: Vec::new(), placed: Vec::new(), marked: Vec::new() }
    }

    pub(super) fn occupy(&mut self, center: DVec2, radius: f64) {
        self.taken.push(Block { center, half: DVec2::splat(radius) });
    }

    /// Occupies a line of about `length` pixels, given as a function of the fraction along it.
    pub(super) fn occupy_along(&mut self, length: f64, point: impl Fn(f64) -> DVec2) {
        let count = (length / 4.0).ceil().clamp(1.0, 600.0);
        (0..=count as u32).for_each(|i| self.occupy(point(f64::from(i) / count), 1.5));
    }

    pub(super) fn occupy_line(&mut self, points: &[DVec2]) {
        for pair in points.windows(2) {
            self.occupy_along(pair[0].distance(pair[1]), |part| pair[0].lerp(pair[1], part));
        }
    }

    pub(super) fn mark(&mut self, drawing: &mut Drawing, at: DVec2, mark: Mark) {
        drawing.mark(at, mark);
        self.occupy(at, mark.radius() - 0.5);
        self.marked.push(at);
    }

    /// Writes each label, as far from `centre` as it can be. One that has no room is left out.
    /// Returns whether any is written.
    pub(super) fn write(mut self, drawing: &mut Drawing, labels: &[Label], centre: DVec2) -> bool {
        self.marked.extend(labels.iter().map(|label| label.place));
        for Label { place, text, owners } in labels {
            let words = text.clone();
            let markers = MARKER * owners.len() as f64;
            let half = DVec2::new((words.width() + markers) / 2.0 + 1.0, FONT / 2.0);
            let outward = (*place - centre).normalize_or(DVec2::NEG_X);
            let Some((block, is_led)) = self.room(*place, outward, half, drawing.size) else {
                continue;
            };
            if is_led {
                let end = block.nearest(*place);
                let start = *place + 4.0 * (end - *place).normalize();
                drawing.line(&[start, end], Pen::solid(MUTED, 0.7));
                self.occupy_line(&[start, end]);
            }
            self.placed.push(Block { half: half + 1.0, ..block });
            let left = block.center - DVec2::X * (half.x - 1.0);
            for (index, &owner) in owners.iter().enumerate() {
                drawing.mark(left + DVec2::X * (MARKER * index as f64 + 3.0), Mark::Small(owner));
            }
            let color = if let [only] = owners[..] { only.text } else { INK };
            drawing.shapes.push(Shape::Text {
                at: left + DVec2::X * markers,
                text: words,
                anchor: Anchor::Start,
                color,
            });
        }
        !self.placed.is_empty()
    }

    /// A free block near `place`, and whether it needs a line to it.
    fn room(
        &self,
        place: DVec2,
        outward: DVec2,
        half: DVec2,
        page: DVec2,
    ) -> Option<(Block, bool)> {
        let turns =
            (0..DIRECTIONS).map(|i| f64::from((i + 1) / 2 * if i % 2 == 0 { 1 } else { -1 }));
        let headings =
            turns.map(|turn| outward.rotate(direction(TAU * turn / f64::from(DIRECTIONS))));
        let blocks = |distance: f64| {
            headings.clone().map(move |heading| Block {
                center: place + heading * (distance + (half / heading.abs()).min_element()),
                half,
            })
        };
        let is_free = |block: &Block| {
            block.center.cmpge(half + DVec2::Y * self.top).all()
                && block.center.cmple(page - half).all()
                && !self.placed.iter().chain(&self.taken).any(|other| other.overlaps(block))
        };
        // Markers in lanes stand a few pixels from their place.
        let others = || self.marked.iter().filter(|other| other.distance(place) > 7.5);
        let is_clearly_its = |block: &Block| {
            others().all(|&other| block.distance(other) > CLEARER * block.distance(place))
        };
        let has_clear_line = |block: &Block| {
            let along = (1..=12).map(|i| place.lerp(block.nearest(place), f64::from(i) / 12.0));
            others().all(|&other| block.distance(other) > 10.0)
                && along.into_iter().all(|point| {
                    self.placed.iter().all(|label| label.distance(point) > 0.0)
                        && others().all(|other| other.distance(point) > 4.0)
                })
        };
        let beside = BESIDE.into_iter().flat_map(blocks).filter(is_clearly_its).find(is_free);
        let led = || LED.into_iter().flat_map(blocks).filter(is_free).find(has_clear_line);
        beside.map(|block| (block, false)).or_else(|| led().map(|block| (block, true)))
    }
}
