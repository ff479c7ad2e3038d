//! Which way of sharing news a strategy has. Nothing matches on [`News`] with a wildcard, so a new
//! variant does not compile until it is complete.

use super::chases::check_laps;
use crate::geometry::{coverage::Coverage, plan::Plan};
use crate::ways::at_once::alarms::find_alarms;
use crate::ways::at_once::crashes::{Survivors, find_survivors};
use crate::ways::team::together::Together;
use crate::{Communication, StrategyError};

/// What a way of sharing news works out for all exits at once.
#[derive(Clone, Debug)]
pub(crate) enum News {
    /// What each set of crashed robots leaves; nothing if none can crash.
    Wireless(Vec<Survivors>),
    /// When everyone knows of each exit.
    Meetings(Box<Coverage>),
    /// Two robots, with radios of any range.
    Pair,
    /// Three or four robots, face-to-face.
    Chasers(Together),
}

impl News {
    /// A gap of up to `sliver` is closed even if a robot searches it later.
    pub(crate) fn new(plan: &Plan, sliver: f64) -> Result<Self, StrategyError> {
        Ok(match plan.model.communication {
            Communication::Wireless => Self::Wireless(find_survivors(plan, sliver)?),
            Communication::Meetings => Self::Meetings(Box::new(find_alarms(plan, sliver)?)),
            Communication::FaceToFace => {
                check_laps(plan)?;
                match plan.robots.len() {
                    2 => Self::Pair,
                    _ => Self::Chasers(Together::new(plan)),
                }
            }
        })
    }
}

/// Evaluates `$body` with a strategy's [`Way`] as `$way`. A macro keeps the calls static, which the
/// work for each exit needs.
macro_rules! with_way {
    ($strategy:expr, |$way:ident| $body:expr) => {{
        let plan = &$strategy.plan;
        match &$strategy.news {
            $crate::ways::news::News::Wireless(survivors) => {
                let $way = $crate::ways::at_once::radio::Wireless { plan, survivors };
                $body
            }
            $crate::ways::news::News::Meetings(alarms) => {
                let $way = $crate::ways::at_once::meetings::Meetings { plan, alarms };
                $body
            }
            $crate::ways::news::News::Pair => {
                let $way = $crate::ways::pair::Pair { plan };
                $body
            }
            $crate::ways::news::News::Chasers(together) => {
                let $way = $crate::ways::team::chasers::Chasers { plan, together };
                $body
            }
        }
    }};
}
pub(crate) use with_way;
