//! Proving lower bounds. Only a proof that the checker has accepted is sent.

use crate::Result;
use crate::findings::{send_row, send_tree};
use crate::meter::{DIVISORS, Meter, of_all_runs};
use crate::problem::read;
use crate::protocol::Findings;
use lower_bounds::{
    EFFORT, Polygons, TreeProof, prove_bound, prove_by_questions, prove_by_questions_like,
};
use records::{ProofRow, ProofTree};

/// The steps for the last new tree, and then for raising the best one. A worker has one core, so together they are
/// fewer than the command's.
const FOR_A_NEW_TREE: u64 = 30_000_000;
const TO_RAISE_A_TREE: u64 = 100_000_000;

pub(crate) fn by_polygon(key: &str) -> Result {
    let problem = read(key)?.problem()?;
    let meter = Meter::new(of_all_runs(EFFORT as f64));
    let mut best = 0.0;
    for divisor in DIVISORS {
        let row = ProofRow::of(&prove_bound(&problem, Polygons::Any, EFFORT / divisor, &meter)?);
        if row.bound() > best {
            if !row.holds(None, &|| false)? {
                return Err(format!(
                    "the checker rejects the prover's bound, which is a bug: {row}"
                )
                .into());
            }
            best = row.bound();
            send_row(&row);
        }
    }
    Ok(())
}

/// Goes on from the `checked` tree, if there is one.
pub(crate) fn by_questions(key: &str, checked: &Findings) -> Result {
    let problem = read(key)?.problem()?;
    let mut best = checked.tree_for(&problem);
    let new_trees = if best.is_none() { &DIVISORS[..] } else { &[] };
    let for_new_trees = if best.is_none() { of_all_runs(FOR_A_NEW_TREE as f64) } else { 0.0 };
    let meter = Meter::new(for_new_trees + TO_RAISE_A_TREE as f64);
    for divisor in new_trees {
        offer(&prove_by_questions(&problem, None, FOR_A_NEW_TREE / divisor, &meter)?, &mut best)?;
    }
    let Some(tree) = best.clone() else { return Ok(()) };
    let advice = (tree.text(), &Vec::from_iter(0..problem.team.len())[..]);
    let raised = prove_by_questions_like(
        &problem,
        advice,
        tree.claim().bound,
        None,
        TO_RAISE_A_TREE,
        &meter,
    )?;
    raised.map_or(Ok(()), |proof| offer(&proof, &mut best))
}

fn offer(proof: &TreeProof, best: &mut Option<ProofTree>) -> Result {
    if best.as_ref().is_none_or(|best| best.claim().bound < proof.bound()) {
        send_tree(best.insert(ProofTree::confirm(proof, &|| false)?));
    }
    Ok(())
}
