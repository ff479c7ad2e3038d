//! Tables can hold no comment, so they are known by their name and their header.

use crate::solve::COLUMNS;
use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::path::Path;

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
    (
        "tight.csv",
        "exit,stretch_from,stretch_to,time,limit,finder,found_at,told,told_by,told_at,told_x,told_y,last",
    ),
    ("unequal-face-to-face.csv", "s,apart,slow_at_centre,worst_lower,worst_upper"),
    ("best-bounds.csv", "s,lower,upper_published,upper"),
];

/// Whether `evac` writes a table with this name.
pub(super) fn is_a_table(name: &str) -> bool {
    HEADERS.iter().any(|table| table.0 == name)
}

fn header_of(path: &Path) -> Option<String> {
    let mut header = String::new();
    BufReader::new(File::open(path).ok()?.take(1 << 22)).read_line(&mut header).ok()?;
    Some(header)
}

/// The axes of the family whose table of bounds this is, if it is one.
pub(crate) fn family_axes(path: &Path) -> Option<Vec<String>> {
    let header = header_of(path)?;
    let axes = header
        .trim_start_matches('\u{feff}')
        .trim_end()
        .strip_suffix(&COLUMNS.join(","))?
        .strip_suffix(',')?;
    let name = |column: &str| {
        let renamed =
            column.strip_suffix('_').filter(|name| COLUMNS.contains(&name.trim_end_matches('_')));
        renamed.unwrap_or(column).to_owned()
    };
    Some(axes.split(',').map(name).collect())
}

/// A column that a user has added, anywhere but among the parameters, makes the table the user's.
pub(super) fn has_own_header(path: &Path, name: &str) -> bool {
    let Some(header) = header_of(path) else { return false };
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
    HEADERS.iter().any(|table| table.0 == name && fits(table.1))
}
