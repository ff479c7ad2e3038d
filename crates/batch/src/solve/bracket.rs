//! What a solve finds, and its files.

use super::known::{Known, Own};
use super::lower::Lower;
use super::upper::Upper;
use crate::folder::{OpenFile, write_sealed};
use crate::{Batch, Error, Folder, Found, Options, Output, Report, Result};
use exit_placement::Problem;
use figures::{Kind, Layout};
use records::{ProofRow, Published};
use std::path::PathBuf;

/// The bounds between which the best possible worst case of a problem lies. It displays as a summary.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Bracket {
    /// The problem.
    pub problem: Problem,
    /// The best lower bound, or why there is none.
    pub proved: std::result::Result<LowerBound, String>,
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
    pub(super) own: Option<Own>,
    /// This run and the earlier ones in its folder.
    pub(super) runs: u64,
}

/// A proof that the checker has accepted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LowerBound {
    /// The proof, with its bound.
    pub proof: ProofRow,
    /// Whether the checker accepted it in this run. If not, it is a stored proof that is too large to check
    /// again within the effort.
    pub is_checked_now: bool,
}

impl Bracket {
    /// The name of the best strategy's file.
    pub const STRATEGY: &str = "strategy.toml";
    pub(super) const SIMPLE: &str = "simple.toml";
    /// The name of the file of proofs.
    pub const PROOFS: &str = "proofs.csv";
    pub(super) const BOUNDS: &str = "bounds.csv";
    const TABLE: &str = "bounds.tex";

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
        let bracket = Self {
            problem: known.problem.clone(),
            proved: lower.bound.ok_or_else(|| why(lower.refusal.map(|why| why.to_string()))),
            unchecked: lower.unchecked,
            best: best.ok_or_else(|| why(upper.refusal.map(|why| why.to_string()))),
            simple,
            published: known.published,
            stopped_early,
            own: known.own.clone(),
            runs: known.earlier_runs + 1,
        };
        match (&bracket.proved, &bracket.best) {
            (Err(_), Err(why)) => Err(Error::request(why)),
            (Ok(lower), Ok(best)) if lower.proof.bound() > best.worst.upper => {
                Err(Error::Request(format!(
                    "a strategy takes {}, which is less than the proved bound {}; that is a bug in evac",
                    best.worst.upper,
                    lower.proof.bound_text()
                )))
            }
            _ => Ok(bracket),
        }
    }

    /// No strategy's worst case is less, in units of time. It is rounded down, as a rule to six decimals.
    pub fn lower(&self) -> Option<f64> {
        self.proved.as_ref().ok().map(|lower| lower.proof.bound())
    }

    /// The best strategy's worst case is no more. It is rounded up, as a rule to six decimals.
    pub fn upper(&self) -> Option<f64> {
        self.best.as_ref().ok().map(|best| super::summary::rounded(best.worst.upper, f64::ceil))
    }

    /// The upper bound over the lower one.
    pub fn ratio(&self) -> Option<f64> {
        Some(self.upper()? / self.lower()?)
    }

    /// The best proof, which is worth keeping even if it is not yet checked.
    pub fn proof_to_keep(&self) -> Option<&ProofRow> {
        self.unchecked.as_ref().or(self.proved.as_ref().ok().map(|lower| &lower.proof))
    }

    /// The names of all the files that a solve can write.
    pub fn file_names() -> Vec<PathBuf> {
        let figures = ["disk.svg", "disk.tex", "times.svg", "times.tex", "report.html"];
        let others = [Self::STRATEGY, Self::SIMPLE, Self::PROOFS, Self::BOUNDS, Self::TABLE];
        others.into_iter().chain(figures).map(PathBuf::from).collect()
    }

    /// Writes the simple strategy, the tables, the figures and the report. The best strategy and the proof
    /// are left to the caller, who must not lose a better one by them.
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
            self.report(&batch).with_layout(layout).write(folder, &())?;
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
        let case = batch.solve(0, &());
        let subject = batch.subject(&case, None)?;
        let with_bound =
            |subject| self.lower().into_iter().fold(subject, figures::Subject::with_lower_bound);
        Ok(subject.map(|subject| with_bound(subject).svg(kind, layout)))
    }

    fn report<'a>(&self, batch: &'a Batch) -> Report<'a> {
        Report::new(batch).with_lower_bound(self.lower()).with_remarks(self.to_sentences())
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
