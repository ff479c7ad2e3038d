//! The kernel for any robots that all set off at one moment. Their walks are combined by the objective,
//! and the set of crashed robots that is worst is chosen for each exit.

use super::setting_off::AtOnce;
use super::walks::{Departure, TASK_SIZE};
use crate::geometry::{coverage::Coverage, pass::Visit};
use crate::solvers::evacuation::stepped_time;
use crate::solvers::grid::{Grid, Group};
use crate::solvers::kernel::{Kernel, Times};
use crate::solvers::loops::{OFFSETS, Rotations};
use crate::{Objective, Outcome};
use agent_motion::Clock;
use pulp::{Simd, WithSimd};

/// Two sets of crashes whose times differ by less than this part are told apart by the scalar path.
const MARGIN: f64 = 1e-12;

const FINDERS: usize = 4;

pub(super) struct GeneralKernel<'a> {
    /// One for each set of robots that can crash.
    situations: Vec<AtOnce<'a>>,
    alarms: Vec<&'a Coverage>,
    scratch: Scratch,
}

#[derive(Default)]
struct Scratch {
    /// For each robot, the rotations of the arc that it was last on. They depend on the finder's pace, so
    /// finders have tables of their own, as far as those go.
    arcs: Vec<[Rotations; FINDERS]>,
    /// One robot's squared walks, from the alarm and from the end of its tick.
    squares: [Vec<f64>; 2],
    /// One situation's exact times and ticks. Ticks that are not finite are left to the scalar path.
    times: [Vec<f64>; 2],
    /// When the exit is found in the worst situation so far.
    found: Vec<f64>,
}

impl<'a> GeneralKernel<'a> {
    pub(super) fn new(situations: Vec<AtOnce<'a>>) -> Self {
        let alarms = situations.iter().map(|at_once| at_once.alarms).collect();
        Self { situations, alarms, scratch: Scratch::default() }
    }
}

impl Kernel for GeneralKernel<'_> {
    fn time(&mut self, group: &Group, Times { exact, stepped, situations, .. }: &mut Times) {
        let Grid { plan, clock, arch, .. } = *group.grid;
        let scratch = &mut self.scratch;
        scratch.arcs.resize(plan.robots.len(), Default::default());
        let all = scratch.squares.iter_mut().chain(&mut scratch.times).chain([&mut scratch.found]);
        all.for_each(|buffer| buffer.resize(group.length, 0.0));
        situations.clear();
        situations.resize(if plan.model.crashes > 0 { group.length } else { 0 }, 0);
        for (situation, at_once) in self.situations.iter().enumerate() {
            let departure = time_situation(group, at_once, scratch);
            let Scratch { times: [times, ticks], found, .. } = scratch;
            let worst = [&mut *exact, stepped, found].map(|buffer| &mut buffer[..]);
            arch.dispatch(KeepWorst {
                situation,
                departure,
                new: [times, ticks],
                worst,
                situations,
            });
        }
        arch.dispatch(ToSteppedTimes { clock, exact, stepped });
    }

    fn alarms(&self) -> &[&Coverage] {
        &self.alarms
    }

    fn task_size(&self) -> u64 {
        TASK_SIZE / self.situations.len().min(16) as u64
    }

    fn outcome(&self, group: &Group, times: &Times, offset: usize) -> Outcome {
        let angle = group.angle(offset);
        let visit = match times.situations.get(offset) {
            Some(&situation) => self.situations[situation].finds.first_visit(angle),
            None => group.pass.visit(angle),
        };
        times.outcome(offset, Visit { angle, ..visit })
    }
}

/// Fills `scratch.times`, counted from the departure that it returns.
fn time_situation(group: &Group, at_once: &AtOnce, scratch: &mut Scratch) -> Departure {
    let Scratch { arcs, squares: [exact, heard], times, .. } = scratch;
    let finder = at_once.finds.first_visit(group.angle(0)).robot;
    let alarm = at_once.alarms.plain_stretch(group.angle(0)).map_or(group.pass, |(pass, _)| pass);
    let departure = Departure::new(group, alarm);
    let objective = at_once.plan.model.objective;
    // A finder that counts is the first one out.
    let is_at_once = objective == Objective::First
        && at_once.counted().any(|(robot, _)| !at_once.walks(robot, finder));
    let start = if objective == Objective::First && !is_at_once { f64::INFINITY } else { 0.0 };
    times.iter_mut().for_each(|buffer| buffer.fill(start));
    let total: f64 = at_once.counted().map(|(robot, _)| at_once.plan.robots[robot].weight).sum();
    let mut walkers = at_once.awaited(finder).filter(|_| !is_at_once).peekable();
    let mut is_first = true;
    while let Some((robot, walker)) = walkers.next() {
        let arc = &mut arcs[robot][finder % FINDERS];
        departure.raise(group, (walker, arc), is_first, [exact, heard]);
        // The longest walk has the greatest square, so the last arrival needs just one square root.
        is_first = objective != Objective::Last;
        if is_first || walkers.peek().is_none() {
            let [times, ticks] = times;
            group.grid.arch.dispatch(Combine {
                objective,
                share: at_once.plan.robots[robot].weight / total,
                clock: group.grid.clock,
                may_cross: !at_once.finder_goes_on,
                squares: [exact, heard],
                combined: [times, ticks],
            });
        }
    }
    departure
}

/// Adds one robot's walks to the objective.
struct Combine<'a> {
    objective: Objective,
    /// Its part in a weighted mean.
    share: f64,
    clock: Clock,
    /// Whether a robot within a tick of the exit may have crossed it, and stopped on it.
    may_cross: bool,
    squares: [&'a [f64]; 2],
    combined: [&'a mut [f64]; 2],
}

impl WithSimd for Combine<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        let share = self.share;
        match self.objective {
            Objective::Last => self.by(f64::max, f64::INFINITY),
            Objective::First => self.by(f64::min, f64::NEG_INFINITY),
            Objective::Weighted => self.by(|old, new| old + share * new, f64::INFINITY),
        }
    }
}

impl Combine<'_> {
    /// `doubt` is a value that `combine` keeps.
    #[inline(always)]
    fn by(self, combine: impl Fn(f64, f64) -> f64, doubt: f64) {
        let Self { clock, may_cross, squares: [exact, heard], combined: [times, ticks], .. } = self;
        for (time, square) in times.iter_mut().zip(exact) {
            *time = combine(*time, square.sqrt());
        }
        let doubtful = if may_cross { 1.0 } else { -1.0 };
        for (ticks, square) in ticks.iter_mut().zip(heard) {
            let walk = clock.ticks(square.sqrt());
            *ticks = combine(*ticks, if walk == doubtful { doubt } else { walk });
        }
    }
}

/// Takes one situation's times wherever they are the worst so far.
struct KeepWorst<'a> {
    situation: usize,
    departure: Departure,
    new: [&'a [f64]; 2],
    /// The exact times, the ticks, and the times of finding.
    worst: [&'a mut [f64]; 3],
    situations: &'a mut [usize],
}

impl WithSimd for KeepWorst<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        let Self {
            situation,
            departure,
            new: [times, ticks],
            worst: [exact, stepped, found],
            situations,
        } = self;
        let new = times.iter().zip(ticks).zip(&OFFSETS).map(|((time, ticks), offset)| {
            let found_at = departure.time + departure.step * offset;
            [found_at + time, departure.tick + ticks, found_at]
        });
        let worst = exact.iter_mut().zip(stepped).zip(found);
        if situation == 0 {
            return worst
                .zip(new)
                .for_each(|(((exact, stepped), found), new)| [*exact, *stepped, *found] = new);
        }
        for ((((exact, stepped), found), chosen), [time, ticks, found_at]) in
            worst.zip(situations).zip(new)
        {
            let gain = time - *exact;
            let is_tied = gain.abs() <= MARGIN * *exact;
            // Sets that leave the same finder and the same last robot tie exactly, and the first stays.
            let is_the_same = (gain == 0.0) & (found_at == *found) & (ticks == *stepped);
            let is_worse = gain > 0.0;
            let kept_ticks = if is_worse { ticks } else { *stepped };
            *stepped = kept_ticks + if is_tied & !is_the_same { f64::NAN } else { 0.0 };
            *exact = exact.max(time);
            *found = if is_worse { found_at } else { *found };
            *chosen = (*chosen).max(if is_worse { situation } else { 0 });
        }
    }
}

/// Turns ticks into times, and any that are not finite into NaN.
struct ToSteppedTimes<'a> {
    clock: Clock,
    exact: &'a [f64],
    stepped: &'a mut [f64],
}

impl WithSimd for ToSteppedTimes<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        for (stepped, &exact) in self.stepped.iter_mut().zip(self.exact) {
            let doubt = if stepped.is_finite() { 0.0 } else { f64::NAN };
            *stepped = stepped_time(self.clock, *stepped, exact) + doubt;
        }
    }
}
