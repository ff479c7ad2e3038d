//! The rules for one team and polygon, in whole ticks, as loops for the compiler to vectorise.
//!
//! A table has a row for each robot, with the least slack of a further visit to each vertex. An
//! entry at the limit rules that visit out.

use crate::team::MAX_ROBOTS;
use crate::team::Team;
use std::f64::consts::{PI, TAU};

/// Ticks in the longest time that any polygon's best order can take.
pub(crate) const HORIZON: u32 = 1 << 30;
/// Rows are padded to a multiple of this.
pub(crate) const LANES: usize = 8;
/// How many slacks are tried as the cut in [`Rules::room`].
const CUTS: u32 = 7;

/// Of the visits in a list, the earliest so far.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Move {
    pub robot: u8,
    pub vertex: u8,
    pub slack: u32,
}

pub(crate) struct Rules<'a> {
    pub team: &'a Team,
    pub vertices: usize,
    /// The length of a row.
    pub stride: usize,
    /// The length of a tick, in units of time.
    pub tick: f64,
    /// For each robot, its times to go 0, 1, … sides, round and round: a window on it is a row.
    travel: Vec<Vec<u32>>,
    /// Likewise, what its slack must be at least, whatever the later visit's is.
    floors: Vec<Vec<u32>>,
}

impl<'a> Rules<'a> {
    pub(crate) fn new(team: &'a Team, vertices: usize) -> Self {
        let stride = vertices.next_multiple_of(LANES);
        // The fastest robot alone goes round within this.
        let fastest = team.speeds.iter().copied().fold(0.0, f64::max);
        let tick = (TAU / fastest + 1.0 / team.slowest_awaited()) / f64::from(HORIZON);
        let times = |speed: f64| -> Vec<u32> {
            let sides = (0..vertices + stride).map(|index| index % vertices);
            let chords =
                sides.map(|j| 2.0 * libm::sin(PI * j.min(vertices - j) as f64 / vertices as f64));
            chords.map(|chord| ((chord / speed / tick) as u32).min(2 * HORIZON)).collect()
        };
        let floor = |(&speed, &must_exit): (&f64, &bool)| match 2.0 * team.slowest_awaited() {
            _ if team.face_to_face => times(f64::INFINITY),
            anyone if must_exit => times(speed.min(anyone)),
            anyone => times(anyone),
        };
        let travel = team.speeds.iter().map(|&speed| times(speed)).collect();
        let floors = team.speeds.iter().zip(&team.must_exit).map(floor).collect();
        Self { team, vertices, stride, tick, travel, floors }
    }

    /// The entries in a table.
    pub(crate) fn size(&self) -> usize {
        self.stride * self.travel.len()
    }

    pub(crate) fn first_table(&self) -> Vec<u32> {
        (0..self.size())
            .map(|index| if index % self.stride < self.vertices { 0 } else { HORIZON })
            .collect()
    }

    /// Lists the visits that might leave room for `left` in all.
    #[inline(always)]
    pub(crate) fn moves(&self, table: &[u32], left: u32, limit: u32, moves: &mut Vec<Move>) {
        let mut least = [0; MAX_ROBOTS];
        for (least, row) in least.iter_mut().zip(table.chunks_exact(self.stride)) {
            *least = minimum(row);
        }
        let fits = |slack: u32| {
            let visits = (0..self.travel.len())
                .map(|robot| self.visits_from(robot, slack.max(least[robot]), limit));
            slack < limit && visits.sum::<u32>() >= left
        };
        moves.clear();
        let mut too_late = limit;
        for (robot, row) in table.chunks_exact(self.stride).enumerate() {
            for (vertex, &least) in row.iter().enumerate() {
                let visit = |slack| Move { robot: robot as u8, vertex: vertex as u8, slack };
                if least >= too_late {
                    continue;
                } else if !fits(least) {
                    too_late = least;
                    continue;
                }
                moves.push(visit(least));
                if self.team.face_to_face {
                    let chords = self.travel[robot][..=self.vertices / 2].iter().copied();
                    moves.extend(
                        chords
                            .filter(|&chord| chord > least)
                            .take_while(|&chord| fits(chord))
                            .map(visit),
                    );
                }
            }
        }
    }

    /// Writes the table that follows `visit` to `next`.
    #[inline(always)]
    pub(crate) fn after(&self, table: &[u32], visit: Move, limit: u32, next: &mut [u32]) {
        let visitor = usize::from(visit.robot);
        let slack = visit.slack;
        let window = self.vertices - usize::from(visit.vertex);
        let travel = &self.travel[visitor][window..];
        let rows = table.chunks_exact(self.stride).zip(next.chunks_exact_mut(self.stride));
        for (robot, (row, next)) in rows.enumerate() {
            let row = Row { old: row, travel, floors: &self.floors[robot][window..], limit };
            if robot == visitor {
                row.raise(next, |time| slack + time);
            } else if self.team.face_to_face {
                row.raise(next, |time| if slack < time { slack + time } else { slack });
            } else if self.team.must_exit[visitor] {
                row.raise(next, |time| slack.max((slack + time) / 2));
            } else {
                row.raise(next, |_| slack);
            }
            next[usize::from(visit.vertex)] = limit;
        }
    }

    #[inline(always)]
    fn visits_from(&self, robot: usize, slack: u32, limit: u32) -> u32 {
        let Some(time) = (limit - 1).checked_sub(slack) else { return 0 };
        1 + time.checked_div(self.travel[robot][1]).unwrap_or(u32::MAX).min(self.vertices as u32)
    }

    /// How many more visits than `left` there may be room for, with a fraction that ranks tables of
    /// equal room; `None` if there is no room for `left`.
    ///
    /// Cut a robot's visits at any slack. Those below are at vertices whose entries are below, and
    /// the rest are a side apart. So a few vertices left nearby do not pass for a place to start.
    #[inline(always)]
    pub(crate) fn room(&self, table: &[u32], left: u32, limit: u32) -> Option<f32> {
        let mut most = [0; MAX_ROBOTS];
        let mut fraction = 0.0;
        for (robot, row) in table.chunks_exact(self.stride).enumerate() {
            let least = minimum(row);
            let side = self.travel[robot][1].max(1);
            most[robot] = self.visits_from(robot, least, limit);
            fraction += ((limit - 1).saturating_sub(least) % side) as f32 / side as f32;
        }
        let mut room = most.iter().sum::<u32>().checked_sub(left)?;
        for (robot, row) in table.chunks_exact(self.stride).enumerate() {
            let side = self.travel[robot][1];
            let mut lost = 0;
            for early in 1..=CUTS.min(most[robot]) * u32::from(side > 0) {
                let below = count_below(
                    row,
                    limit.saturating_sub((most[robot] - early).saturating_mul(side)),
                );
                lost = early.saturating_sub(below).max(lost);
                if below >= CUTS {
                    break;
                }
            }
            room = room.checked_sub(lost)?;
        }
        Some(room as f32 + fraction)
    }
}

/// One robot's row, and the times from the vertex just visited.
struct Row<'a> {
    old: &'a [u32],
    travel: &'a [u32],
    floors: &'a [u32],
    limit: u32,
}

impl Row<'_> {
    #[inline(always)]
    fn raise(&self, next: &mut [u32], rule: impl Fn(u32) -> u32) {
        let [old, travel, floors] = [self.old, self.travel, self.floors].map(lanes);
        for (((next, old), travel), floors) in
            next.as_chunks_mut::<LANES>().0.iter_mut().zip(old).zip(travel).zip(floors)
        {
            *next =
                std::array::from_fn(|i| old[i].max(floors[i]).max(rule(travel[i])).min(self.limit));
        }
    }
}

#[inline(always)]
pub(crate) fn lanes(row: &[u32]) -> &[[u32; LANES]] {
    row.as_chunks().0
}

/// Folds a row lane by lane.
#[inline(always)]
fn fold(row: &[u32], start: u32, combine: impl Fn(u32, u32) -> u32) -> [u32; LANES] {
    let mut all = [start; LANES];
    for chunk in lanes(row) {
        all = std::array::from_fn(|i| combine(all[i], chunk[i]));
    }
    all
}

#[inline(always)]
fn minimum(row: &[u32]) -> u32 {
    fold(row, u32::MAX, u32::min).into_iter().fold(u32::MAX, u32::min)
}

#[inline(always)]
fn count_below(row: &[u32], slack: u32) -> u32 {
    fold(row, 0, |count, entry| count + u32::from(entry < slack)).into_iter().sum()
}

/// A table that dominates another has no greater weight.
#[inline(always)]
pub(crate) fn weight(table: &[u32]) -> u32 {
    fold(table, 0, |sum, entry| sum + (entry >> 10)).into_iter().sum()
}

#[inline(always)]
pub(crate) fn dominates(easier: &[u32], harder: &[u32]) -> bool {
    let mut pairs = lanes(easier).iter().zip(lanes(harder));
    pairs.all(|(easier, harder)| (0..LANES).fold(true, |all, i| all & (easier[i] <= harder[i])))
}
