//! The evenly spaced exits of a sweep, and the groups of them that share a finder and a tick.
//!
//! Within a group the exit advances by a fixed rotation. Seen from a frame in which the first exit is
//! (1, 0), a table of rotations therefore replaces all the trigonometry. On a polygon's side, the frame
//! has the exits along its x axis.

use super::loops::Rotations;
use super::nearby::{LANES, Points};
use crate::geometry::{edge::Edge, pass::Pass, plan::Plan};
use agent_motion::{Clock, DVec2, direction};
use pulp::Arch;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Grid<'a> {
    pub plan: &'a Plan,
    pub clock: Clock,
    pub exits: u64,
    pub arch: Arch,
}

/// Consecutive exits that share a finder and a tick. No robot has a corner among them.
#[derive(Clone, Copy)]
pub(crate) struct Group<'a> {
    pub grid: &'a Grid<'a>,
    /// Who finds them if nobody crashes.
    pub pass: &'a Pass,
    pub first: u64,
    pub length: usize,
    pub frame: Frame,
    /// The exits, in that frame.
    pub table: &'a Rotations,
}

#[derive(Clone, Copy)]
pub(crate) struct Frame {
    origin: DVec2,
    turn: DVec2,
}

impl Grid<'_> {
    #[inline]
    pub(crate) fn angle(&self, index: u64) -> f64 {
        let domain = self.plan.domain();
        if domain.has_exit_at_corners() {
            return domain.corner_positions()[index as usize];
        }
        // Through i64, which converts in one instruction.
        domain.perimeter() * (index as i64 as f64) / (self.exits as i64 as f64)
    }

    pub(crate) fn spacing(&self) -> f64 {
        self.plan.domain().perimeter() / self.exits as f64
    }
}

impl<'a> Group<'a> {
    /// `table` is reused from group to group.
    pub(crate) fn new(
        grid: &'a Grid,
        pass: &'a Pass,
        first: u64,
        length: usize,
        table: &'a mut Rotations,
    ) -> Self {
        let angle = grid.angle(first);
        let frame = match grid.plan.domain().edge_of(pass) {
            Edge::Circle => {
                table.prepare(grid.spacing(), length);
                Frame { origin: DVec2::ZERO, turn: direction(-angle) }
            }
            Edge::Straight(side) => {
                table.prepare_straight(grid.spacing(), length);
                Frame { origin: side.point(angle), turn: side.tangent * DVec2::new(1.0, -1.0) }
            }
        };
        Self { grid, pass, first, length, frame, table }
    }

    #[inline]
    pub(crate) fn angle(&self, offset: usize) -> f64 {
        self.grid.angle(self.first + offset as u64)
    }

    /// Its exits, so many side by side: their offsets, and their points. The last exit fills any lanes
    /// that are left over.
    pub(crate) fn in_lanes(self) -> impl Iterator<Item = ([usize; LANES], Points)> {
        let (xs, ys) = self.table.starting_at(0);
        (0..self.length).step_by(LANES).map(move |first| {
            let offsets = std::array::from_fn(|lane| (first + lane).min(self.length - 1));
            let point =
                |lane: usize| self.frame.point_back([xs[offsets[lane]], ys[offsets[lane]]].into());
            (offsets, Points::from_fn(point))
        })
    }
}

impl Frame {
    #[inline]
    pub(crate) fn point(&self, point: DVec2) -> DVec2 {
        self.vector(point - self.origin)
    }

    /// The point that has these coordinates in the frame.
    #[inline]
    fn point_back(&self, point: DVec2) -> DVec2 {
        self.origin + (self.turn * DVec2::new(1.0, -1.0)).rotate(point)
    }

    #[inline]
    pub(crate) fn vector(&self, vector: DVec2) -> DVec2 {
        self.turn.rotate(vector)
    }
}
