//! `evac explain`.

use crate::cli::args::ExplainArgs;
use crate::console::{Console, print_before_verdict};
use crate::failure::Result;
use crate::progress::Progress;
use batch::Explain;
use batch::authorship::is_output;

pub(crate) fn explain(args: &ExplainArgs, seed: Option<u64>, console: Console) -> Result {
    let (batch, case) = args.subject.open(seed, console)?;
    let guard = args.overwrite.guard(is_output).reading(batch.file());
    args.out.iter().try_for_each(|folder| files::check_explanation_folder(folder, &guard))?;
    let mut explain = Explain::default();
    explain.within = args.within;
    explain.effort = args.effort;
    let explanation = Progress::show(console, "explain", Explain::WORK, |progress| {
        explain.run(&batch, &case, progress)
    })?;
    let layout = args.figures.layout();
    let saved = args
        .out
        .iter()
        .try_for_each(|folder| files::save_explanation(&explanation, folder, &layout, &guard));
    print_before_verdict(&format!("{explanation}\n{}\n", explanation.comparison()))?;
    saved?;
    console.note(&match &args.out {
        Some(folder) => {
            format!("the template, the theorem and the figures are in {}", folder.display())
        }
        None => "to keep the template, the theorem and the figures, add --out DIR".to_owned(),
    });
    Ok(())
}
