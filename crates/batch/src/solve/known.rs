//! What is known of a problem before any work: from the program's store, a scenario, an earlier run, or other problems.

use super::earlier::Earlier;
use super::neighbour::{Carried, Neighbour, implied};
use super::{Bracket, LowerBound};
use crate::earlier::only_strategy;
use crate::search::{speed_ratio, strategy_file};
use crate::{Batch, Found, Options, Result};
use exit_placement::{Problem, Strategy, WorstCase};
use records::{Easing, ProofRow, ProofTree, Proofs, Published, TreeClaim};
use std::path::{Path, PathBuf};

#[derive(Clone, Debug)]
pub(crate) struct Known {
    pub problem: Problem,
    /// Strategies for just this problem. None needs any tolerance.
    pub strategies: Vec<Found>,
    /// The text of each of those that is carried over, and where it is from.
    strategy_origins: Vec<(String, String)>,
    /// A stored strategy for a problem with other speeds, to search from.
    pub near: Option<Strategy>,
    /// Results for like problems, which take the place of a fresh start.
    pub guides: Vec<Neighbour>,
    pub stored_proof: Option<ProofRow>,
    /// The proofs of earlier runs, best first, each with its file. Anybody may have edited those.
    pub earlier_proofs: Vec<(ProofRow, PathBuf)>,
    pub stored_tree: Option<ProofTree>,
    /// The best tree of the earlier runs, with its file.
    pub earlier_tree: Option<(ProofTree, PathBuf)>,
    /// The proofs of each kind that promise most, among those for easier problems.
    pub easier_proof: Option<Carried<ProofRow>>,
    pub easier_tree: Option<Carried<ProofTree>>,
    /// What the checker has accepted already in this process, and where that bound is from.
    pub checked_proof: Option<LowerBound>,
    pub checked_tree: Option<ProofTree>,
    pub proof_origin: Option<(f64, String)>,
    pub earlier_runs: u64,
    /// The bounds that the folder of those runs states.
    pub stated: Option<[Option<f64>; 2]>,
    pub published: [Option<Published>; 2],
    pub own: Option<Own>,
}

/// The scenario that gives the problem: its worst case, or why its paths are no strategy.
#[derive(Clone, Debug)]
pub(crate) struct Own {
    pub name: String,
    pub worst: std::result::Result<WorstCase, String>,
}

impl Known {
    pub(crate) fn stored(problem: Problem) -> Result<Self> {
        let mut known = Self::stored_strategies(problem, usize::MAX)?;
        let proofs = Proofs::stored()?;
        known.stored_proof = proofs.best_covering(&known.problem).cloned();
        known.stored_tree = ProofTree::stored(&known.problem);
        known.carry_proofs(proofs.rows(), |row| format!("the stored one for {}", row.problem()));
        let promise =
            |claim: TreeClaim| Some((implied(&known.problem, &claim.problem, claim.bound)?, claim));
        let best = TreeClaim::stored().filter_map(promise).max_by(|a, b| a.0.total_cmp(&b.0));
        if let Some(tree) = best.and_then(|(_, claim)| ProofTree::stored(&claim.problem)) {
            known.carry_tree(&tree, &format!("the stored one for {}", tree.claim().problem));
        }
        Ok(known)
    }

    /// Without any proof, so that a program which needs none is smaller by the stored trees. A built-in with more than
    /// `most_free` parameters to optimise is left out.
    pub(super) fn stored_strategies(problem: Problem, most_free: usize) -> Result<Self> {
        let mut known = Self {
            strategies: Vec::new(),
            strategy_origins: Vec::new(),
            near: None,
            guides: Vec::new(),
            easier_proof: None,
            easier_tree: None,
            checked_proof: None,
            checked_tree: None,
            proof_origin: None,
            stored_proof: None,
            earlier_proofs: Vec::new(),
            stored_tree: None,
            earlier_tree: None,
            earlier_runs: 0,
            stated: None,
            published: records::published_bounds(&problem)?,
            own: None,
            problem,
        };
        if let Some(text) = records::stored_strategy(&known.problem)?
            && let Some(strategy) = only_strategy(text)
            && !known.add_strategy(&strategy, text)
        {
            known.near = Some(strategy);
        }
        known.add_builtins(most_free);
        for (name, strategy) in records::stored_for_harder(&known.problem)? {
            known.carry_strategy(strategy, name);
        }
        Ok(known)
    }

    pub(super) fn best_strategy(&self) -> Option<&Found> {
        self.strategies.iter().min_by(|a, b| a.worst.upper.total_cmp(&b.worst.upper))
    }

    /// The least worst case of its strategies.
    fn upper(&self) -> f64 {
        self.best_strategy().map_or(f64::INFINITY, |best| best.worst.upper)
    }

    pub(super) fn origin_of(&self, found: &Found) -> Option<String> {
        self.strategy_origins
            .iter()
            .find(|(text, _)| *text == found.text)
            .map(|(_, origin)| origin.clone())
    }

    /// Takes whatever of a neighbour's promises a better bound.
    pub(crate) fn add_neighbour(&mut self, Neighbour { name, strategy, tree, proofs }: &Neighbour) {
        if let Some((strategy, worst)) = strategy
            && Easing::between(&strategy.problem(), &self.problem)
                .is_some_and(|easing| easing.factor() * worst < self.upper())
        {
            self.carry_strategy(strategy, name);
        }
        self.carry_proofs(proofs, |_| name.clone());
        tree.iter().for_each(|tree| self.carry_tree(tree, name));
    }

    /// Adds the strategies that follow from one for a harder problem, if they are the best so far.
    fn carry_strategy(&mut self, harder: &Strategy, origin: &str) {
        let easing = Easing::between(&harder.problem(), &self.problem);
        for strategy in
            easing.map(|easing| easing.strategies(harder, &self.problem)).unwrap_or_default()
        {
            let text = strategy_file(
                &strategy,
                &format!("Carried over from {origin} to {}.", self.problem),
            );
            if let Some(found) =
                Found::strictly(&strategy, &text).filter(|found| found.worst.upper < self.upper())
            {
                self.strategy_origins.push((found.text.clone(), origin.to_owned()));
                self.strategies.push(found);
            }
        }
    }

    /// What a claim for an `easier` problem implies, unless a strategy shows the claim to be false.
    fn promise(&self, easier: &Problem, bound: f64) -> Option<f64> {
        implied(&self.problem, easier, bound).filter(|&bound| bound <= self.upper())
    }

    fn carry_proofs(&mut self, rows: &[ProofRow], origin: impl Fn(&ProofRow) -> String) {
        for row in rows.iter().filter(|row| row.doubt().is_none()) {
            if let Some(bound) = self.promise(&row.problem(), row.bound())
                && self.easier_proof.as_ref().is_none_or(|best| bound > best.bound)
                && let Some(proof) = row.for_problem(&self.problem, bound)
            {
                self.easier_proof = Some(Carried { proof, bound, origin: origin(row) });
            }
        }
    }

    fn carry_tree(&mut self, tree: &ProofTree, origin: &str) {
        if let Some(bound) = self.promise(&tree.claim().problem, tree.claim().bound)
            && self.easier_tree.as_ref().is_none_or(|best| bound > best.bound)
        {
            self.easier_tree =
                Some(Carried { proof: tree.clone(), bound, origin: origin.to_owned() });
        }
    }

    /// Goes on from a solve of this problem in this process, whose proofs need no second check.
    pub(crate) fn add_bracket(&mut self, bracket: &Bracket) {
        self.strategies = bracket.best.iter().chain(&bracket.simple).cloned().collect();
        let [of_proof, of_strategy] = bracket.origins.clone();
        self.strategy_origins =
            bracket.best.iter().map(|best| best.text.clone()).zip(of_strategy).collect();
        self.proof_origin = bracket.lower().zip(of_proof);
        self.checked_proof = bracket.proved.clone().ok();
        self.checked_tree.clone_from(&bracket.tree);
        self.earlier_tree = None;
        self.earlier_runs = bracket.runs;
    }

    /// Returns whether it is a strategy for this problem.
    pub(super) fn add_strategy(&mut self, strategy: &Strategy, text: &str) -> bool {
        let fits = strategy.problem().is_same_as(&self.problem);
        self.strategies.extend(fits.then(|| Found::strictly(strategy, text)).flatten());
        fits
    }

    /// A built-in that has a speed `s` is taken at the team's own.
    fn add_builtins(&mut self, most_free: usize) {
        let ratio = speed_ratio(&self.problem);
        let at_speed = Options::default().set(format!("s={ratio:?}"));
        let slow =
            self.problem.team.iter().map(|member| member.speed).fold(f64::INFINITY, f64::min);
        let is_the_papers = matches!(self.problem.team[..], [first, second]
            if self.problem.is_same_as(&Problem::new(&[first.speed, second.speed])));
        for name in scenario::builtin_names() {
            let opened =
                Batch::open(name, &at_speed).or_else(|_| Batch::open(name, &Options::default()));
            let Ok(batch) = opened else { continue };
            if batch.scenario.free_count() > most_free {
                continue;
            }
            let is_published = is_the_papers && name == "fast-chord";
            // To optimise several parameters takes a second, which a harder problem is not worth.
            let is_of_use = |own: Problem| {
                own.is_same_as(&self.problem)
                    || (batch.scenario.free_count() <= 1
                        && Easing::between(&own, &self.problem).is_some())
            };
            if !is_published && !batch.problem().is_ok_and(is_of_use) {
                continue;
            }
            let case = batch.case(0, &());
            let Ok(solution) = &case.result else { continue };
            if !self.add_strategy(&solution.strategy, &batch.pinned(&case)) {
                self.carry_strategy(
                    &solution.strategy,
                    &format!("the built-in {}", batch.title(&case)),
                );
            }
            // This one of the paper's strategies has no closed form, so `records` cannot give its time.
            if let Some(upper) = self.published[1].as_mut().filter(|_| is_published) {
                upper.bound = upper.bound.min(solution.worst.upper / slow);
            }
        }
    }

    /// Adds what earlier runs left in a folder.
    pub(crate) fn add_folder(&mut self, folder: &Path) -> Result {
        let earlier = Earlier::read(folder, &self.problem)?;
        self.strategies.extend(earlier.strategies);
        self.earlier_proofs = earlier.proofs;
        self.earlier_tree = earlier.tree;
        self.earlier_runs = earlier.runs;
        self.stated = Some(earlier.stated);
        Ok(())
    }
}
