//! The time at which one robot gets out, as a smooth function of the exit's angle.

use super::setting_off::AtOnce;
use crate::geometry::{circle::square_to_circle, edge::Edge, pass::Pass};
use crate::{Domain, Objective};
use agent_motion::{Leg, Motion, Trajectory};

/// A stretch of exits with one finder, found while one other robot is on one leg.
pub(crate) struct Walk<'a> {
    pub pass: Pass,
    pub edge: Edge<'a>,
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
    pub(crate) fn all_of(
        domain: &'a Domain,
        pass: &Pass,
        walker: &'a Trajectory,
    ) -> impl Iterator<Item = Self> {
        let earliest = pass.earliest();
        let latest = pass.latest();
        let first = pass.first_angle();
        let last = pass.last_angle();
        let edge = domain.edge_of(pass);
        let legs = walker.legs_from(earliest).iter().enumerate();
        legs.take_while(move |(i, leg)| *i == 0 || leg.start < latest).map(move |(i, leg)| {
            let from = if i == 0 { first } else { pass.angle_at(leg.start) };
            let to = if leg.end >= latest { last } else { pass.angle_at(leg.end) };
            Self {
                pass: pass.between(from.min(to), from.max(to)),
                edge,
                leg,
                speed: walker.top_speed(),
            }
        })
    }

    #[inline(always)]
    pub(crate) fn sample(&self, angle: f64) -> Sample {
        let found_at = self.pass.time_at(angle);
        let elapsed = found_at - self.leg.start;
        let (square, square_slope) = match self.leg.motion {
            Motion::Line { velocity } => {
                let (exit, tangent) = self.edge.at(angle);
                let offset = self.leg.origin + velocity * elapsed - exit;
                (offset.length_squared(), 2.0 * offset.dot(velocity * self.pass.pace - tangent))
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
            // Along a side the offset is linear, and so the distance is convex.
            _ if self.edge.curvature() == 0.0 => (0.0, 0.0),
            // (q·E)'''' = q·E'''' + 4 q'·E''', with |q| a hair above 1 at most.
            Motion::Line { .. } => (1.0, 2.0 * (1.001 + 4.0 * (turn - 1.0))),
            Motion::Arc { radius, .. } => {
                let acceleration = radius * turn * turn;
                (acceleration, 2.0 * acceleration * turn * turn)
            }
        }
    }
}

/// A stretch of exits with one finder, found while no robot that counts changes leg.
pub(crate) struct Joint<'a> {
    pub pass: Pass,
    /// The robot, and the step that it begins at the stretch's low end; `None` at a pass's.
    pub cut_by: Option<(usize, usize)>,
    /// For each robot that counts, its weight, and its walk unless it is out at once.
    members: Vec<(f64, Option<Walk<'a>>)>,
}

impl<'a> Joint<'a> {
    pub(crate) fn all_of(at_once: AtOnce<'a>, pass: &Pass) -> impl Iterator<Item = Self> {
        // A finder that counts is the first one out, whatever the others do.
        let finder = at_once.counted().find(|&(robot, _)| !at_once.walks(robot, pass.robot));
        let alone = finder.filter(|_| at_once.plan.model.objective == Objective::First);
        let members =
            alone.map_or_else(|| Vec::from_iter(at_once.counted()), |finder| vec![finder]);

        let mut cuts = vec![(pass.low, None)];
        for &(robot, trajectory) in &members {
            let begun = trajectory.legs_from(pass.earliest())[1..]
                .iter()
                .take_while(|leg| leg.start < pass.latest());
            cuts.extend(begun.map(|leg| (pass.angle_at(leg.start), Some((robot, leg.step)))));
        }
        cuts.sort_by(|a, b| a.0.total_cmp(&b.0));
        cuts.dedup_by_key(|cut| cut.0);
        (0..cuts.len()).map(move |index| {
            let (low, cut_by) = cuts[index];
            let pass = pass.between(low, cuts.get(index + 1).map_or(pass.high, |next| next.0));
            let edge = at_once.domain().edge_of(&pass);
            let time = pass.earliest().midpoint(pass.latest());
            let member = |&(robot, path): &(usize, &'a Trajectory)| {
                let walk =
                    Walk { pass, edge, leg: &path.legs_from(time)[0], speed: path.top_speed() };
                (
                    at_once.plan.robots[robot].weight,
                    at_once.walks(robot, pass.robot).then_some(walk),
                )
            };
            Self { pass, cut_by, members: members.iter().map(member).collect() }
        })
    }

    /// When each robot gets out through the exit at `angle`.
    pub(crate) fn times(&self, angle: f64) -> Vec<f64> {
        let time = |walk: &Option<Walk>| {
            walk.as_ref().map_or(self.pass.time_at(angle), |walk| walk.sample(angle).out_at)
        };
        self.members.iter().map(|(_, walk)| time(walk)).collect()
    }

    /// For each robot, an M such that its time has f'' ≥ −M.
    pub(crate) fn curvatures(&self) -> impl Iterator<Item = f64> {
        self.members.iter().map(|(_, walk)| {
            walk.as_ref().map_or(0.0, |walk| walk.derivative_bounds().0 / walk.speed)
        })
    }

    pub(crate) fn combine(&self, objective: Objective, times: impl Iterator<Item = f64>) -> f64 {
        objective.combine(self.members.iter().map(|(weight, _)| *weight).zip(times))
    }
}
