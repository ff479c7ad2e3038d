//! One polygon's best order of visits: found by ever wider beams, and proved by one with no bound
//! on its width.

use crate::budget::{Budget, Spent};
use crate::layer::{Goal, Layer, MEMORY, Node};
use crate::rules::{HORIZON, Move, Rules};
use crate::team::Team;

use exit_placement::Problem;
use std::f64::consts::TAU;

/// A lower bound, and the polygon that shows it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Proof {
    /// The problem that it is for. A speed with more than twelve decimals has been rounded up.
    pub problem: Problem,
    /// The regular polygon's vertices.
    pub vertices: usize,
    /// How many of them are unvisited when the adversary acts.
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
    rules: Rules<'a>,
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
    pub(crate) fn new(team: &'a Team, vertices: usize, unvisited: usize, ceiling: f64) -> Self {
        let rules = Rules::new(team, vertices);
        let start = team.time_to_search((vertices - unvisited + 1) as f64 * TAU / vertices as f64);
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
        let safe = value * (1.0 - (self.unvisited + 3) as f64 / f64::from(HORIZON));
        let scale = libm::exp10((6.0 - libm::log10(safe).floor()).clamp(6.0, 12.0));
        (safe * scale).floor() / scale
    }

    pub(crate) fn is_settled(&self) -> bool {
        self.is_settled
    }

    /// Looks for a better order, keeping the `width` most promising states of each layer.
    pub(crate) fn search(&mut self, width: usize, budget: &mut Budget) -> Result<(), Spent> {
        let mut pass = Pass { width, is_cut: false, trail: Vec::new(), budget };
        self.descend(Layer::first(&self.rules), self.memory, &mut pass)?;
        if !pass.is_cut && self.best.is_empty() {
            // The ceiling was too low.
            self.limit = (self.limit + self.limit / 16 + 1).min(HORIZON);
            return self.search(width, budget);
        }
        self.is_settled = !pass.is_cut;
        Ok(())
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
            let made = layer.expand(&self.rules, states.clone(), Goal { left, limit: self.limit });
            bytes += made.iter().map(Layer::bytes).sum::<usize>();
            pieces.extend(made);
            if states.end == count {
                layer.tables = Vec::new();
            } else if bytes < memory.saturating_sub(layer.bytes()) / 3 {
                continue;
            }
            let (next, is_cut) = Layer::merged(&self.rules, &pieces, pass.width);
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

    /// Takes the least entry of the last layer as the first visit.
    fn finish(&mut self, layer: &Layer, trail: &[Vec<Node>]) {
        let least = layer.tables.iter().enumerate().min_by_key(|&(_, slack)| slack);
        let Some((index, &slack)) = least.filter(|&(_, &slack)| slack < self.limit) else { return };
        let size = self.rules.size();
        let stride = self.rules.stride;
        // Each state was turned to its canonical position, and the visits after it are named as it then stood.
        let mut visits = vec![Move {
            robot: (index % size / stride) as u8,
            vertex: (index % stride) as u8,
            slack,
        }];
        let mut node = layer.nodes[index / size];
        for nodes in trail.iter().rev() {
            visits
                .iter_mut()
                .for_each(|visit| *visit = node.symmetry.undo(*visit, self.rules.vertices));
            visits.push(node.visit);
            node = nodes[node.parent as usize];
        }
        self.best = visits;
        self.limit = slack.max(1);
    }

    /// For a settled polygon.
    pub(crate) fn proof(&self) -> Proof {
        let Self { rules, unvisited, start, limit, .. } = self;
        let visit = |visit: &Move| Visit {
            robot: visit.robot.into(),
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

    #[test]
    fn too_little_memory_changes_no_bound() {
        let team = Team::of(&Problem::new(&[1.7, 1.0])).unwrap();
        let [ample, scarce] = [MEMORY, 20_000].map(|memory| {
            let mut polygon = Polygon { memory, ..Polygon::new(&team, 23, 19, 3.9) };
            let mut budget = Budget { left: u64::MAX, observer: &() };
            assert!(polygon.search(usize::MAX, &mut budget).is_ok() && polygon.is_settled());
            polygon.proof().bound
        });
        assert!(ample == scarce && (ample - 3.780261).abs() < 2e-6);
    }
}
