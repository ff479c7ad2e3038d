//! Methods, and the results that they give, which know no way of sharing news.

pub(crate) mod average;
pub(crate) mod band;
pub(crate) mod budget;
pub(crate) mod driver;
pub(crate) mod evacuation;
pub(crate) mod grid;
pub(crate) mod halving;
pub(crate) mod handovers;
pub(crate) mod integral;
pub(crate) mod kernel;
pub(crate) mod loops;
pub(crate) mod nearby;
mod parabolic;
pub(crate) mod peaks;
mod ranked;
pub(crate) mod scene;
pub(crate) mod worst_case;
