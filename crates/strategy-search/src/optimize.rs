//! The best values for a template's free parameters.

use crate::Effort;
use crate::solvers::{evolve, leave_plateau, polish};
use crate::trial::Trial;
use exit_placement::Observer;
use exit_placement::{Strategy, StrategyError};
use rand::RngExt;
use rayon::prelude::*;
use scalar_search::minimize;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// A template's strategy for some parameter values. If there is none, the reason (where it is a
/// [`StrategyError`]) leads the optimiser toward values that are valid.
pub type Built = Result<Strategy, Option<StrategyError>>;

/// What is minimised.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Goal {
    /// The enclosed worst case.
    WorstCase,
    /// The [estimate of the average](Strategy::estimated_average).
    Average,
}

/// The most independent runs.
const RESTARTS: u64 = 256;
/// The finer scan of one parameter's range, for when the usual one meets no valid value.
const LAST_RESORT: usize = 16_384;
const GAIN: f64 = 1e-10;
/// Near a given start: the least gain that is worth another step, and how far the random steps go.
const NEAR_GAIN: f64 = 1e-7;
const NEAR_SPREAD: f64 = 0.01;

/// The evaluations that [`optimize_for`] usually needs for that many parameters.
pub fn default_evaluations(parameters: usize) -> u64 {
    if parameters == 1 { 512 } else { 25_000 * parameters as u64 }
}

/// The point of the unit cube in `parameters` dimensions at which `build` gives the least `goal`
/// that was found, or `None` if no point tried gives a strategy.
///
/// One parameter is scanned over its whole range with half the evaluations, and each dip is then
/// refined to about 1e-14. More are explored by restarts of CMA-ES, each polished by
/// sequential quadratic programming.
///
/// Strategies are judged [without tolerance](Strategy::without_tolerance), unless every valid one
/// needs it.
///
/// `observer` advances by 1 for each evaluation.
pub fn optimize_for(
    goal: Goal,
    parameters: usize,
    build: &(dyn Fn(&[f64]) -> Built + Sync),
    effort: Effort,
    observer: &dyn Observer,
) -> Option<Vec<f64>> {
    let needed_tolerance = AtomicBool::new(false);
    let strict = |at: &[f64]| {
        let strategy = build(at)?.without_tolerance();
        strategy.inspect_err(|_| needed_tolerance.store(true, Relaxed)).map_err(Some)
    };
    let lenient = |at: &[f64]| build(at).map(|built| built.with_slivers_open().unwrap_or(built));
    least(goal, parameters, &strict, effort, observer).or_else(|| {
        needed_tolerance
            .load(Relaxed)
            .then(|| least(goal, parameters, &lenient, effort, observer))?
    })
}

/// A point of the unit cube near `start` at which `build` gives a lower estimate of the worst case, or else
/// `start`. It runs on one thread, and `observer` advances by 1 for each evaluation.
pub fn improve_near(
    start: Vec<f64>,
    build: &dyn Fn(&[f64]) -> Built,
    effort: Effort,
    observer: &dyn Observer,
) -> Vec<f64> {
    if start.is_empty() {
        return start;
    }
    let trial = Trial::new(build, observer, start).in_haste();
    polish(&trial, NEAR_GAIN, effort.evaluations / 2);
    // The polish stalls at jumps, and at the edge of the valid region.
    evolve(&trial, effort.random(0).random(), NEAR_SPREAD, 1, effort.evaluations / 4);
    polish(&trial, NEAR_GAIN, effort.evaluations.saturating_sub(trial.used()));
    trial.best().at
}

fn least(
    goal: Goal,
    parameters: usize,
    build: &(dyn Fn(&[f64]) -> Built + Sync),
    effort: Effort,
    observer: &dyn Observer,
) -> Option<Vec<f64>> {
    let judge = |strategy: Strategy| {
        if goal == Goal::Average {
            strategy.estimated_average()
        } else {
            strategy.worst_case().upper
        }
    };
    let certified = |at: &[f64]| build(at).map_or(f64::INFINITY, judge);
    if parameters <= 1 {
        let counted = |x| {
            observer.advanced(1.0);
            if observer.cancelled() { f64::INFINITY } else { certified(&[x][..parameters]) }
        };
        let intervals = (effort.evaluations / 2).clamp(2, 1 << 22) as usize;
        let least = [intervals, LAST_RESORT]
            .into_iter()
            .find_map(|n| minimize(counted, 0.0, parameters as f64, n));
        return least.map(|least| vec![least.at; parameters]);
    }

    // A run need only find a basin, which the polish then descends. CMA-ES learns about n² numbers,
    // but beyond ten parameters several short runs do better than one that learns them all.
    let least_run = 40 * (parameters * (parameters.min(10) + 4)) as u64;
    let runs = (effort.evaluations / least_run).clamp(1, RESTARTS);
    let exploring = effort.evaluations / 16 * 13 / runs;
    let closing = effort.evaluations / 16;
    let run = |task: u64, start: Vec<f64>, spread: f64, share: u64| {
        let share = share.max(4);
        let trial = Trial::new(build, observer, start).aiming_at(goal);
        evolve(&trial, effort.random(task).random(), spread, 1 << (task % 3), share / 4 * 3);
        polish(&trial, GAIN, share.saturating_sub(trial.used()));
        let best = trial.best().at;
        (certified(&best), best)
    };
    let lower = |a: (f64, Vec<f64>), b: (f64, Vec<f64>)| if b.0 < a.0 { b } else { a };

    let explore = |task| {
        let mut random = effort.random(RESTARTS + 2 + task);
        let start = (0..parameters).map(|_| if task == 0 { 0.5 } else { random.random() });
        run(task, start.collect(), 0.25, exploring)
    };
    let best = (0..runs).into_par_iter().map(explore).reduce_with(lower)?;
    observer.reached(best.0);
    let trial = Trial::new(build, observer, best.1.clone()).aiming_at(goal);
    leave_plateau(&trial, GAIN, closing);
    let best = lower(best, (certified(&trial.best().at), trial.best().at));
    // The polish stalls at the edge of the valid region, and at jumps; a narrow CMA-ES run does not.
    let (wide, narrow) = rayon::join(
        || run(RESTARTS, best.1.clone(), 3e-2, closing),
        || run(RESTARTS + 1, best.1.clone(), 1e-3, closing),
    );
    let (worst_case, at) = lower(lower(best, wide), narrow);
    worst_case.is_finite().then_some(at)
}
