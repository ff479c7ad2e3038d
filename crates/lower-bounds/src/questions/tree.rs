//! A tree of questions, in which every branch dies.

use super::case::{Answer, Case};

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Tree {
    pub point: u32,
    /// How many questions it has.
    pub size: u32,
    /// The answers that live, in order of their numbers.
    pub branches: Box<[Branch]>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Branch {
    /// As the checker knows the answer.
    pub number: u16,
    label: Label,
    pub tree: Tree,
}

/// An answer in terms that outlast a change in the questions before it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Label {
    robot: u8,
    named: u8,
    /// The points that the robot visits just before and just after, each as far as there is room for it.
    neighbours: [u16; 2],
}

impl Branch {
    pub(super) fn new(case: &Case, answer: Answer, tree: Tree) -> Self {
        Self { number: case.number(answer), label: Label::of(case, answer), tree }
    }

    /// One that serves as advice alone, and so needs no number.
    pub(super) fn advising([robot, named]: [usize; 2], neighbours: [u16; 2], tree: Tree) -> Self {
        Self {
            number: 0,
            label: Label { robot: robot as u8, named: named as u8, neighbours },
            tree,
        }
    }
}

impl Label {
    pub(super) fn of(case: &Case, Answer { robot, place, named }: Answer) -> Self {
        let order = &case.orders[robot as usize];
        let point = |rank: usize| {
            order.get(rank).map_or(u16::MAX, |&visit| case.visits[visit as usize].point as u16)
        };
        Self {
            robot,
            named,
            neighbours: [point((place as usize).wrapping_sub(1)), point(place.into())],
        }
    }
}

impl Tree {
    pub(super) fn new(point: u32, mut branches: Vec<Branch>) -> Self {
        branches.sort_by_key(|branch| branch.number);
        let size = 1 + branches.iter().map(|branch| branch.tree.size).sum::<u32>();
        Self { point, size, branches: branches.into() }
    }

    /// Its largest part that asks no more about `point`, and how many other answers about that point it has.
    pub(super) fn after(&self, point: u32) -> (&Self, usize) {
        match self.branches.iter().max_by_key(|branch| branch.tree.size) {
            Some(largest) if self.point == point => {
                let (rest, others) = largest.tree.after(point);
                (rest, others + self.branches.len() - 1)
            }
            _ => (self, 0),
        }
    }

    /// The tree of the answer that is most like this one, if any is.
    pub(super) fn advice(&self, label: Label) -> Option<&Self> {
        let likeness = |branch: &&Branch| {
            let Label { robot, named, neighbours } = branch.label;
            let same = (0..2).filter(|&side| neighbours[side] == label.neighbours[side]).count();
            if (robot, named) == (label.robot, label.named) { same } else { 0 }
        };
        let best = self.branches.iter().max_by_key(likeness).filter(|branch| likeness(branch) > 0);
        best.map(|branch| &branch.tree)
    }
}
