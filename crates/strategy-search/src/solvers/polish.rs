//! Local refinement by SLSQP: minimise a ceiling, subject to one constraint for each peak.
//!
//! The worst case has a kink wherever two peaks tie, and at an optimum many do. Each peak is smooth
//! on its own, so this converges in tens of steps where a direct search takes thousands.

use crate::trial::{Peaks, Spent, Trial};
use basin::{
    BoxBounds, ConstraintDescription, ConstraintJacobian, ConstraintSet, ConstraintSolveError,
    Constraints, CostFunction, DenseMatrix, Executor, Gradient, NoLinearConstraints,
    NoNonlinearBlock, NonlinearBlock, NonlinearBlocks, NonlinearInequalityValues,
    SelectedFirstOrderState, Slsqp,
};
use exit_placement::PeakId;
use std::cell::RefCell;

/// SLSQP starts as if curvatures were 1, which suits the unit cube stretched by this much.
const STRETCH: f64 = 6.0;
/// The step of the finite differences, in the unit cube.
const NUDGE: f64 = 1e-8;
/// Peaks further than this below the highest share one constraint, as do peaks that appear later.
const RELEVANT: f64 = 0.3;
const MAX_CONSTRAINTS: usize = 300;
const ITERATIONS: u64 = 150;
/// What an invalid strategy or a vanished peak counts as, relative to the ceiling.
const FAR: f64 = 1.0;

/// The variables are the stretched point and, last, the ceiling.
struct Minimax<'a> {
    trial: &'a Trial<'a>,
    followed: Vec<PeakId>,
    lower: Vec<f64>,
    upper: Vec<f64>,
    /// The last point asked for and its heights, since the Jacobian is wanted at the same one.
    last: RefCell<(Vec<f64>, Option<Vec<f64>>)>,
}

/// Rounds of SLSQP, each following the peaks that it starts with, until one gains less than `gain`.
pub(crate) fn polish(trial: &Trial, gain: f64, evaluations: u64) {
    trial.allow(evaluations);
    while let Ok(Some(peaks)) = trial.peaks(&trial.best().at) {
        let start = trial.best();
        let count = start.at.len();
        let problem = Minimax {
            trial,
            followed: relevant(peaks, start.estimate),
            lower: vec![0.0; count + 1],
            upper: vec![STRETCH; count].into_iter().chain([f64::INFINITY]).collect(),
            last: RefCell::default(),
        };
        let variables = start.at.iter().map(|x| x * STRETCH).chain([start.estimate]).collect();
        let solver = Slsqp::new().with_absolute_accuracy_tolerance(gain / 100.0);
        let _ = Executor::new(problem, solver, SelectedFirstOrderState::new(variables))
            .max_iter(ITERATIONS)
            .run();
        if trial.best().estimate > start.estimate - gain {
            break;
        }
    }
}

fn relevant(mut peaks: Peaks, highest: f64) -> Vec<PeakId> {
    peaks.retain(|peak| peak.1 > highest - RELEVANT);
    peaks.sort_by(|a, b| b.1.total_cmp(&a.1));
    let mut ids: Vec<PeakId> = peaks.iter().take(MAX_CONSTRAINTS).map(|peak| peak.0).collect();
    ids.sort();
    ids
}

impl Minimax<'_> {
    /// Each followed peak's height and then the highest other one, NaN where there is none.
    fn heights(&self, point: &[f64]) -> Result<Option<Vec<f64>>, Spent> {
        Ok(self.trial.peaks(point)?.map(|peaks| {
            let mut heights = vec![f64::NAN; self.followed.len() + 1];
            for (id, time) in peaks {
                let slot = self.followed.binary_search(&id).unwrap_or(self.followed.len());
                heights[slot] = heights[slot].max(time);
            }
            heights
        }))
    }

    fn point_and_heights(&self, variables: &[f64]) -> Result<(Vec<f64>, Option<Vec<f64>>), Spent> {
        let unstretched =
            variables[..variables.len() - 1].iter().map(|x| (x / STRETCH).clamp(0.0, 1.0));
        let point: Vec<f64> = unstretched.collect();
        if self.last.borrow().0 != point {
            let heights = self.heights(&point)?;
            self.last.replace((point, heights));
        }
        Ok(self.last.borrow().clone())
    }

    /// Each height's slope along one axis: forward, or backward where that leaves the valid region.
    fn slopes(&self, point: &mut [f64], axis: usize, heights: &[f64]) -> Result<Vec<f64>, Spent> {
        let here = point[axis];
        for nudge in
            [NUDGE, -NUDGE].into_iter().filter(|nudge| (0.0..=1.0).contains(&(here + nudge)))
        {
            point[axis] = here + nudge;
            let nudged = self.heights(point)?;
            point[axis] = here;
            if let Some(nudged) = nudged {
                let slopes =
                    nudged.iter().zip(heights).map(|(new, old)| (new - old) / (nudge * STRETCH));
                // A peak that came, went or jumped has no slope worth following.
                return Ok(slopes
                    .map(|slope| if slope.abs() < 1e4 { slope } else { 0.0 })
                    .collect());
            }
        }
        Ok(vec![0.0; heights.len()])
    }
}

impl CostFunction for Minimax<'_> {
    type Param = Vec<f64>;
    type Output = f64;
    type Error = Spent;

    fn cost(&self, variables: &Vec<f64>) -> Result<f64, Spent> {
        Ok(variables[variables.len() - 1])
    }
}

impl Gradient for Minimax<'_> {
    type Gradient = Vec<f64>;

    fn gradient(&self, variables: &Vec<f64>) -> Result<Vec<f64>, Spent> {
        Ok((1..=variables.len()).map(|n| f64::from(n == variables.len())).collect())
    }
}

impl Constraints for Minimax<'_> {
    type Set = ConstraintSet<
        BoxBounds<Vec<f64>>,
        NoLinearConstraints,
        NonlinearBlocks<NoNonlinearBlock, NonlinearBlock>,
    >;

    fn constraints(&self) -> <Self::Set as ConstraintDescription>::Borrowed<'_> {
        ConstraintSet::new()
            .with_bounds(BoxBounds::new(Some(&self.lower), Some(&self.upper)))
            .with_nonlinear_inequalities(self.followed.len() + 1)
    }
}

impl NonlinearInequalityValues for Minimax<'_> {
    type Param = Vec<f64>;
    type Values = Vec<f64>;
    type Error = Spent;

    fn nonlinear_inequalities(
        &self,
        variables: &Vec<f64>,
    ) -> Result<Vec<f64>, ConstraintSolveError<Spent>> {
        let (_, heights) =
            self.point_and_heights(variables).map_err(ConstraintSolveError::Evaluation)?;
        let excess = |height: &f64| {
            if height.is_nan() { -FAR } else { height - variables[variables.len() - 1] }
        };
        Ok(heights.map_or_else(
            || vec![FAR; self.followed.len() + 1],
            |heights| heights.iter().map(excess).collect(),
        ))
    }
}

impl ConstraintJacobian for Minimax<'_> {
    type Param = Vec<f64>;
    type Jacobian = DenseMatrix;
    type Error = Spent;

    fn constraint_jacobian(
        &self,
        variables: &Vec<f64>,
    ) -> Result<DenseMatrix, ConstraintSolveError<Spent>> {
        let columns = || -> Result<Vec<Vec<f64>>, Spent> {
            let (mut point, heights) = self.point_and_heights(variables)?;
            let heights = heights.ok_or(Spent)?;
            (0..point.len()).map(|axis| self.slopes(&mut point, axis, &heights)).collect()
        };
        let columns = columns().map_err(ConstraintSolveError::Evaluation)?;
        let entry =
            |row: usize, column: usize| columns.get(column).map_or(-1.0, |slopes| slopes[row]);
        Ok(DenseMatrix::from_fn(self.followed.len() + 1, variables.len(), entry))
    }
}
