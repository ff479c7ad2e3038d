//! Both bounds for a problem: what is stored, a proof, the searches, and the checker's verdict.

mod bracket;
mod confirm;
pub(crate) mod digits;
mod earlier;
mod known;
mod lower;
mod neighbour;
mod progress;
mod questions;
mod stored;
mod summary;
mod upper;

pub use bracket::{Bracket, LowerBound};
pub(crate) use confirm::confirmed;
pub(crate) use known::Known;
pub(crate) use neighbour::{Carried, Neighbour, implied};
pub(crate) use questions::SOLVED;
pub use stored::{StoredBound, StoredStrategy};
pub(crate) use summary::COLUMNS;

use crate::batch::Source;
use crate::search::strategy_to_start_from;
use crate::{Batch, Error, Observer, Result};
use exit_placement::{Communication, Problem};
use known::Own;
use lower::Prover;
use progress::Progress;
use questions::Questions;
use records::Easing;
use scenario::ProblemFlags;
use std::path::Path;
use strategy_search::search_evaluations;
use upper::Searches;

/// The part of the progress that each way to prove stands for. The searches have the rest.
const PROVING: f64 = 0.17;

/// A problem to bracket, and what is known of it already.
///
/// ```
/// let mut flags = scenario::ProblemFlags::default();
/// flags.speeds = vec!["1".to_owned(), "1".to_owned()];
/// let mut solve = batch::Solve::of(&flags)?;
/// solve.effort = Some(20_000);
/// let bracket = solve.run(&())?;
/// // The optimum is 1 + 2π/3 + √3 = 4.8264459.
/// assert_eq!([bracket.lower(), bracket.upper()], [Some(4.826445), Some(4.826446)]);
/// # Ok::<(), batch::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solve {
    /// The seed of the searches.
    pub seed: u64,
    /// How many strategies to evaluate. The prover and the checker get more or less in proportion. The
    /// default takes under 30 s on two cores for up to three robots.
    pub effort: Option<u64>,
    pub(crate) known: Known,
}

impl Solve {
    /// The total by which it advances an observer.
    pub const WORK: f64 = 1.0;

    /// For the problem that `flags` give.
    ///
    /// # Errors
    ///
    /// If they give no problem.
    pub fn of(flags: &ProblemFlags) -> Result<Self> {
        Ok(Self { seed: 0, effort: None, known: Known::stored(flags.problem()?)? })
    }

    /// For the problem of a scenario, whose own strategy is then compared with the bounds. `observer`
    /// can cancel the optimising of its free parameters.
    ///
    /// # Errors
    ///
    /// As [`Batch::problem`], or if `observer` cancels.
    pub fn of_scenario(batch: &Batch, observer: &dyn Observer) -> Result<Self> {
        let mut known = Known::stored(batch.problem()?)?;
        let case = batch.case(0, observer);
        if observer.cancelled() {
            return Err(Error::Cancelled);
        }
        if let Ok(solution) = &case.result {
            known.add_strategy(&solution.strategy, &batch.pinned(&case));
        }
        let worst = case.result.map(|solution| solution.worst).map_err(|error| error.to_string());
        let name = batch.record.scenario.clone();
        known.own = batch.scenario.has_paths().then_some(Own { name, worst });
        Ok(Self { seed: batch.record.seed, effort: None, known })
    }

    /// Goes on from the strategies and the proofs that an earlier run left in `folder`, if there are any.
    ///
    /// # Errors
    ///
    /// If the folder has the results for another problem.
    pub fn resume(&mut self, folder: &Path) -> Result {
        self.known.add_folder(folder)
    }

    /// Starts from a scenario with one case, or from a solve's folder. Either may be for another problem. `observer`
    /// can cancel the optimising of free parameters.
    ///
    /// # Errors
    ///
    /// If it cannot be read, or has nothing from which this problem's searches or proofs can start.
    pub fn begin_from(&mut self, source: &Path, observer: &dyn Observer) -> Result {
        let name = source.display().to_string();
        if source.is_dir() && !matches!(Source::named(source), Source::Builtin(_)) {
            return self.add_guide(Neighbour::in_folder(&name, source));
        }
        let strategy =
            strategy_to_start_from(source, Some(&self.known.problem), self.seed, observer)?;
        self.add_guide(Neighbour::with_strategy(&name, Some(strategy)))
    }

    fn add_guide(&mut self, guide: Neighbour) -> Result {
        let own = &self.known.problem;
        let fits = |other: Problem| {
            let is_alike =
                other.team.len() == own.team.len() && other.model.domain == own.model.domain;
            is_alike
                || Easing::between(&other, own).or_else(|| Easing::between(own, &other)).is_some()
        };
        let of_strategy = guide.strategy.iter().map(|(strategy, _)| strategy.problem());
        if !of_strategy.chain(guide.tree.iter().map(|tree| tree.claim().problem.clone())).any(fits)
        {
            return Err(Error::UnfitStart(guide.name));
        }
        self.known.add_neighbour(&guide);
        self.known.guides.push(guide);
        Ok(())
    }

    /// Proves, searches and verifies. If `observer` cancels, the result is the best so far. It is the
    /// same on any number of threads.
    ///
    /// # Errors
    ///
    /// If there is neither bound, if an earlier proof does not hold, or if `observer` cancels before that
    /// proof is checked.
    pub fn run(&self, observer: &dyn Observer) -> Result<Bracket> {
        let known = &self.known;
        let usual = usual_evaluations(&known.problem);
        let evaluations = self.effort.unwrap_or(usual);
        let progress = Progress::new(observer);
        let mut searches = Searches::new(known, self.seed, evaluations, &progress);
        let scale = evaluations as f64 / usual as f64;
        let mut prover = Prover::new(known, scale, &progress)?;
        let mut questions = Questions::new(known, &progress)?;
        let beats_polygons = |guide: &Neighbour| {
            let by_tree = guide.tree.as_ref().map(|tree| tree.claim().bound);
            guide.proofs.iter().all(|row| Some(row.bound()) < by_tree) && by_tree.is_some()
        };
        let verify = |questions: Questions, prover: Prover| {
            let refusal = questions.refusal();
            let tree = questions.verify(prover.bound())?;
            prover.verify(tree, refusal)
        };
        let lower = if evaluations == 0 || known.guides.iter().any(beats_polygons) {
            // The guides make hints needless, and the upper bound tells the prover where to begin.
            searches.run(None, 1.0 - 2.0 * PROVING);
            questions.prove(2.0 * scale, 2.0 * PROVING);
            verify(questions, prover)
        } else {
            let hint = prover.prove(PROVING);
            questions.prove(scale, PROVING);
            let hint = hint.or_else(|| questions.hint());
            // The checker has one thread, so the searches take the others meanwhile.
            rayon::join(
                || verify(questions, prover),
                || searches.run(hint.as_ref(), 1.0 - 2.0 * PROVING),
            )
            .0
        };
        Bracket::new(known, lower?, searches.finish(), observer.cancelled())
    }
}

/// The evaluations that leave time for a proof within half a minute.
pub(crate) fn usual_evaluations(problem: &Problem) -> u64 {
    let has_radio = problem.model.communication == Communication::Wireless;
    let of_a_search = search_evaluations(problem);
    let evaluations = match has_radio {
        true if problem.model.crashes > 0 || problem.team.len() == 2 => {
            (2 * of_a_search).min(2_000_000)
        }
        true => of_a_search * 2 / 3,
        false if problem.model.domain.is_disk() => of_a_search * 3 / 5,
        false => of_a_search * 2 / 5,
    };
    evaluations.max(1)
}
