//! Lower bounds that hold for every strategy, found [by questions](prove_by_questions) or by putting the
//! exit at [a polygon's vertex](prove_bound). `docs/questions.md` and `docs/lower-bounds.md` have the arguments.
//!
//! Nobody need trust this search: the crate `proof-check` re-establishes what it finds.
//!
//! ```
//! use exit_placement::Problem;
//! use lower_bounds::{Polygons, prove_bound};
//!
//! // Two robots of speed 1 need 1 + 2π/3 + √3.
//! let proof = prove_bound(&Problem::new(&[1.0, 1.0]), Polygons::Any, 10_000, &())?;
//! assert_eq!((proof.vertices, proof.unvisited, proof.bound), (3, 2, 4.826445));
//! # Ok::<(), lower_bounds::ProveError>(())
//! ```

mod budget;
mod choice;
mod compat;
mod digits;
mod kinds;
mod layer;
mod points;
mod polygon;
mod questions;
mod rows;
mod rules;
mod symmetry;
mod team;
mod times;

pub use choice::{EFFORT, Polygons, most_vertices, prove_bound};
#[doc(hidden)]
#[allow(deprecated, reason = "released names stay")]
pub use compat::{Monitor, Team, prove};
pub use layer::MEMORY;
pub use polygon::{Proof, Visit};
pub use questions::{
    QUESTION_EFFORT, Stop, TreeProof, prove_by_questions, prove_by_questions_like,
};
pub use team::{ProveError, covering_problem};

use team::MAX_VERTICES;
