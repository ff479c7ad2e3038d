//! One file of the user's naming.

use crate::aside::rescue;
use crate::lock::Turn;
use crate::{Error, Guard, Result, Staging};
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

/// A file that may be replaced, as far as could be told before the work.
#[derive(Debug)]
pub struct StagedFile<'a> {
    pub(crate) staging: Staging<'a>,
    name: PathBuf,
}

impl<'a> Staging<'a> {
    /// For one file. Through a symbolic link, it is the file that is replaced.
    ///
    /// # Errors
    ///
    /// If `guard` objects, or the file's folder cannot be written to.
    pub fn for_file(path: &Path, guard: &'a Guard) -> Result<StagedFile<'a>> {
        let linked = path.is_symlink().then(|| fs::canonicalize(path).ok()).flatten();
        let real = linked.as_deref().unwrap_or(path);
        let name = real.file_name().filter(|_| real.is_file() || !real.exists());
        let name =
            name.ok_or_else(|| Error::writing(path)(io::Error::other("it is not a plain file")))?;
        let folder = real.parent().filter(|folder| !folder.as_os_str().is_empty());
        let staging = Self::new(folder.unwrap_or(Path::new(".")), &[name.into()], guard)?;
        Ok(StagedFile { staging, name: name.into() })
    }
}

impl StagedFile<'_> {
    /// Whether the two would write to one file, under whatever names they were given.
    pub fn is_same_as(&self, other: &StagedFile) -> bool {
        let is_same = |a: &Path, b: &Path| same_file::is_same_file(a, b).unwrap_or(false);
        is_same(&self.path(), &other.path())
            || (self.name == other.name && is_same(&self.staging.target, &other.staging.target))
    }

    pub(crate) fn path(&self) -> PathBuf {
        let path = self.staging.target.join(&self.name);
        path.strip_prefix(".").map_or_else(|_| path.clone(), Path::to_owned)
    }

    /// Replaces the file by what `change` makes of it, if anything, while no other run can.
    ///
    /// # Errors
    ///
    /// If the file cannot be replaced. The new contents are then saved under another name.
    pub fn update<T: AsRef<[u8]>>(self, change: impl FnOnce(&Path) -> Option<T>) -> Result {
        let turn = self.staging.turn();
        let path = self.path();
        let Some(contents) = change(&path) else { return Ok(()) };
        let replaced = self.replace(contents.as_ref(), turn);
        replaced.map_err(|error| error.saved_in(rescue(&path, contents.as_ref())))
    }

    /// Replaces the file by `contents`, and then gives up the `turn`.
    pub(crate) fn replace(&self, contents: &[u8], turn: Option<Turn>) -> Result {
        self.staging.write(&self.name, contents)?;
        self.staging.publish_in_turn(turn, |_| Vec::new()).map(drop)
    }
}
