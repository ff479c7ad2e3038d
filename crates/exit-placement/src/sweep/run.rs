//! Runs of wireless exits that share a finder and a tick, set up for the kernel.
//!
//! Within a run the exit and any robot on an arc advance by a fixed rotation, and the robots hear
//! the news at fixed places. Seen from a frame in which the first exit is (1, 0), tables of
//! rotations therefore replace all the trigonometry. On a polygon's side, the frame has the exits
//! along its x axis.

use super::kernel::{self, Rotations, Track};
use super::{BLOCK, Kernel, Sweep, Totals, outrun};
use crate::domain::Edge;
use crate::news::Way;
use crate::news::wireless::Wireless;
use crate::pass::Pass;
use crate::stepped::stepped_time;
use crate::{Evacuation, Outcome};
use agent_motion::{DVec2, Motion, Trajectory, direction};
use std::ops::RangeInclusive;

/// Shorter runs are not worth setting up.
const SHORTEST_RUN: u64 = 3;

impl<'a> Sweep<'a> {
    /// The pass and the length of the run that starts at exit `first`, if one does.
    pub(super) fn run_from(&self, first: u64) -> Option<(&'a Pass, u64)> {
        let kernel = self.kernel?;
        let (pass, end) = self.strategy.plan.coverage.plain_stretch(self.angle(first))?;
        let room = (BLOCK - first % BLOCK).min(self.exits - first);
        let shortest = match kernel {
            Kernel::FaceToFace if self.strategy.plan.robots[pass.robot].range > 0.0 => return None,
            Kernel::FaceToFace if self.is_outrun(pass) => outrun::SHORTEST_RUN,
            _ => SHORTEST_RUN,
        };
        let mut length = self.length_in_one_tick(pass, end, first, shortest..=room)?;
        for rush in self.rushes().filter(|_| matches!(kernel, Kernel::Rush)) {
            let (alarm, end) = rush.alarms.plain_stretch(self.angle(first))?;
            length = self.length_in_one_tick(alarm, end, first, shortest..=length)?;
        }
        Some((pass, length))
    }

    /// How many exits from `first` on lie below `end` and have their time on `pass` in one tick. `None` if they are
    /// too few for the `allowed` lengths.
    #[inline]
    fn length_in_one_tick(
        &self,
        pass: &Pass,
        end: f64,
        first: u64,
        allowed: RangeInclusive<u64>,
    ) -> Option<u64> {
        let tick = self.clock.ticks(pass.time_at(self.angle(first)));
        let belongs = |offset: usize| {
            let angle = self.angle(first + offset as u64);
            angle < end && self.clock.ticks(pass.time_at(angle)) == tick
        };
        let worthwhile = !allowed.is_empty() && belongs(*allowed.start() as usize - 1);
        worthwhile.then(|| prefix_length(0, *allowed.end() as usize, belongs) as u64)
    }

    /// Whether the finder of `pass` is the slower of two robots.
    pub(super) fn is_outrun(&self, pass: &Pass) -> bool {
        let speed = |robot: usize| self.strategy.plan.trajectories[robot].top_speed();
        speed(pass.robot) < speed(1 - pass.robot)
    }
}

/// The end of the offsets from `first` (which holds) below `limit` for which `holds` is true.
fn prefix_length(first: usize, limit: usize, holds: impl Fn(usize) -> bool) -> usize {
    let mut good = first;
    let mut bad = limit - 1;
    if holds(bad) {
        return limit;
    }
    while bad - good > 1 {
        let middle = good.midpoint(bad);
        *(if holds(middle) { &mut good } else { &mut bad }) = middle;
    }
    good + 1
}

/// The coordinates in which a table holds a run's exits.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    origin: DVec2,
    turn: DVec2,
}

impl Frame {
    /// Also makes `exits` hold those of the run.
    pub(super) fn new(
        sweep: &Sweep,
        pass: &Pass,
        first: u64,
        length: usize,
        exits: &mut Rotations,
    ) -> Self {
        let domain = sweep.strategy.domain();
        let first_angle = sweep.angle(first);
        let step = domain.perimeter() / sweep.exits as f64;
        match domain.edge_of(pass) {
            Edge::Circle => {
                exits.prepare(step, length);
                Self { origin: DVec2::ZERO, turn: direction(-first_angle) }
            }
            Edge::Straight(side) => {
                exits.prepare_straight(step, length);
                Self { origin: side.point(first_angle), turn: side.tangent * DVec2::new(1.0, -1.0) }
            }
        }
    }

    #[inline]
    pub(super) fn point(&self, point: DVec2) -> DVec2 {
        self.vector(point - self.origin)
    }

    /// The point that has these coordinates in the frame.
    #[inline]
    pub(super) fn point_back(&self, point: DVec2) -> DVec2 {
        self.origin + (self.turn * DVec2::new(1.0, -1.0)).rotate(point)
    }

    #[inline]
    pub(super) fn vector(&self, vector: DVec2) -> DVec2 {
        self.turn.rotate(vector)
    }
}

/// When the robots set off for each exit of a run.
#[derive(Clone, Copy)]
pub(super) struct Departure {
    /// For the first exit, and how much later for each next one.
    pub time: f64,
    pub step: f64,
    /// The tick in which all those times lie.
    pub tick: f64,
}

impl Departure {
    #[inline]
    pub(super) fn new(sweep: &Sweep, pass: &Pass, first: u64) -> Self {
        let time = pass.time_at(sweep.angle(first));
        let angle_step = sweep.strategy.domain().perimeter() / sweep.exits as f64;
        Self { time, step: pass.pace * angle_step, tick: sweep.clock.ticks(time) }
    }

    /// Raises the two buffers to a walker's squared times to the `exits`: from the moment of setting off, and from the
    /// end of its tick. The first walker overwrites them. Each walker has a table for its arcs.
    #[inline]
    pub(super) fn raise(
        self,
        sweep: &Sweep,
        frame: Frame,
        exits: &Rotations,
        (walker, arc): (&Trajectory, &mut Rotations),
        is_first: bool,
        [exact, heard]: [&mut [f64]; 2],
    ) {
        let Self { step: time_step, tick, .. } = self;
        let length = exact.len();
        let time = |offset: usize| self.time + time_step * offset as f64;
        let hears_at = frame.point(walker.position(sweep.clock.time(tick)));
        let weight = 1.0 / (walker.top_speed() * walker.top_speed());
        let mut from = 0;
        while from < length {
            let leg = &walker.legs_from(time(from))[0];
            let to = prefix_length(from, length, |i| {
                i == from || (leg.start..leg.end).contains(&time(i))
            });
            let start = frame.point(leg.position(time(from)));
            let track = match leg.motion {
                Motion::Line { velocity } => {
                    Track::Line { start, step: frame.vector(velocity * time_step) }
                }
                Motion::Arc { rate, .. } => {
                    arc.prepare(rate * time_step, to - from);
                    Track::Arc { start, turns: arc }
                }
            };
            sweep.arch.dispatch(kernel::Raise {
                exits: exits.starting_at(from),
                walker: kernel::Walker { track, hears_at, weight },
                first: is_first,
                exact: &mut exact[from..to],
                heard: &mut heard[from..to],
            });
            from = to;
        }
    }
}

/// One thread's tables and buffers, reused from run to run.
pub(super) struct Workspace {
    exits: Rotations,
    /// For each robot, the rotations of the arc that it was last on.
    arcs: Vec<Rotations>,
    /// The longest walk from the moment of finding, squared; then the exact time.
    exact: Vec<f64>,
    /// The longest walk from the moment of hearing, squared.
    heard: Vec<f64>,
}

/// A run whose times have been computed.
pub(super) struct Run<'a> {
    sweep: &'a Sweep<'a>,
    finder: usize,
    first: u64,
    found_at: f64,
    time_step: f64,
    tick: f64,
    exact: &'a [f64],
    heard: &'a [f64],
    reduced: kernel::Reduced,
}

impl Workspace {
    pub(super) fn new(sweep: &Sweep) -> Self {
        let size = BLOCK.min(sweep.exits) as usize;
        let arcs = vec![Rotations::default(); sweep.strategy.plan.robots.len()];
        Self { exits: Rotations::default(), arcs, exact: vec![0.0; size], heard: vec![0.0; size] }
    }

    pub(super) fn run<'a>(
        &'a mut self,
        sweep: &'a Sweep,
        pass: &Pass,
        first: u64,
        length: usize,
    ) -> Run<'a> {
        let departure = Departure::new(sweep, pass, first);
        let Departure { time: found_at, step: time_step, tick } = departure;
        let frame = Frame::new(sweep, pass, first, length, &mut self.exits);
        let exact = &mut self.exact[..length];
        let heard = &mut self.heard[..length];
        let mut walkers = 0;
        for (robot, walker) in Wireless::of(&sweep.strategy.plan).situation(0).awaited(pass.robot) {
            walkers += 1;
            let walker = (walker, &mut self.arcs[robot]);
            departure.raise(sweep, frame, &self.exits, walker, walkers == 1, [exact, heard]);
        }
        if walkers == 0 {
            exact.fill(0.0);
            heard.fill(0.0);
        }
        let reduced = sweep.arch.dispatch(kernel::Finish { found_at, time_step, exact, heard });
        Run { sweep, finder: pass.robot, first, found_at, time_step, tick, exact, heard, reduced }
    }
}

impl Run<'_> {
    pub(super) fn outcomes(&self) -> impl Iterator<Item = Outcome> {
        self.exact.iter().enumerate().map(|(offset, &exact_time)| Outcome {
            exit_angle: self.sweep.angle(self.first + offset as u64),
            finder: self.finder,
            found_at: self.found_at + self.time_step * offset as f64,
            exact_time,
            stepped_time: stepped_time(self.sweep.clock, self.ticks(offset), exact_time),
            is_tight: false,
            situation: 0,
        })
    }

    pub(super) fn totals(&self) -> Totals {
        let kernel::Reduced { exact_max, exact_sum, heard_max } = self.reduced;
        // The longest walk takes the most ticks, unless a crossing may have spared it.
        let mut ticks = self.tick + self.sweep.clock.ticks(heard_max.sqrt());
        if ticks == self.tick + 1.0 && (0..self.exact.len()).all(|i| self.ticks(i) == self.tick) {
            ticks = self.tick;
        }
        Totals {
            exact_max,
            exact_sum,
            stepped_max: stepped_time(self.sweep.clock, ticks, exact_max),
            ..Totals::default()
        }
    }

    #[inline]
    fn ticks(&self, offset: usize) -> f64 {
        let Sweep { strategy, clock, .. } = *self.sweep;
        let walk = clock.ticks(self.heard[offset].sqrt());
        if walk != 1.0 {
            return self.tick + walk;
        }
        // A second robot may have crossed the exit in the same tick; the scalar path knows.
        let visit =
            strategy.plan.coverage.first_visit(self.sweep.angle(self.first + offset as u64));
        Wireless::of(&strategy.plan)
            .ticks(clock, &Evacuation::new(visit, visit.time, visit.time))
            .min(self.tick + walk)
    }
}
