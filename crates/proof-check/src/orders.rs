//! Every order of visits, built from the last visit to the first.
//!
//! A visit's slack is the time that is left after it, so slacks only grow. The three ways of pruning
//! are proved in `docs/lower-bounds.md`.

use crate::Refusal;
use crate::memory::Memory;
use crate::rules::{NEVER, Rules, Table};
use std::collections::HashMap;

/// So many comparisons of two tables count as one state.
const COMPARISONS: u64 = 1000;
/// The bytes that it takes to keep a table, beside its entries, and to begin a list of tables.
const TABLE_BYTES: usize = 64;
const LIST_BYTES: usize = 270;

pub(crate) struct Orders<'a> {
    rules: &'a Rules<'a>,
    /// For each robot, its greatest limit, and its least time between two vertices.
    paces: Vec<(u32, u32)>,
    /// The tables from which no order can be completed: by the vertices used, the visits left to
    /// list, and a digest of who owes a first visit where.
    refuted: HashMap<(u128, usize, u64), Vec<Table>>,
    comparisons_left: u64,
    memory: Memory,
    stop: &'a dyn Fn() -> bool,
}

impl<'a> Orders<'a> {
    pub(crate) fn new(
        rules: &'a Rules,
        effort: u64,
        bytes: u64,
        stop: &'a dyn Fn() -> bool,
    ) -> Self {
        let paces = rules.times.iter().map(|times| {
            let steps = times.travel.iter().enumerate().map(|(from, row)| minimum(&row[..from]));
            (times.limits.iter().copied().fold(0, u32::max), steps.fold(NEVER, u32::min))
        });
        let comparisons_left = effort.saturating_mul(COMPARISONS);
        Self {
            rules,
            paces: paces.collect(),
            refuted: HashMap::new(),
            comparisons_left,
            memory: Memory { left: bytes },
            stop,
        }
    }

    /// Whether some order keeps every slack below its limit.
    pub(crate) fn finds_an_order(&mut self) -> Result<bool, Refusal> {
        let Rules { claim, times, width, .. } = self.rules;
        self.can_complete(0, vec![0; times.len() * width * claim.vertices], claim.unvisited)
    }

    fn can_complete(&mut self, used: u128, table: Table, left: usize) -> Result<bool, Refusal> {
        // Counting.
        let robots = 0..self.paces.len();
        let room: usize = robots.map(|robot| self.most_visits(robot, &table)).sum();
        if left == 0 || room < left || self.open_visits(used, &table) < left {
            return Ok(left == 0);
        }
        // Symmetry, and dominance.
        let (used, table) = self.canonical(used, &table);
        let key = (used, left, self.debts(used, &table));
        let earlier = self.refuted.get(&key).map_or(&[][..], Vec::as_slice);
        let is_dominated =
            earlier.iter().rev().any(|easier| easier.iter().zip(&table).rev().all(|(a, b)| a <= b));
        let work = earlier.len() as u64 + if is_dominated { 0 } else { COMPARISONS };
        self.comparisons_left =
            self.comparisons_left.checked_sub(work).ok_or(Refusal::TooMuchWork)?;
        if is_dominated {
            return Ok(false);
        }
        if (self.stop)() {
            return Err(Refusal::TooMuchWork);
        }

        for (slack, kind, vertex) in self.visits(used, &table, left) {
            let next = self.rules.after(&table, slack, kind, vertex);
            if self.can_complete(used | 1 << vertex, next, left - 1)? {
                return Ok(true);
            }
        }
        self.refuted.try_reserve(1).map_err(|_| Refusal::TooMuchMemory)?;
        let list = self.refuted.entry(key).or_default();
        let list_bytes = if list.is_empty() { LIST_BYTES } else { 0 };
        self.memory.take(size_of_val(&table[..]) + TABLE_BYTES + list_bytes)?;
        list.push(table);
        Ok(false)
    }

    /// Each next visit that leaves time for `left` in all, as its slack, kind and vertex.
    fn visits(&self, used: u128, table: &Table, left: usize) -> Vec<(u32, usize, usize)> {
        let Rules { claim, times, width, .. } = self.rules;
        // Counting again: no further visit has less slack than the next one, or than its row allows.
        let minima = Vec::from_iter((0..times.len()).map(|robot| minimum(self.row(robot, table))));
        let room = |slack| {
            (0..times.len()).map(|r| self.visits_from(r, minima[r].max(slack))).sum::<usize>()
        };
        let mut too_late = 1 << 30;
        for step in (22..30).rev().map(|bit| 1 << bit) {
            too_late -= if room(too_late - step) < left { step } else { 0 };
        }

        let mut visits = Vec::new();
        for (index, &least) in table.iter().enumerate().filter(|&(_, &least)| least < too_late) {
            let (kind, vertex) = (index / claim.vertices, index % claim.vertices);
            let own = &times[kind / width];
            // A second visit is to a free vertex, and is listed before the first.
            if self.rules.reports(kind) == is_in(used, vertex) {
                continue;
            }
            // More slack can help, but only by reaching a travel time at which a rule falls away.
            let falls =
                |time: u32| time > least && time < too_late && own.slack_for(2 * time) > time;
            let travel = if own.relief == u32::MAX { &[][..] } else { &own.travel[vertex] };
            let onward = travel.iter().zip(0..).filter(|&(_, to)| !is_in(used, to));
            let slacks = onward.map(|(&time, _)| time).filter(|&time| falls(time)).chain([least]);
            let slacks = slacks.filter(|&slack| slack < own.limits[vertex]);
            visits.extend(slacks.map(|slack| (slack, kind, vertex)));
        }
        visits.sort_unstable();
        visits.dedup();
        visits
    }

    /// The row of a robot's first visits. None of its other rows has a smaller entry.
    fn row<'t>(&self, robot: usize, table: &'t [u32]) -> &'t [u32] {
        let n = self.rules.claim.vertices;
        &table[self.rules.first_by(robot) * n..][..n]
    }

    /// How many visits a robot can make with slacks from `slack` up to its limit.
    fn visits_from(&self, robot: usize, slack: u32) -> usize {
        let (limit, step) = self.paces[robot];
        let Some(time) = limit.saturating_sub(slack).checked_sub(1) else { return 0 };
        1 + time.checked_div(step).unwrap_or(NEVER).min(128) as usize
    }

    /// At any slack, a robot's visits below it are at vertices whose entries are below it, and the
    /// rest start from it. Every slack gives a bound; these few give good ones.
    fn most_visits(&self, robot: usize, table: &Table) -> usize {
        let row = self.row(robot, table);
        let (limit, step) = self.paces[robot];
        let most = self.visits_from(robot, minimum(row));
        let bound = |later: usize| {
            let slack = limit.saturating_sub(step.saturating_mul(later as u32));
            let below: u32 = row.iter().map(|&entry| u32::from(entry < slack)).sum();
            below as usize + self.visits_from(robot, slack)
        };
        (most.saturating_sub(6)..most).map(bound).fold(most, usize::min)
    }

    /// The visits that are still lacking, at vertices to which some robot can come.
    fn open_visits(&self, used: u128, table: &Table) -> usize {
        let claim = self.rules.claim;
        let is_open = |&vertex: &usize| {
            table[vertex..].iter().step_by(claim.vertices).any(|&entry| entry < NEVER)
        };
        let lacking = |vertex| 1 + usize::from(claim.has_crash && !is_in(used, vertex));
        (0..claim.vertices).filter(is_open).map(lacking).sum()
    }

    /// This only keeps the lists of refuted tables short. Any value would be sound.
    fn debts(&self, used: u128, table: &Table) -> u64 {
        let robots = (0..self.paces.len()).filter(|_| self.rules.claim.has_crash);
        let entries = robots.flat_map(|robot| self.row(robot, table).iter().zip(0..));
        let owes = entries.map(|(&entry, vertex)| u64::from(entry < NEVER && is_in(used, vertex)));
        owes.fold(0, |digest, owes| digest.wrapping_mul(3) ^ owes)
    }

    /// The state turned and mirrored, and with like robots exchanged, into one standard position.
    fn canonical(&self, used: u128, table: &Table) -> (u128, Table) {
        let Rules { claim, per_side, width, .. } = *self.rules;
        let (robots, n) = (&claim.robots, claim.vertices);
        let mask = |(turn, mirrored): (usize, bool)| {
            let used = if mirrored { used.reverse_bits() >> (128 - n) } else { used };
            (used >> turn | used << 1 << (n - 1 - turn)) & u128::MAX >> (128 - n)
        };
        let moved = |(turn, mirrored): (usize, bool)| {
            let mut turned = table.clone();
            turned.chunks_mut(n).filter(|_| mirrored).for_each(|row| row.reverse());
            turned.chunks_mut(n).for_each(|row| row.rotate_left(turn));
            let mut order = Vec::from_iter(0..robots.len());
            for (a, b) in (0..robots.len()).flat_map(|a| (a + 1..robots.len()).map(move |b| (a, b)))
            {
                if robots[a] == robots[b]
                    && self.row(order[b], &turned) < self.row(order[a], &turned)
                {
                    order.swap(a, b);
                }
            }
            let old = |kind: usize| order[kind / width] * width + order[kind % width] % width;
            Vec::from_iter((0..robots.len() * width).map(|kind| &turned[old(kind) * n..][..n]))
                .concat()
        };
        // A corner must go to a corner. Mirroring takes vertex 0 to the last place.
        let mut moves = Vec::with_capacity(2 * n);
        for turn in (0..n).step_by(per_side) {
            moves.extend(
                [(turn, false), (turn + per_side - 1, true)].map(|each| (mask(each), each)),
            );
        }
        let least = moves.iter().map(|&(mask, _)| mask).min().unwrap_or(used);
        moves.retain(|&(mask, _)| mask == least);
        (least, moves.into_iter().map(|(_, each)| moved(each)).min().unwrap_or_default())
    }
}

fn minimum(row: &[u32]) -> u32 {
    row.iter().copied().fold(NEVER, u32::min)
}

fn is_in(vertices: u128, vertex: usize) -> bool {
    vertices >> vertex & 1 == 1
}
