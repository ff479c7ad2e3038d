//! Released names that newer ones have replaced.
#![allow(deprecated, reason = "these names use each other")]

use crate::ProofRow;
use lower_bounds::{Proof, Team};

#[doc(hidden)]
impl ProofRow {
    /// [`of`](Self::of) a proof, taken as one for that team.
    #[deprecated(note = "use `ProofRow::of`")]
    pub fn new(team: &Team, proof: &Proof) -> Self {
        let mut proof = proof.clone();
        proof.problem = team.into();
        Self::of(&proof)
    }
}
