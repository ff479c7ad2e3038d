//! One module for each command.

pub(crate) mod about;
pub(crate) mod bounds;
pub(crate) mod check;
pub(crate) mod report;
pub(crate) mod reproduce;
pub(crate) mod run;
pub(crate) mod search;
pub(crate) mod trace;

use crate::failure::Result;
use crate::inputs::Input;
use crate::output::Staging;
use std::path::Path;

/// Finds out before the work, not after it, whether every scenario's folder can be written to.
fn check_writable(out: &Path, inputs: &[Input]) -> Result {
    inputs.iter().try_for_each(|input| Staging::new(&out.join(&input.name)).map(drop))
}
