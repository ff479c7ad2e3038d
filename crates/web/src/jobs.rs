//! Long work: optimising, searching and proving.
//!
//! A busy worker cannot be asked to stop, only be ended. So each job is done several times with ever more
//! effort, and sends each result that is the best so far. The last time has the command's default effort.

use crate::proofs::{PageProofs, stored_claim};
use crate::protocol::{Answer, Source};
use crate::view::{check_size, worst};
use crate::{Result, send};
use batch::{Observer, Options, Search};
use exit_placement::{Problem, WorstCase};
use lower_bounds::{EFFORT, Polygons, covering_problem, prove_bound, prove_by_questions};
use records::{ProofRow, ProofTree};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use strategy_search::{default_evaluations, search_evaluations};

/// The default effort is divided by each of these in turn.
const DIVISORS: [u64; 5] = [256, 64, 16, 4, 1];
/// The search also sets out from the strategy on the screen, with this part of the default effort.
const FROM_THE_SCREEN: u64 = 16;

/// The effort of a proof by questions. A tab has one core, so it is less than the command's.
const QUESTION_STEPS: u64 = 30_000_000;

/// Sends the progress whenever it has grown by a percent.
struct Meter {
    total: f64,
    /// In millionths of a percent.
    done: AtomicU64,
}

impl Meter {
    /// For the runs of a job that takes `work` at the default effort.
    fn of_runs(work: f64) -> Self {
        let total: f64 = DIVISORS.iter().map(|&divisor| work / divisor as f64).sum();
        Self { total: total.max(1.0), done: AtomicU64::new(0) }
    }
}

impl Observer for Meter {
    fn advanced(&self, work: f64) {
        let more = (1e8 * work / self.total) as u64;
        let before = self.done.fetch_add(more, Relaxed);
        let percent = (before + more) / 1_000_000;
        if percent > before / 1_000_000 {
            send(&Answer::Progress { percent: percent.min(100) });
        }
    }
}

/// Sends each strategy that beats those before it.
struct Best(f64);

impl Best {
    fn offer(&mut self, value: f64, enclosed: WorstCase, text: &str) {
        if value < self.0 {
            self.0 = value;
            send(&Answer::Found { strategy: text.to_owned(), worst: worst(enclosed, None) });
        }
    }
}

pub(crate) fn optimise(source: &Source) -> Result {
    let whole = source.batch()?;
    check_size(source, &whole)?;
    let scenario = whole.scenario();
    let meter = Meter::of_runs(whole.solving_work() / scenario.case_count() as f64);
    let mut best = Best(f64::INFINITY);
    let mut failure = None;
    for divisor in DIVISORS {
        let mut options = Options::default();
        options.effort = Some((default_evaluations(scenario.free_count()) / divisor).max(1));
        let batch = source.batch_with(options)?;
        let case = batch.case(source.case(&batch), &meter);
        match &case.result {
            Ok(found) => best.offer(
                found.average.unwrap_or(found.worst.upper),
                found.worst,
                &batch.pinned(&case),
            ),
            Err(error) => failure = Some(error.clone()),
        }
    }
    failure.filter(|_| best.0.is_infinite()).map_or(Ok(()), |error| Err(error.into()))
}

pub(crate) fn search(source: &Source, seed: u64) -> Result {
    let batch = source.single(&source.batch()?)?;
    check_size(source, &batch)?;
    let evaluations = search_evaluations(&batch.problem()?);
    let mut search = Search::of_scenario(&batch)?;
    search.seed = seed;
    let meter = Meter::of_runs(search.work());
    let mut best = Best(f64::INFINITY);
    let mut run = |mut search: Search, divisor: u64| -> batch::Result {
        search.effort = Some(evaluations / divisor);
        let found = search.run(&meter)?;
        best.offer(found.worst.upper, found.worst, &found.text);
        Ok(())
    };
    for divisor in DIVISORS {
        run(search.clone(), divisor)?;
        if divisor == FROM_THE_SCREEN
            && let Ok(own) = batch.case(0, &()).result
        {
            // A strategy that is too long to start from is simply left out.
            let mut from_own = search.clone();
            let _ = from_own.start_with(own.strategy).and_then(|_| run(from_own, divisor));
        }
    }
    Ok(())
}

/// Tries each method that may serve. Only a proof that the checker has accepted joins the page's `proofs`.
pub(crate) fn prove(source: &Source, proofs: &str) -> Result {
    let problem = source.problem(&source.batch()?)?;
    let mut proofs = PageProofs::read(proofs)?;
    let by_polygon = covering_problem(&problem).is_ok();
    let by_questions = stored_claim(&problem).is_none();
    let meters = [EFFORT, QUESTION_STEPS].map(|effort| Meter::of_runs(effort as f64));
    let shown = usize::from(by_questions);
    let observer =
        |method: usize| -> &dyn Observer { if method == shown { &meters[method] } else { &() } };
    for divisor in DIVISORS {
        if by_polygon {
            prove_by_polygon(&problem, EFFORT / divisor, observer(0), &mut proofs)?;
        }
        if by_questions {
            let proof = prove_by_questions(&problem, None, QUESTION_STEPS / divisor, observer(1))?;
            if proofs.best_bound(&problem)?.is_none_or(|best| best.time < proof.bound()) {
                let tree = ProofTree::confirm(&proof, &|| false)?;
                let bound = tree.claim().bound_text.clone();
                proofs.keep_tree(tree);
                send(&Answer::Proved { proofs: proofs.to_text(), bound });
            }
        }
    }
    Ok(())
}

fn prove_by_polygon(
    problem: &Problem,
    effort: u64,
    observer: &dyn Observer,
    proofs: &mut PageProofs,
) -> Result {
    let row = ProofRow::of(&prove_bound(problem, Polygons::Any, effort, observer)?);
    if proofs.own_row(problem).is_none_or(|old| old.bound() < row.bound()) {
        if !row.holds(None, &|| false)? {
            return Err(
                format!("the checker rejects the prover's bound, which is a bug: {row}").into()
            );
        }
        let tree = proofs.own_tree(problem).filter(|tree| tree.claim().bound > row.bound());
        let bound = tree.map_or_else(|| row.bound_text(), |tree| tree.claim().bound_text.clone());
        proofs.keep_row(row);
        send(&Answer::Proved { proofs: proofs.to_text(), bound });
    }
    Ok(())
}
