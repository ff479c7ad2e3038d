//! `evac report`.

use crate::cli::args::ReportArgs;
use crate::cli::values::parse_exit;
use crate::console::{Console, print_before_verdict};
use crate::failure::Result;
use crate::folders::fill_folders;
use batch::authorship::is_output;
use batch::{Batch, Report};

pub(crate) fn report(args: &ReportArgs, seed: Option<u64>, console: Console) -> Result {
    let options = args.scenarios.flags.options(seed)?;
    let batches = console.load(&args.scenarios.names, &options)?;
    let exit = args.exit.as_deref().map_or(Ok(None), parse_exit)?;
    let report = |batch| {
        let report = Report::new(batch).with_exit(exit).with_layout(args.figures.layout());
        args.case.into_iter().try_fold(report, Report::of_case)
    };
    let mut reports = batches.iter().map(report).collect::<batch::Result<Vec<_>>>()?;
    let guard = args.overwrite.guard(is_output);
    let guard = guard.reading(batches.iter().filter_map(Batch::file)).reading(&options.config);
    let filled = fill_folders("report", console, &args.out, &batches, &mut reports, &guard)?;

    filled.mismatches.iter().for_each(|warning| console.warn(warning));
    let page = |batch: &Batch| {
        format!("{}\n", args.out.join(batch.folder()).join("report.html").display())
    };
    print_before_verdict(&batches.iter().map(page).collect::<String>())?;
    reports.iter().flat_map(Report::notes).for_each(|note| console.note(note));
    console.verdict(&filled.findings)
}
