//! Whatever `Easing` promises, the simulator confirms on random strategies.

use agent_motion::{DVec2, Point, Step};
use exit_placement::{Communication, Objective, Problem, Strategy};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use records::Easing;

fn problem(random: &mut ChaCha8Rng) -> Problem {
    let speeds = Vec::from_iter(
        (0..random.random_range(2..=3)).map(|_| [1.0, 1.0, 1.5][random.random_range(0..3)]),
    );
    let mut problem = Problem::new(&speeds);
    let Problem { team, model, .. } = &mut problem;
    match random.random_range(0..4) {
        0 => {
            model.communication = Communication::FaceToFace;
            team.truncate(2);
            team.iter_mut()
                .for_each(|member| member.range = [0.0, 0.5, 2.0][random.random_range(0..3)]);
            return problem;
        }
        1 => model.objective = Objective::Weighted,
        kind => {
            model.objective = if kind == 2 { Objective::First } else { Objective::Last };
            model.crashes = random.random_range(0..2);
        }
    }
    for member in &mut team[1..] {
        member.must_exit = random.random();
        member.weight = f64::from(random.random_range(1..3));
    }
    problem
}

fn strategy(problem: &Problem, random: &mut ChaCha8Rng) -> Strategy {
    let mut robots = Vec::from_iter(problem.robots());
    for robot in &mut robots {
        robot.path = vec![
            Step::to(Point::Cartesian(DVec2::new(random.random(), random.random()) - 0.5)),
            Step::Wait { duration: random.random() },
            Step::to(Point::on_unit_circle(random.random_range(0.0..6.0))),
            Step::arc(if random.random() { 7.0 } else { -7.0 }),
        ];
    }
    Strategy::with_model(robots, problem.model.clone()).unwrap()
}

#[test]
fn a_carried_strategy_is_no_slower_than_the_factor_says() {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let mut carried = 0;
    for _ in 0..3000 {
        let [harder, easier] = [(); 2].map(|()| problem(&mut random));
        let Some(easing) = Easing::between(&harder, &easier) else { continue };
        let old = strategy(&harder, &mut random);
        let new = &easing.strategies(&old, &easier)[0];
        assert!(new.problem().is_same_as(&easier));
        assert!(
            new.worst_case().lower <= easing.factor() * old.worst_case().upper + 1e-9,
            "from {harder} to {easier}"
        );
        carried += 1;
    }
    assert!(carried > 500, "{carried}");
}

#[test]
fn a_servant_helps_but_for_the_first_arrival_a_second_queen_helps_more() {
    let team = |objective, must_exit: &[bool]| {
        let mut problem = Problem::new(&vec![1.0; must_exit.len()]);
        problem.model.objective = objective;
        problem.team.iter_mut().zip(must_exit).for_each(|(member, &must)| member.must_exit = must);
        problem
    };
    let is_easier = |objective, harder, easier| {
        Easing::between(&team(objective, harder), &team(objective, easier)).is_some()
    };
    let [both, queen, with_two]: [&[bool]; 3] =
        [&[true, true], &[false, true], &[true, false, false]];
    assert!(is_easier(Objective::Last, both, queen) && !is_easier(Objective::Last, queen, both));
    assert!(is_easier(Objective::First, queen, both) && !is_easier(Objective::First, both, queen));
    assert!(
        is_easier(Objective::Last, queen, with_two) && !is_easier(Objective::Last, with_two, queen)
    );
}
