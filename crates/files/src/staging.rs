//! Files that take their final names only when they are complete.

use crate::aside::names_beside;
use crate::guard::Guard;
use crate::lock::Turn;
use crate::scratch::scratch;
use crate::swap::{Change, swap};
use crate::{Error, Result};
use batch::{Folder, names_in};
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use tempfile::TempDir;

const PARTIAL: &str = ".evac-partial-";
/// A file in the hidden folder, whose lock tells other runs that this one is alive.
const CLAIM: &str = ".evac-claim";

/// A hidden folder inside the target, in which files are written before they are published.
/// Dropping it discards them.
#[derive(Debug)]
pub struct Staging<'a> {
    pub(crate) target: PathBuf,
    pub(crate) guard: &'a Guard,
    _claim: File,
    folder: TempDir,
}

impl<'a> Staging<'a> {
    /// Finds out whether `target` can be written to, and whether the files there with these `names`
    /// may be replaced. It is created if need be.
    ///
    /// # Errors
    ///
    /// If `guard` objects to one of the `names`, or `target` cannot be written to.
    pub fn new(target: &Path, names: &[PathBuf], guard: &'a Guard) -> Result<Self> {
        names.iter().try_for_each(|name| guard.check(&target.join(name)))?;
        let create = || -> io::Result<Self> {
            fs::create_dir_all(target)?;
            let turn = Turn::wait(target, guard.on_waiting);
            let mut scratch = scratch();
            remove_abandoned(target);
            let folder = tempfile::Builder::new().prefix(PARTIAL).tempdir_in(target)?;
            scratch.push(folder.path().to_owned());
            let claim = File::create(folder.path().join(CLAIM))?;
            let _ = claim.lock();
            drop(turn);
            Ok(Self { target: target.to_owned(), guard, _claim: claim, folder })
        };
        create().map_err(Error::writing(target))
    }

    /// Writes a whole file, which takes its `name` when it is [published](Self::publish).
    ///
    /// # Errors
    ///
    /// If it cannot be written.
    pub fn write(&self, name: impl AsRef<Path>, contents: impl AsRef<[u8]>) -> Result {
        let written =
            self.create(name.as_ref()).and_then(|mut file| file.write_all(contents.as_ref()));
        written.map_err(Error::writing(&self.path(name.as_ref())))
    }

    /// Gives every file its final name, and removes those of the `outdated` ones that this run has
    /// not replaced and may remove. Those are named relative to the target; their paths are returned.
    ///
    /// # Errors
    ///
    /// If a file cannot take its name. The earlier files then stay, and the new ones are saved in a
    /// folder of their own.
    pub fn publish(self, outdated: impl FnOnce(&Path) -> Vec<PathBuf>) -> Result<Vec<PathBuf>> {
        self.publish_in_turn(self.turn(), outdated).map_err(|error| error.saved_in(self.rescue()))
    }

    /// Moves the finished files to a folder in the target. It is hidden, so that its pinned cases
    /// do not pass for scenarios.
    fn rescue(&self) -> Option<PathBuf> {
        let first = self.target.join(".evac");
        let path = names_beside(&first, "new").find(|name| fs::symlink_metadata(name).is_err())?;
        let _not_cut_short = scratch();
        fs::rename(self.folder.path(), &path).ok()?;
        let _ = fs::remove_file(path.join(CLAIM));
        Some(path)
    }

    pub(crate) fn turn(&self) -> Option<Turn> {
        Turn::wait(&self.target, self.guard.on_waiting)
    }

    pub(crate) fn publish_in_turn(
        &self,
        turn: Option<Turn>,
        outdated: impl FnOnce(&Path) -> Vec<PathBuf>,
    ) -> Result<Vec<PathBuf>> {
        let _not_cut_short = scratch();
        let _released_first = turn;
        let mut stale = outdated(&self.target);
        stale.sort();
        stale.dedup();
        stale.retain(|name| {
            !self.folder.path().join(name).exists()
                && self.guard.may_remove(&self.target.join(name))
        });
        let mut changes = Vec::new();
        list_changes(self.folder.path(), &self.target, &mut changes)?;
        // The user may have saved a file here during the work.
        changes.iter().try_for_each(|change| self.guard.check(&change.path))?;
        changes.iter().try_for_each(|change| self.guard.keep_if_forced(&change.path))?;
        let stale = Vec::from_iter(stale.iter().map(|name| self.target.join(name)));
        changes.extend(stale.iter().map(|path| Change { path: path.clone(), source: None }));
        swap(&changes, &self.target)?;
        Ok(stale)
    }
}

impl Folder for Staging<'_> {
    fn create(&self, name: &Path) -> io::Result<Box<dyn Write + Send + '_>> {
        let path = self.folder.path().join(name);
        let _not_while_clearing_up = scratch();
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        Ok(Box::new(File::create(path)?))
    }

    fn path(&self, name: &Path) -> PathBuf {
        self.target.join(name)
    }
}

fn list_changes(from: &Path, to: &Path, changes: &mut Vec<Change>) -> Result {
    for name in names_in(from).map_err(Error::writing(to))? {
        let source = from.join(&name);
        let path = to.join(&name);
        if source.is_dir() {
            list_changes(&source, &path, changes)?;
        } else if name != Path::new(CLAIM) {
            changes.push(Change { path, source: Some(source) });
        }
    }
    Ok(())
}

/// Clears away what killed runs left, which nobody holds a claim on.
fn remove_abandoned(target: &Path) {
    for name in names_in(target).unwrap_or_default() {
        let path = target.join(&name);
        if name.to_string_lossy().starts_with(PARTIAL) && path.is_dir() {
            // Format version 1 locks the folder itself.
            let claim = File::open(path.join(CLAIM)).or_else(|_| File::open(&path));
            if claim.map_or(cfg!(windows), |claim| claim.try_lock().is_ok()) {
                let _ = fs::remove_dir_all(&path);
            }
        }
    }
}
