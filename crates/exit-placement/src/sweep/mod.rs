//! Exact and stepped times for evenly spaced exits.

mod chased;
mod kernel;
mod outrun;
mod run;
mod rushed;
mod tally;
mod timed;

pub use tally::{Piece, Tally};

use crate::news::chasers::Chasers;
use crate::news::{Way, with_way};
use crate::rush::Rush;
use crate::{Outcome, SettingsError, Strategy, check_exits};
use agent_motion::Clock;

use pulp::Arch;
use run::{Run, Workspace};
use std::ops::Range;
use timed::{Buffers, TimedRun};

/// Runs of exits never cross a multiple of this, so their bits do not depend on how work is shared.
const BLOCK: u64 = 512;
/// Exits × robots that one thread takes in one go, with the wireless kernel, with the others, and without.
/// Each task makes its own tables of rotations, so a quick kernel needs large tasks.
const WIRELESS_TASK: u64 = 1 << 19;
const TIMED_TASK: u64 = 1 << 15;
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
    clock: Clock,
    exits: u64,
    arch: Arch,
    kernel: Option<Kernel<'a>>,
}

/// The tuned paths. Each has the scalar path beside it, which takes the exits that it leaves.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Kernel<'a> {
    /// The last arrival of wireless robots that cannot crash.
    Wireless,
    /// Any other robots that all set off at one moment.
    Rush,
    /// Two robots that have no planned meeting.
    FaceToFace,
    /// Three or four such robots.
    Chasers(Chasers<'a>),
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Totals {
    exact_max: f64,
    exact_sum: f64,
    stepped_max: f64,
    tight_exit: Option<f64>,
}

impl Totals {
    fn and(self, other: Self) -> Self {
        Self {
            exact_max: self.exact_max.max(other.exact_max),
            exact_sum: self.exact_sum + other.exact_sum,
            stepped_max: self.stepped_max.max(other.stepped_max),
            tight_exit: self.tight_exit.or(other.tight_exit),
        }
    }
}

/// Consecutive exits, as the sweep comes upon them.
enum Part<'a> {
    Single(Outcome),
    Run(Run<'a>),
    Timed(TimedRun<'a>),
}

impl Part<'_> {
    fn totals(&self) -> Totals {
        match *self {
            Self::Single(Outcome { exit_angle, exact_time, stepped_time, is_tight, .. }) => {
                Totals {
                    exact_max: exact_time,
                    exact_sum: exact_time,
                    stepped_max: stepped_time,
                    tight_exit: is_tight.then_some(exit_angle),
                }
            }
            Self::Run(ref run) => run.totals(),
            Self::Timed(ref run) => run.totals(),
        }
    }

    fn for_each(&self, mut visit: impl FnMut(Outcome)) {
        match self {
            Self::Single(outcome) => visit(*outcome),
            Self::Run(run) => run.outcomes().for_each(visit),
            Self::Timed(run) => run.outcomes().for_each(visit),
        }
    }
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
        let model = strategy.model();
        let at_corners = model.domain.has_exit_at_corners();

        Ok(Self {
            strategy,
            clock,
            exits: if at_corners { model.domain.corners().len() as u64 } else { exits },
            arch: Arch::new(),
            kernel: with_way!(strategy, |way| way.kernel()).filter(|_| !at_corners),
        })
    }

    /// How many exits it has.
    pub fn exits(&self) -> u64 {
        self.exits
    }

    /// The maxima and the mean over all the exits, on rayon's threads; or `None` soon after `stop` says
    /// so. It tells `progress` the size of each batch of exits done.
    pub fn summary_unless(
        &self,
        stop: impl Fn() -> bool + Sync,
        progress: impl Fn(u64) + Sync,
    ) -> Option<Summary> {
        let totals = self.totals(0..self.exits, &progress, &stop);
        (!stop()).then(|| self.summarise(totals))
    }

    pub(crate) fn summarise(&self, totals: Totals) -> Summary {
        Summary {
            sampled_worst: totals.exact_max,
            stepped_worst: totals.stepped_max,
            mean: totals.exact_sum / self.exits as f64,
            tight_exit: totals.tight_exit,
        }
    }

    /// Calls `visit` with the outcome of each exit whose index is in `indices`, in order.
    pub fn for_each(&self, indices: Range<u64>, mut visit: impl FnMut(Outcome)) {
        let end = indices.end.min(self.exits);
        // An exit's bits depend on where its run starts, so go back to that start.
        let mut index = indices.start - indices.start % BLOCK;
        while index < end {
            let next = index + self.run_from(index).map_or(1, |(_, length)| length);
            if next > indices.start {
                break;
            }
            index = next;
        }
        self.each_part(index..end, |part| {
            part.for_each(|outcome| {
                if index >= indices.start {
                    visit(outcome);
                }
                index += 1;
            });
        });
    }

    /// Ranges are halved down to tasks of a fixed size, so that the sum has one order of addition.
    fn halves(&self, indices: &Range<u64>) -> Option<[Range<u64>; 2]> {
        let task = match self.kernel {
            Some(Kernel::Wireless) => WIRELESS_TASK,
            Some(Kernel::Rush) => {
                let crash_sets = self.rushes().take((WIRELESS_TASK / TIMED_TASK) as usize).count();
                WIRELESS_TASK / crash_sets.max(1) as u64
            }
            Some(Kernel::FaceToFace | Kernel::Chasers(_)) => TIMED_TASK,
            None => SCALAR_TASK,
        };
        let count = indices.end - indices.start;
        let middle = indices.start + (count / 2).next_multiple_of(BLOCK);
        let is_large = count > BLOCK.max(task / self.strategy.plan.robots.len() as u64);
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
        self.each_part(indices, |part| totals = totals.and(part.totals()));
        progress(count);
        totals
    }

    /// `indices` starts where a part does, as every multiple of [`BLOCK`] is.
    fn each_part(&self, indices: Range<u64>, mut visit: impl FnMut(Part)) {
        let mut workspace = None;
        let mut buffers = Buffers::default();
        let mut index = indices.start;
        while index < indices.end {
            match self.run_from(index) {
                Some((pass, length)) if !matches!(self.kernel, Some(Kernel::Wireless)) => {
                    let wanted = length.min(indices.end - index);
                    visit(Part::Timed(buffers.run(
                        self,
                        pass,
                        index,
                        [length as usize, wanted as usize],
                    )));
                    index += wanted;
                }
                Some((pass, length)) => {
                    let length = length.min(indices.end - index);
                    let workspace = workspace.get_or_insert_with(|| Workspace::new(self));
                    visit(Part::Run(workspace.run(self, pass, index, length as usize)));
                    index += length;
                }
                None => {
                    visit(Part::Single(self.strategy.outcome_on(self.clock, self.angle(index))));
                    index += 1;
                }
            }
        }
    }

    fn rush_in(&self, situation: usize) -> Option<Rush<'a>> {
        with_way!(self.strategy, |way| way.rush_in(situation))
    }

    /// How the robots set off after each set of crashes; nothing if they do not all set off at once.
    fn rushes(&self) -> impl Iterator<Item = Rush<'a>> {
        (0..).map_while(|situation| self.rush_in(situation))
    }

    #[inline]
    fn angle(&self, index: u64) -> f64 {
        let domain = self.strategy.domain();
        if domain.has_exit_at_corners() {
            return domain.corner_positions()[index as usize];
        }
        // Through i64, which converts in one instruction.
        domain.perimeter() * (index as i64 as f64) / (self.exits as i64 as f64)
    }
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
        assert_same_bits(&Strategy::new(apart.to_vec(), Communication::FaceToFace).unwrap());
        assert_same_bits(&Strategy::new(robots, Communication::Wireless).unwrap());
        assert_same_bits(&Strategy::new(pair, Communication::FaceToFace).unwrap());
    }

    fn assert_same_bits(strategy: &Strategy) {
        let detected = Sweep::new(strategy, 0.01, 300_007).unwrap();
        let plain = Sweep { arch: Arch::Scalar, ..detected };
        let rows = |sweep: Sweep| {
            let mut rows = Vec::new();
            sweep.for_each(0..sweep.exits, |row| rows.push(row));
            rows
        };
        assert_eq!(detected.summary(), plain.summary());
        assert!(rows(detected) == rows(plain));
    }
}
