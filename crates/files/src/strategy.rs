//! Saving a strategy over an earlier one, which may have taken long to find.

use crate::aside::write_beside;
use crate::{Error, Result, StagedFile};
use std::fs;

impl StagedFile<'_> {
    /// Replaces the file by the scenario `text`. If the file has a better strategy, or one for another
    /// problem, that is first kept beside it, and the result is a note that says where.
    ///
    /// # Errors
    ///
    /// If the file cannot be replaced. `text` is then saved under another name.
    pub fn save_strategy(self, text: &str) -> Result<Option<String>> {
        let path = self.path();
        let attempt = || {
            let turn = self.staging.turn();
            self.staging.guard.check(&path)?;
            let note = self.keep_if_worthwhile(text)?;
            self.replace(text.as_bytes(), turn)?;
            Ok(note)
        };
        attempt().map_err(|error: Error| error.rescuing(&path, text.as_bytes()))
    }

    fn keep_if_worthwhile(&self, new: &str) -> Result<Option<String>> {
        let path = &self.path();
        let old = fs::read(path).unwrap_or_default();
        let Some(why) = batch::reason_to_keep(path, new).filter(|_| old != new.as_bytes()) else {
            return Ok(None);
        };
        let kept = write_beside(path, "kept", &old).map_err(Error::writing(path))?;
        Ok(Some(format!(
            "the strategy that was in {} {why}, so it is kept as {}",
            path.display(),
            kept.display()
        )))
    }
}
