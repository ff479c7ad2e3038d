//! Figures of evacuation strategies as SVG and TikZ, and a page that replays them.
//!
//! Everything is returned as text, and the same input gives the same bytes. Coordinates are
//! accurate to a tenth of a pixel.
//!
//! ```
//! use agent_motion::{Point, Step};
//! use exit_placement::{Model, Robot, Strategy};
//! use figures::{Kind, Layout, Subject};
//!
//! let land = Step::to(Point::on_unit_circle(0.0));
//! let robot = |sweep| Robot::new(1.0, vec![land, Step::arc(sweep)]);
//! let strategy = Strategy::with_model(vec![robot(3.2), robot(-3.2)], Model::default())?;
//!
//! let enclosed = (&strategy, strategy.worst_case());
//! let subject = Subject::enclosed("Apart", enclosed, &["left", "right"], 0.01, 3600)?;
//! assert!(subject.svg(Kind::Disk, &Layout::default()).starts_with("<svg"));
//! assert!(subject.tikz(Kind::Disk, &Layout::default()).contains(r"\begin{tikzpicture}"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod clip;
mod compat;
mod curve;
mod disk;
mod drawing;
mod layout;
mod legend;
mod marks;
mod placement;
mod plot;
mod report;
mod scene;
mod style;
mod subject;
mod svg;
mod text;
mod ties;
mod tikz;
mod times;

pub use disk::Sketch;
pub use layout::{Figure, Layout, Part, Top, WidthError, Zoom};
pub use placement::Placement;
pub use plot::{Axis, Plot};
pub use report::{Overview, Replay, Report};
pub use subject::{Kind, Subject};
pub use ties::Tie;
