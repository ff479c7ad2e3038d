//! Moving any number of robots one tick at a time.

use crate::{Clock, Leg, Trajectory};
use glam::DVec2;

/// Moves robots along their trajectories in ticks of fixed length, until they are sent elsewhere.
///
/// Left-over time is carried across corners and every position is measured from the last corner,
/// so nothing drifts: after any number of ticks a robot on its plan is where
/// [`Trajectory::position`] puts it. Robots are named by their index, which must be in range.
#[derive(Clone, Debug)]
pub struct Stepper<'a> {
    robots: Vec<Mover<'a>>,
    clock: Clock,
    /// The time at tick 0.
    start: f64,
    tick: u64,
}

#[derive(Clone, Debug)]
struct Mover<'a> {
    trajectory: &'a Trajectory,
    position: DVec2,
    course: Course,
}

#[derive(Clone, Copy, Debug)]
enum Course {
    /// On the plan, having touched the legs `first..=current` in the last tick.
    Planned {
        first: usize,
        current: usize,
    },
    Straight {
        from: DVec2,
        to: DVec2,
        since: u64,
    },
    Stopped,
}

impl<'a> Stepper<'a> {
    /// The robots at their starts, at tick 0. See [`Clock::new`] for `dt`.
    pub fn new(trajectories: impl IntoIterator<Item = &'a Trajectory>, dt: f64) -> Self {
        Self::starting_at(0.0, trajectories, dt)
    }

    /// As [`new`](Self::new), but tick 0 is at time `start`, with the robots where their plans put
    /// them then.
    pub fn starting_at(
        start: f64,
        trajectories: impl IntoIterator<Item = &'a Trajectory>,
        dt: f64,
    ) -> Self {
        let clock = Clock::new(dt);
        let mover = |trajectory| {
            let course = Course::Planned { first: 0, current: 0 };
            let mut mover = Mover { trajectory, position: DVec2::ZERO, course };
            mover.move_to_tick(0, start, clock);
            mover
        };
        Self { robots: trajectories.into_iter().map(mover).collect(), clock, start, tick: 0 }
    }

    /// Moves every robot on by one tick.
    pub fn advance(&mut self) {
        self.tick += 1;
        for robot in &mut self.robots {
            robot.move_to_tick(self.tick, self.start, self.clock);
        }
    }

    /// The number of ticks taken.
    pub fn tick(&self) -> u64 {
        self.tick
    }

    /// The time now.
    pub fn time(&self) -> f64 {
        self.start + self.clock.time(self.tick as f64)
    }

    /// Where `robot` is now.
    ///
    /// # Panics
    ///
    /// If there is no such robot.
    pub fn position(&self, robot: usize) -> DVec2 {
        self.robots[robot].position
    }

    /// The legs of its plan that `robot` was on during the last tick; none once it has left the
    /// plan.
    ///
    /// # Panics
    ///
    /// If there is no such robot.
    pub fn swept(&self, robot: usize) -> &'a [Leg] {
        let robot = &self.robots[robot];
        match robot.course {
            Course::Planned { first, current } => &robot.trajectory.legs()[first..=current],
            _ => &[],
        }
    }

    /// Whether `robot` was stopped, or has arrived where it was sent.
    ///
    /// # Panics
    ///
    /// If there is no such robot.
    pub fn is_stopped(&self, robot: usize) -> bool {
        matches!(self.robots[robot].course, Course::Stopped)
    }

    /// Takes `robot` off its plan and halts it at `position`, a point that it swept in the last
    /// tick.
    ///
    /// # Panics
    ///
    /// If there is no such robot.
    pub fn stop(&mut self, robot: usize, position: DVec2) {
        let robot = &mut self.robots[robot];
        robot.position = position;
        robot.course = Course::Stopped;
    }

    /// Sends `robot` straight to `target` at its top speed, to stop there.
    ///
    /// # Panics
    ///
    /// If there is no such robot.
    pub fn send(&mut self, robot: usize, target: DVec2) {
        let robot = &mut self.robots[robot];
        robot.course = Course::Straight { from: robot.position, to: target, since: self.tick };
        robot.move_to_tick(self.tick, self.start, self.clock);
    }
}

impl Mover<'_> {
    fn move_to_tick(&mut self, tick: u64, start: f64, clock: Clock) {
        match self.course {
            Course::Planned { current: first, .. } => {
                let now = start + clock.time(tick as f64);
                let legs = self.trajectory.legs();
                let ahead = legs[first + 1..].iter();
                let begun = ahead.take_while(|leg| leg.start <= now + Clock::SLACK).count();
                self.course = Course::Planned { first, current: first + begun };
                self.position = self.trajectory.position(now);
            }
            Course::Straight { from, to, since } => {
                let elapsed = clock.time((tick - since) as f64);
                let needed = from.distance(to) / self.trajectory.top_speed();
                if elapsed + Clock::SLACK >= needed {
                    self.position = to;
                    self.course = Course::Stopped;
                } else {
                    self.position = from + (to - from) * (elapsed / needed);
                }
            }
            Course::Stopped => {}
        }
    }
}
