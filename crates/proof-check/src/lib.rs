//! The checker of lower bounds. It shares no code with the prover, and has no floating point.
//!
//! The folder `questions` checks [proofs by questions](check_tree), and takes only π and the sine from
//! outside. The rest checks proofs by a polygon, as `docs/lower-bounds.md` argues. `lengths.rs` and `ticks.rs` turn a
//! claim into whole numbers, each rounded so that the robots gain. `rules.rs` says what one visit asks
//! of an earlier one, and `orders.rs` tries every order of visits.
//!
//! ```
//! use proof_check::{Claim, UNIT, Verdict};
//!
//! // Two robots of speed 1 need 1 + 2π/3 + √3 = 4.8264459…
//! let claim = |millionths| Claim::new(&[(UNIT, true); 2], 3, 2, millionths * UNIT / 1_000_000);
//! assert_eq!(claim(4_826_445).check(1000, &|| false), Ok(Verdict::Holds));
//! assert_eq!(claim(4_826_446).check(1000, &|| false), Ok(Verdict::Fails));
//! ```

mod claim;
mod lengths;
mod memory;
mod orders;
mod questions;
mod rules;
#[cfg(test)]
mod tests;
mod ticks;

pub use claim::{Claim, Refusal, UNIT, Verdict};
pub use memory::MEMORY;
pub use questions::{TREE_TITLE, TreeRefusal, TreeStep, check_tree, check_tree_noting};
