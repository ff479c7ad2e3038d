//! Each rounding against the same quantity in floating point, which is far finer than a tick.

use super::super::boundary::{Boundary, direction};
use super::super::case::Setting;
use super::super::region::{LENGTH, Region, Shadow, VECTORS};
use super::super::robot::TICKS;
use super::super::text::{Header, Shape, UNIT, number};
use super::altered;
use agent_motion::DVec2;
use exit_placement::Domain;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::f64::consts::{PI, TAU};

fn real(place: [i128; 2]) -> DVec2 {
    DVec2::from(place.map(|x| x as f64 / UNIT as f64))
}

fn unit(angle: f64) -> DVec2 {
    DVec2::new(libm::cos(angle), libm::sin(angle))
}

/// `low` is no more than `high`, and within `slack` of it.
#[track_caller]
fn assert_just_below(low: f64, high: f64, slack: f64) {
    assert!(low <= high + 1e-6 && high - low <= slack, "{low} {high}");
}

#[test]
fn the_header_is_rounded_so_that_the_robots_gain() {
    assert_eq!(number("1.5"), Some([3 * UNIT / 2; 2]));
    assert_eq!(number("0.0000000000015"), Some([1, 2]));
    let [speed, range] = ["speed 1.0000000000001", "range 0.0000000000001"];
    let text = altered(&[["2.9", "2.0000000000001"], ["speed 1", speed], ["range 0", range]]);
    let header = Header::read(&text).unwrap().0;
    assert_eq!(
        [header.bound, header.team[0].speed, header.team[0].range],
        [2 * UNIT + 1, UNIT + 1, 1]
    );
}

#[test]
fn each_point_is_within_the_blur() {
    for part in 0..1000 {
        let error = real(direction(part, 1000)) - unit(TAU * f64::from(part) / 1000.0);
        assert!(error.abs().max_element() < 20e-12);
    }
    for (sides, radius) in [(3, None), (4, Some(900)), (7, None), (1000, None), (9999, None)] {
        let boundary = Boundary::new(&Shape::Regular(sides, radius.map(|r| r * UNIT))).unwrap();
        let domain = Domain::regular(sides as usize, radius.map(|r| r as f64)).unwrap();
        let [corners, blur] = [4096.0 * f64::from(sides), boundary.blur as f64 / UNIT as f64];
        for point in (0..corners as u32).step_by(sides as usize * 37 + 1) {
            let position =
                domain.corner_positions()[0] + domain.perimeter() * f64::from(point) / corners;
            assert!(real(boundary.place(point)).distance(domain.point(position).position()) < blur);
        }
        let half = PI / f64::from(sides);
        let depth = domain.corners()[0].length() * libm::cos(half);
        assert_just_below(boundary.depth([0, 0]) as f64, depth * 1e12 - 1.0, 5e12 * blur);
        assert_just_below(
            boundary.perimeter() as f64,
            domain.perimeter() * 1e12 - 1.0,
            5e12 * blur * f64::from(sides),
        );
    }
    let disk = Boundary::new(&Shape::Disk).unwrap();
    assert_just_below(disk.perimeter() as f64, TAU * 1e12, 3.0);
    assert_just_below(
        disk.depth([UNIT / 3, UNIT / 3]) as f64,
        1e12 - (UNIT / 3) as f64 * 2.0_f64.sqrt(),
        2000.0,
    );
}

#[test]
fn a_robots_times_are_rounded_so_that_it_gains() {
    let random = &mut ChaCha8Rng::seed_from_u64(26);
    let ticks = TICKS as f64;
    for _ in 0..3000 {
        let [fast, range, weight] = [1.0..3.0, 0.0..1.0, 0.1..5.0]
            .map(|range| (random.random_range::<f64, _>(range) * 1e6).round() / 1e6);
        let other = format!("speed {fast} range {range} weight {weight}");
        let first = [
            ["speed 1 range 0 weight 1", &other],
            ["regular 4 radius 1", "disk"],
            ["exit corners", "exit anywhere"],
        ];
        let with = |change| altered(&[first[0], first[1], first[2], change]);
        let texts = [with(["wireless", "face-to-face"]), with(["last", "weighted"])];
        let headers = texts.each_ref().map(|text| Header::read(text).unwrap().0);
        let [chased, weighted] = headers.each_ref().map(|header| Setting::new(header).unwrap());
        let time = random.random_range(0..TICKS);

        let robot = &chased.robots[1];
        let relief = range / 2.9 * ticks;
        let lead = (time as f64).min((relief + fast * time as f64) / (fast + 1.0));
        assert_just_below(lead, robot.lead(time) as f64, 4.0);
        let slack = (time as f64).max(((fast + 1.0) * time as f64 - relief) / fast);
        assert_just_below(robot.slack_for(time) as f64, slack, 8.0);
        let points = [0, 1].map(|_| random.random_range(0..16384));
        let [a, b] = points.map(|point| robot.scaled(chased.boundary.place(point)));
        let [from, to] = points.map(|point| unit(TAU * f64::from(point) / 16384.0));
        assert_just_below(robot.travel(a, b) as f64, from.distance(to) / 2.9 * ticks, 12.0);

        let robot = &weighted.robots[1];
        assert_just_below((1.0 + weight) * time as f64, robot.radius(time) as f64, 3.0);
        assert_just_below(robot.lead_for(time) as f64, time as f64 / (2.0 + weight), 3.0);
    }
}

#[test]
fn the_last_slack_is_what_the_search_leaves() {
    let text =
        altered(&[["2.9", "5"], ["regular 4 radius 1", "disk"], ["exit corners", "exit anywhere"]]);
    let header = Header::read(&text).unwrap().0;
    assert_just_below(
        (4.0 - PI) / 5.0 * TICKS as f64,
        Setting::new(&header).unwrap().last_slack as f64,
        2.0,
    );
}

#[test]
fn a_region_keeps_every_point_that_is_in_its_disks() {
    assert!(VECTORS.iter().all(|[x, y]| x * x + y * y <= LENGTH * LENGTH));
    let random = &mut ChaCha8Rng::seed_from_u64(128);
    let mut sharpened = 0;
    for round in 0..20_000 {
        // The robot is on the edge of each disk, and moves at top speed between them.
        let size = [12, 3000, 30_000_000][round % 3];
        let mut near = |[x, y]: [i64; 2]| {
            let [right, up] = [0, 1].map(|_| random.random_range(-size..size));
            ([x + right, y + up], ((right * right + up * up) as f64).sqrt().ceil() as i64)
        };
        let mut robot = [0, 0];
        let (centre, radius) = near(robot);
        let mut region = Region::disk(&Shadow::of(centre), radius);
        for _ in 0..3 {
            let (next, growth) = if round % 2 == 0 { near(robot) } else { (robot, 0) };
            robot = next;
            let (centre, radius) = near(robot);
            let disk = Region::disk(&Shadow::of(centre), radius).0;
            let plain = Vec::from_iter(
                region.0.iter().zip(disk).map(|(old, disk)| disk.min(old + growth * LENGTH)),
            );
            assert!(region.grow_and_cut(growth, &Shadow::of(centre), radius));
            assert!(
                Region::disk(&Shadow::of(robot), 0)
                    .0
                    .iter()
                    .zip(region.0)
                    .all(|(own, extent)| *own <= extent)
            );
            sharpened += u32::from(plain != region.0);
            let (place, distance) = near(robot);
            assert!(region.distance(&Shadow::of(place)) < distance.max(1));
        }
    }
    assert!(sharpened > 10_000);
}
