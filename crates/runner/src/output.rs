//! Files that take their final names only when they are complete.

use crate::failure::{Failure, Result};
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use tempfile::TempDir;

const PARTIAL: &str = ".evac-partial-";

/// A hidden folder inside the target, in which files are written before they are published.
/// Dropping it discards them.
pub(crate) struct Staging {
    target: PathBuf,
    folder: TempDir,
    /// Tells other runs that this one is alive.
    _claim: Option<File>,
}

/// A file being written.
pub(crate) struct StagedFile {
    file: File,
    /// Where it will end up, for messages.
    destination: PathBuf,
}

/// Waits for the sole use of a folder. Where folders cannot be locked, runs go unguarded.
fn lock(folder: &Path) -> Option<File> {
    File::open(folder).ok().filter(|handle| handle.lock().is_ok())
}

impl Staging {
    /// Creates `target` if need be, and so finds out whether it can be written to.
    pub(crate) fn new(target: &Path) -> Result<Self> {
        let create = || -> io::Result<Self> {
            fs::create_dir_all(target)?;
            let _turn = lock(target);
            remove_abandoned(target);
            let folder = tempfile::Builder::new().prefix(PARTIAL).tempdir_in(target)?;
            Ok(Self { target: target.to_owned(), _claim: lock(folder.path()), folder })
        };
        create().map_err(Failure::writing(target))
    }

    /// For one file of the user's naming: its staging, and its name there.
    pub(crate) fn for_file(path: &Path) -> Result<(Self, PathBuf)> {
        // Through a link, it is the file that is replaced.
        let real = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let name = real.file_name().filter(|_| real.is_file() || !real.exists());
        let name =
            name.ok_or_else(|| Failure::writing(path)(io::Error::other("it is not a plain file")))?;
        let folder = real.parent().filter(|folder| !folder.as_os_str().is_empty());
        Ok((Self::new(folder.unwrap_or(Path::new(".")))?, name.into()))
    }

    /// `name` may begin with a subfolder.
    pub(crate) fn create(&self, name: impl AsRef<Path>) -> Result<StagedFile> {
        let (path, destination) = (self.folder.path().join(&name), self.target.join(&name));
        let file =
            path.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| File::create(&path));
        Ok(StagedFile { file: file.map_err(Failure::writing(&destination))?, destination })
    }

    pub(crate) fn write(&self, name: impl AsRef<Path>, contents: impl AsRef<[u8]>) -> Result {
        self.create(name)?.write(contents.as_ref())
    }

    /// Gives every file its final name, and then removes the `outdated` ones that this run has not
    /// replaced. Those are named relative to the target, and returned.
    pub(crate) fn publish(
        self,
        outdated: impl FnOnce(&Path) -> Vec<PathBuf>,
    ) -> Result<Vec<PathBuf>> {
        let _turn = lock(&self.target);
        let mut stale = outdated(&self.target);
        stale.retain(|name| {
            self.target.join(name).is_file() && !self.folder.path().join(name).exists()
        });
        for action in [prepare, |from: &Path, to: &Path| fs::rename(from, to)] {
            each_file(self.folder.path(), &self.target, action)?;
        }
        for name in &stale {
            let path = self.target.join(name);
            fs::remove_file(&path).map_err(Failure::writing(&path))?;
        }
        Ok(stale)
    }
}

impl StagedFile {
    pub(crate) fn write(&mut self, bytes: &[u8]) -> Result {
        self.file.write_all(bytes).map_err(Failure::writing(&self.destination))
    }
}

/// Does all that can fail for want of room before the first rename. A file that replaces another
/// reaches the disk first, so that not even a power cut loses both.
fn prepare(from: &Path, to: &Path) -> io::Result<()> {
    match fs::symlink_metadata(to) {
        Ok(old) if old.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
        Ok(_) => File::options().write(true).open(from)?.sync_all(),
        Err(_) => to.parent().map_or(Ok(()), fs::create_dir_all),
    }
}

fn each_file(from: &Path, to: &Path, action: fn(&Path, &Path) -> io::Result<()>) -> Result {
    for name in names_in(from).map_err(Failure::writing(to))? {
        let (from, to) = (from.join(&name), to.join(&name));
        if from.is_dir() {
            each_file(&from, &to, action)?;
        } else {
            action(&from, &to).map_err(Failure::writing(&to))?;
        }
    }
    Ok(())
}

/// The names in a folder, sorted.
pub(crate) fn names_in(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let names = fs::read_dir(folder)?.map(|entry| Ok(entry?.file_name().into()));
    let mut names = names.collect::<io::Result<Vec<PathBuf>>>()?;
    names.sort();
    Ok(names)
}

/// The files in a folder that are named `PREFIX`, a case's number, and `SUFFIX`.
pub(crate) fn numbered_files(folder: &Path, prefix: &str, suffix: &str) -> Vec<PathBuf> {
    let is_numbered =
        |name: &str| name.strip_prefix(prefix)?.strip_suffix(suffix)?.parse::<u64>().ok();
    let mut names = names_in(folder).unwrap_or_default();
    names.retain(|name| name.to_str().and_then(is_numbered).is_some());
    names
}

/// Clears away what killed runs left, which nobody holds a claim on.
fn remove_abandoned(target: &Path) {
    for name in names_in(target).unwrap_or_default() {
        let path = target.join(&name);
        let is_partial = name.to_string_lossy().starts_with(PARTIAL) && path.is_dir();
        if is_partial && File::open(&path).is_ok_and(|claim| claim.try_lock().is_ok()) {
            let _ = fs::remove_dir_all(&path);
        }
    }
}
