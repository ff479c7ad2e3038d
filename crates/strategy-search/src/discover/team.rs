//! The robots for which a strategy is sought.

use agent_motion::{MotionError, Point, Trajectory};
use exit_placement::{Problem, Robot, Strategy, StrategyError};
use std::cmp::Ordering;
use thiserror::Error;

/// Why a search cannot be made. Robots are counted from 1 in the messages.
#[derive(Clone, Debug, Error, PartialEq)]
#[non_exhaustive]
pub enum SearchError {
    /// The team has this many robots.
    #[error("a search takes two to nine robots, not {0}")]
    TeamSize(usize),
    /// A speed cannot be used.
    #[error("{0}")]
    Speed(#[from] MotionError),
    /// The team has no robot with this index.
    #[error("there is no robot {}", .0 + 1)]
    NoSuchRobot(usize),
    /// The strategy to start from does not fit.
    #[error(
        "a strategy to start from needs as many robots, the same domain, and at most {} steps",
        super::MAX_START_STEPS
    )]
    UnfitStart,
    /// There are this many weights, which is not one for each robot.
    #[error("give one weight for each robot, not {0}")]
    WeightCount(usize),
    /// The robots are to talk at planned meetings.
    #[error("a search plans no meetings; it supports wireless and face-to-face communication")]
    Meetings,
    /// No strategy exists within the simulator's limits.
    #[error("{0}")]
    Strategy(#[from] StrategyError),
}

/// Refuses a team that no search takes.
pub(crate) fn check_team(problem: &Problem) -> Result<(), SearchError> {
    if !(2..=9).contains(&problem.team.len()) {
        return Err(SearchError::TeamSize(problem.team.len()));
    }
    for member in &problem.team {
        Trajectory::new(Point::ORIGIN, member.speed, &[])?;
    }
    Ok(())
}

/// The problem of `start`, for robots that have the speeds and the starts of the team of `problem`.
/// They are matched fastest for fastest.
///
/// # Errors
///
/// If `start` has another number of robots.
pub fn problem_like(start: &Strategy, problem: &Problem) -> Result<Problem, SearchError> {
    let mut like = problem.clone();
    like.model = start.model().clone();
    like.team.iter_mut().for_each(|member| member.must_exit = true);
    let by_speed = counterparts(&like, start.robots(), |_| true)?;
    for (member, robot) in like.team.iter_mut().zip(by_speed) {
        member.must_exit = robot.must_exit;
        member.weight = robot.weight;
        member.range = robot.range;
    }
    Ok(like)
}

/// `robots` in the order of the problem's team: fastest for fastest, then by `priority`, and
/// then by range.
pub(super) fn counterparts(
    problem: &Problem,
    robots: &[Robot],
    priority: fn(&Robot) -> bool,
) -> Result<Vec<Robot>, SearchError> {
    let team = &problem.team;
    if robots.len() != team.len() {
        return Err(SearchError::UnfitStart);
    }
    let key = |speed: f64, priority: bool, range: f64| {
        (speed, priority, if problem.has_ranges() { range } else { 0.0 })
    };
    let by_key = |a: (f64, bool, f64), b| a.partial_cmp(&b).unwrap_or(Ordering::Equal);
    let mut theirs = Vec::from_iter(robots);
    let of_robot = |robot: &Robot| key(robot.speed, priority(robot), robot.range);
    theirs.sort_by(|a, b| by_key(of_robot(a), of_robot(b)));
    let mut ours = Vec::from_iter(0..robots.len());
    let of_member = |index: usize| key(team[index].speed, team[index].must_exit, team[index].range);
    ours.sort_by(|&a, &b| by_key(of_member(a), of_member(b)));
    let mut paired = Vec::from_iter(ours.into_iter().zip(theirs));
    paired.sort_by_key(|&(index, _)| index);
    Ok(paired.into_iter().map(|(_, robot)| robot.clone()).collect())
}

/// The strategy in which the problem's team takes the paths of `robots` as they are, if it can.
pub(super) fn following(problem: &Problem, robots: Vec<Robot>) -> Option<Strategy> {
    let follow = |(mut own, other): (Robot, Robot)| {
        let starts_there = own.start.position() == other.start.position();
        own.path = other.path;
        own.meetings = other.meetings;
        starts_there.then_some(own)
    };
    let robots = problem.robots().zip(robots).map(follow).collect::<Option<_>>()?;
    let strategy = Strategy::with_model(robots, problem.model.clone()).ok()?;
    Some(strategy.with_slivers_open().unwrap_or(strategy))
}
