//! The units in which work is reported.

use exit_placement::Observer;

/// Work is counted in swept exits. One enclosure or evaluation costs about this many.
pub(crate) const WORK_PER_EVALUATION: f64 = 3000.0;

/// An observer for the optimiser and the search, which count evaluations.
pub(crate) struct InEvaluations<'a>(pub &'a dyn Observer);

impl Observer for InEvaluations<'_> {
    fn advanced(&self, evaluations: f64) {
        self.0.advanced(evaluations * WORK_PER_EVALUATION);
    }

    fn reached(&self, worst_case: f64) {
        self.0.reached(worst_case);
    }

    fn cancelled(&self) -> bool {
        self.0.cancelled()
    }
}
