//! Radios of limited range and teams that chase, straight from their definitions.

use crate::reference::{exit_at, first_visit, position};
use agent_motion::DVec2;
use exit_placement::Robot;

fn finder_first(robots: &[Robot], angle: f64) -> [(&Robot, f64); 2] {
    let mut both = [0, 1].map(|robot| (&robots[robot], first_visit(&robots[robot], angle)));
    both.sort_by(|a, b| a.1.total_cmp(&b.1));
    both
}

/// The best of the messages `spacing` apart, for a finder that can reach `spare` radii further.
pub(crate) fn ranged_time(robots: &[Robot], angle: f64, spacing: f64, spare: f64) -> f64 {
    let [(finder, found), (partner, mut best)] = finder_first(robots, angle);
    let mut told = found;
    while told < best {
        let distance = position(partner, told).distance(exit_at(angle));
        let walked = (distance - finder.range).max(0.0);
        if walked <= finder.speed * (told - found) + spare {
            best = best.min(told + (distance / partner.speed).max(walked / finder.speed));
        }
        told += spacing;
    }
    best
}

fn ticks(time: f64, dt: f64) -> f64 {
    (time / dt - 1e-10).ceil().max(0.0)
}

/// The best of the messages at the end of a tick, in ticks.
pub(crate) fn ranged_ticks(robots: &[Robot], angle: f64, dt: f64) -> f64 {
    let [(finder, found), (partner, crossed)] = finder_first(robots, angle);
    let mut told = ticks(found, dt);
    let mut best = ticks(crossed, dt);
    while told < best {
        let distance = position(partner, told * dt).distance(exit_at(angle));
        let walk = ticks((distance - finder.range).max(0.0) / finder.speed, dt);
        if walk <= told - ticks(found, dt) {
            best = best.min(told + walk.max(ticks(distance / partner.speed, dt)));
        }
        told += 1.0;
    }
    best
}

/// Robots of one speed. With a `dt`, every departure and meeting waits for the end of a tick.
pub(crate) struct Team<'a> {
    pub robots: &'a [Robot],
    pub angle: f64,
    pub dt: Option<f64>,
    /// A robot counts as met from this many radii away.
    pub spare: f64,
}

impl Team<'_> {
    /// Tries every order of events: a robot that knows tells one that does not, or one finds the exit.
    pub(crate) fn time(&self) -> f64 {
        self.best(Vec::new(), (0..self.robots.len()).collect())
    }

    fn rounded_up(&self, time: f64) -> f64 {
        self.dt.map_or(time, |dt| dt * ticks(time, dt))
    }

    fn best(&self, free: Vec<(f64, DVec2)>, untold: Vec<usize>) -> f64 {
        let exit = exit_at(self.angle);
        let speed = self.robots[0].speed;
        if untold.is_empty() {
            let out = |&(time, place): &(f64, DVec2)| {
                time + self.rounded_up(place.distance(exit) / speed)
            };
            return free.iter().map(out).fold(0.0, f64::max);
        }
        let mut best = f64::INFINITY;
        for &next in &untold {
            let robot = &self.robots[next];
            let rest = Vec::from_iter(untold.iter().copied().filter(|&other| other != next));
            let finds = self.rounded_up(first_visit(robot, self.angle));
            if finds.is_finite() {
                best = best.min(self.best([&free[..], &[(finds, exit)]].concat(), rest.clone()));
            }
            for messenger in 0..free.len() {
                let met = self.interception(robot, free[messenger]);
                if met < finds - 1e-10 {
                    let mut free = free.clone();
                    free[messenger] = (met, position(robot, met));
                    free.push(free[messenger]);
                    best = best.min(self.best(free, rest.clone()));
                }
            }
        }
        best
    }

    fn interception(&self, robot: &Robot, (departure, from): (f64, DVec2)) -> f64 {
        let is_met = |time: f64| {
            position(robot, time).distance(from) <= robot.speed * (time - departure) + self.spare
        };
        if let Some(dt) = self.dt {
            let times = (0..).map(|tick| departure + dt * f64::from(tick));
            return times.take(100_000).find(|&time| is_met(time)).unwrap();
        }
        let [mut early, mut late] = [departure, departure + 2.1 / robot.speed];
        for _ in 0..50 {
            let middle = early.midpoint(late);
            *(if is_met(middle) { &mut late } else { &mut early }) = middle;
        }
        late
    }
}
