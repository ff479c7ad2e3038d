//! Taking turns in a folder, through a file of our own: a lock on the folder itself may be the
//! user's, and Windows has none.

use crate::console::Console;
use same_file::Handle;
use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

const PATIENCE: Duration = Duration::from_secs(2);
const RETRY: Duration = Duration::from_millis(5);

/// The sole use of a folder, until this is dropped.
pub(super) struct Turn {
    path: PathBuf,
    _locked: Handle,
}

impl Turn {
    /// `None` where files cannot be locked; runs then go unguarded.
    pub(super) fn wait(folder: &Path, console: Console) -> Option<Self> {
        let (path, mut since) = (folder.join(".evac-lock"), Some(Instant::now()));
        loop {
            let created = File::options().write(true).create(true).truncate(false).open(&path);
            let file = created.or_else(|_| File::open(&path)).ok()?;
            match file.try_lock() {
                Ok(()) => {
                    // The last holder may have removed the file between our opening and locking it.
                    let locked = Handle::from_file(file).ok()?;
                    if Handle::from_path(&path).is_ok_and(|present| present == locked) {
                        return Some(Self { path, _locked: locked });
                    }
                }
                Err(TryLockError::WouldBlock) => std::thread::sleep(RETRY),
                Err(TryLockError::Error(_)) => return fs::remove_file(&path).ok().and(None),
            }
            if since.take_if(|since| since.elapsed() > PATIENCE).is_some() {
                console.say(&format!("waiting for another evac, which holds {}", path.display()));
            }
        }
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
    }
}
