//! The figure of evacuation time against the exit.

use crate::clip::Window;
use crate::curve::{Curve, Extremes};
use crate::drawing::{Drawing, Segment, Shape};
use crate::layout::{Canvas, Part, Top};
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
/// The top of the plot has at least this part of the highest time.
const LEAST_TOP: f64 = 0.005;
/// So few stepped times are points, and no band.
const FEW_EXITS: u64 = 200;

fn point(evacuation: &Evacuation) -> (f64, f64) {
    (evacuation.exit_angle, evacuation.time)
}

/// The frame is that of its first panel.
pub(crate) fn figure(scene: &Scene, curve: &Curve, canvas: Canvas) -> (Drawing, Frame) {
    let mut drawing = canvas.blank(&scene.title);
    let lap = scene.strategy.domain().perimeter();
    let zoom = canvas.zoom.map(|zoom| zoom.ends(lap));
    let zoomed = zoom.map(|ends| curve.between(scene.strategy, ends));
    let whole = Panel {
        scene,
        curve: zoomed.as_ref().unwrap_or(curve),
        canvas,
        ends: zoom.unwrap_or([0.0, lap]),
        floor: None,
    };
    let top = Panel { floor: Some(whole.floor_of_the_top()), ..whole };
    let (frame, mut entries) =
        if canvas.top == Some(Top::Alone) { top } else { whole }.draw(&mut drawing);
    if canvas.top == Some(Top::Below) && canvas.shows(Part::Top) {
        top.draw(&mut drawing);
    }
    entries.extend(scene.exit_entries(6, canvas));
    drawing.add_legend(&entries);
    (drawing, frame)
}

/// The times for the exits between two `ends`, from some `floor` up or else all of them.
#[derive(Clone, Copy)]
struct Panel<'a> {
    scene: &'a Scene<'a>,
    curve: &'a Curve,
    canvas: Canvas,
    ends: [f64; 2],
    floor: Option<f64>,
}

impl Panel<'_> {
    fn highest(&self) -> f64 {
        let times = self.curve.pieces.iter().flatten().map(|evacuation| evacuation.time);
        times.reduce(f64::max).unwrap_or(self.scene.worst.upper)
    }

    /// The top reaches as far below the lower bound as that is below the worst case, and below the highest time that it has.
    fn floor_of_the_top(&self) -> f64 {
        let worst = self.scene.worst.upper;
        let by_bound = self.scene.lower_bound.map_or(worst, |bound| 2.0 * bound - worst);
        by_bound.min(self.highest() * (1.0 - LEAST_TOP))
    }

    /// Where an exit is on its axis, if it is there.
    fn place(&self, exit: f64) -> Option<f64> {
        let lap = self.scene.strategy.domain().perimeter();
        [exit, exit - lap, exit + lap]
            .into_iter()
            .find(|exit| (self.ends[0]..=self.ends[1]).contains(exit))
    }

    fn draw(&self, drawing: &mut Drawing) -> (Frame, Vec<Entry>) {
        let &Self { scene, curve, canvas, floor, .. } = self;
        let exact = curve.pieces.iter().flatten().map(point);
        let height = if canvas.zoom.is_some() { self.highest() } else { scene.worst.upper };
        let ends = self.ends.map(|exit| (exit, height));
        // At the scale of the top, the stepped times would hide the exact ones.
        let shows_stepped = canvas.shows(Part::Stepped) && floor.is_none();
        let stepped = curve.stepped.iter().filter(|_| shows_stepped);
        let lower_bound = scene.lower_bound.map(|bound| ends.map(|(exit, _)| (exit, bound)));
        let points = exact
            .chain(stepped.flat_map(Extremes::points))
            .chain(ends)
            .chain(lower_bound.into_iter().flatten());
        let points = points.map(|(exit, time)| (exit, floor.map_or(time, |floor| time.max(floor))));
        let across = if scene.strategy.domain().is_disk() {
            "exit angle (radians)"
        } else {
            "exit position along the boundary"
        };
        let up = if floor.is_some() { "evacuation time, at its top" } else { "evacuation time" };
        let frame = Frame::draw(drawing, &[across, up].map(Axis::linear), points, &[]);

        let first = drawing.shapes.len();
        let stepped = shows_stepped.then(|| draw_stepped(drawing, &frame, curve, scene));
        let lower_bound = lower_bound.map(|ends| {
            drawing.line(&ends.map(|end| frame.pixel(end)), LOWER_BOUND);
            (Key::Line(LOWER_BOUND), format!("lower bound {}", ends[0].1).into())
        });
        let mut entries = draw_exact(drawing, &frame, curve, scene);
        entries.extend(stepped.into_iter().chain(lower_bound));
        for exit in scene.tied_exits(canvas).into_iter().filter_map(|exit| self.place(exit)) {
            drawing
                .mark(frame.pixel((exit, scene.worst.upper)) - 7.0 * DVec2::Y, Mark::Tie(DVec2::Y));
        }
        for (evacuation, mark) in scene.marked_exits() {
            self.place(evacuation.exit_angle)
                .into_iter()
                .for_each(|exit| drawing.mark(frame.pixel((exit, evacuation.time)), mark));
        }
        if floor.is_some() {
            drawing.clip(first, Window([DVec2::ZERO, DVec2::new(drawing.size.x, frame.bottom())]));
        }
        (frame, entries)
    }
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
