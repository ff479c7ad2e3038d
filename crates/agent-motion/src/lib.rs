//! Planned motion in the plane: steps, the trajectories they make, and a fixed-`dt` stepper.
//!
//! Lengths are in disk radii, angles in radians counter-clockwise from (1, 0), and a robot of
//! speed 1 covers one radius in one unit of time.
//!
//! ```
//! use agent_motion::{DVec2, Point, Step, Stepper, Trajectory};
//!
//! let steps = [Step::to(Point::on_unit_circle(0.0)), Step::arc(std::f64::consts::PI)];
//! let robot = Trajectory::new(Point::ORIGIN, 2.0, &steps)?;
//! assert_eq!(robot.position(0.25), DVec2::new(0.5, 0.0));
//!
//! let mut stepper = Stepper::new([&robot], 0.1);
//! for _ in 0..30 {
//!     stepper.advance();
//! }
//! assert!(stepper.position(0).distance(DVec2::NEG_X) < 1e-15);
//! # Ok::<(), agent_motion::MotionError>(())
//! ```

mod clock;
mod error;
mod leg;
mod point;
mod step;
mod stepper;
mod trajectory;

pub use clock::Clock;
pub use error::{MAX_DURATION, MAX_LAPS, MotionError, MotionFault, SPEED_RANGE};
pub use glam::DVec2;
pub use leg::{Leg, Motion};
pub use point::{Point, direction, wrap_angle};
pub use step::Step;
pub use stepper::Stepper;
pub use trajectory::{Rounding, Trajectory};
