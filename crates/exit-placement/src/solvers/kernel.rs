//! What a way of sharing news supplies to make its sweeps fast.

use super::loops::{greater, reduce};
use super::{evacuation::stepped_time, grid::Group};
use crate::Outcome;
use crate::geometry::coverage::Coverage;
use crate::geometry::pass::{Pass, Visit};
use agent_motion::Clock;

/// Times a group of exits at once. Each task of a sweep gets one of its own, so it may keep buffers.
pub(crate) trait Kernel {
    /// Fills `times`. Where it is in doubt it writes NaN, and that exit takes the scalar path.
    fn time(&mut self, group: &Group, times: &mut Times);

    /// The fewest exits of `pass` that repay setting up a group; `None` if it cannot time them.
    fn fewest_exits(&self, _pass: &Pass) -> Option<u64> {
        Some(3)
    }

    /// The moments, besides that of finding, which must lie in one tick for all the exits of a group.
    fn alarms(&self) -> &[&Coverage] {
        &[]
    }

    /// Exits × robots in one task. Each task makes its own tables, so a quick kernel needs large ones.
    fn task_size(&self) -> u64 {
        1 << 15
    }

    /// The row for one exit of the group that it has just timed.
    fn outcome(&self, group: &Group, times: &Times, offset: usize) -> Outcome {
        times.outcome(offset, group.pass.visit(group.angle(offset)))
    }

    /// The totals of that group.
    fn totals(&self, group: &Group, times: &Times) -> Totals {
        Totals {
            exact_max: reduce(&times.exact, greater),
            exact_sum: times.exact.iter().sum(),
            stepped_max: reduce(&times.stepped, greater),
            tight_exit: times.tight.first().map(|&offset| group.angle(offset)),
        }
    }
}

/// An entry for each exit of a group.
#[derive(Default)]
pub(crate) struct Times {
    pub exact: Vec<f64>,
    pub stepped: Vec<f64>,
    /// Which set of robots has crashed; empty if none can.
    pub situations: Vec<usize>,
    /// Whether the kernel has written no NaN, which spares looking for one.
    pub is_sure: bool,
    /// The offsets of the exits whose time rounding decides.
    pub tight: Vec<usize>,
}

impl Times {
    #[inline]
    pub(crate) fn outcome(&self, offset: usize, visit: Visit) -> Outcome {
        Outcome {
            exit_angle: visit.angle,
            finder: visit.robot,
            found_at: visit.time,
            exact_time: self.exact[offset],
            stepped_time: self.stepped[offset],
            is_tight: self.tight.contains(&offset),
            situation: self.situations.get(offset).copied().unwrap_or(0),
        }
    }
}

/// The stepped time after so many `ticks`, which may be NaN.
#[inline(always)]
pub(crate) fn stepped_or_nan(clock: Clock, ticks: f64, exact: f64) -> f64 {
    if ticks.is_nan() { ticks } else { stepped_time(clock, ticks, exact) }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Totals {
    pub exact_max: f64,
    pub exact_sum: f64,
    pub stepped_max: f64,
    pub tight_exit: Option<f64>,
}

impl Totals {
    pub(crate) fn and(self, other: Self) -> Self {
        Self {
            exact_max: self.exact_max.max(other.exact_max),
            exact_sum: self.exact_sum + other.exact_sum,
            stepped_max: self.stepped_max.max(other.stepped_max),
            tight_exit: self.tight_exit.or(other.tight_exit),
        }
    }
}
