//! The scenario on the screen, and which of its cases is chosen.

use crate::protocol::Source;
use batch::{Batch, Options};
use exit_placement::Problem;

/// What errors call the text. The user's own name for it might be that of a built-in.
pub(crate) const ORIGIN: &str = "scenario";

impl Source {
    pub(crate) fn batch(&self) -> batch::Result<Batch> {
        self.batch_with(Options::default())
    }

    pub(crate) fn batch_with(&self, mut options: Options) -> batch::Result<Batch> {
        options.dt = self.dt;
        Ok(Batch::from_text(ORIGIN, &self.text, &options)?.named(&self.name))
    }

    /// The index of the chosen value of the axis with that name, and so many values.
    pub(crate) fn chosen(&self, axis: &str, count: u64) -> u64 {
        self.choice.get(axis).map_or(0, |&index| index.min(count - 1))
    }

    /// The number of the chosen case.
    pub(crate) fn case(&self, batch: &Batch) -> u64 {
        let scenario = batch.scenario();
        let offset = |(name, slot)| {
            scenario.axis_shape(slot).map_or(0, |(count, stride)| stride * self.chosen(name, count))
        };
        scenario.axes().map(offset).sum()
    }

    /// The chosen case as a batch of its own.
    pub(crate) fn single(&self, batch: &Batch) -> batch::Result<Batch> {
        let values = batch.scenario().sample_values(self.case(batch));
        let sets = batch.scenario().axes().map(|(name, slot)| format!("{name}={:?}", values[slot]));
        self.batch_with(sets.fold(Options::default(), Options::set))
    }

    pub(crate) fn problem(&self, batch: &Batch) -> batch::Result<Problem> {
        match batch.scenario().case_count() {
            1 => batch.problem(),
            _ => self.single(batch)?.problem(),
        }
    }
}
