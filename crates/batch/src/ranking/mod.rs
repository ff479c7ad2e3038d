//! Several scenarios against one axis: which is best where.

mod leads;

pub use leads::Lead;

use crate::cases::Purpose;
use crate::folder::{OpenFile, write_figure};
use crate::run::columns;
use crate::{Batch, Error, Findings, Folder, Incomparable, Observer, Result, SolvedCase};
use exit_placement::Strategy;
use figures::{Axis, Layout, Plot};
use leads::{Score, Standing};
use std::fmt;
use std::path::PathBuf;
use tables::{Rows, aligned};

/// The best known lower and upper bound for the problem that a strategy is for, if there are any.
pub type KnownBounds<'a> = &'a (dyn Fn(&Strategy) -> Option<[f64; 2]> + Sync);

/// The worst cases of scenarios that share their one axis. It displays as a table of its leads.
#[derive(Clone, Debug)]
pub struct Ranking {
    axis: String,
    names: Vec<String>,
    grid: Vec<Standing>,
    /// For each value of the grid, if they were asked for.
    bounds: Option<Vec<Option<[f64; 2]>>>,
    leads: Vec<Lead>,
}

/// One scenario at one value of the axis.
struct Cell {
    at: f64,
    score: Option<Score>,
    bounds: Option<[f64; 2]>,
}

fn score(case: &SolvedCase) -> Option<Score> {
    let solution = case.result.as_ref().ok()?;
    let worst = solution.worst;
    let promised = solution.strategy.communication().enclosure_width();
    Some(Score { time: worst.upper, margin: promised.max(worst.upper - worst.lower) })
}

/// Its name, and its index among each scenario's parameters.
fn shared_axis(batches: &[Batch]) -> Result<(&str, Vec<usize>)> {
    let mut name = None;
    let mut slots = Vec::new();
    for batch in batches {
        let axes = Vec::from_iter(batch.scenario.axes());
        match axes[..] {
            [(own, slot)] if *name.get_or_insert(own) == own => slots.push(slot),
            _ => {
                let names = axes.iter().map(|axis| axis.0.to_owned()).collect();
                return Err(Incomparable::Axes(batch.name.clone(), names).into());
            }
        }
    }
    Ok((name.ok_or(Incomparable::NoScenario)?, slots))
}

impl Ranking {
    /// The names of the files that it [writes](Self::write).
    pub fn file_names() -> Vec<PathBuf> {
        ["compare.csv", "compare.svg", "compare.tex"].map(PathBuf::from).to_vec()
    }

    /// Solves every case, which advances `observer` by the batches' [work](Batch::solving_work). It then
    /// finds where the winner changes, between neighbouring values that have different ones.
    ///
    /// # Errors
    ///
    /// If the scenarios do not share one axis and its values, `known` has no bounds for one of them,
    /// or `observer` cancels.
    pub fn new(
        batches: &[Batch],
        known: Option<KnownBounds>,
        observer: &dyn Observer,
    ) -> Result<(Self, Findings)> {
        let (axis, slots) = shared_axis(batches)?;
        let mut findings = Findings::default();
        let mut columns = Vec::<Vec<Cell>>::new();
        for (batch, &slot) in batches.iter().zip(&slots) {
            let (mut cells, found) = batch.solve_all(
                |_| Purpose::Enclosing,
                observer,
                |case| Cell {
                    at: case.values[slot],
                    score: score(&case),
                    bounds: known
                        .zip(case.result.as_ref().ok())
                        .and_then(|(known, solution)| known(&solution.strategy)),
                },
            )?;
            findings.merge(found);
            cells.retain(|cell| cell.at.is_finite());
            cells.sort_by(|a, b| a.at.total_cmp(&b.at));
            cells.dedup_by_key(|cell| cell.at);
            check_column(batch, &cells, columns.first().unwrap_or(&cells), known.is_some())?;
            columns.push(cells);
        }
        let rows = || (0..columns[0].len()).map(|row| columns.iter().map(move |cells| &cells[row]));
        let grid = Vec::from_iter(
            columns[0]
                .iter()
                .zip(rows())
                .map(|(first, row)| Standing::new(first.at, row.map(|cell| cell.score).collect())),
        );
        let bounds = known
            .map(|_| rows().map(|row| agreed(row.filter_map(|cell| cell.bounds))).collect())
            .transpose()?;
        let (leads, gave_up) = leads::leads(&grid, |index, at| {
            score(&batches[index].case_given(&[(slots[index], at)], observer))
        });
        if observer.cancelled() {
            return Err(Error::Cancelled);
        }
        let limit = "the winner changes so often between two values of the axis that not every change is located; use a finer axis";
        findings.limits_reached.extend(gave_up.then(|| limit.to_owned()));
        let names = batches.iter().map(|batch| batch.name.clone()).collect();
        Ok((Self { axis: axis.to_owned(), names, grid, bounds, leads }, findings))
    }

    /// Who is best where, in order of the axis.
    pub fn leads(&self) -> &[Lead] {
        &self.leads
    }

    /// Writes its table and its plot.
    ///
    /// # Errors
    ///
    /// If `folder` does not take a file.
    pub fn write(&self, folder: &dyn Folder, layout: &Layout) -> Result {
        OpenFile::create(folder, "compare.csv")?.write(self.to_csv())?;
        write_figure(folder, "compare", &self.plot().figure(layout))
    }

    fn winners(&self, winners: &[usize], separator: &str) -> String {
        Vec::from_iter(winners.iter().map(|&index| self.names[index].as_str())).join(separator)
    }

    fn to_csv(&self) -> Rows {
        let results = ["least", "winner", "best_lower", "best_upper"];
        let results = &results[..if self.bounds.is_some() { 4 } else { 2 }];
        // These keep their names, since they tell the file from a user's.
        let own = |name: &String| {
            if results.contains(&name.as_str()) { format!("{name}_") } else { name.clone() }
        };
        let axis = own(&self.axis);
        let names = Vec::from_iter(self.names.iter().map(own));
        let after = Vec::from_iter(names.iter().map(String::as_str).chain(results.iter().copied()));
        let mut rows = columns::header(&[], &[&axis], &after);
        for (index, standing) in self.grid.iter().enumerate() {
            let times = (0..self.names.len()).map(|scenario| standing.time(scenario));
            rows.number(standing.at)
                .numbers(times.clone())
                .optional(times.flatten().reduce(f64::min));
            rows.text(&self.winners(&standing.winners, ";"));
            if let Some(bounds) = &self.bounds {
                rows.numbers([0, 1].map(|end| Some(bounds[index]?[end])));
            }
            rows.end();
        }
        rows
    }

    fn plot(&self) -> Plot {
        let [x, y] = [&self.axis, "worst-case evacuation time"].map(Axis::linear);
        let mut plot = Plot::new(&self.names.join(", "), x, y);
        if let Some(bounds) = &self.bounds {
            let edges = self
                .grid
                .iter()
                .zip(bounds)
                .filter_map(|(standing, &bounds)| Some((standing.at, bounds?)));
            plot = plot.band("best known bounds on the optimum", edges);
        }
        for (index, name) in self.names.iter().enumerate() {
            plot = plot.broken_line(
                name,
                self.grid.iter().map(|standing| (standing.at, standing.time(index))),
            );
        }
        let changes = self.leads.windows(2).filter(|pair| pair[0].to == pair[1].from);
        changes.fold(plot, |plot, pair| plot.mark(pair[0].to, &format!("{:.3}", pair[0].to)))
    }
}

fn check_column(batch: &Batch, cells: &[Cell], first: &[Cell], needs_bounds: bool) -> Result {
    let fault = if !cells.iter().map(|cell| cell.at).eq(first.iter().map(|cell| cell.at)) {
        Incomparable::Values
    } else if needs_bounds && cells.iter().any(|cell| cell.score.is_some() && cell.bounds.is_none())
    {
        Incomparable::NoBounds
    } else {
        return Ok(());
    };
    Err(fault(batch.name.clone()).into())
}

fn agreed(mut bounds: impl Iterator<Item = [f64; 2]>) -> Result<Option<[f64; 2]>> {
    let first = bounds.next();
    match bounds.all(|other| first.is_some_and(|first| (other[0] / first[0] - 1.0).abs() < 1e-12)) {
        true => Ok(first),
        false => Err(Incomparable::OtherBounds.into()),
    }
}

impl fmt::Display for Ranking {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Worst cases that part slowly differ by less than their enclosures for a while.
        let is_vague = |at: f64| {
            self.leads
                .iter()
                .any(|lead| lead.winners.len() > 1 && [lead.from, lead.to].contains(&at))
        };
        let number = |at: f64| match self.grid.iter().any(|standing| standing.at == at) {
            true => at.to_string(),
            false => format!("{at:.*}", if is_vague(at) { 3 } else { 6 }),
        };
        let row = |lead: &Lead| {
            let best = match lead.winners.len() {
                0 => "none: all fail".to_owned(),
                _ => self.winners(&lead.winners, " = "),
            };
            vec![number(lead.from), number(lead.to), best]
        };
        let header = vec![format!("{} from", self.axis), "to".to_owned(), "best".to_owned()];
        f.write_str(&aligned(&Vec::from_iter(
            [header].into_iter().chain(self.leads.iter().map(row)),
        )))
    }
}
