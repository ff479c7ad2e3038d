//! The lower side of a solve by questions: the best tree that the checker accepts in this run.

use super::known::Known;
use super::progress::{Progress, Side};
use crate::earlier::only_strategy;
use crate::{Error, Result, hint_of_questions};
use exit_placement::Strategy;
use lower_bounds::{ProveError, QUESTION_EFFORT, TreeProof, prove_by_questions};
use records::{ProofTree, TreeRefusal};

/// The prover's steps at the usual effort. They take about five seconds on two cores.
const USUAL_STEPS: f64 = 4e7;
/// A problem whose bounds are closer than this part is solved.
const SOLVED: f64 = 2e-6;

pub(super) struct Questions<'a> {
    known: &'a Known,
    progress: &'a Progress<'a>,
    best: Option<ProofTree>,
    /// What this run has found, or why it cannot find anything.
    found: Option<std::result::Result<TreeProof, ProveError>>,
}

impl<'a> Questions<'a> {
    /// Checks the best tree of the earlier runs first, so that an interruption cannot lose its bound.
    pub(super) fn new(known: &'a Known, progress: &'a Progress) -> Result<Self> {
        let mut questions = Self { known, progress, best: None, found: None };
        // A copy of the stored tree is checked as that one, while the searches run.
        if let Some((tree, path)) = &known.earlier_tree
            && Some(tree) != known.stored_tree.as_ref()
        {
            match tree.check(None, &|| progress.cancelled()) {
                Ok(_) => questions.accept(tree.clone()),
                Err(_) if progress.cancelled() => return Err(Error::Cancelled),
                Err(why) => return Err(Error::FalseTree { path: path.clone(), why }),
            }
        }
        Ok(questions)
    }

    /// Looks for a tree with `scale` times the usual effort, which is that `part` of the progress.
    pub(super) fn prove(&mut self, scale: f64, part: f64) {
        let steps = (USUAL_STEPS * scale) as u64;
        let is_outdone = self.known.stored_tree.is_some() && steps < QUESTION_EFFORT;
        let stage = self.progress.stage(Side::Lower, part, steps);
        if !is_outdone && !self.progress.is_within(SOLVED) {
            self.found = Some(prove_by_questions(&self.known.problem, None, steps, &stage));
        }
    }

    /// Why no proof covers the problem, if none does.
    pub(super) fn refusal(&self) -> Option<ProveError> {
        self.found.as_ref()?.as_ref().err().copied()
    }

    pub(super) fn hint(&self) -> Option<Strategy> {
        let proof = self.found.as_ref()?.as_ref().ok()?;
        only_strategy(
            &hint_of_questions(
                &self.known.problem,
                proof,
                &self.progress.stage(Side::Lower, 0.0, 1),
            )
            .ok()??,
        )
    }

    /// Has the checker decide the stored tree and the new one, if they are better.
    pub(super) fn verify(mut self) -> Result<Option<ProofTree>> {
        if let Some(stored) =
            self.known.stored_tree.as_ref().filter(|tree| self.is_beaten_by(tree.claim().bound))
        {
            match stored.check(None, &|| self.progress.cancelled()) {
                Ok(_) => self.accept(stored.clone()),
                Err(TreeRefusal::TooMuchWork) => {}
                Err(why) => {
                    return Err(Error::Bug(format!("the checker rejects a stored tree: {why}")));
                }
            }
        }
        if let Some(Ok(proof)) = self.found.take()
            && self.is_beaten_by(proof.bound())
        {
            // This takes a tenth of the search, so an interruption waits for it.
            let tree =
                ProofTree::confirm(&proof, &|| false).map_err(|why| Error::Bug(why.to_string()))?;
            self.accept(tree);
        }
        Ok(self.best)
    }

    fn is_beaten_by(&self, bound: f64) -> bool {
        self.best.as_ref().is_none_or(|best| bound > best.claim().bound)
    }

    fn accept(&mut self, tree: ProofTree) {
        if self.is_beaten_by(tree.claim().bound) {
            self.progress.reached(Side::Lower, tree.claim().bound);
            self.best = Some(tree);
        }
    }
}
