//! `evac run`.

mod exits_csv;
mod summary;

use crate::cli::RunArgs;
use crate::console::{self, Console};
use crate::failure::{Failure, Result};
use crate::inputs::{self, Input};
use crate::output::{Staging, numbered_files};
use crate::progress::Progress;
use crate::rows::Rows;
use crate::solve::Solved;
use crate::table::aligned;
use crate::troubles::Troubles;
use exit_placement::{Summary, Sweep};
use exits_csv::ExitsCsv;
use std::ops::Range;
use std::path::Path;
use toml_writer::ToTomlValue;

/// Gigabytes of output that get a warning, and that need `--allow-large`.
const LARGE: f64 = 1.0;
const TOO_LARGE: f64 = 5.0;
const PINNED: &str = "pinned";

/// What a group of consecutive cases adds to the output.
#[derive(Default)]
struct Group {
    summary: Rows,
    table: Vec<Vec<String>>,
    troubles: Troubles,
    /// The cases that more files are written from.
    kept: Vec<Solved>,
}

struct Run<'a> {
    args: &'a RunArgs,
    seed: u64,
    progress: &'a Progress,
    table: Vec<Vec<String>>,
    troubles: Troubles,
    notes: Vec<String>,
}

pub(crate) fn run(args: &RunArgs, seed: u64, console: Console) -> Result {
    let inputs = inputs::load(&args.scenarios.names, &args.scenarios.flags, seed, console)?;
    check_size(&inputs, args, console)?;
    super::check_writable(&args.out, &inputs)?;

    let per_exit = if args.summary_only { 1.0 } else { 1.0 + exits_csv::WORK_PER_ROW };
    let work = |input: &Input| {
        input.solving_work() + per_exit * input.scenario.case_count() as f64 * input.exits as f64
    };
    let (table, troubles, notes) =
        Progress::show(console, "run", inputs.iter().map(work).sum(), |progress| {
            let table = vec![summary::table_header()];
            let mut run = Run {
                args,
                seed,
                progress,
                table,
                troubles: Troubles::default(),
                notes: Vec::new(),
            };
            inputs
                .iter()
                .try_for_each(|input| run.scenario(input))
                .map(|()| (run.table, run.troubles, run.notes))
        })?;

    console::print_before_verdict(&aligned(&table))?;
    notes.iter().for_each(|note| console.note(note));
    let folder =
        if let [only] = &inputs[..] { args.out.join(&only.name) } else { args.out.clone() };
    console.note(&format!("results are in {}", folder.display()));
    troubles.report(console)
}

fn check_size(inputs: &[Input], args: &RunArgs, console: Console) -> Result {
    let total = |bytes: fn(&Input) -> f64| inputs.iter().map(bytes).sum::<f64>() / 1e9;
    let exits = if args.summary_only { 0.0 } else { total(exits_csv::estimated_bytes) };
    let gigabytes = exits + total(summary::estimated_bytes);
    let advice = if exits > 0.0 { "; --summary-only leaves out exits.csv" } else { "" };
    let message = format!("this run would write about {gigabytes:.1} GB{advice}");
    if gigabytes > TOO_LARGE && !args.allow_large {
        return Err(Failure::Usage(format!(
            "{message}; --allow-large lifts the limit of {TOO_LARGE} GB"
        )));
    }
    if gigabytes > LARGE {
        console.warn(&message);
    }
    Ok(())
}

impl Run<'_> {
    fn scenario(&mut self, input: &Input) -> Result {
        let folder = self.args.out.join(&input.name);
        let staging = Staging::new(&folder)?;
        let mut summary = staging.create("summary.csv")?;
        summary.write(summary::header(input).as_ref())?;
        let mut exits =
            (!self.args.summary_only).then(|| ExitsCsv::create(&staging, input)).transpose()?;

        let (optimised, progress) = (input.scenario.free_count() > 0, self.progress);
        let keep = optimised || exits.is_some();
        let consume = |groups: Vec<Group>| {
            let mut kept = Vec::new();
            for group in groups {
                summary.write(group.summary.as_ref())?;
                self.table.extend(group.table);
                self.troubles.merge(group.troubles);
                kept.extend(group.kept);
            }
            for case in kept.iter().filter(|_| optimised) {
                let name = format!("{}-{}.toml", input.name, case.index);
                staging.write(Path::new(PINNED).join(name), input.scenario.pinned(&case.values))?;
            }
            exits.as_mut().map_or(Ok(()), |exits| exits.write(&kept, progress))
        };
        input.in_groups(|cases| group(input, cases, keep, progress), consume)?;
        drop((summary, exits));

        staging.write("run.toml", self.run_toml(input))?;
        // Files of an earlier run would pass for this one's.
        let removed = staging.publish(|folder| {
            let pinned = numbered_files(&folder.join(PINNED), &format!("{}-", input.name), ".toml");
            pinned
                .iter()
                .map(|name| Path::new(PINNED).join(name))
                .chain(["exits.csv".into()])
                .collect()
        })?;
        if let Some(first) = removed.first() {
            let others = if removed.len() > 1 {
                format!(" and {} more", removed.len() - 1)
            } else {
                String::new()
            };
            self.notes.push(format!(
                "removed {}{others}, left by an earlier run",
                folder.join(first).display()
            ));
        }
        Ok(())
    }

    fn run_toml(&self, input: &Input) -> String {
        // TOML's integers are signed.
        let seed = i64::try_from(self.seed)
            .map_or_else(|_| self.seed.to_string().to_toml_value(), |seed| seed.to_string());
        format!(
            "version = {}\nscenario = {}\nset = {}\nseed = {seed}\neffort = {}\nsummary_only = {}\n\n\
             [simulation]\ndt = {:?}\nexits = {}\n",
            env!("CARGO_PKG_VERSION").to_toml_value(),
            input.origin.to_toml_value(),
            self.args.scenarios.flags.set.to_toml_value(),
            input.evaluations,
            self.args.summary_only,
            input.dt,
            input.exits,
        )
    }
}

fn group(input: &Input, cases: Range<u64>, keep: bool, progress: &Progress) -> Group {
    let (mut group, name) = (Group::default(), Rows::cell(&input.name));
    for index in cases {
        let mut case = input.solve(index, progress);
        let swept = sweep(input, &mut case, progress);
        summary::add_row(group.summary.append(&name), input, &case, swept);
        group.table.extend(summary::table_row(input, &case, swept));
        group.troubles.note(input, &case);
        if keep && swept.is_some() {
            group.kept.push(case);
        }
    }
    group
}

/// `None` for a case that has failed, or that fails here.
fn sweep(input: &Input, case: &mut Solved, progress: &Progress) -> Option<Summary> {
    let (strategy, _) = case.result.as_ref().ok()?;
    let sweep = Sweep::new(strategy, input.dt, input.exits);
    let swept =
        sweep.map(|sweep| sweep.summary_with_progress(|exits| progress.advance(exits as f64)));
    swept.map_err(|error| case.result = Err(error.into())).ok()
}
