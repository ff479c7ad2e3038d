//! The kernel for a finder that is slower than its partner.
//!
//! The first meeting that such a finder can make need not be its best. One scalar search, for the middle
//! exit and with a head start, shows in which windows of time any exit of the group can have its best
//! meeting. In each window the best meeting is at a corner of the partner's path, where the partner stops
//! coming nearer fast enough, or where the finder first reaches it. All three are tried for each exit.
//!
//! The stepped time is a whole number of ticks. So it is bounded from both sides for many exits at once.

use super::chase::{Chase, turning_angles};
use super::windows::Meeting;
use crate::TOLERANCE;
use crate::geometry::circle::square_to_circle;
use crate::solvers::grid::Group;
use crate::solvers::kernel::{Times, stepped_or_nan};
use crate::solvers::nearby::{LANES, Lanes, Nearby, Points};
use agent_motion::{DVec2, Leg, Motion};
use pulp::{Simd, WithSimd};
use std::f64::consts::TAU;
use std::ops::Range;

/// Fewer exits than this are stepped one by one.
const FEWEST_BOUNDED: usize = 6;
/// Windows are kept if they cost at most this many head starts more than the best.
const KEPT: f64 = 100.0;
/// Rounding may decide a meeting that is made or missed by less than this part of the domain's size.
const CLOSE: f64 = 1e-7;

/// A span of one leg in which the finder can meet its partner, and in which the cost only rises or only falls.
#[derive(Clone, Copy)]
struct Window<'a> {
    leg: &'a Leg,
    times: [f64; 2],
    /// When both robots are out after a meeting at the first of those times.
    cost_at_start: f64,
}

impl<'a> Chase<'a> {
    /// For a slower finder with no range that leaves at `departure`: each window with a meeting that costs at most
    /// `slack` more than the best, and that cost.
    fn good_windows(&self, departure: f64, slack: f64) -> (Vec<Window<'a>>, f64) {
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
    fn turning_on_arc(&self, Window { leg, times, .. }: &Window) -> Option<(f64, f64, f64)> {
        let Motion::Arc { radius, angle, rate, .. } = leg.motion else { return None };
        let near = (leg.speed() > self.finder_speed)
            .then(|| turning_angles(radius, self.finder_speed / leg.speed())[0])?;
        let first = leg.start + ((self.visit.angle - angle) * rate.signum() - near) / rate.abs();
        let lap = TAU / rate.abs();
        let time = first + lap * ((times[0].midpoint(times[1]) - first) / lap).round();
        Some((self.visit.angle, time, square_to_circle(radius, near).0.sqrt()))
    }
}

pub(super) fn time(group: &Group, results: &mut Times) {
    let (chase, spread) = middle_chase(group, &(0..group.length));
    let head_start = spread / chase.finder_speed;
    let earliest =
        group.pass.time_at(group.angle(0)).min(group.pass.time_at(group.angle(group.length - 1)));
    let (windows, limit) = chase.good_windows(earliest - head_start, KEPT * head_start);
    group.grid.arch.dispatch(BestMeetings {
        group,
        results,
        chase,
        windows: &windows,
        head_start,
        limit: limit - head_start,
    });
    step(group, results, 0..group.length);
}

/// The chase for the middle of some of the group's exits, and a distance that none of those is from it.
fn middle_chase<'a>(group: &Group<'a>, offsets: &Range<usize>) -> (Chase<'a>, f64) {
    let plan = group.grid.plan;
    let [low, high] = [offsets.start, offsets.end - 1].map(|offset| group.angle(offset));
    let spread = (high - low) / 2.0 + TOLERANCE * plan.domain().scale();
    (Chase::new(plan, group.pass.visit(low.midpoint(high))), spread)
}

fn step(group: &Group, results: &mut Times, offsets: Range<usize>) {
    if offsets.len() < FEWEST_BOUNDED {
        return results.stepped[offsets].fill(f64::NAN);
    }
    let clock = group.grid.clock;
    let (chase, spread) = middle_chase(group, &offsets);
    let chased = [-spread, spread].map(|further| chase.best_chased_tick(clock, further).out_at);
    // No robot has a corner within a group, so the partner's arrival is linear in the exit.
    let waited = [offsets.start, offsets.end - 1].map(|offset| {
        let end = Chase::new(group.grid.plan, group.pass.visit(group.angle(offset)));
        end.arrival_tick(clock, chased[1])
    });
    let least = chased[0].min(waited[0].min(waited[1]));
    if least == chased[1].min(waited[0].max(waited[1])) {
        for offset in offsets {
            results.stepped[offset] = stepped_or_nan(clock, least, results.exact[offset]);
        }
    } else {
        let middle = offsets.start.midpoint(offsets.end);
        step(group, results, offsets.start..middle);
        step(group, results, middle..offsets.end);
    }
}

struct BestMeetings<'a> {
    group: &'a Group<'a>,
    results: &'a mut Times,
    chase: Chase<'a>,
    windows: &'a [Window<'a>],
    head_start: f64,
    /// No meeting outside the windows gets the robots out before this.
    limit: f64,
}

/// The meetings that have been tried for one set of lanes.
struct Tried<'a> {
    exits: &'a Points,
    found_at: Lanes,
    speed: f64,
    close: f64,
    best: Lanes,
    /// A meeting that could not be settled gets the robots out no sooner than this.
    doubt: Lanes,
}

impl WithSimd for BestMeetings<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        let Self { group, results, chase, windows, head_start, limit } = self;
        let scale = group.grid.plan.domain().scale();
        let speed = chase.finder_speed;
        let starts = Vec::from_iter(windows.iter().map(|window| {
            let Window { leg, times, .. } = *window;
            (
                leg.position(times[0]),
                Nearby::new(leg, times[0]),
                leg.position(leg.end.min(f64::MAX)),
                chase.turning_on_arc(window),
            )
        }));
        for (offsets, exits) in group.in_lanes() {
            let angles = offsets.map(|offset| group.angle(offset));
            let found_at = angles.map(|angle| group.pass.time_at(angle));
            let mut tried = Tried {
                exits: &exits,
                found_at,
                speed,
                close: CLOSE * scale,
                best: [f64::INFINITY; LANES],
                doubt: [limit; LANES],
            };
            for (&Window { leg, times, cost_at_start }, (start, nearby, end, turning)) in
                windows.iter().zip(&starts)
            {
                tried.corner(leg.start, leg.origin);
                tried.corner(leg.end, *end);
                let on_leg = |time: f64| {
                    if leg.start <= time && time <= leg.end { time } else { f64::INFINITY }
                };
                match (leg.motion, *turning) {
                    (Motion::Arc { rate, .. }, Some((angle, time, distance))) => {
                        tried.meet(|lane| (on_leg(time + (angles[lane] - angle) / rate), distance));
                    }
                    (Motion::Line { velocity }, _) if velocity.length() > speed => {
                        let pace = velocity.length();
                        let slant = 1.0 / ((pace - speed) * (pace + speed)).sqrt();
                        tried.meet(|lane| {
                            let to_exit = exits.at(lane) - leg.origin;
                            let miss = to_exit.perp_dot(velocity).abs() / pace;
                            let closest = leg.start + to_exit.dot(velocity) / (pace * pace);
                            (on_leg(closest - speed * miss * slant / pace), miss * pace * slant)
                        });
                    }
                    _ => {}
                }
                if cost_at_start - head_start <= limit {
                    tried.first_reach(times[0], *start, nearby, cost_at_start - head_start, scale);
                }
            }
            for (lane, offset) in offsets.into_iter().enumerate() {
                let is_sure = tried.best[lane] < tried.doubt[lane];
                results.exact[offset] = if is_sure { tried.best[lane] } else { f64::NAN };
            }
        }
    }
}

impl Tried<'_> {
    /// `meeting` gives a lane's time, and the partner's distance from its exit then.
    #[inline(always)]
    fn meet(&mut self, meeting: impl Fn(usize) -> (f64, f64)) {
        for lane in 0..LANES {
            let (time, distance) = meeting(lane);
            let spare = self.speed * (time - self.found_at[lane]) - distance;
            let cost = time + distance / self.speed;
            // A partner that passes within the tolerance is on the exit, and has no way to go.
            let is_all_but_on_it = (1e-6 * self.close < distance) & (distance < self.close);
            if (spare.abs() <= self.close) | is_all_but_on_it {
                self.doubt[lane] = self.doubt[lane].min(cost - self.close / self.speed);
            } else if spare > 0.0 {
                self.best[lane] = self.best[lane].min(cost);
            }
        }
    }

    #[inline(always)]
    fn corner(&mut self, time: f64, place: DVec2) {
        let exits = self.exits;
        self.meet(|lane| (time, place.distance(exits.at(lane))));
    }

    /// A finder that cannot be at `start` at the window's first `time` reaches its partner a little later.
    #[inline(always)]
    fn first_reach(
        &mut self,
        time: f64,
        start: DVec2,
        nearby: &Nearby,
        least_cost: f64,
        scale: f64,
    ) {
        let is_late: Lanes<bool> = std::array::from_fn(|lane| {
            self.speed * (time - self.found_at[lane]) - start.distance(self.exits.at(lane))
                <= self.close
        });
        if !is_late.contains(&true) {
            return;
        }
        let met = nearby.intercept(self.exits, &self.found_at, self.speed, scale);
        for lane in (0..LANES).filter(|&lane| is_late[lane]) {
            if met.is_sure[lane] {
                let walk = met.places.at(lane).distance(self.exits.at(lane)) / self.speed;
                self.best[lane] = self.best[lane].min(met.times[lane] + walk);
            } else {
                self.doubt[lane] = self.doubt[lane].min(least_cost);
            }
        }
    }
}
