//! Why work cannot start, or cannot finish. A case that fails is no such error.

use std::io;
use std::path::PathBuf;

/// The result of this crate's functions.
pub type Result<T = ()> = std::result::Result<T, Error>;

/// Why work cannot start, or cannot finish.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A scenario, a config or an override is at fault.
    #[error(transparent)]
    Input(#[from] scenario::Error),
    /// Anything else that was asked for makes no sense.
    #[error("{0}")]
    Request(String),
    /// A [`Folder`](crate::Folder) did not take a file.
    #[error("cannot write to {}: {error}", path.display())]
    Write {
        /// The file, as the folder names it.
        path: PathBuf,
        /// What the folder said.
        error: io::Error,
    },
    /// The [`Observer`](crate::Observer) asked to stop.
    #[error("the work was cancelled")]
    Cancelled,
}

impl From<records::Error> for Error {
    fn from(error: records::Error) -> Self {
        match error {
            records::Error::Input(error) => error.into(),
            other => Self::request(other),
        }
    }
}

impl Error {
    pub(crate) fn request(reason: impl ToString) -> Self {
        Self::Request(reason.to_string())
    }
}
