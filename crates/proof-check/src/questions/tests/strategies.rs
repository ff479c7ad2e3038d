//! The rules against real strategies in every model. No true answer may die, and each window holds its true slack.

use super::super::case::{Case, Setting, Window};
use super::super::robot::TICKS;
use super::super::text::Header;
use agent_motion::{DVec2, Point, Step};
use exit_placement::{Communication, Domain, Meet, Model, Objective, Robot, Strategy};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// A strategy, and some exits. For each of those: its point, and when each robot first visits it.
struct Trial {
    strategy: Strategy,
    shape: &'static str,
    exits: Vec<(u32, Vec<f64>)>,
    /// The worst of these exits, which makes the rules as tight as they can be.
    worst: f64,
}

fn pick<T: Copy>(random: &mut ChaCha8Rng, items: &[T]) -> T {
    items[random.random_range(0..items.len())]
}

fn position(domain: &Domain, point: u32) -> f64 {
    let (side, part) = (point as usize / 4096, f64::from(point % 4096) / 4096.0);
    let corners = domain.corners();
    match domain.corner_positions().get(side) {
        Some(corner) => corner + part * corners[side].distance(corners[(side + 1) % corners.len()]),
        None => domain.perimeter() * f64::from(point) / 16384.0,
    }
}

/// The model, and its robots without their paths.
fn problem(random: &mut ChaCha8Rng, round: usize) -> (&'static str, Model, Vec<Robot>) {
    use {Communication::*, Objective::*};
    let corners = [[0.0, 0.0], [2.0, -0.5], [2.5, 1.0], [-0.3, 1.2]].map(DVec2::from);
    let (shape, domain) = match random.random_range(0..5) {
        0 => ("regular 3", Domain::regular(3, None).unwrap()),
        1 => ("regular 6 radius 1.5", Domain::regular(6, Some(1.5)).unwrap()),
        2 => ("corners 0,0 2,-0.5 2.5,1 -0.3,1.2", Domain::polygon(&corners).unwrap()),
        _ => ("disk", Domain::default()),
    };
    let mut model = Model::default();
    let count;
    (count, model.communication, model.objective, model.crashes) = [
        (2, Wireless, Last, 0),
        (pick(random, &[1, 3, 4, 9]), Wireless, Last, 0),
        (2, FaceToFace, Last, 0),
        (pick(random, &[3, 4]), FaceToFace, Last, 0),
        (3, Meetings, Last, 0),
        (pick(random, &[2, 3]), Wireless, Weighted, 0),
        (4, Wireless, First, 0),
        (3, Wireless, Last, 1),
        (4, Wireless, pick(random, &[First, Last]), pick(random, &[1, 2, 3])),
    ][round % 9];
    let is_chased = model.communication == FaceToFace;
    let is_off_centre = shape.starts_with("corners") || random.random_bool(0.3);
    let mut robots = Vec::from_iter((0..count).map(|_| {
        let mut robot = Robot::new(
            if is_chased && count > 2 { 1.0 } else { pick(random, &[1.0, 1.0, 1.5, 3.0]) },
            Vec::new(),
        );
        let offset = if is_off_centre {
            pick(random, &[DVec2::ZERO, DVec2::new(0.2, -0.1)])
        } else {
            DVec2::ZERO
        };
        robot.start = Point::Cartesian(domain.centre() + offset);
        robot.must_exit = is_chased || random.random_bool(0.6);
        robot.weight =
            if model.objective == Weighted { pick(random, &[0.0, 0.5, 1.0, 4.0]) } else { 1.0 };
        robot.range = if is_chased && count == 2 {
            pick(random, &[0.0, 0.0, 0.4, f64::INFINITY])
        } else {
            0.0
        };
        robot
    }));
    let counted = random.random_range(0..count);
    (robots[counted].must_exit, robots[counted].weight) = (true, 1.0);
    model.domain = domain;
    (shape, model, robots)
}

/// The robots go straight from exit to exit, with some detours.
fn trial(random: &mut ChaCha8Rng, round: usize) -> Trial {
    let (shape, model, mut robots) = problem(random, round);
    let domain = &model.domain;
    let sides = if domain.is_disk() { 4 } else { domain.corners().len() as u32 };
    let mut points = Vec::new();
    for _ in 0..pick(random, &[2, 3, 4, 6, 9]) {
        let spacing = pick(random, &[4096, 4096, 1]);
        let point = random.random_range(0..sides * 4096 / spacing) * spacing;
        points.extend((!points.contains(&point)).then_some(point));
    }
    let place = |point: u32| domain.point(position(domain, point));
    for &point in &points {
        let first = random.random_range(0..robots.len());
        for index in
            (first..=first + model.crashes).map(|index| index % robots.len()).collect::<Vec<_>>()
        {
            let part = pick(random, &[0.0, 0.5, 0.9]);
            let detour = domain.centre().lerp(place(pick(random, &points)).position(), part);
            let path = &mut robots[index].path;
            path.extend(random.random_bool(0.25).then(|| Step::to(Point::Cartesian(detour))));
            path.push(Step::to(place(point)));
        }
    }
    with_laps(shape, &model, robots, &points, pick(random, &[0.0, 5.0]))
}

/// A queen goes from corner to corner of a random path. Each servant finds one exit at the last moment that
/// lets her get there by one time, so that all her disks are tight at once.
fn tight_trial(random: &mut ChaCha8Rng) -> Trial {
    let model = Model::default();
    let place = |point: u32| model.domain.point(position(&model.domain, point)).position();
    let (mut points, mut corners) = (Vec::new(), vec![DVec2::ZERO]);
    for index in 0..5 {
        let (point, part) =
            (5 * random.random_range(0..3000) + index, pick(random, &[1.0, 1.0, 0.3, 0.7]));
        points.extend((part == 1.0).then_some(point));
        corners.push(part * place(point));
    }
    let at = |time: f64| {
        let go = |(here, left): (DVec2, f64), &next: &DVec2| {
            (here.move_towards(next, left), (left - here.distance(next)).max(0.0))
        };
        corners.iter().fold((DVec2::ZERO, time), go).0
    };
    let worst: f64 = corners.windows(2).map(|pair| pair[0].distance(pair[1])).sum();
    let mut robots = vec![Robot::new(
        1.0,
        corners.iter().map(|&corner| Step::to(Point::Cartesian(corner))).collect(),
    )];
    for point in (0..8).map(|_| random.random_range(0..16384)).collect::<Vec<u32>>() {
        let is_in_time = |time: f64| time + at(time).distance(place(point)) <= worst;
        let halves = (1..40).map(|power| worst / (1_u64 << power) as f64);
        let latest =
            halves.fold(0.0, |time, half| if is_in_time(time + half) { time + half } else { time });
        if latest > 0.1 && !points.contains(&point) {
            robots.push(Robot::new(1.0 / latest, vec![Step::to(Point::Cartesian(place(point)))]));
            robots.last_mut().unwrap().must_exit = false;
            points.insert(random.random_range(0..=points.len()), point);
        }
    }
    with_laps("disk", &model, robots, &points, 20.0)
}

/// Each robot goes back to the centre, waits for the `pause`, and makes a lap.
fn with_laps(
    shape: &'static str,
    model: &Model,
    mut robots: Vec<Robot>,
    points: &[u32],
    pause: f64,
) -> Trial {
    let domain = &model.domain;
    for robot in &mut robots {
        robot.path.push(Step::to(Point::Cartesian(domain.centre())));
        robot.path.push(Step::Wait { duration: pause });
        robot.path.push(Step::to(domain.point(0.1)));
        robot.path.extend(domain.along(0.1, domain.perimeter(), None));
    }
    let alone = Vec::from_iter(robots.iter().map(|robot| {
        let (mut plain, mut own) = (Model::default(), Robot::new(robot.speed, robot.path.clone()));
        (plain.domain, own.start) = (domain.clone(), robot.start);
        Strategy::with_model(vec![own], plain).unwrap()
    }));
    let times =
        |point| alone.iter().map(|own| own.evacuate(position(domain, point)).found_at).collect();
    let exits = Vec::from_iter(points.iter().map(|&point| (point, times(point))));
    for robot in robots.iter_mut().filter(|_| model.communication == Communication::Meetings) {
        robot.meetings.push(Meet::new(robot.path.len() + 1, 0));
        robot
            .path
            .extend([Step::to(Point::Cartesian(domain.centre())), Step::Wait { duration: 0.0 }]);
    }
    let strategy = Strategy::with_model(robots, model.clone()).unwrap();
    let worst = points
        .iter()
        .map(|&point| strategy.evacuate(position(domain, point)).time)
        .fold(0.0, f64::max);
    Trial { strategy, shape, exits, worst }
}

impl Trial {
    /// A turn that the manual's words allow, as far as these exits go.
    fn turn(&self) -> &'static str {
        let problem = self.strategy.problem();
        let closing = |times: &[f64]| {
            let mut order = Vec::from_iter(times.iter().zip(&problem.team));
            order.sort_by(|a, b| a.0.total_cmp(b.0));
            let last_counted = order.iter().rposition(|visit| visit.1.must_exit).unwrap();
            *order[last_counted.min(problem.model.crashes)].0
        };
        let at = |point: u32| {
            self.exits.iter().find(|exit| exit.0 == point).map(|exit| closing(&exit.1))
        };
        let domain = &problem.model.domain;
        let last_corner =
            4096 * (if domain.is_disk() { 3 } else { domain.corners().len() as u32 - 1 });
        let is_mirrored = at(4096).zip(at(last_corner)).is_none_or(|(one, other)| one <= other);
        let can_turn = !self.shape.starts_with("corners")
            && problem.team.iter().all(|member| member.start.is_none());
        let mut others = self
            .exits
            .iter()
            .filter(|exit| domain.is_disk() || exit.0 % 4096 == 0)
            .map(|exit| closing(&exit.1));
        match at(0).filter(|_| can_turn && is_mirrored) {
            Some(time) if others.clone().all(|other| time <= other) => "earliest",
            // In the disk, the latest point of all is not among these.
            Some(time) if !domain.is_disk() && others.all(|other| time >= other) => "latest",
            _ => "none",
        }
    }

    fn header(&self, bound: f64) -> String {
        let Model { communication, objective, crashes, .. } = self.strategy.model();
        let team = String::from_iter(self.strategy.robots().iter().map(|robot| {
            let Robot { speed, range, weight, .. } = robot;
            let DVec2 { x, y } = robot.start.position();
            let is_centre = robot.start.position() == self.strategy.domain().centre()
                && !self.shape.starts_with("corners");
            let start = if is_centre { "centre".to_owned() } else { format!("{x},{y}") };
            let must = if robot.must_exit { "yes" } else { "no" };
            format!(
                "robot speed {speed} range {range} weight {weight} start {start} must-exit {must}\n"
            )
        }));
        format!(
            "evac proof by questions, format 1\nbound {bound}\ndomain {}\nexit anywhere\ncommunication {communication}\n\
             objective {objective}\ncrashes {crashes}\n{team}turn {}\npoints\ntree\n\nend",
            self.shape,
            self.turn()
        )
    }

    fn lives(&self, bound: f64) -> bool {
        let text = self.header(bound);
        let header = Header::read(&text).unwrap().0;
        let setting = Setting::new(&header).unwrap();
        let real = Vec::from_iter(0..header.team.len());
        self.follow(&mut Case::new(&setting), &[], &[], &real, bound)
    }

    /// `times` are those of the case's visits, and `real` says which robot each of its robots is.
    fn follow(
        &self,
        case: &mut Case,
        windows: &[Window],
        times: &[f64],
        real: &[usize],
        bound: f64,
    ) -> bool {
        let holds = |(window, time): (&Window, &f64)| {
            let slack = (1.0 - time / bound) * TICKS as f64;
            window.low as f64 - 0.01 <= slack && slack <= window.high as f64 + 0.01
        };
        if !windows.iter().zip(times).all(holds) {
            return false;
        }
        let Some((point, visits)) =
            self.exits.get(case.visits.iter().filter(|visit| visit.closes).count())
        else {
            return true;
        };
        let is_due = |&robot: &usize| {
            !case.visits.iter().any(|visit| visit.point == *point && visit.robot == robot)
        };
        let next = (0..real.len())
            .filter(is_due)
            .min_by(|&a, &b| visits[real[a]].total_cmp(&visits[real[b]]))
            .unwrap();
        let time = visits[real[next]];
        let place = case.routes[next].own.iter().filter(|&&visit| times[visit] < time).count();
        let team = &case.setting.header.team;
        let is_fresh = |robot| {
            case.visits.iter().all(|visit| visit.robot != robot && visit.first_out != Some(robot))
        };
        let twin = (0..next).find(|&other| {
            team[other].line == team[next].line && is_fresh(other) && is_fresh(next)
        });
        let mut real = real.to_vec();
        real.swap(next, twin.unwrap_or(next));
        // For the first arrival, some robot that is named must be the true one.
        let mut answers = case.ask(*point).unwrap();
        answers.retain(|answer| (answer.1.robot, answer.2) == (twin.unwrap_or(next), place));
        answers.into_iter().any(|(_, visit, _)| {
            let Some(window) = case.first_window(&visit, place, windows) else { return false };
            case.push(visit, place);
            let narrowed = case.narrow([windows, &[window]].concat());
            let lives = narrowed.is_some_and(|windows| {
                self.follow(case, &windows, &[times, &[time]].concat(), &real, bound)
            });
            case.pop(place);
            lives
        })
    }
}

#[test]
fn the_true_answers_of_real_strategies_live_in_every_model() {
    let random = &mut ChaCha8Rng::seed_from_u64(2026);
    let mut died = [0; 9];
    for round in 0..18_000 {
        let trial = trial(random, round);
        let bound = trial.worst * (1.0 + 1e-9);
        assert!(trial.lives(bound), "round {round}\n{}\n{:?}", trial.header(bound), trial.exits);
        died[round % 9] += u32::from(!trial.lives(0.99 * bound));
    }
    // So this test can fail in each model.
    assert!(died.iter().all(|&died| died > 10), "{died:?}");
}

#[test]
fn the_true_answers_live_when_every_disk_is_tight() {
    let random = &mut ChaCha8Rng::seed_from_u64(8);
    for round in 0..3000 {
        let trial = tight_trial(random);
        let bound = trial.worst * (1.0 + 1e-9);
        assert!(trial.lives(bound), "round {round}\n{}\n{:?}", trial.header(bound), trial.exits);
    }
}
