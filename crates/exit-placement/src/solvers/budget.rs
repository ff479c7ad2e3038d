//! The error budget that makes computed bounds true ones. `docs/enclosure.md` derives it.

use crate::Objective;
use crate::geometry::{coverage::Coverage, plan::Plan};
use agent_motion::Trajectory;

pub(crate) struct Budget {
    /// Evaluating a finder's time of arrival errs by at most this.
    pub evaluation_time: f64,
    /// Evaluating a position, at a given time, errs by at most this besides a shift in that time.
    pub evaluation_place: f64,
    /// All the error in any time: from laying out the paths, and from evaluating them.
    pub time: f64,
    /// Likewise for any position.
    pub place: f64,
    /// The finders' greatest time per radian.
    pub pace: f64,
    /// The relative error of the objective itself, which a mean of many arrivals raises.
    pub mean: f64,
}

impl Budget {
    /// For robots that set off by those `alarms`, and evaluations at times up to `horizon`.
    pub(crate) fn new(plan: &Plan, alarms: &Coverage, horizon: f64) -> Self {
        let roundings = || plan.trajectories.iter().map(Trajectory::rounding);
        let domain = plan.domain();
        let robots = plan.robots.len();
        // A wait at a meeting hands one robot's error on to the next.
        let handed_on = (1 + 2 * plan.gatherings.len()).min(3 * robots) as f64;
        let layout_time = roundings().map(|rounding| rounding.time).fold(0.0, f64::max) * handed_on;
        let layout_place =
            roundings().map(|rounding| rounding.place).fold(0.0, f64::max) * domain.scale();
        let paces = alarms.passes().iter().map(|pass| pass.pace.abs());
        let pace = paces.fold(0.0, f64::max);

        let evaluation_time = 4.0 * f64::EPSILON * (horizon + domain.perimeter() * pace);
        let evaluation_place = 32.0 * f64::EPSILON * domain.scale();
        let terms = if plan.model.objective == Objective::Weighted { robots } else { 1 };
        Self {
            mean: f64::EPSILON * terms as f64,
            evaluation_time,
            evaluation_place,
            pace,
            time: layout_time + layout_place * pace + evaluation_time,
            place: 2.0 * layout_place + evaluation_place,
        }
    }

    /// All rounding in a `time` at which robots are out that have walked at the `slowest` speed or more.
    pub(crate) fn of_walks(&self, slowest: f64, time: f64) -> f64 {
        4.0 * (self.time + self.place / slowest + self.mean * time)
    }
}
