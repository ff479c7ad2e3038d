//! A new result against the one that an earlier run left in its place.

use crate::authorship::is_search_result;
use exit_placement::Strategy;
use records::{ProofRow, Proofs};
use scenario::Scenario;
use std::path::Path;

/// No scenario is larger.
pub(crate) const SCENARIO_BYTES: u64 = 2 << 20;
/// The checker's states for a row that would keep a new proof out of a file: a few seconds' work.
const TO_CONFIRM: u64 = 300_000;

/// Why the strategy that a search left in the file `old` must not be lost to the scenario `new`, if it
/// must not. The words go on from "the strategy".
pub fn reason_to_keep(old: &Path, new: &str) -> Option<String> {
    let text = scenario::read_text(old, SCENARIO_BYTES).ok().filter(|_| is_search_result(old))?;
    Scenario::from_text("", &text, &[]).ok()?;
    let Some((old, new)) = only_strategy(&text).zip(only_strategy(new)) else {
        return Some("cannot be compared with the new one".to_owned());
    };
    if !old.problem().is_same_as(&new.problem()) {
        return Some("is for another problem".to_owned());
    }
    let before = old.worst_case();
    (before.upper < new.worst_case().upper)
        .then(|| format!("is better, with the worst case {}", before.to_text(9)))
}

/// Adds `row` to `proofs`, unless they have as good a one that is known to hold, which is returned.
/// Anybody may have edited them, so a higher claim that cannot be confirmed quickly does not count.
pub fn add_proof(proofs: &mut Proofs, row: ProofRow) -> Option<ProofRow> {
    proofs.keep_unless(row, |old| {
        let is_stored = Proofs::stored()
            .is_ok_and(|stored| stored.rows().iter().any(|row| row.is_same_as(old)));
        is_stored || old.holds(Some(TO_CONFIRM), &|| false) == Ok(true)
    })
}

/// The strategy of a scenario that has one case and needs no optimiser.
pub(crate) fn only_strategy(text: &str) -> Option<Strategy> {
    let scenario = Scenario::from_text("", text, &[]).ok()?;
    let is_pinned = scenario.case_count() == 1 && scenario.free_count() == 0;
    is_pinned.then(|| scenario.case(0, &[]).strategy.ok()).flatten()
}
