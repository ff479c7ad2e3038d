//! Runs any kernel over a range of a sweep's exits, and gives the scalar path those that it leaves.

use super::grid::{Grid, Group};
use super::kernel::{Kernel, Times, Totals};
use super::loops::{BLOCK, Rotations, prefix_length};
use crate::Outcome;
use crate::geometry::pass::Pass;
use std::ops::Range;

pub(crate) struct Driver<'a, S> {
    pub grid: Grid<'a>,
    pub kernel: Option<Box<dyn Kernel + 'a>>,
    /// The row for the exit at an angle.
    pub scalar: S,
}

/// Consecutive exits that have been timed.
pub(crate) enum Part<'a> {
    Single(Outcome),
    Group(&'a dyn Kernel, &'a Group<'a>, &'a Times),
}

impl Part<'_> {
    pub(crate) fn totals(&self) -> Totals {
        match *self {
            Self::Single(Outcome { exit_angle, exact_time, stepped_time, is_tight, .. }) => {
                Totals {
                    exact_max: exact_time,
                    exact_sum: exact_time,
                    stepped_max: stepped_time,
                    tight_exit: is_tight.then_some(exit_angle),
                }
            }
            Self::Group(kernel, group, times) => kernel.totals(group, times),
        }
    }

    pub(crate) fn for_each(&self, mut visit: impl FnMut(Outcome)) {
        match *self {
            Self::Single(outcome) => visit(outcome),
            Self::Group(kernel, group, times) => {
                (0..group.length).for_each(|offset| visit(kernel.outcome(group, times, offset)));
            }
        }
    }
}

impl<'a, S: Fn(f64) -> Outcome> Driver<'a, S> {
    /// Times each part that has some of the `indices`, and gives it to `visit` with the index of its first
    /// exit. An exit's bits depend on its group, so the first and the last part may reach beyond them.
    pub(crate) fn each_part(mut self, indices: Range<u64>, mut visit: impl FnMut(u64, Part)) {
        let mut table = Rotations::default();
        let mut times = Times::default();
        let mut index = indices.start - indices.start % BLOCK;
        while index < indices.end && !indices.is_empty() {
            let found = self.group_from(index);
            let next = index + found.map_or(1, |(_, length)| length as u64);
            match found.zip(self.kernel.as_deref_mut()) {
                _ if next <= indices.start => {}
                Some(((pass, length), kernel)) => {
                    let group = Group::new(&self.grid, pass, index, length, &mut table);
                    times.tight.clear();
                    times.exact.resize(length, 0.0);
                    times.stepped.resize(length, 0.0);
                    kernel.time(&group, &mut times);
                    settle_doubts(&group, &mut times, &self.scalar);
                    visit(index, Part::Group(kernel, &group, &times));
                }
                None => visit(index, Part::Single((self.scalar)(self.grid.angle(index)))),
            }
            index = next;
        }
    }

    /// The pass and the length of the group that starts at exit `first`, if one does.
    fn group_from(&self, first: u64) -> Option<(&'a Pass, usize)> {
        let Self { grid, kernel, .. } = self;
        let kernel = kernel.as_deref()?;
        let (pass, end) = grid.plan.coverage.plain_stretch(grid.angle(first))?;
        let fewest = kernel.fewest_exits(pass)? as usize;
        let in_one_tick = |(pass, end): (&Pass, f64), most: usize| {
            let tick = grid.clock.ticks(pass.time_at(grid.angle(first)));
            let belongs = |offset: usize| {
                let angle = grid.angle(first + offset as u64);
                angle < end && grid.clock.ticks(pass.time_at(angle)) == tick
            };
            (fewest <= most && belongs(fewest - 1)).then(|| prefix_length(0, most, belongs))
        };
        let room = (BLOCK - first % BLOCK).min(grid.exits - first);
        let mut length = in_one_tick((pass, end), room as usize)?;
        for alarms in kernel.alarms() {
            length = in_one_tick(alarms.plain_stretch(grid.angle(first))?, length)?;
        }
        Some((pass, length))
    }
}

fn settle_doubts(group: &Group, times: &mut Times, scalar: impl Fn(f64) -> Outcome) {
    let is_nan = |(exact, stepped): (&f64, &f64)| (exact + stepped).is_nan();
    // A fold, unlike `any`, vectorises.
    if times.is_sure
        || !times.exact.iter().zip(&times.stepped).fold(false, |any, pair| any | is_nan(pair))
    {
        return;
    }
    for offset in 0..group.length {
        if is_nan((&times.exact[offset], &times.stepped[offset])) {
            let outcome = scalar(group.angle(offset));
            times.exact[offset] = outcome.exact_time;
            times.stepped[offset] = outcome.stepped_time;
            times.situations.get_mut(offset).into_iter().for_each(|it| *it = outcome.situation);
            times.tight.extend(outcome.is_tight.then_some(offset));
        }
    }
}
