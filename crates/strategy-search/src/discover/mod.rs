//! A strategy from nothing: random structures, then changes to the best ones, then more waypoints.

mod design;
mod edits;
mod frame;
mod laps;
mod likeness;
mod rounds;
mod schedule;
mod seeds;
mod team;
mod tidy;
mod tuner;

pub use schedule::search_evaluations;
pub(crate) use team::check_team;
pub use team::{SearchError, problem_like};

use crate::Effort;
use exit_placement::{Model, Observer, Problem, Robot, Strategy};
use frame::Frame;
use rounds::{Discovery, fallback};
use team::{counterparts, following};
use tidy::tidy;

/// The most waypoints that [`search`] will use, whatever it is allowed.
pub const MAX_WAYPOINTS: usize = 64;

/// The most steps in a strategy to start from.
const MAX_START_STEPS: usize = 200;

/// Says at once whether a [`search`] from nothing takes `problem`.
///
/// # Errors
///
/// As that search would.
pub fn check_problem(problem: &Problem) -> Result<(), SearchError> {
    check_team(problem)?;
    fallback(&Frame::all(problem)[0]).map(drop)
}

/// The best strategy found for `problem` with at most `waypoints` turning points besides the ends of
/// its arcs. Its numbers have seven decimals as a rule.
///
/// The boundary is cut into arcs, each given to one robot, so every candidate searches all of it.
/// With `f` crashes, `f + 1` laps of it are cut up. If the exit is at a corner, the corners are shared out.
/// The search varies the cuts, who takes which arc, in what order and direction, and the waypoints.
/// Where the robots come in pairs that are alike, it also tries strategies that are mirror-symmetric.
///
/// With a `start`, it begins with that structure and not with random ones. The start has as many
/// robots, at any speeds, so a good strategy for one speed can be carried to the next. They are matched
/// by speed, and only their arcs on the boundary, their corners and their waits are taken over. The
/// result is never worse than the start's paths are for this team; they are returned whole if nothing better is found.
///
/// `observer` advances by 1 for each evaluation. If it cancels, the result is the best so far.
///
/// # Errors
///
/// If the team has no strategy within the simulator's limits, or the start has another number of robots,
/// another domain, or more than 200 steps.
pub fn search(
    problem: &Problem,
    start: Option<&Strategy>,
    waypoints: usize,
    effort: Effort,
    observer: &dyn Observer,
) -> Result<Strategy, SearchError> {
    Ok(search_and_simplify(problem, start, waypoints, None, effort, observer)?.swap_remove(0))
}

/// As [`search`], whose result comes first. After it come strategies with fewer steps, whose worst case is
/// higher by at most the part `slack` of it. Looking for those takes up to a tenth more evaluations.
///
/// # Errors
///
/// As [`search`].
pub fn search_with_simpler(
    problem: &Problem,
    start: Option<&Strategy>,
    waypoints: usize,
    slack: f64,
    effort: Effort,
    observer: &dyn Observer,
) -> Result<Vec<Strategy>, SearchError> {
    search_and_simplify(problem, start, waypoints, Some(slack), effort, observer)
}

fn search_and_simplify(
    problem: &Problem,
    start: Option<&Strategy>,
    waypoints: usize,
    slack: Option<f64>,
    effort: Effort,
    observer: &dyn Observer,
) -> Result<Vec<Strategy>, SearchError> {
    check_team(problem)?;
    let robots = start.map(|start| robots_to_start_with(start, problem)).transpose()?;
    let frames = Frame::all(problem);
    let mut discovery = Discovery::new(&frames, waypoints, effort, observer)?;
    match &robots {
        Some(robots) => discovery.work_from(&with_radio(robots, problem)?),
        None => discovery.work_from_nothing(),
    }
    let found = tidy(&discovery.best().design)?;
    let unbeaten = |start: &Strategy| start.worst_case().upper <= found.worst_case().upper;
    let best =
        robots.and_then(|robots| following(problem, robots)).filter(unbeaten).unwrap_or(found);

    let mut strategies = Vec::new();
    if let Some(slack) = slack {
        let ceiling = best.worst_case().upper * (1.0 + slack);
        let steps = |strategy: &Strategy| step_count(strategy.robots());
        strategies
            .extend(discovery.simplify(ceiling).iter().filter_map(|design| tidy(design).ok()));
        strategies
            .retain(|other| steps(other) < steps(&best) && other.worst_case().upper <= ceiling);
    }
    strategies.insert(0, best);
    Ok(strategies)
}

fn step_count(robots: &[Robot]) -> usize {
    robots.iter().map(|robot| robot.path.len()).sum()
}

/// The robots of `start`, in the order of the problem's team.
fn robots_to_start_with(start: &Strategy, problem: &Problem) -> Result<Vec<Robot>, SearchError> {
    if step_count(start.robots()) > MAX_START_STEPS || *start.domain() != problem.model.domain {
        return Err(SearchError::UnfitStart);
    }
    counterparts(problem, start.robots(), |robot| robot.must_exit)
}

/// The same paths under the simplest rules, which is enough to tell who searches what.
fn with_radio(robots: &[Robot], problem: &Problem) -> Result<Strategy, SearchError> {
    let mut model = Model::default();
    model.domain = problem.model.domain.clone();
    let mut robots = robots.to_vec();
    robots.iter_mut().for_each(|robot| robot.range = 0.0);
    Ok(Strategy::with_model(robots, model)?)
}
