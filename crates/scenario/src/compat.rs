//! Released names that newer ones have replaced.

use crate::{Config, Error, Settings};
use std::path::Path;

#[doc(hidden)]
impl Settings {
    /// The `[simulation]` table of a [config file](Config).
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or is no config.
    #[deprecated(note = "use `Config::from_file`")]
    pub fn from_file(path: &Path) -> Result<Self, Error> {
        Config::from_file(path).map(|config| config.settings)
    }
}
