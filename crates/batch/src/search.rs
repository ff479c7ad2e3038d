//! A search for a strategy, from what was asked to the scenario file that it finds.

use crate::authorship::sealed_search_result;
use crate::batch::Source;
use crate::observer::{AsMonitor, WORK_PER_EVALUATION};
use crate::{Batch, CaseError, Error, Observer, Options, Result};
use exit_placement::{Communication, Domain, Model, Objective, Strategy, WorstCase};
use std::path::Path;
use strategy_search::{Effort, Team, discover, improve};

/// What to search for, and how hard.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Search {
    /// The seed.
    pub seed: u64,
    /// How many strategies to evaluate, at most: by default the [team's](Team::default_evaluations).
    pub effort: Option<u64>,
    /// How the robots communicate: by default as in the start, or else by radio.
    pub communication: Option<Communication>,
    /// Where they are: by default as in the start, or else on the disk.
    pub domain: Option<Domain>,
    /// What is timed: by default as in the start, or else the last arrival, or with weights their mean.
    pub objective: Option<Objective>,
    /// Each robot's weight: by default as in the start, or else 1.
    pub weights: Option<Vec<f64>>,
    /// How many may crash: by default as in the start, or else none.
    pub crashes: Option<usize>,
    /// The most turning points, besides the ends of arcs.
    pub waypoints: usize,
    /// As they were written, and as numbers.
    speeds_text: String,
    speeds: Vec<f64>,
    team: Team,
    start: Option<Strategy>,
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

impl Search {
    /// The default of [`waypoints`](Self::waypoints).
    pub const WAYPOINTS: u8 = 10;

    /// For robots with these top `speeds`, each a number or formula. All must exit.
    ///
    /// # Errors
    ///
    /// If they are no speeds, or too few or too many.
    pub fn new(speeds: &[String]) -> Result<Self> {
        let numbers = speeds.iter().map(|text| Ok(scenario::constant("--speeds", text)?));
        let numbers = numbers.collect::<Result<Vec<f64>>>()?;
        Ok(Self {
            seed: 0,
            effort: None,
            communication: None,
            domain: None,
            objective: None,
            weights: None,
            crashes: None,
            waypoints: Self::WAYPOINTS.into(),
            speeds_text: speeds.join(","),
            team: Team::new(&numbers).map_err(Error::request)?,
            speeds: numbers,
            start: None,
        })
    }

    /// The domain called `disk`, `triangle` or `square`, or with that number of sides of length 1.
    ///
    /// # Errors
    ///
    /// If there is none.
    pub fn domain_named(name: &str) -> Result<Domain> {
        let unknown = |_| Error::request("expected disk, triangle, square or a number of sides");
        let sides = match name.trim() {
            "disk" => return Ok(Domain::default()),
            "triangle" => 3,
            "square" => 4,
            other => other.parse().map_err(unknown)?,
        };
        Domain::regular(sides, None).map_err(Error::request)
    }

    /// Begins with a scenario file or a built-in, and takes its priorities. Returns a warning for
    /// each thing that the search cannot keep.
    ///
    /// # Errors
    ///
    /// If it has no one strategy for as many robots.
    pub fn start_from(&mut self, scenario: &Path) -> Result<Vec<&'static str>> {
        self.start_from_watched(scenario, &())
    }

    /// As [`start_from`](Self::start_from), while `observer` watches the start being optimised.
    ///
    /// # Errors
    ///
    /// Likewise, or if `observer` cancels.
    pub fn start_from_watched(
        &mut self,
        scenario: &Path,
        observer: &dyn Observer,
    ) -> Result<Vec<&'static str>> {
        // A built-in is taken at the team's own speed, where it has such a parameter.
        let ratio = (self.speeds[0] / self.speeds[1]).max(self.speeds[1] / self.speeds[0]);
        let options = Options { seed: Some(self.seed), ..Options::default() };
        let is_builtin = matches!(Source::named(scenario), Source::Builtin(_));
        let at_speed = is_builtin.then(|| {
            only_strategy(scenario, &options.clone().set(format!("s={ratio:?}")), observer)
        });
        let start = at_speed
            .and_then(Result::ok)
            .map_or_else(|| only_strategy(scenario, &options, observer), Ok)?;
        self.start_with(start)
    }

    /// As [`start_from`](Self::start_from), for a strategy.
    ///
    /// # Errors
    ///
    /// If it is not for as many robots.
    pub fn start_with(&mut self, start: Strategy) -> Result<Vec<&'static str>> {
        self.team = self.team.clone().with_priorities_of(&start).map_err(Error::request)?;
        let mut warnings = Vec::new();
        if start.robots().iter().any(|robot| robot.start.position() != start.domain().centre()) {
            warnings
                .push("the start has robots off the centre, but in a search all set out from it");
        }
        self.start = Some(start);
        Ok(warnings)
    }

    /// Only the robots with these indices, counted from 0, must exit.
    ///
    /// # Errors
    ///
    /// If there is no such robot.
    pub fn set_must_exit(&mut self, robots: &[usize]) -> Result {
        self.team = self.team.clone().with_must_exit(robots).map_err(Error::request)?;
        Ok(())
    }

    /// The total by which it advances an observer.
    pub fn work(&self) -> f64 {
        self.evaluations() as f64 * WORK_PER_EVALUATION
    }

    fn model(&self) -> Model {
        let mut model = self.start.as_ref().map(Strategy::model).cloned().unwrap_or_default();
        let by_weights = self.weights.as_ref().map(|_| Objective::Weighted);
        model.communication = self.communication.unwrap_or(model.communication);
        model.objective = self.objective.or(by_weights).unwrap_or(model.objective);
        model.crashes = self.crashes.unwrap_or(model.crashes);
        model.domain = self.domain.clone().unwrap_or(model.domain);
        model
    }

    fn evaluations(&self) -> u64 {
        self.effort
            .unwrap_or_else(|| self.team.clone().with_model(self.model()).default_evaluations())
    }

    /// Searches. If `observer` cancels, the result is the best so far.
    ///
    /// # Errors
    ///
    /// If the start is too long, or no strategy exists within the simulator's limits.
    pub fn run(&self, observer: &dyn Observer) -> Result<Found> {
        let (effort, monitor) = (Effort::new(self.seed, self.evaluations()), &AsMonitor(observer));
        let team = self.team.clone().with_model(self.model());
        let team = &match &self.weights {
            Some(_) if self.model().objective != Objective::Weighted => {
                return Err(Error::request("weights are for the objective `weighted` alone"));
            }
            Some(weights) => team.with_weights(weights).map_err(Error::request)?,
            None => team,
        };
        let strategy = match &self.start {
            Some(start) => improve(start, team, self.waypoints, effort, monitor),
            None => discover(team, self.waypoints, effort, monitor),
        };
        let (strategy, stopped_early) = (strategy.map_err(Error::request)?, observer.cancelled());
        let names: &[&str] = match self.speeds[..] {
            [first, second] if first > second => &["fast", "slow"],
            [first, second] if first < second => &["slow", "fast"],
            _ => &[],
        };
        let origin = if self.start.is_some() { " from an earlier strategy" } else { "" };
        let ending = if stopped_early { ", stopped early" } else { "" };
        let description = format!("Found by `{}`{origin}{ending}.", self.command(&strategy));
        let text = sealed_search_result(&scenario::plain_scenario(&strategy, names, &description));
        Ok(Found { worst: strategy.worst_case(), strategy, text, stopped_early })
    }

    /// The command that repeats this search.
    fn command(&self, found: &Strategy) -> String {
        let (Self { speeds_text, seed, waypoints, .. }, effort) = (self, self.evaluations());
        let mut command = format!("evac search --speeds {speeds_text}");
        let awaited = found.robots().iter().zip(1_usize..).filter(|(robot, _)| robot.must_exit);
        let awaited = Vec::from_iter(awaited.map(|(_, number)| number.to_string()));
        if awaited.len() < found.robots().len() {
            command += &format!(" --must-exit {}", awaited.join(","));
        }
        if found.communication() == Communication::FaceToFace {
            command += " --communication face-to-face";
        }
        let model = found.model();
        command.extend(model.domain.as_regular().map(|(sides, _)| format!(" --domain {sides}")));
        command.extend((model.objective == Objective::First).then_some(" --objective first"));
        if model.objective == Objective::Weighted {
            let weights =
                Vec::from_iter(found.robots().iter().map(|robot| robot.weight.to_string()));
            command += &format!(" --weights {}", weights.join(","));
        }
        command.extend((model.crashes > 0).then(|| format!(" --crashes {}", model.crashes)));
        format!("{command} --seed {seed} --effort {effort} --waypoints {waypoints}")
    }
}

fn only_strategy(scenario: &Path, options: &Options, observer: &dyn Observer) -> Result<Strategy> {
    let batch = Batch::open(scenario, options)?;
    if batch.scenario.case_count() > 1 {
        return Err(Error::request("--from takes a scenario with one case, such as a pinned one"));
    }
    batch.solve(0, observer).result.map(|solution| solution.strategy).map_err(|error| match error {
        CaseError::Scenario(error) | CaseError::NoValidValue(error) => error.into(),
        CaseError::Cancelled => Error::Cancelled,
        other => Error::request(other),
    })
}
