//! The paper's estimate for Fast-Chord: the greatest `t + distance between the robots`.
//!
//! It charges Slow for the walk even where only Slow can find the exit, and it is Fast who walks.
//! So it is an upper bound on the worst case, up to its grids, and a loose one.

use crate::grids::least;
use crate::strategies::Builtin;
use agent_motion::Stepper;
use disk_bounds::Speed;
use exit_placement::Strategy;

use std::f64::consts::TAU;

/// The paper's step, in time and in `x3`.
const STEP: f64 = 1e-2;
/// The time step that stands in for the limit; its error is of the second order.
const FINE_STEP: f64 = 1e-3;

/// On the paper's grids.
pub(crate) fn published(s: Speed) -> Option<f64> {
    let scenario = Builtin::FastChord.scenario(s)?;
    let range = TAU - s.get() + 1.0;
    // Coarse to fine, so that a good value comes early and cuts the others short.
    let mut grid = Vec::from_iter(0..=(range / STEP).floor() as i64);
    grid.sort_by_key(|i| std::cmp::Reverse(i.trailing_zeros()));
    let fractions = grid.into_iter().map(|i| i as f64 * STEP / range);
    let strategies = fractions.filter_map(|fraction| scenario.case(0, &[fraction]).strategy.ok());
    let best =
        strategies.fold(f64::INFINITY, |best, strategy| best.min(peak(&strategy, STEP, best)));
    best.is_finite().then_some(best)
}

/// What the estimate tends to as both grids are refined, within about 1e-6.
pub(crate) fn converged(s: Speed) -> Option<f64> {
    let scenario = Builtin::FastChord.scenario(s)?;
    let at = |fraction| {
        Some(peak(&scenario.case(0, &[fraction]).strategy.ok()?, FINE_STEP, f64::INFINITY))
    };
    least(at, 0.0, 1.0, 24).map(|least| least.value)
}

/// The estimate's maximum, or its first value above `give_up`. As in the authors' script, the grid
/// starts anew at each phase.
fn peak(strategy: &Strategy, step: f64, give_up: f64) -> f64 {
    let robots = strategy.trajectories();
    let end = strategy.search_time();
    let corners = robots.iter().flat_map(|robot| robot.legs()).map(|leg| leg.start);
    let mut phases: Vec<f64> =
        corners.filter(|&time| 0.0 < time && time < end).chain([end]).collect();
    phases.sort_by(f64::total_cmp);

    let mut highest = 0.0_f64;
    // The latest phases are the likeliest to end a hopeless candidate early.
    for phase in phases.windows(2).rev() {
        let mut stepper = Stepper::starting_at(phase[0], robots, step);
        while stepper.time() <= phase[1] {
            let value = stepper.time() + stepper.position(0).distance(stepper.position(1));
            highest = highest.max(value);
            if value > give_up {
                return highest;
            }
            stepper.advance();
        }
    }
    highest
}
