//! A sweep's summary from its rows, so that whoever writes those need not sweep again.

use crate::solvers::{kernel::Totals, loops::BLOCK};
use crate::{Outcome, Summary, Sweep};
use std::ops::Range;

/// What one [piece](Sweep::piece) of a sweep adds to its summary.
#[derive(Clone, Debug)]
pub struct Piece {
    /// For each of its parts, the index of the first exit and the totals.
    parts: Vec<(u64, Totals)>,
    end: u64,
}

/// Adds up a sweep's pieces, to the same bits as [`Sweep::summary_unless`].
#[derive(Clone, Debug)]
pub struct Tally<'a> {
    sweep: Sweep<'a>,
    /// The totals of each task that has been begun, and where the last one ends.
    tasks: Vec<Totals>,
    task_end: u64,
    /// How many exits have come in order; `None` once a piece has not.
    counted: Option<u64>,
}

impl Piece {
    /// The exits in every piece but the last.
    pub const EXITS: u64 = 8 * BLOCK;
}

impl<'a> Sweep<'a> {
    /// Calls `visit` with each outcome in the piece with that `number`, counted from 0.
    pub fn piece(&self, number: u64, mut visit: impl FnMut(Outcome)) -> Piece {
        let start = number.saturating_mul(Piece::EXITS).min(self.exits());
        let end = self.exits().min(start + Piece::EXITS);
        let mut parts = Vec::new();
        self.each_part(start..end, |first, part| {
            parts.push((first, part.totals()));
            part.for_each(&mut visit);
        });
        Piece { parts, end }
    }

    /// A tally of no pieces yet.
    pub fn tally(&self) -> Tally<'a> {
        Tally { sweep: *self, tasks: Vec::new(), task_end: 0, counted: Some(0) }
    }
}

impl Tally<'_> {
    /// Adds the next piece.
    pub fn add(&mut self, piece: &Piece) {
        let start = piece.parts.first().map_or(piece.end, |&(first, _)| first);
        self.counted = self.counted.filter(|&counted| counted == start).map(|_| piece.end);
        for &(first, totals) in &piece.parts {
            if first >= self.task_end {
                self.task_end = self.task_holding(first).end;
                self.tasks.push(Totals::default());
            }
            if let Some(task) = self.tasks.last_mut() {
                *task = task.and(totals);
            }
        }
    }

    /// `None` unless every piece was added once, and in order.
    pub fn summary(&self) -> Option<Summary> {
        let all = 0..self.counted.filter(|&counted| counted == self.sweep.exits())?;
        Some(self.sweep.summarise(self.total(all, &mut self.tasks.iter())?))
    }

    fn task_holding(&self, index: u64) -> Range<u64> {
        let mut range = 0..self.sweep.exits();
        while let Some([left, right]) = self.sweep.halves(&range) {
            range = if index < left.end { left } else { right };
        }
        range
    }

    fn total(&self, range: Range<u64>, tasks: &mut std::slice::Iter<Totals>) -> Option<Totals> {
        match self.sweep.halves(&range) {
            Some([left, right]) => Some(self.total(left, tasks)?.and(self.total(right, tasks)?)),
            None => tasks.next().copied(),
        }
    }
}
