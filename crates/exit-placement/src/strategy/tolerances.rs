//! Whether a strategy's worst case rests on the boundary's [`TOLERANCE`](crate::TOLERANCE).
//!
//! The tolerance forgives numbers that a person cut short. An optimiser would exploit it, so it is
//! held to rounding alone.

use crate::geometry::{coverage::Coverage, layout::leaving};
use crate::ways::{news::with_way, way::Way};
use crate::{Strategy, StrategyError};

impl Strategy {
    /// The same robots, if a gap wider than rounding was closed although one of them searches it
    /// later. Here that sliver is open, and its exits wait for that robot.
    pub fn with_slivers_open(&self) -> Option<Self> {
        let Self { plan, .. } = self;
        let rounding = plan.rounding_gap();
        let has_slivers =
            with_way!(self, |way| way.alarms().any(|alarms| alarms.leniency.sliver > rounding));
        has_slivers.then(|| {
            Self::closing_slivers(plan.robots.clone(), plan.model.clone(), rounding).ok()
        })?
    }

    /// The same robots, forgiven nothing but rounding: about 2e-14 for short paths on the disk.
    ///
    /// # Errors
    ///
    /// If a wider gap is never searched, a robot searches from further off the boundary, or a corner
    /// lies further outside.
    pub fn without_tolerance(self) -> Result<Self, StrategyError> {
        let rounding = self.plan.rounding_gap();
        for (robot, trajectory) in self.trajectories().iter().enumerate() {
            let mut arrived_by = None;
            for leg in trajectory.legs() {
                leaving(self.domain(), robot, arrived_by, leg.from, rounding)
                    .map_or(Ok(()), Err)?;
                arrived_by = Some(leg.step);
            }
        }
        let check = |Coverage { leniency, .. }: &Coverage| match &leniency.gap {
            Some((width, error)) if *width > rounding => Err(error.clone()),
            _ if leniency.distance > rounding => {
                Err(StrategyError::gap(self.domain(), 0.0, leniency.distance, None))
            }
            _ => Ok(()),
        };
        with_way!(self, |way| way.alarms().try_for_each(check))?;
        Ok(self.with_slivers_open().unwrap_or(self))
    }
}
