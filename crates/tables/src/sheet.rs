//! CSV as it comes back from a spreadsheet.

use crate::Rows;
use csv::{ReaderBuilder, StringRecord, Trim};

/// The header is looked for this far down, below any title.
const HEADER_SEARCH: usize = 50;
const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];

/// A table with `N` known columns. They may come in any order and any case, among others, below a
/// title, and separated by commas, semicolons, tabs or bars. Blank rows and repeated headers are
/// skipped.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Sheet<const N: usize> {
    /// The rows below the header.
    pub lines: Vec<Line<N>>,
    /// What its user has added.
    pub additions: Additions,
    /// Each repetition of the header, whose notes are the names that it gives to the other columns.
    pub later_headers: Vec<Line<N>>,
}

/// One row of a [`Sheet`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Line<const N: usize> {
    /// Its line in the file, counted from 1.
    pub number: u64,
    /// Its cells in the known columns, trimmed, in the order in which those were asked for.
    pub cells: [String; N],
    /// Its cells in the other columns.
    pub notes: Vec<String>,
    /// For each known cell, whether an unquoted decimal comma may have sent its decimals to a note.
    pub may_be_cut: [bool; N],
    /// For each known cell and then each note, the note that an unquoted decimal comma would have made of
    /// its decimals, if that note looks like decimals.
    decimals_in: Vec<Option<usize>>,
    /// Whether it ends where the header does.
    is_as_long_as_header: bool,
}

/// One of a [`Line`]'s cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cell {
    /// That of the known column with this index.
    Known(usize),
    /// The note with this index.
    Note(usize),
}

impl<const N: usize> Line<N> {
    /// Whether the note after `cell` may be that cell's decimals, cut off by an unquoted decimal comma.
    /// A note that `has_meaning` is not, if the row has just as many cells as the header.
    pub fn may_have_lost_decimals(&self, cell: Cell, has_meaning: impl Fn(usize) -> bool) -> bool {
        let index = match cell {
            Cell::Known(column) => column,
            Cell::Note(note) => N + note,
        };
        let note = self.decimals_in.get(index).copied().flatten();
        note.is_some_and(|note| !(self.is_as_long_as_header && has_meaning(note)))
    }
}

/// A user's own title and columns, which stay when the table is written again.
#[derive(Clone, Debug, Default)]
pub struct Additions {
    title: Vec<StringRecord>,
    columns: Vec<String>,
}

/// Why text is not the table that was expected.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SheetError {
    /// There is no header with these columns.
    #[error("no row has each of the columns {0} once")]
    NoHeader(String),
    /// The row on this line is longer than the header.
    #[error("this row has more cells than the header; is there a decimal comma outside quotes?")]
    LongRow(u64),
    /// This line repeats the header, with the columns in other places.
    #[error("this header has the columns in another order than the first; keep to one order")]
    OtherHeader(u64),
}

impl<const N: usize> Sheet<N> {
    /// Reads `text`, whose lines end in `\n`. Blank text is a table with no rows.
    ///
    /// # Errors
    ///
    /// If no row is a header with these `columns`, or a row is longer than that.
    pub fn read(text: &str, columns: [&str; N]) -> Result<Self, SheetError> {
        if text.trim().is_empty() {
            return Ok(Self::default());
        }
        let read = DELIMITERS.into_iter().find_map(|by| Self::read_delimited(text, columns, by));
        read.unwrap_or_else(|| Err(SheetError::NoHeader(columns.join(", "))))
    }

    /// `None` if there is no header with this delimiter.
    fn read_delimited(
        text: &str,
        columns: [&str; N],
        delimiter: u8,
    ) -> Option<Result<Self, SheetError>> {
        let mut reader = ReaderBuilder::new();
        reader.delimiter(delimiter).has_headers(false).flexible(true).trim(Trim::All);
        let records = reader.from_reader(text.as_bytes()).into_records().flatten();
        let mut records = records.filter(|record| record.iter().any(|cell| !cell.is_empty()));
        let mut title = Vec::new();
        let (header, known) = loop {
            let record = records.next().filter(|_| title.len() < HEADER_SEARCH)?;
            match positions(&record, columns) {
                Some(known) => break (record, known),
                None => title.push(record),
            }
        };
        title.retain(|line| !line[0].starts_with("sep="));

        let others = Vec::from_iter((0..header.len()).filter(|column| !known.contains(column)));
        let line = |record: &StringRecord| {
            Line::read(record, line_number(record, text), known, &others, delimiter == b',')
        };
        let additions = Additions { title, columns: line(&header).notes };
        let mut sheet = Self { additions, ..Self::default() };
        for record in records {
            let line = line(&record);
            let is_long = record.iter().skip(header.len()).any(|cell| !cell.is_empty());
            match positions(&record, columns) {
                Some(places) if places == known => {
                    let beyond = record.iter().skip(header.len()).map(str::to_owned);
                    let notes = line.notes.iter().cloned().chain(beyond).collect();
                    sheet.later_headers.push(Line { notes, ..line });
                }
                _ if is_long => return Some(Err(SheetError::LongRow(line.number))),
                Some(_) => return Some(Err(SheetError::OtherHeader(line.number))),
                None => sheet.lines.push(line),
            }
        }
        Some(Ok(sheet))
    }
}

impl<const N: usize> Line<N> {
    /// `known` and `others` are the places of its cells and of its notes.
    fn read(
        record: &StringRecord,
        number: u64,
        known: [usize; N],
        others: &[usize],
        is_by_commas: bool,
    ) -> Self {
        let cell = |column: usize| unquoted(record.get(column).unwrap_or_default());
        let note_after_whole = |column: usize| {
            let last_word = cell(column).rsplit(' ').next().unwrap_or_default();
            let note = others.binary_search(&(column + 1)).ok();
            note.filter(|_| is_by_commas && !last_word.contains(['.', ',']))
        };
        let begins_with_digit = |column| cell(column).starts_with(|c: char| c.is_ascii_digit());
        let is_decimals = |column| {
            begins_with_digit(column)
                && cell(column).chars().all(|c| c.is_ascii_digit() || " eE+-".contains(c))
        };
        let decimals_in =
            |&column: &usize| note_after_whole(column).filter(|_| is_decimals(column + 1));
        let note = |&column: &usize| record.get(column).unwrap_or_default().to_owned();
        Self {
            number,
            cells: known.map(|column| cell(column).to_owned()),
            notes: others.iter().map(note).collect(),
            may_be_cut: known
                .map(|column| note_after_whole(column).is_some() && begins_with_digit(column + 1)),
            decimals_in: known.iter().chain(others).map(decimals_in).collect(),
            is_as_long_as_header: record.len() == N + others.len(),
        }
    }
}

impl SheetError {
    /// The line at fault, counted from 1.
    pub fn line(&self) -> u64 {
        if let Self::LongRow(line) | Self::OtherHeader(line) = self { *line } else { 1 }
    }
}

impl Additions {
    /// The title, and a header of `columns` and then the user's.
    pub fn header(&self, columns: &[&str]) -> Rows {
        let mut rows = Rows::default();
        self.title.iter().for_each(|line| _ = rows.append(&Rows::header(line)));
        rows.append(&Rows::header(
            columns.iter().copied().chain(self.columns.iter().map(String::as_str)),
        ));
        rows
    }

    /// The names of the user's columns, in the order of the notes.
    pub fn columns(&self) -> &[String] {
        &self.columns
    }

    /// The index among the notes of the user's column with this name, in any case.
    pub fn position(&self, column: &str) -> Option<usize> {
        self.columns.iter().position(|cell| is_named(cell, column))
    }

    /// Adds a column after all the others, and returns its index among the notes. A column of the user's
    /// that has the same name gets a `_` after it.
    pub fn add_column(&mut self, column: &str) -> usize {
        self.columns
            .iter_mut()
            .filter(|cell| is_named(cell, column))
            .for_each(|cell| cell.push('_'));
        self.columns.push(column.to_owned());
        self.columns.len() - 1
    }

    /// Ends a row with its `notes`, or with empty cells where it has none.
    pub fn end_row(&self, rows: &mut Rows, notes: &[String]) {
        for column in 0..self.columns.len() {
            rows.verbatim(notes.get(column).map_or("", String::as_str));
        }
        rows.end();
    }
}

/// A record's own position is before the blank lines that precede it.
fn line_number(record: &StringRecord, text: &str) -> u64 {
    record.position().map_or(0, |position| {
        let rest = text.as_bytes().get(position.byte() as usize..).unwrap_or_default();
        position.line() + rest.iter().take_while(|&&byte| byte == b'\n').count() as u64
    })
}

/// Where each of the columns is, if this record is the header.
fn positions<const N: usize>(record: &StringRecord, columns: [&str; N]) -> Option<[usize; N]> {
    let mut positions = [0; N];
    for (position, column) in positions.iter_mut().zip(columns) {
        let mut matches = record.iter().enumerate().filter(|(_, cell)| is_named(cell, column));
        (*position, _) = matches.next().filter(|_| matches.next().is_none())?;
    }
    Some(positions)
}

fn is_named(cell: &str, column: &str) -> bool {
    unquoted(cell).replace([' ', '-'], "_").eq_ignore_ascii_case(column)
}

/// A quote after a space is not CSV quoting, but is meant as such.
fn unquoted(cell: &str) -> &str {
    cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell).trim()
}

/// The finite number in a cell, to the nearest double. A comma is a decimal comma.
pub fn number(cell: &str) -> Option<f64> {
    let value: f64 = cell.trim_start_matches('\'').replace(',', ".").parse().ok()?;
    value.is_finite().then_some(value)
}
