//! The earliest interception of a robot that is no faster than its pursuer.
//!
//! The pursuer's *spare reach* at a time is how far it can have gone by then, less the distance to the
//! robot. That never falls, so its first root is found by bisecting the robot's legs.

use crate::Domain;
use crate::ways::chases::CLOSE;
use agent_motion::{DVec2, Leg, Motion, Trajectory};
use scalar_search::newton_root;

#[derive(Clone, Copy)]
pub(super) struct Pursuit<'a> {
    pub domain: &'a Domain,
    /// The robot's plan. The pursuer has the same top speed.
    pub robot: &'a Trajectory,
    pub from: DVec2,
    pub departure: f64,
}

pub(super) struct Interception {
    pub time: f64,
    /// Whether it was all but made, or all but missed, at a corner of the robot's path.
    pub is_close: bool,
}

impl Pursuit<'_> {
    /// For a pursuer that needs to come within `lead` of the robot, or past it if that is negative.
    pub(super) fn intercept(&self, lead: f64) -> Interception {
        let speed = self.robot.top_speed();
        let spare = |time: f64, place: DVec2| {
            speed * (time - self.departure) + lead - place.distance(self.from)
        };
        let legs = self.robot.legs_from(self.departure);
        let missed = legs[1..].partition_point(|leg| spare(leg.start, leg.origin) < 0.0);
        let leg = &legs[missed];
        let start = leg.start.max(self.departure);
        let at_start = spare(start, leg.position(start));
        let (end, at_end) = match legs.get(missed + 1) {
            Some(next) => (next.start, spare(next.start, next.origin)),
            None => {
                return Interception { time: start - at_start.min(0.0) / speed, is_close: false }
                    .or_close(at_start, self.lengths(start));
            }
        };
        let with_slope = |time| {
            let (place, velocity) = motion(leg, time);
            let receding = (place - self.from).normalize_or_zero().dot(velocity);
            (spare(time, place), speed - receding)
        };
        let residual = f64::EPSILON * self.lengths(start);
        let time = match at_start >= 0.0 {
            true => start,
            false => {
                let guess = self.on_a_line(leg, start, lead);
                newton_root(with_slope, (start, at_start), (end, at_end), guess, residual)
            }
        };
        Interception { time, is_close: false }
            .or_close(at_start, self.lengths(start))
            .or_close(at_end, self.lengths(end))
    }

    /// The interception after `start` in closed form, if the leg is straight. Newton's method then only
    /// has to confirm it.
    fn on_a_line(&self, leg: &Leg, start: f64, lead: f64) -> Option<f64> {
        let Motion::Line { velocity } = leg.motion else { return None };
        let speed = self.robot.top_speed();
        let offset = leg.position(start) - self.from;
        let reach = speed * (start - self.departure) + lead;
        // The squares of reach and distance differ by a·t² + 2·b·t − c.
        let a = speed * speed - velocity.length_squared();
        let b = speed * reach - offset.dot(velocity);
        let c = offset.length_squared() - reach * reach;
        Some(start + c / (b + (b * b + a * c).sqrt()))
    }

    fn lengths(&self, time: f64) -> f64 {
        2.0 * self.domain.scale() + self.robot.top_speed() * time
    }
}

impl Interception {
    fn or_close(self, spare_reach: f64, lengths: f64) -> Self {
        Self { is_close: self.is_close || spare_reach.abs() <= CLOSE * lengths, ..self }
    }
}

fn motion(leg: &Leg, time: f64) -> (DVec2, DVec2) {
    let place = leg.position(time);
    match leg.motion {
        Motion::Line { velocity } => (place, velocity),
        Motion::Arc { rate, .. } => (place, rate * place.perp()),
    }
}
