//! Tables: CSV whose numbers read back to the same bits, columns for people to read, and CSV as it
//! comes back from a spreadsheet.
//!
//! ```
//! let mut rows = tables::Rows::header(["s", "time"]);
//! rows.number(1.5).optional(None).end();
//! assert_eq!(rows.as_ref(), b"s,time\n1.5,\n");
//!
//! let sheet = tables::Sheet::read("Speeds\nTime;S\n4,2;1,5\n", ["s", "time"])?;
//! assert_eq!(tables::number(&sheet.lines[0].cells[0]), Some(1.5));
//! # Ok::<(), tables::SheetError>(())
//! ```

mod aligned;
mod rows;
mod sheet;

pub use aligned::{aligned, counted};
pub use rows::Rows;
pub use sheet::{Additions, Cell, Line, Sheet, SheetError, number};
