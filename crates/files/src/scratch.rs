//! The hidden folders of unfinished work, for a program that has to end at once.

use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};

static FOLDERS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Nothing is discarded while this is held.
pub(crate) fn scratch() -> MutexGuard<'static, Vec<PathBuf>> {
    FOLDERS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Waits for any files that are taking their names, and removes all that are unfinished. No other
/// thread can create or publish a file until the result is dropped.
#[must_use]
pub fn discard_unfinished() -> impl Sized {
    let folders = scratch();
    for folder in folders.iter() {
        let _ = std::fs::remove_dir_all(folder);
    }
    folders
}
