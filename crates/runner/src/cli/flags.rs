//! The flags that commands share for reading scenarios, drawing and writing files.

use super::values::{evaluations, part, stretch, width};
use crate::console::Console;
use crate::interrupt;
use batch::Options;
use clap::Args;
use figures::{Layout, Part, Top, Zoom};
use files::Guard;
use scenario::{parse_dt, parse_exits};
use std::path::{Path, PathBuf};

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

/// The flags of every command that draws.
#[derive(Debug, Args)]
pub(crate) struct FigureFlags {
    /// The figures' width, in pt, bp, mm, cm or in [default: 225pt for TikZ; SVG suits a screen]
    #[arg(long, value_name = "LENGTH", value_parser = width)]
    width: Option<Layout>,
    /// Leave out the title, for a figure that gets a caption
    #[arg(long)]
    no_title: bool,
    /// Leave out the times at corners, the ties for worst, the band of stepped times, the legend, the evacuation through the worst exit, or the second panel of a solve's plot
    #[arg(long, value_name = "PARTS", value_delimiter = ',', value_parser = part())]
    hide: Vec<Part>,
    /// Show this stretch of the boundary large, in both figures: two angles, or two positions in a polygon
    #[arg(long, value_name = "FROM:TO", value_parser = stretch, allow_hyphen_values = true)]
    zoom: Option<Zoom>,
    /// Show just the top of the plot of times, where its peaks are
    #[arg(long)]
    top: bool,
}

impl FigureFlags {
    pub(crate) fn layout(&self) -> Layout {
        let layout =
            self.hide.iter().copied().fold(self.width.unwrap_or_default(), Layout::without);
        let layout = self.zoom.into_iter().fold(layout, Layout::with_zoom);
        let layout = if self.top { layout.with_top(Top::Alone) } else { layout };
        if self.no_title { layout.without_title() } else { layout }
    }
}

/// The flag of every command that writes files.
#[derive(Debug, Args)]
pub(crate) struct Overwrite {
    /// Replace files even if evac did not write them, or is reading them; each file of yours is kept as FILE.kept-N
    #[arg(long)]
    pub force: bool,
}

impl Overwrite {
    /// From here on a signal leaves nothing half written. `is_ours` tells the command's own files.
    pub(crate) fn guard(&self, is_ours: fn(&Path) -> bool) -> Guard {
        interrupt::watch();
        let guard = Guard::new(self.force, is_ours).when_keeping(|file, copy| {
            Console::new(false).say(&format!(
                "your {} is kept as {}",
                file.display(),
                copy.display()
            ));
        });
        guard.when_waiting(|lock| {
            Console::new(false)
                .say(&format!("waiting for another evac, which holds {}", lock.display()));
        })
    }
}
