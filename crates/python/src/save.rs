//! Saving a scenario, as the command does.

use crate::error::refusal;
use batch::authorship::{is_search_result, sealed_search_result};
use files::{Error, Guard, Staging};
use pyo3::prelude::*;
use std::path::PathBuf;

/// Returns a note, if the file's earlier strategy has been kept under another name.
#[pyfunction]
pub(crate) fn save(py: Python, text: &str, path: PathBuf, force: bool) -> PyResult<Option<String>> {
    let guard = Guard::new(force, is_search_result);
    let saved =
        py.detach(|| Staging::for_file(&path, &guard)?.save_strategy(&sealed_search_result(text)));
    saved.map_err(|error| match error {
        Error::InTheWay { path, .. } => refusal(format!(
            "will not replace {}: evac did not write it, or it has been changed since; \
             move it, write elsewhere, or pass force=True",
            path.display()
        )),
        Error::Write { error: ref cause, .. } => {
            std::io::Error::new(cause.kind(), error.to_string()).into()
        }
        other => std::io::Error::other(other.to_string()).into(),
    })
}
