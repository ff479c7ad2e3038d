//! Each command's own arguments.

use super::flags::{FigureFlags, Overwrite, ScenarioFlags, Scenarios};
use super::problem::{ObjectiveFlags, ProblemArgs};
use super::subject::Subject;
use super::values::{bound, evaluations, evaluations_or_none, gigabytes, part_of_one};
use batch::Search;
use clap::builder::Resettable;
use clap::{Args, ValueEnum};
use std::path::PathBuf;

#[derive(Debug, Args)]
pub(crate) struct RunArgs {
    #[command(flatten)]
    pub scenarios: Scenarios,
    /// The folder in which each scenario gets a subfolder of its own name
    #[arg(long, value_name = "DIR", default_value = "results/runs")]
    pub out: PathBuf,
    /// Write only summary.csv, and not the time for each exit
    #[arg(long)]
    pub summary_only: bool,
    /// Add the time averaged over all exits, to 1e-8, as the last column of summary.csv
    #[arg(long)]
    pub average: bool,
    /// Go ahead even if the files take more than 5 GB
    #[arg(long)]
    pub allow_large: bool,
    #[command(flatten)]
    pub overwrite: Overwrite,
}

#[derive(Debug, Args)]
pub(crate) struct CheckArgs {
    #[command(flatten)]
    pub scenarios: Scenarios,
    /// The CSV file of accepted worst cases
    #[arg(long, value_name = "FILE")]
    pub baseline: PathBuf,
    /// By how much a worst case may differ from the baseline's [default: 1e-9, or 1e-6 face-to-face]
    #[arg(long, value_name = "X", allow_hyphen_values = true)]
    pub tolerance: Option<String>,
    /// Accept the present worst cases, and rewrite the baseline with them
    #[arg(long)]
    pub update: bool,
    #[command(flatten)]
    pub overwrite: Overwrite,
}

#[derive(Debug, Args)]
pub(crate) struct TraceArgs {
    /// A scenario file, or the name of a built-in
    pub scenario: PathBuf,
    /// The exit's angle in radians or position in a polygon, as a number or formula, or `worst`
    #[arg(long, value_name = "ANGLE|worst", allow_hyphen_values = true)]
    pub exit: String,
    /// Which case of a batch, as numbered in summary.csv
    #[arg(long, value_name = "N")]
    pub case: Option<u64>,
    #[command(flatten)]
    pub flags: ScenarioFlags,
}

#[derive(Debug, Args)]
pub(crate) struct ReportArgs {
    #[command(flatten)]
    pub scenarios: Scenarios,
    /// The folder in which each scenario gets a subfolder of its own name
    #[arg(long, value_name = "DIR", default_value = "results/runs")]
    pub out: PathBuf,
    /// Draw only this case of a batch, as numbered in summary.csv
    #[arg(long, value_name = "N")]
    pub case: Option<u64>,
    /// Draw the run to this exit: an angle in radians, or a position in a polygon [default: worst]
    #[arg(long, value_name = "ANGLE|worst", allow_hyphen_values = true)]
    pub exit: Option<String>,
    #[command(flatten)]
    pub figures: FigureFlags,
    #[command(flatten)]
    pub overwrite: Overwrite,
}

#[derive(Debug, Args)]
pub(crate) struct CompareArgs {
    #[command(flatten)]
    pub scenarios: Scenarios,
    /// Add the best known bounds, for two wireless robots in the disk
    #[arg(long)]
    pub bounds: bool,
    /// Where compare.csv, compare.svg and compare.tex go
    #[arg(long, value_name = "DIR", default_value = "results/runs/compare")]
    pub out: PathBuf,
    #[command(flatten)]
    pub figures: FigureFlags,
    #[command(flatten)]
    pub overwrite: Overwrite,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub(crate) enum Method {
    /// The exit is at one of some evenly spaced points
    Polygon,
    /// The adversary picks its points one at a time; this covers every problem
    Questions,
}

#[derive(Debug, Args)]
pub(crate) struct ProveArgs {
    #[command(flatten)]
    pub problem: ProblemArgs,
    #[command(flatten)]
    pub objective: ObjectiveFlags,
    /// How to prove; as a rule, questions reach further [default: polygon, if that covers the problem]
    #[arg(long)]
    pub method: Option<Method>,
    /// Try for just this bound, by questions, and exit with status 1 if it is not reached
    #[arg(long, value_name = "T", value_parser = bound, conflicts_with = "vertices", allow_hyphen_values = true)]
    pub bound: Option<f64>,
    /// The proof lets the exit be at just this many evenly spaced points; more take longer [default: the best number that the effort allows]
    #[arg(long, value_name = "N")]
    pub vertices: Option<usize>,
    /// The adversary waits until only this many of those points are unvisited; with a crash, this counts the missing visits, of two for each point [default: the best number]
    #[arg(long, value_name = "K", requires = "vertices")]
    pub unvisited: Option<usize>,
    /// How much work the prover may do, in partial orders of visits or in steps; it needs about 2 GB at most [default: 1000000 for a polygon, no limit with --vertices, and 250000000 for questions]
    #[arg(long, value_name = "N", value_parser = evaluations)]
    pub effort: Option<u64>,
    /// Add the proof to this CSV file, or write the tree of questions to this file, unless it has a better proof for the same problem
    #[arg(long, value_name = "FILE")]
    pub out: Option<PathBuf>,
    /// Write the order of visits that was hardest to rule out as a scenario, for `search --from`
    #[arg(long, value_name = "FILE")]
    pub hint: Option<PathBuf>,
    #[command(flatten)]
    pub overwrite: Overwrite,
}

#[derive(Debug, Args)]
pub(crate) struct VerifyArgs {
    /// Files of proofs of either kind, as `prove --out` writes them, or folders that have some
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// How much work the checker may do for each proof, in partial orders of visits or in steps [default: 6500000 for a polygon, 30000 for a very large one, and 3000000000 for questions]
    #[arg(long, value_name = "N", value_parser = evaluations)]
    pub effort: Option<u64>,
    /// How many gigabytes the checker may take, for all threads together [default: 4]
    #[arg(long, value_name = "GB", value_parser = gigabytes)]
    pub memory: Option<u64>,
}

#[derive(Debug, Args)]
#[command(mut_arg("set", |set| {
    let help = "Give a parameter of the scenario, or of a formula in the flags, a value; a list or a range such as 1:3:0.25 makes a family of problems";
    set.requires(Resettable::Reset).conflicts_with(Resettable::Reset).help(help)
}))]
pub(crate) struct SolveArgs {
    #[command(flatten)]
    pub problem: ProblemArgs,
    #[command(flatten)]
    pub objective: ObjectiveFlags,
    /// The folder for the strategy, the proof, the tables and the figures; a later run goes on from them
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,
    /// Start from this scenario, built-in or folder of a solve, which may be for another problem
    #[arg(long, value_name = "SCENARIO|FOLDER")]
    pub from: Vec<PathBuf>,
    /// Solve just this member of a family into its folder, counted from 0; a run without it joins the members
    #[arg(long, value_name = "N")]
    pub case: Option<u64>,
    /// How many strategies to evaluate, in a family for each member; the proof gets more or less time in proportion, and 0 gives what is known already [default: what takes under 30 s]
    #[arg(long, value_name = "N", value_parser = evaluations_or_none)]
    pub effort: Option<u64>,
    #[command(flatten)]
    pub figures: FigureFlags,
    #[command(flatten)]
    pub overwrite: Overwrite,
}

#[derive(Debug, Args)]
#[command(mut_arg("speeds", |speeds| speeds.required_unless_present("from")))]
pub(crate) struct SearchArgs {
    #[command(flatten)]
    pub problem: ProblemArgs,
    #[command(flatten)]
    pub objective: ObjectiveFlags,
    /// The scenario file to write; Ctrl-C writes the best so far
    #[arg(long, value_name = "FILE")]
    pub out: PathBuf,
    /// Begin with the paths of this file or built-in, which may be for other speeds; it also fills in the flags that you leave out
    #[arg(long, value_name = "SCENARIO")]
    pub from: Option<PathBuf>,
    /// How many strategies to evaluate, at most [default: from 100000 to 3000000, to suit the problem]
    #[arg(long, value_name = "N", value_parser = evaluations)]
    pub effort: Option<u64>,
    /// The most points at which robots may turn inside the domain, at most 64
    #[arg(long, value_name = "N", default_value_t = Search::WAYPOINTS)]
    #[arg(value_parser = clap::value_parser!(u8).range(..=strategy_search::MAX_WAYPOINTS as i64))]
    pub waypoints: u8,
    #[command(flatten)]
    pub overwrite: Overwrite,
}

#[derive(Debug, Args)]
pub(crate) struct ExplainArgs {
    #[command(flatten)]
    pub subject: Subject,
    /// The folder for the template, the theorem, the worst exits and the figures
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,
    /// By how much the template's worst case may exceed the strategy's, as in 0.1% or 0.001
    #[arg(long, value_name = "PART", default_value = "0.1%", value_parser = part_of_one)]
    pub within: f64,
    /// About how many strategies to evaluate in simplifying [default: a quarter of a search's]
    #[arg(long, value_name = "N", value_parser = evaluations)]
    pub effort: Option<u64>,
    #[command(flatten)]
    pub figures: FigureFlags,
    #[command(flatten)]
    pub overwrite: Overwrite,
}

#[derive(Debug, Args)]
pub(crate) struct CertifyArgs {
    #[command(flatten)]
    pub subject: Subject,
    /// The folder for the checker, its data and their README
    #[arg(long, value_name = "DIR")]
    pub out: PathBuf,
    /// How many steps the prover may take, if the best lower bound has no tree yet [default: 70000000]
    #[arg(long, value_name = "N", value_parser = evaluations)]
    pub effort: Option<u64>,
    /// Certify just the strategy, with the lower bound 0
    #[arg(long, conflicts_with = "effort")]
    pub upper_only: bool,
    #[command(flatten)]
    pub overwrite: Overwrite,
}

#[derive(Debug, Args)]
pub(crate) struct BoundsArgs {
    /// The fast robot's speed: a number or formula, a list or a range
    #[arg(long, value_name = "s=VALUE", default_value = "s=1:7.2:0.1")]
    pub set: String,
    /// Add the paper's estimate for Fast-Chord, and the remaining lower bounds
    #[arg(long)]
    pub all: bool,
    /// Add the best known bounds and their ratio, and the lower bound by our stored proofs alone
    #[arg(long)]
    pub best: bool,
}

#[derive(Debug, Args)]
pub(crate) struct ReproduceArgs {
    /// Where the tables and figures go
    #[arg(long, value_name = "DIR", default_value = "results/runs/reproduce")]
    pub out: PathBuf,
    #[command(flatten)]
    pub figures: FigureFlags,
    #[command(flatten)]
    pub overwrite: Overwrite,
}
