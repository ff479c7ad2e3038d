//! A robot's motion near one moment, without trigonometry, and the interceptions that lie there. The
//! kernels use it to go from one exit's meeting to those of its neighbours.

use agent_motion::{DVec2, Leg, Motion};

pub(crate) const NEWTON_STEPS: usize = 5;
/// The reach must rise at this part of the pursuer's speed, or rounding would move its root too far.
pub(crate) const LEAST_SLOPE: f64 = 0.02;
/// [`small_turn`] is exact to rounding for turns of up to this many radians.
pub(crate) const WIDEST_TURN: f64 = 0.2;
/// So many exits are timed side by side.
pub(crate) const LANES: usize = 16;
/// A meeting this close in time to a corner of the path, relative to the time, is left to the scalar path.
const MARGIN: f64 = 1e-7;

pub(crate) type Lanes<T = f64> = [T; LANES];

/// A point for each lane.
#[derive(Clone, Copy)]
pub(crate) struct Points {
    pub x: Lanes,
    pub y: Lanes,
}

impl Points {
    #[inline(always)]
    pub(crate) fn from_fn(point: impl Fn(usize) -> DVec2) -> Self {
        let mut points = Self { x: [0.0; LANES], y: [0.0; LANES] };
        for lane in 0..LANES {
            [points.x[lane], points.y[lane]] = point(lane).to_array();
        }
        points
    }

    #[inline(always)]
    pub(crate) fn at(&self, lane: usize) -> DVec2 {
        DVec2::new(self.x[lane], self.y[lane])
    }
}

/// One leg, around the moment `time`.
#[derive(Clone, Copy)]
pub(crate) struct Nearby {
    time: f64,
    place: DVec2,
    motion: Motion,
    /// The times for which it holds.
    span: [f64; 2],
}

/// For each lane, when and where a pursuer reaches the robot.
pub(crate) struct Interceptions {
    pub times: Lanes,
    pub places: Points,
    /// Whether the reach crosses zero there, within the leg, and not flatly.
    pub is_sure: Lanes<bool>,
}

impl Nearby {
    pub(crate) fn new(leg: &Leg, time: f64) -> Self {
        let margin = MARGIN * (1.0 + time);
        let reach = match leg.motion {
            Motion::Line { .. } => f64::INFINITY,
            Motion::Arc { rate, .. } => WIDEST_TURN / rate.abs(),
        };
        let span = [(leg.start + margin).max(time - reach), (leg.end - margin).min(time + reach)];
        Self { time, place: leg.position(time), motion: leg.motion, span }
    }

    /// For pursuers of that `speed`, which leave `from` at their `departures`. `scale` is the domain's.
    #[inline(always)]
    pub(crate) fn intercept(
        &self,
        from: &Points,
        departures: &Lanes,
        speed: f64,
        scale: f64,
    ) -> Interceptions {
        let Self { time: middle, place, .. } = *self;
        match self.motion {
            Motion::Line { velocity } => self.newton(from, departures, speed, scale, |time| {
                (place + velocity * (time - middle), velocity)
            }),
            Motion::Arc { rate, .. } => self.newton(from, departures, speed, scale, |time| {
                let turned = place.rotate(small_turn(rate * (time - middle)));
                (turned, rate * turned.perp())
            }),
        }
    }

    /// `robot` gives its place and its velocity.
    #[inline(always)]
    fn newton(
        &self,
        from: &Points,
        departures: &Lanes,
        speed: f64,
        scale: f64,
        robot: impl Fn(f64) -> (DVec2, DVec2),
    ) -> Interceptions {
        // What rounding alone leaves of the reach at a root.
        let residual = f64::EPSILON * (4.0 * scale + 2.0 * speed * self.time);
        let mut found =
            Interceptions { times: [0.0; LANES], places: *from, is_sure: [false; LANES] };
        let mut next = [self.time; LANES];
        let mut spares = [0.0; LANES];
        let mut steepness = [0.0; LANES];
        for _ in 0..=NEWTON_STEPS {
            found.times = next;
            for lane in 0..LANES {
                let (place, velocity) = robot(next[lane]);
                let away = place - from.at(lane);
                let distance = away.length();
                spares[lane] = speed * (next[lane] - departures[lane]) - distance;
                // The slope of the reach, times the distance.
                let rise = speed * distance - away.dot(velocity);
                steepness[lane] = rise - LEAST_SLOPE * speed * distance;
                [found.places.x[lane], found.places.y[lane]] = place.to_array();
                next[lane] -= spares[lane] * distance / rise;
            }
            if !spares.iter().fold(false, |is_off, spare| is_off | (spare.abs() > residual)) {
                break;
            }
        }
        for lane in 0..LANES {
            let is_on_leg =
                (self.span[0] <= found.times[lane]) & (found.times[lane] <= self.span[1]);
            found.is_sure[lane] =
                (spares[lane].abs() <= residual) & (steepness[lane] > 0.0) & is_on_leg;
        }
        found
    }
}

/// The cosine and the sine of a small angle, by their series.
#[inline(always)]
pub(crate) fn small_turn(angle: f64) -> DVec2 {
    let square = angle * angle;
    let series = |divisors: [f64; 5]| {
        divisors.iter().fold(1.0, |rest, divisor| 1.0 - square * (1.0 / divisor) * rest)
    };
    DVec2::new(
        series([90.0, 56.0, 30.0, 12.0, 2.0]),
        angle * series([110.0, 72.0, 42.0, 20.0, 6.0]),
    )
}
