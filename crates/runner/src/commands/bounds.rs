//! `evac bounds`.

use crate::cli::BoundsArgs;
use crate::console::{Console, print};
use crate::failure::{Failure, Result};
use crate::ordered::in_waves;
use crate::paper::bounds::{COLUMNS, EXTRA_COLUMNS, cells, extra_cells};
use crate::progress::Progress;
use crate::rows::Rows;
use disk_bounds::Speed;
use scenario::{Override, Scenario};
use std::io::IsTerminal;

pub(crate) fn bounds(args: &BoundsArgs, console: Console) -> Result {
    let speeds = speeds(&args.set)?;
    let extra = if args.all { &EXTRA_COLUMNS[..] } else { &[] };
    print(Rows::header(COLUMNS.iter().chain(extra).copied()))?;
    // On a terminal the rows show the progress, and a bar would cut into them.
    let console = if std::io::stdout().is_terminal() { Console::new(true) } else { console };
    Progress::show(console, "bounds", speeds.len() as f64, |progress| {
        let row = |index: u64| {
            let (s, mut row) = (speeds[index as usize], Rows::default());
            row.numbers(cells(s))
                .numbers(args.all.then(|| extra_cells(s)).into_iter().flatten())
                .end();
            progress.advance(1.0);
            row
        };
        in_waves(speeds.len() as u64, 1024, row, |rows| rows.iter().try_for_each(print))
    })
}

/// The values of `s`, read as for any scenario whose only parameter it is.
fn speeds(set: &str) -> Result<Vec<Speed>> {
    let text = "params.s = 1\nrobots = [{ path = [] }]";
    let scenario = Scenario::from_text("`evac bounds`", text, &[Override::parse(set)?])?;
    let speed = |index| {
        let case = scenario.case(index, &[]);
        match case.strategy {
            Err(error) if case.values[0].is_nan() => Err(error.into()),
            _ => Speed::new(case.values[0]).map_err(|error| Failure::Usage(error.to_string())),
        }
    };
    (0..scenario.case_count()).map(speed).collect()
}
