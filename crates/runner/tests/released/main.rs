//! A frozen program for each release. The names that they use may since have been deprecated.
#![allow(deprecated, reason = "they must keep working all the same")]

mod version_1;
mod version_2;
mod version_3;
