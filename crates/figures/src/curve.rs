//! Evacuation time against the exit, sampled as finely as a figure can show.

use crate::style::DISTINCT;
use exit_placement::{Evacuation, Outcome, Peak, Strategy, Sweep};
use rayon::prelude::*;

/// About one for each pixel across.
const COLUMNS: u64 = 600;
/// Columns are swept together until they have this many exits, since a sweep takes a while to begin.
const LEAST_TASK: u64 = 512;
/// A change of time this large, between exits that bisection cannot tell apart, is a jump.
const JUMP: f64 = 2e-3;
/// Neighbouring stepped times further apart than this, and than stepping explains, start a new
/// band.
const BAND_BREAK: f64 = 0.02;
const MAX_BANDS: usize = 6;
/// Beyond this many stretches, only the peaks among them can be seen.
const MAX_STRETCHES: usize = 1000;

/// The least and the greatest time in a column.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Extremes {
    least: Sample,
    greatest: Sample,
}

#[derive(Clone, Copy, Debug)]
struct Sample {
    angle: f64,
    time: f64,
}

impl Extremes {
    fn include(extremes: &mut Option<Self>, angle: f64, time: f64) {
        let sample = Sample { angle, time };
        let Self { least, greatest } =
            extremes.get_or_insert(Self { least: sample, greatest: sample });
        if time < least.time {
            *least = sample;
        } else if time > greatest.time {
            *greatest = sample;
        }
    }

    pub(crate) fn points(&self) -> [(f64, f64); 2] {
        [self.least, self.greatest].map(|sample| (sample.angle, sample.time))
    }
}

/// What the sweep has in one column of the plot.
#[derive(Default)]
struct Column {
    exact: Option<Extremes>,
    bands: Vec<Option<Extremes>>,
    last_stepped: Option<f64>,
}

impl Column {
    fn all(sweep: &Sweep, dt: f64) -> Vec<Self> {
        let first_exit = |column: u64| column * sweep.exits() / COLUMNS;
        let scan = |numbers: &[u64]| {
            let mut columns = Vec::from_iter(numbers.iter().map(|_| Self::default()));
            let ends = Vec::from_iter(numbers.iter().map(|number| first_exit(number + 1)));
            let mut index = first_exit(numbers[0]);
            let mut place = 0;
            sweep.for_each(index..ends[ends.len() - 1], |outcome| {
                // With fewer exits than columns, some columns have none.
                while ends[place] <= index {
                    place += 1;
                }
                columns[place].include(&outcome, dt);
                index += 1;
            });
            columns
        };
        let together = (LEAST_TASK * COLUMNS).div_ceil(sweep.exits()) as usize;
        Vec::from_iter(0..COLUMNS).par_chunks(together).flat_map_iter(scan).collect()
    }

    fn include(&mut self, outcome: &Outcome, dt: f64) {
        let &Outcome { exit_angle, exact_time, stepped_time, .. } = outcome;
        Extremes::include(&mut self.exact, exit_angle, exact_time);
        // A band that spanned a jump would look like a run of exits.
        let is_far = |last: f64| (stepped_time - last).abs() > BAND_BREAK + 3.0 * dt;
        if self.last_stepped.is_none_or(is_far) && self.bands.len() < MAX_BANDS {
            self.bands.push(None);
        }
        if let Some(band) = self.bands.last_mut() {
            Extremes::include(band, exit_angle, stepped_time);
        }
        self.last_stepped = Some(stepped_time);
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Curve {
    /// Runs of exits with no jump, and with one finder if the robots are few enough to tell apart.
    pub pieces: Vec<Vec<Evacuation>>,
    pub stepped: Vec<Extremes>,
}

impl Curve {
    pub(crate) fn new(
        strategy: &Strategy,
        sweep: &Sweep,
        dt: f64,
        peaks: &[Peak],
        worst_exit: f64,
    ) -> Self {
        let domain = strategy.domain();
        let columns = Column::all(sweep, dt);
        let swept = columns.iter().filter_map(|column| column.exact);
        let swept = swept.flat_map(|exact| [exact.least.angle, exact.greatest.angle]);
        let mut angles = Vec::from_iter(swept.chain([worst_exit]));
        if !domain.has_exit_at_corners() {
            angles.extend(landmarks(strategy, peaks));
        }
        angles.retain(|angle| (0.0..domain.perimeter()).contains(angle));
        angles.sort_by(f64::total_cmp);
        angles.dedup();
        Self {
            pieces: pieces(strategy, &angles),
            stepped: columns.into_iter().flat_map(|column| column.bands).flatten().collect(),
        }
    }

    /// The same for the exits between two positions alone, sampled as finely as the whole is. Its exits count on from the first.
    pub(crate) fn between(&self, strategy: &Strategy, [from, to]: [f64; 2]) -> Self {
        let lap = strategy.domain().perimeter();
        let mut part = Self { pieces: Vec::new(), stepped: Vec::new() };
        let spaced =
            (0..=COLUMNS).map(|column| from + (to - from) * column as f64 / COLUMNS as f64);
        let spaced = Vec::from_iter(spaced.filter(|_| !strategy.domain().has_exit_at_corners()));
        for shift in [-lap, 0.0, lap] {
            let is_shown =
                |exit: &f64| (0.0..lap).contains(exit) && (from..=to).contains(&(exit + shift));
            let known = self.pieces.iter().flatten().map(|evacuation| evacuation.exit_angle);
            let mut exits = Vec::from_iter(
                spaced.iter().map(|exit| exit - shift).chain(known).filter(is_shown),
            );
            exits.sort_by(f64::total_cmp);
            exits.dedup();
            let mut pieces = if exits.is_empty() { Vec::new() } else { pieces(strategy, &exits) };
            pieces.iter_mut().flatten().for_each(|evacuation| evacuation.exit_angle += shift);
            part.pieces.extend(pieces);
            let shifted = |sample: Sample| Sample { angle: sample.angle + shift, ..sample };
            let shown = self
                .stepped
                .iter()
                .filter(|column| is_shown(&column.least.angle) && is_shown(&column.greatest.angle));
            part.stepped.extend(shown.map(|column| Extremes {
                least: shifted(column.least),
                greatest: shifted(column.greatest),
            }));
        }
        part
    }

    /// The latest time at which a robot still follows its plan, among the exits drawn.
    pub(crate) fn last_told(&self) -> f64 {
        self.pieces.iter().flatten().map(|evacuation| evacuation.told_at).fold(0.0, f64::max)
    }
}

/// The exits that the curve needs whatever the sweep's grid, so that a sliver shows even with eight.
fn landmarks(strategy: &Strategy, peaks: &[Peak]) -> Vec<f64> {
    let perimeter = strategy.domain().perimeter();
    let beside = strategy.domain().beside();
    let mut highest = vec![None; COLUMNS as usize + 1];
    for peak in peaks {
        let column =
            ((peak.exit_angle / perimeter * COLUMNS as f64) as usize).min(COLUMNS as usize);
        Extremes::include(&mut highest[column], peak.exit_angle, peak.time);
    }
    let stretches = if strategy.stretches().count() <= MAX_STRETCHES { MAX_STRETCHES } else { 0 };
    let limits =
        strategy.stretches().take(stretches).flat_map(|stretch| [stretch.from, stretch.to]);
    let limits = limits
        .chain(highest.iter().flatten().map(|peak| peak.greatest.angle))
        .chain([0.0, perimeter]);
    let middles = (1..COLUMNS).map(|column| perimeter * (column as f64 - 0.5) / COLUMNS as f64);
    middles.chain(limits.flat_map(|angle| [angle - beside, angle + beside])).collect()
}

fn pieces(strategy: &Strategy, angles: &[f64]) -> Vec<Vec<Evacuation>> {
    let samples: Vec<_> = angles.par_iter().map(|&angle| strategy.evacuate(angle)).collect();
    if strategy.domain().has_exit_at_corners() {
        return samples.into_iter().map(|corner| vec![corner]).collect();
    }
    let breaks: Vec<_> =
        samples.par_windows(2).map(|pair| break_between(strategy, pair[0], pair[1])).collect();
    let mut pieces = vec![samples[..1].to_vec()];
    for (sides, &next) in breaks.into_iter().zip(&samples[1..]) {
        let last = pieces.len() - 1;
        pieces[last].push(sides.map_or(next, |[before, _]| before));
        pieces.extend(sides.map(|[_, after]| vec![after, next]));
    }
    pieces
}

/// The two sides of a jump or a change of finder between two exits, if there is one.
fn break_between(
    strategy: &Strategy,
    mut left: Evacuation,
    mut right: Evacuation,
) -> Option<[Evacuation; 2]> {
    let is_by_finder = strategy.robots().len() <= DISTINCT;
    let gulf = |a: &Evacuation, b: &Evacuation| {
        if is_by_finder && a.finder != b.finder { f64::INFINITY } else { (a.time - b.time).abs() }
    };
    // A large team's curve can jump in every column, and only the large jumps can be seen.
    let least = JUMP * strategy.domain().diameter() / 2.0 * if is_by_finder { 1.0 } else { 10.0 };
    while gulf(&left, &right) > least {
        let angle = left.exit_angle.midpoint(right.exit_angle);
        let middle = strategy.evacuate(angle);
        if right.exit_angle - left.exit_angle < 4.0 * strategy.domain().beside()
            || middle.exit_angle != angle
        {
            return Some([left, right]);
        }
        *(if gulf(&left, &middle) > gulf(&middle, &right) { &mut right } else { &mut left }) =
            middle;
    }
    None
}
