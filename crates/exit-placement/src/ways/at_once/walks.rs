//! The inner loop of both kernels: one robot's way to each exit of a group.

use crate::geometry::pass::Pass;
use crate::solvers::grid::Group;
use crate::solvers::loops::{OFFSETS, Rotations, prefix_length};
use agent_motion::{DVec2, Motion, Trajectory};
use pulp::{Simd, WithSimd};

/// Exits × robots in one task.
pub(super) const TASK_SIZE: u64 = 1 << 19;

/// When the robots set off for each exit of a group.
#[derive(Clone, Copy, Default)]
pub(super) struct Departure {
    /// For the first exit, and how much later for each next one.
    pub time: f64,
    pub step: f64,
    /// The tick in which all those times lie.
    pub tick: f64,
}

impl Departure {
    #[inline]
    pub(super) fn new(group: &Group, pass: &Pass) -> Self {
        let time = pass.time_at(group.angle(0));
        Self { time, step: pass.pace * group.grid.spacing(), tick: group.grid.clock.ticks(time) }
    }

    /// Raises the two buffers to a walker's squared times to a group's exits: from the moment of setting off, and from the
    /// end of its tick. The first walker overwrites them. Each walker has a table for its arcs.
    #[inline]
    pub(super) fn raise(
        self,
        &Group { grid, frame, table, .. }: &Group,
        (walker, arc): (&Trajectory, &mut Rotations),
        is_first: bool,
        [exact, heard]: [&mut [f64]; 2],
    ) {
        let Self { step: time_step, tick, .. } = self;
        let length = exact.len();
        let time = |offset: usize| self.time + time_step * offset as f64;
        let hears_at = frame.point(walker.position(grid.clock.time(tick)));
        let weight = 1.0 / (walker.top_speed() * walker.top_speed());
        let mut from = 0;
        while from < length {
            let leg = &walker.legs_from(time(from))[0];
            let to = prefix_length(from, length, |i| {
                i == from || (leg.start..leg.end).contains(&time(i))
            });
            let start = frame.point(leg.position(time(from)));
            let course = match leg.motion {
                Motion::Line { velocity } => {
                    Course::Line { start, step: frame.vector(velocity * time_step) }
                }
                Motion::Arc { rate, .. } => {
                    arc.prepare(rate * time_step, to - from);
                    Course::Arc { start, turns: arc }
                }
            };
            grid.arch.dispatch(Raise {
                exits: table.starting_at(from),
                walker: Walker { course, hears_at, weight },
                first: is_first,
                exact: &mut exact[from..to],
                heard: &mut heard[from..to],
            });
            from = to;
        }
    }
}

/// Where a robot is as each exit in turn is found.
#[derive(Clone, Copy)]
enum Course<'a> {
    Line { start: DVec2, step: DVec2 },
    Arc { start: DVec2, turns: &'a Rotations },
}

#[derive(Clone, Copy)]
struct Walker<'a> {
    course: Course<'a>,
    /// Where it is at the end of the tick.
    hears_at: DVec2,
    /// One over its top speed, squared.
    weight: f64,
}

/// Raises `exact` and `heard` to one walker's squared times to as many of `exits` as they hold.
struct Raise<'a> {
    exits: (&'a [f64], &'a [f64]),
    walker: Walker<'a>,
    /// The first walker overwrites the buffers, which spares clearing and reading them.
    first: bool,
    exact: &'a mut [f64],
    heard: &'a mut [f64],
}

// Structs and not closures: a closure's call may not be inlined, and then misses the instruction
// set.
impl WithSimd for Raise<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        match self.walker.course {
            Course::Line { start, step } => self.along(OFFSETS.iter().map(|&i| start + step * i)),
            Course::Arc { start, turns } => {
                let (cos, sin) = turns.starting_at(0);
                self.along(
                    cos.iter().zip(sin).map(|(&cos, &sin)| start.rotate(DVec2::new(cos, sin))),
                );
            }
        }
    }
}

impl Raise<'_> {
    #[inline(always)]
    fn along(self, places: impl Iterator<Item = DVec2>) {
        // With `greater` the compiler picks masked stores, which are slow on AMD processors.
        if self.first { self.combine(places, |_, new| new) } else { self.combine(places, f64::max) }
    }

    #[inline(always)]
    fn combine(self, places: impl Iterator<Item = DVec2>, combine: impl Fn(f64, f64) -> f64) {
        let Self { exits: (xs, ys), walker: Walker { hears_at, weight, .. }, exact, heard, .. } =
            self;
        let exits = xs.iter().zip(ys).map(|(&x, &y)| DVec2::new(x, y));
        for ((exit, place), (exact, heard)) in exits.zip(places).zip(exact.iter_mut().zip(heard)) {
            *exact = combine(*exact, place.distance_squared(exit) * weight);
            *heard = combine(*heard, hears_at.distance_squared(exit) * weight);
        }
    }
}
