//! Released names that newer ones have replaced. [`ProblemFlags`] stand for a search's own choices.
#![allow(deprecated, reason = "these names use each other")]
#![allow(clippy::missing_errors_doc, reason = "each fails as what it calls")]

use crate::{Batch, Error, Observer, Result, Search, SolvedCase};
use exit_placement::Domain;
use scenario::ProblemFlags;
use std::path::Path;
use strategy_search::Team;

#[doc(hidden)]
impl Batch {
    /// [`case`](Self::case).
    #[deprecated(note = "use `Batch::case`")]
    pub fn solve(&self, index: u64, observer: &dyn Observer) -> SolvedCase {
        self.case(index, observer)
    }

    /// [`case_given`](Self::case_given).
    #[deprecated(note = "use `Batch::case_given`")]
    pub fn solve_given(&self, given: &[(usize, f64)], observer: &dyn Observer) -> SolvedCase {
        self.case_given(given, observer)
    }
}

#[doc(hidden)]
impl Search {
    /// [`of`](Self::of) flags that give these speeds alone.
    #[deprecated(note = "use `Search::of`")]
    pub fn new(speeds: &[String]) -> Result<Self> {
        let mut flags = ProblemFlags::default();
        flags.speeds = speeds.to_vec();
        Team::new(&Vec::from_iter(flags.problem()?.team.iter().map(|member| member.speed)))
            .map_err(request)?;
        Self::of(flags)
    }

    /// Parses a [`Domain`].
    #[deprecated(note = "use `str::parse`")]
    pub fn domain_named(name: &str) -> Result<Domain> {
        name.parse().map_err(request)
    }

    /// [`begin_from`](Self::begin_from), unwatched.
    #[deprecated(note = "use `Search::begin_from`")]
    pub fn start_from(&mut self, scenario: &Path) -> Result<Vec<&'static str>> {
        self.begin_from(scenario, &())
    }

    /// Sets [`ProblemFlags::must_exit`].
    #[deprecated(note = "use `ProblemFlags::must_exit`")]
    pub fn set_must_exit(&mut self, robots: &[usize]) -> Result {
        let mut flags = self.flags.clone();
        flags.must_exit = Some(robots.to_vec());
        flags.problem().map_err(request)?;
        self.flags = flags;
        Ok(())
    }

    pub(crate) fn flags_with_released_fields(&self) -> ProblemFlags {
        let mut flags = self.flags.clone();
        let texts =
            |weights: &Vec<f64>| weights.iter().map(|weight| format!("{weight:?}")).collect();
        flags.communication = self.communication.or(flags.communication);
        flags.domain = self.domain.clone().or(flags.domain);
        flags.objective = self.objective.or(flags.objective);
        flags.weights = self.weights.as_ref().map(texts).or(flags.weights);
        flags.crashes = self.crashes.or(flags.crashes);
        flags
    }
}

fn request(reason: impl ToString) -> Error {
    Error::Request(reason.to_string())
}
