//! The CSV file of accepted worst cases.

use crate::cases::case_title;
use crate::{Error, Result};
use std::collections::BTreeMap;
use std::path::Path;
use tables::{Additions, Line, Rows, Sheet, SheetError, number};

const COLUMNS: [&str; 4] = ["scenario", "parameters", "worst_lower", "worst_upper"];
const FILE_BYTES: u64 = 128 << 20;
/// The most cases in a baseline, all of which are held in memory.
const MAX_CASES: u64 = 1_000_000;

/// Accepted worst cases. The default has none.
#[derive(Clone, Debug, Default)]
pub struct Baseline {
    /// By key.
    pub(super) entries: BTreeMap<String, Entry>,
    additions: Additions,
}

#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub case: CaseName,
    pub enclosure: Enclosure,
    /// Its cells in the user's own columns.
    pub notes: Vec<String>,
}

#[derive(Clone, Debug)]
pub(super) struct CaseName {
    pub scenario: String,
    /// The axes' values, as in `s=1.5 k=2`.
    pub parameters: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Enclosure {
    pub lower: f64,
    pub upper: f64,
}

impl CaseName {
    /// The same for two spellings of one case.
    pub(super) fn key(&self) -> String {
        let name = scenario_key(&self.scenario);
        let canonical = |part: &str| {
            let (axis, value) = part.split_once('=')?;
            Some(format!("{axis}={:?}", number(value)?))
        };
        let parts = self.parameters.split_whitespace();
        let mut parts: Vec<String> =
            parts.map(|part| canonical(part).unwrap_or(part.to_owned())).collect();
        parts.sort();
        format!("{name}\n{}", parts.join(" "))
    }

    pub(super) fn title(&self) -> String {
        case_title(&self.scenario, &self.parameters)
    }
}

/// A spreadsheet may drop the `'` that guards a name, or take the name for a number.
pub(super) fn scenario_key(name: &str) -> String {
    let name = name.trim_start_matches('\'');
    number(name).map_or(name.to_owned(), |value| value.to_string())
}

pub(super) fn check_count(cases: u64) -> Result {
    match cases {
        0..=MAX_CASES => Ok(()),
        _ => Err(Error::TooManyCases(MAX_CASES)),
    }
}

impl Baseline {
    /// Reads the file, as `evac` or a spreadsheet saved it.
    ///
    /// # Errors
    ///
    /// If it cannot be read or is no baseline. The message names the line.
    pub fn read(path: &Path) -> Result<Self> {
        let fault = |line: u64, why: String| Error::Baseline { path: path.to_owned(), line, why };
        let sheet = Sheet::read(&scenario::read_text(path, FILE_BYTES)?, COLUMNS);
        let sheet = sheet.map_err(|error| match error {
            SheetError::NoHeader(_) => fault(1, format!("this is not a baseline: {error}")),
            _ => fault(error.line(), error.to_string()),
        })?;
        let mut baseline = Self { entries: BTreeMap::new(), additions: sheet.additions };
        for line in sheet.lines {
            let number = line.number;
            baseline.add(line).map_err(|why| fault(number, why))?;
        }
        Ok(baseline)
    }

    fn add(&mut self, line: Line<4>) -> std::result::Result<(), String> {
        // Taking a thousands separator for a decimal comma can fail a check, but not pass one.
        let bound = |column: usize| {
            let cell = &line.cells[column];
            number(cell)
                .ok_or_else(|| format!("{} must be a number, but it is `{cell}`", COLUMNS[column]))
        };
        let enclosure = Enclosure { lower: bound(2)?, upper: bound(3)? };
        let [scenario, parameters, ..] = line.cells;
        let case = CaseName { scenario, parameters };
        check_count(self.entries.len() as u64 + 1).map_err(|error| error.to_string())?;
        match self.entries.insert(case.key(), Entry { case, enclosure, notes: line.notes }) {
            Some(earlier) if earlier.enclosure != enclosure => {
                Err(format!("{} is listed twice, with different values", earlier.case.title()))
            }
            _ => Ok(()),
        }
    }

    /// The file with exactly these cases, each of which had that key, and with what its user has added.
    pub(super) fn rewritten<'a>(
        &self,
        cases: impl Iterator<Item = (&'a CaseName, &'a str, Enclosure)>,
    ) -> Rows {
        let mut rows = self.additions.header(&COLUMNS);
        for (case, key, Enclosure { lower, upper }) in cases {
            rows.text(&case.scenario).text(&case.parameters).numbers([lower, upper]);
            let notes = self.entries.get(key).map(|entry| &entry.notes[..]);
            self.additions.end_row(&mut rows, notes.unwrap_or_default());
        }
        rows
    }
}
