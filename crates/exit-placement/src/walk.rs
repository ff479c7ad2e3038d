//! The time at which one wireless robot gets out, as a smooth function of the exit's angle.

use crate::boundary::square_to_circle;
use crate::coverage::Pass;
use agent_motion::{Leg, Motion, Trajectory, direction};

/// A stretch of exits with one finder, found while one other robot is on one leg.
pub(crate) struct Walk<'a> {
    pub pass: Pass,
    pub leg: &'a Leg,
    /// The walker's top speed.
    pub speed: f64,
}

/// A [`Walk`] at one exit. Slopes are per radian.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sample {
    pub angle: f64,
    pub found_at: f64,
    /// The walker's squared distance from the exit.
    pub square: f64,
    pub square_slope: f64,
    /// When the walker gets out.
    pub out_at: f64,
}

impl<'a> Walk<'a> {
    /// Cuts `pass` wherever `walker` changes leg.
    pub(crate) fn all_of(pass: &Pass, walker: &'a Trajectory) -> impl Iterator<Item = Self> {
        let (earliest, latest) = (pass.earliest(), pass.latest());
        let (first, last) =
            if pass.pace > 0.0 { (pass.low, pass.high) } else { (pass.high, pass.low) };
        let legs = walker.legs_from(earliest).iter().enumerate();
        legs.take_while(move |(i, leg)| *i == 0 || leg.start < latest).map(move |(i, leg)| {
            let from = if i == 0 { first } else { pass.angle_at(leg.start) };
            let to = if leg.end >= latest { last } else { pass.angle_at(leg.end) };
            Self { pass: pass.between(from.min(to), from.max(to)), leg, speed: walker.top_speed() }
        })
    }

    pub(crate) fn sample(&self, angle: f64) -> Sample {
        let found_at = self.pass.time_at(angle);
        let elapsed = found_at - self.leg.start;
        let (square, square_slope) = match self.leg.motion {
            Motion::Line { velocity } => {
                let exit = direction(angle);
                let offset = self.leg.origin + velocity * elapsed - exit;
                (offset.length_squared(), 2.0 * offset.dot(velocity * self.pass.pace - exit.perp()))
            }
            Motion::Arc { radius, angle: start, rate, .. } => {
                let (square, slope) = square_to_circle(radius, start + rate * elapsed - angle);
                (square, slope * (rate * self.pass.pace - 1.0))
            }
        };
        Sample {
            angle,
            found_at,
            square,
            square_slope,
            out_at: found_at + square.sqrt() / self.speed,
        }
    }

    /// Has the sign of the slope of `out_at`, and stays finite where the distance vanishes.
    pub(crate) fn rise(&self, sample: &Sample) -> f64 {
        2.0 * self.speed * self.pass.pace * sample.square.sqrt() + sample.square_slope
    }

    /// How many radians, or radii, the walker moves relative to the exit per radian of exit, at
    /// most.
    pub(crate) fn turn(&self) -> f64 {
        match self.leg.motion {
            Motion::Line { velocity } => 1.0 + velocity.length() * self.pass.pace.abs(),
            Motion::Arc { rate, .. } => (rate * self.pass.pace - 1.0).abs(),
        }
    }

    /// Bounds on the acceleration of the offset between walker and exit (seen, on an arc, from a
    /// frame that turns with the exit), and on the fourth derivative of its squared length.
    pub(crate) fn derivative_bounds(&self) -> (f64, f64) {
        let turn = self.turn();
        match self.leg.motion {
            // (q·E)'''' = q·E'''' + 4 q'·E''', with |q| a hair above 1 at most.
            Motion::Line { .. } => (1.0, 2.0 * (1.001 + 4.0 * (turn - 1.0))),
            Motion::Arc { radius, .. } => {
                let acceleration = radius * turn * turn;
                (acceleration, 2.0 * acceleration * turn * turn)
            }
        }
    }
}
