//! What has been assumed of the empty run, and the answers to a question about it.

use super::TreeRefusal;
use super::boundary::{Boundary, PER_SIDE};
use super::note::TreeStep;
use super::region::Shadow;
use super::robot::{Robot, TICKS, above};
use super::text::{Header, Objective, Shape, Turn, UNIT};
use std::cell::Cell;

/// The most robots in a proof that has a tree.
const MOST_ASKED: usize = 64;

/// The least and the greatest slack of a visit, in ticks.
#[derive(Clone, Copy, Debug)]
pub(super) struct Window {
    pub low: i64,
    pub high: i64,
}

pub(super) struct Setting<'a> {
    pub header: &'a Header<'a>,
    pub boundary: Boundary,
    pub robots: Vec<Robot>,
    /// Whether the robots cannot even search the boundary within the bound.
    pub is_too_short: bool,
    /// The search is not over with more than this time left.
    pub last_slack: i64,
}

#[derive(Clone, Copy)]
pub(super) struct Visit {
    pub point: u32,
    pub robot: usize,
    /// Whether it is the last visit to its point that the adversary can wait for.
    pub closes: bool,
    /// For the first arrival, the robot that gets there first.
    pub first_out: Option<usize>,
}

/// What a case says of one robot. All else is known by the index of a visit.
pub(super) struct Route {
    /// Its own visits, in order.
    pub own: Vec<usize>,
    /// The visits for which it must get to the point.
    pub awaited: Vec<usize>,
    pub start: Shadow,
    pub places: Vec<Shadow>,
    /// From each visit to each that was asked about before.
    pub travels: Vec<Vec<i64>>,
}

pub(super) struct Case<'a> {
    pub setting: &'a Setting<'a>,
    pub visits: Vec<Visit>,
    pub routes: Vec<Route>,
    /// Pairs of visits, of which the first is at most a tick later than the second.
    pub in_order: Vec<[usize; 2]>,
    pub steps: Cell<u64>,
    pub note: &'a dyn Fn(TreeStep),
}

impl<'a> Setting<'a> {
    pub(super) fn new(header: &'a Header) -> Result<Self, TreeRefusal> {
        let Header { team, shape, crashes, .. } = header;
        let is_disk = matches!(shape, Shape::Disk);
        let is_regular = !matches!(shape, Shape::Corners(_));
        let off_centre = team.iter().filter(|member| member.start.is_some()).count();
        let awaited = team.iter().filter(|member| member.must_exit);
        let is_weighted = header.objective == Objective::Weighted;
        let refusals = [
            (
                awaited.clone().all(|member| is_weighted && member.weight[1] == 0),
                "nobody's arrival counts",
            ),
            (*crashes >= team.len(), "all the robots may crash"),
            (*crashes > 0 && is_weighted, "the argument does not cover weights with crashes"),
            (
                !header.has_radio && (*crashes > 0 || header.objective != Objective::Last),
                "without radio, the argument covers just the last arrival with no crash",
            ),
            (
                team.len() > 2 && team.iter().any(|member| member.range > 0),
                "the argument covers ranges for just two robots",
            ),
            (is_disk && header.exit_at_corners, "a disk has no corners"),
            (!is_regular && off_centre < team.len(), "with `corners`, each start must be given"),
            (header.turn.is_some() && off_centre > 0, "only starts at the centre allow a turn"),
            (
                team.len() > MOST_ASKED && !header.points.is_empty(),
                "a tree takes at most 64 robots",
            ),
        ];
        if let Some((_, reason)) = refusals.into_iter().find(|refusal| refusal.0) {
            return Err(TreeRefusal::Unsupported(reason));
        }
        let boundary = Boundary::new(shape).ok_or(TreeRefusal::Unsupported(
            "its domain is no polygon of 3 to 10,000 corners, counter-clockwise",
        ))?;

        let laps = awaited.count().min(crashes + 1) as i128;
        let needed = if header.exit_at_corners { 0 } else { laps * boundary.perimeter() };
        let depths = Vec::from_iter(
            team.iter().map(|member| boundary.depth(member.start.unwrap_or([0, 0]))),
        );
        let is_unfinished = |ticks: i64| {
            let time = above(header.bound * i128::from(ticks), TICKS.into());
            let searched = team
                .iter()
                .zip(&depths)
                .map(|(member, depth)| (above(member.speed * time, UNIT) - depth).max(0));
            searched.sum::<i128>() < needed
        };
        let bits = (0..TICKS.ilog2()).rev().map(|bit| 1 << bit);
        let unfinished =
            bits.fold(0, |time, bit| if is_unfinished(time + bit) { time + bit } else { time });
        let is_too_short = header.bound == 0 || is_unfinished(TICKS);
        Ok(Self {
            header,
            robots: Robot::team(header, &boundary),
            boundary,
            is_too_short,
            last_slack: TICKS - unfinished,
        })
    }

    /// Whether the visit `one` is at most a tick later than `other`, once the strategy is turned and mirrored.
    fn is_in_order(&self, one: &Visit, other: &Visit) -> bool {
        let can_be_turned_to = |visit: &Visit| {
            matches!(self.header.shape, Shape::Disk) || visit.point.is_multiple_of(PER_SIDE)
        };
        let are_mirrored =
            [one.point, other.point] == [PER_SIDE, (self.boundary.sides - 1) * PER_SIDE];
        other.closes
            && match self.header.turn {
                None => false,
                Some(Turn::Earliest) => are_mirrored || (one.point == 0 && can_be_turned_to(other)),
                Some(Turn::Latest) => are_mirrored || (other.point == 0 && can_be_turned_to(one)),
            }
    }
}

impl Route {
    pub(super) fn travel(&self, a: usize, b: usize) -> i64 {
        self.travels[a.max(b)][a.min(b)]
    }
}

impl<'a> Case<'a> {
    pub(super) fn new(setting: &'a Setting) -> Self {
        let route = |robot: &Robot| {
            let (own, awaited, places, travels) = Default::default();
            Route { own, awaited, start: Shadow::of(robot.start), places, travels }
        };
        let (visits, in_order, steps) = Default::default();
        Self {
            setting,
            visits,
            routes: setting.robots.iter().map(route).collect(),
            in_order,
            steps,
            note: &|_| {},
        }
    }

    pub(super) fn spend(&self, steps: usize) {
        self.steps.set(self.steps.get() + steps as u64);
    }

    fn has_visited(&self, robot: usize, point: u32) -> bool {
        self.routes[robot].own.iter().any(|&visit| self.visits[visit].point == point)
    }

    /// Who is the next to visit `point`? Each answer has a number, and a place among its robot's visits.
    pub(super) fn ask(&mut self, point: u32) -> Result<Vec<(usize, Visit, usize)>, TreeRefusal> {
        let Setting { header, boundary, robots, .. } = self.setting;
        let before = Vec::from_iter(self.visits.iter().filter(|visit| visit.point == point));
        if point / PER_SIDE >= boundary.sides
            || (header.exit_at_corners && !point.is_multiple_of(PER_SIDE))
        {
            return Err(TreeRefusal::Damaged("asks about a point at which the exit cannot be"));
        }
        if before.iter().any(|visit| visit.closes) {
            return Err(TreeRefusal::Damaged("asks about a point once too often"));
        }
        let is_first = header.objective == Objective::First;
        let is_fresh = |robot: usize| {
            self.routes[robot].own.is_empty()
                && (!is_first || self.routes[robot].awaited.is_empty())
        };
        let awaited = Vec::from_iter(
            (0..robots.len())
                .filter(|&robot| robots[robot].counts && !self.has_visited(robot, point)),
        );
        let (mut answers, mut places) = (Vec::new(), 0..0);
        for (robot, route) in self.routes.iter().enumerate() {
            places = places.end..places.end + route.own.len() + 1;
            let has_twin = is_fresh(robot)
                && (0..robot)
                    .any(|other| robots[other].kind == robots[robot].kind && is_fresh(other));
            if has_twin || self.has_visited(robot, point) {
                continue;
            }
            let closes = before.len() == header.crashes || awaited == [robot];
            let names: Vec<_> = match is_first && closes && !robots[robot].counts {
                true => awaited.iter().map(|&other| (other, Some(other))).collect(),
                false => vec![(0, is_first.then_some(robot))],
            };
            for (place, number) in places.clone().enumerate() {
                answers.extend(names.iter().map(|&(name, first_out)| {
                    let number = if is_first { number * robots.len() + name } else { number };
                    (number, Visit { point, robot, closes, first_out }, place)
                }));
            }
        }
        let (place, depth) = (boundary.place(point), self.visits.len());
        for (route, robot) in self.routes.iter_mut().zip(robots) {
            let place = robot.scaled(place);
            route.places.truncate(depth);
            route.places.push(Shadow::of(place));
            route.travels.truncate(depth);
            route
                .travels
                .push(route.places.iter().map(|other| robot.travel(other.place, place)).collect());
        }
        self.spend(10 * robots.len() + answers.len());
        Ok(answers)
    }

    /// The window that an answer gets from its robot's start, and from its neighbours in that robot's order.
    pub(super) fn first_window(
        &self,
        visit: &Visit,
        place: usize,
        windows: &[Window],
    ) -> Option<Window> {
        let (robot, route, new) =
            (&self.setting.robots[visit.robot], &self.routes[visit.robot], windows.len());
        let low =
            route.own.get(place).map_or(0, |&next| windows[next].low + route.travel(new, next));
        let mut high = match route.own[..place].last() {
            Some(&before) => windows[before].high - route.travel(new, before),
            None => TICKS - robot.travel(robot.start, route.places[new].place),
        };
        let Header { turn, shape, .. } = self.setting.header;
        if *turn == Some(Turn::Latest)
            && matches!(shape, Shape::Disk)
            && visit.point == 0
            && visit.closes
        {
            high = high.min(self.setting.last_slack + 1);
        }
        (low <= high).then_some(Window { low, high })
    }

    /// Adds an answer to the question that was asked last at this depth.
    pub(super) fn push(&mut self, visit: Visit, place: usize) {
        let new = self.visits.len();
        for (index, old) in self.visits.iter().enumerate() {
            if old.point == visit.point || self.setting.is_in_order(old, &visit) {
                self.in_order.push([index, new]);
            } else if self.setting.is_in_order(&visit, old) {
                self.in_order.push([new, index]);
            }
        }
        self.visits.push(visit);
        self.routes[visit.robot].own.insert(place, new);
        for (index, robot) in self.setting.robots.iter().enumerate() {
            let is_awaited =
                visit.closes && robot.counts && visit.first_out.is_none_or(|first| first == index);
            if is_awaited && !self.has_visited(index, visit.point) {
                self.routes[index].awaited.push(new);
            }
        }
    }

    pub(super) fn pop(&mut self, place: usize) {
        let Some(visit) = self.visits.pop() else { return };
        let last = self.visits.len();
        self.routes[visit.robot].own.remove(place);
        self.routes.iter_mut().for_each(|route| _ = route.awaited.pop_if(|visit| *visit == last));
        while self.in_order.pop_if(|pair| pair.contains(&last)).is_some() {}
    }
}
