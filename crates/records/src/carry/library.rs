//! The stored strategies that promise most for a problem.

use super::Easing;
use crate::stored::{self, Stored};
use crate::{Result, TwoRobots};
use exit_placement::{Problem, Strategy};
use rayon::prelude::*;
use std::sync::OnceLock;

/// One that promises a little less can still do better, so several are offered.
const OFFERED: usize = 3;

struct Entry {
    name: String,
    strategy: Strategy,
    problem: Problem,
    /// The upper end of its enclosure, once that has been needed.
    worst_case: OnceLock<f64>,
}

/// A few of the stored strategies for problems that are no easier than this one, each with words for where it is
/// from. The first has the least worst case once it is [carried over](Easing::strategies).
///
/// # Errors
///
/// If what was stored when the program was built is invalid.
pub fn stored_for_harder(problem: &Problem) -> Result<Vec<(&'static str, &'static Strategy)>> {
    let promise = |entry: &'static Entry| {
        let factor = Easing::between(&entry.problem, problem)?.factor();
        Some((factor * entry.worst_case.get_or_init(|| entry.strategy.worst_case().upper), entry))
    };
    let mut all: Vec<_> = library()?.par_iter().filter_map(promise).collect();
    all.sort_by(|a, b| a.0.total_cmp(&b.0));
    Ok(all
        .into_iter()
        .take(OFFERED)
        .map(|(_, entry)| (entry.name.as_str(), &entry.strategy))
        .collect())
}

fn library() -> Result<&'static [Entry]> {
    static LIBRARY: OnceLock<Vec<Entry>> = OnceLock::new();
    if let Some(entries) = LIBRARY.get() {
        return Ok(entries);
    }
    let entry = |name, strategy: Strategy| Entry {
        name,
        problem: strategy.problem(),
        strategy,
        worst_case: OnceLock::new(),
    };
    let read = |stored: Stored| {
        Ok(entry(format!("the stored strategy {}", stored.name()), stored.strategy()?))
    };
    let mut entries = stored::all().map(read).collect::<Result<Vec<_>>>()?;
    for strategy in TwoRobots::strategies()? {
        let name = format!(
            "a blend of stored strategies for the speeds {:.4} and 1",
            strategy.robots()[0].speed
        );
        entries.push(entry(name, strategy));
    }
    Ok(LIBRARY.get_or_init(|| entries))
}
