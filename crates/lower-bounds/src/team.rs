//! The robots for which a bound is sought.

use exit_placement::{Communication, Model, Problem};
use std::ops::RangeInclusive;

/// The most vertices of a polygon.
pub(crate) const MAX_VERTICES: usize = 128;
pub(crate) const MAX_ROBOTS: usize = 5;
const SPEEDS: RangeInclusive<f64> = 1e-6..=1e6;

/// A problem that a proof covers, as the rules use it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Team {
    /// With the speeds rounded up.
    pub(crate) problem: Problem,
    pub(crate) speeds: Vec<f64>,
    pub(crate) must_exit: Vec<bool>,
    pub(crate) face_to_face: bool,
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
    #[error("face-to-face, a proof takes two robots of equal speed that both must exit")]
    FaceToFace,

    /// The polygon has this many vertices.
    #[error("a polygon has 2 to {MAX_VERTICES} vertices, not {0}")]
    Vertices(usize),
    /// This many are to be unvisited.
    #[error("from 2 to all of the vertices can be unvisited, not {0}")]
    Unvisited(usize),
    /// The effort ran out before the polygon that was asked for was settled.
    #[error("the effort ran out before the polygon was settled; allow more, or take a smaller one")]
    OutOfEffort,
    /// The argument does not cover the problem.
    #[error(
        "a proof covers robots that start at the centre of the disk, do not crash, and wait for the last arrival"
    )]
    NotCovered,
}

/// To twelve decimals, as the checker does. A bound for faster robots holds for slower ones.
fn rounded_up(value: f64) -> f64 {
    let nearest = |value: f64| format!("{value:.12}").parse().unwrap_or(value);
    Some(nearest(value)).filter(|&short| short >= value).unwrap_or_else(|| nearest(value + 1e-12))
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
        }
        let communication = problem.model.communication;
        let is_plain = problem.model == Model::from(communication)
            && problem.team.iter().all(|member| member.start.is_none() && member.range == 0.0);
        let team = Self {
            speeds: problem.team.iter().map(|member| member.speed).collect(),
            must_exit: problem.team.iter().map(|member| member.must_exit).collect(),
            face_to_face: communication == Communication::FaceToFace,
            problem,
        };
        if !is_plain || !(team.face_to_face || communication == Communication::Wireless) {
            Err(ProveError::NotCovered)
        } else if !team.must_exit.contains(&true) {
            Err(ProveError::NobodyMustExit)
        } else if team.face_to_face && !(team.speeds.len() == 2 && team.are_alike(0, 1)) {
            Err(ProveError::FaceToFace)
        } else {
            Ok(team)
        }
    }

    pub(crate) fn are_alike(&self, a: usize, b: usize) -> bool {
        self.speeds[a] == self.speeds[b] && self.must_exit[a] == self.must_exit[b]
    }

    /// The speed of the slowest robot that must exit.
    pub(crate) fn slowest_awaited(&self) -> f64 {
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
