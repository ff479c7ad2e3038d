//! Why a file was not written.

use std::io;
use std::path::{Path, PathBuf};

/// Why a file was not written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file that is in the way is not for this work to replace. Forcing it would.
    #[error("will not replace {}: {why}", path.display())]
    InTheWay {
        /// That file.
        path: PathBuf,
        /// The reason, in words.
        why: &'static str,
    },
    /// The system refused.
    #[error("cannot write to {}: {error}", path.display())]
    Write {
        /// The file or folder.
        path: PathBuf,
        /// What the system said.
        error: io::Error,
    },
    /// The finished result could not take its name, and has another.
    #[error("{cause}; the result is in {} instead", path.display())]
    SavedElsewhere {
        /// Why it could not.
        cause: Box<Self>,
        /// Where it is.
        path: PathBuf,
    },
}

impl Error {
    pub(crate) fn writing(path: &Path) -> impl Fn(io::Error) -> Self {
        |error| Self::Write { path: path.to_owned(), error }
    }

    /// Adds where the result is, if it could be saved at all.
    pub(crate) fn saved_in(self, path: Option<PathBuf>) -> Self {
        match path {
            Some(path) => Self::SavedElsewhere { cause: Box::new(self), path },
            None => self,
        }
    }
}
