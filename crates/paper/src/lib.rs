//! Lamprou, Martin and Schewe's paper, against the simulator: its bounds, its claims and its plots.
//!
//! ```
//! let table = paper::BoundsTable::default();
//! let speeds = paper::parse_speeds("s=3")?;
//! assert!(table.header().as_ref().starts_with(b"s,half_chord,bsp,"));
//! assert!(table.row(speeds[0]).as_ref().starts_with(b"3.0,2.61237"));
//! # Ok::<(), batch::Error>(())
//! ```
//!
//! A quantity that cannot be computed is an empty cell in a table and a gap in a plot, and fails
//! any claim that rests on it.

mod bounds;
mod claim;
mod compat;
mod constants;
mod estimate;
mod grids;
mod headline;
mod open_problem;

mod plots;
mod record_table;
mod reproduction;
mod step_study;
mod strategies;
mod theorems;

pub use bounds::{BestBounds, BoundsTable};
#[doc(hidden)]
#[allow(deprecated, reason = "released names stay")]
pub use compat::{Proofs, hint, runs_of_visits};
pub use grids::parse_speeds;
#[doc(hidden)]
pub use records::{ProofRow, Refusal};
pub use reproduction::Reproduction;
