//! A strategy as a theorem: a template, words, the worst exits, and a figure.

mod exits;
mod text;

use crate::folder::{OpenFile, write_formats, write_sealed};
use crate::observer::Share;
use crate::{Batch, Error, Folder, Observer, Options, Result, Solution, SolvedCase};
use figures::{Kind, Layout, Subject};
use std::path::PathBuf;
use strategy_search::{Effort, search_evaluations};
use theorem::{Style, Template, TightExit, tight_exits};

/// By default, simplifying gets one part in so many of the evaluations of a search.
const PART_OF_A_SEARCH: u64 = 4;
/// Exits are listed if they are within so many times the allowance of the worst case, or within the least part.
const LISTED: f64 = 2.0;
const LEAST_LISTED: f64 = 1e-5;

/// How to make a strategy simpler.
///
/// ```
/// let batch = batch::Batch::open("bsp", &batch::Options::default().set("s=1"))?;
/// let explanation = batch::Explain::default().run(&batch, &batch.case(0, &()), &())?;
/// assert!(explanation.to_string().contains("the worst case is at most 4.826446"));
/// # Ok::<(), batch::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Explain {
    /// The part by which the worst case may rise, from 0 to 1. The default is a thousandth.
    pub within: f64,
    /// About how many strategies to evaluate. The default is a quarter of a search's.
    pub effort: Option<u64>,
}

/// A strategy that a reader can follow. It displays as its words and the table of its worst exits.
#[derive(Debug)]
pub struct Explanation {
    /// None if the strategy is too long for one.
    template: Option<Template>,
    /// The scenario that it is about.
    text: String,
    solution: Solution,
    names: Vec<String>,
    tight: Vec<TightExit>,
    /// The part of the worst case by which those may fall short of it.
    listed: f64,
    /// The upper end of the given strategy's enclosure.
    original: f64,
    dt: f64,
}

impl Default for Explain {
    fn default() -> Self {
        Self { within: 1e-3, effort: None }
    }
}

fn solution_of(case: &SolvedCase) -> Result<&Solution> {
    case.result.as_ref().map_err(|error| error.clone().into())
}

impl Explain {
    /// The total by which it advances an observer.
    pub const WORK: f64 = 1.0;

    /// For one `case` of a `batch`. It is the same on any number of threads.
    ///
    /// # Errors
    ///
    /// If the case has no strategy, or `observer` cancels.
    pub fn run(
        &self,
        batch: &Batch,
        case: &SolvedCase,
        observer: &dyn Observer,
    ) -> Result<Explanation> {
        let Solution { strategy, worst, .. } = solution_of(case)?;
        let problem = strategy.problem();
        let evaluations = self.effort.unwrap_or(search_evaluations(&problem) / PART_OF_A_SEARCH);
        let share = Share(observer, Self::WORK / evaluations.max(1) as f64);
        let template = Template::simplest(
            strategy,
            self.within,
            Effort::new(batch.record.seed, evaluations),
            &share,
        );
        if observer.cancelled() {
            return Err(Error::Cancelled);
        }
        let description = format!("A template for {problem}.");
        let text = template
            .as_ref()
            .map_or_else(|| batch.pinned(case), |template| template.to_toml(&description));
        let simple = Batch::from_text("template", &text, &Options::default())?;
        let explanation = Explanation::new(&simple, &simple.case(0, &()), template, self.within)?;
        Ok(Explanation { text, original: worst.upper, dt: batch.dt, ..explanation })
    }
}

impl Explanation {
    /// The names of its files.
    pub fn file_names() -> Vec<PathBuf> {
        Vec::from(
            [
                "template.toml",
                "theorem.tex",
                "tight.csv",
                "disk.svg",
                "disk.tex",
                "times.svg",
                "times.tex",
            ]
            .map(PathBuf::from),
        )
    }

    /// For the `case` as it is, with nothing made simpler. That takes no longer than its figures.
    ///
    /// # Errors
    ///
    /// If the case has no strategy.
    pub fn of(batch: &Batch, case: &SolvedCase) -> Result<Self> {
        let solution = solution_of(case)?;
        Self::new(
            batch,
            case,
            Template::of(&solution.strategy, &batch.robot_names(solution)),
            Explain::default().within,
        )
    }

    fn new(
        batch: &Batch,
        case: &SolvedCase,
        template: Option<Template>,
        within: f64,
    ) -> Result<Self> {
        let solution = solution_of(case)?;
        let listed = (LISTED * within).max(LEAST_LISTED);
        Ok(Self {
            template,
            text: batch.pinned(case),
            names: batch.robot_names(solution).into_iter().map(str::to_owned).collect(),
            tight: tight_exits(&solution.strategy, solution.worst.exit_angle, listed),
            listed,
            original: solution.worst.upper,
            solution: solution.clone(),
            dt: batch.dt,
        })
    }

    /// The file `template.toml`. If no template was found, it is the case as it was given.
    pub fn to_toml(&self) -> &str {
        &self.text
    }

    /// The template's parameters, with their values; `None` if none was found.
    pub fn parameters(&self) -> Option<Vec<(String, f64)>> {
        self.template.as_ref().map(Template::parameters)
    }

    /// What its figures are drawn from, with its points named as in the words.
    ///
    /// # Errors
    ///
    /// If it cannot be stepped with the batch's ticks.
    pub fn subject(&self) -> Result<Subject<'_>> {
        let Solution { strategy, worst, .. } = &self.solution;
        let names = Vec::from_iter(self.names.iter().map(String::as_str));
        let subject = Subject::enclosed(
            &strategy.problem().title(),
            (strategy, *worst),
            &names,
            self.dt,
            scenario::Settings::default().resolved().1,
        )?;
        Ok(self
            .template
            .iter()
            .map(|template| template.labels(Style::Latex))
            .fold(subject, Subject::with_named_points))
    }

    /// Writes all its files.
    ///
    /// # Errors
    ///
    /// As [`subject`](Self::subject), or if `folder` does not take a file.
    pub fn write(&self, folder: &dyn Folder, layout: &Layout) -> Result {
        write_sealed(folder, "template.toml", &self.text)?;
        write_sealed(folder, "theorem.tex", &self.to_latex())?;
        OpenFile::create(folder, "tight.csv")?.write(self.to_csv())?;
        let subject = self.subject()?;
        [("disk", Kind::Disk), ("times", Kind::Times)].into_iter().try_for_each(|(stem, kind)| {
            write_formats(folder, stem, &subject.svg(kind, layout), &subject.tikz(kind, layout))
        })
    }
}
