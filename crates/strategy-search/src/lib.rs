//! Better strategies: the best values for a template's free parameters, or a strategy from nothing.
//!
//! Both are heuristics, and promise no optimum. Both are seeded, count evaluations and not seconds,
//! and give the same result on any number of threads. What they return is ranked by its enclosed
//! worst case.
//!
//! ```
//! use exit_placement::Problem;
//! use strategy_search::{Effort, search};
//!
//! let found = search(&Problem::new(&[1.0, 1.0]), None, 4, Effort::new(1, 100_000), &())?;
//! // The optimum for equal speeds is 1 + 2π/3 + √3.
//! assert!((found.worst_case().upper - 4.826446).abs() < 1e-4);
//! # Ok::<(), strategy_search::SearchError>(())
//! ```

mod compat;
mod discover;
mod effort;
mod optimize;
mod solvers;
mod trial;

#[doc(hidden)]
#[allow(deprecated, reason = "released names stay")]
pub use compat::{Monitor, Team, discover, improve, optimize, optimize_average};
pub use discover::{
    MAX_WAYPOINTS, SearchError, check_problem, problem_like, search, search_evaluations,
    search_with_simpler,
};
pub use effort::Effort;
pub use optimize::{Built, Goal, default_evaluations, improve_near, optimize_for};
