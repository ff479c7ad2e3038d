//! `evac prove --method polygon`.

use crate::cli::args::ProveArgs;
use crate::console::Console;
use crate::failure::Result;
use crate::interrupt;
use crate::progress::Progress;
use batch::authorship::{fault_in_proofs, is_search_result};
use exit_placement::{Communication, Problem};
use files::StagedFile;
use lower_bounds::{EFFORT, MEMORY, Polygons, Proof};
use records::{ProofRow, Proofs};
use std::path::Path;
use tables::aligned;

pub(super) fn prove(problem: &Problem, args: &ProveArgs, console: Console) -> Result {
    let polygons = Polygons::with(args.vertices, args.unvisited);
    let guard = args.overwrite.guard(|path| Proofs::read(path).is_ok()).explaining(fault_in_proofs);
    let hint_guard = args.overwrite.guard(is_search_result);
    let [staging, hint] = super::stage(args, [&guard, &hint_guard])?;
    let label = format!("prove (in {} GB at most)", MEMORY >> 30);
    let proof =
        Progress::show(console, &label, args.effort.unwrap_or(EFFORT) as f64, |progress| {
            lower_bounds::prove_bound(
                problem,
                polygons,
                args.effort.unwrap_or(polygons.default_effort()),
                progress,
            )
        })?;
    if interrupt::requested() {
        console.note("interrupted; this is the best so far");
    }
    if problem.model.communication == Communication::Meetings {
        console.note(
            "planned meetings are one way to talk face-to-face, so this bound holds for them too",
        );
    }
    // The files come first, and each is tried: the terminal may be gone, or one of them in the way.
    let row = ProofRow::of(&proof);
    let text = format!("lower bound {}\n{}", row.bound_text(), describe(&proof));
    let added =
        staging.zip(args.out.as_deref()).map(|(file, out)| add_row(file, out, row, console));
    let hinted = hint.map(|file| -> Result<_> { Ok(file.save_strategy(&batch::hint(&proof)?)?) });
    super::finish(&text, added, hinted, console)
}

/// Returns a note on what the file `out` now has.
fn add_row(file: StagedFile, out: &Path, row: ProofRow, console: Console) -> Result<String> {
    let better = file.save_proof(row.clone())?;
    let proofs = Proofs::read(out).unwrap_or_default();
    if let Some(top) = proofs.best_for(&row.problem())
        && top.bound() > better.as_ref().unwrap_or(&row).bound()
    {
        console.warn(&format!(
            "{}:{}: the checker has not confirmed the higher bound {} there; `evac verify` decides it",
            out.display(),
            top.line(),
            top.bound_text()
        ));
    }
    Ok(match better {
        Some(row) => {
            format!("{} keeps its bound for this problem, {}", out.display(), row.bound_text())
        }
        None => format!("the proof is in {0}; `evac verify {0}` checks it", out.display()),
    })
}

/// The polygon, and each robot's visits in runs of neighbouring vertices.
fn describe(proof @ Proof { problem, vertices, unvisited, .. }: &Proof) -> String {
    let mut rows = vec![["robot", "times", "vertices"].map(str::to_owned).to_vec()];
    rows.extend(proof.runs().iter().map(|run| {
        let times = format!("{:.3} to {:.3}", run[0].time, run[run.len() - 1].time);
        let vertices = Vec::from_iter(run.iter().map(|visit| visit.vertex.to_string()));
        vec![(run[0].robot + 1).to_string(), times, vertices.join(" ")]
    }));
    let points = match (problem.model.domain.is_disk(), problem.model.crashes) {
        (true, 0) => format!("a polygon of {vertices} vertices, {unvisited} of them unvisited"),
        (true, _) => {
            format!("a polygon of {vertices} vertices, which still lack {unvisited} visits")
        }
        (false, _) => format!("{vertices} points on the boundary, numbered from corner 0"),
    };
    format!(
        "by {points}\nfor {problem}\n\n\
         No strategy has a smaller worst case. The proof lets the exit be only at those points, and tries\n\
         every order in which the robots can visit them. The order below was the hardest to rule out, so\n\
         a good strategy may be like it. Each line is one robot's run of visits to neighbouring points.\n\n{}",
        aligned(&rows)
    )
}
