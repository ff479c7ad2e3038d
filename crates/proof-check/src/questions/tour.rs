//! The rule for many disks: how early one robot can make its visits, if it passes through all its disks.

use super::case::{Case, Route, Window};
use super::pairs::{NEGLIGIBLE, Windows};
use super::region::Region;
use super::robot::{Robot, TICKS};

/// A visit is made after so many disks, with at most this slack.
type Arrival = (usize, i64);

struct Tour<'a> {
    case: &'a Case<'a>,
    robot: &'a Robot,
    route: &'a Route,
    /// The time left at each disk, and its visit, from the earliest on.
    disks: Vec<(i64, usize)>,
}

impl Case<'_> {
    /// Returns whether the robot may have a tour.
    pub(super) fn narrow_tour(&self, robot: usize, windows: &mut Windows) -> bool {
        let (route, robot) = (&self.routes[robot], &self.setting.robots[robot]);
        let mut disks = Vec::from_iter(
            route.awaited.iter().map(|&visit| (robot.lead(windows.all[visit].high), visit)),
        );
        disks.sort_unstable_by(|a, b| b.cmp(a));
        let tour = Tour { case: self, robot, route, disks };
        let window = |leg: usize| route.own.get(leg).map(|&visit| windows.all[visit]);

        // As a rule it can make each visit as early as its window allows, and then nothing would narrow.
        let earliest =
            |leg| window(leg).map(|Window { high, .. }| Window { low: high - NEGLIGIBLE, high });
        let legs = || 0..=route.own.len();
        if legs()
            .try_fold((0, TICKS), |from, leg| {
                tour.follow(leg, from, earliest(leg)).first().copied()
            })
            .is_some()
        {
            return true;
        }

        // For each leg: where it can start, and where it can end from there.
        let (mut table, mut starts) = (Vec::new(), vec![(0, TICKS)]);
        for leg in legs() {
            let ways = Vec::from_iter(
                starts.iter().map(|&from| (from, tour.follow(leg, from, window(leg)))),
            );
            starts = ways.iter().flat_map(|way| way.1.clone()).collect();
            // Whoever is there earlier can wait.
            starts.sort_unstable_by(|a, b| b.cmp(a));
            starts.dedup_by_key(|start| start.0);
            table.push(ways);
        }
        for (leg, ways) in table.iter().enumerate().rev() {
            let goes_on = |end: &Arrival| starts.iter().any(|start| start.0 == end.0);
            starts = ways.iter().filter(|way| way.1.iter().any(goes_on)).map(|way| way.0).collect();
            let Some(slack) = starts.iter().map(|start| start.1).max() else { return false };
            route.own[..leg].last().inspect(|&&visit| windows.at_most(visit, slack));
        }
        true
    }
}

impl Tour<'_> {
    /// The arrivals within `window` at the end of a leg. The last leg has no window, and passes all the disks.
    fn follow(
        &self,
        leg: usize,
        (mut passed, slack): Arrival,
        window: Option<Window>,
    ) -> Vec<Arrival> {
        let Self { robot, route, .. } = self;
        let from = route.own[..leg].last();
        let start = from.map_or(&route.start, |&visit| &route.places[visit]);
        let travel = |to: usize| {
            from.map_or_else(
                || robot.travel(start.place, route.places[to].place),
                |&from| route.travel(from, to),
            )
        };
        // Until a disk cuts it, the region is a disk itself. It holds the robot with the time `now` left.
        let (mut region, mut now, mut arrivals) = (None::<Region>, slack, Vec::new());
        loop {
            let next = self.disks.get(passed).copied();
            if let Some(Window { low, high }) = window {
                let (to, until) = (route.own[leg], next.map_or(0, |disk| disk.0));
                let mut most = high
                    .min(slack - travel(to))
                    .min(self.disks[..passed].last().map_or(TICKS, |disk| disk.0));
                if let Some(region) = region.as_ref().filter(|_| most >= low.max(until)) {
                    most = most.min(now - region.distance(&route.places[to]) + robot.blur);
                }
                arrivals.extend((most >= low.max(until)).then_some((passed, most)));
                if until < low || slack - travel(to) < low {
                    return arrivals;
                }
            }
            let Some((left, visit)) = next else { break };
            let radius = robot.radius(left);
            if travel(visit) + slack - left > radius {
                self.case.spend(4);
                let region = region.get_or_insert_with(|| Region::disk(start, robot.blur));
                if !region.grow_and_cut(now - left, &route.places[visit], radius + robot.blur) {
                    return arrivals;
                }
                now = left;
            }
            passed += 1;
        }
        if window.is_none() { vec![(passed, 0)] } else { arrivals }
    }
}
