//! Writing files, so that none is ever lost or left half written. The command and the Python module
//! both write through this crate.
//!
//! ```
//! let folder = tempfile::tempdir()?;
//! let guard = files::Guard::new(false, batch::authorship::is_search_result);
//! let file = files::Staging::for_file(&folder.path().join("bsp.toml"), &guard)?;
//! let set_aside = file.save_strategy(scenario::builtin_text("bsp")?)?;
//! assert!(set_aside.is_none());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod aside;
mod bracket;
mod certificate;
mod error;
mod family;
mod guard;
mod lock;
mod proofs;
mod scratch;
mod single;
mod staging;
mod strategy;
mod swap;
mod theorem;

pub use bracket::{check_bracket_folder, join_and_save_bracket, save_bracket};
pub use certificate::{check_certificate_folder, save_certificate};
pub use error::Error;
pub use family::{check_family_folder, member_keeper, save_family};
pub use guard::Guard;
pub use scratch::discard_unfinished;
pub use single::StagedFile;
pub use staging::Staging;
pub use theorem::{check_explanation_folder, save_explanation};

type Result<T = ()> = std::result::Result<T, Error>;
