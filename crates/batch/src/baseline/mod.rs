//! Present worst cases against accepted ones.

mod file;

pub use file::Baseline;

use crate::cases::Purpose;
use crate::{Batch, Error, Findings, Observer, Result};
use file::{CaseName, Enclosure, check_count};
use std::collections::BTreeSet;
use tables::Rows;

/// How some batches differ from a [`Baseline`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// A line for each case that is new, has moved or is gone. One that failed is none of these.
    pub differences: Vec<String>,
    /// The cases that failed, and any warnings.
    pub findings: Findings,
    /// How many cases the batches have.
    pub cases: u64,
    /// The baseline's file as it would be with the present cases accepted.
    pub updated: Rows,
}

struct Present {
    case: CaseName,
    /// `None` if it failed.
    enclosure: Option<Enclosure>,
    tolerance: f64,
}

impl Baseline {
    /// Solves every case. One has moved if an end of its enclosure differs by more than `tolerance`
    /// units of time, or by default by more than the enclosure's promised width.
    ///
    /// # Errors
    ///
    /// If there are too many cases for a baseline, or `observer` cancels.
    pub fn compare(
        &self,
        batches: &[Batch],
        tolerance: Option<f64>,
        observer: &dyn Observer,
    ) -> Result<Comparison> {
        let cases = batches.iter().map(|batch| batch.scenario.case_count()).sum();
        check_count(cases).map_err(Error::Request)?;
        let mut present = Vec::new();
        let mut findings = Findings::default();
        for batch in batches {
            let tolerance = tolerance.unwrap_or(batch.scenario.communication().enclosure_width());
            let (solved, found) = batch.solve_all(
                |_| Purpose::Enclosing,
                observer,
                |case| {
                    let worst = case.result.as_ref().ok().map(|solution| solution.worst);
                    Present {
                        case: CaseName {
                            scenario: batch.name.clone(),
                            parameters: batch.label(&case),
                        },
                        enclosure: worst
                            .map(|worst| Enclosure { lower: worst.lower, upper: worst.upper }),
                        tolerance,
                    }
                },
            )?;
            present.extend(solved);
            findings.merge(found);
        }
        let mut differences =
            Vec::from_iter(present.iter().filter_map(|case| self.difference(case)));
        let seen = BTreeSet::from_iter(present.iter().map(|present| present.case.key()));
        for (_, gone) in self.entries.iter().filter(|(key, _)| !seen.contains(*key)) {
            differences.push(format!(
                "gone   {}: was {:.9}",
                gone.case.title(),
                gone.enclosure.upper
            ));
        }
        let solved = present.iter().filter_map(|present| Some((&present.case, present.enclosure?)));
        Ok(Comparison { differences, findings, cases, updated: self.rewritten(solved) })
    }

    fn difference(&self, Present { case, enclosure, tolerance }: &Present) -> Option<String> {
        let now = (*enclosure)?;
        let Some(old) = self.entries.get(&case.key()).map(|entry| entry.enclosure) else {
            return Some(format!("new    {}: {:.9}", case.title(), now.upper));
        };
        let ends = [(old.upper, now.upper), (old.lower, now.lower)];
        let (was, is) = ends.into_iter().find(|(was, is)| (is - was).abs() > *tolerance)?;
        Some(format!("moved  {}: was {was:.10}, is {is:.10} ({:+.2e})", case.title(), is - was))
    }
}
