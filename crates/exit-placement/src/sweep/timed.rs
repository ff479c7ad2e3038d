//! Runs of exits whose times a kernel writes out one by one. Where a kernel is in doubt it writes NaN, and
//! that exit takes the scalar path.

use super::kernel::{Rotations, greater, reduce};
use super::run::Frame;
use super::{Kernel, Sweep, Totals, chased, outrun, rushed};
use crate::Outcome;
use crate::news::nearby::{LANES, Points};
use crate::pass::Pass;
use crate::stepped::stepped_time;

/// Consecutive exits that share a finder and a tick.
#[derive(Clone, Copy)]
pub(super) struct Exits<'a> {
    pub sweep: &'a Sweep<'a>,
    /// Who finds them if nobody crashes.
    pub pass: &'a Pass,
    pub first: u64,
    pub length: usize,
    pub frame: Frame,
}

/// One thread's buffers, reused from run to run.
#[derive(Default)]
pub(super) struct Buffers {
    /// The run's exits, in its frame.
    pub exits: Rotations,
    pub exact: Vec<f64>,
    pub stepped: Vec<f64>,
    /// Which set of robots has crashed; empty if none can.
    pub situations: Vec<usize>,
    pub met: Vec<f64>,
    pub rushes: rushed::Scratch,
    /// The indices of the exits whose time rounding decides.
    tight: Vec<u64>,
}

/// The first exits of a run whose times have been computed.
pub(super) struct TimedRun<'a> {
    run: Exits<'a>,
    buffers: &'a Buffers,
    wanted: usize,
}

impl Exits<'_> {
    pub(super) fn angle(&self, offset: usize) -> f64 {
        self.sweep.angle(self.first + offset as u64)
    }

    /// The run in groups of lanes: each group's offsets in the run, and its points. The last exit
    /// fills any lanes that are left over.
    pub(super) fn in_lanes(
        self,
        table: &Rotations,
    ) -> impl Iterator<Item = ([usize; LANES], Points)> {
        let (xs, ys) = table.starting_at(0);
        (0..self.length).step_by(LANES).map(move |first| {
            let offsets = std::array::from_fn(|lane| (first + lane).min(self.length - 1));
            let point =
                |lane: usize| self.frame.point_back([xs[offsets[lane]], ys[offsets[lane]]].into());
            (offsets, Points::from_fn(point))
        })
    }
}

impl Buffers {
    /// Of the run's `length` exits, on which its bits depend, the first are `wanted`.
    pub(super) fn run<'a>(
        &'a mut self,
        sweep: &'a Sweep,
        pass: &'a Pass,
        first: u64,
        [length, wanted]: [usize; 2],
    ) -> TimedRun<'a> {
        let frame = Frame::new(sweep, pass, first, length, &mut self.exits);
        let run = Exits { sweep, pass, first, length, frame };
        self.tight.clear();
        self.exact.resize(length, 0.0);
        self.stepped.resize(length, 0.0);
        match sweep.kernel {
            Some(Kernel::FaceToFace) if sweep.is_outrun(pass) => outrun::time(&run, self),
            Some(Kernel::FaceToFace) => chased::time(&run, self),
            Some(Kernel::Chasers(chasers)) => {
                for (offsets, points) in run.in_lanes(&self.exits) {
                    let angles = offsets.map(|offset| run.angle(offset));
                    let [exact, ticks] = chasers.time_lanes(pass, &angles, &points, sweep.clock);
                    for (lane, offset) in offsets.into_iter().enumerate() {
                        self.exact[offset] = exact[lane];
                        self.stepped[offset] = stepped_or_nan(sweep, ticks[lane], exact[lane]);
                    }
                }
            }
            Some(Kernel::Rush | Kernel::Wireless) | None => rushed::time(&run, self),
        }
        let pairs = self.exact.iter().zip(&self.stepped);
        let has_doubts = pairs
            .fold(false, |has_doubts, (exact, stepped)| has_doubts | (exact + stepped).is_nan());
        for offset in (0..wanted).take_while(|_| has_doubts) {
            if (self.exact[offset] + self.stepped[offset]).is_nan() {
                let outcome = sweep.strategy.outcome_on(sweep.clock, run.angle(offset));
                self.exact[offset] = outcome.exact_time;
                self.stepped[offset] = outcome.stepped_time;
                self.situations.get_mut(offset).into_iter().for_each(|it| *it = outcome.situation);
                self.tight.extend(outcome.is_tight.then_some(first + offset as u64));
            }
        }
        TimedRun { run, buffers: self, wanted }
    }
}

/// The stepped time after so many `ticks`, which may be NaN.
#[inline(always)]
pub(super) fn stepped_or_nan(sweep: &Sweep, ticks: f64, exact: f64) -> f64 {
    if ticks.is_nan() { ticks } else { stepped_time(sweep.clock, ticks, exact) }
}

impl TimedRun<'_> {
    pub(super) fn outcomes(&self) -> impl Iterator<Item = Outcome> {
        let Self { run, buffers, .. } = self;
        (0..self.wanted).map(|offset| {
            let exit_angle = run.angle(offset);
            let situation = buffers.situations.get(offset).copied();
            let rush = situation.and_then(|situation| run.sweep.rush_in(situation));
            let visit =
                rush.map_or(run.pass.visit(exit_angle), |rush| rush.finds.first_visit(exit_angle));
            Outcome {
                exit_angle,
                finder: visit.robot,
                found_at: visit.time,
                exact_time: buffers.exact[offset],
                stepped_time: buffers.stepped[offset],
                is_tight: buffers.tight.contains(&(run.first + offset as u64)),
                situation: situation.unwrap_or(0),
            }
        })
    }

    pub(super) fn totals(&self) -> Totals {
        let Buffers { exact, stepped, tight, .. } = self.buffers;
        Totals {
            exact_max: reduce(&exact[..self.wanted], greater),
            exact_sum: exact[..self.wanted].iter().sum(),
            stepped_max: reduce(&stepped[..self.wanted], greater),
            tight_exit: tight.first().map(|&index| self.run.sweep.angle(index)),
        }
    }
}
