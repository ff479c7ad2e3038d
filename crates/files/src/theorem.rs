//! The folder that an explanation fills.

use crate::bracket::of_batch;
use crate::{Guard, Result, Staging};
use batch::Explanation;
use figures::Layout;
use std::path::Path;

/// Finds out, before the work, whether [`save_explanation`] can write to `folder`.
///
/// # Errors
///
/// If `guard` objects to a file there, the folder has a solve's figures, or it cannot be written to.
pub fn check_explanation_folder(folder: &Path, guard: &Guard) -> Result {
    staging(folder, &protecting_a_solve(folder, guard)).map(drop)
}

/// Writes all the files, or none.
///
/// # Errors
///
/// As [`check_explanation_folder`].
pub fn save_explanation(
    explanation: &Explanation,
    folder: &Path,
    layout: &Layout,
    guard: &Guard,
) -> Result {
    let guard = protecting_a_solve(folder, guard);
    let staging = staging(folder, &guard)?;
    explanation.write(&staging, layout).map_err(of_batch(folder))?;
    staging.publish(|_| Vec::new()).map(drop)
}

fn staging<'a>(folder: &Path, guard: &'a Guard) -> Result<Staging<'a>> {
    Staging::new(folder, &Explanation::file_names(), guard)
}

/// The figures of a solve or a report have the same names, but show another strategy.
fn protecting_a_solve(folder: &Path, guard: &Guard) -> Guard {
    if folder.join("report.html").exists() { guard.with_own(|_| false) } else { guard.clone() }
}
