//! The lower side of a solve by questions: the best tree that the checker accepts in this run.

use super::confirm::confirmed;
use super::digits::rounded;
use super::known::Known;
use super::neighbour::{Carried, Neighbour, counterparts};
use super::progress::{Progress, Side};
use crate::earlier::only_strategy;
use crate::{Error, Result, hint_of_questions};
use exit_placement::Strategy;
use lower_bounds::{
    ProveError, QUESTION_EFFORT, TreeProof, prove_by_questions, prove_by_questions_like,
};
use records::{ProofTree, TreeRefusal};

/// The prover's steps at the usual effort. They take about five seconds on two cores.
const USUAL_STEPS: f64 = 4e7;
/// A problem whose bounds are closer than this part is solved.
pub(crate) const SOLVED: f64 = 2e-6;
/// With a like problem's tree, the first bound to try leaves this many times its gap.
const GAP_TO_HOPE_FOR: f64 = 1.25;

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
        known.checked_tree.iter().for_each(|tree| questions.accept(tree.clone()));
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
        let problem = &self.known.problem;
        let mut steps = (USUAL_STEPS * scale) as u64;
        let is_outdone = self.known.stored_tree.is_some() && steps < QUESTION_EFFORT;
        let stage = self.progress.stage(Side::Lower, part, steps);
        if is_outdone || self.progress.is_within(SOLVED) {
            return;
        }
        for (bound, tree) in self.starts().into_iter().filter(|_| scale > 0.0) {
            let advice = (tree.text(), &counterparts(problem, &tree)[..]);
            match prove_by_questions_like(problem, advice, bound, None, steps, &stage) {
                Ok(Some(proof)) if self.is_beaten_by(proof.bound()) => {
                    return self.found = Some(Ok(proof));
                }
                _ => steps /= 3,
            }
        }
        self.found = Some(prove_by_questions(problem, None, steps, &stage));
    }

    /// Trees whose questions are worth asking again, each with the bound to try first: the guide's that
    /// has the narrowest gap, if that is much narrower than ours, and then our own.
    fn starts(&self) -> Vec<(f64, ProofTree)> {
        let own = self.best.clone().map(|tree| (tree.claim().bound, tree));
        let hope = |guide: &Neighbour| {
            let (tree, (_, worst)) = guide.tree.clone().zip(guide.strategy.as_ref())?;
            let upper = self.progress.upper()?;
            let gap = GAP_TO_HOPE_FOR * upper * (1.0 - tree.claim().bound / worst);
            let is_much_narrower =
                own.as_ref().is_none_or(|(bound, _)| GAP_TO_HOPE_FOR * gap < upper - bound);
            is_much_narrower.then(|| (rounded(upper - gap, f64::floor), tree))
        };
        let guide = self.known.guides.iter().filter_map(hope).max_by(|a, b| a.0.total_cmp(&b.0));
        guide.into_iter().chain(own).collect()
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

    /// Has the checker decide the stored tree, the new one and an easier problem's, if they are better. Returns the
    /// best, and where it is from if it is carried over. A polygon has given the bound `elsewhere`.
    pub(super) fn verify(
        mut self,
        elsewhere: Option<f64>,
    ) -> Result<(Option<ProofTree>, Option<&'a str>)> {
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
            self.accept(confirmed(&proof)?);
        }
        let promises_more = |easier: &&Carried<_>| {
            self.is_beaten_by(easier.bound) && Some(easier.bound) > elsewhere
        };
        if let Some(easier) = self.known.easier_tree.as_ref().filter(promises_more)
            && let Some(tree) =
                easier.regrow(&self.known.problem, &self.progress.stage(Side::Lower, 0.0, 1))?
            && self.is_beaten_by(tree.claim().bound)
        {
            return Ok((Some(tree), Some(&easier.origin)));
        }
        Ok((self.best, None))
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
