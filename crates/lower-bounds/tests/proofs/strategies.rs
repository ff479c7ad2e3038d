//! The rules and the bounds, against what real strategies do in the simulator.

use crate::definition::{Visit, least_slack};
use crate::problems::{News, pick, problem, strategy};
use agent_motion::{Point, Step};
use exit_placement::{Communication, Meet, Model, Problem, Strategy};
use lower_bounds::{Polygons, prove_bound};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Each model that both the simulator and the prover cover comes up in turn.
fn simulated(random: &mut ChaCha8Rng, round: usize) -> Strategy {
    let (robots, news) = [
        (2, News::Radio),
        (4, News::Radio),
        (2, News::FaceToFace),
        (3, News::FaceToFace),
        (4, News::FaceToFace),
        (2, News::Ranges),
        (3, News::Crash),
        (pick(random, &[2, 4]), News::Crash),
        (pick(random, &[2, 3, 5]), News::Radio),
    ][round % 9];
    let sides = pick(random, &[None, None, Some(3), Some(4), Some(7)]);
    let mut problem = problem(random, robots, news, sides);
    if problem.model.communication == Communication::FaceToFace {
        let speed = problem.team[0].speed;
        for member in &mut problem.team {
            member.must_exit = true;
            member.speed = if robots > 2 { speed } else { member.speed };
        }
    }
    let strategy = strategy(random, &problem);
    if round % 9 == 8 { meeting_at_the_end(&strategy) } else { strategy }
}

fn meeting_at_the_end(strategy: &Strategy) -> Strategy {
    let mut robots = strategy.robots().to_vec();
    for robot in &mut robots {
        robot.meetings.push(Meet::new(robot.path.len() + 1, 0));
        robot.path.extend([Step::to(Point::ORIGIN), Step::Wait { duration: 0.0 }]);
    }
    let mut model = strategy.model().clone();
    model.communication = Communication::Meetings;
    Strategy::with_model(robots, model).unwrap()
}

/// The visits that count for the exit at `position`, with times in place of slacks, and the time that
/// the exit takes.
fn visits(strategy: &Strategy, position: f64) -> (Vec<Visit>, f64) {
    let place = strategy.domain().point(position).position();
    let evacuation = strategy.evacuate(position);
    let visit = |robot, slack, first| Visit { robot, place, slack, first };
    if strategy.model().crashes == 0 {
        return (vec![visit(evacuation.finder, evacuation.found_at, None)], evacuation.time);
    }
    let mut healthy = Model::default();
    healthy.domain = strategy.domain().clone();
    let mut robots = strategy.robots().to_vec();
    let first = Strategy::with_model(robots.clone(), healthy.clone()).unwrap().evacuate(position);
    robots[first.finder].path.clear();
    let second = Strategy::with_model(robots, healthy).unwrap().evacuate(position);
    let both = [first, second].map(|each| visit(each.finder, each.found_at, Some(first.finder)));
    (both.to_vec(), evacuation.time)
}

/// The worse of any two exits is enough for their rule, and makes it as tight as it can be.
#[track_caller]
fn assert_keep_the_rules(problem: &Problem, one: &(Vec<Visit>, f64), other: &(Vec<Visit>, f64)) {
    let worst = one.1.max(other.1);
    let with_slack = |visit: &Visit| Visit { slack: worst - visit.slack, ..*visit };
    for (a, b) in one.0.iter().flat_map(|a| other.0.iter().map(move |b| (a, b))) {
        let [later, earlier] = if a.slack >= b.slack { [a, b] } else { [b, a] }.map(with_slack);
        let least = least_slack(problem, &Visit { slack: later.slack + 1e-11, ..later }, &earlier);
        assert!(earlier.slack + 1e-10 >= least, "{problem}: {later:?} {earlier:?}");
    }
}

#[test]
fn the_visits_of_real_strategies_keep_every_rule() {
    let random = &mut ChaCha8Rng::seed_from_u64(1501);
    for round in 0..4500 {
        let strategy = simulated(random, round);
        let count = 3 + round % 20;
        let turn = random.random::<f64>();
        let position = |index| strategy.domain().perimeter() * (turn + index as f64) / count as f64;
        let exits = Vec::from_iter((0..count).map(|index| visits(&strategy, position(index))));
        let problem = strategy.problem();
        for (index, one) in exits.iter().enumerate() {
            exits[..index].iter().for_each(|other| assert_keep_the_rules(&problem, one, other));
        }
    }
}

#[test]
fn no_real_strategy_lies_below_a_proof() {
    let random = &mut ChaCha8Rng::seed_from_u64(1812);
    for round in 0..90 {
        let strategy = simulated(random, round);
        let prove = |polygons, effort| prove_bound(&strategy.problem(), polygons, effort, &());
        // Where that effort settles nothing, a polygon's corners get all that they need.
        let corners = Polygons::Vertices(strategy.domain().corners().len());
        let proof = prove(Polygons::Any, 3000).or_else(|_| prove(corners, u64::MAX)).unwrap();
        assert!(proof.bound <= strategy.worst_case().upper, "{proof:?}");
    }
}
