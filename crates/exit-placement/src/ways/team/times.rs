//! The chains for one exit, timed exactly and in ticks.

use super::chasers::Chasers;
use super::schemes::{Best, Link, Reckoning};
use crate::Handover;
use crate::geometry::{pass::Visit, sight::Exit};
use crate::problem::model::MOST_CHASERS;
use crate::solvers::evacuation::Approach;
use agent_motion::{Clock, DVec2};
use std::cell::Cell;

/// A robot learns of the exit, at a place on its plan.
#[derive(Clone, Copy, Debug)]
pub(super) struct Event {
    pub robot: usize,
    pub place: DVec2,
    /// When its plan has it there.
    pub time: f64,
    /// When a robot can set off from there, in the reckoning's unit.
    pub departure: f64,
    /// Whether the robot before it in the chain brings the news by keeping to its plan.
    is_promised: bool,
}

/// One exit, and when each robot's own plan takes it there.
#[derive(Clone, Copy)]
struct Found<'a> {
    chasers: Chasers<'a>,
    exit: Exit,
    visits: [Option<f64>; MOST_CHASERS],
}

impl<'a> Found<'a> {
    fn new(chasers: Chasers<'a>, first: Visit) -> Self {
        let plan = chasers.plan;
        let exit = plan.domain().exit(first.angle);
        // By then the finder has fetched the others one by one.
        let until = first.time + chasers.longest_chase();
        let visit = |robot| match plan.trajectories.get(robot)? {
            _ if robot == first.robot => Some(first.time),
            path => plan.domain().planned_visit(path, exit, first.time, until),
        };
        Self { chasers, exit, visits: std::array::from_fn(visit) }
    }

    fn on_exit(&self, robot: usize, departure: impl Fn(f64) -> f64) -> Option<Event> {
        let time = self.visits[robot]?;
        let place = self.exit.point;
        Some(Event { robot, place, time, departure: departure(time), is_promised: false })
    }

    fn on_plan(&self, robot: usize, time: f64, departure: f64, is_promised: bool) -> Event {
        let place = self.chasers.plan.trajectories[robot].position(time);
        Event { robot, place, time, departure, is_promised }
    }

    fn walk(&self, event: &Event) -> f64 {
        event.place.distance(self.exit.point) / self.chasers.speed()
    }
}

pub(super) struct Exact<'a> {
    found: Found<'a>,
    /// Each chase loses this much time.
    delay: f64,
    /// Whether some interception was all but made, or all but missed.
    pub is_close: Cell<bool>,
}

impl<'a> Exact<'a> {
    pub(super) fn new(chasers: Chasers<'a>, visit: Visit, delay: f64) -> Self {
        Self { found: Found::new(chasers, visit), delay, is_close: Cell::new(false) }
    }
}

impl Reckoning for Exact<'_> {
    type Event = Event;
    type Time = f64;
    const NEVER: f64 = f64::INFINITY;

    fn find(&self, robot: usize) -> Option<Event> {
        self.found.on_exit(robot, |time| time)
    }

    fn tell(&self, event: &Event, listener: usize) -> Option<Event> {
        let chasers = self.found.chasers;
        let lead = -self.delay * chasers.speed();
        let chased = chasers.pursuit(listener, event.place, event.departure).intercept(lead);
        self.is_close.set(self.is_close.get() | chased.is_close);
        let together = chasers.together.next(event.robot, listener, event.time);
        let promised =
            together.map(|time| time.max(event.time)).filter(|&time| time <= chased.time);
        let time = promised.unwrap_or(chased.time);
        let is_news = self.found.visits[listener].is_none_or(|own| time < own);
        is_news.then(|| self.found.on_plan(listener, time, time, promised.is_some()))
    }

    fn out(&self, event: &Event) -> f64 {
        event.time + self.found.walk(event)
    }

    fn later(&self, one: f64, other: f64) -> f64 {
        one.max(other)
    }

    fn improved(&self, best: f64, time: f64) -> Option<f64> {
        (time < best).then_some(time)
    }
}

/// Each departure and each meeting waits for the end of a tick. Times are in ticks.
pub(super) struct Stepped<'a> {
    found: Found<'a>,
    clock: Clock,
}

impl<'a> Stepped<'a> {
    pub(super) fn new(chasers: Chasers<'a>, visit: Visit, clock: Clock) -> Self {
        Self { found: Found::new(chasers, visit), clock }
    }
}

impl Reckoning for Stepped<'_> {
    type Event = Event;
    type Time = f64;
    const NEVER: f64 = f64::INFINITY;

    fn find(&self, robot: usize) -> Option<Event> {
        self.found.on_exit(robot, |time| self.clock.ticks(time))
    }

    fn tell(&self, event: &Event, listener: usize) -> Option<Event> {
        let Self { found, clock } = self;
        let pursuit = found.chasers.pursuit(listener, event.place, clock.time(event.departure));
        let reached = pursuit.intercept(Clock::SLACK * found.chasers.speed()).time;
        let tick = |time| clock.ticks(time).max(event.departure);
        let chased = tick(reached + Clock::SLACK / 2.0);
        // Robots that merely go the same way need no promise: the clock's slack covers rounding.
        let planned = found.chasers.plan.promised_meeting([event.robot, listener], event.time);
        let told = match planned.map(|meeting| meeting.time).filter(|&time| tick(time) <= chased) {
            Some(time) => found.on_plan(listener, time, tick(time), true),
            None => found.on_plan(listener, clock.time(chased), chased, false),
        };
        // A robot that crosses the exit stops on it.
        found.visits[listener].is_none_or(|own| told.departure < clock.ticks(own)).then_some(told)
    }

    fn out(&self, event: &Event) -> f64 {
        event.departure + self.clock.ticks(self.found.walk(event))
    }

    fn later(&self, one: f64, other: f64) -> f64 {
        one.max(other)
    }

    fn improved(&self, best: f64, time: f64) -> Option<f64> {
        (time < best).then_some(time)
    }
}

/// Who tells whom in the `best` scheme, in order of time. `time_of` turns a departure into a time.
pub(super) fn handovers<R: Reckoning<Event = Event>>(
    best: &Best<R>,
    time_of: impl Fn(f64) -> f64,
) -> Vec<Handover> {
    let links = Vec::from_iter(best.links());
    // The robots that are at each robot's event with nobody to fetch yet. The robot itself is the last.
    let mut free: [Vec<usize>; MOST_CHASERS] = Default::default();
    let mut handovers = Vec::new();
    for (index, &Link { event, after, robot }) in links.iter().enumerate() {
        if let Some(after) = after {
            // A promise is best kept by the robot whose plan makes it.
            let is_needed =
                |link: &Link<Event>| link.after == Some(after) && link.event.is_promised;
            let spares_it = !event.is_promised && links[index + 1..].iter().any(is_needed);
            let chosen = if spares_it { 0 } else { free[after].len() - 1 };
            let messenger = free[after].remove(chosen);
            handovers.push(Handover {
                messenger,
                listener: robot,
                time: time_of(event.departure),
                from: event.place,
                to: event.place,
                approach: match (event.is_promised, messenger == after) {
                    (false, _) => Approach::Chase,
                    (true, true) => Approach::OwnMeeting,
                    (true, false) => Approach::OthersMeeting,
                },
            });
            free[robot].push(messenger);
        }
        free[robot].push(robot);
    }
    handovers.sort_by(|a, b| a.time.total_cmp(&b.time));
    handovers
}
