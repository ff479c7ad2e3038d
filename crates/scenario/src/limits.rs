//! How large a scenario may be. Each limit is far above real use, and is checked before the work
//! that it bounds.

/// Bytes in a scenario or config file.
pub(crate) const FILE_BYTES: u64 = 2 << 20;
/// Characters in a formula.
pub(crate) const FORMULA_LENGTH: usize = 10_000;
/// Levels of brackets, calls, signs and powers in a formula.
pub(crate) const FORMULA_NESTING: usize = 100;
/// Parameters in a scenario.
pub(crate) const PARAMETERS: usize = 10_000;
/// Parameters that are optimised together.
pub(crate) const FREE_PARAMETERS: usize = 100;
/// Robots in a scenario.
pub(crate) const ROBOTS: usize = 5_000;
/// Steps in all the paths of a scenario.
pub(crate) const STEPS: usize = 50_000;
/// Values in an axis that is written as a list.
pub(crate) const LIST_LENGTH: usize = 100_000;
/// Cases in a scenario.
pub(crate) const CASES: u64 = 10_000_000;
/// Characters in the name of a robot or a parameter.
pub(crate) const NAME_LENGTH: usize = 100;
/// Parameters that depend on the index of a `repeat`.
pub(crate) const INDEXED_PARAMETERS: usize = 100;
/// Operations in the formulas of those and of the counts, for all the copies of a case together.
pub(crate) const REPEATED_WORK: usize = 500_000_000;
