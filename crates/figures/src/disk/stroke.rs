//! One leg of a path on the page.

use super::View;
use crate::drawing::{Segment, around};
use agent_motion::{DVec2, Leg, Motion, direction};
use exit_placement::TOLERANCE;
use std::f64::consts::{FRAC_PI_2, TAU};

/// Strokes closer than this many pixels would merge.
const CLOSE: f64 = 2.5;
/// They may share this many pixels of their way, as where they cross or touch.
const BRIEFLY: f64 = 14.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Stroke {
    pub course: Course,
    /// When the robot begins and ends it.
    pub times: [f64; 2],
    pub is_on_boundary: bool,
    /// Whether it is a chord of a curve that goes on after it.
    pub is_within_curve: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Course {
    Line([DVec2; 2]),
    /// Angles are counter-clockwise as seen.
    Arc {
        center: DVec2,
        radius: f64,
        from: f64,
        sweep: f64,
    },
}

impl Stroke {
    /// The leg as far as the time `end`.
    pub(super) fn new(view: &View, leg: &Leg, end: f64) -> Self {
        let course = match leg.motion {
            Motion::Line { .. } => {
                Course::Line([leg.start, end].map(|time| view.pixel(leg.position(time))))
            }
            Motion::Arc { radius, angle, rate, .. } => {
                // Laps after the first would only draw over it.
                let sweep = rate * (end - leg.start);
                let sweep =
                    if sweep.abs() > TAU { sweep % TAU + TAU.copysign(sweep) } else { sweep };
                Course::Arc {
                    center: view.origin,
                    radius: view.unit * radius.min(view.reach()),
                    from: angle,
                    sweep,
                }
            }
        };
        let middle = agent_motion::Point::Cartesian(leg.position(leg.start.midpoint(end)));
        let is_on_boundary = view.domain.locate(middle).1.abs() <= 2.0 * TOLERANCE;
        Self { course, times: [leg.start, end], is_on_boundary, is_within_curve: false }
    }

    pub(super) fn length(&self) -> f64 {
        match self.course {
            Course::Line([from, to]) => from.distance(to),
            Course::Arc { radius, sweep, .. } => radius * sweep.abs(),
        }
    }

    /// `part` runs from 0 to 1.
    pub(super) fn point(&self, part: f64) -> DVec2 {
        match self.course {
            Course::Line([from, to]) => from.lerp(to, part),
            Course::Arc { center, radius, from, sweep } => {
                around(center, radius, from + part * sweep)
            }
        }
    }

    /// A unit vector; zero for a wait.
    pub(super) fn heading(&self, part: f64) -> DVec2 {
        match self.course {
            Course::Line([from, to]) => (to - from).normalize_or_zero(),
            Course::Arc { from, sweep, .. } => {
                -sweep.signum() * direction(-from - part * sweep).perp()
            }
        }
    }

    /// From its start, where the pen is.
    pub(super) fn segments(&self) -> Vec<Segment> {
        let Course::Arc { center, radius, from, sweep } = self.course else {
            return vec![Segment::Line(self.point(1.0))];
        };
        let parts = (sweep.abs() / FRAC_PI_2).ceil();
        let segment = |part: u32| {
            let [from, to] = [part, part + 1].map(|i| from + sweep * f64::from(i) / parts);
            Segment::Arc { center, radius, from, to }
        };
        (0..parts as u32).map(segment).collect()
    }

    /// Whether the two would look like one for part of their way.
    pub(super) fn merges_with(&self, other: &Self) -> bool {
        match (self.course, other.course) {
            (Course::Line(_), Course::Line(_)) if self.length() < other.length() => {
                other.merges_with(self)
            }
            (Course::Line([start, _]), Course::Line(ends)) => {
                let [a, b] = ends.map(|end| (end - start).dot(self.heading(0.0)));
                let is_close =
                    ends.iter().all(|end| (*end - start).perp_dot(self.heading(0.0)).abs() < CLOSE);
                is_close && a.max(b).min(self.length()) - a.min(b).max(0.0) > BRIEFLY
            }
            (
                Course::Arc { radius, from, sweep, .. },
                Course::Arc { radius: other_radius, from: other_from, sweep: other_sweep, .. },
            ) => {
                let ahead =
                    (other_from + other_sweep.min(0.0) - from - sweep.min(0.0)).rem_euclid(TAU);
                let shared = |low: f64| (low + other_sweep.abs()).min(sweep.abs()) - low.max(0.0);
                (radius - other_radius).abs() < CLOSE
                    && radius * shared(ahead).max(shared(ahead - TAU)) > BRIEFLY
            }
            _ => false,
        }
    }

    /// Moves a line by `offset`, or an arc outward by its length.
    pub(super) fn shift(&mut self, offset: DVec2) {
        match &mut self.course {
            Course::Line(ends) => *ends = ends.map(|end| end + offset),
            Course::Arc { radius, .. } => *radius += offset.length(),
        }
    }
}
