//! The exits that are worst for a strategy, or nearly so, and what happens there.

use agent_motion::DVec2;
use exit_placement::{Communication, Evacuation, Strategy};
use rayon::prelude::*;

/// The boundary is scanned at so many exits, beside the peaks that the engine knows of.
const SCANNED: u32 = 1200;
/// Each top of the scan is narrowed down so many times, by a factor of four each time.
const NARROWINGS: usize = 14;
/// A top of the scan may be this part below the peak that it stands for.
const SCAN_ERROR: f64 = 0.01;
/// Times that differ by less than this part are level.
const LEVEL: f64 = 1e-9;
/// Peaks that span less than this part of the boundary are one, and no stretch.
const LEAST_STRETCH: f64 = 5e-3;
const MOST_PEAKS: usize = 4000;

/// An exit that is worst or nearly so. Robots are named by their index, and numbers are as accurate as [`Strategy::evacuate`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TightExit {
    /// If the time is about level over a stretch of exits: where that begins and ends. The exit is then its worst.
    pub stretch: Option<[f64; 2]>,
    /// Where the exit is, who finds it and when, and its time.
    pub evacuation: Evacuation,
    /// If that time is a limit beside a jump, what happens at the jump.
    pub limit: Option<Limit>,
    /// How the other robots learn of it, in order of time.
    pub tellings: Vec<Telling>,
    /// The robots whose arrival decides the time. For a weighted mean, those that are out last.
    pub last: Vec<usize>,
    /// The robots that have crashed.
    pub crashed: Vec<usize>,
}

/// The other side of a jump.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Limit {
    /// Whether the slow exits have higher positions than the jump.
    pub is_from_above: bool,
    /// The evacuation through an exit just across it.
    pub beyond: Evacuation,
}

/// One robot's learning of the exit.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Telling {
    /// The robot that learns.
    pub listener: usize,
    /// The robot that tells it, if the engine names one.
    pub messenger: Option<usize>,
    /// When, in units of time.
    pub time: f64,
    /// Where the listener is then.
    pub place: DVec2,
}

/// In order of position, the peaks that are at most the part `within` below the worst case. They come from a scan, which
/// can miss a narrow peak, but never the worst.
pub fn tight_exits(strategy: &Strategy, worst_exit: f64, within: f64) -> Vec<TightExit> {
    let domain = strategy.domain();
    let least = strategy.evacuate(worst_exit).time * (1.0 - within);
    let mut tops = match domain.has_exit_at_corners() {
        true => domain.corner_positions().iter().map(|&corner| strategy.evacuate(corner)).collect(),
        false => tops(strategy, worst_exit, least * (1.0 - SCAN_ERROR)),
    };
    tops.retain(|top| top.time >= least);
    tops.sort_by(|a, b| a.exit_angle.total_cmp(&b.exit_angle));
    let are_joined = |a: &Evacuation, b: &Evacuation| {
        let between = (1..8).map(|eighth| {
            strategy
                .evacuate(a.exit_angle + (b.exit_angle - a.exit_angle) * f64::from(eighth) / 8.0)
        });
        !domain.has_exit_at_corners()
            && between.chain([*b]).all(|other| other.finder == a.finder && other.time >= least)
    };
    let row = |run: &[Evacuation]| {
        let ends = [run[0].exit_angle, run[run.len() - 1].exit_angle];
        let stretch = (ends[1] - ends[0] >= LEAST_STRETCH * domain.perimeter()).then_some(ends);
        let highest = run.iter().map(|top| top.time).fold(0.0, f64::max);
        let worst = Vec::from_iter(run.iter().filter(|top| top.time >= highest * (1.0 - LEVEL)));
        described(strategy, *worst[worst.len() / 2], stretch)
    };
    tops.chunk_by(are_joined).map(row).collect()
}

/// The exits that take at least as long as their neighbours, and at least the time `floor`.
fn tops(strategy: &Strategy, worst_exit: f64, floor: f64) -> Vec<Evacuation> {
    let (lap, beside) = (strategy.domain().perimeter(), strategy.domain().beside());
    let mut exits = Vec::from_iter(
        (0..SCANNED).map(|index| lap * (f64::from(index) + 0.5) / f64::from(SCANNED)),
    );
    let mut peaks = Vec::new();
    strategy.for_each_peak_above(floor, |peak| {
        peaks.extend((peak.time >= floor).then_some(peak.exit_angle))
    });
    exits.extend(
        peaks
            .iter()
            .take(MOST_PEAKS)
            .flat_map(|peak| [peak - beside, peak + beside])
            .map(|exit| exit.rem_euclid(lap)),
    );
    exits.sort_by(f64::total_cmp);
    exits.dedup();
    let scan: Vec<_> = exits.par_iter().map(|&exit| strategy.evacuate(exit)).collect();
    let spacing = lap / f64::from(SCANNED);
    let top = |index: usize| {
        let own = scan[index];
        let around = [index + scan.len() - 1, index + 1]
            .map(|other| scan[other % scan.len()].time - own.time);
        let is_top = own.time >= floor && around.iter().all(|&rise| rise <= 0.0);
        let is_level = around.iter().all(|rise| rise.abs() <= LEVEL * own.time);
        let top = if is_top && !is_level { narrowed(strategy, own, spacing) } else { own };
        // Two exits of the scan can be too close to tell a slope from a top.
        let falls = |side: f64| {
            strategy.evacuate(top.exit_angle + side * spacing / 8.0).time
                <= top.time * (1.0 + LEVEL)
        };
        ((is_top || is_level) && falls(-1.0) && falls(1.0)).then_some(top)
    };
    let mut tops: Vec<_> = (0..scan.len()).into_par_iter().filter_map(top).collect();
    tops.push(strategy.evacuate(worst_exit));
    tops
}

/// The worst exit near this one. It needs no slope, since the top may be beside a jump.
fn narrowed(strategy: &Strategy, start: Evacuation, width: f64) -> Evacuation {
    let widths = std::iter::successors(Some(width / 4.0), |width| Some(width / 4.0));
    widths.take(NARROWINGS).fold(start, |best, step| {
        let near = [-3.0, -2.0, -1.0, 1.0, 2.0, 3.0]
            .map(|steps| strategy.evacuate(best.exit_angle + steps * step));
        near.into_iter().fold(best, |best, other| if other.time > best.time { other } else { best })
    })
}

fn described(strategy: &Strategy, evacuation: Evacuation, stretch: Option<[f64; 2]>) -> TightExit {
    let limit = strategy.beyond_jump(evacuation.exit_angle).map(|beyond| Limit {
        is_from_above: libm::remainder(
            evacuation.exit_angle - beyond.exit_angle,
            strategy.domain().perimeter(),
        ) > 0.0,
        beyond,
    });
    let handovers = strategy.handovers(&evacuation);
    let telling = |(listener, time): (usize, Option<f64>)| {
        let time = time
            .filter(|_| listener != evacuation.finder && strategy.robots()[listener].must_exit)?;
        let by_radio =
            (strategy.communication() == Communication::Wireless).then_some(evacuation.finder);
        let messenger = handovers
            .iter()
            .find(|handover| handover.listener == listener)
            .map(|handover| handover.messenger);
        Some(Telling {
            listener,
            messenger: messenger.or(by_radio),
            time,
            place: strategy.trajectories()[listener].position(time),
        })
    };
    let mut tellings =
        Vec::from_iter(strategy.learns_at(&evacuation).into_iter().enumerate().filter_map(telling));
    tellings.sort_by(|a, b| a.time.total_cmp(&b.time));
    let arrivals = strategy.arrivals(&evacuation);
    let latest = arrivals.iter().map(|arrival| arrival.1).fold(0.0, f64::max);
    let last = arrivals
        .iter()
        .filter(|arrival| arrival.1 >= latest * (1.0 - LEVEL))
        .map(|arrival| arrival.0)
        .collect();
    TightExit {
        stretch,
        evacuation,
        limit,
        tellings,
        last,
        crashed: strategy.crashed_in(&evacuation).to_vec(),
    }
}
