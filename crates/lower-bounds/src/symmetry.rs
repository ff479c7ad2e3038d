//! One standard position for all the turns and mirror images of a state.

use crate::rules::{Move, Rules};
use crate::team::MAX_ROBOTS;

/// How a state was brought to its canonical position.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Symmetry {
    mirrored: bool,
    turn: u8,
    /// For each row, the robot whose row it was.
    robots: [u8; MAX_ROBOTS],
}

impl Symmetry {
    /// A visit of the canonical state, as it is named in the original.
    pub(crate) fn undo(&self, visit: Move, rules: &Rules) -> Move {
        let vertices = rules.vertices;
        let turned = (usize::from(visit.vertex) + usize::from(self.turn)) % vertices;
        let vertex = if self.mirrored { vertices - 1 - turned } else { turned };
        let kind = usize::from(visit.kind);
        let visitor = self.robots[rules.team.visitor(kind)];
        let silent = rules.team.silent(kind).map_or(0, |robot| self.robots[robot]);
        let kind = visitor * rules.team.kinds_each() as u8 + silent;
        Move { kind, vertex: vertex as u8, ..visit }
    }

    #[inline(always)]
    fn apply(&mut self, rules: &Rules, table: &[u32], moved: &mut [u32]) {
        let n = rules.vertices;
        let stride = rules.stride;
        let turn = usize::from(self.turn);
        moved.copy_from_slice(table);
        for (row, moved) in table.chunks_exact(stride).zip(moved.chunks_exact_mut(stride)) {
            let (first, second) = moved[..n].split_at_mut(n - turn);
            if self.mirrored {
                first
                    .iter_mut()
                    .zip(row[..n - turn].iter().rev())
                    .for_each(|(to, from)| *to = *from);
                second.iter_mut().zip(row[..n].iter().rev()).for_each(|(to, from)| *to = *from);
            } else {
                first.copy_from_slice(&row[turn..n]);
                second.copy_from_slice(&row[..turn]);
            }
        }
        let team = rules.team;
        let robots = team.speeds.len();
        let block = stride * team.kinds_each();
        for (a, b) in (0..robots).flat_map(|a| (a + 1..robots).map(move |b| (a, b))) {
            let own = |robot| &moved[team.first_by(robot) * stride..][..stride];
            if team.are_alike(a, b) && own(b) < own(a) {
                swap_parts(moved, block, [a, b]);
                for kinds in moved.chunks_exact_mut(block).filter(|_| team.has_crash) {
                    swap_parts(kinds, stride, [a, b]);
                }
                self.robots.swap(a, b);
            }
        }
    }
}

/// Swaps two of the parts of that `length`, where `a` is before `b`.
#[inline(always)]
fn swap_parts(entries: &mut [u32], length: usize, [a, b]: [usize; 2]) {
    let (earlier, later) = entries.split_at_mut(b * length);
    earlier[a * length..][..length].swap_with_slice(&mut later[..length]);
}

/// Writes the standard image of a state's `table` to `canonical`, and returns that of its `used`
/// vertices, of which there are some. `spare` is scratch space.
#[inline(always)]
pub(crate) fn canonical(
    rules: &Rules,
    used: u128,
    table: &[u32],
    canonical: &mut [u32],
    spare: &mut [u32],
) -> (u128, Symmetry) {
    let n = rules.vertices;
    let turned = |mask: u128, turn: usize| {
        (mask >> turn | mask << 1 << (n - 1 - turn)) & u128::MAX >> (128 - n)
    };
    let images = [used, used.reverse_bits() >> (128 - n)];
    let per_side = rules.points.per_side;
    let turns = |mirrored: bool| {
        let image = images[usize::from(mirrored)];
        // The least mask has a used vertex at 0 and a free one before it, so only those turns count.
        let mut starts = image & !turned(image, n - 1);
        if per_side > 1 || starts == 0 {
            // A corner must go to a corner. Mirroring takes vertex 0 to the last place.
            starts = rules.points.corners << (usize::from(mirrored) * (per_side - 1));
        }
        std::iter::from_fn(move || {
            let turn = Some(starts.trailing_zeros() as usize).filter(|_| starts != 0)?;
            starts &= starts - 1;
            Some((
                turned(image, turn),
                Symmetry { mirrored, turn: turn as u8, robots: [0, 1, 2, 3, 4] },
            ))
        })
    };
    let candidates = || turns(false).chain(turns(true));
    let least = candidates().map(|(mask, _)| mask).min().unwrap_or(used);
    let mut best = None;
    for (_, mut symmetry) in candidates().filter(|&(mask, _)| mask == least) {
        if best.is_none() {
            symmetry.apply(rules, table, canonical);
        } else {
            symmetry.apply(rules, table, spare);
            if *spare >= *canonical {
                continue;
            }
            canonical.copy_from_slice(spare);
        }
        best = Some(symmetry);
    }
    (least, best.unwrap_or_default())
}
