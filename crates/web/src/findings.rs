//! The strategies and the proofs that the page keeps as text: sending them, reading them, and checking them again.

use crate::problem::read;
use crate::protocol::{Answer, Finding, Findings};
use crate::searches::strategy_in;
use crate::{Result, send};
use batch::{Found, StoredStrategy};
use exit_placement::Problem;
use records::{ProofRow, ProofTree, Proofs};

impl Findings {
    pub(crate) fn row_for(&self, problem: &Problem) -> Option<ProofRow> {
        Proofs::from_text("the proof", self.polygon.as_ref()?).ok()?.best_covering(problem).cloned()
    }

    pub(crate) fn tree_for(&self, problem: &Problem) -> Option<ProofTree> {
        let tree = ProofTree::from_text("the proof", self.tree.as_ref()?).ok();
        tree.filter(|tree| tree.claim().covers(problem))
    }

    fn strategy_for(&self, problem: &Problem) -> Option<Found> {
        let text = self.strategy.as_ref()?;
        let strategy = strategy_in(text).ok().filter(|own| own.problem().is_same_as(problem))?;
        Found::strictly(&strategy, text)
    }

    /// The higher bound of its proofs.
    pub(crate) fn bound_for(&self, problem: &Problem) -> Option<String> {
        let of_row = self.row_for(problem).map(|row| (row.bound(), row.bound_text()));
        let of_tree = self
            .tree_for(problem)
            .map(|tree| (tree.claim().bound, tree.claim().bound_text.clone()));
        Some(of_row.into_iter().chain(of_tree).max_by(|a, b| a.0.total_cmp(&b.0))?.1)
    }
}

/// Sends the best stored strategy, and then whatever was `kept` and holds. Anything may have changed the
/// browser's storage, so the checker sees each proof again.
pub(crate) fn recall(key: &str, kept: &Findings) -> Result {
    let problem = read(key)?.problem()?;
    if let Some(StoredStrategy { found, origin, .. }) = StoredStrategy::at_a_glance(&problem)? {
        send(&Answer::Stored { bound: found.upper_text(), text: found.text, origin });
    }
    let refuse = |finding| send(&Answer::Refused { finding });
    if let Some(text) = kept.strategy.clone() {
        match kept.strategy_for(&problem) {
            Some(found) => {
                send(&Answer::Found { finding: Finding::Strategy, text, bound: found.upper_text() })
            }
            None => refuse(Finding::Strategy),
        }
    }
    if kept.tree.is_some() {
        let tree = kept.tree_for(&problem).filter(|tree| tree.check(None, &|| false).is_ok());
        tree.map_or_else(|| refuse(Finding::Tree), |tree| send_tree(&tree));
    }
    if kept.polygon.is_some() {
        let row = kept.row_for(&problem).filter(|row| row.holds(None, &|| false) == Ok(true));
        row.map_or_else(|| refuse(Finding::Polygon), |row| send_row(&row));
    }
    Ok(())
}

pub(crate) fn send_tree(tree: &ProofTree) {
    let (text, bound) = (tree.text().to_owned(), tree.claim().bound_text.clone());
    send(&Answer::Found { finding: Finding::Tree, text, bound });
}

pub(crate) fn send_row(row: &ProofRow) {
    send(&Answer::Found {
        finding: Finding::Polygon,
        text: row.to_file(),
        bound: row.bound_text(),
    });
}
