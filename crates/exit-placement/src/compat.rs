//! Released names that newer ones have replaced.
#![allow(deprecated, reason = "these names use each other")]

use crate::{Average, Communication, Robot, Strategy, StrategyError, Summary, Sweep};

#[doc(hidden)]
impl Strategy {
    /// [`with_model`](Self::with_model), in the disk and until the last robot is out.
    ///
    /// # Errors
    ///
    /// As that.
    #[deprecated(note = "use `Strategy::with_model`")]
    pub fn new(robots: Vec<Robot>, communication: Communication) -> Result<Self, StrategyError> {
        Self::with_model(robots, communication.into())
    }

    /// The value of [`enclosed_average`](Self::enclosed_average) at [`Average::WIDTH`].
    #[deprecated(note = "use `Strategy::enclosed_average`")]
    pub fn average(&self) -> f64 {
        self.enclosed_average(Average::WIDTH).value
    }
}

#[doc(hidden)]
impl Sweep<'_> {
    /// [`summary_unless`](Self::summary_unless), with no progress and no stopping.
    #[deprecated(note = "use `Sweep::summary_unless`")]
    pub fn summary(&self) -> Summary {
        self.summary_with_progress(|_| {})
    }

    /// [`summary_unless`](Self::summary_unless), with no stopping.
    #[deprecated(note = "use `Sweep::summary_unless`")]
    pub fn summary_with_progress(&self, progress: impl Fn(u64) + Sync) -> Summary {
        self.summarise(self.totals(0..self.exits(), &progress, &|| false))
    }
}
