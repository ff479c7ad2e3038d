//! What all chases share, whether of two robots or of more.

use crate::StrategyError;
use crate::geometry::plan::Plan;
use crate::solvers::budget::Budget;
use agent_motion::MAX_LAPS;

/// A pursuer's spare reach within this part of the lengths involved may have its sign from rounding.
pub(super) const CLOSE: f64 = 1e-9;

/// Every chase may have to follow each lap of its partner.
pub(super) fn check_laps(plan: &Plan) -> Result<(), StrategyError> {
    let spinner = plan.robots.iter().position(|robot| robot.laps() > MAX_LAPS);
    spinner.map_or(Ok(()), |robot| Err(StrategyError::FaceToFaceLaps(robot)))
}

/// A time by which every exit has been found, and each robot fetched.
pub(super) fn horizon_of_chases(plan: &Plan) -> f64 {
    plan.coverage.latest() + plan.robots.len() as f64 * plan.domain().diameter() / plan.speeds()[0]
}

/// All rounding, as an error in the time of a chase's departure or of an evacuation.
pub(super) fn rounding_of_chases(plan: &Plan) -> f64 {
    let [slowest, fastest] = plan.speeds();
    let budget = Budget::new(plan, &plan.coverage, horizon_of_chases(plan));
    2.0 * (budget.time * (1.0 + fastest / slowest) + budget.place / slowest)
}
