//! The kernel for the last arrival of wireless robots that cannot crash. It is the quickest, since a
//! summary needs no stepped time but that of the longest walk.

use super::setting_off::AtOnce;
use super::walks::{Departure, TASK_SIZE};
use crate::Outcome;
use crate::geometry::pass::Visit;
use crate::solvers::kernel::{Kernel, Times, Totals};
use crate::solvers::loops::{OFFSETS, Rotations, greater, reduce};
use crate::solvers::{evacuation::stepped_time, grid::Group};
use pulp::{Simd, WithSimd};

pub(super) struct PlainKernel<'a> {
    at_once: AtOnce<'a>,
    /// For each robot, the rotations of the arc that it was last on.
    arcs: Vec<Rotations>,
    /// For each exit, the longest walk from the moment of hearing, squared.
    heard: Vec<f64>,
    departure: Departure,
    reduced: Reduced,
}

impl<'a> PlainKernel<'a> {
    pub(super) fn new(at_once: AtOnce<'a>) -> Self {
        let arcs = vec![Rotations::default(); at_once.plan.robots.len()];
        let (heard, departure, reduced) = Default::default();
        Self { at_once, arcs, heard, departure, reduced }
    }

    #[inline]
    fn ticks(&self, group: &Group, offset: usize) -> f64 {
        let clock = group.grid.clock;
        let walk = clock.ticks(self.heard[offset].sqrt());
        if walk != 1.0 {
            return self.departure.tick + walk;
        }
        // A second robot may have crossed the exit in the same tick; the scalar path knows.
        let visit = self.at_once.finds.first_visit(group.angle(offset));
        self.at_once.ticks_by_radio(clock, visit).min(self.departure.tick + walk)
    }
}

impl Kernel for PlainKernel<'_> {
    fn time(&mut self, group: &Group, Times { exact, is_sure, .. }: &mut Times) {
        let Self { at_once, arcs, heard, .. } = self;
        let departure = Departure::new(group, group.pass);
        heard.resize(group.length, 0.0);
        let mut is_first = true;
        for (robot, walker) in at_once.awaited(group.pass.robot) {
            departure.raise(group, (walker, &mut arcs[robot]), is_first, [exact, heard]);
            is_first = false;
        }
        if is_first {
            exact.fill(0.0);
            heard.fill(0.0);
        }
        self.reduced = group.grid.arch.dispatch(Finish { departure, exact, heard });
        self.departure = departure;
        *is_sure = true;
    }

    fn task_size(&self) -> u64 {
        TASK_SIZE
    }

    fn outcome(&self, group: &Group, times: &Times, offset: usize) -> Outcome {
        let time = self.departure.time + self.departure.step * offset as f64;
        let visit = Visit { angle: group.angle(offset), time, robot: group.pass.robot };
        let stepped_time =
            stepped_time(group.grid.clock, self.ticks(group, offset), times.exact[offset]);
        Outcome { stepped_time, ..times.outcome(offset, visit) }
    }

    fn totals(&self, group: &Group, _: &Times) -> Totals {
        let Reduced { exact_max, exact_sum, heard_max } = self.reduced;
        let (clock, tick) = (group.grid.clock, self.departure.tick);
        // The longest walk takes the most ticks, unless a crossing may have spared it.
        let mut ticks = tick + clock.ticks(heard_max.sqrt());
        if ticks == tick + 1.0 && (0..group.length).all(|i| self.ticks(group, i) == tick) {
            ticks = tick;
        }
        let stepped_max = stepped_time(clock, ticks, exact_max);
        Totals { exact_max, exact_sum, stepped_max, tight_exit: None }
    }
}

#[derive(Clone, Copy, Default)]
struct Reduced {
    exact_max: f64,
    exact_sum: f64,
    heard_max: f64,
}

/// Turns the squared walks in `exact` into evacuation times, and reduces both buffers.
struct Finish<'a> {
    departure: Departure,
    exact: &'a mut [f64],
    heard: &'a [f64],
}

impl WithSimd for Finish<'_> {
    type Output = Reduced;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> Reduced {
        let Self { departure, exact, heard } = self;
        for (exact, offset) in exact.iter_mut().zip(&OFFSETS) {
            *exact = departure.time + departure.step * offset + exact.sqrt();
        }
        Reduced {
            exact_max: reduce(exact, greater),
            exact_sum: reduce(exact, |a, b| a + b),
            heard_max: reduce(heard, greater),
        }
    }
}
