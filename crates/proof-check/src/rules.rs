//! What one visit asks of the slack of an earlier one. `docs/lower-bounds.md` proves each rule.
//!
//! Visits are of several *kinds*. Without a crash, there is a kind for each robot. With one, there is a
//! kind for each visitor and each robot that was on the vertex first, which may be the visitor itself.

use crate::Claim;
use crate::lengths::Lengths;
use crate::ticks::Times;

/// For each kind in turn and each vertex, the least slack of a further visit there.
pub(crate) type Table = Vec<u32>;
/// The entry for a visit that is impossible.
pub(crate) const NEVER: u32 = u32::MAX;

pub(crate) struct Rules<'a> {
    pub claim: &'a Claim,
    pub times: Vec<Times>,
    pub per_side: usize,
    /// How many kinds each visitor has.
    pub width: usize,
}

impl<'a> Rules<'a> {
    pub(crate) fn new(claim: &'a Claim) -> Self {
        let lengths = Lengths::of(claim);
        let robots = claim.robots.len();
        let times = (0..robots).map(|robot| Times::of(claim, &lengths, robot)).collect();
        let width = if claim.has_crash { robots } else { 1 };
        Self { claim, times, per_side: lengths.per_side, width }
    }

    /// The kind in which `robot` is the first on a vertex.
    pub(crate) fn first_by(&self, robot: usize) -> usize {
        robot * self.width + robot % self.width
    }

    /// Whether a visit of that kind would tell the team of an exit. With a crash, a first one does not.
    pub(crate) fn reports(&self, kind: usize) -> bool {
        !self.claim.has_crash || kind != self.first_by(kind / self.width)
    }

    /// Whether a robot other than the visitor must be near the vertex, with its lead to go.
    pub(crate) fn is_near(&self, kind: usize, robot: usize) -> bool {
        let has_crashed = self.claim.has_crash && robot == kind % self.width;
        let is_awaited = self.claim.robots[robot].must_exit && !has_crashed;
        self.reports(kind) && is_awaited && robot != kind / self.width
    }

    /// The table once a visit of that `kind` to `vertex` has been listed with that `slack`.
    pub(crate) fn after(&self, table: &Table, slack: u32, kind: usize, vertex: usize) -> Table {
        let mut next = table.clone();
        for (earlier, row) in next.chunks_mut(self.claim.vertices).enumerate() {
            for (robot, times) in self.times.iter().enumerate() {
                let travel = &times.travel[vertex];
                let role = |kind| (robot == kind / self.width, self.is_near(kind, robot));
                // Each role says whether the robot is on the vertex, and whether it is near it.
                match (role(kind), role(earlier)) {
                    ((true, _), (true, _)) => raise(row, travel, |time| slack + time),
                    ((_, true), (true, _)) => raise(row, travel, |time| time),
                    ((true, _), (_, true)) => raise(row, travel, |time| {
                        if slack < time { times.slack_for(slack + time) } else { 0 }
                    }),
                    ((_, true), (_, true)) => raise(row, travel, |time| times.slack_for(time)),
                    _ => {}
                }
            }
            for (entry, &limit) in row.iter_mut().zip(&self.times[earlier / self.width].limits) {
                *entry = if slack.max(*entry) < limit { slack.max(*entry) } else { NEVER };
            }
            // All that is left of this vertex is the first visit that a second one has named.
            let owed = self.first_by(kind % self.width);
            if !(self.claim.has_crash && self.reports(kind) && earlier == owed) {
                row[vertex] = NEVER;
            }
        }
        next
    }
}

/// Raises each entry to what `rule` makes of the travel time to its vertex.
fn raise(row: &mut [u32], times: &[u32], rule: impl Fn(u32) -> u32) {
    row.iter_mut().zip(times).for_each(|(entry, &time)| *entry = rule(time).max(*entry));
}
