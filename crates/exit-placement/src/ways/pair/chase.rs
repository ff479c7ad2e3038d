//! A finder on an exit, and how far from it its partner is at any time.

use crate::geometry::{circle::square_to_circle, pass::Visit, plan::Plan, sight::Exit};
use crate::{Domain, Gathering};
use agent_motion::{Leg, Motion, Trajectory};
use scalar_search::newton_root;
use std::f64::consts::TAU;

/// Added to a domain's diameter, this is more than the distance between two robots.
pub(super) const MARGIN: f64 = 0.001;
/// A finder on an exit, and the partner that it must tell.
#[derive(Clone, Copy)]
pub(crate) struct Chase<'a> {
    pub partner: &'a Trajectory,
    pub finder_speed: f64,
    pub slower_speed: f64,
    /// How far the finder's messages carry, up to a little more than across the domain.
    pub range: f64,
    pub visit: Visit,
    pub domain: &'a Domain,
    plan: &'a Plan,
    pub exit: Exit,
    /// A time near the meeting, if one is known. It only saves work.
    pub guess: Option<f64>,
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

    /// The partner's distance at which both robots have an equally long way back, if there is one.
    /// From further away, the finder's is the longer.
    pub(crate) fn balanced_distance(&self) -> Option<f64> {
        let faster = self.partner.top_speed();
        (self.range > 0.0 && faster > self.finder_speed)
            .then(|| self.range * faster / (faster - self.finder_speed))
    }

    /// When the partner comes within the [balanced distance](Self::balanced_distance) in a window.
    #[inline]
    pub(super) fn balance(&self, leg: &Leg, window: [f64; 2]) -> Option<f64> {
        let balanced = self.balanced_distance()?;
        let within = |time| {
            let (distance, receding) = self.distance(leg, time);
            (balanced - distance, -receding)
        };
        let [start, end] = window.map(|time| (time, within(time).0));
        (start.1 < 0.0 && end.1 >= 0.0)
            .then(|| newton_root(within, start, end, None, f64::EPSILON * balanced))
    }

    pub(super) fn partner_arrival(&self, until: f64) -> Option<f64> {
        self.domain.planned_visit(self.partner, self.exit, self.visit.time, until)
    }

    /// The time of the first planned meeting from `departure` on, and of the walk from it. No later
    /// one gets the robots out sooner.
    pub(super) fn promise(&self, departure: f64) -> Option<(f64, f64)> {
        let Gathering { time, place, .. } = self.plan.promised_meeting([0, 1], departure)?;
        Some((*time, place.distance(self.exit.point) / self.slower_speed))
    }

    /// The partner's distance from the exit, and how fast that grows.
    #[inline]
    pub(super) fn distance(&self, leg: &Leg, time: f64) -> (f64, f64) {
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
    pub(super) fn walk(&self, leg: &Leg, time: f64) -> f64 {
        let distance = self.distance(leg, time).0;
        match self.balanced_distance() {
            None => distance / self.slower_speed,
            Some(balanced) if distance > balanced => (distance - self.range) / self.finder_speed,
            Some(_) => distance / self.partner.top_speed(),
        }
    }
}

/// The two angles from the exit, in `[0, π]`, at which a robot circling at `radius` recedes from it
/// at `ratio` (below 1) times its own speed. Each `sin²(angle / 2)` solves a quadratic.
pub(super) fn turning_angles(radius: f64, ratio: f64) -> [f64; 2] {
    let square = ratio * ratio;
    let discriminant = ((1.0 - square) * (1.0 - radius * radius * square)).max(0.0);
    let larger = (1.0 - radius * square + discriminant.sqrt()).max(f64::MIN_POSITIVE) / 2.0;
    let smaller = square * (1.0 - radius) * (1.0 - radius) / (4.0 * larger);
    [smaller.min(larger), larger].map(|root| 2.0 * libm::asin(root.min(1.0).sqrt()))
}
