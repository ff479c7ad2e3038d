//! A problem and a bound, as the rules use them. Times are parts of the bound, so it is 1.

use super::elementary::search_time;
use crate::team::rounded_up;
use agent_motion::DVec2;
use exit_placement::{Communication, Objective, Problem};

/// The most robots for which questions are asked.
pub(super) const MAX_TEAM: usize = 9;
/// Each side of a polygon, and each quarter of the circle, has so many points.
pub(super) const PER_SIDE: u32 = 4096;
/// No robot is taken for slower than this part of the domain's size in the whole of the bound.
const SLOWEST: f64 = 1.0 / 16.0;
/// The prover aims at a bound that is higher by this part, since its rounding is not on the safe side.
const MARGIN: f64 = 8e-6;
/// A robot with less of the weight is not waited for.
const LEAST_SHARE: f64 = 1e-3;
/// The checker allows each point an error of this length, for each side and each unit of the domain's size.
const BLUR: f64 = 1e-10;

/// What the proof assumes of a strategy that may be turned or mirrored without changing its worst case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Turn {
    None,
    /// No point of the circle, or no corner of the polygon, is visited before corner 0.
    Earliest,
    /// None is done with after it.
    Latest,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Robot {
    pub start: [f32; 2],
    /// The time that it takes for a unit of length.
    pub pace: f32,
    /// Whether its arrival counts.
    pub counts: bool,
    /// One over its share in a weighted mean, and otherwise 1.
    pub leeway: f32,
    /// Its lead for a slack is the lesser of that slack and `relief + slope·slack`.
    relief: f32,
    slope: f32,
}

pub(super) struct Setting<'a> {
    pub problem: &'a Problem,
    pub robots: Vec<Robot>,
    pub turn: Turn,
    pub bound: f64,
    pub sides: u32,
    /// Whether an answer names the one robot that must get to the exit.
    pub names_a_robot: bool,
    /// The greatest slack with which the whole boundary can be done.
    pub last_slack: f32,
    origin: DVec2,
    size: f64,
}

impl Robot {
    #[inline(always)]
    pub(super) fn lead(&self, slack: f32) -> f32 {
        let by_messenger = self.relief + self.slope * slack;
        if by_messenger < slack { by_messenger } else { slack }
    }

    /// The least slack that gives it this lead.
    #[inline(always)]
    pub(super) fn slack_for(&self, lead: f32) -> f32 {
        let by_messenger = (lead - self.relief) / self.slope;
        if by_messenger > lead { by_messenger } else { lead }
    }
}

impl<'a> Setting<'a> {
    pub(super) fn new(problem: &'a Problem, bound: f64, turn: Turn) -> Self {
        let Problem { team, model, .. } = problem;
        let origin = model.domain.centre();
        let first = model
            .domain
            .point(model.domain.corner_positions().first().copied().unwrap_or(0.0))
            .position();
        let starts = team.iter().filter_map(|member| member.start);
        let size =
            starts.map(|start| start.distance(first)).fold(model.domain.diameter(), f64::max);
        let sides = if model.domain.is_disk() { 4 } else { model.domain.corners().len() as u32 };
        let speeds = Vec::from_iter(
            team.iter().map(|member| rounded_up(member.speed).max(SLOWEST * size / bound)),
        );
        let slowest = speeds.iter().copied().fold(f64::INFINITY, f64::min);
        let fastest = speeds.iter().copied().fold(0.0, f64::max);
        let blur = 100.0 * BLUR * (1.0 + size * f64::from(sides)) / slowest;
        let aim = bound + MARGIN * bound.max(size / slowest / 2.0) + blur;

        let is_weighted = model.objective == Objective::Weighted;
        let total: f64 =
            team.iter().filter(|member| member.must_exit).map(|member| member.weight).sum();
        let robot = |(index, member): (usize, &exit_placement::Member)| {
            let others = team.iter().enumerate().filter(|&(other, _)| other != index);
            let range = match model.communication {
                Communication::Wireless => f64::INFINITY,
                _ => others.map(|(_, other)| other.range).fold(0.0, f64::max),
            };
            let speed = speeds[index];
            let counts = member.must_exit
                && (!is_weighted || member.weight > (LEAST_SHARE * total).max(1e-6));
            Robot {
                start: ((member.start.unwrap_or(origin) - origin) / size)
                    .to_array()
                    .map(|x| x as f32),
                pace: (size / speed / aim) as f32,
                counts,
                leeway: if is_weighted && counts { (total / member.weight) as f32 } else { 1.0 },
                relief: (range / (fastest + speed) / aim).min(1.0) as f32,
                slope: (fastest / (fastest + speed)) as f32,
            }
        };
        Self {
            problem,
            robots: team.iter().enumerate().map(robot).collect(),
            turn,
            bound,
            sides,
            names_a_robot: model.objective == Objective::First,
            last_slack: (1.0 - search_time(problem, &speeds) / aim) as f32,
            origin,
            size,
        }
    }

    /// How many points the boundary has.
    pub(super) fn points(&self) -> u32 {
        self.sides * PER_SIDE
    }

    /// A point's position on the boundary, which grows with its number, also beyond a lap.
    pub(super) fn position(&self, point: u32) -> f64 {
        let domain = &self.problem.model.domain;
        let corner = |index: u32| match domain.corner_positions().get((index % self.sides) as usize)
        {
            Some(position) => position + f64::from(index / self.sides) * domain.perimeter(),
            None => f64::from(index) * domain.perimeter() / 4.0,
        };
        let [from, to] = [0, 1].map(|next| corner(point / PER_SIDE + next));
        from + (to - from) * f64::from(point % PER_SIDE) / f64::from(PER_SIDE)
    }

    pub(super) fn place(&self, point: u32) -> [f32; 2] {
        let place = self.problem.model.domain.point(self.position(point)).position();
        ((place - self.origin) / self.size).to_array().map(|x| x as f32)
    }
}
