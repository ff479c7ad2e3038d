//! The rules that a strategy plays by: its domain, who learns when, and its objective.

use crate::{Domain, Objective, Robot, StrategyError};

/// The ways to share out the work of fetching grow too fast for more.
pub(crate) const MOST_CHASERS: usize = 4;
const MAX_WEIGHT: f64 = 1e100;

/// How the finder tells the others where the exit is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Communication {
    /// At once, at any distance.
    #[default]
    Wireless,
    /// Only by meeting, or within the sender's [range](Robot::range). Supported for two robots, and
    /// for three or four of one speed and no range. All must exit.
    FaceToFace,
    /// Only at the [meetings](crate::Meet) in their plans, which all keep to until every robot that
    /// must exit knows.
    Meetings,
}

/// The rules of the game. The default is the disk, with radio, until the last robot is out.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Model {
    /// Where the robots are.
    pub domain: Domain,
    /// Who learns when.
    pub communication: Communication,
    /// What is timed.
    pub objective: Objective,
    /// How many robots the adversary picks that never report, and need not exit.
    pub crashes: usize,
}

impl From<Communication> for Model {
    fn from(communication: Communication) -> Self {
        Self { communication, ..Self::default() }
    }
}

impl Communication {
    /// Refuses a team that this model does not support, given whether each robot must exit.
    ///
    /// # Errors
    ///
    /// If nobody must exit, or face-to-face there are not two to four robots that all must.
    pub fn check_team(
        self,
        mut must_exit: impl ExactSizeIterator<Item = bool>,
    ) -> Result<(), StrategyError> {
        match self {
            Self::FaceToFace if !(2..=MOST_CHASERS).contains(&must_exit.len()) => {
                Err(StrategyError::FaceToFaceCount(must_exit.len()))
            }
            Self::FaceToFace if must_exit.all(|must| must) => Ok(()),
            Self::FaceToFace => Err(StrategyError::FaceToFacePriority),
            Self::Wireless | Self::Meetings if must_exit.any(|must| must) => Ok(()),
            Self::Wireless | Self::Meetings => Err(StrategyError::NobodyMustExit),
        }
    }

    /// The width, in units of time, that [`worst_case`](crate::Strategy::worst_case) promises.
    pub fn enclosure_width(self) -> f64 {
        match self {
            Self::Wireless | Self::Meetings => 1e-9,
            Self::FaceToFace => 1e-6,
        }
    }
}

impl Model {
    /// Refuses a combination that is not supported, whatever the robots.
    ///
    /// # Errors
    ///
    /// If an objective or crashes come without radio, or weights with crashes.
    pub fn check(&self) -> Result<(), StrategyError> {
        let is_plain = self.objective == Objective::Last && self.crashes == 0;
        if self.communication != Communication::Wireless && !is_plain {
            Err(StrategyError::NeedsRadio)
        } else if self.objective == Objective::Weighted && self.crashes > 0 {
            Err(StrategyError::WeightsWithCrashes)
        } else {
            Ok(())
        }
    }

    pub(crate) fn check_robots(&self, robots: &[Robot]) -> Result<(), StrategyError> {
        self.check()?;
        self.communication.check_team(robots.iter().map(|robot| robot.must_exit))?;
        let is_weight =
            |weight: f64| weight == 0.0 || (1.0 / MAX_WEIGHT..=MAX_WEIGHT).contains(&weight);
        if let Some(robot) = robots.iter().position(|robot| !is_weight(robot.weight)) {
            return Err(StrategyError::Weight { robot, weight: robots[robot].weight });
        }
        self.check_chases(robots)?;
        if !robots.iter().any(|robot| self.counts(robot)) {
            return Err(StrategyError::NoWeight);
        }
        if self.crashes >= robots.len() {
            return Err(StrategyError::TooManyCrashes {
                crashes: self.crashes,
                robots: robots.len(),
            });
        }
        Ok(())
    }

    fn check_chases(&self, robots: &[Robot]) -> Result<(), StrategyError> {
        let is_chased = self.communication == Communication::FaceToFace;
        for (robot, &Robot { range, speed, .. }) in robots.iter().enumerate() {
            if range.is_nan() || range < 0.0 {
                return Err(StrategyError::Range { robot, range });
            }
            if range > 0.0 && !(is_chased && robots.len() == 2) {
                return Err(StrategyError::RangeUnsupported(robot));
            }
            if is_chased && robots.len() > 2 && speed != robots[0].speed {
                return Err(StrategyError::UnequalChasers(robot));
            }
        }
        Ok(())
    }

    /// Whether a robot's arrival matters, unless it crashes.
    #[inline]
    pub(crate) fn counts(&self, robot: &Robot) -> bool {
        robot.must_exit && (self.objective != Objective::Weighted || robot.weight > 0.0)
    }
}
