//! What the checker tells a caller who wants to repeat its work without a search for the right rules.

/// One step of a check. A visit is named by the depth of its question, from 0, and a robot by its line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TreeStep {
    /// This point is asked about.
    Question(u32),
    /// An answer that rule 1 does not refute at once is assumed.
    #[non_exhaustive]
    Answer {
        /// The visitor.
        robot: usize,
        /// How many of its other visits come before.
        place: usize,
        /// For the first arrival, the robot that gets out first.
        first_out: Option<usize>,
    },
    /// A rule for these two visits has narrowed a window. It is that of the second, unless the first is an own visit.
    Pair([usize; 2]),
    /// This robot's tour has narrowed a window.
    Tour(usize),
    /// The latest answer that still stands is refuted.
    Refuted,
}
