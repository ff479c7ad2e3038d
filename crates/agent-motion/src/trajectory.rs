//! Position as a function of time.

use crate::{
    Leg, MAX_DURATION, MAX_LAPS, Motion, MotionError, MotionFault, Point, SPEED_RANGE, Step,
    wrap_angle,
};
use glam::DVec2;
use std::f64::consts::TAU;

const EPSILON: f64 = f64::EPSILON;
/// A step's speed may exceed the robot's by this factor, as two formulas for one value can.
const SPEED_SLACK: f64 = 1.0 + 1e-12;
/// An arc tighter than this is walked as a wait, since its angular rate would overflow.
const LEAST_ARC_RADIUS: f64 = EPSILON;
/// Beyond this many steps, the rounding of times is worth bounding with care.
const LONG_PATH: usize = 100;
const AT_REST: Motion = Motion::Line { velocity: DVec2::ZERO };

/// Bounds on how far a trajectory's stored numbers lie from what exact arithmetic would make of
/// its steps. They assume a path within the unit disk, `sin` and `cos` good to one unit in the last
/// place, and `atan2` good to two.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rounding {
    /// For the start or end of any leg, in units of time.
    pub time: f64,
    /// For any corner in radii, and for its angle in radians.
    pub place: f64,
}

/// A robot's planned motion for all time: its steps, and then a rest where they end.
#[derive(Clone, Debug, PartialEq)]
pub struct Trajectory {
    legs: Vec<Leg>,
    top_speed: f64,
    rounding: Rounding,
}

impl Trajectory {
    /// Lays out `steps` from `start` at time 0, for a robot of `top_speed` radii per unit of time.
    ///
    /// # Errors
    ///
    /// If a number is not finite or is past a limit, or a step is faster than the robot.
    pub fn new(start: Point, top_speed: f64, steps: &[Step]) -> Result<Self, MotionError> {
        let of_robot = |fault| MotionError { step: None, fault };
        check_speed(top_speed).map_err(of_robot)?;
        let place_error = check_point(start).map_err(of_robot)?;
        let mut builder = Builder {
            trajectory: Self {
                legs: Vec::with_capacity(steps.len() + 1),
                top_speed,
                rounding: Rounding { time: 0.0, place: place_error },
            },
            now: 0.0,
            here: start,
            position: start.position(),
            place_error,
            drift: 0.0,
            greatest_drift: 0.0,
        };
        for (index, &step) in steps.iter().enumerate() {
            builder.take(index, step).map_err(|fault| MotionError { step: Some(index), fault })?;
        }
        builder.push(steps.len(), f64::INFINITY, AT_REST);
        if steps.len() > LONG_PATH {
            let careful =
                builder.greatest_drift + careful_time_error(start, steps, &builder.trajectory);
            builder.trajectory.rounding.time = builder.trajectory.rounding.time.min(careful);
        }
        Ok(builder.trajectory)
    }

    /// The legs in order of time. Steps of length zero have none, and the last is an endless rest.
    #[inline]
    pub fn legs(&self) -> &[Leg] {
        &self.legs
    }

    /// The legs from the one under way at `time` onward; never empty.
    #[inline]
    pub fn legs_from(&self, time: f64) -> &[Leg] {
        let finished = self.legs.partition_point(|leg| leg.end <= time);
        &self.legs[finished.min(self.legs.len() - 1)..]
    }

    /// The position at `time`, as accurate as [`rounding`](Self::rounding) says.
    #[inline]
    pub fn position(&self, time: f64) -> DVec2 {
        self.legs_from(time)[0].position(time.max(0.0))
    }

    /// When the last step ends.
    pub fn duration(&self) -> f64 {
        self.legs.last().map_or(0.0, |rest| rest.start)
    }

    /// Radii per unit of time.
    #[inline]
    pub fn top_speed(&self) -> f64 {
        self.top_speed
    }

    /// The rounding error gathered in laying out the steps.
    pub fn rounding(&self) -> Rounding {
        self.rounding
    }
}

struct Builder {
    trajectory: Trajectory,
    now: f64,
    here: Point,
    position: DVec2,
    /// The error in `here`. A line resets it, since its target is given; arcs add to it.
    place_error: f64,
    /// How far `now` is from the exact sum of the legs' durations, and the most that it has been.
    drift: f64,
    greatest_drift: f64,
}

impl Builder {
    fn take(&mut self, index: usize, step: Step) -> Result<(), MotionFault> {
        match step {
            Step::Line { to, speed } => self.line(index, to, self.speed(speed)?)?,
            Step::Arc { sweep, speed } => self.arc(index, sweep, self.speed(speed)?)?,
            Step::Wait { duration } if finite(duration)? < 0.0 => {
                return Err(MotionFault::NegativeWait(duration));
            }
            Step::Wait { duration } => self.push(index, duration, AT_REST),
        }
        let rounding = &mut self.trajectory.rounding;
        rounding.time += 4.0 * EPSILON * self.now;
        rounding.place = rounding.place.max(self.place_error);
        if self.now > MAX_DURATION { Err(MotionFault::TooLong(self.now)) } else { Ok(()) }
    }

    fn line(&mut self, index: usize, to: Point, speed: f64) -> Result<(), MotionFault> {
        let target_error = check_point(to)?;
        let target = to.position();
        let length = self.position.distance(target);
        self.trajectory.rounding.time += (self.place_error + target_error) / speed;
        let velocity = (target - self.position) * (speed / length);
        self.push(index, length / speed, Motion::Line { velocity });
        self.here = to;
        self.position = target;
        self.place_error = target_error;
        Ok(())
    }

    fn arc(&mut self, index: usize, sweep: f64, speed: f64) -> Result<(), MotionFault> {
        let turn_error = check_angle(sweep)?;
        let radius = self.here.radius();
        let angle = self.here.angle();
        let motion = if radius < LEAST_ARC_RADIUS {
            AT_REST
        } else {
            Motion::Arc { radius, angle, sweep, rate: (speed / radius).copysign(sweep) }
        };
        self.push(index, radius * sweep.abs() / speed, motion);
        self.here = Point::Polar { angle: wrap_angle(angle + sweep), radius };
        self.position = self.here.position();
        self.place_error += turn_error;
        Ok(())
    }

    fn push(&mut self, step: usize, duration: f64, motion: Motion) {
        if duration > 0.0 {
            let start = self.now;
            let end = self.now + duration;
            let leg = Leg { step, start, end, from: self.here, origin: self.position, motion };
            self.trajectory.legs.push(leg);
            self.now = end;
            // Knuth's two-sum gives the addition's error exactly. For the endless rest it is NaN,
            // which `max` drops.
            let added = end - start;
            self.drift += (start - (end - added)) + (duration - added);
            self.greatest_drift = self.greatest_drift.max(self.drift.abs());
        }
    }

    fn speed(&self, asked: Option<f64>) -> Result<f64, MotionFault> {
        let top_speed = self.trajectory.top_speed;
        let Some(speed) = asked else { return Ok(top_speed) };
        check_speed(speed)?;
        if speed > top_speed * SPEED_SLACK {
            return Err(MotionFault::FasterThanRobot { speed, top_speed });
        }
        Ok(speed.min(top_speed))
    }
}

/// A bound on the errors of all the legs' durations together. Unlike the builder's, it hardly grows
/// with the number of chords, since coordinates that are given have no error.
fn careful_time_error(start: Point, steps: &[Step], trajectory: &Trajectory) -> f64 {
    let error_of = |point| match point {
        Point::Cartesian(_) => 0.0,
        Point::Polar { .. } => trajectory.rounding.place,
    };
    let mut error = 0.0;
    let mut error_here = error_of(start);
    for &step in steps {
        match step {
            Step::Line { to, speed } => {
                error += (error_here + error_of(to)) / speed.unwrap_or(trajectory.top_speed);
                error_here = error_of(to);
            }
            Step::Arc { .. } => error_here = trajectory.rounding.place,
            // A wait for a meeting is a difference of two times, and has their rounding.
            Step::Wait { .. } => error += 4.0 * EPSILON * trajectory.duration(),
        }
    }
    error + 4.0 * EPSILON * trajectory.duration()
}

fn finite(value: f64) -> Result<f64, MotionFault> {
    if value.is_finite() { Ok(value) } else { Err(MotionFault::NotFinite(value)) }
}

fn check_speed(speed: f64) -> Result<(), MotionFault> {
    if finite(speed)? <= 0.0 {
        Err(MotionFault::SpeedNotPositive(speed))
    } else if !SPEED_RANGE.contains(&speed) {
        Err(MotionFault::SpeedOutOfRange(speed))
    } else {
        Ok(())
    }
}

/// Returns the error of turning by `angle` and wrapping the result.
fn check_angle(angle: f64) -> Result<f64, MotionFault> {
    if finite(angle)?.abs() > MAX_LAPS * TAU {
        return Err(MotionFault::TooManyLaps(angle));
    }
    Ok(EPSILON * (angle.abs() + 2.0 * TAU))
}

/// Returns the error of converting the point between its two forms.
fn check_point(point: Point) -> Result<f64, MotionFault> {
    match point {
        Point::Cartesian(position) => {
            finite(position.x)?;
            finite(position.y)?;
            check_angle(0.0)
        }
        Point::Polar { radius, .. } if finite(radius)? < 0.0 => {
            Err(MotionFault::NegativeRadius(radius))
        }
        Point::Polar { angle, .. } => check_angle(angle),
    }
}
