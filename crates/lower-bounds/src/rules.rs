//! The rules for one team and polygon, in whole ticks.
//!
//! A table has a row for each [kind](crate::kinds) of visit, with the least slack of a further one to
//! each vertex. An entry at the limit rules that visit out.

use crate::kinds::Role;
use crate::points::Points;
use crate::rows::{LANES, Row, count_below, mask_below, minimum, rule_out_late};
use crate::team::{MAX_ROBOTS, Team};
use crate::times::{HORIZON, Matrix, Times, Window};

/// How many slacks are tried as the cut in [`Rules::room`].
const CUTS: u32 = 7;

/// Of the visits in a list, the earliest so far.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Move {
    pub kind: u8,
    pub vertex: u8,
    pub slack: u32,
}

pub(crate) struct Rules<'a> {
    pub team: &'a Team,
    pub points: Points,
    pub vertices: usize,
    /// The length of a row.
    pub stride: usize,
    /// The length of a tick, in units of time.
    pub tick: f64,
    /// Whether the way from the centre counts, and differs between visits. It does in a polygon.
    pub has_heads: bool,
    times: Vec<Times>,
    windows: Vec<Window>,
    /// For each kind of visit, what it asks of an earlier one of each kind.
    demands: Vec<Vec<Demand>>,
}

struct Demand {
    /// The later visitor's role in the earlier visit.
    role: Role,
    /// What the other robots ask of the earlier slack, whatever the later one is.
    floors: Matrix,
}

impl<'a> Rules<'a> {
    pub(crate) fn new(team: &'a Team, vertices: usize) -> Self {
        let stride = vertices.next_multiple_of(LANES);
        let points = Points::new(&team.problem.model.domain, vertices);
        let tick = team.longest_slack(&points) / f64::from(HORIZON);
        let robots = 0..team.speeds.len();
        let times =
            Vec::from_iter(robots.map(|robot| Times::new(team, robot, &points, stride, tick)));
        let demand = |later: usize, earlier: usize| {
            let mut floors = times[0].travel.zeroed();
            for (robot, Times { travel, lead, .. }) in times.iter().enumerate() {
                match [later, earlier].map(|kind| team.role(kind, robot)) {
                    [Role::Near, Role::Visitor] => floors.raise(travel, |time| time),
                    [Role::Near, Role::Near] => floors.raise(travel, |time| lead.slack_for(time)),
                    [Role::Visitor | Role::Absent, _] | [_, Role::Absent] => {}
                }
            }
            Demand { role: team.role(earlier, team.visitor(later)), floors }
        };
        let kinds = || 0..team.kinds();
        let demands = kinds().map(|later| kinds().map(|earlier| demand(later, earlier)).collect());
        Self {
            team,
            vertices,
            stride,
            tick,
            has_heads: !team.problem.model.domain.is_disk(),
            windows: (0..vertices).map(|vertex| Matrix::window(&points, stride, vertex)).collect(),
            demands: demands.collect(),
            times,
            points,
        }
    }

    /// The entries in a table.
    pub(crate) fn size(&self) -> usize {
        self.stride * self.demands.len()
    }

    pub(crate) fn first_table(&self) -> Vec<u32> {
        (0..self.size())
            .map(|index| if index % self.stride < self.vertices { 0 } else { HORIZON })
            .collect()
    }

    /// The least limit that allows this visit.
    #[inline(always)]
    pub(crate) fn cost(&self, visit: Move) -> u32 {
        let visitor = self.team.visitor(visit.kind.into());
        visit.slack + self.times[visitor].heads[usize::from(visit.vertex)]
    }

    /// Whether a visit of that kind can come next. A second visit is listed before the first.
    #[inline(always)]
    pub(crate) fn is_due(&self, kind: usize, vertex: usize, used: u128) -> bool {
        !self.team.has_crash || self.team.reports(kind) == (used >> vertex & 1 == 0)
    }

    /// Each robot's row for its first visits. None of its other rows has a smaller entry.
    #[inline(always)]
    fn own_rows<'t>(&self, table: &'t [u32]) -> impl Iterator<Item = &'t [u32]> {
        table.chunks_exact(self.stride).step_by(self.team.first_by(1))
    }

    /// Lists the visits that might leave room for `left` in all.
    #[inline(always)]
    pub(crate) fn moves(
        &self,
        used: u128,
        table: &[u32],
        left: u32,
        limit: u32,
        moves: &mut Vec<Move>,
    ) {
        let mut least = [0; MAX_ROBOTS];
        for (least, row) in least.iter_mut().zip(self.own_rows(table)) {
            *least = minimum(row);
        }
        let fits = |slack: u32| {
            // A loop, since a sum of an iterator is not inlined here.
            let mut visits = 0;
            for (robot, &least) in least[..self.times.len()].iter().enumerate() {
                visits += self.visits_from(robot, slack.max(least), limit);
            }
            slack < limit && visits >= left
        };
        moves.clear();
        let mut too_late = limit;
        for (kind, row) in table.chunks_exact(self.stride).enumerate() {
            let thresholds = &self.times[self.team.visitor(kind)].thresholds;
            for (vertex, &least) in row.iter().enumerate() {
                let visit = |slack| Move { kind: kind as u8, vertex: vertex as u8, slack };
                if least >= too_late || !self.is_due(kind, vertex, used) {
                    continue;
                } else if !fits(least) {
                    too_late = least;
                    continue;
                }
                moves.push(visit(least));
                let Some(thresholds) = thresholds.get(vertex) else { continue };
                let helpful =
                    thresholds.iter().filter(|(slack, to)| *slack > least && to & !used != 0);
                moves
                    .extend(helpful.map(|each| each.0).take_while(|&slack| fits(slack)).map(visit));
            }
        }
        if self.has_heads {
            moves.retain(|&visit| self.cost(visit) < limit);
        }
    }

    /// Writes the table that follows `visit` to `next`.
    #[inline(always)]
    pub(crate) fn after(&self, table: &[u32], visit: Move, limit: u32, next: &mut [u32]) {
        let kind = usize::from(visit.kind);
        let vertex = usize::from(visit.vertex);
        let slack = visit.slack;
        let window = self.windows[vertex];
        let Times { travel, lead, .. } = &self.times[self.team.visitor(kind)];
        let travel = travel.row(window);
        let silent = self.team.silent(kind).filter(|_| self.team.reports(kind));
        let owed = silent.map(|robot| self.team.first_by(robot));
        let rows = table.chunks_exact(self.stride).zip(next.chunks_exact_mut(self.stride));
        for (earlier, ((old, next), demand)) in rows.zip(&self.demands[kind]).enumerate() {
            let row = Row { old, travel, floors: demand.floors.row(window), limit };
            match demand.role {
                Role::Visitor => row.raise(next, |time| slack + time),
                Role::Near if lead.is_whole() => {
                    row.raise(next, |time| slack.max((slack + time) / 2))
                }
                Role::Near => {
                    row.raise(
                        next,
                        |time| {
                            if slack < time { lead.slack_for(slack + time) } else { slack }
                        },
                    )
                }
                Role::Absent => row.raise(next, |_| slack),
            }
            if self.has_heads {
                rule_out_late(next, &self.times[self.team.visitor(earlier)].heads, limit);
            }
            if owed != Some(earlier) {
                next[vertex] = limit;
            }
        }
    }

    /// A digest of who owes a first visit where; `None` if some robot can still come to too few
    /// vertices for `left` visits. Tables with different debts seldom dominate each other.
    #[inline(always)]
    pub(crate) fn debts(&self, used: u128, table: &[u32], left: u32, limit: u32) -> Option<u32> {
        let mut digest = 0_u64;
        let mut open = 0;
        for row in self.own_rows(table) {
            let mask = mask_below(row, limit);
            open |= mask;
            digest = (digest ^ (mask & used) as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        }
        let visits = self.team.visits((open & !used).count_ones() as usize) as u32;
        (visits + (open & used).count_ones() >= left).then_some((digest >> 32) as u32)
    }

    #[inline(always)]
    fn visits_from(&self, robot: usize, slack: u32, limit: u32) -> u32 {
        let Some(time) = (limit - 1).checked_sub(slack) else { return 0 };
        1 + time.checked_div(self.times[robot].step).unwrap_or(u32::MAX).min(self.vertices as u32)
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
        for (robot, row) in self.own_rows(table).enumerate() {
            let least = minimum(row);
            let side = self.times[robot].step.max(1);
            most[robot] = self.visits_from(robot, least, limit);
            fraction += ((limit - 1).saturating_sub(least) % side) as f32 / side as f32;
        }
        let mut room = most.iter().sum::<u32>().checked_sub(left)?;
        for (robot, row) in self.own_rows(table).enumerate() {
            let side = self.times[robot].step;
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
