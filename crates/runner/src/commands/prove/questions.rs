//! `evac prove --method questions`.

use crate::cli::args::ProveArgs;
use crate::console::Console;
use crate::failure::{Failure, Result};
use crate::interrupt;
use crate::progress::Progress;
use batch::authorship::{fault_in_tree, is_search_result, may_take_a_tree};
use exit_placement::Problem;
use files::StagedFile;
use lower_bounds::{QUESTION_EFFORT, TreeProof, prove_by_questions};
use records::ProofTree;
use std::path::Path;
use tables::counted;

pub(super) fn prove(problem: &Problem, args: &ProveArgs, console: Console) -> Result {
    if args
        .out
        .as_deref()
        .and_then(Path::extension)
        .is_some_and(|ending| ending.eq_ignore_ascii_case("csv"))
    {
        return Err(Failure::Usage("a proof by questions is a file of its own, and no row of a table; give --out a name such as proof.tree".to_owned()));
    }
    let guard = args.overwrite.guard(may_take_a_tree).explaining(fault_in_tree);
    let hint_guard = args.overwrite.guard(is_search_result);
    let [staging, hint] = super::stage(args, [&guard, &hint_guard])?;
    let effort = args.effort.unwrap_or(QUESTION_EFFORT);
    let proof = Progress::show(console, "prove", effort as f64, |progress| {
        prove_by_questions(problem, args.bound, effort, progress)
    })?;
    if interrupt::requested() {
        console.note("interrupted; the best so far is being checked");
    }
    let tree =
        ProofTree::confirm(&proof, &|| false).map_err(|why| batch::Error::Bug(why.to_string()))?;

    // The files come first, and each is tried: the terminal may be gone, or one of them in the way.
    let saved = staging.zip(args.out.as_deref()).map(|(file, out)| save(file, out, &tree, console));
    let hinted = hint.map(|file| match batch::hint_of_questions(problem, &proof, &())? {
        Some(text) => Ok(file.save_strategy(&text)?),
        None => Ok(Some("no case was found that could be a hint".to_owned())),
    });
    super::finish(&describe(&proof, &tree), saved, hinted, console)?;
    match args.bound {
        Some(aim) if tree.claim().bound < aim => Err(Failure::Failed(format!(
            "the bound {aim} was not reached; more --effort may reach it, unless some strategy is faster than that"
        ))),
        _ => Ok(()),
    }
}

fn save(file: StagedFile, out: &Path, tree: &ProofTree, console: Console) -> Result<String> {
    file.save_tree(tree)?.iter().for_each(|note| console.say(note));
    Ok(format!("the proof is in {0}; `evac verify {0}` checks it", out.display()))
}

fn describe(proof: &TreeProof, tree: &ProofTree) -> String {
    let claim = tree.claim();
    let method = match proof.questions() {
        0 => "the time that it takes to search the boundary".to_owned(),
        questions => format!("a tree of {}", counted(questions, "question")),
    };
    format!(
        "lower bound {}\nby {method}\nfor {}\n\nNo strategy has a smaller worst case. The checker has verified the proof.\n",
        claim.bound_text, claim.problem
    )
}
