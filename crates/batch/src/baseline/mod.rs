//! Present worst cases against accepted ones.

mod file;

pub use file::Baseline;

use crate::cases::Purpose;
use crate::sources::possible_names;
use crate::{Batch, Findings, Observer, Result};
use file::{CaseName, Enclosure, check_count, scenario_key};
use std::collections::{BTreeMap, BTreeSet};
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
    /// What the baseline calls it.
    key: String,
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
        check_count(cases)?;
        let mut present = Vec::new();
        let mut findings = Findings::default();
        for batch in batches {
            let tolerance = tolerance.unwrap_or(batch.scenario.communication().enclosure_width());
            let (solved, found) = batch.solve_all(
                |_| Purpose::Enclosing,
                observer,
                |case| {
                    let worst = case.result.as_ref().ok().map(|solution| solution.worst);
                    let case =
                        CaseName { scenario: batch.name.clone(), parameters: batch.label(&case) };
                    Present {
                        key: case.key(),
                        case,
                        enclosure: worst
                            .map(|worst| Enclosure { lower: worst.lower, upper: worst.upper }),
                        tolerance,
                    }
                },
            )?;
            present.push(solved);
            findings.merge(found);
        }
        self.follow_renamings(batches, &mut present);
        let present = Vec::from_iter(present.into_iter().flatten());
        let mut differences =
            Vec::from_iter(present.iter().filter_map(|case| self.difference(case)));
        let seen = BTreeSet::from_iter(present.iter().map(|present| &present.key));
        for (_, gone) in self.entries.iter().filter(|(key, _)| !seen.contains(key)) {
            differences.push(format!(
                "gone   {}: was {:.9}",
                gone.case.title(),
                gone.enclosure.upper
            ));
        }
        let solved = present
            .iter()
            .filter_map(|present| Some((&present.case, &present.key[..], present.enclosure?)));
        Ok(Comparison { differences, findings, cases, updated: self.rewritten(solved) })
    }

    /// A file's name depends on the files that are checked beside it. So rows under a name that no batch now
    /// has belong to a new batch that could have had that name: of several, to the one that differs least.
    fn follow_renamings(&self, batches: &[Batch], present: &mut [Vec<Present>]) {
        let accepted = BTreeSet::from_iter(
            self.entries.values().map(|entry| scenario_key(&entry.case.scenario)),
        );
        let taken = BTreeSet::from_iter(batches.iter().map(|batch| scenario_key(&batch.name)));
        let mut heirs = BTreeMap::<String, Vec<usize>>::new();
        for (index, batch) in batches.iter().enumerate() {
            let is_new = !accepted.contains(&scenario_key(&batch.name));
            let mut names = batch.file().filter(|_| is_new).into_iter().flat_map(possible_names);
            let is_free = |name: &String| {
                accepted.contains(&scenario_key(name)) && !taken.contains(&scenario_key(name))
            };
            if let Some(name) = names.find(is_free) {
                heirs.entry(name).or_default().push(index);
            }
        }
        for (name, indices) in heirs {
            let renamed = |old: &Present| {
                let key = CaseName { scenario: name.clone(), ..old.case.clone() }.key();
                Present { key, case: old.case.clone(), ..*old }
            };
            let candidates = indices
                .into_iter()
                .map(|index| (index, Vec::from_iter(present[index].iter().map(renamed))));
            let differing =
                |cases: &[Present]| cases.iter().filter_map(|case| self.difference(case)).count();
            if let Some((index, cases)) = candidates.min_by_key(|(_, cases)| differing(cases)) {
                present[index] = cases;
            }
        }
    }

    fn difference(&self, Present { case, key, enclosure, tolerance }: &Present) -> Option<String> {
        let now = (*enclosure)?;
        let Some(old) = self.entries.get(key).map(|entry| entry.enclosure) else {
            return Some(format!("new    {}: {:.9}", case.title(), now.upper));
        };
        let ends = [(old.upper, now.upper), (old.lower, now.lower)];
        let (was, is) = ends.into_iter().find(|(was, is)| (is - was).abs() > *tolerance)?;
        Some(format!("moved  {}: was {was:.10}, is {is:.10} ({:+.2e})", case.title(), is - was))
    }
}
