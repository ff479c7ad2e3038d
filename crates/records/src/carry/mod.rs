//! Bounds carry over: strategies to easier problems, and proofs to harder ones. Nothing rests on this
//! knowledge, since whatever is carried is then enclosed or verified for its new problem.

mod easing;
mod library;
mod paths;

pub use easing::Easing;
pub use library::stored_for_harder;
