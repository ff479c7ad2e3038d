//! `evac trace`.

use crate::cli::args::TraceArgs;
use crate::cli::values::parse_exit;
use crate::console::{Console, print};
use crate::failure::{Failure, Result};
use crate::progress::Progress;
use batch::Findings;

pub(crate) fn trace(args: &TraceArgs, seed: Option<u64>, console: Console) -> Result {
    let exit = parse_exit(&args.exit)?;
    let batches = console.load(std::slice::from_ref(&args.scenario), &args.flags.options(seed)?)?;
    let [batch] = &batches[..] else {
        let count = batches.len();
        return Err(Failure::Usage(format!(
            "trace takes one scenario, but this folder has {count}"
        )));
    };
    let index = batch.choose_case(args.case)?;
    let work = batch.solving_work() / batch.scenario().case_count() as f64;
    let case = Progress::show(console, "trace", work, |progress| batch.case(index, progress));
    let mut findings = Findings::default();
    findings.note(batch, &case);
    console.verdict(&findings)?;
    let Ok(solution) = &case.result else { return Ok(()) };

    let mut trace = batch.trace(solution, exit)?;
    let gigabytes = trace.estimated_bytes() / 1e9;
    if gigabytes > 1.0 {
        console
            .warn(&format!("this trace takes about {gigabytes:.1} GB; a larger --dt shortens it"));
    }
    trace.try_for_each(print)
}
