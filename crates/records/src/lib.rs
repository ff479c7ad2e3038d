//! What is known of evacuation problems: files of proofs, the stored strategies, and the best bounds.
//!
//! ```
//! use exit_placement::Problem;
//!
//! let stored = records::Proofs::stored()?;
//! let proof = stored.best_for(&Problem::new(&[1.0, 1.0, 1.0])).unwrap();
//! assert!(proof.bound() > 4.2159);
//! # Ok::<(), records::Error>(())
//! ```
//!
//! The files in `data` are copies of the repository's, so that a package has them too.

mod best_known;
mod carry;
mod compat;
mod file;
mod proofs;
mod published;
mod stored;
mod trees;
mod two_robots;

pub use best_known::{best_known_table, unequal_speeds_table};
pub use carry::{Easing, stored_for_harder};
pub use file::ProofFile;
pub use proof_check::{MEMORY as CHECKER_MEMORY, Refusal, TreeRefusal};
pub use proofs::{ProofRow, Proofs};
pub use published::{Published, published_bounds};
pub use stored::stored_strategy;
pub use trees::{ProofTree, TreeClaim};
pub use two_robots::{LargestRatio, TwoRobots};

type Result<T> = std::result::Result<T, Error>;

/// Why a file of proofs, or something that is stored, cannot be used.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file cannot be read, or a stored scenario is at fault.
    #[error(transparent)]
    Input(#[from] scenario::Error),
    /// Anything else, in words. For a file of proofs they name the line.
    #[error("{0}")]
    Invalid(String),
}
