//! The one adapter to `basin`. Each solver starts from a trial's best point, and leaves its result
//! there; how a solver ended does not matter, since the trial has seen every point.

mod evolve;
mod polish;

pub(crate) use evolve::evolve;
pub(crate) use polish::polish;
