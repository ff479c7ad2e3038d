//! From the prover's tree to one that the checker has accepted.

use crate::{Error, Result};
use lower_bounds::TreeProof;
use records::ProofTree;

/// This takes a tenth of the search, so an interruption waits for it. A refusal is a bug.
pub(crate) fn confirmed(proof: &TreeProof) -> Result<ProofTree> {
    ProofTree::confirm(proof, &|| false).map_err(|why| Error::Bug(why.to_string()))
}
