//! A run: `summary.csv`, `exits.csv`, `run.toml` and the pinned cases.

pub(crate) mod columns;
mod exits_csv;
mod summary;
mod table;

pub use table::Table;

use crate::authorship::with_comment;
use crate::cases::Purpose;
use crate::digest::{has_other_results, results_comment};
use crate::folder::{OpenFile, case_numbers, write_sealed};
use crate::{Batch, Findings, Folder, Observer, Output, Result, SolvedCase};
use exit_placement::Summary;
use exits_csv::ExitsCsv;
use rayon::prelude::*;
use std::ops::Range;
use std::path::{Path, PathBuf};
use tables::Rows;

const PINNED: &str = "pinned";

/// Sweeps each of a batch's cases, and writes its tables.
#[derive(Debug)]
pub struct Run<'a> {
    batch: &'a Batch,
    table: Table,
    /// Whether a case has failed. The cause may be a typo, so the earlier pinned cases then stay.
    has_failed: bool,
    /// How many cases it has pinned.
    pinned: usize,
}

/// What a group of consecutive cases adds to the output.
#[derive(Default)]
struct Group {
    summary: Rows,
    table: Table,
    findings: Findings,
    /// Each optimised case's number, and its scenario.
    pinned: Vec<(u64, String)>,
    /// The cases that are still to be swept, as their rows of `exits.csv` are written.
    unswept: Vec<SolvedCase>,
}

impl Group {
    fn add(&mut self, batch: &Batch, case: &SolvedCase, swept: Option<Summary>) {
        summary::add_row(&mut self.summary, batch, case, swept);
        self.table.add(batch, case, swept);
        self.findings.note(batch, case);
        swept.iter().for_each(|swept| self.findings.note_sweep(batch, case, swept));
        if batch.scenario.free_count() > 0 && case.result.is_ok() {
            self.pinned.push((case.index, batch.pinned(case)));
        }
    }
}

impl<'a> Run<'a> {
    /// No work is done yet.
    pub fn new(batch: &'a Batch) -> Self {
        Self { batch, table: Table::default(), has_failed: false, pinned: 0 }
    }

    /// About how many bytes `summary.csv` takes.
    pub fn summary_bytes(&self) -> f64 {
        summary::estimated_bytes(self.batch)
    }

    /// About how many bytes `exits.csv` takes; 0 if it is left out.
    pub fn exits_bytes(&self) -> f64 {
        if self.batch.record.summary_only { 0.0 } else { exits_csv::estimated_bytes(self.batch) }
    }

    /// The results for people to read, once they are [written](Output::write).
    pub fn table(&self) -> &Table {
        &self.table
    }

    fn solve(&self, indices: Range<u64>, observer: &dyn Observer) -> Group {
        let batch = self.batch;
        let mut group = Group::default();
        for index in indices.take_while(|_| !observer.cancelled()) {
            let case = batch.solve_for(Purpose::Stepping, index, observer);
            if batch.record.summary_only {
                let advance = |exits| observer.advanced(exits as f64);
                let swept = batch
                    .sweep(&case)
                    .and_then(|sweep| sweep.summary_unless(|| observer.cancelled(), advance));
                group.add(batch, &case, swept);
            } else {
                group.unswept.push(case);
            }
        }
        group
    }

    fn sweep(&self, groups: &mut [Group], exits: &mut ExitsCsv, observer: &dyn Observer) -> Result {
        let cases = Vec::from_iter(groups.iter().flat_map(|group| &group.unswept));
        let first = cases.first().map_or(0, |case| case.index);
        let summaries = exits.write(&cases, observer)?;
        groups.par_iter_mut().for_each(|group| {
            for case in std::mem::take(&mut group.unswept) {
                group.add(self.batch, &case, summaries[(case.index - first) as usize]);
            }
        });
        Ok(())
    }

    fn pinned_name(&self, case: u64) -> PathBuf {
        Path::new(PINNED).join(format!("{}-{case}.toml", self.batch.folder))
    }

    fn pinned_in(&self, existing: &Path) -> impl Iterator<Item = u64> {
        case_numbers(&existing.join(PINNED), &format!("{}-", self.batch.folder), ".toml")
            .into_iter()
    }
}

impl Output for Run<'_> {
    fn replaces(&self, existing: &Path) -> Vec<PathBuf> {
        let Batch { scenario, record, .. } = self.batch;
        let mut names = vec!["summary.csv".into(), "run.toml".into()];
        names.extend((!record.summary_only).then(|| "exits.csv".into()));
        let is_rewritten = |&case: &u64| scenario.free_count() > 0 && case < scenario.case_count();
        names.extend(
            self.pinned_in(existing).filter(is_rewritten).map(|case| self.pinned_name(case)),
        );
        names
    }

    fn outdates(&self, existing: &Path) -> Vec<PathBuf> {
        let pinned = self
            .pinned_in(existing)
            .filter(|_| !self.has_failed)
            .map(|case| self.pinned_name(case));
        pinned.chain(["exits.csv".into()]).collect()
    }

    fn work(&self) -> f64 {
        let Batch { scenario, record, exits, .. } = self.batch;
        let per_exit = if record.summary_only { 1.0 } else { exits_csv::WORK_PER_ROW };
        self.batch.solving_work() + per_exit * scenario.case_count() as f64 * *exits as f64
    }

    fn write(&mut self, folder: &dyn Folder, observer: &dyn Observer) -> Result<Findings> {
        let batch = self.batch;
        let mut summary = OpenFile::create(folder, "summary.csv")?;
        summary.write(summary::header(batch))?;
        let mut exits =
            (!batch.record.summary_only).then(|| ExitsCsv::create(folder, batch)).transpose()?;

        let mut table = Table::default();
        let mut findings = Findings::default();
        let mut pinned = 0;
        let consume = |mut groups: Vec<Group>| {
            if let Some(exits) = &mut exits {
                self.sweep(&mut groups, exits, observer)?;
            }
            for group in groups {
                summary.write(group.summary)?;
                table.append(&group.table);
                findings.merge(group.findings);
                for (case, text) in group.pinned {
                    write_sealed(folder, self.pinned_name(case), &text)?;
                    pinned += 1;
                }
            }
            Ok(())
        };
        batch.in_groups(observer, |indices| self.solve(indices, observer), consume)?;
        self.table = table;
        self.pinned = pinned;
        self.has_failed = findings.failed() > 0;

        let record = batch.record.to_toml(batch.dt, batch.exits);
        let record = with_comment("run.toml", &record, &results_comment(findings.digest));
        write_sealed(folder, "run.toml", &record)?;
        Ok(findings)
    }

    fn mismatch(&self, existing: &Path, findings: &Findings) -> Option<String> {
        let folder = existing.display();
        let figures = has_other_results(&existing.join("report.html"), findings.digest).then(|| {
            format!(
                "report.html and the figures in {folder} are older, and may not match these numbers; \
                 `evac report` redraws them"
            )
        });
        let pinned = (self.pinned_in(existing).count() > self.pinned).then(|| {
            format!("a case failed, so the cases that an earlier run pinned in {folder} are kept")
        });
        [figures, pinned.filter(|_| self.has_failed)]
            .into_iter()
            .flatten()
            .reduce(|a, b| format!("{a}; {b}"))
    }
}
