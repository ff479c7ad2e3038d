//! How much work a search may do.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// What makes a search repeatable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Effort {
    seed: u64,
    pub(crate) evaluations: u64,
}

impl Effort {
    /// A search from `seed` that evaluates at most about that many strategies.
    pub fn new(seed: u64, evaluations: u64) -> Self {
        Self { seed, evaluations }
    }

    /// How many strategies it allows.
    pub fn evaluations(self) -> u64 {
        self.evaluations
    }

    /// The same seed, with another number of evaluations.
    #[must_use]
    pub fn with_evaluations(self, evaluations: u64) -> Self {
        Self { evaluations, ..self }
    }

    /// The random numbers of one task, which do not depend on the thread that runs it.
    pub(crate) fn random(self, task: u64) -> ChaCha8Rng {
        let mut random = ChaCha8Rng::seed_from_u64(self.seed);
        random.set_stream(task);
        random
    }
}
