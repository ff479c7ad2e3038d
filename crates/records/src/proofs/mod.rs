//! The CSV file of proofs: for each problem, a polygon and the bound that it gives.

mod decimal;
mod row;
mod stray;

pub use row::ProofRow;

use crate::{Error, Result};
use exit_placement::Problem;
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
        let fault = |line: u64, why: String| Error::Invalid(format!("{origin}:{line}: {why}"));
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

    /// Those of `results/proofs.csv`, which are built into the program, and are taken on trust.
    ///
    /// # Errors
    ///
    /// If what was stored is no file of proofs.
    pub fn stored() -> Result<Self> {
        Self::from_text("the stored proofs", include_str!("../../data/proofs.csv"))
    }

    /// The row with the highest bound for exactly this problem, if there is one.
    pub fn best_for(&self, problem: &Problem) -> Option<&ProofRow> {
        self.rows.iter().filter(|row| row.problem().is_same_as(problem)).max_by_key(|row| row.bound)
    }

    /// Its rows, in order.
    pub fn rows(&self) -> &[ProofRow] {
        &self.rows
    }

    /// Adds `row`, unless its problem has one as good, which is returned. The problem's weaker rows go,
    /// apart from those that have a note.
    pub fn keep(&mut self, row: ProofRow) -> Option<ProofRow> {
        let problem = row.problem();
        if let Some(old) = self.best_for(&problem).filter(|old| old.bound >= row.bound) {
            return Some(old.clone());
        }
        self.rows.retain(|old| old.as_typed.is_some() || !old.problem().is_same_as(&problem));
        let place = self.rows.iter().position(|old| old.place_in_file() > row.place_in_file());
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
