//! Config files: a `[simulation]` table, alone or in the `run.toml` that records a run.

use crate::read::node::{Node, Table};
use crate::read::syntax::with_root;
use crate::{Error, Settings, limits, read_text};
use std::path::Path;
use toml_writer::ToTomlValue;

const RUN_KEYS: [&str; 8] =
    ["version", "scenario", "set", "seed", "effort", "summary_only", "average", "simulation"];

/// A config file's contents.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Config {
    /// Its `[simulation]` table.
    pub settings: Settings,
    /// The rest of a run's choices, if it is a `run.toml`.
    pub run: Option<RunRecord>,
}

/// What a run was asked to do, besides its settings.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct RunRecord {
    /// The scenario's path as it was given, or the built-in's name.
    pub scenario: String,
    /// The overrides, each as `NAME=VALUE`.
    pub set: Vec<String>,
    /// The optimiser's seed.
    pub seed: u64,
    /// The optimiser's evaluations for each case; 0 if nothing was free.
    pub effort: u64,
    /// Whether `exits.csv` was left out.
    pub summary_only: bool,
    /// Whether the average over all exits was integrated.
    pub average: bool,
}

impl Config {
    /// Reads a config file, in any encoding that [`read_text`] knows.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or is no config.
    pub fn from_file(path: &Path) -> Result<Self, Error> {
        with_root(&path.display().to_string(), &read_text(path, limits::FILE_BYTES)?, |root| {
            let recorded = is_run_record(root);
            let table =
                root.table("a table", if recorded { &RUN_KEYS } else { &["simulation"] })?;
            let example = "[simulation] and below it dt = 0.01";
            Ok(Self {
                settings: Settings::read(&table.require("simulation", example)?)?,
                run: recorded.then(|| RunRecord::read(&table)).transpose()?,
            })
        })
    }
}

pub(crate) fn is_run_record(root: &Node) -> bool {
    ["version", "scenario"].iter().all(|key| root.value.get(*key).is_some())
}

impl RunRecord {
    fn read(table: &Table) -> Result<Self, Error> {
        let text = |node: &Node| node.text().map(str::to_owned);
        let texts = |node: &Node| node.items("a list")?.iter().map(text).collect();
        Ok(Self {
            scenario: table.read("scenario", text)?.unwrap_or_default(),
            set: table.read("set", texts)?.unwrap_or_default(),
            seed: table.read("seed", whole_number)?.unwrap_or_default(),
            effort: table.read("effort", whole_number)?.unwrap_or_default(),
            summary_only: table.read("summary_only", Node::flag)?.unwrap_or_default(),
            average: table.read("average", Node::flag)?.unwrap_or_default(),
        })
    }

    /// The text of `run.toml`, for ticks of `dt` units of time and a sweep of `exits` exits.
    pub fn to_toml(&self, dt: f64, exits: u64) -> String {
        let Self { scenario, set, seed, effort, summary_only, average } = self;
        let average = if *average { "average = true\n" } else { "" };
        // TOML's integers are signed.
        let quote = if i64::try_from(*seed).is_ok() { "" } else { "\"" };
        format!(
            "version = {}\nscenario = {}\nset = {}\nseed = {quote}{seed}{quote}\neffort = {effort}\n\
             summary_only = {summary_only}\n{average}\n[simulation]\ndt = {dt:?}\nexits = {exits}\n",
            env!("CARGO_PKG_VERSION").to_toml_value(),
            scenario.to_toml_value(),
            set.to_toml_value(),
        )
    }
}

/// Not through a double, which would round a large seed.
fn whole_number(node: &Node) -> Result<u64, Error> {
    let digits = node.span.text().trim_matches(['"', '\'', ' ']).replace('_', "");
    digits.parse().map_err(|_| node.span.invalid("expected a whole number, written in digits"))
}
