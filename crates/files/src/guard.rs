//! Which files a command may replace or remove: those that `evac` wrote, and is not reading.

use crate::{Error, Result};
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

/// Says which files some work may replace.
#[derive(Clone, Debug)]
pub struct Guard {
    pub(crate) on_waiting: fn(&Path),
    force: bool,
    is_ours: fn(&Path) -> bool,
    reading: BTreeSet<PathBuf>,
}

impl Guard {
    /// `is_ours` tells whether a plain file is one of this work's own. With `force` any file is replaced.
    pub fn new(force: bool, is_ours: fn(&Path) -> bool) -> Self {
        Self { on_waiting: |_| {}, force, is_ours, reading: BTreeSet::new() }
    }

    /// `tell` is given the lock file, if another run holds that for long.
    pub fn when_waiting(self, tell: fn(&Path)) -> Self {
        Self { on_waiting: tell, ..self }
    }

    /// The work reads these `files`, so it must not replace them.
    pub fn reading(mut self, files: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        self.reading.extend(files.into_iter().filter_map(|file| fs::canonicalize(file).ok()));
        self
    }

    /// Refuses to replace `path`, unless nothing is there or it may be replaced.
    pub(crate) fn check(&self, path: &Path) -> Result {
        let Ok(found) = fs::symlink_metadata(path) else { return Ok(()) };
        if found.is_dir() {
            return Err(Error::writing(path)(std::io::ErrorKind::IsADirectory.into()));
        }
        match self.objection(path).filter(|_| !self.force) {
            Some(why) => Err(Error::InTheWay { path: path.to_owned(), why }),
            None => Ok(()),
        }
    }

    /// Not even `--force` removes a file that nothing takes the place of.
    pub(crate) fn may_remove(&self, path: &Path) -> bool {
        self.objection(path).is_none()
    }

    fn objection(&self, path: &Path) -> Option<&'static str> {
        let is_plain = fs::symlink_metadata(path).is_ok_and(|found| found.is_file());
        if fs::canonicalize(path).is_ok_and(|real| self.reading.contains(&real)) {
            Some("this command is reading it")
        } else if !(is_plain && (self.is_ours)(path)) {
            Some("this command did not write it, or it has been changed since")
        } else {
            None
        }
    }
}
