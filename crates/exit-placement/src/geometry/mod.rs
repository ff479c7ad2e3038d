//! The domain, the paths laid out in it, and who passes which exit when. None of it depends on the exit.

pub(crate) mod circle;
pub(crate) mod coverage;
pub(crate) mod domain;
pub(crate) mod edge;
pub(crate) mod envelope;
mod gaps;
pub(crate) mod layout;
pub(crate) mod own_passes;
pub(crate) mod pass;
pub(crate) mod plan;
pub(crate) mod polygon;
pub(crate) mod sight;
pub(crate) mod skip;
