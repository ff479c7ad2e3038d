//! `evac bounds`.

use crate::cli::args::BoundsArgs;
use crate::console::{Console, print};
use crate::failure::Result;
use crate::progress::Progress;
use batch::{Observer, in_waves};
use paper::{BestBounds, BoundsTable};
use std::io::IsTerminal;

pub(crate) fn bounds(args: &BoundsArgs, console: Console) -> Result {
    let speeds = paper::parse_speeds(&args.set)?;
    let mut table = BoundsTable::default();
    table.all = args.all;
    table.best = args.best.then(BestBounds::new).transpose()?;
    print(table.header())?;
    // On a terminal the rows show the progress, and a bar would cut into them.
    let console = if std::io::stdout().is_terminal() { Console::new(true) } else { console };
    Progress::show(console, "bounds", speeds.len() as f64, |progress| {
        let row = |index: u64| {
            let row = table.row(speeds[index as usize]);
            progress.advanced(1.0);
            row
        };
        in_waves(speeds.len() as u64, 1024, row, |rows| rows.iter().try_for_each(print))
    })
}
