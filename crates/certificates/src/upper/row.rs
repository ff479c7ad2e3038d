//! One row: times at which a script works for a whole interval of exits. These are the checker's tests,
//! each with a margin for our rounding.

use super::Draft;
use super::chart::Spot;
use super::script::{Learning, Script};
use super::timetable::Track;
use crate::json::{joined, list};
use exit_placement::{Communication, Objective};
use std::collections::{BTreeMap, BTreeSet};

/// A telling that is too early is put off by the time that it lacks, times a factor that doubles this often.
const POSTPONEMENTS: i32 = 32;

struct Evacuation<'a> {
    draft: &'a Draft<'a>,
    exit: Track,
    /// Each robot's latest event. The times of a find are rounded up.
    knows: BTreeMap<usize, Track>,
    chasing: BTreeSet<usize>,
}

impl Draft<'_> {
    /// The row for the exits between the two `ends`, if these scripts for them get the robots out in time. The first
    /// script says who tells whom.
    pub(super) fn row(
        &self,
        ends: [f64; 2],
        scripts: [&Script; 2],
        crashed: &[usize],
    ) -> Option<String> {
        let places = ends.map(|position| self.chart.place(Spot { position, radius: 1.0 }));
        let exit =
            Track { times: [0.0; 2], places, stray: self.chart.stray(ends[1] - ends[0], 1.0) };
        let mut evacuation =
            Evacuation { draft: self, exit, knows: BTreeMap::new(), chasing: BTreeSet::new() };
        let mut cells = Vec::from(ends.map(|end| end.to_string()));
        for (index, &(robot, learning)) in scripts[0].iter().enumerate() {
            cells.push(match learning {
                Learning::Finds(stop) => {
                    let plan = &self.plans[robot];
                    let rounded = |end| {
                        (plan.finds(stop, end) + self.time_margin(robot, stop))
                            .min(plan.stops[stop].time)
                    };
                    evacuation.knows.insert(robot, Track { times: ends.map(rounded), ..exit });
                    list([robot, stop])
                }
                Learning::Hears(messenger, first) => {
                    let last = match scripts[1].get(index) {
                        Some(&(listener, Learning::Hears(from, time)))
                            if (listener, from) == (robot, messenger) =>
                        {
                            time
                        }
                        _ => first,
                    };
                    let times = evacuation.tell(messenger, robot, [first, last])?;
                    format!("[{robot}, {messenger}, {}]", joined(times, ", "))
                }
            });
        }
        (evacuation.time(crashed)? + self.margin / self.slowest <= self.bound).then(|| list(cells))
    }

    /// How far the time of a find can be from the one that the checker works out.
    fn time_margin(&self, robot: usize, stop: usize) -> f64 {
        let stops = &self.plans[robot].stops;
        let Some([low, high]) = self.plans[robot].searched(stop).filter(|[low, high]| low < high)
        else {
            return 0.0;
        };
        let pace = (stops[stop].time - stops[stop - 1].time) / (high - low);
        4.0 * f64::EPSILON * (stops[stop].time + pace * self.chart.sides)
    }
}

impl Evacuation<'_> {
    fn gaps(&self, one: &Track, other: &Track, less: f64) -> [f64; 2] {
        let spare = one.stray + other.stray + self.draft.margin;
        [0, 1].map(|end| (one.places[end].distance(other.places[end]) + spare - less).max(0.0))
    }

    /// Times, at about the `guesses`, at which the messenger can tell the listener.
    fn tell(&mut self, messenger: usize, listener: usize, guesses: [f64; 2]) -> Option<[f64; 2]> {
        let start = *self.knows.get(&messenger)?;
        let there = match self.by_plan(messenger, listener, start, guesses) {
            Some(there) => there,
            None => self.by_chase(messenger, listener, start, guesses)?,
        };
        self.knows.extend([(messenger, there), (listener, there)]);
        Some(there.times)
    }

    fn by_plan(
        &self,
        messenger: usize,
        listener: usize,
        start: Track,
        guesses: [f64; 2],
    ) -> Option<Track> {
        let Draft { plans, strategy, slack, .. } = self.draft;
        if self.chasing.contains(&messenger) || strategy.robots()[messenger].range > 0.0 {
            return None;
        }
        let planned =
            self.draft.meeting_time([messenger, listener].into_iter(), guesses[0].max(guesses[1]));
        let at_once = [0, 1].into_iter().all(|end| guesses[end] <= start.times[end] + slack);
        let mut choices =
            at_once.then_some(start.times).into_iter().chain(planned.map(|time| [time; 2]));
        let times = choices.find(|&times| {
            [0, 1].into_iter().all(|end| times[end] >= start.times[end])
                && plans[messenger].is_with(&plans[listener], times)
        })?;
        plans[listener].track(times)
    }

    fn by_chase(
        &mut self,
        messenger: usize,
        listener: usize,
        start: Track,
        guesses: [f64; 2],
    ) -> Option<Track> {
        let Draft { plans, strategy, .. } = self.draft;
        if strategy.communication() != Communication::FaceToFace {
            return None;
        }
        self.chasing.insert(messenger);
        let robot = &strategy.robots()[messenger];
        let mut times = [0, 1].map(|end| guesses[end].max(start.times[end]));
        for doublings in 1..=POSTPONEMENTS {
            let there = plans[listener].track(times)?;
            let gaps = self.gaps(&start, &there, robot.range);
            let lacks = [0, 1].map(|end| gaps[end] / robot.speed - (times[end] - start.times[end]));
            if lacks.iter().all(|&lack| lack <= 0.0) {
                return Some(there);
            }
            for end in [0, 1].into_iter().filter(|&end| lacks[end] > 0.0) {
                times[end] = (times[end] + lacks[end] * libm::ldexp(0.5, doublings)).next_up();
            }
        }
        None
    }

    /// No exit of the row takes longer.
    fn time(&self, crashed: &[usize]) -> Option<f64> {
        let Draft { plans, strategy, .. } = self.draft;
        let latest =
            |end: usize| self.knows.values().map(|track| track.times[end]).reduce(f64::max);
        let alarm = [latest(0)?, latest(1)?];
        let objective = strategy.model().objective;
        let mut arrivals = Vec::new();
        for (index, robot) in strategy.robots().iter().enumerate() {
            let weight = if objective == Objective::Weighted { robot.weight } else { 1.0 };
            if robot.must_exit && weight > 0.0 && !crashed.contains(&index) {
                let start = match strategy.communication() {
                    Communication::FaceToFace => *self.knows.get(&index)?,
                    Communication::Meetings if !self.knows.contains_key(&index) => return None,
                    _ => plans[index].track(alarm)?,
                };
                let short = if self.chasing.contains(&index) { robot.range } else { 0.0 };
                let gaps = self.gaps(&start, &self.exit, short);
                arrivals
                    .push((weight, [0, 1].map(|end| start.times[end] + gaps[end] / robot.speed)));
            }
        }
        let worst = arrivals.iter().map(|(_, [first, last])| first.max(*last));
        let time = match objective {
            Objective::Weighted => {
                let sum = |end: usize| {
                    arrivals.iter().map(|(weight, times)| weight * times[end]).sum::<f64>()
                };
                Some(sum(0).max(sum(1)) / arrivals.iter().map(|arrival| arrival.0).sum::<f64>())
            }
            Objective::First => worst.reduce(f64::min),
            _ => worst.reduce(f64::max),
        };
        Some(time.unwrap_or(alarm[0].max(alarm[1])))
    }
}
