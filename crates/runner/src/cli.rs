//! The command line.

use crate::console::Console;
use crate::interrupt;
use batch::{Batch, Options, Search};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};
use exit_placement::{Communication, Domain, Objective};
use figures::{Layout, Part, WidthError};
use files::Guard;
use scenario::{ProblemFlags, parse_dt, parse_exits};
use std::path::{Path, PathBuf};
use std::str::FromStr;

macro_rules! examples {
    ($($line:literal),+ $(,)?) => { concat!("Examples:", $("\n  ", $line),+) };
}

/// Simulates robots that evacuate a disk through a hidden exit, and encloses their worst case.
#[derive(Debug, Parser)]
#[command(name = "evac", version, propagate_version = true, max_term_width = 100)]
#[command(after_help = concat!(
    examples!("evac list", "evac run half-chord --set s=4", "evac report fast-chord"),
    "\n\nExit status: 0 done, 1 a check or a case failed, 2 bad input, usage or output."
))]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// How many threads to use; the results are the same for any number [default: one for each core]
    #[arg(long, short, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024), display_order = 90)]
    pub jobs: Option<u16>,
    /// Seed of the optimiser and the search [default: 0]
    #[arg(long, global = true, value_name = "N", display_order = 91)]
    pub seed: Option<u64>,
    /// Show no progress and no notes
    #[arg(long, short, global = true, display_order = 92)]
    pub quiet: bool,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Simulate scenarios, print their worst cases, and write CSV files
    #[command(after_help = examples!(
        "evac run half-chord --set s=2:4:0.5",
        "evac run bsp fast-chord --set s=1.8 --dt 1e-3 --out results/runs",
        "evac run half-chord --exits 1e7 --summary-only",
    ))]
    Run(RunArgs),
    /// Fail if a worst case differs from the one that a baseline file has accepted
    #[command(after_help = examples!(
        "evac check bsp half-chord --baseline baseline.csv --update",
        "evac check bsp half-chord --baseline baseline.csv",
    ))]
    Check(CheckArgs),
    /// Print one evacuation as CSV, a row for each tick and robot
    #[command(after_help = examples!("evac trace half-chord --exit worst", "evac trace bsp --set s=1 --exit pi/2 --dt 0.1"))]
    Trace(TraceArgs),
    /// Draw scenarios as SVG and TikZ, and write a page that replays them
    #[command(after_help = examples!("evac report fast-chord", "evac report half-chord --set s=1:5:0.5", "evac report bsp --exit pi --width 8cm --no-title"))]
    Report(ReportArgs),
    /// Plot scenarios against one parameter, and find which is best where
    #[command(after_help = examples!("evac compare bsp half-chord --set s=1:3:0.05 --bounds"))]
    Compare(CompareArgs),
    /// Find a good strategy for a problem, and prove that none is much better
    #[command(after_help = examples!(
        "evac solve --speeds 2,1,1 --out solved --effort 100000",
        "evac solve --speeds 1,1 --domain triangle --effort 50000",
        "evac solve three-robots --effort 50000",
    ))]
    Solve(SolveArgs),
    /// Search for a strategy for a problem, and write it as a scenario file
    #[command(after_help = examples!(
        "evac search --speeds 1.8,1 --out found.toml --effort 500000",
        "evac search --speeds 1,1,1 --must-exit 1 --out queen.toml --effort 200000",
        "evac search --speeds 1,1 --domain triangle --out triangle.toml --effort 50000",
        "evac search --speeds 1,1 --communication face-to-face --out met.toml --effort 20000",
    ))]
    Search(SearchArgs),
    /// Prove a lower bound that holds for every strategy of a problem
    #[command(after_help = examples!(
        "evac prove --speeds 1.7,1 --effort 100000",
        "evac prove --speeds 1,1 --must-exit 1 --vertices 20 --out proofs.csv",
"evac prove --speeds 1,1 --domain triangle --ranges 0.25,0.25 --vertices 12",
"evac prove three-robots --vertices 12",
    ))]
    Prove(ProveArgs),
    /// Check each proof in a file, with a program that is independent of the prover
    #[command(after_help = examples!(
        "evac prove --speeds 1.7,1 --vertices 23 --unvisited 19 --out proofs.csv",
        "evac verify proofs.csv",
    ))]
    Verify(VerifyArgs),
    /// Print the published bounds for speeds s and 1 as CSV
    #[command(after_help = examples!("evac bounds --set s=1:7.2:0.1", "evac bounds --set s=1.8 --all --best"))]
    Bounds(BoundsArgs),
    /// Check the claims of Lamprou, Martin and Schewe against computed values
    #[command(after_help = examples!("evac reproduce", "evac reproduce --out paper"))]
    Reproduce(ReproduceArgs),
    /// List the built-in strategies
    #[command(after_help = examples!("evac list"))]
    List,
    /// Print a built-in strategy, as a scenario file to start from
    #[command(after_help = examples!("evac show bsp > mine.toml"))]
    Show {
        /// A name from `evac list`
        name: String,
    },
    /// Print the JSON Schema of scenario files, for an editor's completion
    #[command(after_help = examples!("evac schema > scenario.schema.json"))]
    Schema,
    /// Print a shell's completion script
    #[command(after_help = examples!("evac completions bash > evac.bash"))]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// The flags of every command that reads scenarios.
#[derive(Debug, Args)]
pub(crate) struct ScenarioFlags {
    /// Give a parameter another value: a number or formula, a list such as 1,1.5,2, or a range such as 1:3:0.1
    #[arg(long, value_name = "NAME=VALUE")]
    pub set: Vec<String>,
    /// Read dt and exits from this file's `[simulation]` table; give a run.toml here to repeat that run
    #[arg(long, value_name = "FILE")]
    pub config: Option<PathBuf>,
    /// The length of one tick of the stepped simulation [default: 0.01]
    #[arg(long, allow_hyphen_values = true)]
    pub dt: Option<String>,
    /// How many evenly spaced exits to simulate [default: 3600]
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    pub exits: Option<String>,
    /// How many strategies the optimiser may try for each case [default: 512 for one free parameter, or else 25000 for each]
    #[arg(long, value_name = "N", value_parser = evaluations)]
    pub effort: Option<u64>,
}

impl ScenarioFlags {
    pub(crate) fn options(&self, seed: Option<u64>) -> Result<Options, scenario::Error> {
        let mut options = Options::default();
        options.set = self.set.clone();
        options.config = self.config.clone();
        options.dt = self.dt.as_deref().map(|text| parse_dt("--dt", text)).transpose()?;
        options.exits =
            self.exits.as_deref().map(|text| parse_exits("--exits", text)).transpose()?;
        options.seed = seed;
        options.effort = self.effort;
        Ok(options)
    }
}

#[derive(Debug, Args)]
pub(crate) struct Scenarios {
    /// Scenario files, folders of them, or names of built-ins
    #[arg(required = true, value_name = "SCENARIO")]
    pub names: Vec<PathBuf>,
    #[command(flatten)]
    pub flags: ScenarioFlags,
}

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

/// The flags of every command that draws.
#[derive(Debug, Args)]
pub(crate) struct FigureFlags {
    /// The figures' width, in pt, bp, mm, cm or in [default: 225pt for TikZ; SVG suits a screen]
    #[arg(long, value_name = "LENGTH", value_parser = width)]
    width: Option<Layout>,
    /// Leave out the title, for a figure that gets a caption
    #[arg(long)]
    no_title: bool,
    /// Leave out the times at corners, the ties for worst, the band of stepped times, or the legend
    #[arg(long, value_name = "PARTS", value_delimiter = ',', value_parser = part())]
    hide: Vec<Part>,
}

impl FigureFlags {
    pub(crate) fn layout(&self) -> Layout {
        let layout =
            self.hide.iter().copied().fold(self.width.unwrap_or_default(), Layout::without);
        if self.no_title { layout.without_title() } else { layout }
    }
}

/// The flag of every command that writes files.
#[derive(Debug, Args)]
pub(crate) struct Overwrite {
    /// Replace files even if evac did not write them, or is reading them
    #[arg(long)]
    pub force: bool,
}

impl Overwrite {
    /// From here on a signal leaves nothing half written. `is_ours` tells the command's own files.
    pub(crate) fn guard(&self, is_ours: fn(&Path) -> bool) -> Guard {
        interrupt::watch();
        Guard::new(self.force, is_ours).when_waiting(|lock| {
            Console::new(false)
                .say(&format!("waiting for another evac, which holds {}", lock.display()));
        })
    }
}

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

/// Parses one of a choice's `words`. The help leaves out those that the command would refuse.
fn by_word<T>(
    words: &'static [(&'static str, T)],
    unlisted: &[T],
) -> impl TypedValueParser<Value = T> + use<T>
where
    T: FromStr<Err = exit_placement::WordError> + PartialEq + Clone + Send + Sync,
{
    let values =
        words.iter().map(|(word, choice)| PossibleValue::new(word).hide(unlisted.contains(choice)));
    PossibleValuesParser::new(values).try_map(|word| word.parse())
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
    set: Vec<String>,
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

/// The flags that say what is timed, for the commands that search.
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

#[derive(Debug, Args)]
pub(crate) struct ProveArgs {
    #[command(flatten)]
    pub problem: ProblemArgs,
    /// The proof lets the exit be at just this many evenly spaced points; more take longer [default: the best number that the effort allows]
    #[arg(long, value_name = "N")]
    pub vertices: Option<usize>,
    /// The adversary waits until only this many of those points are unvisited; with a crash, this counts the missing visits, of two for each point [default: the best number]
    #[arg(long, value_name = "K", requires = "vertices")]
    pub unvisited: Option<usize>,
    /// How many partial orders of visits the prover may look at; it needs about 2 GB at most [default: 1000000, or with --vertices no limit]
    #[arg(long, value_name = "N", value_parser = evaluations)]
    pub effort: Option<u64>,
    /// Add the proof to this CSV file, unless that has a better one for the same problem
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
    /// A CSV file of proofs, as `prove --out` writes it
    pub file: PathBuf,
    /// How many partial orders of visits the checker may look at for each proof [default: 6500000, or 30000 for a very large polygon]
    #[arg(long, value_name = "N", value_parser = evaluations)]
    pub effort: Option<u64>,
}

#[derive(Debug, Args)]
pub(crate) struct SolveArgs {
    #[command(flatten)]
    pub problem: ProblemArgs,
    #[command(flatten)]
    pub objective: ObjectiveFlags,
    /// The folder for the strategy, the proof, the tables and the figures; a later run goes on from them
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,
    /// How many strategies to evaluate; the proof gets more or less time in proportion [default: what takes under 30 s]
    #[arg(long, value_name = "N", value_parser = evaluations)]
    pub effort: Option<u64>,
    #[command(flatten)]
    pub figures: FigureFlags,
    #[command(flatten)]
    pub overwrite: Overwrite,
}

#[derive(Debug, Args)]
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

/// `None` for the worst.
pub(crate) fn parse_exit(text: &str) -> Result<Option<f64>, scenario::Error> {
    let is_worst = text.trim().eq_ignore_ascii_case("worst");
    (!is_worst).then(|| scenario::constant("--exit", text)).transpose()
}

fn part() -> impl TypedValueParser<Value = Part> {
    let value = |&(word, part): &(&'static str, Part)| {
        PossibleValue::new(word).aliases((part == Part::Stepped).then_some("band"))
    };
    PossibleValuesParser::new(Part::WORDS.iter().map(value))
        .try_map(|word| Part::named(&word).ok_or("there is no such part"))
}

fn width(text: &str) -> Result<Layout, WidthError> {
    Layout::default().with_width(text)
}

fn evaluations(text: &str) -> Result<u64, &'static str> {
    let count = text
        .parse::<f64>()
        .ok()
        .filter(|count| count.fract() == 0.0 && (1.0..=1e12).contains(count));
    count.map(|count| count as u64).ok_or("expected a whole number from 1 to the limit of 1e12")
}
