//! `evac verify`.

use crate::cli::args::VerifyArgs;
use crate::console::{Console, print, print_before_verdict};
use crate::failure::{Failure, Result};
use crate::progress::Progress;
use batch::Observer;
use rayon::prelude::*;
use records::{CHECKER_MEMORY, ProofFile, ProofRow, ProofTree, Refusal, TreeRefusal};
use std::path::{Path, PathBuf};
use tables::counted;

/// The checker's verdict on one bound, in words.
enum Finding {
    Holds(String),
    Fails(String),
    Refused(String),
}

pub(crate) fn verify(args: &VerifyArgs, console: Console) -> Result {
    let paths = args.files.iter().map(|path| proofs_at(path)).collect::<Result<Vec<_>>>()?.concat();
    let is_alone = paths == args.files && paths.len() == 1;
    let mut findings = Vec::new();
    let mut trees = Vec::new();
    for path in &paths {
        match ProofFile::read(path) {
            Ok(ProofFile::Tree(tree)) => trees.push((path, tree)),
            Ok(ProofFile::Table(proofs)) if proofs.rows().is_empty() => {
                return Err(Failure::Usage(format!("there is no proof in {}", path.display())));
            }
            Ok(ProofFile::Table(proofs)) => {
                findings.extend(of_rows(proofs.rows(), path, is_alone, args, console))
            }
            Err(why) if is_alone => return Err(why.into()),
            Err(why) => findings.push(Finding::Refused(why.to_string())),
        }
    }
    Progress::show(console, "verify", trees.len() as f64, |progress| {
        findings.par_extend(trees.par_iter().with_max_len(1).map(|(path, tree)| {
            let finding = of_tree(tree, path, args.effort);
            progress.advanced(1.0);
            finding
        }));
    });
    report(&findings, &args.files, console)
}

/// The file at `path`, or those in that folder and below it that have proofs.
fn proofs_at(path: &Path) -> Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let (mut folders, mut files) = (vec![path.to_owned()], Vec::new());
    while let Some(folder) = folders.pop() {
        let names = batch::names_in(&folder)
            .map_err(|why| Failure::Usage(format!("cannot read {}: {why}", folder.display())))?;
        let visible = names.iter().filter(|name| !name.to_string_lossy().starts_with('.'));
        for path in visible.map(|name| folder.join(name)) {
            if path.is_dir() && !path.is_symlink() {
                folders.push(path);
            } else if ProofFile::seems_to_be(&path) {
                files.push(path);
            }
        }
    }
    files.sort();
    match files.is_empty() {
        true => Err(Failure::Usage(format!("there is no proof in {}", path.display()))),
        false => Ok(files),
    }
}

fn report(findings: &[Finding], paths: &[PathBuf], console: Console) -> Result {
    let (mut failed, mut refused) = (0, 0);
    for finding in findings {
        match finding {
            Finding::Holds(claim) => print_before_verdict(&format!("{claim}\n"))?,
            Finding::Fails(why) | Finding::Refused(why) => console.say(why),
        }
        failed += usize::from(matches!(finding, Finding::Fails(_)));
        refused += usize::from(matches!(finding, Finding::Refused(_)));
    }
    let all = counted(findings.len() as u64, "bound");
    let place = if let [path] = paths { format!(" in {}", path.display()) } else { String::new() };
    match (failed, refused) {
        (0, 0) => print(format!("{all} verified{place}\n")),
        (0, _) => Err(Failure::Usage(format!("{refused} of {all} could not be checked"))),
        _ => Err(Failure::Failed(format!("{} of {all} not established", failed + refused))),
    }
}

fn of_tree(tree: &ProofTree, path: &Path, effort: Option<u64>) -> Finding {
    let (path, bound, problem) = (path.display(), &tree.claim().bound_text, &tree.claim().problem);
    match tree.check(effort, &|| false) {
        Ok(_) => Finding::Holds(format!("{path}: no strategy beats {bound} for {problem}")),
        Err(why @ TreeRefusal::Fails { .. }) => {
            Finding::Fails(format!("{path}: the proof of the bound {bound} does not hold: {why}"))
        }
        Err(why @ TreeRefusal::TooMuchWork) => Finding::Refused(format!(
            "{path}: the proof is refused: {why}; --effort raises the limit"
        )),
        Err(why) => Finding::Refused(format!("{path}: the proof is refused: {why}")),
    }
}

fn of_rows(
    rows: &[ProofRow],
    path: &Path,
    is_alone: bool,
    args: &VerifyArgs,
    console: Console,
) -> Vec<Finding> {
    let memory = args.memory.unwrap_or(CHECKER_MEMORY);
    let verdicts = Progress::show(console, "verify", rows.len() as f64, |progress| {
        check_all(rows, args.effort, memory, progress)
    });
    let finding = |(row, verdict): (&ProofRow, _)| {
        let at = format!("{}:{}", path.display(), row.line());
        let fault = |what: &str| {
            format!("{at}: {}", row.doubt().map_or_else(|| format!("{row} {what}"), str::to_owned))
        };
        Finding::Refused(fault(&match verdict {
            Ok(true) => {
                let at = if is_alone { format!("line {}", row.line()) } else { at };
                return Finding::Holds(format!(
                    "{at}: no strategy beats {} for {}",
                    row.bound_text(),
                    row.problem()
                ));
            }
            Ok(false) => {
                return Finding::Fails(fault(
                    "does not hold: its polygon allows a shorter order of visits",
                ));
            }
            Err(why @ Refusal::TooMuchWork) => {
                format!("is refused: {why}; --effort raises the limit")
            }
            Err(Refusal::TooMuchMemory) => {
                let limit = memory as f64 / 1e9;
                format!(
                    "is refused: it takes more memory than {limit} GB, or than the system gives; --memory raises the limit"
                )
            }
            Err(why) => format!("is refused: {why}"),
        }))
    };
    rows.iter().zip(verdicts).map(finding).collect()
}

/// Each thread gets an equal part of the `memory`. A row that needs more is checked afterwards, with
/// all of it, so the verdicts do not depend on the number of threads.
fn check_all(
    rows: &[ProofRow],
    effort: Option<u64>,
    memory: u64,
    observer: &dyn Observer,
) -> Vec<std::result::Result<bool, Refusal>> {
    let threads = rayon::current_num_threads().min(rows.len()) as u64;
    let check = |row: &ProofRow, bytes: u64| {
        let verdict = row.holds_within(effort, bytes, &|| false);
        let is_final = bytes == memory || verdict != Err(Refusal::TooMuchMemory);
        is_final.then_some(verdict).inspect(|_| observer.advanced(1.0))
    };
    let shared: Vec<_> =
        rows.par_iter().with_max_len(1).map(|row| check(row, memory / threads)).collect();
    rows.iter()
        .zip(shared)
        .filter_map(|(row, verdict)| verdict.or_else(|| check(row, memory)))
        .collect()
}
