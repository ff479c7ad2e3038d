//! What has been assumed of the empty run: who visits which point, and in what order.

use super::setting::{MAX_TEAM, PER_SIDE, Setting, Turn};

/// The most visits in a case. A set of visits is a bit for each.
pub(super) const MAX_VISITS: usize = 64;

/// A robot's first visit to a point of the boundary.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stop {
    /// The robot's index.
    pub robot: usize,
    /// The point's position along the boundary.
    pub position: f64,
    /// The earliest time that the rules allow it, within about 1e-4.
    pub time: f64,
}

/// For each visit, its least and its greatest slack.
#[derive(Clone, Copy)]
pub(super) struct Windows {
    pub low: [f32; MAX_VISITS],
    pub high: [f32; MAX_VISITS],
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Answer {
    pub robot: u8,
    /// How many of that robot's visits come before this one.
    pub place: u8,
    /// The robot that must get there, if the answer has to name one.
    pub named: u8,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Visit {
    pub point: u32,
    pub place: [f32; 2],
    pub robot: usize,
    /// The robots that must be near, a bit for each.
    pub near: u16,
    /// Whether its point has now had all the visits that the adversary can wait for.
    pub closes: bool,
    /// The visits that come no earlier, and those that come no later, by the symmetry or as visits to one point.
    pub later: u64,
    pub earlier: u64,
    /// Its index among its robot's visits.
    pub rank: usize,
}

#[derive(Clone)]
pub(super) struct Case<'a> {
    pub setting: &'a Setting<'a>,
    pub visits: Vec<Visit>,
    pub distances: Box<[[f32; MAX_VISITS]; MAX_VISITS]>,
    /// For each robot: its visits in order, the same as a set, and the visits that it must be near.
    pub orders: [Vec<u8>; MAX_TEAM],
    pub own: [u64; MAX_TEAM],
    pub near: [u64; MAX_TEAM],
}

pub(super) fn members(mut set: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let member = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        member
    })
}

#[inline(always)]
pub(super) fn distance(a: [f32; 2], b: [f32; 2]) -> f32 {
    ((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1])).sqrt()
}

impl Windows {
    pub(super) const NONE: Self = Self { low: [0.0; MAX_VISITS], high: [0.0; MAX_VISITS] };
}

/// A question, with all that its answers share.
#[derive(Clone, Copy)]
pub(super) struct Question {
    visit: Visit,
    /// The robots that have been on the point before.
    visitors: u16,
}

impl Question {
    pub(super) fn point(&self) -> u32 {
        self.visit.point
    }

    /// How many robots have been on its point before.
    pub(super) fn visitors(&self) -> u32 {
        self.visitors.count_ones()
    }
}

impl<'a> Case<'a> {
    pub(super) fn new(setting: &'a Setting) -> Self {
        let (visits, orders, own, near) = Default::default();
        Self {
            setting,
            visits,
            distances: Box::new([[0.0; MAX_VISITS]; MAX_VISITS]),
            orders,
            own,
            near,
        }
    }

    /// Its visits, robot by robot, each in order and at its earliest.
    pub(super) fn stops(&self, windows: &Windows) -> Vec<Stop> {
        let stop = |&index: &u8| {
            let Visit { robot, point, .. } = self.visits[index as usize];
            let time = f64::from(1.0 - windows.high[index as usize]) * self.setting.bound;
            Stop { robot, position: self.setting.position(point), time }
        };
        self.orders.iter().flatten().map(stop).collect()
    }

    /// The point that is still to be asked about again, since its visitors so far may have crashed.
    pub(super) fn open_point(&self) -> Option<u32> {
        self.visits.last().filter(|visit| !visit.closes).map(|visit| visit.point)
    }

    /// Who is the next to visit `point`? `None` if that cannot be asked.
    pub(super) fn ask(&mut self, point: u32) -> Option<Question> {
        let new = self.visits.len();
        let same = || self.visits.iter().enumerate().filter(move |(_, visit)| visit.point == point);
        if new == MAX_VISITS || same().any(|(_, visit)| visit.closes) {
            return None;
        }
        let (earlier, visitors) = same().fold((0, 0), |(set, robots), (index, visit)| {
            (set | 1 << index, robots | 1 << visit.robot)
        });
        let place = self.setting.place(point);
        for (index, other) in self.visits.iter().enumerate() {
            self.distances[new][index] = distance(place, other.place);
            self.distances[index][new] = self.distances[new][index];
        }
        Some(Question { visit: Visit { point, place, earlier, ..Visit::default() }, visitors })
    }

    /// Gives `consider` each answer that the visitor's own windows and speed leave possible, with the window
    /// that those leave to its visit.
    #[inline]
    pub(super) fn each_answer(
        &mut self,
        question: &Question,
        windows: &Windows,
        mut consider: impl FnMut(&mut Self, Answer, [f32; 2]),
    ) {
        let Setting { robots, names_a_robot, .. } = self.setting;
        let new = self.visits.len();
        for (robot, own) in robots.iter().enumerate() {
            let is_fresh =
                |robot: usize| self.own[robot] == 0 && !(*names_a_robot && self.near[robot] != 0);
            let team = &self.setting.problem.team;
            let has_twin = is_fresh(robot)
                && (0..robot).any(|other| is_fresh(other) && team[other] == team[robot]);
            if has_twin || question.visitors >> robot & 1 == 1 {
                continue;
            }
            let awaited = self.awaited(question, robot).unwrap_or(0);
            let choices = if *names_a_robot && awaited != 0 { awaited } else { 1 };
            for place in 0..=self.orders[robot].len() {
                let order = &self.orders[robot];
                let travel = |other: u8| self.distances[new][other as usize] * own.pace;
                let high = match place.checked_sub(1) {
                    Some(before) => windows.high[order[before] as usize] - travel(order[before]),
                    None => 1.0 - distance(own.start, question.visit.place) * own.pace,
                };
                let low =
                    order.get(place).map_or(0.0, |&next| windows.low[next as usize] + travel(next));
                for named in members(if low <= high { choices.into() } else { 0 }) {
                    consider(
                        self,
                        Answer { robot: robot as u8, place: place as u8, named: named as u8 },
                        [low, high],
                    );
                }
            }
        }
    }

    /// The robots whose arrival is awaited once `robot` has come; `None` if it may have crashed.
    fn awaited(&self, question: &Question, robot: usize) -> Option<u16> {
        let Setting { robots, problem, names_a_robot, .. } = self.setting;
        let counted = robots.iter().rev().fold(0, |set, robot| set << 1 | u16::from(robot.counts));
        let left = counted & !question.visitors & !(1 << robot);
        let closes = left == 0 || question.visitors.count_ones() as usize == problem.model.crashes;
        closes.then_some(if *names_a_robot && robots[robot].counts { 0 } else { left })
    }

    /// The number by which the checker knows an answer.
    pub(super) fn number(&self, answer: Answer) -> u16 {
        let before: usize =
            self.orders[..answer.robot as usize].iter().map(|order| order.len() + 1).sum();
        let namings = if self.setting.names_a_robot { self.setting.robots.len() } else { 1 };
        ((before + answer.place as usize) * namings + answer.named as usize) as u16
    }

    /// Adds the answer to the question that was asked last.
    pub(super) fn push(&mut self, question: &Question, answer: Answer) {
        let new = self.visits.len();
        let robot = answer.robot as usize;
        let awaited = self.awaited(question, robot);
        let near = awaited.map_or(0, |all| {
            if self.setting.names_a_robot { all & 1 << answer.named } else { all }
        });
        let mut visit = Visit { robot, near, closes: awaited.is_some(), ..question.visit };
        for (index, other) in self.visits.iter_mut().enumerate() {
            visit.earlier |= u64::from(self.setting.is_no_later(other, &visit)) << index;
            visit.later |= u64::from(self.setting.is_no_later(&visit, other)) << index;
            other.later |= (visit.earlier >> index & 1) << new;
            other.earlier |= (visit.later >> index & 1) << new;
        }
        self.visits.push(visit);
        self.orders[robot].insert(answer.place as usize, new as u8);
        self.own[robot] |= 1 << new;
        members(near.into()).for_each(|other| self.near[other] |= 1 << new);
        self.rank(robot, answer.place as usize);
    }

    pub(super) fn pop(&mut self) {
        let Some(Visit { robot, near, rank, earlier, later, .. }) = self.visits.pop() else {
            return;
        };
        let others = !(1 << self.visits.len());
        members(earlier).for_each(|index| self.visits[index].later &= others);
        members(later).for_each(|index| self.visits[index].earlier &= others);
        self.orders[robot].remove(rank);
        self.own[robot] &= others;
        members(near.into()).for_each(|other| self.near[other] &= others);
        self.rank(robot, rank);
    }

    fn rank(&mut self, robot: usize, from: usize) {
        for (rank, &visit) in self.orders[robot].iter().enumerate().skip(from) {
            self.visits[visit as usize].rank = rank;
        }
    }
}

impl Setting<'_> {
    /// Whether the turn and the mirroring put the visit `one` no later than `other`.
    #[inline]
    fn is_no_later(&self, one: &Visit, other: &Visit) -> bool {
        let can_be_turned_to = |visit: &Visit| {
            self.problem.model.domain.is_disk() || visit.point.is_multiple_of(PER_SIDE)
        };
        let are_mirrored = one.point == PER_SIDE
            && other.point == (self.sides - 1) * PER_SIDE
            && one.closes
            && other.closes;
        match self.turn {
            Turn::None => false,
            Turn::Earliest => {
                are_mirrored
                    || (one.point == 0 && one.closes && other.closes && can_be_turned_to(other))
            }
            Turn::Latest => {
                are_mirrored || (other.point == 0 && other.closes && can_be_turned_to(one))
            }
        }
    }
}
