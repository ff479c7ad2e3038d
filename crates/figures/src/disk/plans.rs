//! The robots' planned paths, with their directions and the times at their corners.

use super::labels::{Label, LabelSpace};
use super::stroke::{Course, Stroke};
use super::{View, lanes};
use crate::drawing::{Drawing, Segment, Shape};
use crate::marks::Mark;
use crate::style::{DISTINCT, Look, Pen};
use agent_motion::{DVec2, Motion, Trajectory};
use exit_placement::Robot;
use std::ops::Range;

/// Pixels of path between arrows.
const ARROW_SPACING: f64 = 210.0;
/// A bend gentler than this cosine, between two lines, is part of a curve and gets no time.
const GENTLE: f64 = 0.94;
/// More times than this on one path cannot be read.
const MAX_CORNERS: usize = 16;
/// Corners within this many pixels are at one place.
const SAME_PLACE: f64 = 1.0;
/// A corner within this many pixels of the path's last one, for each robot, would crowd it.
const CROWDED: f64 = 6.0;

pub(super) struct Plans {
    starts: Vec<DVec2>,
    /// As the robots walk them, and as they are drawn: in lanes.
    exact: Vec<Vec<Stroke>>,
    drawn: Vec<Vec<Stroke>>,
    /// How many pixels the lanes reach beyond the boundary.
    pub overhang: f64,
}

/// A place where a robot turns or stops, and its stays there.
struct Corner {
    place: DVec2,
    drawn_at: DVec2,
    stays: Vec<[f64; 2]>,
}

impl Plans {
    /// Each path is drawn until the time `horizon`, and a line to its end, to show where it leads.
    pub(super) fn new(
        view: &View,
        robots: &[Robot],
        trajectories: &[Trajectory],
        horizon: f64,
    ) -> Self {
        let strokes = |(robot, trajectory): (&Robot, &Trajectory)| {
            let until = horizon.min(trajectory.duration());
            let begun = trajectory.legs().iter().take_while(|leg| leg.start < until * (1.0 - 1e-9));
            Vec::from_iter(begun.map(|leg| {
                let is_arc = matches!(leg.motion, Motion::Arc { .. });
                let stroke =
                    Stroke::new(view, leg, if is_arc { leg.end.min(until) } else { leg.end });
                let curve = robot.curves.partition_point(|curve| curve.end <= leg.step);
                let next = trajectory.legs_from(leg.end)[0].step;
                let goes_on = |curve: &Range<usize>| curve.start <= leg.step && next < curve.end;
                Stroke { is_within_curve: robot.curves.get(curve).is_some_and(goes_on), ..stroke }
            }))
        };
        let exact = Vec::from_iter(robots.iter().zip(trajectories).map(strokes));
        let mut drawn = exact.clone();
        let overhang =
            if drawn.len() <= DISTINCT { lanes::separate(&mut drawn, view.centre()) } else { 0.0 };
        Self {
            starts: trajectories.iter().map(|path| view.pixel(path.position(0.0))).collect(),
            exact,
            drawn,
            overhang,
        }
    }

    pub(super) fn look(&self, robot: usize) -> Look {
        Look::of(robot, self.drawn.len())
    }

    /// Whether the robots are few enough for arrows and times not to be clutter.
    pub(super) fn are_annotated(&self) -> bool {
        self.drawn.len() <= DISTINCT
    }

    /// With pens of that `width`, or else of their own.
    pub(super) fn draw_lines(&self, drawing: &mut Drawing, width: Option<f64>) {
        for (robot, strokes) in self.drawn.iter().enumerate() {
            let mut segments = Vec::new();
            let mut here = None::<DVec2>;
            for stroke in strokes.iter().filter(|stroke| stroke.length() > 0.0) {
                match here.replace(stroke.point(1.0)) {
                    None => segments.push(Segment::Move(stroke.point(0.0))),
                    Some(here) if here.distance(stroke.point(0.0)) > 0.05 => {
                        segments.push(Segment::Line(stroke.point(0.0)))
                    }
                    Some(_) => {}
                }
                segments.extend(stroke.segments());
            }
            let pen = self.look(robot).pen;
            if segments.is_empty() {
                drawing.mark(self.starts[robot], Mark::Of(self.look(robot)));
            } else {
                drawing
                    .shapes
                    .push(Shape::Path(segments, Pen { width: width.unwrap_or(pen.width), ..pen }));
            }
        }
    }

    /// Draws the arrows and the corners' markers, and returns the corners' times.
    pub(super) fn annotate(&self, drawing: &mut Drawing, space: &mut LabelSpace) -> Vec<Label> {
        let mut labels = Vec::<Label>::new();
        for robot in (0..self.drawn.len()).filter(|_| self.are_annotated()) {
            for stroke in &self.drawn[robot] {
                space.occupy_along(stroke.length(), |part| stroke.point(part));
            }
            self.draw_arrows(robot, drawing, space);
            for Corner { place, drawn_at, stays } in self.corners(robot) {
                let text = times(&stays);
                let look = self.look(robot);
                let is_here = |label: &&mut Label| label.place.distance(place) < SAME_PLACE;
                let is_shared_start = stays[0][0] == 0.0
                    && self
                        .starts
                        .iter()
                        .filter(|start| start.distance(place) < SAME_PLACE)
                        .count()
                        > 1;
                if !is_shared_start {
                    space.mark(drawing, drawn_at, Mark::Of(look));
                }
                match labels.iter_mut().filter(|label| label.text == text).find(is_here) {
                    Some(label) => label.owners.push(look),
                    None => labels.push(Label { place, text, owners: vec![look] }),
                }
            }
        }
        // What holds for everyone needs no markers.
        for label in labels.iter_mut().filter(|label| label.owners.len() == self.drawn.len()) {
            label.owners.clear();
        }
        labels
    }

    fn draw_arrows(&self, robot: usize, drawing: &mut Drawing, space: &mut LabelSpace) {
        let total: f64 = self.drawn[robot].iter().map(Stroke::length).sum();
        let spacing = ARROW_SPACING.max(total / 40.0);
        // Robots that share a way have their arrows at different places.
        let phase = 0.3 + 0.3 * robot as f64 / self.drawn.len() as f64;
        let mut next = (phase * spacing).min(total / 2.0);
        for stroke in &self.drawn[robot] {
            let length = stroke.length();
            while next < length {
                // An arrow on a corner would point neither way.
                let clear = 18.0_f64.min(length / 2.0);
                let part = next.max(clear).min(length - clear) / length;
                if clear > 8.0 || (stroke.is_within_curve && length > 0.0) {
                    drawing.arrow(
                        stroke.point(part),
                        stroke.heading(part),
                        self.look(robot).pen.color,
                    );
                    space.occupy(stroke.point(part), 4.5);
                }
                next += spacing;
            }
            next -= length;
        }
    }

    /// Where the robot starts, turns sharply, changes its kind of step, waits, and ends.
    fn corners(&self, robot: usize) -> Vec<Corner> {
        let exact = &self.exact[robot];
        let start = self.starts[robot];
        let mut corners = vec![Corner { place: start, drawn_at: start, stays: vec![[0.0; 2]] }];
        let mut latest = 0;
        for (index, stroke) in exact.iter().enumerate() {
            let place = stroke.point(1.0);
            let [began, ended] = stroke.times;
            let next = exact.get(index + 1);
            if stroke.is_within_curve && next.is_some() {
                continue;
            }
            let ends_curve = index > 0 && exact[index - 1].is_within_curve;
            if stroke.length() < SAME_PLACE && corners[latest].place.distance(place) < SAME_PLACE {
                corners[latest].stays.last_mut().into_iter().for_each(|stay| stay[1] = ended);
                continue;
            }
            let is_kept = next.is_none_or(|next| {
                let are_lines =
                    matches!((stroke.course, next.course), (Course::Line(_), Course::Line(_)));
                let is_gentle = are_lines
                    && !(ends_curve || next.is_within_curve)
                    && stroke.is_on_boundary == next.is_on_boundary
                    && stroke.heading(1.0).dot(next.heading(0.0)) >= GENTLE;
                let crowds =
                    corners[latest].place.distance(place) < CROWDED * self.exact.len() as f64;
                next.length() == 0.0 || !(is_gentle || (crowds && stroke.length() < 10.0 * CROWDED))
            });
            if !is_kept || corners.len() >= MAX_CORNERS {
                continue;
            }
            // The start keeps a label of its own, which robots can share.
            let earlier =
                corners.iter().skip(1).position(|corner| corner.place.distance(place) < SAME_PLACE);
            latest = earlier.map_or(corners.len(), |earlier| earlier + 1);
            if earlier.is_none() {
                corners.push(Corner {
                    place,
                    drawn_at: self.drawn[robot][index].point(1.0),
                    stays: Vec::new(),
                });
            }
            corners[latest].stays.push([if stroke.length() == 0.0 { began } else { ended }, ended]);
        }
        corners
    }
}

/// As in `0.67, 2.10–2.50`.
fn times(stays: &[[f64; 2]]) -> String {
    let time = |time: f64| match time {
        0.0 => "0".to_owned(),
        0.05..1e4 => format!("{time:.2}"),
        _ => format!("{time:.1e}"),
    };
    let stay = |stay: &[f64; 2]| match stay.map(time) {
        [from, to] if from == to => from,
        [from, to] => format!("{from}–{to}"),
    };
    Vec::from_iter(stays.iter().take(2).map(stay).chain((stays.len() > 2).then(|| "…".to_owned())))
        .join(", ")
}
