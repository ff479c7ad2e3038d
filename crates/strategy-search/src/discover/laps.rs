//! The visits of a strategy that count when robots may crash, laid out as so many laps of the boundary.

use agent_motion::Step;
use exit_placement::{Model, Robot, Strategy};

/// A stretch narrower than this is a matter of rounding.
const SLIVER: f64 = 1e-12;

/// One robot's first visit to a part of the boundary.
#[derive(Clone, Copy)]
pub(super) struct Visit {
    pub robot: usize,
    /// Infinite if the strategy lacks this visit.
    pub time: f64,
    pub part: Part,
}

#[derive(Clone, Copy)]
pub(super) enum Part {
    Corner(usize),
    Arc { width: f64, clockwise: bool },
}

/// The visits of the first so many robots to each exit. The arcs are in order, from position 0 on, and each
/// is where possible by the same robot as the one before it.
pub(super) fn visits(strategy: &Strategy, laps: usize) -> Vec<Visit> {
    let domain = strategy.domain();
    let alone = Vec::from_iter((0..strategy.robots().len()).map(|robot| alone(strategy, robot)));
    let time = |robot: usize, exit: f64| {
        let found = alone[robot].as_ref().map(|alone| alone.evacuate(exit));
        found.filter(|found| found.finder == 0).map_or(f64::INFINITY, |found| found.found_at)
    };
    let earliest = |visit: &dyn Fn(usize) -> Visit| {
        let mut visits = Vec::from_iter((0..alone.len()).map(visit));
        visits.sort_by(|a, b| a.time.total_cmp(&b.time));
        visits.truncate(laps);
        visits
    };
    if domain.has_exit_at_corners() {
        let at_corner = |(corner, &exit): (usize, &f64)| {
            earliest(&|robot| Visit { robot, time: time(robot, exit), part: Part::Corner(corner) })
        };
        return domain.corner_positions().iter().enumerate().flat_map(at_corner).collect();
    }
    let stretches = alone.iter().flatten().flat_map(|alone| alone.stretches());
    let mut cuts =
        Vec::from_iter(stretches.map(|stretch| stretch.from).chain([0.0, domain.perimeter()]));
    cuts.sort_by(f64::total_cmp);
    cuts.dedup_by(|next, kept| *next - *kept < SLIVER);
    let on_stretch = |ends: &[f64]| {
        let width = ends[1] - ends[0];
        earliest(&|robot| {
            let [low, high] = [0.25, 0.75].map(|part| time(robot, ends[0] + part * width));
            Visit { robot, time: low, part: Part::Arc { width, clockwise: high < low } }
        })
    };
    in_laps(cuts.windows(2).map(on_stretch).collect(), laps)
}

/// Goes round so many times, and takes one of the visits to each stretch each time.
fn in_laps(mut stretches: Vec<Vec<Visit>>, laps: usize) -> Vec<Visit> {
    let mut taken = Vec::<Visit>::new();
    let count = stretches.len();
    for index in (0..count).cycle().take(laps * count) {
        let before =
            Vec::from_iter(stretches[(index + count - 1) % count].iter().map(|visit| visit.robot));
        let last = taken.last().map(|visit| visit.robot);
        // Failing the same robot, one whose arc begins here is not cut in two.
        let order = |visit: &Visit| (Some(visit.robot) != last, before.contains(&visit.robot));
        let visits = &mut stretches[index];
        let choice = (0..visits.len()).min_by_key(|&choice| order(&visits[choice]));
        taken.extend(choice.map(|choice| visits.remove(choice)));
    }
    taken
}

/// A strategy whose first robot finds just the exits that `robot` ever visits. A second one finds the
/// others afterwards.
fn alone(strategy: &Strategy, robot: usize) -> Option<Strategy> {
    let domain = strategy.domain();
    let own = &strategy.robots()[robot];
    let end = strategy.trajectories()[robot].legs().last()?.start;
    let mut late = Robot::new(own.speed, vec![Step::Wait { duration: 2.0 * end }]);
    late.start = agent_motion::Point::Cartesian(domain.centre());
    late.path.push(Step::to(domain.point(0.0)));
    late.path.extend(domain.along(0.0, domain.perimeter(), None));
    let mut model = Model::default();
    model.domain = domain.clone();
    let mut own = own.clone();
    own.meetings.clear();
    Strategy::with_model(vec![own, late], model).ok()
}
