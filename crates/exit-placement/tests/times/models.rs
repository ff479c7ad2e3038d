//! Random strategies in every model, on the disk and in random convex polygons.

use crate::model_reference;
use crate::random::seeded;
use crate::wireless::rows;
use agent_motion::{DVec2, Point, Step, direction};
use exit_placement::{Communication, Domain, Meet, Model, Objective, Robot, Simulation, Strategy};
use proptest::prelude::{Strategy as _, any, prop_assert, proptest};
use std::f64::consts::TAU;

/// Numbers from 0 to 1 that proptest has drawn.
struct Dice(std::vec::IntoIter<f64>);

impl Dice {
    fn part(&mut self) -> f64 {
        self.0.next().unwrap_or(0.5)
    }

    fn below(&mut self, count: usize) -> usize {
        (self.part() * count as f64) as usize
    }

    fn domain(&mut self) -> Domain {
        let (count, squash) =
            (3 + self.below(6), if self.below(3) == 0 { 0.02 } else { 0.3 + self.part() });
        let (kind, turn, shift) =
            (self.below(4), direction(TAU * self.part()), DVec2::new(self.part(), -0.4));
        let mut corner = |index| {
            let on_circle = direction(TAU * (index as f64 + 0.8 * self.part()) / count as f64);
            shift + turn.rotate(on_circle * DVec2::new(1.5, squash))
        };
        match kind {
            0 => Domain::default(),
            1 => Domain::regular(count, None).unwrap(),
            _ => Domain::polygon(&Vec::from_iter((0..count).map(&mut corner))).unwrap(),
        }
    }

    /// One in three is a corner, if there are any.
    fn position(&mut self, domain: &Domain) -> f64 {
        let corners = domain.corner_positions();
        let corner = corners.get(self.below(3 * corners.len())).copied();
        corner.unwrap_or_else(|| domain.perimeter() * self.part())
    }

    fn point(&mut self, domain: &Domain) -> Point {
        let edge = domain.point(self.position(domain));
        if self.below(2) == 0 {
            edge
        } else {
            Point::Cartesian(domain.centre().lerp(edge.position(), 0.95 * self.part()))
        }
    }

    fn search(&mut self, robot: &mut Robot, domain: &Domain, from: f64, length: f64) {
        match self.below(5) {
            0 => robot.path.push(Step::to(self.point(domain))),
            1 => robot.path.push(Step::Wait { duration: self.part() }),
            _ => {}
        }
        let (from, length) =
            if self.below(2) == 0 { (from, length) } else { (from + length, -length) };
        robot.path.push(Step::to(domain.point(from)));
        robot.path.extend(domain.along(
            from,
            length,
            (self.below(4) == 0).then_some(0.7 * robot.speed),
        ));
    }

    fn meet(&mut self, robots: &mut [Robot], domain: &Domain, meeting: usize, all: bool) {
        let place = Step::to(self.point(domain));
        for robot in robots.iter_mut().filter(|_| all || self.below(2) == 0) {
            robot.meetings.push(Meet::new(robot.path.len() + 1, meeting));
            robot.path.extend([place, Step::Wait { duration: 0.0 }]);
        }
    }

    fn strategy(
        &mut self,
        communication: Communication,
        objective: Objective,
        crashes: usize,
    ) -> Strategy {
        let mut model = Model::from(communication);
        (model.domain, model.objective, model.crashes) = (self.domain(), objective, crashes);
        let (domain, is_pair) = (&model.domain.clone(), communication == Communication::FaceToFace);
        let count = if is_pair { 2 } else { crashes + 1 + self.below(4) };
        let robot = |index| {
            let mut robot = Robot::new(
                if is_pair || self.below(2) == 0 { 1.0 } else { 0.5 + 2.0 * self.part() },
                Vec::new(),
            );
            robot.start = if self.below(2) == 0 {
                Point::Cartesian(domain.centre())
            } else {
                self.point(domain)
            };
            robot.must_exit = index == 0 || is_pair || self.below(5) > 0;
            robot.weight = if index > 0 && self.below(4) == 0 { 0.0 } else { 0.1 + self.part() };
            robot
        };
        let mut robots = Vec::from_iter((0..count).map(robot));
        let mut cuts = Vec::from_iter((0..=self.below(4)).map(|_| self.position(domain)));
        cuts.sort_by(f64::total_cmp);
        cuts.push(cuts[0] + domain.perimeter());
        for (index, cut) in cuts.windows(2).enumerate() {
            let first = self.below(count);
            (0..=crashes).for_each(|lap| {
                self.search(&mut robots[(first + lap) % count], domain, cut[0], cut[1] - cut[0])
            });
            if communication == Communication::Meetings || (is_pair && self.below(3) == 0) {
                self.meet(&mut robots, domain, index, is_pair || index + 2 == cuts.len());
            }
        }
        if !domain.is_disk() && self.below(6) == 0 {
            model.domain = model.domain.with_exit_at_corners().unwrap();
        }
        Strategy::with_model(robots, model).unwrap()
    }
}

fn strategies(
    communication: Communication,
    objective: Objective,
    crashes: usize,
) -> impl proptest::strategy::Strategy<Value = Strategy> {
    let dice = proptest::collection::vec(
        any::<u32>().prop_map(|die| f64::from(die) / 4_294_967_296.0),
        200,
    );
    proptest::strategy::Strategy::no_shrink(
        dice.prop_map(move |dice| {
            Dice(dice.into_iter()).strategy(communication, objective, crashes)
        }),
    )
}

fn hold_to_the_definition(strategy: &Strategy) -> Result<(), proptest::test_runner::TestCaseError> {
    let (model, worst, dt) = (strategy.model(), strategy.worst_case(), 0.07);
    let (is_pair, width) =
        (model.communication == Communication::FaceToFace, model.communication.enclosure_width());
    let defined = |exit| model_reference::time(strategy.robots(), model, exit);
    prop_assert!(
        worst.upper - worst.lower <= width || is_pair && worst.widened_by.is_some(),
        "{worst:?}"
    );
    // Face-to-face the time jumps, and the definition may put an exit on the other side of a jump.
    let is_smooth = !is_pair || model.domain.has_exit_at_corners();
    let offsets: &[f64] = if is_smooth { &[0.0] } else { &[0.0, -1e-9, 1e-9, -1e-8, 1e-8] };
    let is_defined_near = |exit: f64, time: f64, within: f64| {
        offsets.iter().any(|offset| (defined(exit + offset) - time).abs() < within)
    };
    prop_assert!(
        is_defined_near(worst.exit_angle, worst.lower, width),
        "{} at {worst:?}",
        defined(worst.exit_angle)
    );

    let high_peaks = |floor: f64| {
        let mut peaks = Vec::new();
        strategy.for_each_peak_above(floor, |peak| {
            peaks.extend((peak.time > 0.9 * worst.upper).then_some(peak))
        });
        peaks
    };
    prop_assert!(high_peaks(0.9 * worst.upper) == high_peaks(f64::NEG_INFINITY));

    let at_corners = model.domain.has_exit_at_corners();
    for row in rows(strategy, dt, if at_corners { model.domain.corners().len() as u64 } else { 37 })
    {
        prop_assert!(
            is_defined_near(row.exit_angle, row.exact_time, if is_pair { 1e-6 } else { 1e-11 }),
            "{row:?}, not {}",
            defined(row.exit_angle)
        );
        let mut simulation = Simulation::new(strategy, row.exit_angle, dt).unwrap();
        while simulation.advance() {}
        prop_assert!(
            (row.stepped_time - simulation.result().unwrap()).abs() < 1e-11,
            "{row:?}, not {:?}",
            simulation.result()
        );
        prop_assert!(
            row.exact_time <= row.stepped_time
                && (is_pair || row.stepped_time < row.exact_time + 3.0 * dt),
            "{row:?}"
        );
    }
    if !at_corners {
        crate::face_to_face::assert_kernel_is_scalar(strategy, 0.03, 2003);
    }
    if !at_corners {
        let exits =
            (0..2000).map(|index| model.domain.perimeter() * (f64::from(index) + 0.5) / 2000.0);
        let times = Vec::from_iter(exits.map(|exit| strategy.evacuate(exit).time));
        prop_assert!(times.iter().all(|&time| time <= worst.upper), "{worst:?}");
        // The midpoint rule is off by at most the total variation over its cells.
        let variation: f64 = times.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum();
        let average = strategy.enclosed_average(1e-5);
        crate::average::assert_is_enclosed(strategy, 1e-5);
        let error = average.value - times.iter().sum::<f64>() / 2000.0;
        prop_assert!(error.abs() <= (variation + worst.upper) / 2000.0, "{error}");
    }
    Ok(())
}

macro_rules! models {
    ($($name:ident: $communication:ident, $objective:ident, $crashes:literal;)+) => {
        proptest! {
            #![proptest_config(seeded())]
            $(#[test]
            fn $name(strategy in strategies(Communication::$communication, Objective::$objective, $crashes)) {
                hold_to_the_definition(&strategy)?;
            })+
        }
    };
}

models! {
    the_last_arrival: Wireless, Last, 0;
    the_first_arrival: Wireless, First, 0;
    a_weighted_mean: Wireless, Weighted, 0;
    one_crash: Wireless, Last, 1;
    the_first_arrival_after_two_crashes: Wireless, First, 2;
    meetings: Meetings, Last, 0;
    face_to_face: FaceToFace, Last, 0;
}
