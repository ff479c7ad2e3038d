//! A search for a strategy, from what was asked to the scenario file that it finds.

use crate::authorship::{sealed_once, sealed_search_result};
use crate::batch::Source;
use crate::observer::{WORK_PER_EVALUATION, in_evaluations};
use crate::solve::digits;
use crate::{Batch, Error, Observer, Options, Result};
use exit_placement::{Communication, Domain, Objective, Problem, Strategy, WorstCase};
use scenario::ProblemFlags;
use std::path::Path;
use strategy_search::{Effort, problem_like, search, search_evaluations};

/// What to search for, and how hard.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Search {
    /// The seed.
    pub seed: u64,
    /// How many strategies to evaluate, at most: by default [as many as usually serve](search_evaluations).
    pub effort: Option<u64>,
    /// Released in place of the flag of this name, which it overrides.
    #[doc(hidden)]
    pub communication: Option<Communication>,
    /// Released in place of the flag of this name, which it overrides.
    #[doc(hidden)]
    pub domain: Option<Domain>,
    /// Released in place of the flag of this name, which it overrides.
    #[doc(hidden)]
    pub objective: Option<Objective>,
    /// Released in place of the flag of this name, which it overrides.
    #[doc(hidden)]
    pub weights: Option<Vec<f64>>,
    /// Released in place of the flag of this name, which it overrides.
    #[doc(hidden)]
    pub crashes: Option<usize>,

    /// The most turning points, besides the ends of arcs.
    pub waypoints: usize,
    pub(crate) flags: ProblemFlags,
    start: Option<Strategy>,
    /// The problem, if it was given whole, and the words by which a command names it.
    given: Option<(Problem, String)>,
}

/// The best strategy that a [`Search`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Found {
    /// The strategy.
    pub strategy: Strategy,
    /// Its enclosed worst case.
    pub worst: WorstCase,
    /// It as a scenario file.
    pub text: String,
    /// Whether the observer ended the search.
    pub stopped_early: bool,
}

impl Found {
    /// Its worst case as a solve prints an upper bound: rounded up, as a rule to six decimals.
    pub fn upper_text(&self) -> String {
        digits::text(digits::rounded(self.worst.upper, f64::ceil))
    }

    /// The same, written as plain numbers with this `description`.
    #[must_use]
    pub fn described(self, description: &str) -> Self {
        Self { text: strategy_file(&self.strategy, description), ..self }
    }

    /// Encloses a strategy, and keeps its scenario's `text`. It gives `None` if the strategy needs a tolerance.
    pub fn strictly(strategy: &Strategy, text: &str) -> Option<Self> {
        let strategy = strategy.clone().without_tolerance().ok()?;
        Some(Self {
            worst: strategy.worst_case(),
            strategy,
            text: sealed_once(text),
            stopped_early: false,
        })
    }
}

impl Search {
    /// The default of [`waypoints`](Self::waypoints).
    pub const WAYPOINTS: u8 = 10;

    /// For the problem that `flags` give. What they leave out is as in the start, if there is one.
    ///
    /// # Errors
    ///
    /// If they give no problem.
    pub fn of(flags: ProblemFlags) -> Result<Self> {
        flags.problem()?;
        Ok(Self::with_defaults(flags, None))
    }

    /// For `flags` that give no speeds. The [start](Self::begin_from) gives those too.
    pub fn like_its_start(flags: ProblemFlags) -> Self {
        Self::with_defaults(flags, None)
    }

    /// For the problem of a scenario, with its starts, its domain and all else that flags cannot give.
    /// The scenario's own paths play no part.
    ///
    /// # Errors
    ///
    /// As [`Batch::problem`].
    pub fn of_scenario(batch: &Batch) -> Result<Self> {
        let sets = batch.record.set.iter().map(|set| format!(" --set {set}"));
        let words = batch.record.scenario.clone() + &sets.collect::<String>();
        Ok(Self::with_defaults(ProblemFlags::default(), Some((batch.problem()?, words))))
    }

    fn with_defaults(flags: ProblemFlags, given: Option<(Problem, String)>) -> Self {
        Self {
            seed: 0,
            effort: None,
            communication: None,
            domain: None,
            objective: None,
            weights: None,
            crashes: None,
            waypoints: Self::WAYPOINTS.into(),
            flags,
            start: None,
            given,
        }
    }

    fn lacks_speeds(&self) -> bool {
        self.given.is_none() && self.flags.speeds.is_empty()
    }

    /// The problem before a start fills in what the flags leave out.
    fn asked(&self) -> Result<Problem> {
        match &self.given {
            Some((problem, _)) => Ok(problem.clone()),
            None => Ok(self.flags.problem()?),
        }
    }

    /// Begins with a scenario file or a built-in, whose free parameters `observer` watches being optimised.
    /// Returns a warning for each thing that the search cannot keep.
    ///
    /// # Errors
    ///
    /// If it has no one strategy for as many robots, or `observer` cancels.
    pub fn begin_from(
        &mut self,
        scenario: &Path,
        observer: &dyn Observer,
    ) -> Result<Vec<&'static str>> {
        let asked = (!self.lacks_speeds()).then(|| self.asked()).transpose()?;
        let start = strategy_to_start_from(scenario, asked.as_ref(), self.seed, observer)?;
        self.start_with(start)
    }

    /// As [`begin_from`](Self::begin_from), for a strategy.
    ///
    /// # Errors
    ///
    /// If it is not for as many robots.
    pub fn start_with(&mut self, start: Strategy) -> Result<Vec<&'static str>> {
        if self.lacks_speeds() {
            self.flags.speeds =
                start.robots().iter().map(|robot| robot.speed.to_string()).collect();
        }
        problem_like(&start, &self.asked()?)?;
        let mut warnings = Vec::new();
        if self.given.is_none() && start.problem().team.iter().any(|member| member.start.is_some())
        {
            warnings
                .push("the start has robots off the centre, but in this search all set out from it; to keep their starts, give the file as the problem too");
        }
        self.start = Some(start);
        Ok(warnings)
    }

    /// The total by which it advances an observer.
    pub fn work(&self) -> f64 {
        self.problem().map_or(0, |problem| self.evaluations(&problem)) as f64 * WORK_PER_EVALUATION
    }

    pub(crate) fn problem(&self) -> Result<Problem> {
        if self.given.is_some() {
            return self.asked();
        }
        let flags = self.flags_with_released_fields();
        let problem = flags.problem()?;
        let Some(start) = &self.start else { return Ok(problem) };
        Ok(flags.over(problem_like(start, &problem)?)?)
    }

    fn evaluations(&self, problem: &Problem) -> u64 {
        self.effort.unwrap_or_else(|| search_evaluations(problem))
    }

    /// Searches. If `observer` cancels, the result is the best so far.
    ///
    /// # Errors
    ///
    /// If the start is too long, or no strategy exists within the simulator's limits.
    pub fn run(&self, observer: &dyn Observer) -> Result<Found> {
        let problem = self.problem()?;
        let Self { seed, waypoints, .. } = *self;
        let evaluations = self.evaluations(&problem);
        let strategy = search(
            &problem,
            self.start.as_ref(),
            waypoints,
            Effort::new(seed, evaluations),
            &in_evaluations(observer),
        )?;
        let stopped_early = observer.cancelled();

        let origin = if self.start.is_some() { " from an earlier strategy" } else { "" };
        let ending = if stopped_early { ", stopped early" } else { "" };
        let flags = match &self.given {
            Some((_, words)) => words.clone(),
            None => ProblemFlags::to_text(&problem, &self.flags.speeds.join(",")),
        };
        let command = format!(
            "evac search {flags} --seed {seed} --effort {evaluations} --waypoints {waypoints}"
        );
        let description = format!("Found by `{command}`{origin}{ending}.");
        let text = strategy_file(&strategy, &description);
        Ok(Found { worst: strategy.worst_case(), strategy, text, stopped_early })
    }
}

/// How many times faster one of the first two robots is than the other.
pub(crate) fn speed_ratio(problem: &Problem) -> f64 {
    match problem.team[..] {
        [first, second, ..] => (first.speed / second.speed).max(second.speed / first.speed),
        _ => 1.0,
    }
}

/// A found strategy as a sealed scenario file. Two robots of different speeds are named by that.
pub(crate) fn strategy_file(strategy: &Strategy, description: &str) -> String {
    let names: &[&str] = match strategy.robots() {
        [first, second] if first.speed > second.speed => &["fast", "slow"],
        [first, second] if first.speed < second.speed => &["slow", "fast"],
        _ => &[],
    };
    sealed_search_result(&scenario::plain_scenario(strategy, names, description))
}

/// The one strategy of a file or a built-in. A built-in is taken at the speed of the `problem`, where it has such a parameter.
pub(crate) fn strategy_to_start_from(
    scenario: &Path,
    problem: Option<&Problem>,
    seed: u64,
    observer: &dyn Observer,
) -> Result<Strategy> {
    let options = Options { seed: Some(seed), ..Options::default() };
    let is_builtin = matches!(Source::named(scenario), Source::Builtin(_));
    let at_speed = problem.filter(|_| is_builtin).map(|problem| {
        only_strategy(
            scenario,
            &options.clone().set(format!("s={:?}", speed_ratio(problem))),
            observer,
        )
    });
    at_speed.and_then(Result::ok).map_or_else(|| only_strategy(scenario, &options, observer), Ok)
}

fn only_strategy(scenario: &Path, options: &Options, observer: &dyn Observer) -> Result<Strategy> {
    let batch = Batch::open(scenario, options)?;
    if batch.scenario.case_count() > 1 {
        return Err(Error::SeveralStarts);
    }
    batch.case(0, observer).result.map(|solution| solution.strategy).map_err(Error::from)
}
