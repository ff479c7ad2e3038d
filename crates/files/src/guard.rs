//! Which files a command may replace or remove: those that `evac` wrote, and is not reading.

use crate::aside::keep_beside;
use crate::{Error, Result};
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

/// Says which files some work may replace.
#[derive(Clone, Debug)]
pub struct Guard {
    pub(crate) on_waiting: fn(&Path),
    on_keeping: fn(&Path, &Path),
    fault_in: fn(&Path) -> Option<String>,
    force: bool,
    is_ours: fn(&Path) -> bool,
    reading: BTreeSet<PathBuf>,
}

impl Guard {
    /// `is_ours` tells whether a plain file is one of this work's own. With `force` any file is
    /// replaced, and one that is the user's is first kept beside it.
    pub fn new(force: bool, is_ours: fn(&Path) -> bool) -> Self {
        Self {
            on_waiting: |_| {},
            on_keeping: |_, _| {},
            fault_in: |_| None,
            force,
            is_ours,
            reading: BTreeSet::new(),
        }
    }

    /// `tell` is given the lock file, if another run holds that for long.
    pub fn when_waiting(self, tell: fn(&Path)) -> Self {
        Self { on_waiting: tell, ..self }
    }

    /// `tell` is given each of the user's files that is replaced by force, and the name of its copy.
    pub fn when_keeping(self, tell: fn(&Path, &Path)) -> Self {
        Self { on_keeping: tell, ..self }
    }

    /// `fault_in` says what is wrong with a file that is not one of this work's own, if it can.
    pub fn explaining(self, fault_in: fn(&Path) -> Option<String>) -> Self {
        Self { fault_in, ..self }
    }

    /// The work reads these `files`, so it must not replace them.
    pub fn reading(mut self, files: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        self.reading.extend(files.into_iter().filter_map(|file| fs::canonicalize(file).ok()));
        self
    }

    /// The same, for work that has other files of its own.
    pub(crate) fn with_own(&self, is_ours: fn(&Path) -> bool) -> Self {
        Self { is_ours, ..self.clone() }
    }

    /// Refuses to replace `path`, unless nothing is there or it may be replaced.
    pub(crate) fn check(&self, path: &Path) -> Result {
        let Ok(found) = fs::symlink_metadata(path) else { return Ok(()) };
        if found.is_dir() {
            return Err(Error::writing(path)(std::io::ErrorKind::IsADirectory.into()));
        }
        let Some(why) = self.objection(path).filter(|_| !self.force) else { return Ok(()) };
        Err(match found.is_file().then(|| (self.fault_in)(path)).flatten() {
            Some(fault) => Error::Unreadable { path: path.to_owned(), fault },
            None => Error::InTheWay { path: path.to_owned(), why },
        })
    }

    /// Keeps a copy of `path`, if it is the user's and is about to be replaced by force.
    pub(crate) fn keep_if_forced(&self, path: &Path) -> Result {
        if self.force && fs::symlink_metadata(path).is_ok() && self.users_claim(path).is_some() {
            (self.on_keeping)(path, &keep_beside(path).map_err(Error::writing(path))?);
        }
        Ok(())
    }

    /// Not even `--force` removes a file that nothing takes the place of.
    pub(crate) fn may_remove(&self, path: &Path) -> bool {
        self.objection(path).is_none()
    }

    fn objection(&self, path: &Path) -> Option<&'static str> {
        let is_read = fs::canonicalize(path).is_ok_and(|real| self.reading.contains(&real));
        is_read.then_some("this command is reading it").or_else(|| self.users_claim(path))
    }

    /// Why the file is the user's, if it is.
    fn users_claim(&self, path: &Path) -> Option<&'static str> {
        match fs::symlink_metadata(path) {
            Ok(found) if found.is_file() && found.permissions().readonly() => {
                Some("it is read-only")
            }
            Ok(found) if found.is_file() && (self.is_ours)(path) => None,
            _ => Some("this command did not write it, or it has been changed since"),
        }
    }
}
