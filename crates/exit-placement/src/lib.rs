//! How long a strategy takes to get its robots out of the unit disk or a polygon: through one exit, through a
//! sweep of exits, and through the worst exit of all.
//!
//! Lengths are in disk radii, angles in radians counter-clockwise from (1, 0), and a robot of
//! speed 1 covers one radius in one unit of time.
//!
//! ```
//! use agent_motion::{Point, Step};
//! use exit_placement::{Communication, Robot, Strategy, Sweep};
//! use std::f64::consts::PI;
//!
//! // Both to the same point, then apart along the boundary.
//! let land = Step::to(Point::on_unit_circle(0.0));
//! let robot = |sweep| Robot::new(1.0, vec![land, Step::arc(sweep)]);
//! let strategy = Strategy::new(vec![robot(PI), robot(-PI)], Communication::Wireless)?;
//!
//! let worst = strategy.worst_case();
//! let optimum = 1.0 + 2.0 * PI / 3.0 + 3f64.sqrt();
//! assert!(worst.lower <= optimum && optimum <= worst.upper);
//! assert!(worst.upper - worst.lower <= 1e-9);
//!
//! let summary = Sweep::new(&strategy, 0.01, 3600)?.summary();
//! assert_eq!(summary.stepped_worst, 4.84);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod average;
mod band;
mod coverage;
mod crashes;
mod domain;
mod error;
mod evacuation;
mod layout;
mod model;
mod news;
mod objective;
mod pass;
mod peaks;
mod problem;
mod ranked;
mod robot;
mod route;
mod simulation;
mod skip;
mod stepped;
mod strategy;
mod summit;
mod sweep;
mod tolerances;
mod walk;
mod worst;

pub use average::Average;
pub use domain::{Domain, DomainError, MAX_CORNERS, Mirror, TOLERANCE};
pub use error::{
    MAX_EXITS, MAX_TICKS, MIN_DT, SettingsError, StrategyError, check_dt, check_exits,
};
pub use evacuation::Evacuation;
pub use layout::Gathering;
pub use model::{Communication, Model};
pub use objective::Objective;
pub use peaks::{Peak, PeakId};
pub use problem::{Member, Problem};
pub use robot::{Meet, Robot};
pub use route::Waypoint;
pub use simulation::{RobotState, Simulation};
pub use stepped::Outcome;
pub use strategy::{Strategy, Stretch};
pub use sweep::{Piece, Summary, Sweep, Tally};
pub use worst::{Widening, WorstCase};
