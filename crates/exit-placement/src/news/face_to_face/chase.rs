//! Face-to-face communication: when and where the finder should intercept its partner.
//!
//! A meeting at time m is feasible if `reach(m) = R + v_finder·(m − departure) − d(m) ≥ 0`, where d
//! is the partner's distance from the exit and R the finder's range. It costs the greater of
//! `m + d(m) / v_partner`, which never falls, and `m + (d(m) − R) / v_finder`. The reach and that are
//! monotone except where `|d'| = v_finder`, and those moments have closed forms on lines and on arcs.
//! So time splits into spans, each with one window of feasible meetings. Its best is at an end, or
//! where the two costs are equal.

use crate::domain::{Exit, square_to_circle};
use crate::news::CLOSE;
use crate::pass::Visit;
use crate::plan::Plan;
use crate::skip::skip_legs;
use crate::{Domain, Gathering};
use agent_motion::{Clock, Leg, Motion, Trajectory};
use scalar_search::newton_root;
use std::f64::consts::TAU;
use std::ops::ControlFlow;

/// Added to a domain's diameter, this is more than the distance between two robots.
const MARGIN: f64 = 0.001;
/// Fewer legs are quicker tried one by one.
const MANY_LEGS: usize = 8;

/// A meeting, in units of time or, from [`Chase::best_tick`], in ticks.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Meeting {
    pub time: f64,
    /// When both robots are out.
    pub out_at: f64,
    /// The first moment at which the finder could have intercepted its partner.
    pub earliest: f64,
    /// Whether this is a planned meeting, to which the finder keeps to its plan.
    pub is_promised: bool,
    /// Whether some meeting was all but made, or all but missed.
    pub is_close: bool,
}

impl Meeting {
    const NEVER: Self = Self::on_exit(f64::INFINITY);

    const fn on_exit(time: f64) -> Self {
        Self::new(time, time)
    }

    const fn new(time: f64, out_at: f64) -> Self {
        Self { time, out_at, earliest: time, is_promised: false, is_close: false }
    }

    fn or_better(self, other: Self) -> Self {
        let best = if other.out_at < self.out_at { other } else { self };
        Self {
            earliest: self.earliest.min(other.earliest),
            is_close: self.is_close | other.is_close,
            ..best
        }
    }
}

/// A span of one leg in which the finder can meet its partner, and in which the cost only rises or only falls.
#[derive(Clone, Copy)]
pub(crate) struct Window<'a> {
    pub leg: &'a Leg,
    pub times: [f64; 2],
    /// When both robots are out after a meeting at the first of those times.
    pub cost_at_start: f64,
}

/// A finder on an exit, and the partner that it must tell.
#[derive(Clone, Copy)]
pub(crate) struct Chase<'a> {
    pub partner: &'a Trajectory,
    pub finder_speed: f64,
    pub slower_speed: f64,
    /// How far the finder's messages carry, up to a little more than across the domain.
    pub range: f64,
    visit: Visit,
    domain: &'a Domain,
    plan: &'a Plan,
    exit: Exit,
    /// A time near the meeting, if one is known. It only saves work.
    guess: Option<f64>,
}

impl<'a> Chase<'a> {
    pub(crate) fn new(plan: &'a Plan, visit: Visit) -> Self {
        let partner = &plan.trajectories[1 - visit.robot];
        let finder_speed = plan.trajectories[visit.robot].top_speed();
        let slower_speed = finder_speed.min(partner.top_speed());
        Self {
            partner,
            finder_speed,
            slower_speed,
            range: plan.robots[visit.robot].range.min(plan.domain().diameter() + MARGIN),
            visit,
            domain: plan.domain(),
            plan,
            exit: plan.domain().exit(visit.angle),
            guess: None,
        }
    }

    pub(crate) fn meeting_near(self, time: f64) -> Self {
        Self { guess: Some(time), ..self }
    }

    /// The best of intercepting the partner, waiting for it, and keeping a promise to meet it.
    pub(crate) fn best_meeting(&self, departure: f64) -> Meeting {
        self.or_by_plan(self.best_interception(departure), departure)
    }

    /// Likewise, for a finder that loses `delay` if it gives chase.
    pub(crate) fn best_meeting_leaving_late(&self, delay: f64) -> Meeting {
        self.or_by_plan(self.best_interception(self.visit.time + delay), self.visit.time)
    }

    fn or_by_plan(&self, chased: Meeting, departure: f64) -> Meeting {
        let waited = self.partner_arrival(chased.out_at).map_or(Meeting::NEVER, Meeting::on_exit);
        let best = waited.or_better(chased);
        let promised = |(time, walk): (f64, f64)| Meeting {
            is_promised: true,
            ..Meeting::new(time, time + walk)
        };
        let best =
            self.promise(departure).map_or(best, |promise| best.or_better(promised(promise)));
        Meeting { earliest: chased.earliest, ..best }
    }

    /// The time of the first planned meeting from `departure` on, and of the walk from it. No later
    /// one gets the robots out sooner.
    fn promise(&self, departure: f64) -> Option<(f64, f64)> {
        let Gathering { time, place, .. } = self.plan.promised_meeting([0, 1], departure)?;
        Some((*time, place.distance(self.exit.point) / self.slower_speed))
    }

    /// The partner's least distance from the exit between two times.
    pub(crate) fn closest_approach(&self, from: f64, until: f64) -> f64 {
        let on_leg = |leg: &Leg| {
            let [from, to] = [leg.start.max(from), leg.end.min(until)];
            let nearest = match leg.motion {
                Motion::Line { velocity } => {
                    leg.start
                        + (self.exit.point - leg.origin).dot(velocity) / velocity.length_squared()
                }
                Motion::Arc { angle, rate, .. } => {
                    let ahead =
                        (self.visit.angle - angle - rate * (from - leg.start)) * rate.signum();
                    from + ahead.rem_euclid(TAU) / rate.abs()
                }
            };
            // At rest `nearest` is NaN, which `max` drops.
            self.distance(leg, from).0.min(self.distance(leg, nearest.max(from).min(to)).0)
        };
        let legs = self.partner.legs_from(from).iter().take_while(|leg| leg.start <= until);
        legs.map(on_leg).fold(f64::INFINITY, f64::min)
    }

    /// The best meeting that the finder can reach if it leaves the exit at `departure`.
    pub(crate) fn best_interception(&self, departure: f64) -> Meeting {
        self.search(departure, 0.0, |leg, window, best| {
            let ends = window.map(|time| Meeting::new(time, time + self.walk(leg, time)));
            *best = best.or_better(ends[0]).or_better(ends[1]);
            if let Some(time) = self.balance(leg, window) {
                *best = best.or_better(Meeting::new(time, time + self.walk(leg, time)));
            }
            best.out_at
        })
    }

    /// The best meeting at the end of a tick, for a finder that stays put until its tick ends.
    pub(crate) fn best_tick(&self, clock: Clock) -> Meeting {
        let found = clock.ticks(self.visit.time);
        let chased = self.best_chased_tick(clock, 0.0);
        let best = Meeting::on_exit(self.arrival_tick(clock, chased.out_at)).or_better(chased);
        let Some((time, walk)) = self.promise(self.visit.time) else { return best };
        let tick = clock.ticks(time).max(found);
        best.or_better(Meeting {
            is_promised: true,
            ..Meeting::new(tick, tick + clock.ticks(walk))
        })
    }

    /// The best such meeting by a chase, were the partner always `further` from the exit by that much.
    pub(crate) fn best_chased_tick(&self, clock: Clock, further: f64) -> Meeting {
        let found = clock.ticks(self.visit.time);
        let departure = clock.time(found) - Clock::SLACK + further / self.finder_speed;
        let longer = further / self.slower_speed;
        self.search(departure, 2.0 * clock.dt(), |leg, [from, to], best| {
            let first = clock.ticks(from + Clock::SLACK).max(found);
            let last = clock.ticks(to + 2.0 * Clock::SLACK) - 1.0;
            let balance = self.balance(leg, [from, to]).map(|time| clock.ticks(time));
            let beside = balance.into_iter().flat_map(|tick| [tick - 1.0, tick]);
            let ticks = [first, last].into_iter().chain(beside);
            for tick in ticks.filter(|tick| (first..=last).contains(tick)) {
                let out_at = tick + clock.ticks(self.walk(leg, clock.time(tick)) + longer);
                *best = best.or_better(Meeting::new(tick, out_at));
            }
            clock.time(best.out_at) - longer.min(0.0)
        })
    }

    /// The tick in which the partner's plan takes it onto the exit. It may be infinite if that is after `last`.
    pub(crate) fn arrival_tick(&self, clock: Clock, last: f64) -> f64 {
        let arrival = self.partner_arrival(clock.time(last) + Clock::SLACK);
        arrival.map_or(f64::INFINITY, |time| clock.ticks(time))
    }

    /// For a slower finder with no range that leaves at `departure`: each window with a meeting that costs at most
    /// `slack` more than the best, and that cost.
    pub(crate) fn good_windows(&self, departure: f64, slack: f64) -> (Vec<Window<'a>>, f64) {
        let mut windows = Vec::new();
        let best = self.search(departure, slack, |leg, times, best| {
            let costs = times.map(|time| time + self.walk(leg, time));
            let least = costs[0].min(costs[1]);
            *best = best.or_better(Meeting::new(times[0], least));
            windows.push((Window { leg, times, cost_at_start: costs[0] }, least));
            best.out_at + slack
        });
        let limit = best.out_at + slack;
        (
            windows.into_iter().filter(|window| window.1 <= limit).map(|window| window.0).collect(),
            limit,
        )
    }

    /// If the window is on an arc that is faster than the finder: this exit, the time nearest to the window at which
    /// the cost stops falling, and the partner's distance then.
    pub(crate) fn turning_on_arc(
        &self,
        Window { leg, times, .. }: &Window,
    ) -> Option<(f64, f64, f64)> {
        let Motion::Arc { radius, angle, rate, .. } = leg.motion else { return None };
        let near = (leg.speed() > self.finder_speed)
            .then(|| turning_angles(radius, self.finder_speed / leg.speed())[0])?;
        let first = leg.start + ((self.visit.angle - angle) * rate.signum() - near) / rate.abs();
        let lap = TAU / rate.abs();
        let time = first + lap * ((times[0].midpoint(times[1]) - first) / lap).round();
        Some((self.visit.angle, time, square_to_circle(radius, near).0.sqrt()))
    }

    /// The partner's distance at which both robots have an equally long way back, if there is one.
    /// From further away, the finder's is the longer.
    pub(crate) fn balanced_distance(&self) -> Option<f64> {
        let faster = self.partner.top_speed();
        (self.range > 0.0 && faster > self.finder_speed)
            .then(|| self.range * faster / (faster - self.finder_speed))
    }

    /// When the partner comes within the [balanced distance](Self::balanced_distance) in a window.
    #[inline]
    fn balance(&self, leg: &Leg, window: [f64; 2]) -> Option<f64> {
        let balanced = self.balanced_distance()?;
        let within = |time| {
            let (distance, receding) = self.distance(leg, time);
            (balanced - distance, -receding)
        };
        let [start, end] = window.map(|time| (time, within(time).0));
        (start.1 < 0.0 && end.1 >= 0.0)
            .then(|| newton_root(within, start, end, None, f64::EPSILON * balanced))
    }

    fn partner_arrival(&self, until: f64) -> Option<f64> {
        self.domain.planned_visit(self.partner, self.exit, self.visit.time, until)
    }

    /// Shows `consider` each window of feasible meetings in turn. It updates the best meeting, and
    /// returns the time from which no meeting can be better.
    fn search(
        &self,
        departure: f64,
        spare_time: f64,
        mut consider: impl FnMut(&'a Leg, [f64; 2], &mut Meeting) -> f64,
    ) -> Meeting {
        // By this time the finder can be anywhere, and back again.
        let across = self.domain.diameter() + MARGIN;
        let horizon = departure.max(0.0) + across / self.finder_speed + across / self.slower_speed;
        let horizon = horizon * (1.0 + 4.0 * f64::EPSILON) + spare_time;
        let earliest_is_best = self.finder_speed >= self.partner.top_speed();
        // What rounding alone leaves of `reach` at a root.
        let residual = f64::EPSILON * (2.0 * self.domain.scale() + self.finder_speed * departure);
        let close = CLOSE * (self.domain.scale() + self.finder_speed * horizon);
        let mut best = Meeting::NEVER;
        let mut deadline = horizon;
        let covered = |time: f64| self.finder_speed * (time - departure) + self.range;
        let mut legs = self.partner.legs_from(departure);
        if earliest_is_best && legs.len() > MANY_LEGS {
            // The reach never falls, so the legs that end out of reach come first.
            let is_missed = |next: &Leg| {
                covered(next.start) - next.origin.distance(self.exit.point) < -2.0 * close
            };
            legs = &legs[legs[1..].partition_point(is_missed)..];
        }
        while let Some((leg, later)) = legs.split_first().filter(|(leg, _)| leg.start <= horizon) {
            let reach = |time| {
                let (distance, receding) = self.distance(leg, time);
                (covered(time) - distance, self.finder_speed - receding)
            };
            let root = |below, above| newton_root(reach, below, above, self.guess, residual);
            let from = leg.start.max(departure);
            let mut start = (from, reach(from).0);
            let searched = self.each_span(leg, from, leg.end.min(horizon), |to| {
                let end = (to, reach(to).0);
                best.is_close |= end.1.abs() <= close;
                if let Some(window) = feasible_part(start, end, root) {
                    deadline = deadline.min(consider(leg, window, &mut best));
                }
                start = end;
                let settled = to >= deadline || (earliest_is_best && best.time.is_finite());
                if settled { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            });
            if searched.is_break() {
                break;
            }
            let (ended, reach) = start;
            let fastest = self.partner.top_speed();
            let until_in_reach = -reach / (self.finder_speed + fastest);
            // The cost falls no faster than the partner can shorten the way back.
            let excess = || ended + self.walk(leg, ended) - deadline;
            legs = skip_legs(later, ended, || {
                until_in_reach.max(excess() * self.slower_speed / fastest)
            });
        }
        best
    }

    /// Gives `span_ends` the end of each monotone span of `from..=to`, in order.
    fn each_span(
        &self,
        leg: &Leg,
        from: f64,
        to: f64,
        mut span_ends: impl FnMut(f64) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let speed = leg.speed();
        let v = self.finder_speed;
        let mut turn_at = |time| {
            if from < time && time < to { span_ends(time) } else { ControlFlow::Continue(()) }
        };
        match leg.motion {
            _ if speed <= v * (1.0 + 4.0 * f64::EPSILON) => {}
            Motion::Line { velocity } => {
                let to_exit = self.exit.point - leg.origin;
                let closest = leg.start + to_exit.dot(velocity) / (speed * speed);
                let miss = to_exit.perp_dot(velocity).abs() / speed;
                let offset = v * miss / (speed * ((speed - v) * (speed + v)).sqrt());
                turn_at(closest - offset)?;
                turn_at(closest + offset)?;
            }
            Motion::Arc { radius, angle, rate, .. } => {
                let [near, far] = turning_angles(radius, v / speed);
                let start_phase = (angle - self.visit.angle) * rate.signum();
                let lap_at = |time: f64| (start_phase + (time - leg.start) * rate.abs()) / TAU;
                for lap in lap_at(from).floor() as i64..=lap_at(to).floor() as i64 {
                    for phase in [near, far, TAU - far, TAU - near] {
                        turn_at(leg.start + (lap as f64 * TAU + phase - start_phase) / rate.abs())?;
                    }
                }
            }
        }
        span_ends(to)
    }

    /// The partner's distance from the exit, and how fast that grows.
    #[inline]
    fn distance(&self, leg: &Leg, time: f64) -> (f64, f64) {
        let (square, half_slope) = match leg.motion {
            Motion::Line { velocity } => {
                let offset = leg.position(time) - self.exit.point;
                (offset.length_squared(), offset.dot(velocity))
            }
            Motion::Arc { radius, angle, rate, .. } => {
                let (square, slope) =
                    square_to_circle(radius, angle + rate * (time - leg.start) - self.visit.angle);
                (square, slope * rate / 2.0)
            }
        };
        (square.sqrt(), half_slope / square.sqrt())
    }

    /// How long both robots take to get out after a meeting at `time`.
    #[inline]
    fn walk(&self, leg: &Leg, time: f64) -> f64 {
        let distance = self.distance(leg, time).0;
        match self.balanced_distance() {
            None => distance / self.slower_speed,
            Some(balanced) if distance > balanced => (distance - self.range) / self.finder_speed,
            Some(_) => distance / self.partner.top_speed(),
        }
    }
}

/// Where a monotone reach is not negative, given its ends as `(time, reach)`.
fn feasible_part(
    start: (f64, f64),
    end: (f64, f64),
    root: impl Fn((f64, f64), (f64, f64)) -> f64,
) -> Option<[f64; 2]> {
    match (start.1 >= 0.0, end.1 >= 0.0) {
        (true, true) => Some([start.0, end.0]),
        (false, true) => Some([root(start, end), end.0]),
        (true, false) => Some([start.0, root(end, start)]),
        (false, false) => None,
    }
}

/// The two angles from the exit, in `[0, π]`, at which a robot circling at `radius` recedes from it
/// at `ratio` (below 1) times its own speed. Each `sin²(angle / 2)` solves a quadratic.
fn turning_angles(radius: f64, ratio: f64) -> [f64; 2] {
    let square = ratio * ratio;
    let discriminant = ((1.0 - square) * (1.0 - radius * radius * square)).max(0.0);
    let larger = (1.0 - radius * square + discriminant.sqrt()).max(f64::MIN_POSITIVE) / 2.0;
    let smaller = square * (1.0 - radius) * (1.0 - radius) / (4.0 * larger);
    [smaller.min(larger), larger].map(|root| 2.0 * libm::asin(root.min(1.0).sqrt()))
}
