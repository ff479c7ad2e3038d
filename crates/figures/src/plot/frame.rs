//! The box of a plot: its grid, ticks, labels and upright rules.

use super::Axis;
use super::axis::Scale;
use crate::drawing::{Anchor, Drawing};
use crate::style::{Color, GRID, INK, MUTED, Pen};
use crate::text::Text;
use agent_motion::DVec2;

/// Pixels above and below the box, and for each row of the rules' labels.
const ABOVE: f64 = 12.0;
const BELOW: f64 = 44.0;
const RULE_ROW: f64 = 14.0;
const RULE_ROWS: usize = 3;
/// The box's height is this part of the figure's width, or the least.
const ASPECT: f64 = 0.48;
const LEAST_HEIGHT: f64 = 190.0;

pub(super) const RULE: Pen = Pen { color: MUTED, width: 1.0, dashes: &[2.0, 3.0] };

pub(crate) struct Frame {
    x: Scale,
    y: Scale,
    /// The top left and bottom right corners, in pixels.
    corners: [DVec2; 2],
}

impl Frame {
    /// Extends the drawing downward by a frame that holds `points`, with a labelled rule at each of
    /// `rules`.
    pub(crate) fn draw(
        drawing: &mut Drawing,
        axes: &[Axis; 2],
        points: impl Iterator<Item = (f64, f64)> + Clone,
        rules: &[(f64, String)],
    ) -> Self {
        let x = axes[0].fit(points.clone().map(|point| point.0), 0.02);
        let y = axes[1].fit(points.map(|point| point.1), 0.06);
        let left = (28.0 + y.widest_tick()).round();
        let right = (drawing.size.x - 2.0 - x.widest_tick() / 2.0).round();
        let labels =
            rule_labels(rules, |at| left + x.fraction(at) * (right - left), drawing.size.x);
        let rows = labels.iter().map(|label| label.row + 1).max().unwrap_or(0);
        let top = drawing.size.y + ABOVE + RULE_ROW * rows as f64;
        let bottom = (top + (ASPECT * drawing.size.x).max(LEAST_HEIGHT)).round();
        drawing.size.y = bottom + BELOW;

        let frame = Self { x, y, corners: [DVec2::new(left, top), DVec2::new(right, bottom)] };
        frame.draw_axes(drawing, axes);
        for x in
            rules.iter().map(|rule| frame.x.fraction(rule.0)).filter(|x| (0.0..=1.0).contains(x))
        {
            let ends = [top, bottom].map(|y| DVec2::new(left + x * (right - left), y));
            drawing.line(&ends, RULE);
        }
        for RuleLabel { x, row, text } in labels {
            drawing.text(x, top - 9.0 - RULE_ROW * row as f64, text, Anchor::Middle);
        }
        frame
    }

    fn draw_axes(&self, drawing: &mut Drawing, axes: &[Axis; 2]) {
        let [DVec2 { x: left, y: top }, DVec2 { x: right, y: bottom }] = self.corners;
        let across = |fraction: f64| left + fraction * (right - left);
        let up = |fraction: f64| bottom - fraction * (bottom - top);
        let mut line = |from: (f64, f64), to: (f64, f64), color: Color| {
            drawing.line(&[from.into(), to.into()], Pen::solid(color, 1.0));
        };
        for x in self.x.ticks.iter().map(|tick| across(tick.0)) {
            line((x, top), (x, bottom), GRID);
            line((x, bottom), (x, bottom + 4.0), INK);
        }
        for y in self.y.ticks.iter().map(|tick| up(tick.0)) {
            line((left, y), (right, y), GRID);
            line((left - 4.0, y), (left, y), INK);
        }
        line((left, top), (left, bottom), INK);
        line((left, bottom), (right, bottom), INK);

        let labels_that_fit = ((right - left) / (self.x.widest_tick() + 8.0)).max(1.0) as usize;
        let stride = self.x.ticks.len().div_ceil(labels_that_fit).max(1);
        for (fraction, label) in self.x.ticks.iter().step_by(stride) {
            drawing.text(across(*fraction), bottom + 14.0, label.clone(), Anchor::Middle);
        }
        for (fraction, label) in &self.y.ticks {
            drawing.text(left - 7.0, up(*fraction), label.clone(), Anchor::End);
        }
        let [x_label, y_label] = axes.each_ref().map(|axis| Text::from(&axis.label));
        let centre =
            across(0.5).min(drawing.size.x - x_label.width() / 2.0).max(drawing.size.x / 2.0);
        drawing.text(centre, bottom + 31.0, x_label.fitted(drawing.size.x), Anchor::Middle);
        drawing.text(8.0, up(0.5), y_label.fitted(bottom - top + 2.0 * ABOVE), Anchor::Upright);
    }

    /// Where a point goes; not finite if it has no place.
    pub(crate) fn pixel(&self, (x, y): (f64, f64)) -> DVec2 {
        let [top_left, bottom_right] = self.corners;
        top_left
            + (bottom_right - top_left) * DVec2::new(self.x.fraction(x), 1.0 - self.y.fraction(y))
    }

    /// The height of its upper edge, in pixels.
    pub(crate) fn top(&self) -> f64 {
        self.corners[0].y
    }

    /// The height of its lower edge, in pixels.
    pub(crate) fn bottom(&self) -> f64 {
        self.corners[1].y
    }

    /// Whether a pixel is clear of the ends of the x axis and of the upper edge.
    pub(crate) fn is_inner(&self, pixel: DVec2) -> bool {
        let [top_left, bottom_right] = self.corners;
        let part = (pixel.x - top_left.x) / (bottom_right.x - top_left.x);
        (0.021..0.979).contains(&part) && pixel.y > top_left.y + 0.01
    }
}

struct RuleLabel {
    x: f64,
    row: usize,
    text: Text,
}

/// Each label goes in the lowest row that has room for it.
fn rule_labels(rules: &[(f64, String)], across: impl Fn(f64) -> f64, width: f64) -> Vec<RuleLabel> {
    let mut labels = Vec::<RuleLabel>::new();
    for (at, label) in rules.iter().filter(|rule| (0.0..=width).contains(&across(rule.0))) {
        let text = Text::from(label).fitted(width);
        let x = across(*at).min(width - text.width() / 2.0).max(text.width() / 2.0);
        let collides = |other: &RuleLabel| {
            (other.x - x).abs() < (other.text.width() + text.width()) / 2.0 + 3.0
        };
        let is_free =
            |&row: &usize| !labels.iter().any(|other| other.row == row && collides(other));
        if let Some(row) = (0..RULE_ROWS).find(is_free) {
            labels.push(RuleLabel { x, row, text });
        }
    }
    labels
}
