//! The benchmark's baseline: a polygon's value by a plain depth-first search on one core, with counting
//! and dominance. Every robot must exit.
//!
//!     cargo run --release -p evac-lower-bounds --example plain -- disk 1.7,1 inf,inf 0 35 31
#![allow(clippy::print_stdout)]

use exit_placement::Domain;
use std::collections::HashMap;
use std::error::Error;
use std::f64::consts::TAU;

/// For each kind of visit and each vertex, the least slack of a further one; infinite if there is none.
type Table = Vec<Vec<f64>>;

/// A visitor, and with a crash the robot that is first on the vertex.
type Kind = (usize, Option<usize>);

struct PlainSearch {
    speeds: Vec<f64>,
    ranges: Vec<f64>,
    kinds: Vec<Kind>,
    distances: Vec<Vec<f64>>,
    /// For each robot and vertex, the time that has passed before it can be visited.
    heads: Vec<Vec<f64>>,
    /// The first visit listed is to one of so many vertices, by symmetry.
    openings: usize,
    best: f64,
    /// By the vertices that have had one visit and two: each state's cost so far, and its table.
    refuted: HashMap<[u128; 2], Vec<(f64, Table)>>,
    states: u64,
}

fn is_near((visitor, first): Kind, robot: usize) -> bool {
    robot != visitor && first != Some(robot) && first != Some(visitor)
}

fn least(values: &[f64]) -> f64 {
    values.iter().copied().fold(f64::INFINITY, f64::min)
}

impl PlainSearch {
    fn complete(&mut self, used: [u128; 2], cost: f64, table: Table, left: usize) {
        let dominates = |(cheaper, easier): &(f64, Table)| {
            *cheaper <= cost
                && easier.iter().flatten().zip(table.iter().flatten()).all(|(a, b)| a <= b)
        };
        if self.by_counting(&table, left) >= self.best
            || self.refuted.get(&used).is_some_and(|states| states.iter().any(dominates))
        {
            return;
        }
        self.states += 1;
        for (slack, index, vertex) in self.visits(used, &table) {
            let kind = self.kinds[index];
            let cost = cost.max(slack + self.heads[kind.0][vertex]);
            if cost < self.best && left == 1 {
                self.best = cost;
            } else if cost < self.best {
                let used = [used[0] | 1 << vertex, used[1] | used[0] & 1 << vertex];
                self.complete(used, cost, self.after(&table, slack, kind, vertex), left - 1);
            }
        }
        self.refuted.entry(used).or_default().push((cost, table));
    }

    fn visits(&self, used: [u128; 2], table: &Table) -> Vec<(f64, usize, usize)> {
        let n = self.distances.len();
        let vertices = match used {
            [0, _] => self.openings,
            // A corner's mirror takes the second vertex to the first half.
            [1, 0] => n / 2 + 1,
            _ => n,
        };
        let mut visits = Vec::new();
        for (index, &(visitor, first)) in self.kinds.iter().enumerate() {
            let is_due = |&vertex: &usize| (first == Some(visitor)) == (used[0] >> vertex & 1 == 1);
            for vertex in (0..vertices).filter(is_due) {
                let least = table[index][vertex];
                let times = self.distances[vertex].iter().map(|d| d / self.speeds[visitor]);
                let helps = |&time: &f64| time > least && self.slack_for(visitor, time) > time;
                let slacks = times.filter(helps).chain([least]).filter(|&slack| slack < self.best);
                visits.extend(slacks.map(|slack| (slack, index, vertex)));
            }
        }
        visits.sort_by(|a, b| a.0.total_cmp(&b.0).then((a.1, a.2).cmp(&(b.1, b.2))));
        visits.dedup();
        visits
    }

    /// The least cost, if each robot starts at its least entry and goes one step for each visit.
    fn by_counting(&self, table: &Table, left: usize) -> f64 {
        let mut next = vec![f64::INFINITY; self.speeds.len()];
        for (&(visitor, _), row) in self.kinds.iter().zip(table) {
            next[visitor] = next[visitor].min(least(row) + least(&self.heads[visitor]));
        }
        let mut last = 0.0;
        for _ in 0..left {
            last = least(&next);
            let robot = next.iter().position(|&time| time == last).unwrap_or(0);
            next[robot] += self.distances[0][1] / self.speeds[robot];
        }
        last
    }

    fn slack_for(&self, robot: usize, lead: f64) -> f64 {
        let fastest = self.speeds.iter().copied().fold(0.0, f64::max);
        let range = self.ranges[usize::from(robot == 0)];
        lead.max(((fastest + self.speeds[robot]) * lead - range) / fastest)
    }

    fn after(&self, table: &Table, slack: f64, later: Kind, vertex: usize) -> Table {
        let mut next = table.clone();
        for (&earlier, row) in self.kinds.iter().zip(&mut next) {
            for (robot, speed) in self.speeds.iter().enumerate() {
                let role = |kind: Kind| (robot == kind.0, is_near(kind, robot));
                let roles = (role(later), role(earlier));
                for (entry, distance) in row.iter_mut().zip(&self.distances[vertex]) {
                    let time = distance / speed;
                    *entry = entry.max(slack).max(match roles {
                        ((true, _), (true, _)) => slack + time,
                        ((_, true), (true, _)) => time,
                        ((true, _), (_, true)) if slack < time => {
                            self.slack_for(robot, (slack + time) / 2.0)
                        }
                        ((_, true), (_, true)) => self.slack_for(robot, time / 2.0),
                        _ => 0.0,
                    });
                }
            }
            let is_owed =
                later.1 != Some(later.0) && later.1 == Some(earlier.0) && earlier.1 == later.1;
            if !is_owed {
                row[vertex] = f64::INFINITY;
            }
        }
        next
    }
}

fn numbers(list: &str) -> Result<Vec<f64>, Box<dyn Error>> {
    Ok(list.split(',').map(str::parse).collect::<Result<_, _>>()?)
}

fn main() -> Result<(), Box<dyn Error>> {
    let [domain, speeds, ranges, crashes, n, k] = &Vec::from_iter(std::env::args().skip(1))[..]
    else {
        return Err("usage: plain DOMAIN SPEEDS RANGES CRASHES VERTICES UNVISITED".into());
    };
    let domain: Domain = domain.parse()?;
    let [speeds, ranges] = [numbers(speeds)?, numbers(ranges)?];
    let [crashes, n, k]: [usize; 3] = [crashes.parse()?, n.parse()?, k.parse()?];
    let is_team = speeds.len() >= 2 && ranges.len() == speeds.len() && crashes <= 1;
    if !(is_team && (2..=128).contains(&n) && (2..=n << crashes).contains(&k)) {
        return Err("these are no team and polygon that a proof takes".into());
    }

    let corner = domain.corner_positions().first().copied().unwrap_or(0.0);
    let place =
        |vertex| domain.point(corner + domain.perimeter() * vertex as f64 / n as f64).position();
    // Equal distances must have equal bits, or few tables would dominate each other.
    let distance = |a, b| (place(a).distance(place(b)) * 1e10).round() / 1e10;
    let length = ((n << crashes) - k + 1) as f64 * TAU / n as f64;
    let mut sorted = speeds.clone();
    sorted.sort_by(|a, b| b.total_cmp(a));
    let with = |count: usize| (length + count as f64) / sorted[..count].iter().sum::<f64>();
    let start = least(&Vec::from_iter((1..=speeds.len()).map(with)));
    let head =
        |speed: f64, vertex| if domain.is_disk() { start } else { place(vertex).length() / speed };
    let robots = || 0..speeds.len();
    let kinds = match crashes {
        0 => Vec::from_iter(robots().map(|visitor| (visitor, None))),
        _ => {
            robots().flat_map(|visitor| robots().map(move |first| (visitor, Some(first)))).collect()
        }
    };
    let table = vec![vec![0.0; n]; kinds.len()];
    let mut search = PlainSearch {
        distances: (0..n).map(|a| (0..n).map(|b| distance(a, b)).collect()).collect(),
        heads: speeds.iter().map(|&v| (0..n).map(|vertex| head(v, vertex)).collect()).collect(),
        openings: if domain.is_disk() { 1 } else { n / domain.corners().len() / 2 + 1 },
        speeds,
        ranges,
        kinds,
        best: f64::INFINITY,
        refuted: HashMap::new(),
        states: 0,
    };
    search.complete([0; 2], 0.0, table, k);
    println!("value {:.7} in {} states", search.best, search.states);
    Ok(())
}
