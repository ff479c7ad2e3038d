//! From files, folders and built-ins' names to batches, each with a name of its own.

use crate::authorship::is_output;
use crate::batch::{Source, read_config};
use crate::names::safe_name;
use crate::{Batch, Error, Options, Remark, Result, names_in};
use scenario::{Config, builtin_text};
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use tables::counted;

/// A sweep of this many exits or fewer is likely meant as a disk with that many.
const FEW_EXITS: u64 = 6;

/// Reads scenario files, folders of them and built-ins, so that a typo in the last is found before
/// any work is done. Their names and their folders differ even where case is ignored.
///
/// # Errors
///
/// If a scenario, the config or an option is at fault, or a folder has no scenario.
pub fn load(
    arguments: &[PathBuf],
    options: &Options,
    remark: &mut dyn FnMut(Remark),
) -> Result<Vec<Batch>> {
    let config = read_config(options)?;
    let sources = find(arguments, options.config.as_deref(), remark)?;
    let names = unique_names(&sources, remark);
    let mut folders: BTreeSet<String> = names.iter().map(|name| name.to_lowercase()).collect();
    let mut batches = Vec::new();
    for (source, name) in sources.iter().zip(names) {
        if let (Some(run), None) = (&config.run, source.recorded_in(&config)) {
            let other = &run.scenario;
            let note = format!(
                "the config records a run of {other}, so {name} takes only its [simulation]"
            );
            remark(Remark::Note(note));
        }
        let mut batch = Batch::new(source, name, options, &config)?;
        if batch.exits <= FEW_EXITS {
            remark(Remark::Warning(format!(
                "{} is sampled at only {}: `exits` sets how many places are tried for the one exit, \
                 and not how many exits there are",
                batch.name,
                counted(batch.exits, "place")
            )));
        }
        while batch.folder != batch.name && !folders.insert(batch.folder.to_lowercase()) {
            batch.folder.push('_');
        }
        batches.push(batch);
    }
    Ok(batches)
}

fn find(
    arguments: &[PathBuf],
    config: Option<&Path>,
    remark: &mut dyn FnMut(Remark),
) -> Result<Vec<Source<'static>>> {
    let mut sources = Vec::new();
    let mut seen = BTreeSet::new();
    for argument in arguments {
        if let source @ Source::Builtin(name) = Source::named(argument) {
            if argument.exists() {
                let note = format!(
                    "`{name}` is the built-in; for the file or folder of that name, write ./{name}"
                );
                remark(Remark::Note(note));
            }
            sources.extend(seen.insert(argument.clone()).then_some(source));
        } else {
            let files = scenario_files(argument, config)?.into_iter();
            sources.extend(files.filter(|file| seen.insert(real_path(file))).map(Source::File));
        }
    }
    Ok(sources)
}

fn scenario_files(argument: &Path, config: Option<&Path>) -> Result<Vec<PathBuf>> {
    let text = argument.to_string_lossy();
    if !argument.exists() {
        let looks_like_a_path = argument.extension().is_some() || argument.components().count() > 1;
        let hint = builtin_text(&text).err().filter(|_| !looks_like_a_path);
        return Err(Error::NotFound { path: argument.to_owned(), hint });
    }
    let mut files = Vec::new();
    let config = config.map(real_path);
    collect(argument, &mut BTreeSet::new(), &mut files)?;
    let is_other =
        |file: &Path| config == Some(real_path(file)) || is_left_by_a_run(file, argument);
    files.retain(|file| file == argument || !is_other(file));
    if files.is_empty() {
        return Err(Error::NoScenarios(argument.to_owned()));
    }
    Ok(files)
}

fn real_path(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}

/// `visited` stops a link that leads back up the tree.
fn collect(path: &Path, visited: &mut BTreeSet<PathBuf>, files: &mut Vec<PathBuf>) -> Result {
    if !path.is_dir() {
        files.push(path.to_owned());
    } else if visited.insert(real_path(path)) {
        let unreadable = |error| Error::Read { path: path.to_owned(), error };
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

/// What a file is called by itself, and beside another file with its stem.
pub(crate) fn possible_names(file: &Path) -> [String; 2] {
    let stem = Source::File(file.to_owned()).stem();
    let real = real_path(file);
    let folder = real.parent().and_then(Path::file_name).unwrap_or_default();
    let with_folder = safe_name(&format!("{}-{stem}", folder.to_string_lossy()));
    [stem, with_folder]
}

/// Each file's stem. Files that share one get their folder's name before it, and then a number.
fn unique_names(sources: &[Source], remark: &mut dyn FnMut(Remark)) -> Vec<String> {
    let mut names: Vec<String> = sources.iter().map(Source::stem).collect();
    let mut uses = BTreeMap::<String, usize>::new();
    names.iter().for_each(|name| *uses.entry(name.to_lowercase()).or_default() += 1);
    let mut taken: BTreeSet<String> = uses.keys().cloned().collect();
    for (source, name) in sources.iter().zip(&mut names) {
        let Source::File(path) = source else { continue };
        if uses[&name.to_lowercase()] > 1 {
            let [_, base] = possible_names(path);
            *name = base.clone();
            for number in 2_u64.. {
                if taken.insert(name.to_lowercase()) {
                    break;
                }
                *name = format!("{base}-{number}");
            }
            let path = path.display();
            let note =
                format!("{path} shares its name with another scenario, so it is called {name}");
            remark(Remark::Note(note));
        }
    }
    names
}

/// Whether this file, met in a folder of scenarios, is a run's record or one of its pinned cases.
fn is_left_by_a_run(path: &Path, root: &Path) -> bool {
    let is_record = |path: &Path| Config::from_file(path).is_ok_and(|config| config.run.is_some());
    let folder = path.parent().unwrap_or(root);
    let is_pinned = folder != root && folder.ends_with("pinned");
    (path.ends_with("run.toml") && is_record(path))
        || (is_pinned && is_record(&folder.with_file_name("run.toml")) && is_output(path))
}
