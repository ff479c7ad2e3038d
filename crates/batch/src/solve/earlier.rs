//! What earlier runs have left in a solve's folder.

use super::Bracket;
use crate::authorship::is_search_result;
use crate::earlier::{SCENARIO_BYTES, only_strategy};
use crate::{Error, Found, Result, names_in};
use exit_placement::Problem;
use records::{ProofRow, ProofTree, Proofs};
use std::path::{Path, PathBuf};
use tables::Sheet;

#[derive(Default)]
pub(super) struct Earlier {
    pub strategies: Vec<Found>,
    /// The best first, each with its file. None has been checked.
    pub proofs: Vec<(ProofRow, PathBuf)>,
    /// The one with the highest claim.
    pub tree: Option<(ProofTree, PathBuf)>,
    pub runs: u64,
    /// The bounds in its table.
    pub stated: [Option<f64>; 2],
}

impl Earlier {
    /// The results for `problem`, with those that had to be saved under other names. A file that `solve`
    /// did not write is left for the guard of the folder to object to.
    pub(super) fn read(folder: &Path, problem: &Problem) -> Result<Self> {
        let refuse = |problem| Err(Error::OtherProblem { folder: folder.to_owned(), problem });
        let (words, runs, stated) = summary_in(&folder.join(Bracket::BOUNDS)).unwrap_or_default();
        let mut earlier = Self { runs, stated, ..Self::default() };
        for name in [Bracket::STRATEGY, Bracket::SIMPLE] {
            for path in with_rescued(folder, name) {
                let text = scenario::read_text(&path, SCENARIO_BYTES).unwrap_or_default();
                let Some(strategy) = only_strategy(&text) else { continue };
                if strategy.problem().is_same_as(problem) {
                    earlier.strategies.extend(Found::strictly(&strategy, &text));
                } else if path.ends_with(name) && is_search_result(&path) {
                    return refuse(strategy.problem());
                }
            }
        }
        for path in with_rescued(folder, Bracket::PROOFS) {
            let proofs = Proofs::read(&path).unwrap_or_default();
            let own = proofs.all_covering(problem);
            // Beside a strategy, a user may collect proofs for any problems.
            if earlier.strategies.is_empty() && path.ends_with(Bracket::PROOFS) {
                let is_own = |row: &ProofRow| own.iter().any(|own| own.is_same_as(row));
                let others =
                    proofs.rows().iter().filter(|row| row.doubt().is_none() && !is_own(row));
                let mut others = others.map(ProofRow::problem);
                if let Some(other) =
                    others.find(|other| own.is_empty() || other.to_string() == words)
                {
                    return refuse(other);
                }
            }
            earlier.proofs.extend(own.into_iter().map(|row| (row.clone(), path.clone())));
        }
        for path in with_rescued(folder, Bracket::TREE) {
            let Ok(tree) = ProofTree::read(&path) else { continue };
            let claim = tree.claim();
            if !claim.covers(problem) && path.ends_with(Bracket::TREE) {
                return refuse(claim.problem.clone());
            }
            if claim.covers(problem)
                && earlier.tree.as_ref().is_none_or(|best| best.0.claim().bound < claim.bound)
            {
                earlier.tree = Some((tree, path));
            }
        }
        earlier.proofs.sort_by(|a, b| b.0.bound().total_cmp(&a.0.bound()));
        Ok(earlier)
    }
}

/// The file with that `name`, and then those that could not take it.
fn with_rescued(folder: &Path, name: &str) -> Vec<PathBuf> {
    let rescued = format!("{name}.new-");
    let mut names = names_in(folder).unwrap_or_default();
    names.retain(|other| other.to_string_lossy().starts_with(&rescued));
    [PathBuf::from(name)].iter().chain(&names).map(|name| folder.join(name)).collect()
}

/// The problem in words, the number of runs, and the bounds.
fn summary_in(path: &Path) -> Option<(String, u64, [Option<f64>; 2])> {
    let text = scenario::read_text(path, SCENARIO_BYTES).ok()?;
    let [problem, runs, lower, upper] = Sheet::read(&text, ["problem", "runs", "lower", "upper"])
        .ok()?
        .lines
        .into_iter()
        .next()?
        .cells;
    Some((
        problem,
        runs.parse::<u32>().ok()?.into(),
        [lower, upper].map(|cell| tables::number(&cell)),
    ))
}
