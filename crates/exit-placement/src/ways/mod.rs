//! The ways in which the news of the exit spreads. Each folder has all of one: its exact time, its
//! stepped time, its bounds and its kernel.

pub(crate) mod at_once;
mod chases;
pub(crate) mod news;
pub(crate) mod pair;
pub(crate) mod team;
pub(crate) mod way;
