//! Why a command ends early, and with which status.

use std::io;
use std::path::PathBuf;

pub(crate) type Result<T = ()> = std::result::Result<T, Failure>;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error(transparent)]
    Input(#[from] scenario::Error),
    #[error("{0}")]
    Usage(String),
    #[error("cannot write to {}: {error}", path.display())]
    Output { path: PathBuf, error: io::Error },
    /// The input was fine, but a case, a check or a claim was not.
    #[error("{0}")]
    Failed(String),
    /// Standard output was closed, as `head` does. That is no fault.
    #[error("standard output was closed")]
    ReaderLeft,
}

impl Failure {
    pub(crate) fn on_stdout(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ReaderLeft,
            _ => Self::Output { path: "standard output".into(), error },
        }
    }

    pub(crate) fn exit_status(&self) -> u8 {
        if matches!(self, Self::Failed(_)) { 1 } else { 2 }
    }
}

impl From<files::Error> for Failure {
    fn from(error: files::Error) -> Self {
        match error {
            files::Error::InTheWay { .. } => {
                Self::Usage(format!("{error}; move it, write elsewhere, or pass --force"))
            }
            files::Error::Unreadable { .. } => Self::Usage(format!(
                "{error}. Mend it or write elsewhere; --force sets it aside and begins a new file"
            )),
            other => Self::Usage(other.to_string()),
        }
    }
}

impl From<records::Error> for Failure {
    fn from(error: records::Error) -> Self {
        match error {
            records::Error::Input(error) => Self::Input(error),
            other => Self::Usage(other.to_string()),
        }
    }
}

impl From<batch::Error> for Failure {
    fn from(error: batch::Error) -> Self {
        match error {
            batch::Error::Input(error) => Self::Input(error),
            batch::Error::Cancelled => Self::Failed(error.to_string()),
            other => Self::Usage(other.to_string()),
        }
    }
}
