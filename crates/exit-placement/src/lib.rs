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

mod compat;
mod error;
mod geometry;
mod observer;
mod problem;
mod solvers;
mod strategy;
mod ways;

pub use error::{
    MAX_EXITS, MAX_TICKS, MIN_DT, SettingsError, StrategyError, check_dt, check_exits,
};
pub use geometry::domain::{Domain, Mirror, TOLERANCE};
pub use geometry::layout::Gathering;
pub use geometry::plan::Waypoint;
pub use geometry::polygon::{DomainError, MAX_CORNERS};
pub use observer::Observer;
pub use problem::model::{Communication, Model};
pub use problem::objective::Objective;
pub use problem::robot::{Meet, Robot};
pub use problem::words::WordError;
pub use problem::{Member, Problem};
pub use solvers::average::Average;
pub use solvers::evacuation::{Evacuation, Handover, Outcome};
pub use solvers::peaks::{Peak, PeakId};
pub use solvers::scene::RobotState;
pub use solvers::worst_case::{Widening, WorstCase};
pub use strategy::simulation::Simulation;
pub use strategy::sweep::{Summary, Sweep};
pub use strategy::tally::{Piece, Tally};
pub use strategy::{Strategy, Stretch};
