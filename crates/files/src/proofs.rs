//! Adding a proof to a file of proofs.

use crate::{Result, StagedFile};
use records::{ProofRow, Proofs};

impl StagedFile<'_> {
    /// Adds `row` to the file, unless that has as good a one for the same problem, which is returned.
    /// Another run may have added that one meanwhile. A claim that cannot be confirmed does not count.
    ///
    /// # Errors
    ///
    /// If the file cannot be replaced. The proofs are then saved under another name.
    pub fn save_proof(self, row: ProofRow) -> Result<Option<ProofRow>> {
        let turn = self.staging.turn();
        let path = self.path();
        let mut proofs = Proofs::read(&path).unwrap_or_default();
        let better = batch::add_proof(&mut proofs, row);
        if better.is_none() {
            let table = proofs.to_csv();
            self.replace(table.as_ref(), turn)
                .map_err(|error| error.rescuing(&path, table.as_ref()))?;
        }
        Ok(better)
    }
}
