//! A scenario together with the settings that it runs with.

use crate::names::{folder_name, safe_name};
use crate::{Error, Options, Result};
use exit_placement::{check_dt, check_exits};
use scenario::{Config, Override, RunRecord, Scenario, Settings, builtin_names};
use std::path::{Path, PathBuf};
use strategy_search::default_evaluations;

/// A scenario's cases, with every setting decided.
#[derive(Clone, Debug)]
pub struct Batch {
    pub(crate) name: String,
    pub(crate) folder: String,
    file: Option<PathBuf>,
    pub(crate) scenario: Scenario,
    pub(crate) dt: f64,
    pub(crate) exits: u64,
    pub(crate) record: RunRecord,
}

/// Where a scenario comes from.
#[derive(Clone, Debug)]
pub(crate) enum Source<'a> {
    Builtin(&'a str),
    File(PathBuf),
    Text { name: &'a str, text: &'a str },
}

impl Source<'_> {
    /// A built-in's name beats a file's.
    pub(crate) fn named(path: &Path) -> Self {
        let builtin = builtin_names().find(|name| path.as_os_str() == *name);
        builtin.map_or_else(|| Self::File(path.to_owned()), Self::Builtin)
    }

    pub(crate) fn stem(&self) -> String {
        match self {
            Self::Builtin(name) | Self::Text { name, .. } => safe_name(name),
            Self::File(path) => safe_name(&path.file_stem().unwrap_or_default().to_string_lossy()),
        }
    }

    /// As `run.toml` records it.
    fn origin(&self) -> String {
        match self {
            Self::Builtin(name) | Self::Text { name, .. } => (*name).to_owned(),
            Self::File(path) => path.display().to_string(),
        }
    }

    /// The run that `config` records, if it is one of this scenario.
    pub(crate) fn recorded_in<'c>(&self, config: &'c Config) -> Option<&'c RunRecord> {
        let origin = PathBuf::from(self.origin());
        config.run.as_ref().filter(|run| Path::new(&run.scenario).file_name() == origin.file_name())
    }

    fn read(&self, set: &[String]) -> std::result::Result<Scenario, scenario::Error> {
        let overrides = set.iter().map(|text| Override::parse(text));
        let overrides = &overrides.collect::<std::result::Result<Vec<_>, _>>()?;
        match self {
            Self::Builtin(name) => Scenario::builtin(name, overrides),
            Self::File(path) => Scenario::from_file(path, overrides),
            Self::Text { name, text } => Scenario::from_text(name, text, overrides),
        }
    }
}

pub(crate) fn read_config(options: &Options) -> Result<Config> {
    Ok(options.config.as_deref().map(Config::from_file).transpose()?.unwrap_or_default())
}

/// The name that an override defines.
fn parameter(definition: &str) -> &str {
    definition.split('=').next().unwrap_or_default().trim()
}

impl Batch {
    /// Reads a scenario file, or takes the built-in of that name.
    ///
    /// # Errors
    ///
    /// If the scenario, the config or an option is at fault.
    pub fn open(scenario: impl AsRef<Path>, options: &Options) -> Result<Self> {
        let source = Source::named(scenario.as_ref());
        Self::new(&source, source.stem(), options, &read_config(options)?)
    }

    /// As [`open`](Self::open), for a scenario's TOML.
    ///
    /// # Errors
    ///
    /// If the scenario, the config or an option is at fault.
    pub fn from_text(name: &str, text: &str, options: &Options) -> Result<Self> {
        let source = Source::Text { name, text };
        Self::new(&source, source.stem(), options, &read_config(options)?)
    }

    /// This is where the options, the config and the scenario are ranked.
    pub(crate) fn new(
        source: &Source,
        name: String,
        options: &Options,
        config: &Config,
    ) -> Result<Self> {
        let mut record = source.recorded_in(config).cloned().unwrap_or_default();
        record.scenario = source.origin();
        record.set.retain(|old| options.set.iter().all(|new| parameter(new) != parameter(old)));
        record.set.extend_from_slice(&options.set);
        record.seed = options.seed.unwrap_or(record.seed);
        record.summary_only |= options.summary_only;

        let scenario = source.read(&record.set)?;
        record.average |= options.average || scenario.minimizes_average();
        let recorded_effort = Some(record.effort).filter(|&effort| effort > 0);
        let default_effort = default_evaluations(scenario.free_count());
        record.effort = options.effort.or(recorded_effort).unwrap_or(default_effort);

        let asked = Settings::new(options.dt, options.exits);
        let (dt, exits) = asked.over(config.settings).over(scenario.settings()).resolved();
        Ok(Self {
            folder: folder_name(&name),
            name,
            file: if let Source::File(path) = source { Some(path.clone()) } else { None },
            scenario,
            dt: check_dt(dt)?,
            exits: check_exits(exits)?,
            record,
        })
    }

    /// The same batch under another name, which errors in its text do not take.
    pub fn named(self, name: &str) -> Self {
        let name = safe_name(name);
        Self { folder: folder_name(&name), name, ..self }
    }

    /// Its name in tables and messages: as a rule, its file's stem.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its name as that of a folder, which any system can create.
    pub fn folder(&self) -> &str {
        &self.folder
    }

    /// The file that it was read from, if any.
    pub fn file(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    /// The scenario, with the overrides applied.
    pub fn scenario(&self) -> &Scenario {
        &self.scenario
    }

    /// The problem for which its one case is a strategy, to which bounds on the worst case apply.
    ///
    /// # Errors
    ///
    /// As [`Scenario::problem`], and if it minimises the average.
    pub fn problem(&self) -> Result<exit_placement::Problem> {
        if self.scenario.minimizes_average() {
            return Err(Error::MinimizesAverage);
        }
        Ok(self.scenario.problem()?)
    }

    /// The tick length, in units of time.
    pub fn dt(&self) -> f64 {
        self.dt
    }

    /// How many evenly spaced exits are swept.
    pub fn exits(&self) -> u64 {
        self.exits
    }

    /// Whether a run of this batch would write the same choices to `run.toml` as `config` has.
    pub fn is_recorded_by(&self, config: &Config) -> bool {
        config.run.as_ref() == Some(&self.record)
            && config.settings == Settings::new(Some(self.dt), Some(self.exits))
    }
}
