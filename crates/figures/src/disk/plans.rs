//! The robots' planned paths, with their directions and the times at their corners.

use super::corners::{Corner, Path, SAME_PLACE, corners_that_matter, times};
use super::labels::{Label, LabelSpace};
use super::stroke::Stroke;
use super::{View, lanes};
use crate::clip::Window;
use crate::drawing::{Drawing, Segment, Shape};
use crate::marks::Mark;
use crate::style::{DISTINCT, Look, Pen};
use crate::text::Text;
use agent_motion::{DVec2, Motion, Trajectory};
use exit_placement::Robot;
use std::ops::Range;

/// Pixels of path between arrows.
const ARROW_SPACING: f64 = 210.0;

pub(super) struct Plans {
    starts: Vec<DVec2>,
    /// As the robots walk them, and as they are drawn: in lanes.
    exact: Vec<Vec<Stroke>>,
    drawn: Vec<Vec<Stroke>>,
    /// How many pixels the lanes reach beyond the boundary.
    pub overhang: f64,
    window: Option<Window>,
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
            window: view.window,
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
        let path = |robot: usize| Path {
            start: self.starts[robot],
            exact: &self.exact[robot],
            drawn: &self.drawn[robot],
        };
        let annotated = (0..self.drawn.len()).filter(|_| self.are_annotated());
        let corners =
            corners_that_matter(&Vec::from_iter(annotated.clone().map(path)), self.window);
        for robot in annotated {
            for stroke in &self.drawn[robot] {
                space.occupy_along(stroke.length(), |part| stroke.point(part));
            }
            self.draw_arrows(robot, drawing, space);
            for &Corner { place, drawn_at, ref stays, .. } in
                corners.iter().filter(|corner| corner.robot == robot)
            {
                let text = Text::from(times(stays));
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
}
