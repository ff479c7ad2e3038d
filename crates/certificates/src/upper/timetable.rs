//! One robot's exact plan, and where it is across a row. These are the checker's sums, in floating point.

use super::chart::{Chart, Spot};
use crate::json::list;
use agent_motion::DVec2;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Stop {
    pub time: f64,
    pub spot: Spot,
    /// How the robot comes here: 0 is straight, 1 counter-clockwise, and -1 clockwise.
    pub way: i8,
}

/// A point at the two ends of a row. In between, it is within `stray` of moving evenly.
#[derive(Clone, Copy)]
pub(super) struct Track {
    pub times: [f64; 2],
    pub places: [DVec2; 2],
    pub stray: f64,
}

pub(super) struct Timetable<'a> {
    pub chart: &'a Chart<'a>,
    pub stops: Vec<Stop>,
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&list([self.time, self.spot.position, self.spot.radius, self.way.into()]))
    }
}

impl Stop {
    /// The positions at which the arc from `start` to here begins and ends, on the side that has it.
    pub(super) fn arc_from(&self, start: &Self, chart: &Chart) -> [f64; 2] {
        let high = |position: f64| if position == 0.0 { chart.sides } else { position };
        let [from, to] = [start, self].map(|stop| stop.spot.position);
        if self.way > 0 { [from, high(to)] } else { [high(from), to] }
    }
}

impl Timetable<'_> {
    /// The stops from the last before these times to the first after them, if there are such.
    fn during(&self, [a, b]: [f64; 2]) -> Option<&[Stop]> {
        let first = self.stops.partition_point(|stop| stop.time <= a.min(b)).checked_sub(1)?;
        self.stops.get(first..=self.stops.partition_point(|stop| stop.time < a.max(b)))
    }

    /// Whether the two have the same stops around these times.
    pub(super) fn is_with(&self, other: &Self, times: [f64; 2]) -> bool {
        let (Some([a, later @ ..]), Some([b, others @ ..])) =
            (self.during(times), other.during(times))
        else {
            return false;
        };
        (a.time, a.spot) == (b.time, b.spot) && later == others
    }

    pub(super) fn place(&self, time: f64) -> Option<DVec2> {
        let chart = self.chart;
        let [start, end] = match self.during([time; 2])? {
            [start, end] => [start, end],
            stops => return Some(chart.place(stops.first()?.spot)),
        };
        let part = (time - start.time) / (end.time - start.time);
        if end.way == 0 {
            return Some(chart.place(start.spot).lerp(chart.place(end.spot), part));
        }
        let [from, to] = end.arc_from(start, chart);
        Some(chart.place(Spot { position: from + part * (to - from), ..end.spot }))
    }

    pub(super) fn track(&self, times: [f64; 2]) -> Option<Track> {
        let (stops, span) = (self.during(times)?, times[1] - times[0]);
        let places = [self.place(times[0])?, self.place(times[1])?];
        let by_corner = |stop: &Stop| {
            let even = places[0].lerp(places[1], (stop.time - times[0]) / span);
            self.chart.place(stop.spot).distance(even)
        };
        let by_arc = |leg: &[Stop]| {
            let [from, to] = leg[1].arc_from(&leg[0], self.chart);
            let part = (span.abs() / (leg[1].time - leg[0].time)).min(1.0);
            self.chart.stray(part * (to - from), leg[1].spot.radius)
        };
        let corners = stops.get(1..stops.len() - 1).unwrap_or_default();
        let arcs = stops.windows(2).filter(|leg| leg[1].way != 0);
        let stray = corners.iter().map(by_corner).fold(0.0, f64::max)
            + arcs.map(by_arc).fold(0.0, f64::max);
        Some(Track { times, places, stray })
    }

    /// The lowest and the highest exit that the robot finds on its way to that stop, or by standing there.
    pub(super) fn searched(&self, stop: usize) -> Option<[f64; 2]> {
        let end = &self.stops[stop];
        if self.chart.domain.has_exit_at_corners() || end.way == 0 {
            return (end.spot.radius == 1.0).then_some([end.spot.position; 2]);
        }
        let [from, to] = end.arc_from(&self.stops[stop - 1], self.chart);
        (end.spot.radius == 1.0).then_some([from.min(to), from.max(to)])
    }

    /// When it finds an `exit` among those.
    pub(super) fn finds(&self, stop: usize, exit: f64) -> f64 {
        let end = &self.stops[stop];
        if self.chart.domain.has_exit_at_corners() {
            return end.time;
        }
        let start = &self.stops[stop - 1];
        let [from, to] = end.arc_from(start, self.chart);
        start.time + (exit - from) / (to - from) * (end.time - start.time)
    }
}
