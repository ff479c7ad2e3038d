//! The windows of time in which a finder can meet its partner.
//!
//! A meeting at time m is feasible if `reach(m) = R + v_finder·(m − departure) − d(m) ≥ 0`, where d
//! is the partner's distance from the exit and R the finder's range. It costs the greater of
//! `m + d(m) / v_partner`, which never falls, and `m + (d(m) − R) / v_finder`. The reach and that are
//! monotone except where `|d'| = v_finder`, and those moments have closed forms on lines and on arcs.
//! So time splits into spans, each with one window of feasible meetings. Its best is at an end, or
//! where the two costs are equal.

use super::chase::{Chase, MARGIN, turning_angles};
use crate::geometry::skip::skip_legs;
use crate::ways::chases::CLOSE;
use agent_motion::{Leg, Motion};
use scalar_search::newton_root;
use std::f64::consts::TAU;
use std::ops::ControlFlow;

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
    pub(super) const NEVER: Self = Self::on_exit(f64::INFINITY);

    pub(super) const fn on_exit(time: f64) -> Self {
        Self::new(time, time)
    }

    pub(super) const fn new(time: f64, out_at: f64) -> Self {
        Self { time, out_at, earliest: time, is_promised: false, is_close: false }
    }

    pub(super) fn or_better(self, other: Self) -> Self {
        let best = if other.out_at < self.out_at { other } else { self };
        Self {
            earliest: self.earliest.min(other.earliest),
            is_close: self.is_close | other.is_close,
            ..best
        }
    }
}

impl<'a> Chase<'a> {
    /// Shows `consider` each window of feasible meetings in turn. It updates the best meeting, and
    /// returns the time from which no meeting can be better.
    pub(super) fn search(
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
