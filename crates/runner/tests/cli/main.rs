//! The `evac` binary, run as a user runs it.

mod check;
mod docs;
mod faults;
mod files;
mod literature;
mod optimise;
mod paper;
mod report;
mod run;
mod support;
mod trace;
