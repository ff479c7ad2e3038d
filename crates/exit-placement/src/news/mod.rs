//! The ways in which the news of the exit spreads. Each has a module that owns its exact time, its
//! stepped time, its enclosures and its peaks.
//!
//! A new way is a variant of [`News`] and an implementation of [`Way`]. Nothing matches on either with
//! a wildcard, so it does not compile until it is complete.

pub(crate) mod chasers;
pub(crate) mod errands;
pub(crate) mod face_to_face;
pub(crate) mod meetings;
pub(crate) mod nearby;
mod own_passes;
pub(crate) mod wireless;

use crate::coverage::Coverage;
use crate::plan::Plan;
use crate::rush::Rush;
use crate::scene::Scene;
use crate::sweep::Kernel;
use crate::worst::budget::Budget;
use crate::{Communication, Evacuation, Handover, Peak, StrategyError, Waypoint, WorstCase};
use agent_motion::Clock;

/// A pursuer's spare reach within this part of the lengths involved may have its sign from rounding.
const CLOSE: f64 = 1e-9;

/// What a way of sharing news works out for all exits at once.
#[derive(Clone, Debug)]
pub(crate) enum News {
    /// What each set of crashed robots leaves; nothing if none can crash.
    Wireless(Vec<wireless::Survivors>),
    /// When everyone knows of each exit.
    Meetings(Box<Coverage>),
    /// Two robots, with radios of any range.
    FaceToFace,
    /// Three or four robots, face-to-face.
    Chasers(chasers::Company),
}

impl News {
    /// A gap of up to `sliver` is closed even if a robot searches it later.
    pub(crate) fn new(plan: &Plan, sliver: f64) -> Result<Self, StrategyError> {
        Ok(match plan.model.communication {
            Communication::Wireless => Self::Wireless(wireless::find_survivors(plan, sliver)?),
            Communication::Meetings => {
                Self::Meetings(Box::new(meetings::find_alarms(plan, sliver)?))
            }
            Communication::FaceToFace => {
                face_to_face::check_laps(plan)?;
                match plan.robots.len() {
                    2 => Self::FaceToFace,
                    _ => Self::Chasers(chasers::Company::new(plan)),
                }
            }
        })
    }
}

/// A time by which every exit has been found, and each robot fetched.
fn horizon_of_chases(plan: &Plan) -> f64 {
    plan.coverage.latest() + plan.robots.len() as f64 * plan.domain().diameter() / plan.speeds()[0]
}

/// All rounding, as an error in the time of a chase's departure or of an evacuation.
fn rounding_of_chases(plan: &Plan) -> f64 {
    let [slowest, fastest] = plan.speeds();
    let budget = Budget::new(plan, &plan.coverage, horizon_of_chases(plan));
    2.0 * (budget.time * (1.0 + fastest / slowest) + budget.place / slowest)
}

/// Evaluates `$body` with a strategy's [`Way`] as `$way`. A macro keeps the calls static, which the
/// work for each exit needs.
macro_rules! with_way {
    ($strategy:expr, |$way:ident| $body:expr) => {{
        let plan = &$strategy.plan;
        match &$strategy.news {
            $crate::news::News::Wireless(survivors) => {
                let $way = $crate::news::wireless::Wireless { plan, survivors };
                $body
            }
            $crate::news::News::Meetings(alarms) => {
                let $way = $crate::news::meetings::Meetings { plan, alarms };
                $body
            }
            $crate::news::News::FaceToFace => {
                let $way = $crate::news::face_to_face::FaceToFace { plan };
                $body
            }
            $crate::news::News::Chasers(company) => {
                let $way = $crate::news::chasers::Chasers { plan, company };
                $body
            }
        }
    }};
}
pub(crate) use with_way;

/// A way of sharing news, for one plan. An `evacuation` is one that it has made itself.
pub(crate) trait Way<'a>: Copy {
    /// The exact course for the exit at a finite `angle`.
    fn evacuate(self, angle: f64) -> Evacuation;

    /// The stepped time in ticks, without taking them. A weighted mean of ticks is no whole number.
    fn ticks(self, clock: Clock, evacuation: &Evacuation) -> f64;

    /// Acts on what has happened in the tick that a simulation has just taken.
    fn end_tick(self, scene: &mut Scene);

    /// The tuned path that a sweep can take, if any.
    fn kernel(self) -> Option<Kernel<'a>>;

    /// If all robots set off at one moment, how they do in the `situation` with that index.
    fn rush_in(self, _situation: usize) -> Option<Rush<'a>> {
        None
    }

    /// Encloses the worst case, with the cause that would be to blame if it were too wide.
    fn enclose(self) -> WorstCase;

    /// Bounds on the average, about `width` apart.
    fn average(self, width: f64) -> [f64; 2];

    /// As [`Strategy::for_each_peak_above`](crate::Strategy::for_each_peak_above).
    fn peaks(self, floor: f64, visit: impl FnMut(Peak));

    /// When the first robot leaves its plan for each exit, for each set that can crash.
    fn alarms(self) -> impl Iterator<Item = &'a Coverage>;

    /// About how many robots' positions the time for one exit takes.
    fn work_per_exit(self) -> usize;

    /// The robots that have crashed in the `situation` with that index.
    fn crashed(self, situation: usize) -> &'a [usize];

    /// When each robot learns of the exit, if it does before the others set off.
    fn learns_at(self, evacuation: &Evacuation) -> Vec<Option<f64>>;

    /// Whether [that](Self::learns_at) says more than when the exit is found and when it is told.
    fn spreads_in_stages(self) -> bool;

    /// The robots that leave their plans to tell another, in order of time.
    fn handovers(self, evacuation: &Evacuation) -> Vec<Handover>;

    /// As [`Strategy::route`](crate::Strategy::route); `None` for a robot that never learns.
    fn route(self, evacuation: &Evacuation, robot: usize) -> Option<Vec<Waypoint>>;

    /// The time of the last alarm.
    fn search_time(self) -> f64 {
        self.alarms().map(Coverage::latest).fold(0.0, f64::max)
    }
}
