//! Saving a proof, without losing a better one.

use crate::aside::keep_beside;
use crate::{Error, Result, StagedFile};
use records::{ProofRow, ProofTree, Proofs};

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

    /// Writes `tree`, unless the file has as good a one that the checker accepts. A tree for another problem,
    /// or a higher claim that is not confirmed, is kept under another name. Returns a note on either.
    ///
    /// # Errors
    ///
    /// If the file cannot be replaced. The tree is then saved under another name.
    pub fn save_tree(self, tree: &ProofTree) -> Result<Option<String>> {
        let path = self.path();
        let (name, new) = (path.display(), tree.claim());
        let attempt = || {
            let turn = self.staging.turn();
            let old = ProofTree::read(&path).ok();
            let why = match &old {
                Some(old) if !old.claim().problem.is_same_as(&new.problem) => {
                    Some("is for another problem".to_owned())
                }
                Some(old) if old.claim().bound >= new.bound => match old.check(None, &|| false) {
                    Ok(_) => {
                        return Ok(Some(format!(
                            "{name} keeps its bound for this problem, {}",
                            old.claim().bound_text
                        )));
                    }
                    Err(why) => Some(format!("is not confirmed: {why}")),
                },
                _ => None,
            };
            self.staging.guard.check(&path)?;
            let keep = |why| {
                let kept = keep_beside(&path).map_err(Error::writing(&path))?;
                Ok(format!("the proof that was in {name} {why}; it is kept as {}", kept.display()))
            };
            let note = why.map(keep).transpose()?;
            self.replace(tree.text().as_bytes(), turn)?;
            Ok(note)
        };
        attempt().map_err(|error: Error| error.rescuing(&path, tree.text().as_bytes()))
    }
}
