//! `evac._core`: the libraries' calls, with plain arguments. The package in `python/evac` turns a
//! user's values into those, and `_core.pyi` there has the signatures.

mod arrays;
mod bounds;
mod case;
mod certify;
mod error;
mod explain;
mod problem;
mod save;
mod scenario;
mod search;
mod solve;
mod toml;
mod work;

use pyo3::prelude::*;

#[pymodule]
mod _core {
    #[pymodule_export]
    use crate::{
        bounds::{bounds, has_polygon, prove, prove_by_questions, verify, verify_tree},
        case::Case,
        certify::certify,
        explain::explain,
        save::{save, save_page, save_proof, save_tree},
        scenario::{Batch, builtin_names, read},
        search::search,
        solve::{solve, solve_family},
        toml::to_toml,
    };

    /// Runs the `evac` command, and returns its exit status.
    #[pyo3::pyfunction]
    fn command(py: pyo3::Python, arguments: Vec<std::ffi::OsString>) -> u8 {
        py.detach(|| runner::run(arguments))
    }

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_export]
    const MAX_WAYPOINTS: usize = strategy_search::MAX_WAYPOINTS;
}
