//! The folder for a referee.

use crate::{Guard, Result, Staging};
use batch::Certified;
use std::path::Path;

/// Finds out, before the work, whether [`save_certificate`] can write to `folder`.
///
/// # Errors
///
/// If `guard` objects to a file there, or the folder cannot be written to.
pub fn check_certificate_folder(folder: &Path, guard: &Guard) -> Result {
    Staging::new(folder, &Certified::file_names(), guard).map(drop)
}

/// Writes all the files, or none.
///
/// # Errors
///
/// As [`check_certificate_folder`].
pub fn save_certificate(certified: &Certified, folder: &Path, guard: &Guard) -> Result {
    let staging = Staging::new(folder, &Certified::file_names(), guard)?;
    certified.files().try_for_each(|(name, text)| staging.write(name, text))?;
    staging.publish(|_| Vec::new()).map(drop)
}
