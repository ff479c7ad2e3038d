//! Global exploration of the unit cube by CMA-ES.

use crate::trial::{Spent, Trial};
use basin::{CmaEs, CostFunction, DenseMatrix, Executor, PopulationProgress};

/// The spread at which a run has converged.
const SETTLED: f64 = 1e-9;

struct Folded<'a>(&'a Trial<'a>);

impl CostFunction for Folded<'_> {
    type Param = Vec<f64>;
    type Output = f64;
    type Error = Spent;

    /// Mirrors all of space into the cube, so that its faces leave no plateau.
    fn cost(&self, point: &Vec<f64>) -> Result<f64, Spent> {
        let folded = point.iter().map(|x| (x - 2.0 * (x / 2.0).round()).abs());
        self.0.cost(&folded.collect::<Vec<_>>())
    }
}

/// One run with an initial `spread`, and `crowd` times the usual population.
pub(crate) fn evolve(trial: &Trial, seed: u64, spread: f64, crowd: usize, evaluations: u64) {
    let start = trial.best().at;
    trial.allow(evaluations);
    let solver = CmaEs::<_, DenseMatrix>::new(seed, spread)
        .with_lambda(crowd * CmaEs::<Vec<f64>, DenseMatrix>::default_lambda(start.len()))
        // Decomposing the covariance costs far more than a generation of strategies does.
        .with_eigen_update_period(1 + start.len() as u64 / 2)
        .with_absolute_distribution_size_tolerance(SETTLED);
    let _ = Executor::new(Folded(trial), solver, PopulationProgress::from_point(start))
        .max_iter(u64::MAX)
        .run();
}
