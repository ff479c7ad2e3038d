//! From a strategy of many numbers to one that a reader can follow: a template with few parameters, that
//! template in words, and the exits that are worst for it.
//!
//! ```
//! use agent_motion::{Point, Step};
//! use exit_placement::{Model, Robot, Strategy};
//! use theorem::{Style, Template};
//!
//! let robot = |sweep| Robot::new(1.0, vec![Step::to(Point::on_unit_circle(1.0)), Step::arc(sweep)]);
//! let strategy = Strategy::with_model(vec![robot(3.2), robot(-3.15)], Model::default())?;
//! let template = Template::simplest(&strategy, 1e-3, strategy_search::Effort::new(0, 1000), &()).unwrap();
//! assert!(template.parameters().is_empty());
//! assert!(template.sentences(Style::Plain)[1].ends_with("walks to 0, and searches counter-clockwise to π."));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod changes;
mod formula;
mod outline;
mod read;
mod simplify;
mod symbols;
mod template;
mod tight;
mod toml;
mod words;

pub use symbols::Style;
pub use template::Template;
pub use tight::{Limit, Telling, TightExit, tight_exits};
