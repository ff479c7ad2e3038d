//! The benchmark's baseline: a polygon's value for two wireless robots of speeds `s > 1` and 1, by a
//! plain depth-first search on one core, with counting and dominance.
//!
//!     cargo run --release -p evac-lower-bounds --example plain -- 1.7 35 31
#![allow(clippy::print_stdout)]

use std::collections::HashMap;
use std::f64::consts::{PI, TAU};

/// For each robot and vertex, the least slack of a further visit; infinite at a used vertex.
type Table = [Vec<f64>; 2];

struct PlainSearch {
    speeds: [f64; 2],
    /// The distance between vertices that are so many sides apart.
    chords: Vec<f64>,
    unvisited: u32,
    best: f64,
    refuted: HashMap<u128, Vec<Table>>,
    states: u64,
}

impl PlainSearch {
    fn complete(&mut self, used: u128, table: Table) {
        let (n, left) = (self.chords.len(), self.unvisited - used.count_ones());
        let dominates = |easier: &Table| {
            easier.iter().flatten().zip(table.iter().flatten()).all(|(a, b)| a <= b)
        };
        if self.by_counting(&table, left) >= self.best
            || self.refuted.get(&used).is_some_and(|tables| tables.iter().any(dominates))
        {
            return;
        }
        self.states += 1;
        // The last visit is at vertex 0, and the one before it in the upper half.
        let vertices = [1, n / 2 + 1].get(used.count_ones() as usize).copied().unwrap_or(n);
        let visits = (0..2).flat_map(|robot| (0..vertices).map(move |vertex| (robot, vertex)));
        let mut visits =
            Vec::from_iter(visits.map(|(robot, vertex)| (table[robot][vertex], robot, vertex)));
        visits.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (slack, robot, vertex) in visits {
            if slack >= self.best {
                break;
            } else if left == 1 {
                self.best = slack;
            } else {
                self.complete(used | 1 << vertex, self.after(&table, slack, robot, vertex));
            }
        }
        self.refuted.entry(used).or_default().push(table);
    }

    /// The least last slack, if each robot starts at its least entry and goes a side for each visit.
    fn by_counting(&self, table: &Table, left: u32) -> f64 {
        let mut next =
            table.each_ref().map(|row| row.iter().copied().fold(f64::INFINITY, f64::min));
        let mut last = 0.0;
        for _ in 0..left {
            let robot = usize::from(next[1] < next[0]);
            last = next[robot];
            next[robot] += self.chords[1] / self.speeds[robot];
        }
        last
    }

    fn after(&self, table: &Table, slack: f64, visitor: usize, vertex: usize) -> Table {
        let (n, speed) = (self.chords.len(), self.speeds[visitor]);
        [0, 1].map(|robot| {
            let raised = |(other, &least): (usize, &f64)| {
                let d = self.chords[(other + n - vertex) % n];
                let own = if robot == visitor { slack + d / speed } else { slack };
                let rules =
                    [least, own, d / self.speeds[robot], (slack + d / speed) / 2.0, d / 2.0];
                if other == vertex { f64::INFINITY } else { rules.into_iter().fold(0.0, f64::max) }
            };
            table[robot].iter().enumerate().map(raised).collect()
        })
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [s, n, k] = &Vec::from_iter(std::env::args().skip(1))[..] else {
        return Err("usage: plain SPEED VERTICES UNVISITED".into());
    };
    let (s, n, k): (f64, usize, u32) = (s.parse()?, n.parse()?, k.parse()?);
    if !(2..=n.min(128)).contains(&(k as usize)) || n > 128 {
        return Err("from 2 to all of at most 128 vertices can be unvisited".into());
    }
    let chords = (0..n).map(|sides| 2.0 * libm::sin(PI * sides as f64 / n as f64)).collect();
    let mut search = PlainSearch {
        speeds: [s, 1.0],
        chords,
        unvisited: k,
        best: f64::INFINITY,
        refuted: HashMap::new(),
        states: 0,
    };
    search.complete(0, [vec![0.0; n], vec![0.0; n]]);
    let searched = (n - k as usize + 1) as f64 * TAU / n as f64;
    let start = ((searched + 1.0) / s).min((searched + 2.0) / (s + 1.0));
    println!("value {:.7} in {} states", start + search.best, search.states);
    Ok(())
}
