//! Results for other problems, and what a solve can take from them.

use super::Bracket;
use super::confirm::confirmed;
use super::digits::rounded;
use crate::earlier::{SCENARIO_BYTES, only_strategy};
use crate::{Observer, Result};
use exit_placement::{Problem, Strategy};
use lower_bounds::{QUESTION_EFFORT, prove_by_questions, prove_by_questions_like};
use records::{Easing, ProofRow, ProofTree, Proofs};
use std::path::Path;

/// What is known of another problem. None of it is trusted.
#[derive(Clone, Debug)]
pub(crate) struct Neighbour {
    /// Words for where it is from.
    pub name: String,
    /// With its worst case.
    pub strategy: Option<(Strategy, f64)>,
    pub tree: Option<ProofTree>,
    pub proofs: Vec<ProofRow>,
}

/// A proof for an easier problem, and the bound that it promises for the one at hand.
#[derive(Clone, Debug)]
pub(crate) struct Carried<P> {
    pub proof: P,
    pub bound: f64,
    pub origin: String,
}

impl Neighbour {
    pub(crate) fn of(name: &str, bracket: &Bracket) -> Self {
        Self {
            name: name.to_owned(),
            strategy: bracket
                .best
                .as_ref()
                .ok()
                .map(|best| (best.strategy.clone(), best.worst.upper)),
            tree: bracket.tree.clone(),
            proofs: bracket.proved.iter().map(|lower| lower.proof.clone()).collect(),
        }
    }

    /// Whatever can be read in a solve's folder.
    pub(crate) fn in_folder(name: &str, folder: &Path) -> Self {
        let text = scenario::read_text(&folder.join(Bracket::STRATEGY), SCENARIO_BYTES)
            .unwrap_or_default();
        Self {
            tree: ProofTree::read(&folder.join(Bracket::TREE)).ok(),
            proofs: Proofs::read(&folder.join(Bracket::PROOFS)).unwrap_or_default().rows().to_vec(),
            ..Self::with_strategy(name, only_strategy(&text))
        }
    }

    pub(crate) fn with_strategy(name: &str, strategy: Option<Strategy>) -> Self {
        let with_worst_case = |strategy: Strategy| {
            let worst = strategy.worst_case().upper;
            (strategy, worst)
        };
        Self {
            name: name.to_owned(),
            strategy: strategy.map(with_worst_case),
            tree: None,
            proofs: Vec::new(),
        }
    }
}

/// The bound for `problem` that a `bound` for an `easier` one implies, rounded down.
pub(crate) fn implied(problem: &Problem, easier: &Problem, bound: f64) -> Option<f64> {
    Some(rounded(bound / Easing::between(problem, easier)?.factor(), f64::floor))
}

/// The robots of the tree's problem that stand for those of `problem`.
pub(super) fn counterparts(problem: &Problem, tree: &ProofTree) -> Vec<usize> {
    let easing = Easing::between(problem, &tree.claim().problem);
    easing.map_or_else(
        || Vec::from_iter(0..problem.team.len()),
        |easing| easing.counterparts().to_vec(),
    )
}

impl Carried<ProofTree> {
    /// A tree for `problem` that the checker has accepted, as a rule with the promised bound.
    pub(crate) fn regrow(
        &self,
        problem: &Problem,
        observer: &dyn Observer,
    ) -> Result<Option<ProofTree>> {
        let (advice, top) =
            ((self.proof.text(), &counterparts(problem, &self.proof)[..]), Some(self.bound));
        // With more crashes, each point takes more questions, so the old ones are no help.
        let like = (self.proof.claim().problem.model.crashes == problem.model.crashes).then(|| {
            prove_by_questions_like(problem, advice, self.bound, top, QUESTION_EFFORT, observer)
                .ok()?
        });
        let proof = like
            .flatten()
            .or_else(|| prove_by_questions(problem, top, QUESTION_EFFORT, observer).ok());
        proof.as_ref().map(confirmed).transpose()
    }
}
