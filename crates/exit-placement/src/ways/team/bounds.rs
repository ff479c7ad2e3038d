//! Bounds on the time of three or four chasers that hold across a stretch of exits.
//!
//! Each meeting of a chain slides along the listener's plan as the exit moves, so that it is a line in
//! time. The line is found for the two ends of the stretch, and then checked against how far the places can
//! sag in between, which is of second order. Where that fails, as at a jump, one meeting serves the stretch.

use super::chasers::Chasers;
use super::schemes::{Best, Reckoning};
use super::times::Exact;
use crate::WorstCase;
use crate::geometry::own_passes::OwnPasses;
use crate::geometry::pass::{Pass, Visit};
use crate::solvers::band::{ALLOWANCE, Band, Line, Track};
use crate::solvers::halving::{self, Halvable};
use crate::solvers::integral;

/// A bound costs about as much as this many positions, for each robot squared.
const WORK: usize = 16;

pub(super) struct Bounds<'a> {
    chasers: Chasers<'a>,
    own: OwnPasses,
}

/// A robot learns of the exit, at a place on its plan that moves with the exit.
#[derive(Clone, Copy)]
struct Sliding {
    robot: usize,
    places: Track,
    times: Line,
}

/// The exits that are bounded.
#[derive(Clone, Copy)]
struct Exits<'a> {
    bounds: &'a Bounds<'a>,
    pass: &'a Pass,
    exits: Track,
}

/// Chains that can be made for every exit of the stretch.
struct Upper<'a> {
    stretch: Exits<'a>,
    /// The lower this is, the better a bound.
    rank: fn(Line) -> f64,
    /// No bound needs to rank lower than this.
    enough: f64,
}

/// Chains that are nowhere later than the true ones.
struct Lower<'a>(Exits<'a>);

impl<'a> Bounds<'a> {
    pub(super) fn new(chasers: Chasers<'a>) -> Self {
        Self { chasers, own: OwnPasses::new(chasers.plan) }
    }

    pub(super) fn enclose(&self) -> WorstCase {
        // A stretch is cut wherever any robot begins or ends a search, so that it sees all of it or none.
        let ends = self.own.ends();
        let passes = self.chasers.plan.coverage.passes();
        let stretches = Vec::from_iter(passes.iter().flat_map(|pass| pass.cut_at(&ends)));
        halving::enclose(self.chasers.plan, self, &stretches)
    }

    pub(super) fn average(&self, width: f64) -> [f64; 2] {
        let plan = self.chasers.plan;
        let work = 2 * WORK * self.chasers.count().pow(2) + self.own.count();
        let longest = plan.coverage.latest() + self.chasers.longest_chase();
        integral::mean_by_pass(
            plan,
            &self.own.ends(),
            &|pass| self.band(pass),
            work,
            longest,
            width,
        )
    }

    fn band(&self, pass: &Pass) -> Band {
        let stretch = self.stretch(pass);
        let upper = self.best(&Upper { stretch, rank: Line::mean, enough: 0.0 }, pass.robot);
        Band { lower: self.best(&Lower(stretch), pass.robot), upper }.widened(self.rounding())
    }

    fn stretch(&'a self, pass: &'a Pass) -> Exits<'a> {
        Exits { bounds: self, pass, exits: Track::of_exits(self.chasers.plan.domain(), pass) }
    }

    fn best<R: Reckoning>(&self, reckoning: &R, finder: usize) -> R::Time {
        Best::new(reckoning, self.chasers.count(), finder).time
    }
}

impl Halvable for Bounds<'_> {
    const GAP: f64 = 1e-7;
    type Hint = ();

    fn rounding(&self) -> f64 {
        self.chasers.together.rounding
    }

    fn work(&self) -> f64 {
        (WORK * self.chasers.count().pow(2) + self.own.count()) as f64 / 4.0
    }

    fn sample(&self, visit: Visit, delay: f64) -> (f64, ()) {
        // The first chase of a chain also has the error in its time of departure.
        (self.best(&Exact::new(self.chasers, visit, 2.0 * delay), visit.robot), ())
    }

    fn bound(&self, pass: &Pass, _: [(); 2], enough: f64) -> f64 {
        let upper = Upper { stretch: self.stretch(pass), rank: Line::greatest, enough };
        self.best(&upper, pass.robot).greatest()
    }
}

impl Exits<'_> {
    fn speed(&self) -> f64 {
        self.bounds.chasers.speed()
    }

    /// All rounding, as a length.
    fn blur(&self) -> f64 {
        self.bounds.rounding() * self.speed()
    }

    /// `robot` stands on the exits, and sets off after that `delay`.
    fn find(&self, robot: usize, delay: f64) -> Option<Sliding> {
        let pass = match robot == self.pass.robot {
            true => *self.pass,
            false => self.bounds.own.over(robot, self.pass)?,
        };
        let times = Line::of_pass(&pass).map(|time| time + delay);
        Some(Sliding { robot, places: self.exits, times })
    }

    fn on_plan(&self, robot: usize, times: Line) -> Sliding {
        let places = Track::of_robot(&self.bounds.chasers.plan.trajectories[robot], times);
        Sliding { robot, places, times }
    }

    /// The interceptions at the two ends of the stretch, with that `lead`.
    fn at_ends(&self, event: &Sliding, listener: usize, lead: f64) -> Sliding {
        let intercept = |end: usize| {
            let from = event.places.ends[end];
            self.bounds.chasers.pursuit(listener, from, event.times.0[end]).intercept(lead).time
        };
        self.on_plan(listener, Line([0, 1].map(intercept)))
    }

    /// One interception from the middle of the event's places.
    fn at_middle(&self, event: &Sliding, listener: usize, departure: f64, lead: f64) -> Line {
        let pursuit = self.bounds.chasers.pursuit(listener, event.places.middle(), departure);
        Line::level(pursuit.intercept(lead).time)
    }

    /// What is lost by letting one place and time stand for the whole event, as a length.
    fn spread(&self, event: &Sliding) -> f64 {
        event.places.radius() + self.speed() * (event.times.greatest() - event.times.least())
    }

    fn out(&self, event: &Sliding) -> Band {
        Band::exactly(event.times).plus(event.places.distance(self.exits), 1.0 / self.speed())
    }

    /// The start of the next time together, for a robot that has learnt by `time`.
    fn promise(&self, event: &Sliding, listener: usize, time: f64) -> Option<f64> {
        self.bounds.chasers.together.next(event.robot, listener, time)
    }
}

impl Upper<'_> {
    /// The distance lies at most the two sags above its chord, so reach to spare at the ends is enough.
    fn sliding(&self, event: &Sliding, listener: usize) -> Option<Sliding> {
        let stretch = &self.stretch;
        let sag = |met: &Sliding| event.places.sag + met.places.sag;
        let first =
            stretch.at_ends(event, listener, -stretch.blur() - ALLOWANCE * event.places.sag);
        if sag(&first) <= ALLOWANCE * event.places.sag {
            return Some(first);
        }
        let allowed = Some(ALLOWANCE * sag(&first)).filter(|&sag| sag <= stretch.spread(event))?;
        let met = stretch.at_ends(event, listener, -stretch.blur() - allowed);
        (sag(&met) <= allowed).then_some(met)
    }
}

impl Reckoning for Upper<'_> {
    type Event = Sliding;
    type Time = Line;
    const NEVER: Line = Line::NEVER;

    fn find(&self, robot: usize) -> Option<Sliding> {
        self.stretch.find(robot, self.stretch.bounds.rounding())
    }

    fn tell(&self, event: &Sliding, listener: usize) -> Option<Sliding> {
        let stretch = &self.stretch;
        let latest = event.times.greatest();
        let chased = self.sliding(event, listener).unwrap_or_else(|| {
            let lead = -stretch.blur() - event.places.radius();
            stretch.on_plan(listener, stretch.at_middle(event, listener, latest, lead))
        });
        let promised = stretch.promise(event, listener, latest);
        let promised = promised.map(|start| event.times.map(|time| time.max(start)));
        Some(match promised.filter(|&times| (self.rank)(times) <= (self.rank)(chased.times)) {
            Some(times) => stretch.on_plan(listener, times),
            None => chased,
        })
    }

    fn out(&self, event: &Sliding) -> Line {
        self.stretch.out(event).upper
    }

    fn later(&self, one: Line, other: Line) -> Line {
        one.with(other, f64::max)
    }

    fn improved(&self, best: Line, time: Line) -> Option<Line> {
        let rank = (self.rank)(best);
        ((self.rank)(time) < rank && rank > self.enough).then_some(time)
    }
}

impl Lower<'_> {
    /// The spare reach never falls. So no interception is before a line on which it is negative.
    fn sliding(&self, event: &Sliding, listener: usize) -> Option<Line> {
        let stretch = &self.0;
        let first = stretch.at_ends(event, listener, 0.0);
        let distance = event.places.distance(first.places);
        let doubt = distance.upper.with(distance.lower, |upper, lower| upper - lower).greatest();
        let lead = Some(ALLOWANCE * doubt).filter(|&lead| lead <= 2.0 * stretch.spread(event))?;
        let met = stretch.at_ends(event, listener, 2.0 * stretch.blur() + lead);
        let reach =
            met.times.with(event.times, |to, from| stretch.speed() * (to - from) + stretch.blur());
        reach.is_below(event.places.distance(met.places).lower).then_some(met.times)
    }
}

impl Reckoning for Lower<'_> {
    type Event = Sliding;
    type Time = Line;
    const NEVER: Line = Line::NEVER;

    fn find(&self, robot: usize) -> Option<Sliding> {
        self.0.find(robot, -self.0.bounds.rounding())
    }

    fn tell(&self, event: &Sliding, listener: usize) -> Option<Sliding> {
        let stretch = &self.0;
        let earliest = event.times.least();
        let chased = self.sliding(event, listener).unwrap_or_else(|| {
            let lead = stretch.blur() + event.places.radius();
            stretch.at_middle(event, listener, earliest, lead).or_higher(event.times)
        });
        let promised = stretch.promise(event, listener, earliest);
        let promised =
            promised.map_or(Line::NEVER, |start| event.times.or_higher(Line::level(start)));
        Some(stretch.on_plan(listener, chased.with(promised, f64::min)))
    }

    fn out(&self, event: &Sliding) -> Line {
        self.0.out(event).lower.or_higher(event.times)
    }

    fn later(&self, one: Line, other: Line) -> Line {
        one.or_higher(other)
    }

    fn improved(&self, best: Line, time: Line) -> Option<Line> {
        (!best.is_below(time)).then(|| best.with(time, f64::min))
    }
}
