//! Adding a proof to a file of proofs.

use crate::{Result, StagedFile};
use records::{ProofRow, Proofs};

impl StagedFile<'_> {
    /// Adds `row` to the file, unless that has as good a one for the same problem, which is returned.
    /// Another run may have added that one meanwhile.
    ///
    /// # Errors
    ///
    /// If the file cannot be replaced. The proofs are then saved under another name.
    pub fn save_proof(self, row: ProofRow) -> Result<Option<ProofRow>> {
        let mut better = None;
        self.update(|path| {
            let mut proofs = Proofs::read(path).unwrap_or_default();
            better = proofs.keep(row);
            better.is_none().then(|| proofs.to_csv())
        })?;
        Ok(better)
    }
}
