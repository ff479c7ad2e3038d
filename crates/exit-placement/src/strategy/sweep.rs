//! Exact and stepped times for evenly spaced exits.

use crate::solvers::driver::{Driver, Part};
use crate::solvers::kernel::{Kernel, Totals};
use crate::solvers::{grid::Grid, loops::BLOCK};
use crate::ways::{news::with_way, way::Way};
use crate::{Outcome, SettingsError, Strategy, check_exits};
use pulp::Arch;
use std::ops::Range;

/// Exits × robots that one thread takes in one go, if there is no kernel.
const SCALAR_TASK: u64 = 1 << 12;

/// A sweep's results in brief. They are samples, and enclose nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// The greatest exact time.
    pub sampled_worst: f64,
    /// The greatest stepped time.
    pub stepped_worst: f64,
    /// The mean exact time, within about 1e-13 of itself.
    pub mean: f64,
    /// The first exit whose time is [decided by rounding](crate::Evacuation::is_tight), if any.
    pub tight_exit: Option<f64>,
}

/// The exits at angles `2π·i / exits`, for one strategy and one tick length. In a polygon they
/// are evenly spaced from position 0, or are its corners if the exit is at one.
///
/// The search phase is shared, so time is linear in robots × exits and memory is independent of
/// the exits. Results have the same bits for any number of threads and any instruction set. For
/// speeds and times near 1 they are within 1e-12 of [`Strategy::outcome`], except that an arrival
/// within rounding of a tick's end may fall on either side of it.
#[derive(Clone, Copy, Debug)]
pub struct Sweep<'a> {
    strategy: &'a Strategy,
    grid: Grid<'a>,
    /// Exits × robots that one thread takes in one go.
    task_size: u64,
}

impl<'a> Sweep<'a> {
    /// A sweep of `exits` exits with ticks of `dt` units of time. No work is done yet.
    ///
    /// # Errors
    ///
    /// If `dt`, `exits` or the number of ticks is past its limit.
    pub fn new(strategy: &'a Strategy, dt: f64, exits: u64) -> Result<Self, SettingsError> {
        let clock = strategy.clock(dt)?;
        let exits = check_exits(exits)?;
        let domain = strategy.domain();
        let exits =
            if domain.has_exit_at_corners() { domain.corners().len() as u64 } else { exits };
        let grid = Grid { plan: &strategy.plan, clock, exits, arch: Arch::new() };
        let task_size = kernel_of(strategy).map_or(SCALAR_TASK, |kernel| kernel.task_size());
        Ok(Self { strategy, grid, task_size })
    }

    /// How many exits it has.
    pub fn exits(&self) -> u64 {
        self.grid.exits
    }

    /// The maxima and the mean over all the exits, on rayon's threads; or `None` soon after `stop` says
    /// so. It tells `progress` the size of each batch of exits done.
    pub fn summary_unless(
        &self,
        stop: impl Fn() -> bool + Sync,
        progress: impl Fn(u64) + Sync,
    ) -> Option<Summary> {
        let totals = self.totals(0..self.exits(), &progress, &stop);
        (!stop()).then(|| self.summarise(totals))
    }

    pub(crate) fn summarise(&self, totals: Totals) -> Summary {
        Summary {
            sampled_worst: totals.exact_max,
            stepped_worst: totals.stepped_max,
            mean: totals.exact_sum / self.exits() as f64,
            tight_exit: totals.tight_exit,
        }
    }

    /// Calls `visit` with the outcome of each exit whose index is in `indices`, in order.
    pub fn for_each(&self, indices: Range<u64>, mut visit: impl FnMut(Outcome)) {
        self.each_part(indices.start..indices.end.min(self.exits()), |mut index, part| {
            part.for_each(|outcome| {
                if indices.contains(&index) {
                    visit(outcome);
                }
                index += 1;
            });
        });
    }

    /// Ranges are halved down to tasks of a fixed size, so that the sum has one order of addition.
    pub(super) fn halves(&self, indices: &Range<u64>) -> Option<[Range<u64>; 2]> {
        let count = indices.end - indices.start;
        let middle = indices.start + (count / 2).next_multiple_of(BLOCK);
        let is_large = count > BLOCK.max(self.task_size / self.strategy.plan.robots.len() as u64);
        is_large.then_some([indices.start..middle, middle..indices.end])
    }

    pub(crate) fn totals(
        &self,
        indices: Range<u64>,
        progress: &(impl Fn(u64) + Sync),
        stop: &(impl Fn() -> bool + Sync),
    ) -> Totals {
        if stop() {
            return Totals::default();
        }
        if let Some([left, right]) = self.halves(&indices) {
            let (left, right) = rayon::join(
                || self.totals(left, progress, stop),
                || self.totals(right, progress, stop),
            );
            return left.and(right);
        }
        let mut totals = Totals::default();
        let count = indices.end - indices.start;
        self.each_part(indices, |_, part| totals = totals.and(part.totals()));
        progress(count);
        totals
    }

    pub(super) fn each_part(&self, indices: Range<u64>, visit: impl FnMut(u64, Part)) {
        let scalar = |angle| self.strategy.outcome_on(self.grid.clock, angle);
        Driver { grid: self.grid, kernel: kernel_of(self.strategy), scalar }
            .each_part(indices, visit);
    }
}

fn kernel_of(strategy: &Strategy) -> Option<Box<dyn Kernel + '_>> {
    with_way!(strategy, |way| way.kernel()).filter(|_| !strategy.domain().has_exit_at_corners())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Communication, Model, Robot};
    use agent_motion::{Point, Step};
    use std::f64::consts::TAU;

    #[test]
    fn every_instruction_set_gives_the_same_bits() {
        let inner = Step::to(Point::Polar { angle: 3.6, radius: 0.5 });
        let edge = Step::to(Point::on_unit_circle(0.3));
        let robots = vec![
            Robot::new(4.0, vec![edge, Step::arc(TAU)]),
            Robot::new(1.0, vec![inner, Step::arc(1.6), edge]),
            Robot::new(1.5, vec![edge, Step::arc(-1.0)]),
        ];
        let pair = [robots[0].clone(), robots[1].clone()].to_vec();
        let crashing = Model { crashes: 1, ..Model::default() };
        let mut spare = robots.clone();
        spare[2].path.push(Step::arc(-TAU));
        assert_same_bits(&Strategy::with_model(spare, crashing).unwrap());
        let apart = [(1.6, TAU), (1.0, -TAU)]
            .map(|(speed, sweep)| Robot::new(speed, vec![edge, Step::arc(sweep)]));
        assert_same_bits(
            &Strategy::with_model(apart.to_vec(), Communication::FaceToFace.into()).unwrap(),
        );
        assert_same_bits(&Strategy::with_model(robots, Communication::Wireless.into()).unwrap());
        assert_same_bits(&Strategy::with_model(pair, Communication::FaceToFace.into()).unwrap());
    }

    fn assert_same_bits(strategy: &Strategy) {
        let detected = Sweep::new(strategy, 0.01, 300_007).unwrap();
        let plain = Sweep { grid: Grid { arch: Arch::Scalar, ..detected.grid }, ..detected };
        let summary = |sweep: Sweep| sweep.summary_unless(|| false, drop);
        let rows = |sweep: Sweep| {
            let mut rows = Vec::new();
            sweep.for_each(0..sweep.exits(), |row| rows.push(row));
            rows
        };
        assert_eq!(summary(detected), summary(plain));
        assert!(rows(detected) == rows(plain));
    }
}
