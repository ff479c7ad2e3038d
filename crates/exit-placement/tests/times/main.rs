//! Evacuation times against closed forms and a plain, slow implementation.

mod average;
mod chase_reference;
mod chasers;
mod closed_forms;
mod edges;
mod face_to_face;
mod libm_accuracy;
mod model_reference;
mod models;
mod near_ties;
mod polygons;
mod random;
mod ranges;
mod reference;
mod wireless;

use agent_motion::{Point, Step};
use exit_placement::{Communication, Robot, Strategy, WorstCase};

fn edge(angle: f64) -> Step {
    Step::to(Point::on_unit_circle(angle))
}

fn wireless(robots: Vec<Robot>) -> Strategy {
    Strategy::with_model(robots, Communication::Wireless.into()).unwrap()
}

fn face_to_face(robots: Vec<Robot>) -> Strategy {
    Strategy::with_model(robots, Communication::FaceToFace.into()).unwrap()
}

#[track_caller]
fn assert_encloses(strategy: &Strategy, value: f64) -> WorstCase {
    let worst = strategy.worst_case();
    assert!(worst.lower <= value && value <= worst.upper, "{value} is outside {worst:?}");
    assert!(worst.upper - worst.lower <= strategy.communication().enclosure_width(), "{worst:?}");
    worst
}
