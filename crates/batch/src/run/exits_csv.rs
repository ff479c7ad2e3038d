//! `exits.csv`: formatted in parallel, written in order, and summed up on the way.

use super::columns;
use crate::cases::listed;
use crate::folder::OpenFile;
use crate::{Batch, Error, Folder, Observer, Result, Solution, SolvedCase, in_waves};
use exit_placement::{Piece, Summary, Sweep};
use tables::Rows;

const RESULTS: [&str; 4] = ["finder", "found_at", "exact_time", "stepped_time"];
/// Bytes of rows in a wave.
const WAVE_BYTES: usize = 8 << 20;
/// A row costs about as much as sweeping this many exits.
pub(super) const WORK_PER_ROW: f64 = 50.0;

pub(super) struct ExitsCsv<'a> {
    batch: &'a Batch,
    file: OpenFile<'a>,
}

fn row_bytes(batch: &Batch) -> usize {
    let longest_name = batch.scenario.robot_names().map(str::len).max().unwrap_or(0);
    68 + 8 * batch.scenario.axes().len() + longest_name
}

pub(super) fn estimated_bytes(batch: &Batch) -> f64 {
    batch.scenario.case_count() as f64 * batch.exits as f64 * row_bytes(batch) as f64
}

impl Batch {
    /// The columns of `exits.csv` that follow the case and its axes.
    pub fn exit_columns(&self) -> Vec<&'static str> {
        let place = if self.scenario.is_in_polygon() { "exit_position" } else { "exit_angle" };
        [place]
            .into_iter()
            .chain(RESULTS)
            .chain(self.scenario.has_crashes().then_some("crashed"))
            .collect()
    }
}

impl<'a> ExitsCsv<'a> {
    pub(super) fn create(folder: &'a dyn Folder, batch: &'a Batch) -> Result<Self> {
        let mut file = OpenFile::create(folder, "exits.csv")?;
        let axes = Vec::from_iter(batch.scenario.axes().map(|(name, _)| name));
        file.write(columns::header(&["case"], &axes, &batch.exit_columns()))?;
        Ok(Self { batch, file })
    }

    /// Returns each case's summary, unless it failed.
    pub(super) fn write(
        &mut self,
        cases: &[&SolvedCase],
        observer: &dyn Observer,
    ) -> Result<Vec<Option<Summary>>> {
        let batch = self.batch;
        let sweeps = Vec::from_iter(cases.iter().map(|case| batch.sweep(case)));
        let mut tallies =
            Vec::from_iter(sweeps.iter().map(|sweep| sweep.map(|sweep| sweep.tally())));
        let most_exits = sweeps.iter().flatten().map(Sweep::exits).max().unwrap_or(1);
        let pieces = most_exits.div_ceil(Piece::EXITS);
        let piece_bytes = most_exits.min(Piece::EXITS) as usize * (row_bytes(batch) + 8);
        let format = |number: u64| {
            let case = (number / pieces) as usize;
            let piece = number % pieces;
            let mut rows = Rows::with_capacity(piece_bytes);
            let solution = cases[case].result.as_ref().ok()?;
            let lead = lead(batch, cases[case]);
            let swept = add_rows(&mut rows, &lead, batch, solution, &sweeps[case]?, piece);
            let exits = (most_exits - piece * Piece::EXITS).min(Piece::EXITS);
            observer.advanced(WORK_PER_ROW * exits as f64);
            Some((case, rows, swept))
        };
        let wave = (WAVE_BYTES / piece_bytes).max(2) as u64;
        in_waves(cases.len() as u64 * pieces, wave, format, |formatted| {
            for (case, rows, piece) in formatted.into_iter().flatten() {
                self.file.write(rows)?;
                tallies[case].iter_mut().for_each(|tally| tally.add(&piece));
            }
            if observer.cancelled() { Err(Error::Cancelled) } else { Ok(()) }
        })?;
        Ok(tallies.into_iter().map(|tally| tally?.summary()).collect())
    }
}

/// The cells that all of a case's rows begin with.
fn lead(batch: &Batch, case: &SolvedCase) -> Rows {
    let mut lead = Rows::default();
    lead.integer(case.index).numbers(batch.scenario.axes().map(|(_, slot)| case.values[slot]));
    lead
}

fn add_rows(
    rows: &mut Rows,
    lead: &Rows,
    batch: &Batch,
    solution: &Solution,
    sweep: &Sweep,
    piece: u64,
) -> Piece {
    let names = batch.robot_names(solution);
    let has_crashes = batch.scenario.has_crashes();
    let finders = Vec::from_iter(names.iter().copied().map(Rows::cell));
    // Neighbouring exits mostly share a stepped time, whose digits are worth keeping.
    let mut stepped = None;
    let mut stepped_cell = Rows::default();
    sweep.piece(piece, |exit| {
        if stepped.replace(exit.stepped_time) != Some(exit.stepped_time) {
            stepped_cell.clear().number(exit.stepped_time);
        }
        rows.append(lead).number(exit.exit_angle).append(&finders[exit.finder]);
        rows.number(exit.found_at).number(exit.exact_time).append(&stepped_cell);
        if has_crashes {
            rows.text(&listed(&names, solution.strategy.crashed_for(&exit)));
        }
        rows.end();
    })
}
