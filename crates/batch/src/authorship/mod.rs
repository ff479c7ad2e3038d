//! Telling the files that `evac` wrote from a user's, by their contents.
//!
//! A file that can hold a comment is sealed with a checksum of its name and its text, so one that
//! has been edited, or kept under another name, is the user's. Tables are known by their header.
//! Format version 1 has no seals, and its files are known by their form.

use scenario::{Config, Scenario};
use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::path::Path;

const SEAL: &str = "Written by evac, checksum ";
const LARGEST_TEXT: u64 = 1 << 30;
/// A search's result stays one under any name.
const SEARCH_RESULT: &str = "search.toml";

/// Each table's name and header, in every released form. A `*` stands for the columns of parameters or of
/// scenarios.
const HEADERS: &[(&str, &str)] = &[
    (
        "summary.csv",
        "scenario,case,*dt,exits,stepped_worst,sampled_worst,worst_lower,worst_upper,worst_exit,mean,error",
    ),
    ("exits.csv", "case,*exit_angle,finder,found_at,exact_time,stepped_time"),
    ("exits.csv", "case,*exit_position,finder,found_at,exact_time,stepped_time"),
    ("claims.csv", "claim,paper,ours,verdict,reason"),
    ("step-study.csv", "strategy,dt,exits,stepped_above,grid_below"),
    ("records.csv", "s,published,paper_true,record,lower,ratio"),
    ("upper-bounds.csv", "s,half_chord,bsp,fast_chord,fast_chord_paper_estimate"),
    ("lower-bounds.csv", "s,fes,bes,bes_improved,bes_improved_unrestricted,bes_early"),
    ("lower-bounds.csv", "s,fes,bes,bes_improved,bes_improved_unrestricted,bes_early,overall"),
    ("compare.csv", "*least,winner"),
    ("compare.csv", "*least,winner,best_lower,best_upper"),
    ("open-problem.csv", "s,lower,upper_published,best_lower,best_upper"),
    ("open-problem.csv", "s,lower,upper_published,best_lower,best_upper,proved_lower"),
    (
        "best-known.csv",
        "problem,published_lower,lower_source,our_lower,our_upper,published_upper,upper_source,check_lower,check_upper",
    ),
    (
        "best-known.csv",
        "problem,published_lower,lower_source,our_lower,our_upper,published_upper,upper_source,check_lower,check_upper,gap_percent,solve",
    ),
    (
        "bounds.csv",
        "problem,lower,upper,ratio,published_lower,lower_source,published_upper,upper_source,runs",
    ),
    ("unequal-face-to-face.csv", "s,apart,slow_at_centre,worst_lower,worst_upper"),
    ("best-bounds.csv", "s,lower,upper_published,upper"),
];

/// Fowler, Noll and Vo's hash, over units of any size. It detects accidents, not forgery.
pub(crate) fn checksum(units: impl IntoIterator<Item = u64>) -> u64 {
    let mix = |hash: u64, unit: u64| (hash ^ unit).wrapping_mul(0x100_0000_01b3).rotate_left(29);
    units.into_iter().fold(0xcbf2_9ce4_8422_2325, mix)
}

/// `text` with a comment added, in the syntax that the ending of `name` implies.
pub(crate) fn with_comment(name: &str, text: &str, comment: &str) -> String {
    match name.rsplit('.').next() {
        Some("toml") => format!("{text}# {comment}\n"),
        Some("tex") => format!("{text}% {comment}\n"),
        _ => {
            let (body, closing_tag) = text.split_at(text.rfind("</").unwrap_or(text.len()));
            format!("{body}<!-- {comment} -->\n{closing_tag}")
        }
    }
}

/// `text` as it is written to the file with that `name`: TOML, TeX, SVG or HTML.
pub fn sealed(name: &str, text: &str) -> String {
    let checksum = checksum(name.bytes().chain(text.bytes()).map(u64::from));
    with_comment(name, text, &format!("{SEAL}{checksum:016x}. Once edited, it is not replaced."))
}

/// A scenario's `text` as a search writes it.
pub fn sealed_search_result(text: &str) -> String {
    sealed(SEARCH_RESULT, text)
}

/// The same, unless it is that already.
pub(crate) fn sealed_once(text: &str) -> String {
    if seal_holds(SEARCH_RESULT, text) == Some(true) {
        text.to_owned()
    } else {
        sealed_search_result(text)
    }
}

/// Whether the seal holds; `None` if there is none.
fn seal_holds(name: &str, text: &str) -> Option<bool> {
    let (before, after) = text.rsplit_once(SEAL)?;
    let before = &before[..before.rfind('\n').map_or(0, |newline| newline + 1)];
    let after = after.split_once('\n').map_or("", |(_, rest)| rest);
    Some(sealed(name, &format!("{before}{after}")) == text)
}

/// With the line ends that a checkout on Windows may have changed put back.
fn text_of(path: &Path) -> Option<String> {
    let mut text = String::new();
    File::open(path).ok()?.take(LARGEST_TEXT).read_to_string(&mut text).ok()?;
    Some(text.replace("\r\n", "\n"))
}

/// Whether a run, a report or a reproduction wrote this file, and it is as they left it.
pub fn is_output(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    if HEADERS.iter().any(|table| table.0 == name) {
        return has_own_header(path, &name);
    }
    text_of(path).is_some_and(|text| {
        seal_holds(&name, &text).unwrap_or_else(|| is_unsealed_output(path, &name, &text))
    })
}

/// A column that a user has added, anywhere but among the parameters, makes the table the user's.
fn has_own_header(path: &Path, name: &str) -> bool {
    let mut header = String::new();
    let read =
        File::open(path).map(|file| BufReader::new(file.take(1 << 22)).read_line(&mut header));
    // A column makes way for a parameter of its name, by a `_` after it.
    let mut columns =
        Vec::from_iter(header.trim_end().split(',').map(|column| column.trim_end_matches('_')));
    for optional in ["average", "crashed"] {
        columns.pop_if(|last| *last == optional);
    }
    let header = columns.join(",");
    let fits = |form: &str| match form.split_once('*') {
        Some((start, end)) => header.starts_with(start) && header.ends_with(&format!(",{end}")),
        None => header == form,
    };
    read.is_ok() && HEADERS.iter().any(|table| table.0 == name && fits(table.1))
}

fn is_unsealed_output(path: &Path, name: &str, text: &str) -> bool {
    const SVG: &str = "'Liberation Sans', sans-serif\" stroke-linejoin=\"round\">\n<title>";
    const TIKZ: &str = "% Needs \\usepackage{tikz}. The disk has radius 1.\n";
    let (stem, extension) = name.rsplit_once('.').unwrap_or_default();
    // A case's figures come in threes, so a lone one is a copy that the user has kept.
    let number = ["disk-", "times-"].iter().find_map(|kind| stem.strip_prefix(kind));
    let is_whole = number.is_none_or(|number| {
        ["disk", "times"]
            .iter()
            .all(|kind| path.with_file_name(format!("{kind}-{number}.svg")).exists())
    });
    match extension {
        "svg" => is_whole && text.starts_with("<svg ") && text.contains(SVG),
        "tex" => is_whole && text.starts_with(TIKZ),
        "html" => text.starts_with("<!doctype html>") && text.contains("<footer>Made by evac "),
        "toml" if name == "run.toml" => Config::from_file(path).is_ok_and(|config| {
            let (dt, exits) = config.settings.resolved();
            // The first line has the version.
            config
                .run
                .is_some_and(|run| run.to_toml(dt, exits).lines().skip(1).eq(text.lines().skip(1)))
        }),
        "toml" => is_as_written(text),
        _ => false,
    }
}

/// Whether this is the text that `evac` writes for that scenario, with no comment or other edit.
fn is_as_written(text: &str) -> bool {
    Scenario::from_text("", text, &[]).is_ok_and(|scenario| {
        scenario.axes().len() + scenario.free_count() == 0 && scenario.pinned(&[]) == text
    })
}

/// Whether `search` may replace this file: it is empty, or an earlier search's result.
pub fn is_search_result(path: &Path) -> bool {
    text_of(path).is_some_and(|text| {
        let unsealed =
            || text.starts_with("description = \"Found by `evac search ") && is_as_written(&text);
        text.trim().is_empty() || seal_holds(SEARCH_RESULT, &text).unwrap_or_else(unsealed)
    })
}

/// Whether `solve` may replace this file of its folder.
pub fn is_solve_output(path: &Path) -> bool {
    match path.extension() {
        Some(extension) if extension == "toml" => is_search_result(path),
        _ if path.ends_with(crate::Bracket::PROOFS) => records::Proofs::read(path).is_ok(),
        // A row that the user has added would be lost.
        _ if path.ends_with(crate::Bracket::BOUNDS) => {
            is_output(path)
                && text_of(path).is_some_and(|text| text.trim_end().lines().count() <= 2)
        }
        _ => is_output(path),
    }
}

/// Why the file cannot be read as one of proofs, if it cannot.
pub fn fault_in_proofs(path: &Path) -> Option<String> {
    records::Proofs::read(path).err().map(|error| error.to_string())
}

/// The same for a solve's file of proofs, and nothing for its other files.
pub fn fault_in_solve_output(path: &Path) -> Option<String> {
    path.ends_with(crate::Bracket::PROOFS).then(|| fault_in_proofs(path)).flatten()
}

/// Whether this file, met in a folder of scenarios, is a run's record or one of its pinned cases.
pub(crate) fn is_left_by_a_run(path: &Path, root: &Path) -> bool {
    let is_record = |path: &Path| Config::from_file(path).is_ok_and(|config| config.run.is_some());
    let folder = path.parent().unwrap_or(root);
    let is_pinned = folder != root && folder.ends_with("pinned");
    (path.ends_with("run.toml") && is_record(path))
        || (is_pinned && is_record(&folder.with_file_name("run.toml")) && is_output(path))
}

/// The comment by which a run and a report know that they show the same numbers.
pub(crate) fn results_comment(digest: u64) -> String {
    format!("Results {digest:016x}")
}

/// Whether `path` is a run's record or a report that may have other numbers than these.
pub(crate) fn has_other_results(path: &Path, digest: u64) -> bool {
    text_of(path).is_some_and(|text| !text.contains(&results_comment(digest))) && is_output(path)
}
