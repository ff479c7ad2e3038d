//! The rule for many disks: how early one robot can make its visits, if it must pass through all its disks.

use super::case::{Case, Windows, distance, members};
use super::pairs::Narrowing;
use super::region::Region;

/// The most times that every robot's tour is looked at.
const MOST_ROUNDS: usize = 6;
/// Following a region through one disk counts as this much work.
const CUTTING: u64 = 4;

/// With the time `left`, the robot is within `radius` of `centre`.
#[derive(Clone, Copy)]
struct Disk {
    left: f32,
    radius: f32,
    centre: [f32; 2],
}

/// The robot makes one of its visits with this `slack` at the most, after so many of its `disks`.
#[derive(Clone, Copy)]
struct Arrival {
    disks: usize,
    slack: f32,
    /// The numbers of disks after which it can go on to make its next visit, a bit for each.
    onward: u64,
}

/// One thread's buffers.
#[derive(Default)]
pub(super) struct Tours {
    disks: Vec<Disk>,
    /// For the start and for each visit in turn.
    arrivals: Vec<Vec<Arrival>>,
    places: Vec<[f32; 2]>,
}

impl Tours {
    /// Narrows the windows by all the rules, given that those for two visits hold. Returns whether the case lives.
    pub(super) fn narrow(&mut self, case: &Case, windows: &mut Windows, work: &mut u64) -> bool {
        let robots = case.setting.robots.len();
        let mut settled = 0;
        for robot in (0..robots).cycle().take(MOST_ROUNDS * robots) {
            let mut state = Narrowing { windows, fallen: 0, risen: 0, is_dead: false };
            if case.near[robot] != 0 && !self.narrow_tour(case, robot, &mut state, work) {
                return false;
            }
            settled = if state.fallen == 0 { settled + 1 } else { 1 };
            if !case.narrow(state, work) {
                return false;
            }
            if settled >= robots {
                break;
            }
        }
        true
    }

    fn narrow_tour(
        &mut self,
        case: &Case,
        index: usize,
        state: &mut Narrowing,
        work: &mut u64,
    ) -> bool {
        let robot = &case.setting.robots[index];
        let order = &case.orders[index];
        let scaled = |place: [f32; 2]| place.map(|x| x * robot.pace);
        self.disks.clear();
        self.disks.extend(members(case.near[index]).map(|visit| {
            let left = robot.lead(state.windows.high[visit]);
            Disk { left, radius: robot.leeway * left, centre: scaled(case.visits[visit].place) }
        }));
        self.disks.sort_by(|a, b| b.left.total_cmp(&a.left));
        self.places.clear();
        self.places.push(scaled(robot.start));
        self.places.extend(order.iter().map(|&visit| scaled(case.visits[visit as usize].place)));
        *work += 4;
        let window = |rank: usize| {
            order.get(rank).map(|&visit| {
                [state.windows.low[visit as usize], state.windows.high[visit as usize]]
            })
        };
        if self.can_be_earliest(&window, work) {
            return true;
        }

        self.arrivals.resize(self.arrivals.len().max(order.len() + 1), Vec::new());
        self.arrivals.iter_mut().for_each(Vec::clear);
        self.arrivals[0].push(Arrival { disks: 0, slack: 1.0, onward: 0 });
        for rank in 0..=order.len() {
            for index in 0..self.arrivals[rank].len() {
                let mut onward = 0;
                let from = self.arrivals[rank][index];
                let next = self.arrivals.get_mut(rank + 1);
                let mut next = next.filter(|_| rank < order.len());
                follow(
                    &self.disks,
                    &self.places[rank..],
                    from,
                    window(rank),
                    work,
                    |disks, slack| {
                        onward |= 1 << disks;
                        let Some(next) = &mut next else { return false };
                        match next.iter_mut().find(|known| known.disks == disks) {
                            Some(known) => known.slack = known.slack.max(slack),
                            None => next.push(Arrival { disks, slack, onward: 0 }),
                        }
                        false
                    },
                );
                self.arrivals[rank][index].onward = onward;
            }
        }
        let mut finishing = u64::MAX;
        for rank in (0..=order.len()).rev() {
            let good = self.arrivals[rank].iter().filter(|arrival| arrival.onward & finishing != 0);
            let (set, earliest) = good.fold((0, f32::MIN), |(set, slack), arrival| {
                (set | 1 << arrival.disks, slack.max(arrival.slack))
            });
            if set == 0 {
                return false;
            }
            finishing = set;
            if let Some(&visit) = order.get(rank.wrapping_sub(1)) {
                state.at_most(visit.into(), earliest);
            }
        }
        !state.is_dead
    }

    /// Whether it can make each visit as early as its window allows. As a rule it can, and then nothing narrows.
    fn can_be_earliest(&self, window: &impl Fn(usize) -> Option<[f32; 2]>, work: &mut u64) -> bool {
        let mut from = Arrival { disks: 0, slack: 1.0, onward: 0 };
        (0..self.places.len()).all(|rank| {
            let earliest = window(rank).map(|[_, high]| [high - 1e-5, high]);
            let mut reached = None;
            follow(&self.disks, &self.places[rank..], from, earliest, work, |disks, slack| {
                reached = Some(Arrival { disks, slack, onward: 0 });
                true
            });
            reached.inspect(|&arrival| from = arrival).is_some()
        })
    }
}

/// Follows the robot `from` the first of the `places` through its disks. It tells `arrive` each number of disks
/// after which it can be at the second place within that `window`, and its greatest slack there, until that is
/// content. With no window, it must get through all the disks.
#[inline]
fn follow(
    disks: &[Disk],
    places: &[[f32; 2]],
    from: Arrival,
    window: Option<[f32; 2]>,
    work: &mut u64,
    mut arrive: impl FnMut(usize, f32) -> bool,
) {
    // Until a disk cuts it, the region is a disk itself.
    let mut region = None::<Region>;
    let mut now = from.slack;
    for passed in from.disks..=disks.len() {
        let next = disks.get(passed);
        let until = next.map_or(0.0, |disk| disk.left);
        if let Some([low, high]) = window {
            let direct = high.min(from.slack - distance(places[0], places[1]));
            if direct >= low.max(until) {
                let slack = region
                    .as_ref()
                    .map_or(direct, |region| direct.min(now - region.distance(places[1]).max(0.0)));
                let slack =
                    slack.min(disks.get(passed.wrapping_sub(1)).map_or(1.0, |disk| disk.left));
                if slack >= low.max(until) && arrive(passed, slack) {
                    return;
                }
            }
            if until < low || direct < low {
                return;
            }
        }
        let Some(&Disk { left, radius, centre }) = next else { break };
        if distance(places[0], centre) + from.slack - left > radius {
            *work += CUTTING;
            let region = region.get_or_insert_with(|| Region::disk(places[0], 0.0));
            if !region.grow_and_cut(now - left, centre, radius) {
                return;
            }
            now = left;
        }
    }
    if window.is_none() {
        arrive(0, 0.0);
    }
}
