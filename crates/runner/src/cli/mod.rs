//! The commands, with their summaries and examples.

pub(crate) mod args;
mod flags;
mod problem;
mod subject;
pub(crate) mod values;

use args::{
    BoundsArgs, CertifyArgs, CheckArgs, CompareArgs, ExplainArgs, ProveArgs, ReportArgs,
    ReproduceArgs, RunArgs, SearchArgs, SolveArgs, TraceArgs, VerifyArgs,
};
use clap::{Parser, Subcommand};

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
    /// Find a good strategy for a problem or a family of them, and prove that none is much better
    #[command(after_help = examples!(
        "evac solve --speeds 2,1,1 --out solved --effort 100000",
        "evac solve --speeds 1,1 --domain triangle --effort 50000",
        "evac solve three-robots --effort 50000",
        "evac solve --speeds s,1 --set s=3:4:0.5 --out family --effort 2000",
    ))]
    Solve(SolveArgs),
    /// Turn a strategy into a template of few parameters, and say it in words with its worst exits
    #[command(after_help = examples!(
        "evac explain three-robots",
        "evac explain fast-chord --set s=1.8 --within 0.01% --hide evacuation --out theorem",
    ))]
    Explain(ExplainArgs),
    /// Write a folder in which anybody can check both bounds exactly, with Python alone
    #[command(after_help = examples!(
        "evac certify half-chord --set s=3 --out referee --effort 1000000",
        "evac certify three-robots --upper-only --out referee",
    ))]
    Certify(CertifyArgs),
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
        "evac prove --speeds 1,1 --must-exit 1 --bound 4.7 --out queen.tree",
        "evac prove --speeds 2,1,1 --method questions --effort 2000000",
    ))]
    Prove(ProveArgs),
    /// Check each proof in some files or folders, with a program that is independent of the prover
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
