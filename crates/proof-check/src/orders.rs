//! Every order of first visits, built from the last visit to the first.
//!
//! A visit's slack is the time that is left after it, so slacks only grow. The rules and the three
//! ways of pruning are proved in `docs/lower-bounds.md`.

use crate::ticks::{Claim, Ticks};
use std::collections::HashMap;

/// So many comparisons of two tables count as one state.
const COMPARISONS: u64 = 200;

/// For each robot in turn and each vertex, the least slack of a further visit there. It is the
/// limit where no visit is possible, as at a vertex that is used.
type Table = Vec<u32>;

pub(crate) struct Orders<'a> {
    claim: &'a Claim,
    ticks: &'a Ticks,
    /// The travel times of the slowest robot that must exit.
    slowest: &'a [u32],
    /// For each set of used vertices, the tables from which no order can be completed.
    refuted: HashMap<u128, Vec<Table>>,
    comparisons_left: u64,
    stop: &'a dyn Fn() -> bool,
}

impl<'a> Orders<'a> {
    pub(crate) fn new(
        claim: &'a Claim,
        ticks: &'a Ticks,
        effort: u64,
        stop: &'a dyn Fn() -> bool,
    ) -> Self {
        let awaited = claim.robots.iter().zip(&ticks.travel).filter(|(robot, _)| robot.must_exit);
        let slowest =
            awaited.min_by_key(|(robot, _)| robot.speed).map_or(&[][..], |(_, times)| times);
        let comparisons_left = effort.saturating_mul(COMPARISONS);
        Self { claim, ticks, slowest, refuted: HashMap::new(), comparisons_left, stop }
    }

    /// Whether some order keeps every slack below the limit; `None` if the effort runs out.
    pub(crate) fn finds_an_order(&mut self) -> Option<bool> {
        self.can_complete(0, vec![0; self.claim.robots.len() * self.claim.vertices])
    }

    fn can_complete(&mut self, used: u128, table: Table) -> Option<bool> {
        let n = self.claim.vertices;
        let left = self.claim.unvisited - used.count_ones() as usize;
        if left == 0 {
            return Some(true);
        }
        // Counting.
        if table
            .chunks(n)
            .enumerate()
            .map(|(robot, row)| self.most_visits(robot, row))
            .sum::<usize>()
            < left
        {
            return Some(false);
        }
        // Symmetry, and dominance.
        let (used, table) = self.canonical(used, &table);
        let earlier = self.refuted.get(&used).map_or(&[][..], Vec::as_slice);
        self.comparisons_left = self.comparisons_left.checked_sub(earlier.len() as u64)?;
        if earlier.iter().rev().any(|easier| easier.iter().zip(&table).rev().all(|(a, b)| a <= b)) {
            return Some(false);
        }
        self.comparisons_left =
            self.comparisons_left.checked_sub(COMPARISONS).filter(|_| !(self.stop)())?;

        for (slack, robot, vertex) in self.visits(&table, left) {
            if self.can_complete(used | 1 << vertex, self.after(&table, slack, robot, vertex))? {
                return Some(true);
            }
        }
        self.refuted.entry(used).or_default().push(table);
        Some(false)
    }

    /// Each next visit that leaves time for `left` in all, as its slack, robot and vertex.
    fn visits(&self, table: &Table, left: usize) -> Vec<(u32, usize, usize)> {
        let n = self.claim.vertices;
        let mut visits = Vec::new();
        // Counting again: no further visit has less slack than the next one, or than its row allows.
        let minima = Vec::from_iter(table.chunks(n).map(minimum));
        let room = |slack| {
            (0..minima.len()).map(|r| self.visits_from(r, minima[r].max(slack))).sum::<usize>()
        };
        let mut too_late = self.ticks.limit;
        for step in (22..30).rev().map(|bit| 1 << bit) {
            if step < too_late && room(too_late - step) < left {
                too_late -= step;
            }
        }
        for (index, &least) in table.iter().enumerate().filter(|&(_, &least)| least < too_late) {
            // Face-to-face a larger slack can help, but only by reaching a chord's length.
            let chords = if self.claim.face_to_face { &self.slowest[..=n / 2] } else { &[] };
            let slacks = chords.iter().copied().filter(|&chord| chord > least).chain([least]);
            let slacks = slacks.filter(|&slack| slack < too_late);
            visits.extend(slacks.map(|slack| (slack, index / n, index % n)));
        }
        visits.sort_unstable();
        visits
    }

    /// The table once robot `a` has visited `vertex` with that `slack`. These are the rules.
    fn after(&self, table: &Table, slack: u32, a: usize, vertex: usize) -> Table {
        let Claim { robots, vertices: n, face_to_face, .. } = self.claim;
        let Ticks { travel, limit } = self.ticks;
        let mut next = table.clone();
        for (b, row) in next.chunks_mut(*n).enumerate() {
            // From here on, a place in the row is the number of sides from `vertex`.
            row.rotate_left(vertex);

            raise(row, &travel[a], |time| if a == b { slack + time } else { slack });
            if *face_to_face {
                raise(row, &travel[a], |time| if slack < time { slack + time } else { 0 });
            } else {
                raise(row, &travel[b], |time| if robots[b].must_exit { time } else { 0 });
                raise(
                    row,
                    &travel[a],
                    |time| if robots[a].must_exit { (slack + time) / 2 } else { 0 },
                );
                raise(row, self.slowest, |time| time / 2);
            }
            row.iter_mut().for_each(|entry| *entry = (*entry).min(*limit));
            row[0] = *limit;
            row.rotate_right(vertex);
        }
        next
    }

    /// How many visits a robot can make with slacks from `slack` up to the limit.
    fn visits_from(&self, robot: usize, slack: u32) -> usize {
        let Some(time) = (self.ticks.limit - 1).checked_sub(slack) else { return 0 };
        1 + time.checked_div(self.ticks.travel[robot][1]).unwrap_or(u32::MAX).min(128) as usize
    }

    /// At any slack, a robot's visits below it are at vertices whose entries are below it, and the
    /// rest start from it. Every slack gives a bound; these few give good ones.
    fn most_visits(&self, robot: usize, row: &[u32]) -> usize {
        let least = minimum(row);
        let side = self.ticks.travel[robot][1];
        let most = self.visits_from(robot, least);
        let bound = |later: usize| {
            let slack = self.ticks.limit.saturating_sub(side.saturating_mul(later as u32));
            row.iter().map(|&entry| u32::from(entry < slack)).sum::<u32>() as usize
                + self.visits_from(robot, slack)
        };
        (most.saturating_sub(6)..most).map(bound).fold(most, usize::min)
    }

    /// The state turned and mirrored, and with like robots exchanged, into one standard position.
    fn canonical(&self, used: u128, table: &Table) -> (u128, Table) {
        let Claim { robots, vertices: n, .. } = self.claim;
        let mask = |(turn, mirrored): (usize, bool)| {
            let used = if mirrored { used.reverse_bits() >> (128 - n) } else { used };
            (used >> turn | used << 1 << (n - 1 - turn)) & u128::MAX >> (128 - n)
        };
        let moved = |(turn, mirrored): (usize, bool)| {
            let mut rows = Vec::from_iter(table.chunks(*n).map(<[u32]>::to_vec));
            rows.iter_mut().filter(|_| mirrored).for_each(|row| row.reverse());
            rows.iter_mut().for_each(|row| row.rotate_left(turn));
            for (a, b) in (0..robots.len()).flat_map(|a| (a + 1..robots.len()).map(move |b| (a, b)))
            {
                if robots[a] == robots[b] && rows[b] < rows[a] {
                    rows.swap(a, b);
                }
            }
            rows.concat()
        };
        let mut moves =
            Vec::from_iter((0..2 * n).map(|i| (i / 2, i % 2 == 1)).map(|each| (mask(each), each)));
        let least = moves.iter().map(|&(mask, _)| mask).min().unwrap_or(used);
        moves.retain(|&(mask, _)| mask == least);
        (least, moves.into_iter().map(|(_, each)| moved(each)).min().unwrap_or_default())
    }
}

fn minimum(row: &[u32]) -> u32 {
    row.iter().copied().fold(u32::MAX, u32::min)
}

/// Raises each entry to what `rule` makes of the travel time to its vertex.
fn raise(row: &mut [u32], times: &[u32], rule: impl Fn(u32) -> u32) {
    row.iter_mut().zip(times).for_each(|(entry, &time)| *entry = rule(time).max(*entry));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Refusal, UNIT};

    #[test]
    fn half_a_tick_goes_to_the_robots() {
        let claim = Claim::new(&[(UNIT, true), (UNIT, false)], 2, 2, UNIT);
        let ticks = Ticks { limit: 100, travel: vec![vec![0, 20]; 2] };
        let next = Orders::new(&claim, &ticks, 1, &|| false).after(&vec![0; 4], 5, 0, 0);
        // The servant's visit comes (5 + 20)/2 before the end, or earlier.
        assert_eq!(next, [100, 25, 100, 12]);
    }

    #[test]
    fn the_rule_without_radio_is_for_two_like_robots() {
        let one = (UNIT, true);
        for robots in [&[one, (2 * UNIT, true)][..], &[one, (UNIT, false)], &[one; 3]] {
            let verdict = Claim::new(robots, 3, 2, UNIT).face_to_face().check(1000, &|| false);
            assert!(matches!(verdict, Err(Refusal::Unsupported(_))), "{robots:?}");
        }
    }
}
