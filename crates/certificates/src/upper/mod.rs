//! The file `upper.json`: exact timetables, and rows that show how the robots get out through each exit.
//!
//! `exact.rs` makes the timetables. This file halves the boundary until `row.rs` finds a row for each interval.

mod chart;
mod exact;
mod row;
mod script;
mod timetable;

use crate::Error;
use crate::json::{column, list};
use chart::Chart;
use exact::Stretch;
use exit_placement::{Observer, Strategy};
use rayon::prelude::*;
use script::Pass;
use std::sync::atomic::{AtomicUsize, Ordering};
use timetable::Timetable;

/// The checker takes no larger coordinate.
const LARGEST: f64 = 1e6;
/// The most rows, and the most rows times robots. The checker takes some minutes for either.
const MOST_ROWS: [usize; 2] = [400_000, 20_000_000];
/// If no certificate is found, the room above the enclosure grows tenfold, this many times.
const WIDENINGS: i32 = 3;
/// The part of that room which the stretched timetables use up.
const FOR_STRETCHING: f64 = 0.4;
/// An interval of positions that is narrower than this is not halved.
const NARROWEST: f64 = 1e-13;

pub(crate) struct Upper {
    /// As it is claimed, in units of time.
    pub bound: String,
    pub rows: usize,
    pub text: String,
}

/// The timetables for one bound, and what all their rows have in common.
struct Draft<'a> {
    strategy: &'a Strategy,
    chart: &'a Chart<'a>,
    plans: Vec<Timetable<'a>>,
    bound: f64,
    /// The part by which each time has grown.
    stretch: f64,
    /// A stretched time of the strategy's is no further from the timetables'.
    slack: f64,
    /// A length that covers our rounding.
    margin: f64,
    slowest: f64,
    most_rows: usize,
    rows: AtomicUsize,
    observer: &'a dyn Observer,
}

/// A stretch of exits within which no search begins or ends.
struct Piece {
    ends: [f64; 2],
    passes: Vec<Pass>,
}

/// The certificate for a bound that is as a rule one or two millionths above the `enclosed` worst case.
pub(crate) fn certify(
    strategy: &Strategy,
    enclosed: f64,
    observer: &dyn Observer,
) -> Result<Upper, Error> {
    let chart = Chart::new(strategy.domain());
    if chart.size > LARGEST {
        return Err(Error::TooFar);
    }
    // Six decimals, or seven digits for a time below 1.
    let finest = (6.0 - libm::log10(enclosed).floor()).clamp(6.0, 12.0) as i32;
    let attempt = |decimals: i32| {
        let scale = libm::exp10(decimals.into());
        let bound = (enclosed * scale + 2.0).floor() / scale;
        let draft = Draft::new(strategy, &chart, enclosed, bound, observer);
        let text = draft.write()?;
        let bound = format!("{bound:.*}", decimals.max(0) as usize);
        Ok(Upper { bound, rows: draft.rows.into_inner(), text })
    };
    // Doubles leave no room for so many decimals of a long time.
    let finest = finest.min(10 - libm::log10(enclosed).floor() as i32);
    (1..=WIDENINGS).fold(attempt(finest), |outcome, fewer| match outcome {
        Err(Error::NoSchedule { .. } | Error::TooLarge(_)) => attempt(finest - fewer),
        settled => settled,
    })
}

impl<'a> Draft<'a> {
    fn new(
        strategy: &'a Strategy,
        chart: &'a Chart,
        enclosed: f64,
        bound: f64,
        observer: &'a dyn Observer,
    ) -> Self {
        let speeds = || strategy.robots().iter().map(|robot| robot.speed);
        let fastest = speeds().fold(0.0, f64::max);
        let lap = strategy.domain().perimeter();
        let margin = (8.0 * f64::EPSILON * (chart.size + lap + fastest * bound)).max(1e-16);
        let room = bound - enclosed;
        let stretch =
            Stretch { part: FOR_STRETCHING * room / bound, horizon: 1.001 * bound, margin };
        Self {
            strategy,
            chart,
            plans: exact::timetables(strategy, chart, &stretch),
            bound,
            stretch: stretch.part,
            slack: room / 20.0,
            margin,
            slowest: speeds().fold(f64::INFINITY, f64::min),
            most_rows: MOST_ROWS[0].min(MOST_ROWS[1] / speeds().len()),
            rows: AtomicUsize::new(0),
            observer,
        }
    }

    fn write(&self) -> Result<String, Error> {
        let mut tables = Vec::new();
        let mut crashed = Some(Vec::from_iter(0..self.strategy.model().crashes));
        while let Some(robots) = crashed {
            let of_piece = |piece: &Piece| self.cover(piece.ends, &piece.passes, &robots);
            let rows: Vec<_> = self.pieces(&robots).par_iter().map(of_piece).collect();
            let rows = rows.into_iter().collect::<Result<Vec<_>, _>>()?.concat();
            tables.push(format!("{{\"crashed\": {}, \"rows\": {}}}", list(&robots), column(rows)));
            crashed = next_set(robots, self.plans.len());
        }
        let timetables = column(self.plans.iter().map(|plan| column(&plan.stops)));
        Ok(format!("{{\n\"timetables\": {timetables},\n\"tables\": {}\n}}\n", column(tables)))
    }

    fn pieces(&self, crashed: &[usize]) -> Vec<Piece> {
        let at_corners = self.chart.domain.has_exit_at_corners();
        let mut searches = Vec::new();
        for (robot, plan) in
            self.plans.iter().enumerate().filter(|(robot, _)| !crashed.contains(robot))
        {
            let search = |stop| Some(((robot, stop), plan.searched(stop)?));
            let all = (0..plan.stops.len()).filter_map(search);
            searches.extend(all.filter(|(_, [low, high])| at_corners || low < high));
        }
        let mut cuts = Vec::from_iter((0..=self.chart.sides as u32).map(f64::from));
        cuts.extend(searches.iter().flat_map(|search| search.1).filter(|_| !at_corners));
        cuts.sort_by(f64::total_cmp);
        cuts.dedup();
        let piece = |cuts: &[f64]| Piece {
            ends: [cuts[0], cuts[usize::from(!at_corners)]],
            passes: Vec::new(),
        };
        let mut pieces = Vec::from_iter(cuts.windows(2).map(piece));
        for (pass, [low, high]) in searches {
            let first = pieces.partition_point(|piece| piece.ends[0] < low);
            for piece in pieces[first..].iter_mut().take_while(|piece| piece.ends[1] <= high) {
                // A robot's first pass is the one that counts.
                if piece.passes.last().is_none_or(|last| last.0 != pass.0) {
                    piece.passes.push(pass);
                }
            }
        }
        pieces
    }

    /// Rows for the exits between the two `ends`, all of which the `passes` find.
    fn cover(
        &self,
        ends: [f64; 2],
        passes: &[Pass],
        crashed: &[usize],
    ) -> Result<Vec<String>, Error> {
        let mut rows = Vec::new();
        let mut intervals = vec![ends];
        while let Some(ends @ [low, high]) = intervals.pop() {
            if self.observer.cancelled() {
                return Err(Error::Cancelled);
            }
            if let Some(row) = self.any_row(ends, passes, crashed) {
                rows.push(row);
                if self.rows.fetch_add(1, Ordering::Relaxed) >= self.most_rows {
                    return Err(Error::TooLarge(self.most_rows));
                }
            } else if high - low > NARROWEST * self.chart.sides {
                let middle = short_number_between(low, high);
                intervals.extend([[middle, high], [low, middle]]);
            } else {
                return Err(Error::NoSchedule {
                    position: self.chart.along(low),
                    bound: self.bound,
                });
            }
        }
        Ok(rows)
    }

    fn any_row(
        &self,
        ends @ [low, high]: [f64; 2],
        passes: &[Pass],
        crashed: &[usize],
    ) -> Option<String> {
        // The time can jump at an end, or within the tolerance of one, so the engine is asked beside it.
        let beside =
            (4.0 * exit_placement::TOLERANCE / self.chart.side_length(low)).min(self.slack);
        let script = |exit| self.script(exit, passes);
        let inset = beside.min((high - low) / 2.0);
        let [first, last] = [low + inset, high - inset].map(script);
        let for_all = |script: &_| self.row(ends, [script; 2], crashed);
        let outside = [high + beside, low - beside].into_iter().filter(|_| high - low < beside);
        let row = self.row(ends, [&first, &last], crashed).or_else(|| for_all(&last));
        row.or_else(|| outside.map(script).find_map(|script| for_all(&script)))
    }
}

/// Near the middle, with few decimals.
fn short_number_between(low: f64, high: f64) -> f64 {
    let scale = libm::exp10(1.0 - libm::log10(high - low).floor());
    (low.midpoint(high) * scale).round() / scale
}

/// The next set of that size among so many `robots`, in the order of a dictionary.
fn next_set(mut set: Vec<usize>, robots: usize) -> Option<Vec<usize>> {
    let size = set.len();
    let moved = (0..size).rfind(|&index| set[index] + size - index < robots)?;
    let first = set[moved] + 1;
    set.splice(moved.., first..first + size - moved);
    Some(set)
}
