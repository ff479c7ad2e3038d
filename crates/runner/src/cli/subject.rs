//! The arguments that name one strategy: a solve's folder, or a case of a scenario.

use crate::console::Console;
use crate::failure::{Failure, Result};
use crate::progress::Progress;
use batch::{Batch, Bracket, Findings, Options, SolvedCase};
use clap::Args;
use std::path::{Path, PathBuf};

#[derive(Debug, Args)]
pub(crate) struct Subject {
    /// A folder from `solve`, a scenario file, or the name of a built-in
    #[arg(value_name = "FOLDER|SCENARIO")]
    source: PathBuf,
    /// Give a scenario's parameter another value
    #[arg(long, value_name = "NAME=VALUE")]
    set: Vec<String>,
    /// Which case of a batch, as numbered in summary.csv
    #[arg(long, value_name = "N")]
    case: Option<u64>,
}

impl Subject {
    /// The folder, if it names one. A built-in's name beats a folder's.
    pub(crate) fn folder(&self) -> Option<&Path> {
        let is_builtin = scenario::builtin_names().any(|name| self.source.as_os_str() == name);
        (self.source.is_dir() && !is_builtin).then_some(&self.source)
    }

    /// The scenario, which for a folder is its best strategy, and its case, which has a strategy.
    pub(crate) fn open(&self, seed: Option<u64>, console: Console) -> Result<(Batch, SolvedCase)> {
        let mut options = self.set.iter().fold(Options::default(), Options::set);
        options.seed = seed;
        let path =
            self.folder().map_or(self.source.clone(), |folder| folder.join(Bracket::STRATEGY));
        if self.folder().is_some() && !path.is_file() {
            return Err(Failure::Usage(format!(
                "{} has no {}; give a folder in which `solve` has found a strategy, or a scenario file",
                self.source.display(),
                Bracket::STRATEGY
            )));
        }
        let batch = console.load(&[path], &options)?.remove(0);
        let index = batch.choose_case(self.case)?;
        let work = batch.solving_work() / batch.scenario().case_count() as f64;
        let case =
            Progress::show(console, "optimise", work, |progress| batch.case(index, progress));
        let mut findings = Findings::default();
        findings.note(&batch, &case);
        console.verdict(&findings)?;
        Ok((batch, case))
    }
}
