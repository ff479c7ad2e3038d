//! The CSV file of proofs: for each team, a polygon and the bound that it gives.

mod decimal;
mod row;
mod stray;

pub use row::ProofRow;

use batch::{Error, Result};
use row::COLUMNS;
use std::path::Path;
use tables::{Additions, Rows, Sheet, SheetError};

const FILE_BYTES: u64 = 16 << 20;

/// A file of proofs. The default has none.
#[derive(Clone, Debug, Default)]
pub struct Proofs {
    rows: Vec<ProofRow>,
    additions: Additions,
}

impl Proofs {
    /// Reads the file, as `evac` or a spreadsheet saved it.
    ///
    /// # Errors
    ///
    /// If it cannot be read or is no file of proofs. The message names the line.
    pub fn read(path: &Path) -> Result<Self> {
        Self::from_text(&path.display().to_string(), &scenario::read_text(path, FILE_BYTES)?)
    }

    /// As [`read`](Self::read), for text whose lines end in `\n`. Errors call it `origin`.
    ///
    /// # Errors
    ///
    /// If it is no file of proofs.
    pub fn from_text(origin: &str, text: &str) -> Result<Self> {
        let fault = |line: u64, why: String| Error::Request(format!("{origin}:{line}: {why}"));
        let sheet = Sheet::read(text, COLUMNS).map_err(|error| match error {
            SheetError::NoHeader(_) => fault(1, format!("this is not a file of proofs: {error}")),
            _ => fault(error.line(), error.to_string()),
        })?;
        if let Some((line, why)) = stray::first_stray_claim(text, &sheet.lines) {
            return Err(fault(line, why.to_owned()));
        }
        let rows = sheet.lines.into_iter().map(|line| {
            let number = line.number;
            ProofRow::read(line).map_err(|why| fault(number, why))
        });
        Ok(Self { rows: rows.collect::<Result<_>>()?, additions: sheet.additions })
    }

    /// Those of `results/proofs.csv`.
    pub(crate) fn stored() -> Result<Self> {
        Self::from_text("the stored proofs", include_str!(concat!(env!("OUT_DIR"), "/proofs.csv")))
    }

    /// Its rows, in order.
    pub fn rows(&self) -> &[ProofRow] {
        &self.rows
    }

    /// Adds `row`, unless its team has one as good, which is returned. The team's weaker rows go,
    /// apart from those that have a note.
    pub fn keep(&mut self, row: ProofRow) -> Option<ProofRow> {
        let team = row.team();
        let rivals = self.rows.iter().filter(|old| old.team() == team);
        if let Some(old) = rivals.max_by_key(|old| old.bound).filter(|old| old.bound >= row.bound) {
            return Some(old.clone());
        }
        self.rows.retain(|old| old.team() != team || old.as_typed.is_some());
        let place = self.rows.iter().position(|old| old.team() > team);
        self.rows.insert(place.unwrap_or(self.rows.len()), row);
        None
    }

    /// The file, with what its user has added.
    pub fn to_csv(&self) -> Rows {
        let mut rows = self.additions.header(&COLUMNS);
        for row in &self.rows {
            row.write(&mut rows);
            self.additions.end_row(&mut rows, &row.notes);
        }
        rows
    }
}
