//! From a strategy, which may be sloppy by 1e-9, to timetables that join up exactly.
//!
//! Points that are meant to be one become one. All times are then stretched alike, which pays for that
//! and gives each chase some time to spare.

use super::chart::{Chart, Spot};
use super::timetable::{Stop, Timetable};
use agent_motion::{DVec2, Leg, Motion, Point, Trajectory};
use exit_placement::{Communication, Strategy, TOLERANCE};
use std::collections::BTreeMap;
use std::f64::consts::FRAC_PI_2;

/// Points that the engine takes for one are no further apart.
const SAME_PLACE: f64 = 1.001 * TOLERANCE;
/// Times that differ by less than this part are one.
const SAME_TIME: f64 = 1e-13;

pub(super) struct Stretch {
    /// Each time grows by this part.
    pub part: f64,
    /// The timetables end at this time of the strategy's.
    pub horizon: f64,
    /// Each leg has this length to spare, which covers our rounding.
    pub margin: f64,
}

pub(super) fn timetables<'a>(
    strategy: &Strategy,
    chart: &'a Chart,
    stretch: &Stretch,
) -> Vec<Timetable<'a>> {
    let of_robot =
        |robot| stops(strategy.trajectories(), robot, is_a_team(strategy), chart, stretch.horizon);
    let mut plans = Vec::from_iter((0..strategy.robots().len()).map(of_robot));
    join_meetings(&mut plans, strategy, chart);
    join_searches(&mut plans, chart);
    plans.iter_mut().for_each(|plan| find_ways(plan, chart));
    stretch_times(&mut plans, strategy, chart, stretch);
    plans.into_iter().map(|stops| Timetable { chart, stops }).collect()
}

/// Among three or four chasers, robots that travel together can tell each other.
fn is_a_team(strategy: &Strategy) -> bool {
    strategy.communication() == Communication::FaceToFace && strategy.robots().len() > 2
}

/// A stop at each end of a leg, and wherever an arc passes a corner. With `shares`, also where a companion stops.
fn stops(
    paths: &[Trajectory],
    robot: usize,
    shares: bool,
    chart: &Chart,
    horizon: f64,
) -> Vec<Stop> {
    let path = &paths[robot];
    let own = ends(path, horizon);
    let mut times = own.clone();
    for other in paths.iter().filter(|_| shares) {
        let is_shared = |&time: &f64| {
            let next = own.partition_point(|&own| own < time * (1.0 - SAME_TIME));
            let is_new = own.get(next).is_some_and(|&own| own > time * (1.0 + SAME_TIME));
            is_new && other.position(time).distance(path.position(time)) <= SAME_PLACE
        };
        times.extend(ends(other, horizon).into_iter().filter(is_shared));
    }
    times.sort_by(f64::total_cmp);
    times.dedup();
    let stop = |time: f64| {
        let came_by = &path.legs()[path.legs().partition_point(|leg| leg.end < time)];
        let way = match came_by.motion {
            Motion::Arc { sweep, .. } if time > 0.0 => sweep.signum() as i8,
            _ => 0,
        };
        Stop { time, spot: spot_of(path.position(time), chart), way }
    };
    times.into_iter().map(stop).collect()
}

fn ends(path: &Trajectory, horizon: f64) -> Vec<f64> {
    let of_leg = |leg: &Leg| {
        let &Leg { start, end, motion, .. } = leg;
        let corner = move |count: u32| {
            let Motion::Arc { angle, rate, .. } = motion else { return None };
            let first = (-angle * rate.signum()).rem_euclid(FRAC_PI_2);
            Some(start + (first + f64::from(count) * FRAC_PI_2) / rate.abs())
                .filter(|&time| time < end)
        };
        std::iter::once(start).chain((0..).map_while(corner))
    };
    let all = path.legs().iter().flat_map(of_leg);
    all.take_while(|&time| time < horizon).chain([horizon]).collect()
}

fn spot_of(place: DVec2, chart: &Chart) -> Spot {
    match chart.domain.locate(Point::Cartesian(place)) {
        (along, depth) if depth <= SAME_PLACE => {
            Spot { position: chart.position(along), radius: 1.0 }
        }
        _ => chart.spot(place),
    }
}

/// Gives one spot to the robots of each meeting, and to those that are in one place at one time.
fn join_meetings(plans: &mut [Vec<Stop>], strategy: &Strategy, chart: &Chart) {
    let mut meetings = Vec::new();
    for gathering in strategy.gatherings() {
        let robots = Vec::from_iter(gathering.members.iter().map(|member| member.0));
        meetings.push((gathering.time, spot_of(gathering.place, chart), robots));
    }
    for plan in plans.iter().filter(|_| is_a_team(strategy)) {
        meetings.extend(plan.iter().map(|stop| (stop.time, stop.spot, (0..plans.len()).collect())));
    }
    for (time, spot, robots) in meetings {
        for robot in robots {
            let first = plans[robot].partition_point(|stop| stop.time < time * (1.0 - SAME_TIME));
            let then = plans[robot][first..]
                .iter_mut()
                .take_while(|stop| stop.time <= time * (1.0 + SAME_TIME));
            let there = then
                .filter(|stop| chart.place(stop.spot).distance(chart.place(spot)) <= SAME_PLACE);
            there.for_each(|stop| stop.spot = spot);
        }
    }
}

/// Gives one position to each run of points on the boundary that lie close together, so that searches meet.
fn join_searches(plans: &mut [Vec<Stop>], chart: &Chart) {
    let is_near = |low: f64, high: f64| (high - low) * chart.side_length(low) <= SAME_PLACE;
    let mut spots = Vec::from_iter(plans.iter_mut().flatten().map(|stop| &mut stop.spot));
    spots.retain(|spot| spot.radius == 1.0);
    spots.sort_by(|a, b| a.position.total_cmp(&b.position));
    for run in spots.chunk_by_mut(|a, b| is_near(a.position, b.position)) {
        let [low, high] = [run[0].position, run[run.len() - 1].position];
        let position = match (is_near(low.floor(), low), is_near(high, low.floor() + 1.0)) {
            (true, _) => low.floor(),
            (_, true) => chart.wrap(low.floor() + 1.0),
            _ => low,
        };
        run.iter_mut().for_each(|spot| spot.position = position);
    }
}

/// Makes an arc of each walk along a polygon's side, and keeps each arc at one radius and within one side.
fn find_ways(plan: &mut [Stop], chart: &Chart) {
    for next in 1..plan.len() {
        let (start, mut end) = (plan[next - 1], plan[next]);
        let fits = |end: Stop| {
            let [from, to] = end.arc_from(&start, chart);
            (to - from) * f64::from(end.way) > 0.0 && from.max(to) <= from.min(to).floor() + 1.0
        };
        if !chart.domain.is_disk() && start.spot.radius == 1.0 && end.spot.radius == 1.0 {
            end.way = [1, -1].into_iter().find(|&way| fits(Stop { way, ..end })).unwrap_or(0);
        } else if end.way != 0 {
            let corner = end.spot.position.round();
            let is_at_corner = (end.spot.position - corner).abs() * FRAC_PI_2 <= SAME_PLACE;
            let position = if is_at_corner { chart.wrap(corner) } else { end.spot.position };
            end.spot = Spot { position, radius: start.spot.radius };
            end.way = if fits(end) { end.way } else { 0 };
        }
        plan[next] = end;
    }
}

/// Stretches all times alike. Where a robot would still be late, the whole team waits for it, so that robots
/// which were somewhere at one time still are.
fn stretch_times(plans: &mut [Vec<Stop>], strategy: &Strategy, chart: &Chart, stretch: &Stretch) {
    let mut order = Vec::new();
    for (robot, plan) in plans.iter().enumerate() {
        order.extend(plan.iter().enumerate().map(|(index, stop)| (stop.time, robot, index)));
    }
    order.sort_by(|a, b| a.0.total_cmp(&b.0));
    let earliest = |plan: &[Stop], robot: usize, index: usize| {
        let (robot, end) = (&strategy.robots()[robot], &plan[index]);
        let start = plan[..index].last();
        let length = match start {
            Some(start) if end.way != 0 && chart.domain.is_disk() => {
                let [from, to] = end.arc_from(start, chart);
                end.spot.radius * (to - from).abs() * FRAC_PI_2
            }
            Some(start) => chart.place(start.spot).distance(chart.place(end.spot)),
            None => robot.start.position().distance(chart.place(end.spot)),
        };
        let time = start.map_or(0.0, |start| start.time) + (length + stretch.margin) / robot.speed;
        time * (1.0 + 4.0 * f64::EPSILON)
    };
    let mut delay = 0.0;
    for moment in order.chunk_by(|a, b| b.0 - a.0 <= SAME_TIME * b.0) {
        // A robot may have several stops within rounding. Its last is the one that it shares.
        let planned = (1.0 + stretch.part) * moment[0].0;
        let mut time = planned + delay;
        for &(_, robot, index) in moment {
            plans[robot][index].time = earliest(&plans[robot], robot, index).max(planned + delay);
            time = time.max(plans[robot][index].time);
        }
        let last_stops =
            BTreeMap::from_iter(moment.iter().map(|&(_, robot, index)| (robot, index)));
        last_stops.into_iter().for_each(|(robot, index)| plans[robot][index].time = time);
        delay = time - planned;
    }
}
