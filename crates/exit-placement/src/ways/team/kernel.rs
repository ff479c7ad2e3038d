//! The kernel: the chains for several neighbouring exits at once.
//!
//! Each interception is found for one exit by the scalar path, and continued to the others. Where that is
//! not sure, the chain is dropped, and the exit is in doubt unless another chain is better anyway.

use super::chasers::Chasers;
use super::schemes::{Best, Reckoning};
use crate::geometry::pass::Pass;
use crate::problem::model::MOST_CHASERS;
use crate::solvers::grid::Group;
use crate::solvers::kernel::{Kernel, Times, stepped_or_nan};
use crate::solvers::nearby::{LANES, Lanes, Nearby, Points};
use agent_motion::Clock;
use std::array::from_fn;
use std::cell::RefCell;

/// Rounding moves no time by this much, even where an interception is flat.
const MARGIN: f64 = 1e-6;

/// A robot learns of each exit. Where it does not, the departure is infinite.
#[derive(Clone, Copy)]
struct Events {
    robot: usize,
    places: Points,
    /// When a robot can set off from there, in the reckoning's unit.
    departures: Lanes,
}

struct Neighbours<'a> {
    chasers: Chasers<'a>,
    exits: &'a Points,
    /// When each robot's own plan takes it to each exit.
    visits: &'a [Option<Lanes>; MOST_CHASERS],
    /// With a clock, times are in ticks.
    clock: Option<Clock>,
    /// No chain that was dropped is out before this.
    doubt: RefCell<Lanes>,
}

impl Kernel for Chasers<'_> {
    fn time(&mut self, group: &Group, times: &mut Times) {
        let clock = group.grid.clock;
        for (offsets, points) in group.in_lanes() {
            let angles = offsets.map(|offset| group.angle(offset));
            let [exact, ticks] = self.time_lanes(group.pass, &angles, &points, clock);
            for (lane, offset) in offsets.into_iter().enumerate() {
                times.exact[offset] = exact[lane];
                times.stepped[offset] = stepped_or_nan(clock, ticks[lane], exact[lane]);
            }
        }
    }
}

impl Chasers<'_> {
    /// The exact times and the ticks for exits of one `pass`, or NaN. No robot may have a corner among the
    /// `angles`, which are in order.
    fn time_lanes(self, pass: &Pass, angles: &Lanes, exits: &Points, clock: Clock) -> [Lanes; 2] {
        let Some(visits) = self.own_visits(pass, angles) else { return [[f64::NAN; LANES]; 2] };
        [None, Some(clock)].map(|clock| {
            let doubt = RefCell::new([f64::INFINITY; LANES]);
            let reckoning = Neighbours { chasers: self, exits, visits: &visits, clock, doubt };
            let best = Best::new(&reckoning, self.count(), pass.robot).time;
            let doubt = reckoning.doubt.into_inner();
            from_fn(|lane| if best[lane] + MARGIN < doubt[lane] { best[lane] } else { f64::NAN })
        })
    }

    /// They are linear in the exit. `None` if a visit is soon enough to matter at one end alone.
    fn own_visits(self, pass: &Pass, angles: &Lanes) -> Option<[Option<Lanes>; MOST_CHASERS]> {
        let domain = self.plan.domain();
        let [low, high] = [angles[0], angles[LANES - 1]];
        let ends = [low, high].map(|angle| (domain.exit(angle), pass.time_at(angle)));
        let mut visits = [None; MOST_CHASERS];
        for (robot, path) in self.plan.trajectories.iter().enumerate() {
            let visit = |(exit, found): (_, f64)| {
                domain.planned_visit(path, exit, found, found + self.longest_chase())
            };
            if robot == pass.robot {
                visits[robot] = Some(angles.map(|angle| pass.time_at(angle)));
                continue;
            }
            visits[robot] = match ends.map(visit) {
                [None, None] => None,
                [Some(first), Some(last)] if low < high => Some(
                    angles.map(|angle| first + (last - first) * ((angle - low) / (high - low))),
                ),
                _ => return None,
            };
        }
        Some(visits)
    }
}

impl Neighbours<'_> {
    /// A time in the reckoning's unit.
    #[inline(always)]
    fn unit(&self, time: f64) -> f64 {
        self.clock.map_or(time, |clock| if time.is_finite() { clock.ticks(time) } else { time })
    }
}

impl Reckoning for Neighbours<'_> {
    type Event = Events;
    type Time = Lanes;
    const NEVER: Lanes = [f64::INFINITY; LANES];

    fn find(&self, robot: usize) -> Option<Events> {
        let departures = self.visits[robot]?.map(|time| self.unit(time));
        Some(Events { robot, places: *self.exits, departures })
    }

    fn tell(&self, event: &Events, listener: usize) -> Option<Events> {
        let Self { chasers, clock, .. } = *self;
        let path = &chasers.plan.trajectories[listener];
        let is_live = event.departures.map(f64::is_finite);
        let leader = is_live.iter().position(|&is_live| is_live)?;
        // A lane that has no such event follows the leader, so that it does not hold Newton's method up.
        let source = |lane: usize| if is_live[lane] { lane } else { leader };
        let from = Points::from_fn(|lane| event.places.at(source(lane)));
        let leaves = |lane| event.departures[source(lane)];
        let departures: Lanes = from_fn(|lane| {
            clock.map_or(leaves(lane), |clock| clock.time(leaves(lane)) - Clock::SLACK)
        });

        let guess =
            chasers.pursuit(listener, from.at(leader), departures[leader]).intercept(0.0).time;
        let nearby = Nearby::new(&path.legs_from(guess)[0], guess);
        let met =
            nearby.intercept(&from, &departures, chasers.speed(), chasers.plan.domain().scale());
        let earliest = departures.iter().copied().fold(f64::INFINITY, f64::min);
        let together = chasers
            .together
            .next(event.robot, listener, earliest - MARGIN)
            .unwrap_or(f64::INFINITY);

        let mut told = Events { robot: listener, places: met.places, departures: Self::NEVER };
        let mut stepped_place = (f64::NAN, from.at(leader));
        for lane in (0..LANES).filter(|&lane| is_live[lane]) {
            let time = met.times[lane];
            if !met.is_sure[lane] || together <= time + MARGIN {
                let walk = event.places.at(lane).distance(self.exits.at(lane)) / chasers.speed();
                // A detour by way of the listener cannot end sooner than the direct way, or than the promise.
                let promise = if met.is_sure[lane] { together.min(time) } else { 0.0 };
                let doubt = &mut self.doubt.borrow_mut()[lane];
                *doubt = doubt.min(self.unit((departures[lane] + walk).max(promise) - MARGIN));
                continue;
            }
            let departure = match clock {
                None => time,
                Some(clock) => {
                    let tick = clock.ticks(time + Clock::SLACK / 2.0).max(event.departures[lane]);
                    if tick != stepped_place.0 {
                        stepped_place = (tick, path.position(clock.time(tick)));
                    }
                    [told.places.x[lane], told.places.y[lane]] = stepped_place.1.to_array();
                    tick
                }
            };
            if self.visits[listener].as_ref().is_none_or(|own| departure < self.unit(own[lane])) {
                told.departures[lane] = departure;
            }
        }
        Some(told)
    }

    fn out(&self, event: &Events) -> Lanes {
        let speed = self.chasers.speed();
        let walks: Lanes =
            from_fn(|lane| event.places.at(lane).distance(self.exits.at(lane)) / speed);
        // A dropped lane's place may be anything, and its departure is infinite.
        from_fn(|lane| event.departures[lane] + self.unit(walks[lane]).max(0.0))
    }

    fn later(&self, one: Lanes, other: Lanes) -> Lanes {
        from_fn(|lane| one[lane].max(other[lane]))
    }

    fn improved(&self, best: Lanes, time: Lanes) -> Option<Lanes> {
        let is_better =
            (0..LANES).fold(false, |is_better, lane| is_better | (time[lane] < best[lane]));
        is_better.then(|| from_fn(|lane| best[lane].min(time[lane])))
    }
}
