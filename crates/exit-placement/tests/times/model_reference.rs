//! Polygons, objectives, crashes and meetings, straight from their definitions.

use crate::reference::{self, place, position, take};
use agent_motion::{DVec2, Step};
use exit_placement::{Communication, Model, Objective, Robot};

/// The point at that length along the boundary, and the direction of its side.
fn exit_at(model: &Model, mut length: f64) -> (DVec2, DVec2) {
    let corners = model.domain.corners();
    if corners.is_empty() {
        return (reference::exit_at(length), DVec2::ZERO);
    }
    let start = if model.domain.as_regular().is_some() {
        corners[0].midpoint(corners[corners.len() - 1])
    } else {
        corners[0]
    };
    let mut here = start;
    for &next in corners.iter().chain([&start]) {
        if length < here.distance(next) {
            let way = (next - here).normalize();
            return (here + length * way, way);
        }
        (here, length) = (next, length - here.distance(next));
    }
    (start, (corners[1] - start).normalize())
}

fn first_visit(robot: &Robot, model: &Model, length: f64) -> f64 {
    if model.domain.is_disk() {
        return reference::first_visit(robot, length);
    }
    let ((exit, way), mut here, mut now) = (exit_at(model, length), place(robot.start), 0.0);
    for &step in [Step::Wait { duration: 0.0 }].iter().chain(&robot.path) {
        let (duration, next) = take(robot, here, step, f64::INFINITY);
        let is_on_its_side = [here, next].iter().all(|&end| way.perp_dot(end - exit).abs() < 1e-13);
        let nearest = (exit - here).dot(next - here) / here.distance_squared(next).max(1e-300);
        let part = if is_on_its_side { nearest.clamp(0.0, 1.0) } else { 1.0 };
        if here.lerp(next, part).distance(exit) < 1e-13 {
            return now + part * duration;
        }
        (here, now) = (next, now + duration);
    }
    f64::INFINITY
}

fn time_after(robot: &Robot, steps: usize) -> f64 {
    let mut here = place(robot.start);
    let duration = |&step| {
        let (duration, next) = take(robot, here, step, f64::INFINITY);
        here = next;
        duration
    };
    robot.path[..steps].iter().map(duration).sum()
}

/// Lengthens the waits, and returns each meeting's time and robots. They are numbered in order.
fn hold_meetings(robots: &mut [Robot]) -> Vec<(f64, Vec<usize>)> {
    let count = robots.iter().flat_map(|robot| &robot.meetings).map(|meet| meet.meeting + 1).max();
    let hold = |meeting| {
        let step = |robot: &Robot| {
            robot.meetings.iter().find(|meet| meet.meeting == meeting).map(|meet| meet.step)
        };
        let members = Vec::from_iter(
            (0..robots.len()).filter_map(|index| Some((index, step(&robots[index])?))),
        );
        let time = members
            .iter()
            .map(|&(index, step)| time_after(&robots[index], step))
            .fold(0.0, f64::max);
        for &(index, step) in &members {
            robots[index].path[step] =
                Step::Wait { duration: time - time_after(&robots[index], step) };
        }
        (time, members.iter().map(|member| member.0).collect())
    };
    (0..count.unwrap_or(0)).map(hold).collect()
}

pub(crate) fn time(robots: &[Robot], model: &Model, length: f64) -> f64 {
    let (mut robots, exit) = (robots.to_vec(), exit_at(model, length).0);
    let meetings = hold_meetings(&mut robots);
    let mut knows = Vec::from_iter(robots.iter().map(|robot| first_visit(robot, model, length)));
    if model.communication == Communication::FaceToFace {
        let promised = meetings
            .iter()
            .find(|(time, members)| members.len() == 2 && *time >= knows[0].min(knows[1]) - 1e-13);
        let promised = promised
            .map(|&(time, _)| time + position(&robots[0], time).distance(exit) / robots[0].speed);
        return by_scanning(&robots, &knows, exit, model.domain.perimeter())
            .min(promised.unwrap_or(f64::INFINITY));
    }
    for (time, members) in
        meetings.iter().filter(|_| model.communication == Communication::Meetings)
    {
        if members.iter().any(|&robot| knows[robot] <= *time + 1e-13) {
            members.iter().for_each(|&robot| knows[robot] = knows[robot].min(*time));
        }
    }
    let with = |crashed: u32| {
        let alive = || (0..robots.len()).filter(move |robot| crashed >> robot & 1 == 0);
        let awaited = || alive().filter(|&robot| robots[robot].must_exit);
        let told = match model.communication {
            Communication::Meetings => awaited().map(|robot| knows[robot]).fold(0.0, f64::max),
            _ => alive().map(|robot| knows[robot]).fold(f64::INFINITY, f64::min),
        };
        let arrival = |robot: usize| {
            told + position(&robots[robot], told).distance(exit) / robots[robot].speed
        };
        match model.objective {
            Objective::First => awaited().map(arrival).reduce(f64::min),
            Objective::Weighted => {
                let total: f64 = awaited().map(|robot| robots[robot].weight).sum();
                Some(awaited().map(|robot| robots[robot].weight / total * arrival(robot)).sum())
            }
            _ => awaited().map(arrival).reduce(f64::max),
        }
    };
    (0..1_u32 << robots.len())
        .filter(|set| set.count_ones() as usize == model.crashes)
        .filter_map(with)
        .fold(0.0, f64::max)
}

/// For equal speeds, where the earliest meeting is best and the later ones all remain possible.
fn by_scanning(robots: &[Robot], visits: &[f64], exit: DVec2, far: f64) -> f64 {
    let finder = usize::from(visits[1] < visits[0]);
    let (found, partner) = (visits[finder], &robots[1 - finder]);
    let (mut early, mut late) = (found, found + far / partner.speed);
    for _ in 0..70 {
        let middle = early.midpoint(late);
        let is_met = position(partner, middle).distance(exit) <= partner.speed * (middle - found);
        *(if is_met { &mut late } else { &mut early }) = middle;
    }
    (late + position(partner, late).distance(exit) / partner.speed).min(visits[1 - finder])
}
