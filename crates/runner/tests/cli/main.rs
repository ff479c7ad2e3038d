//! The `evac` binary, run as a user runs it.

mod check;
mod claims;
mod docs;
mod faults;
mod files;
mod kept;
mod literature;
mod models;
mod news;
mod numbers;
mod optimise;
mod ownership;
mod packages;
mod paper;
mod pinned;
mod problems;
mod promises;
mod proofs;
mod report;
mod rescue;
mod run;
mod solve;
mod support;
mod trace;
mod trees;
