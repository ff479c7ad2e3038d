//! Scenario files: TOML and formulas, checked and turned into cases that can be simulated.
//!
//! ```
//! use scenario::{Override, Scenario};
//!
//! let text = r#"
//!     [params]
//!     s = 1
//!
//!     [[robots]]
//!     speed = "s"
//!     path = [{ to = { angle = 0 } }, { arc = "2*pi" }]
//! "#;
//! let scenario = Scenario::from_text("alone.toml", text, &[Override::parse("s=1,2")?])?;
//! assert_eq!(scenario.case_count(), 2);
//!
//! let worst = scenario.case(1, &[]).strategy?.worst_case();
//! assert!((worst.upper - (0.5 + std::f64::consts::PI)).abs() < 1e-9);
//! # Ok::<(), scenario::Error>(())
//! ```

mod builtins;
mod case;
mod compat;
mod config;
mod controls;
mod document;
mod error;
mod explain;
mod expression;
mod formula;
mod indices;
mod limits;
mod member;
mod near_pi;
mod numbers;
mod overrides;
mod parameters;
mod path;
mod plain;
mod problem_flags;
mod range;
mod read;
mod scenario;
mod settings;
mod suggest;
mod team;
mod text;
mod timetable;
mod warnings;
mod write;

pub use builtins::{builtin_names, builtin_text};
pub use case::Case;
pub use config::{Config, RunRecord};
pub use controls::{Dial, Handle};
pub use error::{Error, ErrorKind};
pub use expression::constant;
pub use overrides::Override;
pub use plain::{plain_model, plain_problem, plain_scenario};
pub use problem_flags::ProblemFlags;
pub use scenario::Scenario;
pub use settings::{Settings, parse_dt, parse_exits};
pub use text::{decode_text, read_text};
pub use warnings::Warning;

/// A JSON Schema for scenario files, from which editors offer completion.
pub const SCHEMA: &str = include_str!("../scenario.schema.json");
