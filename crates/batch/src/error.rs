//! Why work cannot start, or cannot finish. A case that fails is no such error.

use crate::CaseError;
use exit_placement::{Problem, SettingsError, StrategyError};
use std::io;
use std::path::PathBuf;
use strategy_search::SearchError;

/// The result of this crate's functions.
pub type Result<T = ()> = std::result::Result<T, Error>;

/// Why work cannot start, or cannot finish.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A scenario, a config or an override is at fault.
    #[error(transparent)]
    Input(#[from] scenario::Error),
    /// A request that makes no sense, in words. Only deprecated functions give this.
    #[error("{0}")]
    Request(String),
    /// A tick length, a number of exits or an exit is past its limit.
    #[error(transparent)]
    Settings(#[from] SettingsError),
    /// The search does not take the team, or its start.
    #[error(transparent)]
    Search(#[from] SearchError),
    /// The robots make no strategy.
    #[error(transparent)]
    Strategy(#[from] StrategyError),
    /// This speed is not one that the paper's bounds are for.
    #[error("{why}")]
    Speed {
        /// The speed.
        speed: f64,
        /// What is wrong with it.
        why: String,
    },
    /// A file of proofs, or something that is stored, cannot be used.
    #[error(transparent)]
    Records(records::Error),
    /// The scenarios cannot be compared.
    #[error(transparent)]
    Incomparable(#[from] Incomparable),
    /// There is no file, folder or built-in of that name.
    #[error("there is no file or folder {}{}", path.display(), hint.as_ref().map_or(String::new(), |hint| format!(", and {hint}")))]
    NotFound {
        /// The name.
        path: PathBuf,
        /// Why it is no built-in, if it may have been meant as one.
        hint: Option<scenario::Error>,
    },
    /// This folder has no scenario.
    #[error("there is no .toml file in {}", .0.display())]
    NoScenarios(PathBuf),
    /// A folder cannot be read.
    #[error("cannot read {}: {error}", path.display())]
    Read {
        /// The folder.
        path: PathBuf,
        /// What the system said.
        error: io::Error,
    },
    /// One case is needed, and none that exists was chosen.
    #[error(
        "{scenario} has cases 0 to {last}; choose one with --case N, or pin its axes with --set"
    )]
    NoSuchCase {
        /// The batch's name.
        scenario: String,
        /// The number of its last case.
        last: u64,
    },
    /// A search's start has several cases.
    #[error("--from takes a scenario with one case, such as a pinned one")]
    SeveralStarts,
    /// The scenario is not about the worst case.
    #[error("this scenario minimises the average, but bounds are proved for the worst case alone")]
    MinimizesAverage,
    /// A line of a baseline is at fault.
    #[error("{}:{line}: {why}", path.display())]
    Baseline {
        /// The file.
        path: PathBuf,
        /// Counted from 1.
        line: u64,
        /// What is wrong there.
        why: String,
    },
    /// There are more cases than this, the most that a baseline has.
    #[error("this is past the limit of {0} cases in a baseline")]
    TooManyCases(u64),
    /// A solve's folder belongs to another problem.
    #[error("{} has the results for another problem: {problem}; write to another folder", folder.display())]
    OtherProblem {
        /// The folder.
        folder: PathBuf,
        /// Its problem.
        problem: Problem,
    },
    /// The checker rejects a proof in a solve's folder.
    #[error("{}:{line}: this proof does not hold; remove its line, or write to another folder", path.display())]
    FalseProof {
        /// The file.
        path: PathBuf,
        /// Counted from 1.
        line: u64,
    },
    /// The checker rejects the proof by questions in a solve's folder.
    #[error("{}: this proof does not hold: {why}; remove the file, or write to another folder", path.display())]
    FalseTree {
        /// The file.
        path: PathBuf,
        /// What the checker says.
        why: records::TreeRefusal,
    },
    /// A solve cannot start from the scenario or the folder of this name.
    #[error(
        "{0} has nothing to start from: it needs a strategy or a tree for the same domain, and as a rule for as many robots"
    )]
    UnfitStart(String),
    /// The axes make no family, for this reason.
    #[error("{0}")]
    NoFamily(String),
    /// The strategy or the proof cannot be certified.
    #[error("this cannot be certified: {0}")]
    Uncertifiable(certificates::Error),
    /// Results contradict each other in this way.
    #[error("{0}; that is a bug in evac")]
    Bug(String),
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
            other => Self::Records(other),
        }
    }
}

impl From<CaseError> for Error {
    fn from(error: CaseError) -> Self {
        match error {
            CaseError::Scenario(error) | CaseError::NoValidValue(error) => error.into(),
            CaseError::Cancelled => Self::Cancelled,
            CaseError::Settings(error) => error.into(),
        }
    }
}

impl From<certificates::Error> for Error {
    fn from(error: certificates::Error) -> Self {
        match error {
            certificates::Error::Cancelled => Self::Cancelled,
            other => Self::Uncertifiable(other),
        }
    }
}

/// Why scenarios cannot be [ranked](crate::Ranking). A scenario is given by its name.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Incomparable {
    /// There is none.
    #[error("there is no scenario to compare")]
    NoScenario,
    /// A scenario has these axes, and not just the shared one.
    #[error(
        "compare needs one axis, the same in every scenario, but {} has {}; give it, and pin any others in the \
         file, as in --set s=1:3:0.05",
        .0,
        if .1.is_empty() { "none".to_owned() } else { format!("`{}`", .1.join("` and `")) }
    )]
    Axes(String, Vec<String>),
    /// A scenario has other values on the axis.
    #[error(
        "{0} has other values on the axis than the first scenario; give all the same with --set"
    )]
    Values(String),
    /// No bounds are known for a scenario's problem.
    #[error(
        "{0} is for another problem than --bounds, which are for two wireless robots that both leave the disk from its centre"
    )]
    NoBounds(String),
    /// The scenarios' bounds differ.
    #[error("the scenarios' robots have different speeds, so no one pair of --bounds fits them")]
    OtherBounds,
}
