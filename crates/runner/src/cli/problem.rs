//! The flags that give a problem to `solve`, `search` and `prove`.

use super::values::by_word;
use batch::{Batch, Options};
use clap::Args;
use exit_placement::{Communication, Domain, Objective};
use scenario::ProblemFlags;
use std::path::PathBuf;
use std::str::FromStr;

#[derive(Debug, Args)]
pub(crate) struct TeamFlags {
    /// The robots' top speeds, in any order
    #[arg(long, required = true, value_delimiter = ',', allow_hyphen_values = true)]
    pub speeds: Vec<String>,
    /// The robots that must exit, counted from 1 [default: all]
    #[arg(long, value_name = "ROBOTS", value_delimiter = ',', value_parser = clap::value_parser!(u8).range(1..))]
    must_exit: Vec<u8>,
    /// How the robots communicate [default: wireless, or with --ranges face-to-face]
    #[arg(long, value_name = "MODEL", value_parser = by_word(Communication::WORDS, &[Communication::Meetings]))]
    communication: Option<Communication>,
    /// How far the messages of each of two robots carry, as in `0.5,0.5` or `inf,0` [default: 0,0]
    #[arg(long, value_delimiter = ',', allow_hyphen_values = true)]
    ranges: Option<Vec<String>>,
    /// `disk`, `triangle`, `square`, or a number of sides of length 1 [default: disk]
    #[arg(long, value_name = "SHAPE", value_parser = Domain::from_str)]
    domain: Option<Domain>,
    /// How many robots may crash [default: 0]
    #[arg(long, value_name = "F")]
    crashes: Option<usize>,
}

impl TeamFlags {
    pub(crate) fn problem_flags(&self) -> ProblemFlags {
        let mut flags = ProblemFlags::default();
        let indices = self.must_exit.iter().map(|&robot| usize::from(robot) - 1);
        flags.speeds.clone_from(&self.speeds);
        flags.must_exit = (!self.must_exit.is_empty()).then(|| indices.collect());
        flags.communication = self.communication;
        flags.ranges.clone_from(&self.ranges);
        flags.domain.clone_from(&self.domain);
        flags.crashes = self.crashes;
        flags
    }
}

/// The two ways to give a problem: a scenario, or flags.
#[derive(Debug, Args)]
#[command(mut_arg("speeds", |speeds| speeds.required(false).required_unless_present("scenario")))]
pub(crate) struct ProblemArgs {
    /// A scenario that gives the problem, in place of --speeds and the other flags for the robots
    #[arg(conflicts_with = "TeamFlags")]
    scenario: Option<PathBuf>,
    /// Choose the scenario's case, by giving a parameter a value
    #[arg(long, value_name = "NAME=VALUE", requires = "scenario", conflicts_with = "TeamFlags")]
    pub set: Vec<String>,
    #[command(flatten)]
    pub team: TeamFlags,
}

impl ProblemArgs {
    /// The scenario, if one gives the problem.
    pub(crate) fn batch(&self, seed: Option<u64>) -> batch::Result<Option<Batch>> {
        let mut options = self.set.iter().fold(Options::default(), Options::set);
        options.seed = seed;
        self.scenario.as_ref().map(|scenario| Batch::open(scenario, &options)).transpose()
    }
}

/// The flags that say what is timed.
#[derive(Debug, Args)]
pub(crate) struct ObjectiveFlags {
    /// Whether to time the last robot's arrival, the first one's, or a weighted mean [default: last, or with --weights weighted]
    #[arg(long, conflicts_with = "scenario", value_parser = by_word(Objective::WORDS, &[]))]
    objective: Option<Objective>,
    /// Each robot's weight in the mean of the arrivals
    #[arg(long, conflicts_with = "scenario", value_delimiter = ',', allow_hyphen_values = true)]
    weights: Option<Vec<String>>,
}

impl ObjectiveFlags {
    pub(crate) fn with(&self, team: &TeamFlags) -> ProblemFlags {
        let mut flags = team.problem_flags();
        flags.objective = self.objective;
        flags.weights.clone_from(&self.weights);
        flags
    }
}
