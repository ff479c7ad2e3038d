//! One robot and its plan.

use agent_motion::{Point, Step};
use std::f64::consts::TAU;
use std::ops::Range;

/// One robot and its plan.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Robot {
    /// Top speed, in radii per unit of time.
    pub speed: f64,
    /// Where it is at time 0.
    pub start: Point,
    /// Whether the evacuation waits for it. It searches and reports either way.
    pub must_exit: bool,
    /// What it does until the exit is known.
    pub path: Vec<Step>,
    /// Its share in a [weighted](crate::Objective::Weighted) mean, from 0 to 1e100.
    pub weight: f64,
    /// The meetings on its path, in order.
    pub meetings: Vec<Meet>,
    /// How far its messages carry, in radii, which may be infinite. Above 0 it is for two robots that
    /// talk [face-to-face](crate::Communication::FaceToFace).
    pub range: f64,
    /// The ranges of steps that are the chords of one curve, in order. Only figures tell them apart.
    pub curves: Vec<Range<usize>>,
}

/// A robot's part in a meeting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Meet {
    /// The index of a wait in its path, which then lasts until the last of the others has come.
    pub step: usize,
    /// Any number, the same for all who take part.
    pub meeting: usize,
}

impl Meet {
    /// At the wait with index `step`.
    pub fn new(step: usize, meeting: usize) -> Self {
        Self { step, meeting }
    }
}

impl Robot {
    /// A robot of weight 1 that starts at the origin and must exit.
    pub fn new(speed: f64, path: Vec<Step>) -> Self {
        Self {
            speed,
            start: Point::ORIGIN,
            must_exit: true,
            path,
            weight: 1.0,
            meetings: Vec::new(),
            range: 0.0,
            curves: Vec::new(),
        }
    }

    /// The turns that its arcs make in all.
    pub(crate) fn laps(&self) -> f64 {
        let turn = |step: &Step| if let Step::Arc { sweep, .. } = step { sweep.abs() } else { 0.0 };
        self.path.iter().map(turn).sum::<f64>() / TAU
    }
}
