//! Taking turns in a folder, through a file of our own: a lock on the folder itself may be the
//! user's, and Windows has none.

use same_file::Handle;
use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

const PATIENCE: Duration = Duration::from_secs(2);
const RETRY: Duration = Duration::from_millis(5);

/// The sole use of a folder, until this is dropped.
pub(crate) struct Turn {
    path: PathBuf,
    _locked: Handle,
}

impl Turn {
    /// `None` where files cannot be locked; runs then go unguarded.
    pub(crate) fn wait(folder: &Path, on_waiting: fn(&Path)) -> Option<Self> {
        Self::wait_by(folder, on_waiting, File::try_lock)
    }

    fn wait_by(
        folder: &Path,
        on_waiting: fn(&Path),
        try_lock: fn(&File) -> Result<(), TryLockError>,
    ) -> Option<Self> {
        let path = folder.join(".evac-lock");
        let mut since = Some(Instant::now());
        loop {
            let created = File::options().write(true).create(true).truncate(false).open(&path);
            let file = created.or_else(|_| File::open(&path)).ok()?;
            match try_lock(&file) {
                Ok(()) => {
                    // The last holder may have removed the file between our opening and locking it.
                    let locked = Handle::from_file(file).ok()?;
                    if Handle::from_path(&path).is_ok_and(|present| present == locked) {
                        return Some(Self { path, _locked: locked });
                    }
                }
                Err(TryLockError::WouldBlock) => std::thread::sleep(RETRY),
                // The file stays, since another run may hold it.
                Err(TryLockError::Error(_)) => return None,
            }
            if since.take_if(|since| since.elapsed() > PATIENCE).is_some() {
                on_waiting(&path);
            }
        }
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_that_cannot_lock_leaves_the_lock_of_one_that_can() {
        let folder = tempfile::tempdir().unwrap();
        let held = Turn::wait(folder.path(), |_| {}).unwrap();
        let unable =
            |_: &File| Err(TryLockError::Error(std::io::Error::other("no locks available")));
        assert!(Turn::wait_by(folder.path(), |_| {}, unable).is_none());
        assert!(held.path.exists());
    }
}
