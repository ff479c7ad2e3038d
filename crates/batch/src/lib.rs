//! A scenario in, owned results out: all that `evac run`, `check`, `trace`, `report`, `compare`, `search`,
//! `solve`, `explain` and `certify` compute, with no terminal and no writing to disk.
//!
//! ```
//! use batch::{Batch, Options};
//!
//! let batch = Batch::open("half-chord", &Options::default().set("s=3,4"))?;
//! for case in batch.cases(&()) {
//!     println!("{}: {:.9}", batch.label(&case), case.result?.worst.upper);
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The `&()` is an [`Observer`] that watches nothing; pass your own for progress and cancelling.
//! Work runs on rayon's threads, and results do not depend on their number.

pub mod authorship;
mod baseline;
mod batch;
mod cases;
mod certify;
mod compat;
mod digest;
mod earlier;
mod error;
mod explain;
mod family;
mod findings;
mod folder;
mod hint;
mod names;
mod observer;
mod options;
mod pictures;
mod ranking;
mod report;
mod run;
mod search;
mod solve;
mod sources;
mod trace;
mod waves;

pub use baseline::{Baseline, Comparison};
pub use batch::Batch;
pub use cases::{CaseError, Solution, SolvedCase};
pub use certify::{Certified, Certify};
pub use earlier::{add_proof, reason_to_keep};
pub use error::{Error, Incomparable, Result};
pub use exit_placement::Observer;
pub use explain::{Explain, Explanation};
pub use family::{Family, FamilyBounds, FamilyMember, Keep};
pub use findings::{Findings, Remark};
pub use folder::{Folder, Output, names_in};
pub use hint::{hint, hint_of_questions};
pub use options::Options;
pub use ranking::{KnownBounds, Lead, Ranking};
pub use report::Report;
pub use run::{Run, Table};
pub use search::{Found, Search};
pub use solve::{Bracket, LowerBound, Solve, StoredBound, StoredStrategy};
pub use sources::load;
pub use theorem::Style;
pub use trace::Trace;
pub use waves::in_waves;
