//! The rules in floating point, written from the manual's table, and an enumeration with no pruning.

use agent_motion::DVec2;
use exit_placement::{Communication, Problem};
use std::f64::consts::TAU;

/// Two numbers that are equal on paper may differ by this.
const ROUNDING: f64 = 1e-12;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Visit {
    pub robot: usize,
    pub place: DVec2,
    pub slack: f64,
    /// With a crash, the robot that is on this vertex first.
    pub first: Option<usize>,
}

impl Visit {
    fn holds_near(&self, problem: &Problem, robot: usize) -> bool {
        let is_awaited = problem.team[robot].must_exit && self.first != Some(robot);
        is_awaited && robot != self.robot && self.first != Some(self.robot)
    }
}

/// The least slack that gives `robot` that `lead`.
fn slack_for(problem: &Problem, robot: usize, lead: f64) -> f64 {
    let range = match (problem.model.communication, &problem.team[..]) {
        (Communication::Wireless, _) => f64::INFINITY,
        (_, pair @ [_, _]) => pair[1 - robot].range,
        _ => 0.0,
    };
    let fastest = problem.team.iter().map(|member| member.speed).fold(0.0, f64::max);
    lead.max(((fastest + problem.team[robot].speed) * lead - range) / fastest)
}

/// The least slack of the `earlier` visit that the `later` one allows.
pub(crate) fn least_slack(problem: &Problem, later: &Visit, earlier: &Visit) -> f64 {
    let asked_by = |robot: usize| {
        let time = later.place.distance(earlier.place) / problem.team[robot].speed;
        let [near_later, near_earlier] =
            [later, earlier].map(|visit| visit.holds_near(problem, robot));
        if robot == later.robot && robot == earlier.robot {
            later.slack + time
        } else if robot == earlier.robot && near_later {
            time
        } else if robot == later.robot && near_earlier && later.slack < time - ROUNDING {
            slack_for(problem, robot, (later.slack + time) / 2.0)
        } else if near_later && near_earlier {
            slack_for(problem, robot, time / 2.0)
        } else {
            0.0
        }
    };
    (0..problem.team.len()).map(asked_by).fold(later.slack, f64::max)
}

/// Evenly spaced along the boundary, from a corner on.
pub(crate) fn vertices(problem: &Problem, count: usize) -> Vec<DVec2> {
    let domain = &problem.model.domain;
    let first = domain.corner_positions().first().copied().unwrap_or(0.0);
    let position = |index: usize| first + domain.perimeter() * index as f64 / count as f64;
    (0..count).map(|index| domain.point(position(index)).position()).collect()
}

/// The time that must have passed before a visit, if `unvisited` are listed.
pub(crate) fn head(problem: &Problem, count: usize, unvisited: usize) -> impl Fn(&Visit) -> f64 {
    let speeds = || problem.team.iter().map(|member| member.speed);
    let searched = |time: f64| speeds().map(|speed| (speed * time - 1.0).max(0.0)).sum::<f64>();
    let spoilt = (count << problem.model.crashes) - unvisited + 1;
    let [mut low, mut high] = [0.0, 1e8];
    for _ in 0..200 {
        let middle = (low + high) / 2.0;
        let is_early = searched(middle) < spoilt as f64 * TAU / count as f64;
        *(if is_early { &mut low } else { &mut high }) = middle;
    }
    move |visit| match problem.model.domain.is_disk() {
        true => low,
        false => visit.place.length() / problem.team[visit.robot].speed,
    }
}

/// The least worst case that any list of `unvisited` visits allows.
pub(crate) fn value(problem: &Problem, count: usize, unvisited: usize) -> f64 {
    let head = head(problem, count, unvisited);
    enumerate(problem, &vertices(problem, count), unvisited, &head, &mut Vec::new())
}

fn enumerate(
    problem: &Problem,
    places: &[DVec2],
    length: usize,
    head: &impl Fn(&Visit) -> f64,
    listed: &mut Vec<Visit>,
) -> f64 {
    if listed.len() == length {
        return listed.iter().map(|visit| visit.slack + head(visit)).fold(0.0, f64::max);
    }
    let mut best = f64::INFINITY;
    for visit in
        places.iter().flat_map(|&place| candidates(problem, listed, place)).collect::<Vec<_>>()
    {
        let least =
            listed.iter().map(|later| least_slack(problem, later, &visit)).fold(0.0, f64::max);
        let speed = problem.team[visit.robot].speed;
        let times = places.iter().map(|place| place.distance(visit.place) / speed);
        let has_radio = problem.model.communication == Communication::Wireless;
        let mut slacks =
            Vec::from_iter(times.filter(|&time| !has_radio && time > least).chain([least]));
        slacks.sort_by(f64::total_cmp);
        slacks.dedup_by(|next, kept| *next - *kept < ROUNDING / 2.0);
        for slack in slacks {
            listed.push(Visit { slack, ..visit });
            best = best.min(enumerate(problem, places, length, head, listed));
            listed.pop();
        }
    }
    best
}

/// The visits to `place` that can be listed next.
fn candidates(problem: &Problem, listed: &[Visit], place: DVec2) -> Vec<Visit> {
    let robots = 0..problem.team.len();
    let visit = |robot, first| Visit { robot, place, slack: 0.0, first };
    let here = Vec::from_iter(listed.iter().filter(|visit| visit.place == place));
    match (problem.model.crashes, &here[..]) {
        (0, []) => robots.map(|robot| visit(robot, None)).collect(),
        (1, []) => {
            let pairs =
                robots.clone().flat_map(|robot| robots.clone().map(move |first| (robot, first)));
            pairs.filter(|pair| pair.0 != pair.1).map(|pair| visit(pair.0, Some(pair.1))).collect()
        }
        (1, [second]) => second.first.map(|first| visit(first, Some(first))).into_iter().collect(),
        _ => Vec::new(),
    }
}
