//! The `evac` command as one function, for the binary and for the Python package's script.

mod cli;
mod commands;
mod console;
mod failure;
mod folders;
mod interrupt;
mod progress;

use clap::Parser;
use cli::{Cli, Command};
use console::Console;
use failure::{Failure, Result};
use std::ffi::OsString;

/// Runs a command line, whose first word is the program's name, and returns its exit status.
///
/// It takes over the process: it prints, catches signals, and exits at once for `--help` or a wrong flag.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let cli = Cli::parse_from(arguments);
    let console = Console::new(cli.quiet);
    let threads =
        rayon::ThreadPoolBuilder::new().num_threads(cli.jobs.map_or(0, usize::from)).build();
    let result = threads
        .map_err(|error| {
            Failure::Usage(format!("cannot start the threads: {error}; try a smaller --jobs"))
        })
        .and_then(|threads| threads.install(|| dispatch(&cli, console)));
    match result {
        Ok(()) | Err(Failure::ReaderLeft) => 0,
        Err(failure) => {
            console.error(&failure);
            failure.exit_status()
        }
    }
}

fn dispatch(cli: &Cli, console: Console) -> Result {
    match &cli.command {
        Command::Run(args) => commands::run::run(args, cli.seed, console),
        Command::Check(args) => commands::check::check(args, cli.seed, console),
        Command::Trace(args) => commands::trace::trace(args, cli.seed, console),
        Command::Report(args) => commands::report::report(args, cli.seed, console),
        Command::Compare(args) => commands::compare::compare(args, cli.seed, console),
        Command::Solve(args) => commands::solve::solve(args, cli.seed, console),
        Command::Explain(args) => commands::explain::explain(args, cli.seed, console),
        Command::Certify(args) => commands::certify::certify(args, cli.seed, console),
        Command::Search(args) => commands::search::search(args, cli.seed, console),
        Command::Prove(args) => commands::prove::prove(args, console),
        Command::Verify(args) => commands::verify::verify(args, console),
        Command::Bounds(args) => commands::bounds::bounds(args, console),
        Command::Reproduce(args) => commands::reproduce::reproduce(args, console),
        Command::List => commands::about::list(),
        Command::Show { name } => console::print(scenario::builtin_text(name)?),
        Command::Schema => console::print(scenario::SCHEMA),
        Command::Completions { shell } => commands::about::completions(*shell),
    }
}
