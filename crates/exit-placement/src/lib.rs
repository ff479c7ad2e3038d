//! How long a strategy takes to get its robots out of the unit disk or a polygon: through one exit, through a
//! sweep of exits, and through the worst exit of all.
//!
//! Lengths are in disk radii, angles in radians counter-clockwise from (1, 0), and a robot of
//! speed 1 covers one radius in one unit of time.
//!
//! ```
//! use agent_motion::{Point, Step};
//! use exit_placement::{Model, Robot, Strategy};
//! use std::f64::consts::PI;
//!
//! // Both to the same point, then apart along the boundary.
//! let land = Step::to(Point::on_unit_circle(0.0));
//! let robot = |sweep| Robot::new(1.0, vec![land, Step::arc(sweep)]);
//! let strategy = Strategy::with_model(vec![robot(PI), robot(-PI)], Model::default())?;
//!
//! let worst = strategy.worst_case();
//! let optimum = 1.0 + 2.0 * PI / 3.0 + 3f64.sqrt();
//! assert!(worst.lower <= optimum && optimum <= worst.upper);
//! assert!(worst.upper - worst.lower <= 1e-9);
//!
//! let stepped = strategy.outcome(worst.exit_angle, 0.01)?.stepped_time;
//! assert!(worst.lower <= stepped && stepped < worst.upper + 0.03);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod average;
mod band;
mod compat;
mod coverage;
mod domain;
mod error;
mod evacuation;
mod layout;
mod model;
mod news;
mod objective;
mod observer;
mod pass;
mod peaks;
mod plan;
mod problem;
mod ranked;
mod robot;
mod route;
mod rush;
mod scene;
mod simulation;
mod skip;
mod stepped;
mod strategy;

mod sweep;
mod tolerances;

mod worst;

pub use average::Average;
pub use domain::{Domain, DomainError, MAX_CORNERS, Mirror, TOLERANCE};
pub use error::{
    MAX_EXITS, MAX_TICKS, MIN_DT, SettingsError, StrategyError, check_dt, check_exits,
};
pub use evacuation::Evacuation;
pub use layout::Gathering;
pub use model::{Communication, Model};
pub use news::errands::Handover;
pub use objective::Objective;
pub use observer::Observer;
pub use peaks::{Peak, PeakId};
pub use problem::{Member, Problem, WordError};
pub use robot::{Meet, Robot};
pub use route::Waypoint;
pub use scene::RobotState;
pub use simulation::Simulation;
pub use stepped::Outcome;
pub use strategy::{Strategy, Stretch};
pub use sweep::{Piece, Summary, Sweep, Tally};
pub use worst::{Widening, WorstCase};
