//! One search for a strategy, and the commands that repeat it.

use crate::meter::Meter;
use crate::problem::read;
use crate::protocol::{Answer, Finding, Start};
use crate::{Result, send};
use batch::{Found, Search, StoredStrategy};
use exit_placement::Strategy;
use scenario::ProblemFlags;
use strategy_search::search_evaluations;

/// A search from a strategy may use more waypoints than one from nothing.
const REFINED_WAYPOINTS: usize = 20;
/// After a search from nothing, one part in so many of the effort refines its result.
const TO_REFINE: u64 = 4;

/// A strategy to set out from, and how the command line comes by it.
struct Outset {
    text: String,
    /// The command that writes `file`, unless the user must save that.
    command: Option<String>,
    file: &'static str,
}

pub(crate) fn search(key: &str, start: Start, seed: u64, divisor: u64) -> Result {
    let batch = read(key)?;
    let problem = batch.problem()?;
    let flags = ProblemFlags::giving(&problem);
    let named = flags.as_deref().unwrap_or("this.toml");
    let mut effort = search_evaluations(&problem) / divisor.max(1);
    let mut search = Search::of_scenario(&batch)?;
    (search.seed, search.effort) = (seed, Some(effort));
    let meter = Meter::new(search.work());

    let outset = match start {
        Start::Nothing => {
            let first = effort - effort / TO_REFINE;
            (search.effort, effort) = (Some(first), effort - first);
            let command =
                format!("evac search {named} --seed {seed} --effort {first} --out first.toml");
            Outset { text: search.run(&meter)?.text, command: Some(command), file: "first.toml" }
        }
        Start::Stored => {
            let Some(stored) = StoredStrategy::of(&problem)? else { return Ok(()) };
            let command = format!("evac solve {named} --effort 0 --out stored");
            Outset { text: stored.found.text, command: Some(command), file: "stored/strategy.toml" }
        }
        Start::Own(text) => Outset { text, command: None, file: "start.toml" },
    };
    search.start_with(strategy_in(&outset.text)?)?;
    (search.effort, search.waypoints) = (Some(effort), REFINED_WAYPOINTS);
    // A strategy that is too long to start from is simply left out.
    let found = search.run(&meter).ok().and_then(|found| Found::strictly(&found.strategy, ""));
    let Some(found) = found else { return Ok(()) };

    let last = format!(
        "evac search {named} --from {} --seed {seed} --effort {effort} --waypoints {REFINED_WAYPOINTS}",
        outset.file
    );
    let bound = found.upper_text();
    let text = outset.scenario_of(found, &last, flags.is_none());
    send(&Answer::Found { finding: Finding::Strategy, text, bound });
    Ok(())
}

impl Outset {
    /// The file for what the `last` command has found from here.
    fn scenario_of(&self, found: Found, last: &str, names_itself: bool) -> String {
        let mut description = match &self.command {
            Some(first) => format!("Found by `{first} && {last}`."),
            None => format!("Found by `{last}`. The comment at the end has {}.", self.file),
        };
        if names_itself {
            description += " Save this file as this.toml, which gives the problem.";
        }
        let mut text = found.described(&description).text;
        if self.command.is_none() {
            text += &format!("\n# {}:\n", self.file);
            text.extend(self.text.lines().map(|line| format!("#   {line}\n")));
        }
        text
    }
}

/// The strategy of a scenario with one case.
pub(crate) fn strategy_in(text: &str) -> Result<Strategy> {
    Ok(read(text)?.case(0, &()).result?.strategy)
}
