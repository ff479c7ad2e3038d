//! From the SCENARIO arguments to checked scenarios, each with a name of its own.

use crate::cli::ScenarioFlags;
use crate::console::Console;
use crate::failure::{Failure, Result};
use crate::output::names_in;
use scenario::{Override, Scenario, Settings, builtin_names, builtin_text, parse_dt, parse_exits};
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use strategy_search::{Effort, default_evaluations};

/// Leaves room, within a file name's 255 bytes, for a case's number and an extension.
const NAME_BYTES: usize = 200;

/// A scenario, and the settings that it runs with.
pub(crate) struct Input {
    /// Safe as a folder's name, and unique in this run even where case is ignored.
    pub name: String,
    /// The path as given, or the built-in's name.
    pub origin: String,
    pub scenario: Scenario,
    pub dt: f64,
    pub exits: u64,
    pub evaluations: u64,
    pub effort: Effort,
}

enum Origin {
    Builtin(String),
    File(PathBuf),
}

/// Reads everything before any work is done, so that a typo in the last file is found at once.
pub(crate) fn load(
    arguments: &[PathBuf],
    flags: &ScenarioFlags,
    seed: u64,
    console: Console,
) -> Result<Vec<Input>> {
    let overrides = flags
        .set
        .iter()
        .map(|text| Override::parse(text))
        .collect::<std::result::Result<Vec<_>, _>>()?;
    let config = flags.config.as_deref().map(Settings::from_file).transpose()?.unwrap_or_default();
    let dt = flags.dt.as_deref().map(|text| parse_dt("--dt", text)).transpose()?;
    let exits = flags.exits.as_deref().map(|text| parse_exits("--exits", text)).transpose()?;
    let settings = Settings::new(dt, exits).over(config);

    let origins = find(arguments, console)?;
    let names = unique_names(&origins, console);
    let input = |(origin, name)| {
        let (scenario, origin) = match origin {
            Origin::Builtin(name) => (Scenario::builtin(&name, &overrides)?, name),
            Origin::File(path) => {
                (Scenario::from_file(&path, &overrides)?, path.display().to_string())
            }
        };
        let (dt, exits) = settings.over(scenario.settings()).resolved();
        let evaluations = flags.effort.unwrap_or(default_evaluations(scenario.free_count()));
        Ok(Input {
            name,
            origin,
            scenario,
            dt,
            exits,
            evaluations,
            effort: Effort::new(seed, evaluations),
        })
    };
    origins.into_iter().zip(names).map(input).collect()
}

fn find(arguments: &[PathBuf], console: Console) -> Result<Vec<Origin>> {
    let (mut origins, mut seen) = (Vec::new(), BTreeSet::new());
    for argument in arguments {
        let text = argument.to_string_lossy();
        if builtin_names().any(|name| name == text) {
            if argument.exists() {
                console.note(&format!(
                    "`{text}` is the built-in; for the file or folder of that name, write ./{text}"
                ));
            }
            origins
                .extend(seen.insert(argument.clone()).then(|| Origin::Builtin(text.into_owned())));
        } else if !argument.exists() {
            let looks_like_a_path =
                argument.extension().is_some() || argument.components().count() > 1;
            let hint = builtin_text(&text).err().filter(|_| !looks_like_a_path);
            let hint = hint.map_or(String::new(), |error| format!(", and {error}"));
            return Err(Failure::Usage(format!("there is no file or folder {text}{hint}")));
        } else {
            let mut files = Vec::new();
            collect(argument, &mut BTreeSet::new(), &mut files)?;
            if files.is_empty() {
                return Err(Failure::Usage(format!("there is no .toml file in {text}")));
            }
            origins.extend(
                files.into_iter().filter(|file| seen.insert(real_path(file))).map(Origin::File),
            );
        }
    }
    Ok(origins)
}

fn real_path(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}

/// `visited` stops a link that leads back up the tree.
fn collect(path: &Path, visited: &mut BTreeSet<PathBuf>, files: &mut Vec<PathBuf>) -> Result {
    if !path.is_dir() {
        files.push(path.to_owned());
    } else if visited.insert(real_path(path)) {
        let unreadable = |error| Failure::Usage(format!("cannot read {}: {error}", path.display()));
        for name in names_in(path).map_err(unreadable)? {
            let is_toml =
                name.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"));
            if !name.to_string_lossy().starts_with('.') && (is_toml || path.join(&name).is_dir()) {
                collect(&path.join(name), visited, files)?;
            }
        }
    }
    Ok(())
}

/// Each file's stem. Files that share one get their folder's name before it, and then a number.
fn unique_names(origins: &[Origin], console: Console) -> Vec<String> {
    let stem = |origin: &Origin| match origin {
        Origin::Builtin(name) => name.clone(),
        Origin::File(path) => safe_name(&path.file_stem().unwrap_or_default().to_string_lossy()),
    };
    let mut uses = BTreeMap::<String, usize>::new();
    origins.iter().for_each(|origin| *uses.entry(stem(origin).to_lowercase()).or_default() += 1);
    let mut taken: BTreeSet<String> = uses.keys().cloned().collect();

    let name = |origin| {
        let stem = stem(origin);
        let Origin::File(path) = origin else { return stem };
        if uses[&stem.to_lowercase()] == 1 {
            return stem;
        }
        let real = real_path(path);
        let folder = real.parent().and_then(Path::file_name).unwrap_or_default().to_string_lossy();
        let base = safe_name(&format!("{folder}-{stem}"));
        let mut candidates =
            [base.clone()].into_iter().chain((2_u64..).map(|n| format!("{base}-{n}")));
        let name =
            candidates.find(|name| taken.insert(name.to_lowercase())).unwrap_or(base.clone());
        console.note(&format!(
            "{} shares its name with another scenario, so it is called {name}",
            path.display()
        ));
        name
    };
    origins.iter().map(name).collect()
}

/// A name that stays inside the output folder on every system.
fn safe_name(stem: &str) -> String {
    let fitting = stem.char_indices().take_while(|(index, _)| *index < NAME_BYTES).map(|(_, c)| c);
    let name: String =
        fitting.map(|c| if c.is_control() || "/\\:".contains(c) { '_' } else { c }).collect();
    if name.trim_matches(['.', ' ']).is_empty() {
        format!("_{name}_")
    } else {
        name.trim().to_owned()
    }
}
