//! Valid strategies with extreme numbers, which mutated text seldom reaches.
#![no_main]

mod invariants;

use agent_motion::{Point, Step};
use exit_placement::{Communication, Robot, Strategy};
use std::f64::consts::{FRAC_PI_4, TAU};

/// A multiple of π/4, an integer, a power of ten, or a number just below 1.
fn number(code: u8, size: i8) -> f64 {
    match code % 4 {
        0 => f64::from(size % 17) * FRAC_PI_4,
        1 => f64::from(size) / 16.0,
        2 => 10f64.powi(i32::from(size % 17)),
        _ => 1.0 - 0.1f64.powi(i32::from(size % 17).abs()),
    }
}

libfuzzer_sys::fuzz_target!(|input: (bool, [(u8, i8); 2], Vec<(u8, i8, i8)>)| {
    let (by_radio, speeds, steps) = input;
    let mut robots = speeds.map(|(code, size)| Robot::new(number(code, size), Vec::new()));
    for &(code, a, b) in steps.iter().take(12) {
        let (a, b) = (number(code >> 3, a), number(code >> 5, b));
        robots[usize::from(code & 1)].path.push(match (code >> 1) & 3 {
            0 => Step::to(Point::on_unit_circle(a)),
            1 => Step::to(Point::Polar { angle: a, radius: b }),
            2 => Step::Arc { sweep: a, speed: (code > 127).then_some(b) },
            _ => Step::Wait { duration: a },
        });
    }
    robots[0].path.extend([Step::to(Point::on_unit_circle(0.0)), Step::arc(TAU)]);
    let model = if by_radio { Communication::Wireless } else { Communication::FaceToFace };
    if let Ok(strategy) = Strategy::with_model(robots.to_vec(), model.into()) {
        invariants::check(&strategy);
    }
});
