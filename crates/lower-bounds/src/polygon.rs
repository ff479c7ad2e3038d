//! One polygon's best order of visits: found by ever wider beams, and proved by one with no bound
//! on its width.

use crate::budget::{Budget, Spent};
use crate::digits::rounded_down;
use crate::layer::{Goal, Layer, MEMORY, Node};
use crate::rules::{Move, Rules};
use crate::times::HORIZON;
use exit_placement::Problem;
use std::f64::consts::TAU;

/// A search from below raises its limit by this part of the value, at most so many times.
const PROBE_STEP: f64 = 0.01;
const PROBES: f64 = 12.0;

/// A lower bound, and the polygon that shows it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Proof {
    /// The problem that it is for. A speed with more than twelve decimals has been rounded up, and so has a
    /// range; a radius has been rounded down. Robots with planned meetings have become face-to-face ones.
    pub problem: Problem,
    /// The vertices: those of a regular polygon in the disk, or evenly spaced points on a polygon's sides.
    pub vertices: usize,
    /// How many of them are unvisited when the adversary acts. With a crash, how many visits they lack,
    /// of two each.
    pub unvisited: usize,
    /// No strategy's worst case is less, in units of time. It is the polygon's value rounded down, to
    /// six decimals or seven digits, and less than two in the last of those below it.
    pub bound: f64,
    /// An order of visits that the rules allow within that value, earliest first.
    pub order: Vec<Visit>,
}

/// A robot's first visit to a vertex.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Visit {
    /// The robot's index.
    pub robot: usize,
    /// The vertex, counted round the polygon.
    pub vertex: usize,
    /// The latest time that the rules allow it, within about 1e-6.
    pub time: f64,
}

impl Proof {
    /// Its order in runs of one robot's visits to neighbouring vertices, robot by robot.
    pub fn runs(&self) -> Vec<Vec<Visit>> {
        let mut visits = self.order.clone();
        visits.sort_by_key(|visit| visit.robot);
        let neighbours = [1, self.vertices - 1];
        let runs = visits.chunk_by(|a, b| {
            a.robot == b.robot && neighbours.contains(&a.vertex.abs_diff(b.vertex))
        });
        runs.map(<[Visit]>::to_vec).collect()
    }
}

pub(crate) struct Polygon<'a> {
    rules: &'a Rules<'a>,
    unvisited: usize,
    /// When the adversary acts.
    start: f64,
    /// Orders are sought whose slacks stay below this.
    limit: u32,
    /// The best order so far, earliest visit first.
    best: Vec<Move>,
    /// Whether no order is below the limit.
    is_settled: bool,
    memory: usize,
}

/// One pass from the last visit to the first.
struct Pass<'a, 'b> {
    width: usize,
    is_cut: bool,
    /// The layers above the present one.
    trail: Vec<Vec<Node>>,
    budget: &'a mut Budget<'b>,
}

impl<'a> Polygon<'a> {
    /// At first, only orders are sought that give a value below `ceiling`.
    pub(crate) fn new(rules: &'a Rules, unvisited: usize, ceiling: f64) -> Self {
        let Rules { team, vertices, .. } = *rules;
        let spoilt = team.visits(vertices) - unvisited + 1;
        let start = match rules.has_heads {
            true => team.time_to_boundary(&rules.points),
            false => team.time_to_search(spoilt as f64 * TAU / vertices as f64),
        };
        let limit = (((ceiling - start) / rules.tick) as u32).clamp(1, HORIZON);
        Self { rules, unvisited, start, limit, best: Vec::new(), is_settled: false, memory: MEMORY }
    }

    /// The bound that it gives if it is settled, and otherwise the most that it can give.
    pub(crate) fn bound(&self) -> f64 {
        if self.best.is_empty() {
            return f64::INFINITY;
        }
        let value = self.start + f64::from(self.limit) * self.rules.tick;
        // The checker has 2³⁰ ticks in the bound, and can lose one for each visit and for t₀.
        let lost = self.unvisited + 3;
        // It loses more where it takes square roots, or a part of a slack.
        let is_rough = self.rules.has_heads || self.rules.team.has_partial_leads();
        let safe = value * (1.0 - (lost << (2 * u8::from(is_rough))) as f64 / f64::from(HORIZON));
        rounded_down(safe)
    }

    pub(crate) fn is_settled(&self) -> bool {
        self.is_settled
    }

    /// Looks for a better order, keeping the `width` most promising states of each layer.
    pub(crate) fn search(&mut self, width: usize, budget: &mut Budget) -> Result<(), Spent> {
        let limit = self.limit;
        let is_cut = self.pass(width, budget)?;
        if !is_cut && self.best.is_empty() {
            // The ceiling was too low.
            self.limit = (self.limit + self.limit / 16 + 1).min(HORIZON);
            return self.search(width, budget);
        }
        if !is_cut && self.rules.has_heads && self.limit < limit {
            // A state that dominates another can still have cost more on the way.
            return self.search(width, budget);
        }
        self.is_settled = !is_cut;
        Ok(())
    }

    /// Looks for the best order under ever higher limits, from a value of `floor` on. The work grows
    /// steeply with the limit, so this is cheaper than one search under a limit that is far too high.
    pub(crate) fn search_from_below(
        &mut self,
        floor: f64,
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        let known = self.limit;
        let value = self.start + f64::from(known) * self.rules.tick;
        let lowest = floor.max(value * (1.0 - PROBES * PROBE_STEP));
        let step = ((value * PROBE_STEP / self.rules.tick) as usize).max(1);
        for limit in
            ((((lowest - self.start) / self.rules.tick) as u32).max(1)..known).step_by(step)
        {
            self.limit = limit;
            self.pass(usize::MAX, budget)?;
            if self.limit < limit {
                self.is_settled = !self.rules.has_heads;
                return Ok(());
            }
        }
        self.limit = known;
        Ok(())
    }

    /// One pass under the present limit, which any order that it finds lowers. Returns whether it had
    /// to drop states.
    fn pass(&mut self, width: usize, budget: &mut Budget) -> Result<bool, Spent> {
        let mut pass = Pass { width, is_cut: false, trail: Vec::new(), budget };
        self.descend(Layer::first(self.rules), self.memory, &mut pass)?;
        Ok(pass.is_cut)
    }

    /// Goes on from `layer`. If its successors do not fit in `memory`, they take turns.
    fn descend(&mut self, mut layer: Layer, memory: usize, pass: &mut Pass) -> Result<(), Spent> {
        let size = self.rules.size();
        let count = layer.nodes.len();
        let left = (self.unvisited - pass.trail.len()) as u32;
        if left == 1 {
            self.finish(&layer, &pass.trail);
            return Ok(());
        }
        // A state has a successor for each entry, at the very most.
        let block = (self.memory / 8 / (4 * size * size)).max(1);
        let mut pieces = Vec::new();
        let mut bytes = 0;
        for first in (0..count).step_by(block) {
            let states = first..count.min(first + block);
            pass.budget.spend(states.len())?;
            let made = layer.expand(self.rules, states.clone(), Goal { left, limit: self.limit });
            bytes += made.iter().map(Layer::bytes).sum::<usize>();
            pieces.extend(made);
            if states.end == count {
                layer.tables = Vec::new();
            } else if bytes < memory.saturating_sub(layer.bytes()) / 3 {
                continue;
            }
            let (next, is_cut) = Layer::merged(self.rules, &pieces, pass.width);
            pieces = Vec::new();
            bytes = 0;
            pass.is_cut = pass.is_cut || is_cut;
            let memory = memory.saturating_sub(layer.bytes());
            pass.trail.push(std::mem::take(&mut layer.nodes));
            self.descend(next, memory, pass)?;
            layer.nodes = pass.trail.pop().unwrap_or_default();
        }
        Ok(())
    }

    /// Takes the cheapest entry of the last layer as the first visit.
    fn finish(&mut self, layer: &Layer, trail: &[Vec<Node>]) {
        let rules = self.rules;
        let limit = self.limit;
        let states = layer.nodes.iter().zip(layer.tables.chunks_exact(rules.size()));
        let orders = states.flat_map(|(&node, table)| {
            let entries = table.iter().enumerate().filter(move |&(_, &slack)| slack < limit);
            entries.filter_map(move |(index, &slack)| {
                let (kind, vertex) = (index / rules.stride, index % rules.stride);
                let visit = Move { kind: kind as u8, vertex: vertex as u8, slack };
                let cost = node.cost.max(rules.cost(visit));
                (cost < limit && rules.is_due(kind, vertex, node.used))
                    .then_some((cost, visit, node))
            })
        });
        let Some((cost, first, mut node)) = orders.min_by_key(|order| order.0) else { return };
        // Each state was turned to its canonical position, and the visits after it are named as it then stood.
        let mut visits = vec![first];
        for nodes in trail.iter().rev() {
            visits.iter_mut().for_each(|visit| *visit = node.symmetry.undo(*visit, rules));
            visits.push(node.visit);
            node = nodes[node.parent as usize];
        }
        self.best = visits;
        self.limit = cost.max(1);
    }

    /// For a settled polygon.
    pub(crate) fn proof(&self) -> Proof {
        let Self { rules, unvisited, start, limit, .. } = self;
        let visit = |visit: &Move| Visit {
            robot: rules.team.visitor(visit.kind.into()),
            vertex: visit.vertex.into(),
            time: start + f64::from(limit - visit.slack) * rules.tick,
        };
        let order = self.best.iter().map(visit).collect();
        Proof {
            problem: rules.team.problem.clone(),
            vertices: rules.vertices,
            unvisited: *unvisited,
            bound: self.bound(),
            order,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::team::Team;

    #[test]
    fn too_little_memory_changes_no_bound() {
        let team = Team::of(&Problem::new(&[1.7, 1.0])).unwrap();
        let rules = Rules::new(&team, 23);
        let [ample, scarce] = [MEMORY, 20_000].map(|memory| {
            let mut polygon = Polygon { memory, ..Polygon::new(&rules, 19, 3.9) };
            let mut budget = Budget { left: u64::MAX, observer: &() };
            assert!(polygon.search(usize::MAX, &mut budget).is_ok() && polygon.is_settled());
            polygon.proof().bound
        });
        assert!(ample == scarce && (ample - 3.780261).abs() < 2e-6);
    }
}
