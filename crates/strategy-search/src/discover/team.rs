//! The robots for which a strategy is sought.

use agent_motion::{MotionError, Point, Trajectory};
use exit_placement::{Problem, Robot, Strategy, StrategyError};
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

/// The indices of the robots whose whereabouts matter, so that a waypoint can help.
pub(super) fn awaited(problem: &Problem) -> Vec<usize> {
    (0..problem.team.len()).filter(|&robot| problem.team[robot].must_exit).collect()
}

/// The index of the first of the fastest robots.
pub(super) fn fastest(problem: &Problem) -> usize {
    let team = problem.team.iter().enumerate().rev();
    team.max_by(|a, b| a.1.speed.total_cmp(&b.1.speed)).map_or(0, |(index, _)| index)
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

/// `robots` in the order of the problem's team: fastest for fastest, and then by `priority`.
pub(super) fn counterparts(
    problem: &Problem,
    robots: &[Robot],
    priority: fn(&Robot) -> bool,
) -> Result<Vec<Robot>, SearchError> {
    let team = &problem.team;
    if robots.len() != team.len() {
        return Err(SearchError::UnfitStart);
    }
    let mut theirs = Vec::from_iter(robots);
    theirs.sort_by(|a, b| a.speed.total_cmp(&b.speed).then(priority(a).cmp(&priority(b))));
    let mut ours = Vec::from_iter(0..robots.len());
    ours.sort_by(|&a, &b| {
        team[a].speed.total_cmp(&team[b].speed).then(team[a].must_exit.cmp(&team[b].must_exit))
    });
    let mut paired = Vec::from_iter(ours.into_iter().zip(theirs));
    paired.sort_by_key(|&(index, _)| index);
    Ok(paired.into_iter().map(|(_, robot)| robot.clone()).collect())
}

/// The strategy in which the problem's team takes the paths of `robots` as they are, if it can.
pub(super) fn following(problem: &Problem, robots: Vec<Robot>) -> Option<Strategy> {
    let follow = |(mut own, other): (Robot, Robot)| {
        let is_alike = own.speed == other.speed && own.start.position() == other.start.position();
        own.path = other.path;
        own.meetings = other.meetings;
        is_alike.then_some(own)
    };
    let robots = problem.robots().zip(robots).map(follow).collect::<Option<_>>()?;
    let strategy = Strategy::with_model(robots, problem.model.clone()).ok()?;
    Some(strategy.with_slivers_open().unwrap_or(strategy))
}
