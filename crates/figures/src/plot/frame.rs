//! The box of a plot: its title, grid, ticks and labels.

use super::Axis;
use super::axis::Scale;
use crate::drawing::{Anchor, Drawing};
use crate::style::{GRID, INK, Pen, fitted, text_width};
use agent_motion::DVec2;

const TOP: f64 = 46.0;
const BOTTOM: f64 = 48.0;

pub(crate) struct Frame {
    x: Scale,
    y: Scale,
    /// The top left and bottom right corners, in pixels.
    pub corners: [DVec2; 2],
}

impl Frame {
    /// Draws a frame that fills `drawing` and holds `points`, with `x_margin` of their range to
    /// spare on the left and the right.
    pub(crate) fn draw(
        drawing: &mut Drawing,
        axes: [&Axis; 2],
        points: impl Iterator<Item = (f64, f64)> + Clone,
        x_margin: f64,
    ) -> Self {
        let x = axes[0].fit(points.clone().map(|point| point.0), x_margin);
        let y = axes[1].fit(points.map(|point| point.1), 0.06);
        let widest =
            |scale: &Scale| scale.ticks.iter().map(|tick| text_width(&tick.1)).fold(0.0, f64::max);
        let (left, right) =
            ((34.0 + widest(&y)).round(), (drawing.size.x - 10.0 - widest(&x) / 2.0).round());
        let bottom = drawing.size.y - BOTTOM;
        let mut line = |from: (f64, f64), to: (f64, f64), color| {
            drawing.line(&[from.into(), to.into()], Pen::solid(color, 1.0))
        };

        let across = |fraction: f64| left + fraction * (right - left);
        let up = |fraction: f64| bottom - fraction * (bottom - TOP);
        for x in x.ticks.iter().map(|tick| across(tick.0)) {
            line((x, TOP), (x, bottom), GRID);
            line((x, bottom), (x, bottom + 4.0), INK);
        }
        for y in y.ticks.iter().map(|tick| up(tick.0)) {
            line((left, y), (right, y), GRID);
            line((left - 4.0, y), (left, y), INK);
        }
        line((left, TOP), (left, bottom), INK);
        line((left, bottom), (right, bottom), INK);

        let labels_that_fit = ((right - left) / (widest(&x) + 8.0)).max(1.0) as usize;
        for (fraction, label) in
            x.ticks.iter().step_by(x.ticks.len().div_ceil(labels_that_fit + 1).max(1))
        {
            drawing.text(across(*fraction), bottom + 15.0, label, Anchor::Middle);
        }
        for (fraction, label) in &y.ticks {
            drawing.text(left - 8.0, up(*fraction), label, Anchor::End);
        }
        drawing.text(
            across(0.5),
            bottom + 35.0,
            fitted(&axes[0].label, right - left),
            Anchor::Middle,
        );
        drawing.text(13.0, up(0.5), fitted(&axes[1].label, drawing.size.y - 20.0), Anchor::Upright);
        drawing.text(
            drawing.size.x / 2.0,
            16.0,
            fitted(&drawing.title, drawing.size.x - 16.0),
            Anchor::Middle,
        );
        Self { x, y, corners: [DVec2::new(left, TOP), DVec2::new(right, bottom)] }
    }

    /// Where a point goes; not finite if it has no place.
    pub(crate) fn pixel(&self, (x, y): (f64, f64)) -> DVec2 {
        let [top_left, bottom_right] = self.corners;
        top_left
            + (bottom_right - top_left) * DVec2::new(self.x.fraction(x), 1.0 - self.y.fraction(y))
    }
}
