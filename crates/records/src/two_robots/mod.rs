//! The best known bounds for wireless robots of speeds `s` and 1, for every real `s ≥ 1`.
//!
//! The optimum T(s) never rises with `s`, and s·T(s) never falls. So a bound at one speed holds, a
//! little weakened, at the others.

mod blend;

use crate::stored::{self, Stored};
use crate::{Proofs, Result, TreeClaim};
use blend::blend;
use disk_bounds::{Speed, lower, upper};
use exit_placement::{Problem, Strategy};
use rayon::prelude::*;

/// The most that lies between two speeds at which a strategy is enclosed.
const SPACING: f64 = 1e-3;
/// From this speed on, the lemma in `docs/lower-bounds.md` shows Half-Chord to be optimal.
const SOLVED_FROM: f64 = 5.0;
/// How far the bound on the largest ratio may lie above the ratio at some speed.
const RATIO_ACCURACY: f64 = 1e-7;
/// An interval that is halved this often is far narrower than that accuracy needs.
const MAX_HALVINGS: usize = 40;
/// Half-Chord's closed form errs by less than this part of itself.
const ROUNDING: f64 = 8.0 * f64::EPSILON;

/// The paper's bounds, together with the stored proofs and strategies.
#[derive(Clone, Debug)]
pub struct TwoRobots {
    proved: Vec<Anchor>,
    records: Vec<(Speed, f64)>,
    enclosed: Vec<Anchor>,
}

/// A bound at one speed.
#[derive(Clone, Copy, Debug)]
struct Anchor {
    s: f64,
    time: f64,
}

/// Both bounds at one speed.
#[derive(Clone, Copy)]
struct Bracket {
    s: f64,
    lower: f64,
    upper: f64,
}

/// The largest ratio of the upper bound to the proved lower one.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct LargestRatio {
    /// No speed has a larger one. Some speed is within 1e-7 of it, unless the halving gave up.
    pub ratio: f64,
    /// That speed.
    pub at: f64,
    /// The least ratio met. Below 1, a stored strategy would refute a stored proof.
    pub least: f64,
}

impl TwoRobots {
    /// Reads the stored proofs, and encloses the stored strategies and blends of their neighbours.
    ///
    /// # Errors
    ///
    /// If what was stored when the program was built is invalid.
    pub fn new() -> Result<Self> {
        let of_trees = TreeClaim::stored().map(|claim| (claim.problem, claim.bound));
        Self::with_bounds(bounds_of(&Proofs::stored()?).chain(of_trees))
    }

    /// As [`new`](Self::new), with the lower bounds of these `proofs` alone.
    ///
    /// # Errors
    ///
    /// As that.
    pub fn with_proofs(proofs: &Proofs) -> Result<Self> {
        Self::with_bounds(bounds_of(proofs))
    }

    fn with_bounds(bounds: impl Iterator<Item = (Problem, f64)>) -> Result<Self> {
        let anchor = |(problem, bound): (Problem, f64)| {
            let (s, slow) = speeds_of(&problem)?;
            Some(Anchor { s: s.get(), time: bound * slow })
        };
        let proved = bounds.filter_map(anchor).collect();
        let stored = Record::all()?;
        let records = stored.iter().filter(|record| !record.is_between);
        let records = records.map(|record| (record.s, record.worst_case)).collect();
        let mut enclosed = Vec::from_iter(
            stored.iter().map(|record| Anchor { s: record.s.get(), time: record.worst_case }),
        );
        let anchor =
            |blend: Strategy| Anchor { s: blend.robots()[0].speed, time: blend.worst_case().upper };
        enclosed.par_extend(stored.par_windows(2).flat_map_iter(blends).map(anchor));
        Ok(Self { proved, records, enclosed })
    }

    /// The stored strategies and their blends, on which the [upper bound](Self::upper) rests beside the paper's.
    ///
    /// # Errors
    ///
    /// As [`new`](Self::new).
    pub fn strategies() -> Result<Vec<Strategy>> {
        let stored = Record::all()?;
        let blended = Vec::from_iter(stored.windows(2).flat_map(blends));
        Ok(stored.into_iter().map(|record| record.strategy).chain(blended).collect())
    }

    /// Each speed that has a record, and the upper end of that record's enclosure.
    pub fn records(&self) -> &[(Speed, f64)] {
        &self.records
    }

    /// No strategy's worst case is less, in units of time. It is as accurate as [`lower::overall`].
    pub fn lower(&self, s: Speed) -> f64 {
        self.proved_lower(s).max(lower::overall(s))
    }

    /// A lower bound, in units of time, that rests on the stored proofs alone, and from `s = 5` on
    /// also on a lemma that the manual proves. It holds up to rounding.
    pub fn proved_lower(&self, s: Speed) -> f64 {
        let is_solved = s.get() >= SOLVED_FROM;
        let by_lemma = if is_solved { upper::half_chord(s) * (1.0 - ROUNDING) } else { 0.0 };
        let carried = self.proved.iter().map(|anchor| anchor.time * (anchor.s / s.get()).min(1.0));
        carried.fold(by_lemma, f64::max)
    }

    /// Some strategy's worst case is no more, in units of time, up to rounding.
    pub fn upper(&self, s: Speed) -> f64 {
        let carried =
            self.enclosed.iter().map(|anchor| anchor.time * (anchor.s / s.get()).max(1.0));
        carried.chain(upper::bsp(s)).fold(upper::half_chord(s), f64::min)
    }

    /// The lower and the upper bound, if the problem is that of two wireless robots of any speeds, which
    /// start at the centre of the disk and must both get out.
    pub fn for_problem(&self, problem: &Problem) -> Option<[f64; 2]> {
        speeds_of(problem).map(|(s, slow)| [self.lower(s) / slow, self.upper(s) / slow])
    }

    /// The largest ratio over all real `s ≥ 1`. Each interval is bounded from its two ends, and halved while that
    /// bound exceeds the largest ratio met.
    pub fn largest_ratio(&self) -> LargestRatio {
        let mut knots =
            Vec::from_iter(self.proved.iter().map(|anchor| anchor.s).chain([1.0, SOLVED_FROM]));
        knots.sort_by(f64::total_cmp);
        knots.dedup();
        let ends: Vec<Bracket> = knots.par_iter().filter_map(|&s| self.bracket(s)).collect();
        let mut intervals = Vec::from_iter(ends.windows(2).map(|pair| (pair[0], pair[1])));
        let mut met = LargestRatio { ratio: 1.0, at: 1.0, least: f64::INFINITY };
        for _ in 0..MAX_HALVINGS {
            for end in intervals.iter().flat_map(|&(low, high)| [low, high]) {
                let ratio = end.upper / end.lower;
                met.least = met.least.min(ratio);
                if ratio > met.ratio {
                    met = LargestRatio { ratio, at: end.s, ..met };
                }
            }
            intervals.retain(|&(low, high)| ratio_between(low, high) > met.ratio + RATIO_ACCURACY);
            let halves = intervals.par_iter().flat_map_iter(|&(low, high)| {
                self.bracket(low.s.midpoint(high.s))
                    .into_iter()
                    .flat_map(move |middle| [(low, middle), (middle, high)])
            });
            intervals = halves.collect();
        }
        let unsettled = intervals.iter().map(|&(low, high)| ratio_between(low, high));
        LargestRatio { ratio: unsettled.fold(met.ratio + RATIO_ACCURACY, f64::max), ..met }
    }

    fn bracket(&self, s: f64) -> Option<Bracket> {
        let speed = Speed::new(s).ok()?;
        Some(Bracket { s, lower: self.proved_lower(speed), upper: self.upper(speed) })
    }
}

fn bounds_of(proofs: &Proofs) -> impl Iterator<Item = (Problem, f64)> {
    proofs.rows().iter().filter(|row| row.doubt().is_none()).map(|row| (row.problem(), row.bound()))
}

/// The ratio of the speeds and the slower one, if this is the problem of two wireless robots.
pub(crate) fn speeds_of(problem: &Problem) -> Option<(Speed, f64)> {
    let [first, second] = problem.team[..] else { return None };
    let slow = first.speed.min(second.speed);
    let s = Speed::new(first.speed.max(second.speed) / slow).ok()?;
    problem.is_same_as(&Problem::new(&[first.speed, second.speed])).then_some((s, slow))
}

struct Record {
    s: Speed,
    strategy: Strategy,
    /// The upper end of its enclosure.
    worst_case: f64,
    /// Whether it lies between the tenths, where the records' structure changes.
    is_between: bool,
}

impl Record {
    /// In order of speed.
    fn all() -> Result<Vec<Self>> {
        let records = stored::in_folder("records").map(|stored| Self::read(stored, false));
        let between = stored::in_folder("between").map(|stored| Self::read(stored, true));
        let mut all = records.chain(between).collect::<Result<Vec<_>>>()?;
        all.sort_by(|a, b| a.s.get().total_cmp(&b.s.get()));
        Ok(all)
    }

    fn read(stored: Stored, is_between: bool) -> Result<Self> {
        let strategy = stored.strategy()?;
        match speeds_of(&strategy.problem()) {
            Some((s, 1.0)) => {
                Ok(Self { s, worst_case: strategy.worst_case().upper, strategy, is_between })
            }
            _ => Err(stored.unfit("it is not for a fast robot and one of speed 1")),
        }
    }
}

fn blends(neighbours: &[Record]) -> impl Iterator<Item = Strategy> {
    let [low, high] = [&neighbours[0], &neighbours[1]];
    let from = low.s.get();
    let width = high.s.get() - low.s.get();
    let count = (width / SPACING).round();
    (1..count as u32).filter_map(move |index| {
        let part = f64::from(index) / count;
        blend(&low.strategy, &high.strategy, part, from + part * width)
    })
}

/// The largest ratio of what the two ends imply between them. Each bound is level on one side of a
/// kink and goes as 1/s on the other, so the ratio is largest at an end or a kink.
fn ratio_between(low: Bracket, high: Bracket) -> f64 {
    let kinks = [high.s * high.upper / low.upper, low.s * low.lower / high.lower];
    let ratio =
        |s: f64| low.upper.min(high.upper * high.s / s) / high.lower.max(low.lower * low.s / s);
    kinks
        .map(|s| s.clamp(low.s, high.s))
        .into_iter()
        .chain([low.s, high.s])
        .map(ratio)
        .fold(1.0, f64::max)
}
