//! Why a file was not written.

use crate::aside::rescue;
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
    /// A file that is in the way would be added to, if it could be read. Forcing it would replace it.
    #[error("cannot add to {}: {fault}", path.display())]
    Unreadable {
        /// That file.
        path: PathBuf,
        /// What is wrong with it, and on which line.
        fault: String,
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
    /// There was no room for a finished result under any name, so the message has its text.
    #[error("{cause}; there is no room for {} anywhere, so copy it from here:\n\n{text}", name.display())]
    Unsaved {
        /// Why it could not take its name.
        cause: Box<Self>,
        /// The name that it was to have.
        name: PathBuf,
        /// Its contents.
        text: String,
    },
}

impl Error {
    pub(crate) fn writing(path: &Path) -> impl Fn(io::Error) -> Self {
        |error| Self::Write { path: path.to_owned(), error }
    }

    /// Saves a result that took long to find under another name than `path`, and adds where it is.
    pub(crate) fn rescuing(self, path: &Path, contents: &[u8]) -> Self {
        let cause = Box::new(self);
        match rescue(path, contents) {
            Some(path) => Self::SavedElsewhere { cause, path },
            None => {
                let text = String::from_utf8_lossy(contents).into_owned();
                Self::Unsaved { cause, name: path.to_owned(), text }
            }
        }
    }

    /// Adds where the result is, if it could be saved at all.
    pub(crate) fn saved_in(self, path: Option<PathBuf>) -> Self {
        match path {
            Some(path) => Self::SavedElsewhere { cause: Box::new(self), path },
            None => self,
        }
    }
}
