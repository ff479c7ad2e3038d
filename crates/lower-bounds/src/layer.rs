//! The states that have the same number of visits, and how the next such layer is made.

use crate::MAX_VERTICES;
use crate::rows::{dominates, weight};
use crate::rules::{Move, Rules};
use crate::symmetry::{Symmetry, canonical};
use pulp::{Arch, Simd, WithSimd};
use rayon::prelude::*;
use std::ops::Range;

/// About the most memory that a proof takes, in bytes. Past that it goes depth first, and slower. A
/// browser's tab gets less.
pub const MEMORY: usize = if cfg!(target_family = "wasm") { 256 << 20 } else { 2 << 30 };
/// States that one thread takes in one go.
const TASK: usize = 128;

/// A state, apart from its table.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Node {
    pub used: u128,
    debts: u32,
    /// The least limit that allows all its visits.
    pub cost: u32,
    weight: u32,
    room: f32,
    /// Its parent's index in the layer before, and the visit in that parent's position.
    pub parent: u32,
    pub visit: Move,
    /// How it was then turned to its canonical position.
    pub symmetry: Symmetry,
}

#[derive(Default)]
pub(crate) struct Layer {
    pub nodes: Vec<Node>,
    /// Their tables, one after another.
    pub tables: Vec<u32>,
}

/// What a layer's successors must leave room for.
#[derive(Clone, Copy)]
pub(crate) struct Goal {
    /// Visits, the next one included.
    pub left: u32,
    /// Every slack stays below this.
    pub limit: u32,
}

impl Layer {
    pub(crate) fn first(rules: &Rules) -> Self {
        Self { nodes: vec![Node::default()], tables: rules.first_table() }
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.nodes[..]) + size_of_val(&self.tables[..])
    }

    /// The successors of some of its states, in pieces whose order does not depend on the threads.
    pub(crate) fn expand(&self, rules: &Rules, states: Range<usize>, goal: Goal) -> Vec<Self> {
        let piece = |first: usize| {
            let states = first..states.end.min(first + TASK);
            Arch::new().dispatch(Expansion { rules, layer: self, states, goal })
        };
        states.clone().into_par_iter().step_by(TASK).map(piece).collect()
    }

    /// The states of `pieces` that no other dominates, and whether they had to be cut down to the
    /// `width` with the most room.
    pub(crate) fn merged(rules: &Rules, pieces: &[Self], width: usize) -> (Self, bool) {
        let size = rules.size();
        let mut all = Vec::from_iter(
            pieces.iter().flat_map(|piece| piece.nodes.iter().zip(piece.tables.chunks_exact(size))),
        );
        all.par_sort_by_key(|(node, _)| (node.used, node.debts, node.weight, node.cost));
        let groups =
            Vec::from_iter(all.chunk_by(|a, b| (a.0.used, a.0.debts) == (b.0.used, b.0.debts)));
        let frontiers =
            groups.par_chunks((groups.len() * TASK / all.len().max(1)).max(1)).with_max_len(1);
        let frontiers = frontiers.map(|groups| Arch::new().dispatch(Frontiers { rules, groups }));
        let mut kept = frontiers.collect::<Vec<_>>().concat();
        let is_cut = kept.len() > width;
        if is_cut {
            kept.sort_by(|a, b| b.0.room.total_cmp(&a.0.room));
            kept.truncate(width);
        }
        let mut tables = vec![0; kept.len() * size];
        let copies = tables.par_chunks_exact_mut(size).zip(&kept).with_min_len(8 * TASK);
        copies.for_each(|(copy, (_, table))| copy.copy_from_slice(table));
        (Self { nodes: kept.iter().map(|(node, _)| **node).collect(), tables }, is_cut)
    }
}

struct Expansion<'a> {
    rules: &'a Rules<'a>,
    layer: &'a Layer,
    states: Range<usize>,
    goal: Goal,
}

impl WithSimd for Expansion<'_> {
    type Output = Layer;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> Layer {
        let Self { rules, layer, states, goal: Goal { left, limit } } = self;
        let size = rules.size();
        let mut next = Layer::default();
        let mut moves = Vec::new();
        let [mut child, mut standard, mut spare] = [(); 3].map(|()| vec![0; size]);
        for parent in states {
            let Node { used, cost, .. } = layer.nodes[parent];
            let table = &layer.tables[parent * size..][..size];
            rules.moves(used, table, left, limit, &mut moves);
            // Any first visit can be turned to the first side.
            let is_standard =
                |visit: &&Move| used != 0 || usize::from(visit.vertex) < rules.points.per_side;
            for &visit in moves.iter().filter(is_standard) {
                rules.after(table, visit, limit, &mut child);
                let Some(room) = rules.room(&child, left - 1, limit) else { continue };
                let used = used | 1 << visit.vertex;
                let (used, symmetry) = canonical(rules, used, &child, &mut standard, &mut spare);
                let debts = match rules.team.has_crash || rules.has_heads {
                    true => rules.debts(used, &standard, left - 1, limit),
                    false => Some(0),
                };
                let Some(debts) = debts else { continue };
                let cost = cost.max(rules.cost(visit));
                let weight = weight(&child);
                let parent = parent as u32;
                next.nodes.push(Node { used, debts, cost, weight, room, parent, visit, symmetry });
                next.tables.extend_from_slice(&standard);
            }
        }
        next
    }
}

type State<'a> = (&'a Node, &'a [u32]);

/// Groups of states with the same used vertices, each in order of weight.
struct Frontiers<'a, 'b> {
    rules: &'b Rules<'b>,
    groups: &'b [&'b [State<'a>]],
}

/// The leading bits of some entries of a table. Most pairs of tables can be told apart by these.
type Sketch = [u16; 32];

impl<'a> WithSimd for Frontiers<'a, '_> {
    type Output = Vec<State<'a>>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> Self::Output {
        let mut kept = Vec::<State>::new();
        let mut sketches = Vec::<Sketch>::new();
        for &group in self.groups {
            if let [only] = group {
                kept.push(*only);
                continue;
            }
            let first = kept.len();
            let places = self.places_to_sketch(group[0]);
            sketches.clear();
            'states: for &(node, table) in group {
                let sketch: Sketch = places.map(|place| (table[usize::from(place)] >> 15) as u16);
                for (other, (_, easier)) in sketches.iter().zip(&kept[first..]) {
                    let excess = (0..sketch.len())
                        .fold(0, |any, i| any | other[i].saturating_sub(sketch[i]));
                    if excess == 0 && dominates(easier, table) {
                        continue 'states;
                    }
                }
                sketches.push(sketch);
                kept.push((node, table));
            }
        }
        kept
    }
}

impl Frontiers<'_, '_> {
    /// Evenly spread over the entries that one of the group's states has not ruled out.
    #[inline(always)]
    fn places_to_sketch(&self, (node, table): State) -> Sketch {
        let Rules { vertices, stride, team, .. } = *self.rules;
        if team.has_crash {
            let limit = table[..vertices].iter().chain(&table[stride..][..vertices]).max();
            let is_open = |&place: &usize| Some(&table[place]) < limit;
            let open = Vec::from_iter((0..table.len()).filter(is_open));
            let place = |index: usize| open.get(index * open.len() / Sketch::default().len());
            return std::array::from_fn(|index| place(index).map_or(0, |&place| place as u16));
        }
        let mut free = [0; MAX_VERTICES];
        let mut count = 0;
        for vertex in 0..vertices {
            free[count] = vertex;
            count += usize::from(node.used >> vertex & 1 == 0);
        }
        let mut places = Sketch::default();
        let each = places.len() / team.speeds.len();
        for (robot, places) in places.chunks_exact_mut(each).enumerate() {
            for (index, place) in places.iter_mut().enumerate() {
                *place = (robot * stride + free[index * (count - 1) / (each - 1)]) as u16;
            }
        }
        places
    }
}
