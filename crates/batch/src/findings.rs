//! What a user must hear about a batch, gathered as it runs and told at the end.

use crate::authorship::checksum;
use crate::cases::Purpose;
use crate::{Batch, CaseError, Observer, Result, Solution, SolvedCase};
use exit_placement::{Average, Summary};
use scenario::Warning;
use std::collections::BTreeMap;
use std::ops::Range;
use tables::counted;

/// How many failed cases are kept in full.
const FAILURES_KEPT: usize = 3;
/// Stepping costs less than this many ticks, unless a meeting is missed.
const TICKS_OF_STEPPING: f64 = 3.0;

/// Something to tell the user that is no failure.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Remark {
    /// It may be left out.
    Note(String),
    /// It should not be.
    Warning(String),
}

/// The cases that failed, or whose numbers need a warning.
#[derive(Clone, Debug, Default)]
pub struct Findings {
    failed: u64,
    first_failures: Vec<(String, CaseError)>,
    wide_enclosures: Occurrences,
    closed_slivers: Occurrences,
    wide_averages: Occurrences,
    tight_meetings: Occurrences,
    missed_meetings: Occurrences,
    /// Limits on work that were reached, in words.
    pub(crate) limits_reached: Vec<String>,
    /// By scenario, those of the first case that has any.
    likely_mistakes: BTreeMap<String, Vec<Warning>>,
    /// A checksum of all the results, whatever their order.
    pub(crate) digest: u64,
}

/// How many cases have one kind of finding, and the first of them in words.
#[derive(Clone, Debug, Default)]
struct Occurrences {
    count: u64,
    first: Option<String>,
}

impl Occurrences {
    fn add(&mut self, describe: impl FnOnce() -> String) {
        self.count += 1;
        self.first.get_or_insert_with(describe);
    }

    fn merge(&mut self, later: Self) {
        self.count += later.count;
        self.first = self.first.take().or(later.first);
    }

    fn told(&self) -> Option<String> {
        Some(format!("in {}, first {}", counted(self.count, "case"), self.first.as_ref()?))
    }
}

impl Findings {
    /// Adds what there is to say about one of the batch's cases.
    pub fn note(&mut self, batch: &Batch, case: &SolvedCase) {
        if !case.warnings.is_empty() {
            self.likely_mistakes.entry(batch.name.clone()).or_insert_with(|| case.warnings.clone());
        }
        match &case.result {
            Ok(solution) => self.note_solution(batch, case, solution),
            Err(error) => {
                self.failed += 1;
                if self.first_failures.len() < FAILURES_KEPT {
                    self.first_failures.push((batch.title(case), error.clone()));
                }
            }
        }
    }

    fn note_solution(&mut self, batch: &Batch, case: &SolvedCase, solution: &Solution) {
        let Solution { strategy, worst, .. } = solution;
        let numbers = case.values.iter().copied().chain([batch.dt, worst.upper]);
        let units = numbers.map(f64::to_bits).chain([case.index, batch.exits]);
        self.digest = self.digest.wrapping_add(checksum(units));
        if let Some(cause) = worst.widened_by {
            let width = worst.upper - worst.lower;
            self.wide_enclosures
                .add(|| format!("{} (width {width:.1e}): {cause}", batch.title(case)));
        }
        if let Some(Average { lower, upper, .. }) = solution.enclosed_average
            && upper - lower > Average::WIDTH
        {
            self.wide_averages
                .add(|| format!("{} (from {lower:?} to {upper:?})", batch.title(case)));
        }
        let open = strategy.with_slivers_open().map(|open| open.worst_case());
        let width = strategy.communication().enclosure_width();
        if let Some(open) = open.filter(|open| open.upper > worst.upper + width) {
            self.closed_slivers.add(|| {
                format!(
                    "{}: it is {} with the gap closed, and {} with it open, at angle {:.9}",
                    batch.title(case),
                    worst.to_text(9),
                    open.to_text(9),
                    open.exit_angle
                )
            });
        }
    }

    /// Adds what there is to say about that case's sweep.
    pub(crate) fn note_sweep(&mut self, batch: &Batch, case: &SolvedCase, swept: &Summary) {
        let Ok(solution) = &case.result else { return };
        if let Some(exit) = swept.tight_exit {
            self.tight_meetings.add(|| format!("{}, at the exit {exit:.9}", batch.title(case)));
        }
        let excess = swept.stepped_worst - solution.worst.upper;
        if excess > TICKS_OF_STEPPING * batch.dt {
            self.missed_meetings.add(|| format!("{}, by {excess:.2e}", batch.title(case)));
        }
    }

    /// Adds the findings of later cases.
    pub fn merge(&mut self, later: Self) {
        self.failed += later.failed;
        self.first_failures.extend(later.first_failures);
        self.first_failures.truncate(FAILURES_KEPT);
        self.wide_enclosures.merge(later.wide_enclosures);
        self.closed_slivers.merge(later.closed_slivers);
        self.wide_averages.merge(later.wide_averages);
        self.tight_meetings.merge(later.tight_meetings);
        self.missed_meetings.merge(later.missed_meetings);
        self.limits_reached.extend(later.limits_reached);
        for (scenario, warnings) in later.likely_mistakes {
            self.likely_mistakes.entry(scenario).or_insert(warnings);
        }
        self.digest = self.digest.wrapping_add(later.digest);
    }

    /// How many cases failed.
    pub fn failed(&self) -> u64 {
        self.failed
    }

    /// The first few of them, each with its title.
    pub fn first_failures(&self) -> &[(String, CaseError)] {
        &self.first_failures
    }

    /// What is likely a mistake in the scenarios' text.
    pub fn likely_mistakes(&self) -> impl Iterator<Item = &Warning> {
        self.likely_mistakes.values().flatten()
    }

    /// What a reader of the numbers must know.
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        let wide = self.wide_enclosures.told();
        let wide =
            wide.map(|cases| format!("the enclosure holds, but is wider than promised, {cases}"));
        let slivers = self.closed_slivers.told().map(|cases| {
            format!(
                "a gap under 1e-9 counts as searched although a robot gets there only later, which \
                 changes the worst case {cases}. Make the arcs meet exactly"
            )
        });
        let averages = self.wide_averages.told().map(|cases| {
            format!(
                "the average is known less well than to 1e-8, since the limit on work was reached or \
                 rounding decides the time, {cases}"
            )
        });
        let tight = self.tight_meetings.told().map(|cases| {
            format!(
                "a meeting has no time to spare, so rounding decides the time for some exits, {cases}. \
                 Give the finder a little more time, or plan the meeting with `meet`"
            )
        });
        [wide, slivers, averages, tight].into_iter().flatten().chain(self.limits_reached.clone())
    }

    /// What may puzzle a reader of the numbers.
    pub fn notes(&self) -> impl Iterator<Item = String> {
        let explain = |cases| {
            format!(
                "the stepped time is well above the exact one {cases}: a finder waits for the end of its \
                 tick, and so meets its partner much later; a smaller dt makes that rarer"
            )
        };
        self.missed_meetings.told().map(explain).into_iter()
    }
}

impl Batch {
    /// What `keep` takes from each case, in order, and the findings of them all.
    pub(crate) fn solve_all<T: Send>(
        &self,
        purpose: impl Fn(u64) -> Purpose + Sync,
        observer: &dyn Observer,
        keep: impl Fn(SolvedCase) -> T + Sync,
    ) -> Result<(Vec<T>, Findings)> {
        let produce = |indices: Range<u64>| {
            let mut kept = Vec::new();
            let mut findings = Findings::default();
            for index in indices {
                let case = self.solve_for(purpose(index), index, observer);
                findings.note(self, &case);
                kept.push(keep(case));
            }
            (kept, findings)
        };
        let mut all = Vec::new();
        let mut findings = Findings::default();
        self.in_groups(observer, produce, |groups| {
            for (kept, found) in groups {
                all.extend(kept);
                findings.merge(found);
            }
            Ok(())
        })?;
        Ok((all, findings))
    }
}
