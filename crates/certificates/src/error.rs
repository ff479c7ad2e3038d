//! Why something cannot be certified.

use proof_check::TreeRefusal;

/// Why there is no certificate.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No row was found for some exit, even for a bound well above the enclosure.
    #[error(
        "no exact schedule gets the robots out by {bound} through the exit at position {position}; \
         either the strategy rests on a tolerance there, or its speeds are too unequal for doubles"
    )]
    #[non_exhaustive]
    NoSchedule {
        /// The exit, as a scenario names it.
        position: f64,
        /// The highest bound that was tried, in units of time.
        bound: f64,
    },
    /// The checker would need hours or gigabytes.
    #[error("its certificate would have more than {0} rows, which is the limit for this team")]
    TooLarge(usize),
    /// The checker's error bounds do not reach so far.
    #[error("the checker takes no coordinate above a million")]
    TooFar,
    /// The proof by questions is for another problem than the strategy.
    #[error("the proof is for another problem than the strategy")]
    OtherProblem,
    /// The proof by questions does not hold.
    #[error("the proof by questions is refused: {0}")]
    FalseProof(TreeRefusal),
    /// The observer ended the work.
    #[error("the work was cancelled")]
    Cancelled,
}
