//! A robot's straight way once it knows of the exit.

use super::labels::LabelSpace;
use crate::drawing::Drawing;
use crate::style::{INK, Pen};
use agent_motion::DVec2;

pub(super) const RUN: Pen = Pen::solid(INK, 1.0);

/// Its arrow stands `part` of the way along.
pub(super) fn draw_way(
    drawing: &mut Drawing,
    space: &mut LabelSpace,
    [from, to]: [DVec2; 2],
    pen: Pen,
    part: f64,
) {
    drawing.line(&[from, to], pen);
    space.occupy_line(&[from, to]);
    if from.distance(to) > 40.0 {
        drawing.arrow(from.lerp(to, part), (to - from).normalize(), INK);
        space.occupy(from.lerp(to, part), 4.5);
    }
}
