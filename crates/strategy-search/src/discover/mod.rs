//! A strategy from nothing: random structures, then changes to the best ones, then more waypoints.

mod design;
mod edits;
mod team;
mod tidy;
mod tuner;

pub(crate) use team::check_team;
pub use team::{SearchError, problem_like};
use team::{counterparts, fastest, following};

use crate::Effort;
use design::Design;
use exit_placement::Observer;
use exit_placement::{Communication, Model, Problem, Strategy};
use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;
use tuner::{Candidate, Tuner};

/// The most waypoints that [`search`] will use, whatever it is allowed.
pub const MAX_WAYPOINTS: usize = 64;

/// The most steps in a strategy to start from.
const MAX_START_STEPS: usize = 200;
/// Tasks in a round. It is fixed, so that the result does not depend on the number of threads.
const ROUND: u64 = 16;
/// How many structures are kept, and how many of them get more waypoints in the last two rounds.
const POOL: usize = 24;
const SEMIFINALISTS: usize = 12;
const FINALISTS: usize = 4;
/// Worst cases within this part of each other count as one.
const ALIKE: f64 = 2e-5;

/// The share of the effort by which adapting a given start ends.
const ADAPTED: f64 = 0.02;
/// Structures are compared with few waypoints, where tuning is cheap.
const ROUGH_WAYPOINTS_PER_ROBOT: usize = 3;

/// The default effort, and the shares of any effort by which exploring, breeding and sifting end.
struct Schedule {
    evaluations: u64,
    explored: f64,
    bred: f64,
    /// Near a speed where the best structure changes, it shows only with many waypoints.
    sifted: f64,
}

/// The evaluations that a [`search`] for this problem usually needs.
pub fn search_evaluations(problem: &Problem) -> u64 {
    schedule(problem).evaluations
}

fn schedule(problem: &Problem) -> Schedule {
    let usual = Schedule { evaluations: 3_000_000, explored: 0.3, bred: 0.75, sifted: 0.75 };
    if problem.model == Model::default()
        && problem.team.len() == 2
        && team::awaited(problem).len() == 2
    {
        // Two robots in the disk have few structures, and most of their gain is in the waypoints.
        Schedule { evaluations: 800_000, explored: 0.12, bred: 0.4, sifted: 0.7 }
    } else if problem.model.communication == Communication::Wireless && problem.model.crashes == 0 {
        usual
    } else if problem.model.communication == Communication::FaceToFace && problem.team.len() > 2 {
        // Each costs a hundred times as much.
        Schedule { evaluations: 100_000, ..usual }
    } else {
        // Each costs ten times as much.
        Schedule { evaluations: 800_000, ..usual }
    }
}

struct Discovery<'a> {
    tuner: Tuner<'a>,
    effort: Effort,
    waypoints: usize,
    /// The best design of each outline, best first.
    pool: Vec<Candidate>,
    tasks: u64,
    used: u64,
}

/// The best strategy found for `problem` with at most `waypoints` turning points besides the ends of
/// its arcs. Its numbers have seven decimals as a rule.
///
/// The boundary is cut into arcs, each given to one robot, so every candidate searches all of it.
/// With `f` crashes, `f + 1` laps of it are cut up.
/// The search varies the cuts, who takes which arc, in what order and direction, and the waypoints.
///
/// With a `start`, it begins with that structure and not with random ones. The start has as many
/// robots, at any speeds, so a good strategy for one speed can be carried to the next. They are matched
/// by speed, and only their arcs on the boundary and their corners are taken over. For the same team
/// the result is never worse than the start, which is returned whole if nothing better is found.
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
    check_team(problem)?;
    match start {
        Some(start) => improve(start, problem, waypoints, effort, observer),
        None => discover(problem, waypoints, effort, observer),
    }
}

fn discover(
    problem: &Problem,
    waypoints: usize,
    effort: Effort,
    observer: &dyn Observer,
) -> Result<Strategy, SearchError> {
    let mut search = Discovery::new(problem, waypoints, effort, observer)?;
    let rough = search.rough_waypoints();
    search.rounds_until(schedule(problem).explored, |_, random| {
        (Design::random(problem, rough, random), if random.random() { 0.2 } else { 0.03 })
    });
    search.breed();
    search.finish(None)
}

fn improve(
    start: &Strategy,
    problem: &Problem,
    waypoints: usize,
    effort: Effort,
    observer: &dyn Observer,
) -> Result<Strategy, SearchError> {
    let steps: usize = start.robots().iter().map(|robot| robot.path.len()).sum();
    if steps > MAX_START_STEPS || *start.domain() != problem.model.domain {
        return Err(SearchError::UnfitStart);
    }
    let robots = counterparts(problem, start.robots(), |robot| robot.must_exit)?;
    let mut plain = Model::default();
    plain.domain = start.domain().clone();
    let mut wireless = robots.clone();
    wireless.iter_mut().for_each(|robot| robot.range = 0.0);
    let start = &Strategy::with_model(wireless, plain)?;
    // A design has the first visits of a start alone, which is not enough with crashes.
    let found = match problem.model.crashes > 0 || start.domain().has_exit_at_corners() {
        true => discover(problem, waypoints, effort, observer)?,
        false => adapt(start, problem, waypoints, effort, observer)?,
    };
    let unbeaten = |start: &Strategy| start.worst_case().upper <= found.worst_case().upper;
    Ok(following(problem, robots).filter(unbeaten).unwrap_or(found))
}

fn adapt(
    start: &Strategy,
    problem: &Problem,
    waypoints: usize,
    effort: Effort,
    observer: &dyn Observer,
) -> Result<Strategy, SearchError> {
    let mut search = Discovery::new(problem, waypoints, effort, observer)?;
    let design = search.tuner.thinned(Design::resembling(start), search.waypoints);
    let rough = search.tuner.thinned(design.clone(), search.rough_waypoints());
    search.rounds_until(ADAPTED, |_, _| (rough.clone(), 0.01));
    search.breed();
    search.finish(Some(design))
}

impl<'a> Discovery<'a> {
    fn new(
        problem: &'a Problem,
        waypoints: usize,
        effort: Effort,
        observer: &'a dyn Observer,
    ) -> Result<Self, SearchError> {
        if problem.model.communication == Communication::Meetings {
            return Err(SearchError::Meetings);
        }
        let fallback = Design::solo(problem);
        fallback.strategy(problem)?;
        let tuner = Tuner { problem, observer };
        let pool = vec![tuner.assess(fallback)];
        let waypoints = waypoints.min(MAX_WAYPOINTS);
        Ok(Self { tuner, effort, waypoints, pool, tasks: 0, used: 0 })
    }

    fn rough_waypoints(&self) -> usize {
        self.waypoints.min(ROUGH_WAYPOINTS_PER_ROBOT * self.tuner.problem.team.len())
    }

    fn breed(&mut self) {
        let problem = self.tuner.problem;
        let rough = self.rough_waypoints();
        self.rounds_until(schedule(problem).bred, |pool, random| {
            let favoured = random.random::<f64>() * random.random::<f64>();
            let mut design = pool[(favoured * pool.len() as f64) as usize].design.clone();
            (0..random.random_range(1..=3_u32)).for_each(|_| design.mutate(problem, rough, random));
            (design, [0.1, 0.03, 0.005][random.random_range(0..3_u32) as usize])
        });
    }

    /// Tunes what `propose` offers, with the spread that it names, until a `share` of the effort is
    /// used.
    fn rounds_until(
        &mut self,
        share: f64,
        propose: impl Fn(&[Candidate], &mut ChaCha8Rng) -> (Design, f64) + Sync,
    ) {
        let limit = (self.effort.evaluations as f64 * share) as u64;
        while self.used + ROUND <= limit && !self.tuner.observer.cancelled() {
            let allowance = (limit - self.used) / ROUND;
            let results = (self.tasks..self.tasks + ROUND).into_par_iter().map(|task| {
                let mut random = self.effort.random(task);
                let (design, spread) = propose(&self.pool, &mut random);
                self.tuner.tune(&design, random.random(), spread, allowance)
            });
            self.admit(results.collect());
        }
    }

    /// Refines the best designs, and `also` with them, and returns the winner.
    fn finish(mut self, also: Option<Design>) -> Result<Strategy, SearchError> {
        let also = also.map(|design| self.tuner.assess(design));
        let Schedule { bred, sifted, .. } = schedule(self.tuner.problem);
        if sifted > bred {
            // Designs with one worst case are one strategy, with steps that do nothing.
            let mut unlike = self.pool.clone();
            unlike.dedup_by(|next, kept| next.worst_case < kept.worst_case * (1.0 + ALIKE));
            unlike.truncate(SEMIFINALISTS);
            self.refine_until(sifted, unlike);
        }
        self.refine_until(1.0, also.into_iter().chain(self.pool.clone()).take(FINALISTS).collect());
        let problem = self.tuner.problem;
        Ok(tidy::tidy(self.pool[0].design.canonical(fastest(problem)).strategy(problem)?))
    }

    fn refine_until(&mut self, share: f64, candidates: Vec<Candidate>) {
        let limit = (self.effort.evaluations as f64 * share) as u64;
        let allowance = limit.saturating_sub(self.used) / candidates.len() as u64;
        let results = candidates.into_par_iter().enumerate().map(|(index, candidate)| {
            let mut random = self.effort.random(self.tasks + index as u64);
            self.tuner.refine(candidate, self.waypoints, &mut random, allowance)
        });
        self.admit(results.collect());
    }

    fn admit(&mut self, results: Vec<(Candidate, u64)>) {
        for (candidate, used) in results {
            self.tasks += 1;
            self.used += used.max(1);
            self.pool.push(candidate);
        }
        self.pool.sort_by(|a, b| a.score().total_cmp(&b.score()));
        let mut seen = std::collections::BTreeSet::new();
        self.pool.retain(|candidate| seen.insert(candidate.design.outline()));
        self.pool.truncate(POOL);
        self.tuner.observer.reached(self.pool[0].worst_case);
    }
}
