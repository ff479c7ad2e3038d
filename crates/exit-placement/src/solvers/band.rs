//! Bounds that hold across a short stretch of exits, as straight lines.
//!
//! A smooth function lies within the square of the stretch's width of such lines. That is what makes an
//! enclosure of a level stretch, or of an integral, cheap.

use crate::Domain;
use crate::geometry::pass::Pass;
use agent_motion::{DVec2, Motion, Trajectory};

/// A sliding meeting is sought with this multiple of the margin that it is expected to need.
pub(crate) const ALLOWANCE: f64 = 1.5;

/// A linear function of the exit, by its values at the stretch's two ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Line(pub [f64; 2]);

/// A function of the exit lies between these.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Band {
    pub lower: Line,
    pub upper: Line,
}

/// A point that moves with the exit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Track {
    pub ends: [DVec2; 2],
    /// How far it can be from the point that moves evenly between those ends.
    pub sag: f64,
}

impl Line {
    pub(crate) const NEVER: Self = Self::level(f64::INFINITY);

    pub(crate) const fn level(value: f64) -> Self {
        Self([value; 2])
    }

    /// When the robot of `pass` reaches each of its exits.
    pub(crate) fn of_pass(pass: &Pass) -> Self {
        Self([pass.low, pass.high].map(|angle| pass.time_at(angle)))
    }

    pub(crate) fn map(self, change: impl Fn(f64) -> f64) -> Self {
        Self(self.0.map(change))
    }

    pub(crate) fn with(self, other: Self, combine: impl Fn(f64, f64) -> f64) -> Self {
        Self([0, 1].map(|end| combine(self.0[end], other.0[end])))
    }

    pub(crate) fn mean(self) -> f64 {
        (self.0[0] + self.0[1]) / 2.0
    }

    pub(crate) fn least(self) -> f64 {
        self.0[0].min(self.0[1])
    }

    pub(crate) fn greatest(self) -> f64 {
        self.0[0].max(self.0[1])
    }

    /// Whether it is nowhere above `other`.
    pub(crate) fn is_below(self, other: Self) -> bool {
        self.0[0] <= other.0[0] && self.0[1] <= other.0[1]
    }

    /// Of two upper bounds on one function, the better.
    pub(crate) fn or_lower(self, other: Self) -> Self {
        if other.mean() < self.mean() { other } else { self }
    }

    /// Of two lower bounds on one function, the better.
    pub(crate) fn or_higher(self, other: Self) -> Self {
        if other.mean() > self.mean() { other } else { self }
    }
}

impl Band {
    pub(crate) fn exactly(line: Line) -> Self {
        Self { lower: line, upper: line }
    }

    /// For the greater of two functions. The greater of two lines is convex, and lies below its chord.
    pub(crate) fn max(self, other: Self) -> Self {
        Self {
            lower: self.lower.or_higher(other.lower),
            upper: self.upper.with(other.upper, f64::max),
        }
    }

    /// For the lesser of two functions, likewise.
    pub(crate) fn min(self, other: Self) -> Self {
        Self {
            lower: self.lower.with(other.lower, f64::min),
            upper: self.upper.or_lower(other.upper),
        }
    }

    /// For this function plus `factor`, which is not negative, times another.
    pub(crate) fn plus(self, other: Self, factor: f64) -> Self {
        let add = |own, other| own + factor * other;
        Self { lower: self.lower.with(other.lower, add), upper: self.upper.with(other.upper, add) }
    }

    pub(crate) fn widened(self, margin: f64) -> Self {
        Self {
            lower: self.lower.map(|value| value - margin),
            upper: self.upper.map(|value| value + margin),
        }
    }
}

impl Track {
    pub(crate) fn fixed(place: DVec2) -> Self {
        Self { ends: [place; 2], sag: 0.0 }
    }

    pub(crate) fn middle(self) -> DVec2 {
        self.ends[0].midpoint(self.ends[1])
    }

    /// How far it can be from its [middle](Self::middle).
    pub(crate) fn radius(self) -> f64 {
        self.ends[0].distance(self.ends[1]) / 2.0 + self.sag
    }

    /// The exits of `pass` themselves.
    pub(crate) fn of_exits(domain: &Domain, pass: &Pass) -> Self {
        let edge = domain.edge_of(pass);
        let ends = [pass.low, pass.high].map(|angle| edge.at(angle).0);
        Self { ends, sag: Self::sag_of_exits(domain, pass) }
    }

    pub(crate) fn sag_of_exits(domain: &Domain, pass: &Pass) -> f64 {
        domain.edge_of(pass).curvature() * pass.width() * pass.width() / 8.0
    }

    /// A robot on its plan, at those `times`.
    pub(crate) fn of_robot(trajectory: &Trajectory, times: Line) -> Self {
        let ends = times.0.map(|time| trajectory.position(time));
        Self { ends, sag: Self::sag_of_robot(trajectory, times) }
    }

    /// Across a corner of its path, only its speed bounds the sag.
    pub(crate) fn sag_of_robot(trajectory: &Trajectory, times: Line) -> f64 {
        let span = times.greatest() - times.least();
        let leg = &trajectory.legs_from(times.least())[0];
        match leg.motion {
            _ if times.greatest() > leg.end || times.least() < 0.0 => {
                trajectory.top_speed() * span / 2.0
            }
            Motion::Arc { radius, rate, .. } => radius * (rate * span) * (rate * span) / 8.0,
            Motion::Line { .. } => 0.0,
        }
    }

    /// The distance between the two. An offset that changes evenly has a convex length, which lies
    /// below its chord and above its part along any one direction.
    pub(crate) fn distance(self, other: Self) -> Band {
        let offsets = [0, 1].map(|end| self.ends[end] - other.ends[end]);
        let direction = (offsets[0] + offsets[1]).normalize_or_zero();
        let lower = Line(offsets.map(|offset| offset.dot(direction)));
        Band { lower, upper: Line(offsets.map(DVec2::length)) }.widened(self.sag + other.sag)
    }
}
