//! How a run and a report in one folder know that they show the same numbers.

use crate::authorship::{is_output, text_of};
use std::path::Path;

/// The comment that both have.
pub(crate) fn results_comment(digest: u64) -> String {
    format!("Results {digest:016x}")
}

/// Whether `path` is a run's record or a report that may have other numbers than these.
pub(crate) fn has_other_results(path: &Path, digest: u64) -> bool {
    text_of(path).is_some_and(|text| !text.contains(&results_comment(digest))) && is_output(path)
}
