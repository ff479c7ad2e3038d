//! The strategies that are built into the program.

use crate::{Error, Result};
use exit_placement::Strategy;
use scenario::Scenario;

/// Each scenario follows a line `#### FOLDER/STEM`.
const BUNDLE: &str = include_str!("../data/strategies.txt");

/// One scenario of a folder in `scenarios`.
#[derive(Clone, Copy)]
pub(crate) struct Stored {
    pub stem: &'static str,
    text: &'static str,
}

/// In order of name.
pub(crate) fn in_folder(folder: &str) -> impl Iterator<Item = Stored> {
    BUNDLE.split("#### ").filter_map(move |entry| {
        let (name, text) = entry.split_once('\n')?;
        Some(Stored { stem: name.strip_prefix(folder)?.strip_prefix('/')?, text })
    })
}

impl Stored {
    /// Refuses a strategy that needs any tolerance.
    pub(crate) fn strategy(&self) -> Result<Strategy> {
        let strategy = Scenario::from_text(self.stem, self.text, &[])?.case(0, &[]).strategy?;
        strategy.without_tolerance().map_err(|error| self.unfit(error))
    }

    pub(crate) fn unfit(&self, why: impl std::fmt::Display) -> Error {
        Error::Invalid(format!("the stored strategy {} is unfit: {why}", self.stem))
    }
}
