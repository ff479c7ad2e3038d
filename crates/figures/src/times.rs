//! The figure of evacuation time against the exit.

use crate::curve::{Curve, Extremes};
use crate::drawing::{Drawing, Segment, Shape};
use crate::layout::{Canvas, Part};
use crate::legend::{Entry, Key};
use crate::marks::Mark;
use crate::plot::{Axis, Frame};
use crate::scene::Scene;
use crate::style::{DISTINCT, INK, Look, MUTED, PALE, Pen};
use crate::text::Text;
use agent_motion::DVec2;
use exit_placement::Evacuation;

const JUMP: Pen = Pen { color: MUTED, width: 1.0, dashes: &[1.5, 3.0] };
const LOWER_BOUND: Pen = Pen { color: INK, width: 1.0, dashes: &[6.0, 3.0] };
/// Pixels across, between the markers on a curve.
const MARKER_SPACING: f64 = 90.0;
/// So few stepped times are points, and no band.
const FEW_EXITS: u64 = 200;

fn point(evacuation: &Evacuation) -> (f64, f64) {
    (evacuation.exit_angle, evacuation.time)
}

pub(crate) fn figure(scene: &Scene, curve: &Curve, canvas: Canvas) -> (Drawing, Frame) {
    let mut drawing = canvas.blank(&scene.title);
    let domain = scene.strategy.domain();
    let exact = curve.pieces.iter().flatten().map(point);
    let ends = [0.0, domain.perimeter()].map(|exit| (exit, scene.worst.upper));
    let stepped = curve.stepped.iter().filter(|_| canvas.shows(Part::Stepped));
    let lower_bound = scene.lower_bound.map(|bound| ends.map(|(exit, _)| (exit, bound)));
    let points = exact
        .chain(stepped.flat_map(Extremes::points))
        .chain(ends)
        .chain(lower_bound.into_iter().flatten());
    let across =
        if domain.is_disk() { "exit angle (radians)" } else { "exit position along the boundary" };
    let frame =
        Frame::draw(&mut drawing, &[across, "evacuation time"].map(Axis::linear), points, &[]);

    let stepped =
        canvas.shows(Part::Stepped).then(|| draw_stepped(&mut drawing, &frame, curve, scene));
    let lower_bound = lower_bound.map(|ends| {
        drawing.line(&ends.map(|end| frame.pixel(end)), LOWER_BOUND);
        (Key::Line(LOWER_BOUND), format!("lower bound {}", ends[0].1).into())
    });
    let mut entries = draw_exact(&mut drawing, &frame, curve, scene);
    entries.extend(stepped.into_iter().chain(lower_bound));
    for exit in scene.tied_exits(canvas) {
        drawing.mark(frame.pixel((exit, scene.worst.upper)) - 7.0 * DVec2::Y, Mark::Tie(DVec2::Y));
    }
    for (evacuation, mark) in scene.marked_exits() {
        drawing.mark(frame.pixel(point(&evacuation)), mark);
    }
    entries.extend(scene.exit_entries(6, canvas));
    drawing.add_legend(&entries);
    (drawing, frame)
}

fn draw_stepped(drawing: &mut Drawing, frame: &Frame, curve: &Curve, scene: &Scene) -> Entry {
    let bars = curve.stepped.iter().map(|column| column.points().map(|point| frame.pixel(point)));
    let pen = Pen::solid(PALE, 3.0);
    let key = if scene.exits < FEW_EXITS {
        bars.for_each(|[at, _]| drawing.mark(at, Mark::Dot(PALE)));
        Key::Mark(Mark::Dot(PALE))
    } else {
        let bars =
            bars.flat_map(|[least, greatest]| [Segment::Move(least), Segment::Line(greatest)]);
        drawing.shapes.push(Shape::Path(bars.collect(), pen));
        Key::Line(pen)
    };
    (key, format!("stepped, dt = {}", scene.dt).into())
}

/// The curves are solid, as the band would show through dashes. Markers tell the finders apart.
fn draw_exact(drawing: &mut Drawing, frame: &Frame, curve: &Curve, scene: &Scene) -> Vec<Entry> {
    let is_by_finder = scene.names.len() <= DISTINCT;
    let look = |finder| Look::of(if is_by_finder { finder } else { 0 }, DISTINCT).with_dashes(&[]);
    let are_points = scene.strategy.domain().has_exit_at_corners();
    let mut previous_end = None::<DVec2>;
    let mut has_jumps = false;
    for piece in &curve.pieces {
        let pixels = Vec::from_iter(piece.iter().map(|evacuation| frame.pixel(point(evacuation))));
        let start = pixels[0];
        let end = pixels[pixels.len() - 1];
        let look = look(piece[0].finder);
        let is_jump = |before: &DVec2| !are_points && before.distance(start) > 2.0;
        if let Some(before) = previous_end.replace(end).filter(is_jump) {
            drawing.line(&[before, start], JUMP);
            has_jumps = true;
        }
        if pixels.iter().all(|pixel| pixel.distance(start) < 2.0) {
            drawing
                .mark(start, if are_points { Mark::Of(look) } else { Mark::Dot(look.pen.color) });
            continue;
        }
        drawing.line(&pixels, look.pen);
        let count =
            if is_by_finder { ((end.x - start.x - 8.0) / MARKER_SPACING).ceil() } else { 0.0 };
        for index in 0..count as u32 {
            let across = start.x + (end.x - start.x) * (f64::from(index) + 0.5) / count;
            drawing.mark(pixels[pixels.partition_point(|pixel| pixel.x < across)], Mark::Of(look));
        }
    }

    let mut finders = Vec::from_iter(curve.pieces.iter().map(|piece| piece[0].finder));
    finders.sort_unstable();
    finders.dedup();
    let entry = |finder: usize| {
        let mark = Mark::Of(look(finder));
        let key = if are_points { Key::Mark(mark) } else { Key::Marked(look(finder).pen, mark) };
        (key, Text::from("found by ").and(scene.names[finder].clone()))
    };
    let mut entries = match is_by_finder {
        true => finders.into_iter().map(entry).collect(),
        false => vec![(Key::Line(look(0).pen), "exact".into())],
    };
    entries.extend(has_jumps.then(|| (Key::Line(JUMP), "jump".into())));
    entries
}
