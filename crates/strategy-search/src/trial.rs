//! One task's evaluations: it counts them, and remembers the best.

use crate::{Built, Goal};
use exit_placement::Observer;
use exit_placement::{PeakId, StrategyError};
use std::cell::{Cell, RefCell};

/// Above any valid strategy's time.
const INVALID: f64 = 1e12;
/// How far below the best worst case so far, as a part of it, a hasty trial looks for the highest peak, and for all
/// the peaks that a descent may follow.
const DEPTH_FOR_A_COST: f64 = 0.005;
const DEPTH_FOR_PEAKS: f64 = 0.04;
/// Evaluations between reports to the observer.
const REPORT_EVERY: u64 = 256;

/// The trial's evaluations are used up, or the search was cancelled.
#[derive(Debug)]
pub(crate) struct Spent;

/// A point of the unit cube, and the estimate of its worst case.
#[derive(Clone, Debug)]
pub(crate) struct Point {
    pub at: Vec<f64>,
    pub estimate: f64,
}

/// The highest of the peaks that share an id.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Height {
    /// `None` for the average, which is one smooth height.
    pub id: Option<PeakId>,
    pub time: f64,
}

pub(crate) struct Trial<'a> {
    goal: Goal,
    /// Whether peaks far below the best worst case so far are skipped.
    is_hasty: bool,
    build: &'a dyn Fn(&[f64]) -> Built,
    observer: &'a dyn Observer,
    used: Cell<u64>,
    limit: Cell<u64>,
    best: RefCell<Point>,
}

impl<'a> Trial<'a> {
    /// It may evaluate nothing until it is [allowed](Self::allow) to.
    pub(crate) fn new(
        build: &'a dyn Fn(&[f64]) -> Built,
        observer: &'a dyn Observer,
        start: Vec<f64>,
    ) -> Self {
        let best = RefCell::new(Point { at: start, estimate: f64::INFINITY });
        Self {
            goal: Goal::WorstCase,
            is_hasty: false,
            build,
            observer,
            used: Cell::new(0),
            limit: Cell::new(0),
            best,
        }
    }

    pub(crate) fn aiming_at(mut self, goal: Goal) -> Self {
        self.goal = goal;
        self
    }

    /// Skips the peaks that are too low to matter. The optimiser of free parameters does not, since its results would
    /// change in their last bits.
    pub(crate) fn in_haste(mut self) -> Self {
        self.is_hasty = true;
        self
    }

    /// Allows that many evaluations from now.
    pub(crate) fn allow(&self, evaluations: u64) {
        self.limit.set(self.used.get().saturating_add(evaluations));
    }

    pub(crate) fn used(&self) -> u64 {
        self.used.get()
    }

    /// The best point so far, or else the start.
    pub(crate) fn best(&self) -> Point {
        self.best.borrow().clone()
    }

    /// The estimate at `at`. Invalid points cost more the further they are from being valid.
    pub(crate) fn cost(&self, at: &[f64]) -> Result<f64, Spent> {
        self.evaluate(at, DEPTH_FOR_A_COST, |_, _| {})
    }

    /// In order of id; `None` for an invalid point.
    pub(crate) fn peaks(&self, at: &[f64]) -> Result<Option<Vec<Height>>, Spent> {
        let mut peaks = Vec::with_capacity(64);
        self.evaluate(at, DEPTH_FOR_PEAKS, |id, time| peaks.push(Height { id, time }))?;
        peaks.sort_unstable_by(|a, b| a.id.cmp(&b.id).then(b.time.total_cmp(&a.time)));
        peaks.dedup_by_key(|peak| peak.id);
        Ok((!peaks.is_empty()).then_some(peaks))
    }

    fn evaluate(
        &self,
        at: &[f64],
        depth: f64,
        mut each_peak: impl FnMut(Option<PeakId>, f64),
    ) -> Result<f64, Spent> {
        if self.used() >= self.limit.get() || self.observer.cancelled() {
            return Err(Spent);
        }
        self.used.set(self.used() + 1);
        if self.used().is_multiple_of(REPORT_EVERY) {
            self.observer.advanced(REPORT_EVERY as f64);
        }
        let mut estimate = 0.0_f64;
        match (self.build)(at) {
            Ok(strategy) if self.goal == Goal::Average => {
                estimate = strategy.estimated_average();
                each_peak(None, estimate);
            }
            Ok(strategy) => {
                let best = self.best.borrow().estimate;
                let floor = (self.is_hasty && best < INVALID).then_some(best * (1.0 - depth));
                // If no peak is above the floor, this point is far better, and is looked at again in full.
                for floor in floor.into_iter().chain([f64::NEG_INFINITY]) {
                    strategy.for_each_peak_above(floor, |peak| {
                        if peak.time >= floor {
                            estimate = estimate.max(peak.time);
                            each_peak(Some(peak.id), peak.time);
                        }
                    });
                    if estimate > 0.0 {
                        break;
                    }
                }
            }
            Err(error) => estimate = INVALID * error.as_ref().and_then(how_invalid).unwrap_or(32.0),
        }
        let mut best = self.best.borrow_mut();
        if estimate < best.estimate {
            best.estimate = estimate;
            best.at.copy_from_slice(at);
        }
        Ok(estimate)
    }
}

/// From 1 to 16, for the faults that have a size.
fn how_invalid(error: &StrategyError) -> Option<f64> {
    match *error {
        StrategyError::LeavesDisk { radius: far, .. }
        | StrategyError::LeavesPolygon { distance: far, .. } => Some(8.0 + far.min(8.0)),
        // A polygon's gap can be far longer than the disk's.
        _ => error.unsearched().map(|(_, width)| 1.0 + width.min(7.0 - 1.0 / width.max(2.0))),
    }
}

impl Drop for Trial<'_> {
    fn drop(&mut self) {
        self.observer.advanced((self.used() % REPORT_EVERY) as f64);
    }
}
