//! One robot's way over one smooth stretch of the boundary.

use agent_motion::Leg;

/// A robot's arrival at one point of the boundary.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Visit {
    pub angle: f64,
    pub time: f64,
    pub robot: usize,
}

/// Angles `low..=high` within the first lap, on which a robot's time of arrival is linear.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pass {
    pub low: f64,
    pub high: f64,
    pub robot: usize,
    pub step: usize,
    /// Time per radian; negative for a clockwise search.
    pub pace: f64,
    start_time: f64,
    /// Where the arc begins, a turn away for the part beyond angle 0.
    start_angle: f64,
}

impl Pass {
    /// Just the point `start_angle`, where `leg` begins.
    pub(crate) fn new(robot: usize, leg: &Leg, start_angle: f64, pace: f64) -> Self {
        let step = leg.step;
        let start_time = leg.start;
        Self { low: start_angle, high: start_angle, robot, step, pace, start_time, start_angle }
    }

    /// The same exits, all heard of at `time`, at the meeting that a robot has at that step.
    pub(crate) fn at_once(&self, time: f64, (robot, step): (usize, usize)) -> Self {
        Self { robot, step, pace: 0.0, start_time: time, start_angle: 0.0, ..*self }
    }

    /// With time running backward.
    pub(crate) fn negated(&self) -> Self {
        Self { pace: -self.pace, start_time: -self.start_time, ..*self }
    }

    #[inline]
    pub(crate) fn visit(&self, angle: f64) -> Visit {
        Visit { angle, time: self.time_at(angle), robot: self.robot }
    }

    pub(crate) fn first_angle(&self) -> f64 {
        if self.pace > 0.0 { self.low } else { self.high }
    }

    pub(crate) fn last_angle(&self) -> f64 {
        if self.pace > 0.0 { self.high } else { self.low }
    }

    #[inline]
    pub(crate) fn time_at(&self, angle: f64) -> f64 {
        self.start_time + (angle - self.start_angle) * self.pace
    }

    /// Where the robot is at `time`, or the nearer end if it is not on this pass then.
    pub(crate) fn angle_at(&self, time: f64) -> f64 {
        (self.start_angle + (time - self.start_time) / self.pace).max(self.low).min(self.high)
    }

    #[inline]
    pub(crate) fn earliest(&self) -> f64 {
        self.time_at(self.first_angle())
    }

    #[inline]
    pub(crate) fn latest(&self) -> f64 {
        self.time_at(self.last_angle())
    }

    pub(crate) fn width(&self) -> f64 {
        self.high - self.low
    }

    pub(crate) fn between(&self, low: f64, high: f64) -> Self {
        Self { low, high, ..*self }
    }

    /// Its parts between the `cuts`, which are in order.
    pub(crate) fn cut_at(&self, cuts: &[f64]) -> impl Iterator<Item = Self> {
        let beyond = &cuts[cuts.partition_point(|&cut| cut <= self.low)..];
        let within = beyond.iter().copied().take_while(|&cut| cut < self.high);
        let lows = [self.low].into_iter().chain(within.clone());
        lows.zip(within.chain([self.high])).map(|(low, high)| self.between(low, high))
    }

    /// Whether `next` is the same pass, going on from where this part ends.
    pub(crate) fn continues_as(&self, next: &Self) -> bool {
        self.high == next.low && *self == next.between(self.low, self.high)
    }
}
