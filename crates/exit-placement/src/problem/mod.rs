//! What a strategy is for: a team, and the rules that it plays by.

mod describe;
pub(crate) mod model;
pub(crate) mod objective;
pub(crate) mod robot;
pub(crate) mod words;

use crate::{Model, Objective, Robot};
use agent_motion::{DVec2, Point};

/// A team and a model. A [`Strategy`](crate::Strategy) is a problem with paths.
///
/// It displays in plain English, as in "two robots of speed 1 with radio, which start at the centre
/// of the unit disk; both must exit".
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Problem {
    /// The robots, in order.
    pub team: Vec<Member>,
    /// The rules.
    pub model: Model,
}

/// A robot without its path.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Member {
    /// Top speed, in radii per unit of time.
    pub speed: f64,
    /// Where it is at time 0, in radii; `None` is the domain's centre.
    pub start: Option<DVec2>,
    /// Whether the evacuation waits for it.
    pub must_exit: bool,
    /// Its share in a [weighted](Objective::Weighted) mean.
    pub weight: f64,
    /// How far its messages carry, as [`Robot::range`].
    pub range: f64,
}

impl Problem {
    /// Wireless robots with these top speeds, which start at the centre of the disk and must all exit.
    pub fn new(speeds: &[f64]) -> Self {
        let member =
            |&speed| Member { speed, start: None, must_exit: true, weight: 1.0, range: 0.0 };
        Self { team: speeds.iter().map(member).collect(), model: Model::default() }
    }

    /// The problem that these robots would solve, whatever their paths.
    pub fn of(robots: &[Robot], model: &Model) -> Self {
        let member = |robot: &Robot| Member {
            speed: robot.speed,
            start: Some(robot.start.position()).filter(|&start| start != model.domain.centre()),
            must_exit: robot.must_exit,
            weight: robot.weight,
            range: robot.range,
        };
        Self { team: robots.iter().map(member).collect(), model: model.clone() }
    }

    /// The robots of the team, in order, with no paths yet.
    pub fn robots(&self) -> impl ExactSizeIterator<Item = Robot> {
        self.team.iter().map(|&Member { speed, start, must_exit, weight, range }| {
            let start = Point::Cartesian(start.unwrap_or(self.model.domain.centre()));
            Robot { start, must_exit, weight, range, ..Robot::new(speed, Vec::new()) }
        })
    }

    /// Its words as a heading, without those that hold as a rule: that all start at the centre, and that all must exit.
    pub fn title(&self) -> String {
        let words = self.to_string().replace(", which start at the centre of ", ", in ");
        let words = ["; both must exit", "; all must exit"]
            .iter()
            .fold(words, |words, usual| words.replace(usual, ""));
        let mut letters = words.chars();
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
    }

    /// Whether some robot has a radio of limited or unlimited [range](Member::range).
    pub fn has_ranges(&self) -> bool {
        self.team.iter().any(|member| member.range != 0.0)
    }

    /// Whether the two are one problem, apart from the order of the robots and weights that have no
    /// effect. Numbers are compared exactly.
    pub fn is_same_as(&self, other: &Self) -> bool {
        self.model == other.model && self.sorted_team() == other.sorted_team()
    }

    fn sorted_team(&self) -> Vec<impl Ord> {
        let is_weighted = self.model.objective == Objective::Weighted;
        // Adding zero turns -0 into 0.
        let bits = |number: f64| (number + 0.0).to_bits();
        let key = |&Member { speed, start, must_exit, weight, range }: &Member| {
            let start = start.map(|start| start.to_array().map(bits));
            (bits(speed), start, must_exit, is_weighted.then_some(bits(weight)), bits(range))
        };
        let mut team = Vec::from_iter(self.team.iter().map(key));
        team.sort();
        team
    }
}
