//! One module for each command.

pub(crate) mod about;
pub(crate) mod bounds;
pub(crate) mod certify;
pub(crate) mod check;
pub(crate) mod compare;
pub(crate) mod explain;
pub(crate) mod prove;
pub(crate) mod report;
pub(crate) mod reproduce;
pub(crate) mod run;
pub(crate) mod search;
pub(crate) mod solve;
pub(crate) mod trace;
pub(crate) mod verify;
