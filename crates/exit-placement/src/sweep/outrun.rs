//! Runs of face-to-face exits whose finder is slower than its partner.
//!
//! The first meeting that such a finder can make need not be its best. One scalar search, for the middle
//! exit and with a head start, shows in which windows of time any exit of the run can have its best
//! meeting. In each window the best meeting is at a corner of the partner's path, where the partner stops
//! coming nearer fast enough, or where the finder first reaches it. All three are tried for each exit.
//!
//! The stepped time is a whole number of ticks. So it is bounded from both sides for many exits at once.

use super::timed::{Buffers, Exits, stepped_or_nan};
use crate::TOLERANCE;
use crate::news::face_to_face::chase::{Chase, Window};
use crate::news::nearby::{LANES, Lanes, Nearby, Points};
use agent_motion::{DVec2, Motion};
use pulp::{Simd, WithSimd};
use std::ops::Range;

/// A shorter run does not repay the scalar searches.
pub(super) const SHORTEST_RUN: u64 = 24;
/// Fewer exits than this are stepped one by one.
const FEWEST_BOUNDED: usize = 6;
/// Windows are kept if they cost at most this many head starts more than the best.
const KEPT: f64 = 100.0;
/// Rounding may decide a meeting that is made or missed by less than this part of the domain's size.
const CLOSE: f64 = 1e-7;

pub(super) fn time(run: &Exits, buffers: &mut Buffers) {
    let (chase, spread) = middle_chase(run, &(0..run.length));
    let head_start = spread / chase.finder_speed;
    let earliest = run.pass.time_at(run.angle(0)).min(run.pass.time_at(run.angle(run.length - 1)));
    let (windows, limit) = chase.good_windows(earliest - head_start, KEPT * head_start);
    run.sweep.arch.dispatch(BestMeetings {
        run,
        buffers,
        chase,
        windows: &windows,
        head_start,
        limit: limit - head_start,
    });
    step(run, buffers, 0..run.length);
}

/// The chase for the middle of some of the run's exits, and a distance that none of those is from it.
fn middle_chase<'a>(run: &Exits<'a>, offsets: &Range<usize>) -> (Chase<'a>, f64) {
    let plan = &run.sweep.strategy.plan;
    let [low, high] = [offsets.start, offsets.end - 1].map(|offset| run.angle(offset));
    let spread = (high - low) / 2.0 + TOLERANCE * plan.domain().scale();
    (Chase::new(plan, run.pass.visit(low.midpoint(high))), spread)
}

fn step(run: &Exits, buffers: &mut Buffers, offsets: Range<usize>) {
    if offsets.len() < FEWEST_BOUNDED {
        return buffers.stepped[offsets].fill(f64::NAN);
    }
    let clock = run.sweep.clock;
    let (chase, spread) = middle_chase(run, &offsets);
    let chased = [-spread, spread].map(|further| chase.best_chased_tick(clock, further).out_at);
    // No robot has a corner within a run, so the partner's arrival is linear in the exit.
    let waited = [offsets.start, offsets.end - 1].map(|offset| {
        let end = Chase::new(&run.sweep.strategy.plan, run.pass.visit(run.angle(offset)));
        end.arrival_tick(clock, chased[1])
    });
    let least = chased[0].min(waited[0].min(waited[1]));
    if least == chased[1].min(waited[0].max(waited[1])) {
        for offset in offsets {
            buffers.stepped[offset] = stepped_or_nan(run.sweep, least, buffers.exact[offset]);
        }
    } else {
        let middle = offsets.start.midpoint(offsets.end);
        step(run, buffers, offsets.start..middle);
        step(run, buffers, middle..offsets.end);
    }
}

struct BestMeetings<'a> {
    run: &'a Exits<'a>,
    buffers: &'a mut Buffers,
    chase: Chase<'a>,
    windows: &'a [Window<'a>],
    head_start: f64,
    /// No meeting outside the windows gets the robots out before this.
    limit: f64,
}

/// The meetings that have been tried for one group of exits.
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
        let Self { run, buffers, chase, windows, head_start, limit } = self;
        let scale = run.sweep.strategy.domain().scale();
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
        for (offsets, exits) in run.in_lanes(&buffers.exits) {
            let angles = offsets.map(|offset| run.angle(offset));
            let found_at = angles.map(|angle| run.pass.time_at(angle));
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
                buffers.exact[offset] = if is_sure { tried.best[lane] } else { f64::NAN };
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
