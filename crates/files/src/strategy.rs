//! Saving a strategy over an earlier one, which may have taken long to find.

use crate::aside::write_beside;
use crate::{Error, Result, StagedFile};
use batch::authorship::is_search_result;
use scenario::Scenario;
use std::fs;
use std::path::Path;

impl StagedFile<'_> {
    /// Replaces the file by the scenario `text`. If the file has a better strategy, or one for another
    /// problem, that is first kept beside it, and the result is a note that says where.
    ///
    /// # Errors
    ///
    /// If the file cannot be replaced. `text` is then saved under another name.
    pub fn save_strategy(self, text: &str) -> Result<Option<String>> {
        self.replace_after(text.as_bytes(), |path| {
            let old = fs::read(path).unwrap_or_default();
            let Some(why) = worth_keeping(path, text).filter(|_| old != text.as_bytes()) else {
                return Ok(None);
            };
            let kept = write_beside(path, "kept", &old).map_err(Error::writing(path))?;
            Ok(Some(format!(
                "the strategy that was in {} {why}, so it is kept as {}",
                path.display(),
                kept.display()
            )))
        })
    }
}

/// Why the scenario in the file `old` must not be lost to the text `new`, if it must not.
fn worth_keeping(old: &Path, new: &str) -> Option<String> {
    // Any other file is replaced only by force, which is the user's word that it may go.
    let old = Scenario::from_file(old, &[]).ok().filter(|_| is_search_result(old))?;
    let only_strategy = |scenario: &Scenario| {
        (scenario.case_count() == 1).then(|| scenario.case(0, &[]).strategy.ok()).flatten()
    };
    let new = Scenario::from_text("", new, &[]).ok();
    let Some((old, new)) = only_strategy(&old).zip(new.as_ref().and_then(only_strategy)) else {
        return Some("cannot be compared with the new one".to_owned());
    };
    if !old.problem().is_same_as(&new.problem()) {
        return Some("is for another problem".to_owned());
    }
    let before = old.worst_case();
    (before.upper < new.worst_case().upper)
        .then(|| format!("is better, with the worst case {}", before.to_text(9)))
}
