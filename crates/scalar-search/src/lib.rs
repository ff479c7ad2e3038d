//! Roots and minima of functions of one variable, in plain arithmetic that gives the same bits
//! everywhere.
//!
//! ```
//! let root = scalar_search::find_root(|x| x * x - 2.0, 0.0, 2.0, 1e-12).unwrap();
//! assert!((root - 2f64.sqrt()).abs() < 1e-12);
//!
//! // The deeper of two wells.
//! let wells = |x: f64| (x * x - 1.0).powi(2) - x / 10.0;
//! let least = scalar_search::minimize(wells, -2.0, 2.0, 16).unwrap();
//! assert!((least.at - 1.0).abs() < 0.02);
//! ```

mod minimum;
mod newton;
mod root;

pub use minimum::{Minimum, minimize, refine_minimum};
pub use newton::newton_root;
pub use root::{find_root, refine_root};
