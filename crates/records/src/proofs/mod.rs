//! The CSV file of proofs: for each problem, a polygon and the bound that it gives.

mod decimal;
mod row;
mod setting;
mod stray;

pub use row::ProofRow;

use crate::{Error, Result};
use exit_placement::Problem;
use row::COLUMNS;
use setting::Setting;
use std::path::Path;
use tables::{Additions, Rows, Sheet, SheetError};

const FILE_BYTES: u64 = 16 << 20;

/// A file of proofs. The default has none.
#[derive(Clone, Debug, Default)]
pub struct Proofs {
    rows: Vec<ProofRow>,
    additions: Additions,
    /// Which of the added columns, if any, is each of a setting's.
    places: [Option<usize>; 5],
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
        let header = sheet.additions.header(&COLUMNS);
        let header = String::from_utf8_lossy(header.as_ref());
        if let Some((line, why)) = stray::first_stray_claim(text, &header, &sheet.lines) {
            return Err(fault(line, why.to_owned()));
        }
        let places = places_of_settings(&sheet);
        let rows = sheet.lines.into_iter().map(|line| {
            let number = line.number;
            ProofRow::read(line, places).map_err(|why| fault(number, why))
        });
        Ok(Self { rows: rows.collect::<Result<_>>()?, additions: sheet.additions, places })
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

    /// The best row of the kind that the prover gives for this problem. Unlike [`best_for`](Self::best_for), it
    /// finds one for a speed such as π, which a file has to twelve decimals, and for planned meetings.
    pub fn best_covering(&self, problem: &Problem) -> Option<&ProofRow> {
        self.best_for(&lower_bounds::covering_problem(problem).ok()?)
    }

    /// Its rows, in order.
    pub fn rows(&self) -> &[ProofRow] {
        &self.rows
    }

    /// Adds `row`, unless its problem has one as good, which is returned. The problem's weaker rows go,
    /// apart from those that have a note.
    pub fn keep(&mut self, mut row: ProofRow) -> Option<ProofRow> {
        if row.as_typed.is_none() {
            // These cells have just its setting, in the columns of the file that it comes from.
            row.notes.clear();
        }
        let problem = row.problem();
        if let Some(old) = self.best_for(&problem).filter(|old| old.bound >= row.bound) {
            return Some(old.clone());
        }
        self.rows.retain(|old| old.as_typed.is_some() || !old.problem().is_same_as(&problem));
        self.write_setting(&mut row);
        let place = self.rows.iter().position(|old| old.place_in_file() > row.place_in_file());
        self.rows.insert(place.unwrap_or(self.rows.len()), row);
        None
    }

    /// Puts a row's setting among its notes. The file gets those columns once some row needs them.
    fn write_setting(&mut self, row: &mut ProofRow) {
        let is_needed = row.setting != Setting::default();
        for ((place, column), cell) in
            self.places.iter_mut().zip(setting::COLUMNS).zip(row.setting.cells())
        {
            if is_needed && place.is_none() {
                *place = Some(self.additions.add_column(column));
            }
            if let Some(place) = *place {
                row.notes.resize(row.notes.len().max(place + 1), String::new());
                row.notes[place] = cell;
            }
        }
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

/// An older file may have a column of notes under one of these names. So unless a file has them all, a
/// column counts only if each of its cells can be read.
fn places_of_settings(sheet: &Sheet<6>) -> [Option<usize>; 5] {
    let named = setting::COLUMNS.map(|column| sheet.additions.position(column));
    let has_all = named.iter().all(Option::is_some);
    std::array::from_fn(|column| {
        let reads = |place: &usize| {
            let mut cells = sheet.lines.iter().map(|line| &line.notes[*place]);
            cells.all(|cell| Setting::default().read(column, cell).is_ok())
        };
        named[column].filter(|place| has_all || reads(place))
    })
}
