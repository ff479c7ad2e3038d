//! The units in which work is reported.

use exit_placement::Observer;

/// Work is counted in swept exits. One enclosure or evaluation costs about this many.
pub(crate) const WORK_PER_EVALUATION: f64 = 3000.0;

/// An observer for the optimiser and the search, which count evaluations.
pub(crate) fn in_evaluations(observer: &dyn Observer) -> Share<'_> {
    Share(observer, WORK_PER_EVALUATION)
}

/// Passes on work as a part of some whole: each unit of it counts for so much.
pub(crate) struct Share<'a>(pub &'a dyn Observer, pub f64);

impl Observer for Share<'_> {
    fn advanced(&self, work: f64) {
        self.0.advanced(work * self.1);
    }

    fn reached(&self, best: f64) {
        self.0.reached(best);
    }

    fn bracketed(&self, lower: Option<f64>, upper: Option<f64>) {
        self.0.bracketed(lower, upper);
    }

    fn cancelled(&self) -> bool {
        self.0.cancelled()
    }
}
