//! The robots for which a bound is sought.

use crate::points::Points;
use exit_placement::{Communication, Domain, Objective, Problem};
use std::ops::RangeInclusive;

/// The most vertices of a polygon.
pub(crate) const MAX_VERTICES: usize = 128;
pub(crate) const MAX_ROBOTS: usize = 5;
const SPEEDS: RangeInclusive<f64> = 1e-6..=1e6;
/// Below this, the checker's twelve decimals are too few.
const RADII: RangeInclusive<f64> = 0.1..=1e3;

/// A problem that a proof covers, as the rules use it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Team {
    /// With its numbers rounded to twelve decimals, so that the robots gain.
    pub(crate) problem: Problem,
    pub(crate) speeds: Vec<f64>,
    pub(crate) must_exit: Vec<bool>,
    /// How far each robot's messages carry. By radio that is infinite.
    ranges: Vec<f64>,
    pub(crate) has_crash: bool,
}

/// Why there is no proof. Robots are counted from 1 in the messages.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ProveError {
    /// The team has this many robots.
    #[error("a proof takes two to five robots, not {0}")]
    TeamSize(usize),
    /// This speed is out of range.
    #[error("a proof takes speeds from 1e-6 to 1e6, not {0:?}")]
    Speed(f64),
    /// The team has no robot with this index.
    #[error("there is no robot {}", .0 + 1)]
    NoSuchRobot(usize),
    /// Nobody's arrival counts.
    #[error("no robot must exit, so there is no evacuation to time")]
    NobodyMustExit,
    /// The argument without radio does not cover this team.
    #[error("a proof takes ranges of 0 or more, and only for two robots that talk face-to-face")]
    FaceToFace,

    /// The polygon has this many vertices.
    #[error("a polygon has 2 to {MAX_VERTICES} vertices, not {0}")]
    Vertices(usize),
    /// This many are to be unvisited.
    #[error(
        "from 2 to all of the vertices can be unvisited, or with a crash twice that many, not {0}"
    )]
    Unvisited(usize),
    /// The effort ran out before the polygon that was asked for was settled.
    #[error("the effort ran out before the polygon was settled; allow more, or take a smaller one")]
    OutOfEffort,
    /// The argument does not cover this part of the problem.
    #[error(
        "a proof does not cover {0}. It covers the last arrival of two to five robots that start at the \
         centre of the disk or of a regular polygon, with or without radio; two may have ranges, and \
         with radio one may crash if all the others must exit"
    )]
    NotCovered(&'static str),
    /// This many vertices do not fit the polygon's sides.
    #[error(
        "{0} vertices do not fit: give a multiple of the polygon's sides, or with the exit at a corner just the corners"
    )]
    VerticesOnSides(usize),
    /// Not all of the vertices of a polygon are to be unvisited. This many would be all.
    #[error("in a polygon all of the vertices are unvisited; leave that number out, or give {0}")]
    UnvisitedInPolygon(usize),
    /// Not even a proof by questions covers this part of the problem.
    #[error("no proof covers {0}")]
    Beyond(&'static str),
}

/// The [problem](crate::Proof::problem) that a proof for `problem` is for. Its bound holds for both.
///
/// # Errors
///
/// If the argument does not cover the problem.
pub fn covering_problem(problem: &Problem) -> Result<Problem, ProveError> {
    Ok(Team::of(problem)?.problem)
}

/// To twelve decimals, as the checker does. A bound for faster robots holds for slower ones.
pub(crate) fn rounded_up(value: f64) -> f64 {
    let nearest = |value: f64| format!("{value:.12}").parse().unwrap_or(value);
    Some(nearest(value)).filter(|&short| short >= value).unwrap_or_else(|| nearest(value + 1e-12))
}

/// The domain with its radius rounded down to twelve decimals. A bound for it holds for a larger one.
fn covered_domain(domain: &Domain) -> Result<Domain, ProveError> {
    let (sides, radius) = match domain.as_regular() {
        _ if domain.is_disk() => return Ok(domain.clone()),
        None => return Err(ProveError::NotCovered("a polygon that is given by its corners")),
        Some((sides, _)) if sides > MAX_VERTICES => {
            return Err(ProveError::NotCovered("a polygon of more than 128 sides"));
        }
        Some(shape) => shape,
    };
    let refusal = ProveError::NotCovered("a radius below 0.1 or above 1000");
    if radius.is_some_and(|radius| !RADII.contains(&radius)) {
        return Err(refusal);
    }
    let rounded = Domain::regular(sides, radius.map(|radius| -rounded_up(-radius)));
    match domain.has_exit_at_corners() {
        true => rounded.and_then(Domain::with_exit_at_corners),
        false => rounded,
    }
    .map_err(|_| refusal)
}

/// `problem` with just the parts that the argument covers, and the defaults for all others. So a new part
/// of a problem is refused until it has been argued, and is listed here.
fn covered_part(problem: &Problem) -> Problem {
    let Problem { team, model, .. } = problem;
    let mut covered = Problem::new(&Vec::from_iter(team.iter().map(|member| member.speed)));
    for (own, member) in covered.team.iter_mut().zip(team) {
        own.must_exit = member.must_exit;
        own.range = member.range;
    }
    covered.model.domain = model.domain.clone();
    if let way @ (Communication::FaceToFace | Communication::Meetings) = model.communication {
        covered.model.communication = way;
    } else if team.iter().all(|member| member.must_exit) {
        covered.model.crashes = model.crashes.min(1);
    }
    covered
}

/// Words for what is missing from a problem's [covered part](covered_part).
fn name_of_the_rest(Problem { team, model, .. }: &Problem) -> &'static str {
    let has_crash = model.crashes > 0;
    let parts = [
        (model.objective == Objective::Weighted, "weights"),
        (model.objective == Objective::First, "the first arrival"),
        (team.iter().any(|member| member.start.is_some()), "starts off the centre"),
        (model.crashes > 1, "more than one crash"),
        (has_crash && model.communication != Communication::Wireless, "a crash without radio"),
        (has_crash && team.iter().any(|member| !member.must_exit), "a crash if some need not exit"),
    ];
    parts.into_iter().find(|part| part.0).map_or("this kind of problem", |part| part.1)
}

impl Team {
    pub(crate) fn of(problem: &Problem) -> Result<Self, ProveError> {
        if !(2..=MAX_ROBOTS).contains(&problem.team.len()) {
            return Err(ProveError::TeamSize(problem.team.len()));
        }
        let mut problem = problem.clone();
        for member in &mut problem.team {
            if !SPEEDS.contains(&member.speed) {
                return Err(ProveError::Speed(member.speed));
            }
            member.speed = rounded_up(member.speed);
            member.range = rounded_up(member.range);
        }
        if !covered_part(&problem).is_same_as(&problem) {
            return Err(ProveError::NotCovered(name_of_the_rest(&problem)));
        }
        problem.model.domain = covered_domain(&problem.model.domain)?;
        let has_radio = problem.model.communication == Communication::Wireless;
        let may_have_ranges =
            problem.team.len() == 2 && problem.model.communication == Communication::FaceToFace;
        let is_covered = |range: f64| range == 0.0 || (may_have_ranges && range > 0.0);
        if !problem.team.iter().all(|member| is_covered(member.range)) {
            return Err(ProveError::FaceToFace);
        }
        if !problem.team.iter().any(|member| member.must_exit) {
            return Err(ProveError::NobodyMustExit);
        }
        if !has_radio {
            // Robots that keep to planned meetings are one way to talk face-to-face.
            problem.model.communication = Communication::FaceToFace;
        }
        let members = || problem.team.iter();
        Ok(Self {
            speeds: members().map(|member| member.speed).collect(),
            must_exit: members().map(|member| member.must_exit).collect(),
            ranges: members()
                .map(|member| if has_radio { f64::INFINITY } else { member.range })
                .collect(),
            has_crash: problem.model.crashes > 0,
            problem,
        })
    }

    #[inline(always)]
    pub(crate) fn are_alike(&self, a: usize, b: usize) -> bool {
        self.speeds[a] == self.speeds[b]
            && self.must_exit[a] == self.must_exit[b]
            && self.ranges[a] == self.ranges[b]
    }

    pub(crate) fn fastest(&self) -> f64 {
        self.speeds.iter().copied().fold(0.0, f64::max)
    }

    /// The greatest range of the robots that could tell this one.
    pub(crate) fn range_to(&self, robot: usize) -> f64 {
        let others = self.ranges.iter().enumerate().filter(|&(other, _)| other != robot);
        others.map(|(_, &range)| range).fold(0.0, f64::max)
    }

    /// Whether some robot's lead is neither the whole slack nor just half of it.
    pub(crate) fn has_partial_leads(&self) -> bool {
        let is_partial = |robot: usize| match self.range_to(robot) {
            f64::INFINITY => false,
            range => range > 0.0 || self.speeds[robot] < self.fastest(),
        };
        (0..self.speeds.len()).any(is_partial)
    }

    /// The time before which no robot can be on any of the `points`.
    pub(crate) fn time_to_boundary(&self, points: &Points) -> f64 {
        points.distance_from_centre(points.per_side / 2) / self.fastest()
    }

    /// No slack is longer in this strategy: the fastest robot goes round, or with a crash the two
    /// fastest do, while the others wait at the centre to be told.
    pub(crate) fn longest_slack(&self, points: &Points) -> f64 {
        let mut speeds = self.speeds.clone();
        speeds.sort_by(|a, b| b.total_cmp(a));
        let domain = &self.problem.model.domain;
        let needs_fetching = self.ranges.iter().any(|range| range.is_finite());
        let radii = usize::from(!domain.is_disk()) + usize::from(needs_fetching);
        let search = (domain.perimeter() + radii as f64 * points.radius)
            / speeds[usize::from(self.has_crash)];
        // With a crash, a searcher may have to cross the domain.
        search + if self.has_crash { 2.0 } else { 1.0 } * points.radius / self.slowest_awaited()
    }

    /// The speed of the slowest robot that must exit.
    fn slowest_awaited(&self) -> f64 {
        let awaited = self.speeds.iter().zip(&self.must_exit).filter(|(_, must)| **must);
        awaited.map(|(speed, _)| *speed).fold(f64::INFINITY, f64::min)
    }

    /// The time by which the robots can have searched `length` radians between them.
    pub(crate) fn time_to_search(&self, length: f64) -> f64 {
        let mut speeds = self.speeds.clone();
        speeds.sort_by(|a, b| b.total_cmp(a));
        // The fastest few have reached the boundary by then.
        let with = |count: usize| (length + count as f64) / speeds[..count].iter().sum::<f64>();
        (1..=speeds.len()).map(with).fold(f64::INFINITY, f64::min)
    }
}
