//! A folder in which anybody can check both bounds of a problem, with nothing but Python.
//!
//! The checker is `folder/check.py`, and `folder/README.md` has its argument and the formats. This crate
//! writes the data. Nobody need trust it: whatever it gets wrong, the checker refuses.
//!
//! ```
//! use agent_motion::{Point, Step};
//! use exit_placement::{Model, Robot, Strategy};
//!
//! let robot = |sweep| Robot::new(1.0, vec![Step::to(Point::on_unit_circle(0.0)), Step::arc(sweep)]);
//! let strategy = Strategy::with_model(vec![robot(3.2), robot(-3.2)], Model::default())?;
//! let certificate = certificates::Certificate::new(&strategy, None, &())?;
//! // The worst case is 1 + 2π/3 + √3 = 4.8264459.
//! assert_eq!(certificate.to_string(), "0 <= optimum <= 4.826447");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod certificate;
mod claim;
mod error;
mod json;
mod lower;
mod upper;

pub use certificate::Certificate;
pub use error::Error;
