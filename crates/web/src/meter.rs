//! The progress of long work.
//!
//! A busy worker cannot be asked to stop, only be ended. So long work is done several times with ever more
//! effort, and sends each result that is the best so far.

use crate::protocol::Answer;
use crate::send;
use batch::Observer;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// The whole effort is divided by each of these in turn.
pub(crate) const DIVISORS: [u64; 5] = [256, 64, 16, 4, 1];

/// Sends the progress whenever it has grown by a percent.
pub(crate) struct Meter {
    total: f64,
    /// In millionths of a percent.
    done: AtomicU64,
}

impl Meter {
    pub(crate) fn new(total: f64) -> Self {
        Self { total: total.max(1.0), done: AtomicU64::new(0) }
    }
}

/// The work of a run for each of the [`DIVISORS`], if the whole effort takes `work`.
pub(crate) fn of_all_runs(work: f64) -> f64 {
    DIVISORS.iter().map(|&divisor| work / divisor as f64).sum()
}

impl Observer for Meter {
    fn advanced(&self, work: f64) {
        let more = (1e8 * work / self.total) as u64;
        let before = self.done.fetch_add(more, Relaxed);
        let percent = (before + more) / 1_000_000;
        if percent > before / 1_000_000 {
            send(&Answer::Progress { percent: percent.min(100) });
        }
    }
}
