//! From a case's number to its optimised strategy and enclosed worst case, or to why it has none.

use crate::observer::{WORK_PER_EVALUATION, in_evaluations};
use crate::{Batch, Error, Observer, Result, in_waves};
use exit_placement::{Average, SettingsError, Strategy, Sweep, WorstCase};
use rayon::prelude::*;
use scenario::{Case, ErrorKind, Warning};
use std::ops::Range;
use strategy_search::{Effort, Goal, optimize_for};

/// Steps and parameters in all the cases that are held in memory at once.
const WAVE_SIZE: u64 = 100_000;
/// Cases for each thread that an iterator solves ahead.
const AHEAD: u64 = 4;

/// One case of a [`Batch`], with its free parameters optimised.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SolvedCase {
    /// Its number, counted from 0.
    pub index: u64,
    /// Its strategy and worst case, or why it has none.
    pub result: std::result::Result<Solution, CaseError>,
    /// What is likely a mistake in it.
    pub warnings: Vec<Warning>,
    /// As [`Case::values`].
    pub(crate) values: Vec<f64>,
}

/// A case that has a strategy.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// The strategy.
    pub strategy: Strategy,
    /// Its enclosed worst case.
    pub worst: WorstCase,
    /// Its [average](Strategy::enclosed_average), if the options or the scenario ask for that.
    pub average: Option<f64>,
    /// That average with its bounds.
    pub enclosed_average: Option<Average>,
    /// Its robots' names, if they can differ from the scenario's.
    names: Option<Vec<String>>,
}

/// Why a case has no [`Solution`].
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum CaseError {
    /// Its values give no strategy.
    #[error("{}", .0.message())]
    Scenario(scenario::Error),
    /// No values of its free parameters do. This is the fault at the middle of their ranges.
    #[error("`optimize` found no valid value in its range; in the middle of it, {}", .0.message())]
    NoValidValue(scenario::Error),
    /// It cannot be stepped with the batch's ticks.
    #[error(transparent)]
    Settings(#[from] SettingsError),
    /// The observer stopped its optimiser.
    #[error("the work was cancelled")]
    Cancelled,
}

/// What a case is wanted for. Only stepping can run into the limit on ticks.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    Enclosing,
    Stepping,
}

impl SolvedCase {
    /// Each parameter's value, if it has one, in the order of the scenario's names.
    pub fn values(&self) -> impl Iterator<Item = Option<f64>> {
        self.values.iter().map(|value| Some(*value).filter(|value| !value.is_nan()))
    }
}

impl Batch {
    /// The case with that `index`.
    pub fn case(&self, index: u64, observer: &dyn Observer) -> SolvedCase {
        self.solve_for(Purpose::Enclosing, index, observer)
    }

    /// The first case, but each parameter whose index is `given` has that value. None may be free.
    pub fn case_given(&self, given: &[(usize, f64)], observer: &dyn Observer) -> SolvedCase {
        self.solve_with(Purpose::Enclosing, 0, given, observer)
    }

    /// The cases in order, solved a few at a time in parallel. They end early if `observer` cancels.
    pub fn cases<'a>(&'a self, observer: &'a dyn Observer) -> impl Iterator<Item = SolvedCase> {
        let count = self.scenario.case_count();
        let wave = AHEAD * rayon::current_num_threads() as u64;
        let solve_from = move |first: u64| -> Vec<SolvedCase> {
            let indices = (first..count.min(first + wave)).into_par_iter();
            indices.map(|index| self.case(index, observer)).collect()
        };
        (0..count).step_by(wave as usize).flat_map(solve_from).take_while(|_| !observer.cancelled())
    }

    /// The total by which solving every case advances an observer.
    pub fn solving_work(&self) -> f64 {
        self.scenario.case_count() as f64 * (1.0 + self.record.effort as f64) * WORK_PER_EVALUATION
    }

    pub(crate) fn solve_for(
        &self,
        purpose: Purpose,
        index: u64,
        observer: &dyn Observer,
    ) -> SolvedCase {
        self.solve_with(purpose, index, &[], observer)
    }

    fn solve_with(
        &self,
        purpose: Purpose,
        index: u64,
        given: &[(usize, f64)],
        observer: &dyn Observer,
    ) -> SolvedCase {
        let case_at = |free: &[f64]| self.scenario.case_given(index, given, free);
        let case = case_at(&self.best_free_values(case_at, observer));
        let warnings = self.scenario.warnings(&case);
        let Case { values, strategy, .. } = case;
        let result = match strategy {
            _ if observer.cancelled() => Err(CaseError::Cancelled),
            Ok(strategy) => self.enclose(strategy, &values, purpose),
            Err(error) => Err(self.explain(case_at, error)),
        };
        observer.advanced(WORK_PER_EVALUATION);
        SolvedCase { index, result, warnings, values }
    }

    /// None if nothing is free, or no value is valid.
    fn best_free_values(
        &self,
        case_at: impl Fn(&[f64]) -> Case + Sync,
        observer: &dyn Observer,
    ) -> Vec<f64> {
        let build = |free: &[f64]| {
            case_at(free).strategy.map_err(|error| match error.kind() {
                ErrorKind::Strategy(fault) => Some(fault.clone()),
                _ => None,
            })
        };
        let effort = Effort::new(self.record.seed, self.record.effort);
        let goal = if self.scenario.minimizes_average() { Goal::Average } else { Goal::WorstCase };
        match self.scenario.free_count() {
            0 => Vec::new(),
            count => optimize_for(goal, count, &build, effort, &in_evaluations(observer))
                .unwrap_or_default(),
        }
    }

    fn enclose(
        &self,
        strategy: Strategy,
        values: &[f64],
        purpose: Purpose,
    ) -> std::result::Result<Solution, CaseError> {
        if purpose == Purpose::Stepping {
            Sweep::new(&strategy, self.dt, self.exits)?;
        }
        let enclosed_average =
            self.record.average.then(|| strategy.enclosed_average(Average::WIDTH));
        let average = enclosed_average.map(|average| average.value);
        let names = self.scenario.robot_names_in(values);
        Ok(Solution { worst: strategy.worst_case(), strategy, average, enclosed_average, names })
    }

    /// The names of the robots in one of this batch's solutions.
    pub fn robot_names<'a>(&'a self, solution: &'a Solution) -> Vec<&'a str> {
        self.names_or_usual(solution.names.as_deref())
    }

    /// A case's `own` names for its robots, or else the scenario's.
    pub(crate) fn names_or_usual<'a>(&'a self, own: Option<&'a [String]>) -> Vec<&'a str> {
        match own {
            Some(names) => names.iter().map(String::as_str).collect(),
            None => self.scenario.robot_names().collect(),
        }
    }

    /// The names of the robots that crash in a solution's worst case, separated by `;`.
    pub(crate) fn worst_crashes(&self, solution: &Solution) -> String {
        let Solution { strategy, worst, .. } = solution;
        listed(
            &self.robot_names(solution),
            strategy.crashed_in(&strategy.evacuate(worst.exit_angle)),
        )
    }

    fn explain(&self, case_at: impl Fn(&[f64]) -> Case, error: scenario::Error) -> CaseError {
        match self.scenario.free_count() {
            0 => CaseError::Scenario(error),
            free => {
                CaseError::NoValidValue(case_at(&vec![0.5; free]).strategy.err().unwrap_or(error))
            }
        }
    }

    /// The sweep of a case that was solved for stepping, unless it failed.
    pub(crate) fn sweep<'a>(&self, case: &'a SolvedCase) -> Option<Sweep<'a>> {
        Sweep::new(&case.result.as_ref().ok()?.strategy, self.dt, self.exits).ok()
    }

    /// Gives `produce` groups of consecutive cases in parallel, and `consume` its results in order.
    pub(crate) fn in_groups<T: Send>(
        &self,
        observer: &dyn Observer,
        produce: impl Fn(Range<u64>) -> T + Sync,
        mut consume: impl FnMut(Vec<T>) -> Result + Send,
    ) -> Result {
        let cases = self.scenario.case_count();
        let threads = rayon::current_num_threads() as u64;
        let wave = (WAVE_SIZE / self.scenario.size() as u64).max(threads).min(cases);
        let group = (wave / (64 * threads)).max(1);
        let produce = |index| produce(index * group..cases.min((index + 1) * group));
        let consume =
            |groups| if observer.cancelled() { Err(Error::Cancelled) } else { consume(groups) };
        in_waves(cases.div_ceil(group), wave.div_ceil(group), produce, consume)
    }

    /// The values of a case's axes, as in `s=1.5 k=2`.
    pub fn label(&self, case: &SolvedCase) -> String {
        let axes = self.scenario.axes();
        Vec::from_iter(axes.map(|(name, slot)| setting(name, case.values[slot]))).join(" ")
    }

    /// How messages name a case: by this batch, and by its label if it has one.
    pub fn title(&self, case: &SolvedCase) -> String {
        case_title(&self.name, &self.label(case))
    }

    /// The values of the free parameters, to six decimals, as in `x=0.25`.
    pub fn optimised(&self, case: &SolvedCase) -> Vec<String> {
        let rounded = |slot: usize| (case.values[slot] * 1e6).round() / 1e6 + 0.0;
        self.scenario.free_parameters().map(|(name, slot)| setting(name, rounded(slot))).collect()
    }

    /// The case as a scenario file of its own, which needs no optimiser.
    pub fn pinned(&self, case: &SolvedCase) -> String {
        self.scenario.pinned(&case.values)
    }
}

pub(crate) fn listed(names: &[&str], robots: &[usize]) -> String {
    Vec::from_iter(robots.iter().map(|&robot| names[robot])).join(";")
}

pub(crate) fn case_title(scenario: &str, label: &str) -> String {
    format!("{scenario} {label}").trim_end().to_owned()
}

pub(crate) fn setting(name: &str, value: f64) -> String {
    let digits = format!("{value:?}");
    format!("{name}={}", digits.strip_suffix(".0").unwrap_or(&digits))
}
