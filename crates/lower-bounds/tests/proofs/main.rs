//! The prover and the checker against the definition, real strategies, and independent values.
#![allow(clippy::disallowed_methods)]

mod definition;
mod problems;
mod strategies;

use definition::{Visit, least_slack};
use exit_placement::{Communication, Domain, Objective, Observer, Problem};
use lower_bounds::{Polygons, Proof, ProveError, prove_bound};
use problems::{News, problem};
use proof_check::{Claim, Refusal, UNIT, Verdict};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::f64::consts::PI;

fn check(
    problem: &Problem,
    n: usize,
    k: usize,
    bound: f64,
    effort: u64,
) -> Result<Verdict, Refusal> {
    let units = |value: f64| (value * UNIT as f64).round() as u128;
    let team = || problem.team.iter();
    let robots = Vec::from_iter(team().map(|member| (units(member.speed), member.must_exit)));
    let mut claim = Claim::new(&robots, n, k, units(bound));
    if problem.model.communication == Communication::FaceToFace {
        claim = claim.with_ranges(&Vec::from_iter(team().map(|member| units(member.range))));
    }
    if let Some((sides, radius)) = problem.model.domain.as_regular() {
        claim = claim.in_polygon(sides, radius.map(units));
    }
    if problem.model.crashes == 1 { claim.with_a_crash() } else { claim }.check(effort, &|| false)
}

fn exactly(problem: &Problem, n: usize, k: usize) -> Proof {
    prove_bound(problem, Polygons::Exactly(n, k), u64::MAX, &()).unwrap()
}

#[track_caller]
fn assert_is_value(proof: &Proof, value: f64) {
    let Proof { problem, vertices: n, unvisited: k, bound, order, .. } = proof;
    assert!((value - bound).abs() <= 2e-6 * (value / 10.0).max(1.0), "{value} is not {proof:?}");
    assert_eq!(check(problem, *n, *k, *bound, u64::MAX), Ok(Verdict::Holds), "{proof:?}");
    assert_eq!(check(problem, *n, *k, bound + 1e-5, u64::MAX), Ok(Verdict::Fails), "{proof:?}");

    // The order does not say who is first where only a second visit is listed.
    if order.len() < n << problem.model.crashes && problem.model.crashes > 0 {
        return;
    }
    let places = definition::vertices(problem, *n);
    let visit = |visit: &lower_bounds::Visit| {
        let first = order.iter().find(|first| first.vertex == visit.vertex);
        let first = first.filter(|_| problem.model.crashes > 0).map(|first| first.robot);
        Visit { robot: visit.robot, place: places[visit.vertex], slack: value - visit.time, first }
    };
    let visits = Vec::from_iter(order.iter().map(visit));
    let head = definition::head(problem, *n, *k);
    let longest = visits.iter().map(|visit| visit.slack + head(visit)).fold(0.0, f64::max);
    assert!(order.len() == *k && (longest - value).abs() < 3e-6, "{proof:?}");
    for (index, earlier) in visits.iter().enumerate() {
        for later in &visits[index + 1..] {
            let least =
                least_slack(problem, &Visit { slack: later.slack + 3e-6, ..*later }, earlier);
            let is_repeated = earlier.place == later.place && earlier.first != Some(earlier.robot);
            assert!(!is_repeated && earlier.slack + 1e-5 >= least, "{proof:?}");
        }
    }
}

#[track_caller]
fn assert_equals_the_enumeration(problem: &Problem, n: usize, k: usize) {
    let value = definition::value(problem, n, k);
    let proof = exactly(problem, n, k);
    assert!(proof.bound <= value, "{value} is below {proof:?}");
    assert_is_value(&proof, value);
}

#[test]
fn in_the_disk_both_programs_equal_an_enumeration_of_every_order() {
    let random = &mut ChaCha8Rng::seed_from_u64(1604);
    let teams = [
        (2, News::Radio, 7),
        (3, News::Radio, 5),
        (4, News::Radio, 5),
        (5, News::Radio, 4),
        (2, News::FaceToFace, 6),
        (3, News::FaceToFace, 5),
        (5, News::FaceToFace, 4),
        (2, News::Ranges, 6),
        (2, News::Ranges, 5),
        (2, News::Crash, 4),
        (3, News::Crash, 3),
        (4, News::Crash, 2),
    ];
    for (robots, news, most) in teams.into_iter().cycle().take(5 * teams.len()) {
        let problem = problem(random, robots, news, None);
        for n in 2..=most {
            (2..=n << problem.model.crashes)
                .for_each(|k| assert_equals_the_enumeration(&problem, n, k));
        }
    }
}

#[test]
fn in_polygons_both_programs_equal_an_enumeration_of_every_order() {
    let random = &mut ChaCha8Rng::seed_from_u64(1812);
    let cases = [
        (2, News::Radio, 3, 6),
        (3, News::Radio, 3, 6),
        (2, News::Radio, 7, 7),
        (2, News::FaceToFace, 3, 6),
        (3, News::FaceToFace, 5, 5),
        (2, News::Ranges, 3, 6),
        (4, News::FaceToFace, 4, 4),
        (3, News::Crash, 3, 3),
    ];
    for (robots, news, sides, n) in cases.into_iter().cycle().take(4 * cases.len()) {
        let problem = problem(random, robots, news, Some(sides));
        assert_equals_the_enumeration(&problem, n, n << problem.model.crashes);
    }
}

/// Each row of a table, with its cells by the name of their column.
fn table(text: &'static str) -> impl Iterator<Item = impl Fn(&str) -> Option<&'static str>> {
    let header = text.lines().next().unwrap();
    text.lines().skip(1).map(move |line| {
        move |column: &str| {
            header.split(',').zip(line.split(',')).find(|cell| cell.0 == column).map(|cell| cell.1)
        }
    })
}

#[test]
fn the_values_of_independent_programs_are_matched() {
    let numbers =
        |cell: &str| Vec::from_iter(cell.split(' ').map(|word| word.parse::<f64>().unwrap()));
    let tables =
        [include_str!("../data/polygon-bounds.csv"), include_str!("../data/lead-bounds.csv")];
    for cell in tables.into_iter().flat_map(table) {
        let mut problem = Problem::new(&numbers(cell("speeds").unwrap()));
        let awaited = cell("must_exit").map(numbers);
        let ranges =
            cell("ranges").map(numbers).filter(|all| all.iter().any(|range| range.is_finite()));
        for (robot, member) in problem.team.iter_mut().enumerate() {
            member.must_exit =
                awaited.as_ref().is_none_or(|all| all.contains(&(robot as f64 + 1.0)));
            member.range = ranges.as_ref().map_or(0.0, |ranges| ranges[robot]);
        }
        let usual = if ranges.is_some() { "face-to-face" } else { "wireless" };
        problem.model.communication = cell("communication").unwrap_or(usual).parse().unwrap();
        problem.model.domain = cell("domain").unwrap_or("disk").parse().unwrap();
        problem.model.crashes = cell("crashes").unwrap_or("0").parse().unwrap();
        let [n, k, value] =
            ["vertices", "unvisited", "bound"].map(|column| numbers(cell(column).unwrap())[0]);
        assert_is_value(&exactly(&problem, n as usize, k as usize), value);
    }
}

/// The two programs prune differently, so sizes beyond any enumeration test both.
#[test]
fn the_programs_agree_on_larger_polygons() {
    let random = &mut ChaCha8Rng::seed_from_u64(4217);
    let cases = [
        (2, News::Radio, None, 24),
        (3, News::Radio, None, 14),
        (4, News::Radio, None, 11),
        (5, News::Radio, None, 9),
        (2, News::Ranges, None, 16),
        (3, News::FaceToFace, None, 11),
        (3, News::Crash, None, 7),
        (4, News::Crash, None, 5),
        (2, News::Ranges, Some(4), 12),
        (3, News::FaceToFace, Some(3), 9),
        (3, News::Radio, Some(5), 10),
        (3, News::Crash, Some(3), 6),
    ];
    for (robots, news, sides, n) in cases.into_iter().cycle().take(6 * cases.len()) {
        let problem = problem(random, robots, news, sides);
        let visited =
            if sides.is_some() { 0 } else { random.random_range(0..n as u32 / 2) as usize };
        let proof = exactly(&problem, n, (n << problem.model.crashes) - visited);
        assert_is_value(&proof, proof.bound + 1e-6);
    }
}

#[test]
fn extreme_speeds_and_sizes_give_bounds_that_the_checker_accepts() {
    let random = &mut ChaCha8Rng::seed_from_u64(9);
    for speeds in [[1e6, 1e-6], [1e-6, 1e-6], [1e6, 1e6], [PI, 1e-3]] {
        for (news, radius) in [
            (News::Radio, None),
            (News::FaceToFace, None),
            (News::Ranges, None),
            (News::Radio, Some(0.1)),
            (News::FaceToFace, Some(1.0)),
        ] {
            let mut problem = problem(random, 2, news, None);
            problem.team.iter_mut().zip(speeds).for_each(|(member, speed)| member.speed = speed);
            radius
                .into_iter()
                .for_each(|r| problem.model.domain = Domain::regular(4, Some(r)).unwrap());
            let k = if radius.is_some() { 8 } else { 6 };
            let Proof { problem, bound, .. } = exactly(&problem, 8, k);
            assert_eq!(check(&problem, 8, k, bound, 1 << 20), Ok(Verdict::Holds), "{problem}");
            assert_eq!(
                check(&problem, 8, k, bound * 1.0001, 1 << 20),
                Ok(Verdict::Fails),
                "{problem}"
            );
        }
    }
}

#[test]
fn the_best_polygon_is_picked_on_any_number_of_threads() {
    let pair = Problem::new(&[1.7, 1.0]);
    let with = |problem: &Problem, effort, threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| prove_bound(problem, Polygons::Any, effort, &()).unwrap())
    };
    assert!(
        with(&pair, 300_000, 1) == with(&pair, 300_000, 5)
            && with(&pair, 300_000, 2).bound >= 3.7857
    );
    let crash = problem(&mut ChaCha8Rng::seed_from_u64(1), 3, News::Crash, Some(3));
    assert_eq!(with(&crash, 30_000, 1), with(&crash, 30_000, 5));
    let best = (2..=15).map(|k| exactly(&pair, 15, k).bound).fold(0.0, f64::max);
    assert_eq!(prove_bound(&pair, Polygons::Vertices(15), u64::MAX, &()).unwrap().bound, best);
}

struct Cancelled;

impl Observer for Cancelled {
    fn cancelled(&self) -> bool {
        true
    }
}

#[test]
fn absurd_work_is_refused_or_cut_short() {
    let pair = Problem::new(&[1.7, 1.0]);
    let huge = Polygons::Exactly(128, 110);
    assert_eq!(prove_bound(&pair, huge, 1000, &()), Err(ProveError::OutOfEffort));
    assert!(prove_bound(&pair, huge, u64::MAX, &Cancelled).unwrap().vertices < 128);
    assert_eq!(check(&pair, 128, 110, 3.7, 1000), Err(Refusal::TooMuchWork));
    assert_eq!(check(&pair, 128, 110, 9.0, 1000), Ok(Verdict::Fails));
    assert!(matches!(check(&pair, 129, 110, 3.0, 1000), Err(Refusal::Unsupported(_))));
}

#[test]
fn no_bound_is_given_for_a_problem_that_the_rule_does_not_cover() {
    let changes: [fn(&mut Problem); 7] = [
        |problem| problem.model.objective = Objective::First,
        |problem| problem.model.objective = Objective::Weighted,
        |problem| problem.model.crashes = 2,
        |problem| problem.team[1].start = Some(agent_motion::DVec2::X),
        |problem| {
            problem.model.domain =
                Domain::polygon(Domain::regular(4, None).unwrap().corners()).unwrap()
        },
        |problem| (problem.model.crashes, problem.team[0].must_exit) = (1, false),
        |problem| {
            (problem.model.crashes, problem.model.communication) = (1, Communication::FaceToFace)
        },
    ];
    for change in changes {
        let mut problem = Problem::new(&[1.0; 3]);
        change(&mut problem);
        let refusal = prove_bound(&problem, Polygons::Any, 100, &());
        assert!(matches!(refusal, Err(ProveError::NotCovered(_))), "{problem}");
    }
}
