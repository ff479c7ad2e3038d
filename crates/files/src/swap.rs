//! Replacing a set of files: all of them, or none.

use crate::{Error, Result};
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

/// A file that gets new contents from `source`, or that goes if there is none.
pub(crate) struct Change {
    pub path: PathBuf,
    pub source: Option<PathBuf>,
}

/// Makes every change. If one fails, as for a file that a spreadsheet holds open, those before it
/// are undone. `folder` is on the same disk as the files.
pub(crate) fn swap(changes: &[Change], folder: &Path) -> Result {
    for change in changes {
        change.prepare().map_err(Error::writing(&change.path))?;
    }
    // No run ever clears this away, so that not even a kill loses an old file.
    let kept = tempfile::Builder::new().prefix(".evac-replaced-").tempdir_in(folder);
    let kept = kept.map_err(Error::writing(folder))?;
    let backup = |index: usize| kept.path().join(index.to_string());
    for (index, change) in changes.iter().enumerate() {
        let Err(error) = change.make(&backup(index)) else { continue };
        let undo = |(index, change): (usize, &Change)| change.undo(&backup(index)).is_err();
        let stranded =
            changes[..=index].iter().enumerate().rev().filter(|&each| undo(each)).count();
        let outcome = match stranded {
            0 => "the earlier files are unchanged".to_owned(),
            _ => format!("some earlier files are now in {}", kept.keep().display()),
        };
        return Err(Error::writing(&change.path)(io::Error::other(format!("{error}; {outcome}"))));
    }
    Ok(())
}

impl Change {
    /// Does all that can fail for want of room. A file that replaces another gets its mode, and
    /// reaches the disk first, so that not even a power cut loses both.
    fn prepare(&self) -> io::Result<()> {
        let Some(source) = &self.source else { return Ok(()) };
        match fs::metadata(&self.path) {
            Ok(old) if old.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
            Ok(old) => {
                let file = File::options().write(true).open(source)?;
                #[cfg(unix)]
                {
                    use std::os::unix::fs::{MetadataExt, fchown};
                    let _ = fchown(&file, None, Some(old.gid()));
                    let _ = fchown(&file, Some(old.uid()), None);
                }
                // Some disks have no modes.
                let _ = file.set_permissions(old.permissions());
                file.sync_all()
            }
            Err(_) => self.path.parent().map_or(Ok(()), fs::create_dir_all),
        }
    }

    fn make(&self, backup: &Path) -> io::Result<()> {
        // With a second link, the name is never without a file.
        let linked = || self.source.is_some() && fs::hard_link(&self.path, backup).is_ok();
        if fs::symlink_metadata(&self.path).is_ok() && !linked() {
            fs::rename(&self.path, backup)?;
        }
        self.source.as_ref().map_or(Ok(()), |source| fs::rename(source, &self.path))
    }

    fn undo(&self, backup: &Path) -> io::Result<()> {
        let moved_in = self.source.as_ref().filter(|source| !source.exists());
        // The new file goes back too, so that the work can be saved under another name.
        moved_in.map_or(Ok(()), |source| fs::rename(&self.path, source))?;
        let is_there = |path| fs::symlink_metadata(path).is_ok();
        if is_there(backup) && !is_there(&self.path) {
            fs::rename(backup, &self.path)
        } else {
            Ok(())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_change_that_fails_undoes_those_before_it() {
        let folder = tempfile::tempdir().unwrap();
        let path = |name: &str| folder.path().join(name);
        for name in ["replaced", "removed", "a", "b", "c"] {
            fs::write(path(name), name).unwrap();
        }
        let change =
            |name, source: Option<&str>| Change { path: path(name), source: source.map(path) };
        // No system takes this name, and only the rename finds that out.
        let changes = [
            change("replaced", Some("a")),
            change("added", Some("b")),
            change("removed", None),
            change(&"x".repeat(300), Some("c")),
        ];
        assert!(swap(&changes, folder.path()).unwrap_err().to_string().contains("unchanged"));
        assert_eq!(
            batch::names_in(folder.path()).unwrap(),
            ["a", "b", "c", "removed", "replaced"].map(PathBuf::from)
        );
        assert_eq!(fs::read_to_string(path("replaced")).unwrap(), "replaced");
    }
}
