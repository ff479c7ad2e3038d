//! What a solve finds, and its files.

use super::digits::rounded;
use super::earlier::Earlier;
use super::known::{Known, Own};
use super::lower::Lower;
use super::upper::{Upper, best_and_simple};
use crate::folder::{OpenFile, write_sealed};
use crate::{Batch, Error, Folder, Found, Options, Output, Report, Result};
use exit_placement::Problem;
use figures::{Kind, Layout, Top};
use records::{ProofRow, ProofTree, Proofs, Published};
use std::path::{Path, PathBuf};

/// The bounds between which the best possible worst case of a problem lies. It displays as a summary.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Bracket {
    /// The problem.
    pub problem: Problem,
    /// The best lower bound by a polygon, or why there is none.
    pub proved: std::result::Result<LowerBound, String>,
    /// The best proof by questions, which the checker has accepted in this run. The [lower bound](Self::lower)
    /// is the better of the two.
    pub tree: Option<ProofTree>,
    /// A proof of a higher bound that the checker has not decided, as after an interruption.
    pub unchecked: Option<ProofRow>,
    /// The best strategy, or why there is none. It needs no tolerance.
    pub best: std::result::Result<Found, String>,
    /// The strategy with the fewest steps among those found within 0.1% of the best.
    pub simple: Option<Found>,
    /// The best published lower and upper bound that we know.
    pub published: [Option<Published>; 2],
    /// Whether the observer ended the work.
    pub stopped_early: bool,
    /// For the lower and the upper bound: words for where it is from, if it was carried over from another problem.
    pub origins: [Option<String>; 2],
    pub(super) own: Option<Own>,
    /// This run and the earlier ones in its folder.
    pub(crate) runs: u64,
    /// The claims in its folder when it began, which it has dealt with.
    seen: Vec<ProofRow>,
}

/// A proof that the checker has accepted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LowerBound {
    /// The proof, with its bound.
    pub proof: ProofRow,
    /// Whether the checker accepted it in this run. If not, it is a stored proof, and either a proof by
    /// questions is better, or the check was interrupted or ran out of memory.
    pub is_checked_now: bool,
}

impl Bracket {
    /// The name of the best strategy's file.
    pub const STRATEGY: &str = "strategy.toml";
    pub(super) const SIMPLE: &str = "simple.toml";
    /// The name of the file of proofs.
    pub const PROOFS: &str = "proofs.csv";
    /// The name of the proof by questions.
    pub const TREE: &str = "proof.tree";
    pub(crate) const BOUNDS: &str = "bounds.csv";
    pub(crate) const TABLE: &str = "bounds.tex";

    pub(super) fn new(
        known: &Known,
        lower: Lower,
        upper: Upper,
        stopped_early: bool,
    ) -> Result<Self> {
        let why = |refusal: Option<String>| {
            refusal.unwrap_or_else(|| "the work was cancelled".to_owned())
        };
        let (best, simple) = upper.strategies.map(|[best, simple]| (best, simple)).unzip();
        let mut bracket = Self {
            problem: known.problem.clone(),
            proved: lower.bound.ok_or_else(|| why(lower.refusal.map(|why| why.to_string()))),
            tree: lower.tree,
            unchecked: lower.unchecked,
            best: best.ok_or_else(|| why(upper.refusal.as_ref().map(|why| why.to_string()))),
            simple,
            published: known.published,
            stopped_early,
            origins: [None, None],
            own: known.own.clone(),
            runs: known.earlier_runs + 1,
            seen: known.earlier_proofs.iter().map(|(row, _)| row.clone()).collect(),
        };
        let is_proved_by = |(bound, _): &&(f64, String)| Some(*bound) == bracket.lower();
        let of_proof = lower.origins.iter().chain(&known.proof_origin).find(is_proved_by);
        let of_strategy = bracket.best.iter().find_map(|best| known.origin_of(best));
        bracket.origins = [of_proof.map(|(_, origin)| origin.clone()), of_strategy];
        match (bracket.lower(), &bracket.best) {
            (None, Err(_)) => Err(upper.refusal.map_or(Error::Cancelled, Error::Search)),
            (Some(lower), Ok(best)) if lower > best.worst.upper => Err(Error::Bug(format!(
                "a strategy takes {}, which is less than the proved bound {lower}",
                best.worst.upper
            ))),
            _ => Ok(bracket),
        }
    }

    /// No strategy's worst case is less, in units of time. It is rounded down, as a rule to six decimals.
    pub fn lower(&self) -> Option<f64> {
        self.winning_tree().map(|tree| tree.claim().bound).or(self.by_polygon())
    }

    pub(crate) fn lower_text(&self) -> Option<String> {
        let by_polygon = self.proved.as_ref().ok().map(|lower| lower.proof.bound_text());
        self.winning_tree().map(|tree| tree.claim().bound_text.clone()).or(by_polygon)
    }

    fn by_polygon(&self) -> Option<f64> {
        self.proved.as_ref().ok().map(|lower| lower.proof.bound())
    }

    /// The proof by questions, unless a polygon gives a higher bound.
    pub(super) fn winning_tree(&self) -> Option<&ProofTree> {
        self.tree.as_ref().filter(|tree| Some(tree.claim().bound) >= self.by_polygon())
    }

    /// The best strategy's worst case is no more. It is rounded up, as a rule to six decimals.
    pub fn upper(&self) -> Option<f64> {
        self.best.as_ref().ok().map(|best| rounded(best.worst.upper, f64::ceil))
    }

    /// The upper bound over the lower one.
    pub fn ratio(&self) -> Option<f64> {
        Some(self.upper()? / self.lower()?)
    }

    /// The best proof by a polygon, which is worth keeping even if it is not yet checked.
    pub fn proof_to_keep(&self) -> Option<&ProofRow> {
        self.unchecked.as_ref().or(self.proved.as_ref().ok().map(|lower| &lower.proof))
    }

    /// Takes over whatever is better in `folder`, to which another run may have written meanwhile. A proof
    /// counts once the checker has accepted it.
    ///
    /// # Errors
    ///
    /// If the folder has the results for another problem.
    pub fn join(&mut self, folder: &Path) -> Result {
        let Earlier { strategies, proofs, tree, runs, .. } = Earlier::read(folder, &self.problem)?;
        self.runs = self.runs.max(runs + 1);
        let before = [self.lower(), self.upper()];
        let own = self.best.iter().chain(&self.simple).cloned();
        let all = Vec::from_iter(own.chain(strategies.iter().cloned()));
        let rivals = self.best.iter().chain(&strategies);
        if let Some(best) = rivals.min_by(|a, b| a.worst.upper.total_cmp(&b.worst.upper)).cloned() {
            let [best, simple] = best_and_simple(&best, &all);
            self.simple = Some(simple);
            self.best = Ok(best);
        }
        let is_news = |row: &ProofRow| {
            Some(row.bound()) > self.by_polygon()
                && !self.seen.iter().any(|seen| seen.is_same_as(row))
        };
        let mut news = proofs.into_iter().map(|(row, _)| row).filter(is_news);
        if let Some(proof) = news.find(|row| row.holds(None, &|| false) == Ok(true)) {
            self.unchecked.take_if(|other| other.bound() <= proof.bound());
            self.proved = Ok(LowerBound { proof, is_checked_now: true });
        }
        let is_better = |tree: &ProofTree| {
            self.tree.as_ref().is_none_or(|own| own.claim().bound < tree.claim().bound)
        };
        if let Some((tree, _)) =
            tree.filter(|(tree, _)| is_better(tree) && tree.check(None, &|| false).is_ok())
        {
            self.tree = Some(tree);
        }
        let after = [self.lower(), self.upper()];
        (0..2)
            .filter(|&side| before[side] != after[side])
            .for_each(|side| self.origins[side] = None);
        Ok(())
    }

    /// The names and the texts of the files that took the work: the strategy, the tree, and `proofs` with
    /// this run's added. All the others follow from these.
    pub fn findings(&self, mut proofs: Proofs) -> Vec<(&'static str, String)> {
        if let Ok(lower) = &self.proved {
            // The folder's higher claims are undecided, or they would be this bound.
            proofs.keep_unless(lower.proof.clone(), |_| false);
        }
        self.unchecked.iter().for_each(|row| proofs.insert(row.clone()));
        let table = String::from_utf8_lossy(proofs.to_csv().as_ref()).into_owned();
        let strategy = self.best.iter().map(|best| (Self::STRATEGY, best.text.clone()));
        let tree = self.tree.iter().map(|tree| (Self::TREE, tree.text().to_owned()));
        strategy.chain(self.proof_to_keep().map(|_| (Self::PROOFS, table))).chain(tree).collect()
    }

    /// The names of all the files that a solve can write.
    pub fn file_names() -> Vec<PathBuf> {
        let figures = ["disk.svg", "disk.tex", "times.svg", "times.tex", "report.html"];
        let others =
            [Self::STRATEGY, Self::SIMPLE, Self::PROOFS, Self::TREE, Self::BOUNDS, Self::TABLE];
        others.into_iter().chain(figures).map(PathBuf::from).collect()
    }

    /// Writes the simple strategy, the tables, the figures and the report. The best strategy and the proof
    /// are the [findings](Self::findings), which are left to the caller.
    ///
    /// # Errors
    ///
    /// If `folder` does not take a file.
    pub fn write(&self, folder: &dyn Folder, layout: Layout) -> Result {
        OpenFile::create(folder, Self::BOUNDS)?.write(self.to_csv())?;
        write_sealed(folder, Self::TABLE, &self.to_latex())?;
        if let Some(simple) = &self.simple {
            OpenFile::create(folder, Self::SIMPLE)?.write(&simple.text)?;
        }
        if let Some(batch) = self.batch()? {
            self.report(&batch).with_layout(layout.with_top(Top::Below)).write(folder, &())?;
        }
        Ok(())
    }

    /// One of the best strategy's figures as SVG, with the lower bound in the plot of times.
    ///
    /// # Errors
    ///
    /// If the strategy cannot be stepped.
    pub fn svg(&self, kind: Kind, layout: &Layout) -> Result<Option<String>> {
        let Some(batch) = self.batch()? else { return Ok(None) };
        let case = batch.case(0, &());
        let subject = batch.subject(&case, None)?;
        let with_bound =
            |subject| self.lower().into_iter().fold(subject, figures::Subject::with_lower_bound);
        let layout = layout.with_top(Top::Below);
        Ok(subject.map(|subject| {
            with_bound(subject).with_title(&self.problem.title()).svg(kind, &layout)
        }))
    }

    fn report<'a>(&self, batch: &'a Batch) -> Report<'a> {
        Report::new(batch)
            .with_title(self.problem.title())
            .with_lower_bound(self.lower())
            .with_remarks(self.to_sentences())
    }

    /// The best strategy as a scenario. Its ticks are a hundredth of a time unit, or for very slow or very
    /// fast robots the power of ten that is in the same proportion to its worst case.
    fn batch(&self) -> Result<Option<Batch>> {
        let batch = |best: &Found| {
            let decade = libm::log10(best.worst.upper).floor();
            let dt = (decade.abs() > 1.0).then(|| libm::exp10(decade - 2.0));
            Batch::from_text("strategy", &best.text, &Options { dt, ..Options::default() })
        };
        self.best.as_ref().ok().map(batch).transpose()
    }
}
