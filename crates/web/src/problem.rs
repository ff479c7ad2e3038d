//! What the page says of a problem: its key, its lower bound, and the jobs that can run for it.

use crate::Result;
use crate::protocol::{self, Lower};
use batch::{Batch, Options, StoredBound};
use exit_placement::{Member, Problem};
use lower_bounds::{covering_problem, prove_by_questions};
use records::{Proofs, TreeClaim};
use std::cmp::Ordering;
use std::collections::BTreeMap;

/// `proved` has the page's own bound for each key.
pub(crate) fn describe(
    problem: &Problem,
    proved: &BTreeMap<String, String>,
) -> Result<protocol::Problem> {
    let key = key(problem);
    let outdone = || "the stored proof took more work than a browser's tab can do".to_owned();
    Ok(protocol::Problem {
        words: problem.to_string(),
        title: problem.title(),
        lower: lower_bound(problem, proved.get(&key).cloned())?,
        key,
        no_search: strategy_search::check_problem(problem).err().map(|why| why.to_string()),
        no_proof: prover_refusal(problem).or(has_stored_tree(problem).then(outdone)),
        tries_polygon: covering_problem(problem).is_ok()
            && Proofs::stored()?.best_covering(problem).is_none(),
    })
}

/// The fastest robot comes first.
fn key(problem: &Problem) -> String {
    let rank = |member: &Member| {
        let start = member.start.map(|start| start.to_array());
        (member.speed, member.must_exit, member.range, member.weight, start)
    };
    let mut sorted = problem.clone();
    sorted.team.sort_by(|a, b| rank(b).partial_cmp(&rank(a)).unwrap_or(Ordering::Equal));
    scenario::plain_problem(&sorted)
}

/// The scenario that has that `key`, or any other text with one case.
pub(crate) fn read(key: &str) -> batch::Result<Batch> {
    Batch::from_text("problem", key, &Options::default())
}

pub(crate) fn prover_refusal(problem: &Problem) -> Option<String> {
    prove_by_questions(problem, Some(0.0), 0, &()).err().map(|why| why.to_string())
}

/// The page has the bounds of the stored trees, but not the trees, which would make it too large.
pub(crate) fn has_stored_tree(problem: &Problem) -> bool {
    TreeClaim::stored().any(|claim| claim.covers(problem))
}

/// The higher of the stored bound and the page's `own`.
pub(crate) fn lower_bound(problem: &Problem, own: Option<String>) -> Result<Option<Lower>> {
    let stored = StoredBound::of(problem)?.filter(|_| prover_refusal(problem).is_none());
    let stored = stored.map(|StoredBound { text, carried_from, .. }| Lower {
        bound: text,
        source: carried_from.map_or("a stored proof".to_owned(), |other| {
            let title = other.title();
            let (first, rest) = title.split_at_checked(1).unwrap_or_default();
            format!("a stored proof for {}{rest}, whose bound carries over", first.to_lowercase())
        }),
    });
    let source = "a proof that the checker has verified on this page".to_owned();
    let all = stored.into_iter().chain(own.map(|bound| Lower { bound, source }));
    Ok(all.max_by(|a, b| a.time().total_cmp(&b.time())))
}

impl Lower {
    pub(crate) fn time(&self) -> f64 {
        self.bound.parse().unwrap_or(0.0)
    }
}
