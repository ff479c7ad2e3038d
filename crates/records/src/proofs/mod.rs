//! The CSV file of proofs: for each problem, a polygon and the bound that it gives.

mod columns;
mod decimal;
mod row;
mod setting;
mod stray;

pub use row::ProofRow;

use crate::file::FILE_BYTES;
use crate::{Error, Result};
use columns::Meaning;
use exit_placement::Problem;
use row::COLUMNS;
use setting::Setting;
use std::path::Path;
use tables::{Additions, Line, Rows, Sheet, SheetError};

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
        if let Some((line, why)) = stray::first_stray_claim(text, &header, &sheet) {
            return Err(fault(line, why.to_owned()));
        }
        let added = sheet.additions.columns();
        let meanings = columns::meanings(added);
        if let Some(line) = first_other_header(&sheet, &meanings) {
            return Err(fault(line, SheetError::OtherHeader(line).to_string()));
        }
        let places = std::array::from_fn(|column| {
            meanings.iter().position(|&meaning| meaning == Meaning::Setting(column))
        });
        let rows = sheet.lines.into_iter().map(|line| {
            let number = line.number;
            ProofRow::read(line, added, &meanings).map_err(|why| fault(number, why))
        });
        let rows = rows.collect::<Result<_>>()?;
        Ok(Self { rows, additions: sheet.additions, places })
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
        self.all_for(problem).first().copied()
    }

    /// Its rows for exactly this problem whose meaning is not in doubt, with the highest bound first.
    fn all_for(&self, problem: &Problem) -> Vec<&ProofRow> {
        let fits = |row: &&ProofRow| row.doubt().is_none() && row.problem().is_same_as(problem);
        let mut rows = Vec::from_iter(self.rows.iter().rev().filter(fits));
        rows.sort_by_key(|row| std::cmp::Reverse(row.bound));
        rows
    }

    /// The best row of the kind that the prover gives for this problem. Unlike [`best_for`](Self::best_for), it
    /// finds one for a speed such as π, which a file has to twelve decimals, and for planned meetings.
    pub fn best_covering(&self, problem: &Problem) -> Option<&ProofRow> {
        self.all_covering(problem).first().copied()
    }

    /// All such rows, with the highest bound first.
    pub fn all_covering(&self, problem: &Problem) -> Vec<&ProofRow> {
        let covering = lower_bounds::covering_problem(problem);
        covering.map(|covering| self.all_for(&covering)).unwrap_or_default()
    }

    /// Its rows, in order.
    pub fn rows(&self) -> &[ProofRow] {
        &self.rows
    }

    /// Adds `row`, unless its problem has one as good, which is returned. The problem's weaker rows go,
    /// apart from those that have a note. It takes the file's rows on trust.
    pub fn keep(&mut self, row: ProofRow) -> Option<ProofRow> {
        self.keep_unless(row, |_| true)
    }

    /// As [`keep`](Self::keep), but only a row that `is_confirmed` keeps the new one out. A higher claim
    /// that is not confirmed stays beside it.
    pub fn keep_unless(
        &mut self,
        row: ProofRow,
        is_confirmed: impl Fn(&ProofRow) -> bool,
    ) -> Option<ProofRow> {
        let problem = row.problem();
        if row.doubt().is_some() {
            return self.best_for(&problem).cloned();
        }
        let mut as_good =
            self.all_for(&problem).into_iter().take_while(|old| old.bound >= row.bound);
        if let Some(old) = as_good.find(|old| old.is_same_as(&row) || is_confirmed(old)) {
            return Some(old.clone());
        }
        let is_outdated = |old: &ProofRow| {
            old.as_typed.is_none() && old.bound < row.bound && old.problem().is_same_as(&problem)
        };
        self.rows.retain(|old| !is_outdated(old));
        self.insert(row);
        None
    }

    /// Adds `row` unless it is there already or in doubt, and removes nothing.
    pub fn insert(&mut self, mut row: ProofRow) {
        if row.doubt().is_some() || self.rows.iter().any(|old| old.is_same_as(&row)) {
            return;
        }
        // Its notes are in the columns of the file that it comes from.
        if row.as_typed.is_none() || row.notes.len() != self.additions.columns().len() {
            row.notes.clear();
            row.as_typed = None;
        }
        self.write_setting(&mut row);
        let place = self.rows.iter().position(|old| old.place_in_file() > row.place_in_file());
        self.rows.insert(place.unwrap_or(self.rows.len()), row);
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

    /// A whole range or radius gets a decimal point, if the note after it could pass for its decimals.
    fn notes_to_write(&self, row: &ProofRow) -> Vec<String> {
        let mut notes = row.notes.clone();
        let with_decimals = (0..self.places.len()).filter(|&column| Setting::has_decimals(column));
        for place in
            with_decimals.filter_map(|column| self.places[column]).filter(|_| row.doubt().is_none())
        {
            if let Some([cell, next]) = notes.get_mut(place..place + 2)
                && !self.places.contains(&Some(place + 1))
                && next.trim_start_matches(['"', ' ']).starts_with(|c: char| c.is_ascii_digit())
                && cell.rsplit(' ').next().is_some_and(|last| last.parse::<u64>().is_ok())
            {
                cell.push_str(".0");
            }
        }
        notes
    }

    /// The file, with what its user has added.
    pub fn to_csv(&self) -> Rows {
        let mut rows = self.additions.header(&COLUMNS);
        for row in &self.rows {
            row.write(&mut rows);
            self.additions.end_row(&mut rows, &self.notes_to_write(row));
        }
        rows
    }
}

impl ProofRow {
    /// The text of a file of proofs that has just this row.
    pub fn to_file(&self) -> String {
        let mut file = Proofs::default();
        file.keep(self.clone());
        String::from_utf8_lossy(file.to_csv().as_ref()).into_owned()
    }
}

/// Files that are joined may repeat the header. The rows below it are read by the first, so the two
/// must agree on every column that is more than notes.
fn first_other_header(sheet: &Sheet<6>, meanings: &[Meaning]) -> Option<u64> {
    let differs = |header: &&Line<6>| {
        let later = columns::meanings(&header.notes).into_iter().zip(&header.notes).enumerate();
        later.filter(|(_, (_, name))| !name.is_empty()).any(|(note, (meaning, _))| {
            meaning != meanings.get(note).copied().unwrap_or(Meaning::Notes)
        })
    };
    sheet.later_headers.iter().find(differs).map(|header| header.number)
}
