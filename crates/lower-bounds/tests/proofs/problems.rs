//! Random problems of every kind that a proof covers, and random strategies for them.

use agent_motion::{Point, Step};
use exit_placement::{Communication, Domain, Problem, Strategy};
use rand::RngExt;
use rand_chacha::ChaCha8Rng;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum News {
    Radio,
    Crash,
    FaceToFace,
    Ranges,
}

pub(crate) fn pick<T: Copy>(random: &mut ChaCha8Rng, choices: &[T]) -> T {
    choices[random.random_range(0..choices.len() as u32) as usize]
}

/// In the disk, unless it has `sides`.
pub(crate) fn problem(
    random: &mut ChaCha8Rng,
    robots: usize,
    news: News,
    sides: Option<usize>,
) -> Problem {
    let speeds = Vec::from_iter((0..robots).map(|_| pick(random, &[1.0, 1.0, 0.8, 1.7, 2.3, 6.0])));
    let mut problem = Problem::new(&speeds);
    let awaited = random.random_range(0..robots as u32) as usize;
    for (robot, member) in problem.team.iter_mut().enumerate() {
        member.must_exit = news == News::Crash || robot == awaited || random.random();
        if news == News::Ranges {
            member.range = pick(random, &[0.0, 0.1, 0.35, 0.8, 1.3, f64::INFINITY]);
        }
    }
    match news {
        News::Radio => {}
        News::Crash => problem.model.crashes = 1,
        News::FaceToFace | News::Ranges => problem.model.communication = Communication::FaceToFace,
    }
    if let Some(sides) = sides {
        let radius = pick(random, &[None, Some(1.0), Some(0.7)]);
        problem.model.domain = Domain::regular(sides, radius).unwrap();
    }
    problem
}

/// The boundary is dealt out in stretches, with detours between them. With a crash, twice.
pub(crate) fn strategy(random: &mut ChaCha8Rng, problem: &Problem) -> Strategy {
    let mut robots = Vec::from_iter(problem.robots());
    let domain = &problem.model.domain;
    let mut from = 0.0;
    while from < domain.perimeter() {
        let width = domain.perimeter() * random.random_range(0.05..0.5);
        let searcher = random.random_range(0..robots.len() as u32) as usize;
        for offset in 0..=problem.model.crashes {
            let path = &mut robots[(searcher + offset) % problem.team.len()].path;
            if random.random() {
                let on_boundary = domain.point(domain.perimeter() * random.random::<f64>());
                path.push(Step::to(Point::Cartesian(
                    random.random::<f64>() * on_boundary.position(),
                )));
            }
            let (start, sweep) =
                if random.random() { (from, width) } else { (from + width, -width) };
            path.push(Step::to(domain.point(start)));
            path.extend(domain.along(start, sweep, None));
        }
        from += width;
    }
    Strategy::with_model(robots, problem.model.clone()).unwrap()
}
