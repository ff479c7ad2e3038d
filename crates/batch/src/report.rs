//! A report: each drawn case's figures, the batch's plot, and the page that replays them.

use crate::authorship::with_comment;
use crate::cases::Purpose;
use crate::digest::{has_other_results, results_comment};
use crate::folder::{case_numbers, write_figure, write_formats, write_sealed};
use crate::pictures::{Point, batch_plot};
use crate::{Batch, Error, Findings, Folder, Observer, Output, Result, SolvedCase};
use exit_placement::Communication;
use figures::{Kind, Layout, Sketch, Subject, Tie};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// The most cases of a batch that get figures and a replay. The batch's plot has them all.
const MAX_DRAWN: u64 = 50;
/// The figures of a case, and the extensions that every figure has.
const FIGURES: [&str; 2] = ["disk", "times"];
const FORMATS: [&str; 2] = [".svg", ".tex"];
/// How many tied exits a note lists.
const TIES_NOTED: usize = 12;
/// Drawing an exit costs about as much as sweeping this many.
const WORK_PER_EXIT: f64 = 5.0;

/// Draws a batch's cases.
#[derive(Debug)]
pub struct Report<'a> {
    batch: &'a Batch,
    drawn: BTreeSet<u64>,
    /// The one case that is asked for, if any.
    only: Option<u64>,
    exit: Option<f64>,
    layout: Layout,
    lower_bound: Option<f64>,
    /// In place of the case's own.
    title: Option<String>,
    remarks: Vec<String>,
    notes: Vec<String>,
}

/// What a case is drawn from, for the page and for its files: a subject, or if it failed perhaps a sketch.
struct Picture<'c> {
    subject: Option<Subject<'c>>,
    sketch: Option<Sketch>,
}

impl<'a> Report<'a> {
    /// A report that draws up to 50 evenly spaced cases. No work is done yet.
    pub fn new(batch: &'a Batch) -> Self {
        let last = batch.scenario.case_count() - 1;
        let drawn = (0..MAX_DRAWN).map(|i| i * last / (MAX_DRAWN - 1)).collect();
        Self {
            batch,
            drawn,
            only: None,
            exit: None,
            layout: Layout::default(),
            lower_bound: None,
            title: None,
            remarks: Vec::new(),
            notes: Vec::new(),
        }
    }

    /// Solves and draws the case with that number alone.
    ///
    /// # Errors
    ///
    /// If there is none.
    pub fn of_case(self, case: u64) -> Result<Self> {
        Ok(Self { only: Some(self.batch.choose_case(Some(case))?), drawn: [case].into(), ..self })
    }

    /// Draws the evacuation through this exit, an angle or a position, or else through the worst.
    pub fn with_exit(self, exit: Option<f64>) -> Self {
        Self { exit, ..self }
    }

    /// For the figures' own files.
    pub fn with_layout(self, layout: Layout) -> Self {
        Self { layout, ..self }
    }

    /// Shows this bound for all strategies in each plot of times.
    pub(crate) fn with_lower_bound(self, lower_bound: Option<f64>) -> Self {
        Self { lower_bound, ..self }
    }

    /// Heads the page and each figure so.
    pub(crate) fn with_title(self, title: String) -> Self {
        Self { title: Some(title), ..self }
    }

    /// Opens the page with these paragraphs too.
    pub(crate) fn with_remarks(self, remarks: Vec<String>) -> Self {
        Self { remarks, ..self }
    }

    /// What there is to say of the figures, once they are [written](Output::write).
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    fn is_of_many(&self) -> bool {
        self.batch.scenario.case_count() > 1
    }

    fn stems(&self, case: u64) -> [String; 2] {
        let number = if self.is_of_many() { format!("-{case}") } else { String::new() };
        FIGURES.map(|stem| format!("{stem}{number}"))
    }

    /// The page alone, with no other file.
    ///
    /// # Errors
    ///
    /// If the case cannot be stepped with the batch's ticks.
    pub fn page_of(&self, case: &SolvedCase) -> Result<String> {
        let mut page = self.blank_page();
        self.add_to_page(case, &self.picture(case)?, &mut page);
        Ok(page.to_html())
    }

    fn blank_page(&self) -> figures::Report {
        let Batch { name, scenario, dt, exits, record, .. } = self.batch;
        let mut settings = format!("{exits} exits, ticks of {dt}.");
        settings.extend(record.set.iter().map(|text| format!(" Set: {text}.")));
        let count = scenario.case_count();
        if self.only.is_none() && count > MAX_DRAWN {
            settings +=
                &format!(" {MAX_DRAWN} of the {count} cases are shown; the plot has them all.");
        }
        let mut paragraphs = vec![scenario.description(), scenario.source()];
        paragraphs.extend(self.remarks.iter().chain([&settings]).map(String::as_str));
        figures::Report::new(self.title.as_ref().unwrap_or(name), &paragraphs)
    }

    fn picture<'c>(&self, case: &'c SolvedCase) -> Result<Picture<'c>> {
        let with_bound =
            |subject| self.lower_bound.into_iter().fold(subject, Subject::with_lower_bound);
        let with_title =
            |subject| self.title.iter().map(String::as_str).fold(subject, Subject::with_title);
        Ok(Picture {
            subject: self.batch.subject(case, self.exit)?.map(with_bound).map(with_title),
            sketch: self.batch.sketch(case),
        })
    }

    fn add_to_page(&self, case: &SolvedCase, picture: &Picture, page: &mut figures::Report) {
        let batch = self.batch;
        let title = self.batch.title(case);
        let label = self.batch.label(case);
        if let Err(error) = &case.result {
            page.add_failure(&title, &error.to_string());
            picture.sketch.iter().for_each(|sketch| page.add_sketch(sketch));
        }
        let Some(subject) = &picture.subject else { return };
        page.add_case(if label.is_empty() { &title } else { &label }, subject);
        if batch.scenario.free_count() > 0 {
            page.add_remark(&format!(
                "Case {}, optimised: {}",
                case.index,
                batch.optimised(case).join(", ")
            ));
        }
    }

    fn draw(
        &mut self,
        case: &SolvedCase,
        folder: &dyn Folder,
        page: &mut figures::Report,
    ) -> Result {
        let picture = self.picture(case)?;
        let [disk, times] = self.stems(case.index);
        self.add_to_page(case, &picture, page);
        let mut note = None;
        if let Some(subject) = picture.subject {
            for (stem, kind) in [(&disk, Kind::Disk), (&times, Kind::Times)] {
                write_formats(
                    folder,
                    stem,
                    &subject.svg(kind, &self.layout),
                    &subject.tikz(kind, &self.layout),
                )?;
            }
            note = tie_note(subject.ties());
        } else if let Some(sketch) = picture.sketch {
            write_figure(folder, &disk, &sketch.figure(&self.layout))?;
            let path = folder.path(format!("{disk}.svg").as_ref());
            note = Some(format!("the fault is marked in {}", path.display()));
        }
        // Of a whole batch, the page says it.
        let note = note.filter(|_| self.drawn.len() == 1);
        self.notes.extend(note.map(|note| format!("{}: {note}", self.batch.title(case))));
        Ok(())
    }

    fn solve(&self, observer: &dyn Observer) -> Result<(Vec<Point>, Findings)> {
        let batch = self.batch;
        let point = |case: SolvedCase| Point {
            axes: batch.scenario.axes().map(|(_, slot)| case.values[slot]).collect(),
            worst: case.result.as_ref().ok().map(|solution| solution.worst.upper),
            drawn: self.drawn.contains(&case.index).then(|| Box::new(case)),
        };
        let Some(only) = self.only else {
            let purpose = |case| {
                if self.drawn.contains(&case) { Purpose::Stepping } else { Purpose::Enclosing }
            };
            return batch.solve_all(purpose, observer, point);
        };
        let case = batch.solve_for(Purpose::Stepping, only, observer);
        let mut findings = Findings::default();
        findings.note(batch, &case);
        if observer.cancelled() { Err(Error::Cancelled) } else { Ok((vec![point(case)], findings)) }
    }

    /// Whether it has just some of the numbers that a run has.
    fn is_partial(&self) -> bool {
        self.only.is_some() && self.is_of_many()
    }
}

fn tie_note(ties: &[Tie]) -> Option<String> {
    let listed = Vec::from_iter(ties.iter().take(TIES_NOTED).map(Tie::to_string)).join(", ");
    let more = if ties.len() > TIES_NOTED { ", …" } else { "" };
    (ties.len() > 1).then(|| {
        format!(
            "{} peaks tie for worst, at {listed}{more}; --exit draws the run to one",
            ties.len()
        )
    })
}

fn files(stem: &str) -> [PathBuf; 2] {
    FORMATS.map(|extension| format!("{stem}{extension}").into())
}

impl Output for Report<'_> {
    fn replaces(&self, _existing: &Path) -> Vec<PathBuf> {
        let plot = (self.is_of_many() && self.only.is_none()).then(|| "batch".to_owned());
        let stems = self.drawn.iter().flat_map(|&case| self.stems(case)).chain(plot);
        stems.flat_map(|stem| files(&stem)).chain(["report.html".into()]).collect()
    }

    fn outdates(&self, existing: &Path) -> Vec<PathBuf> {
        // The other cases' figures may be in a paper, each drawn with a `--case` of its own.
        if self.is_partial() {
            return self.replaces(existing);
        }
        let mut names = files("batch").to_vec();
        for stem in FIGURES {
            names.extend(files(stem));
            for extension in FORMATS {
                let numbers = case_numbers(existing, &format!("{stem}-"), extension);
                names.extend(numbers.iter().map(|case| format!("{stem}-{case}{extension}").into()));
            }
        }
        names
    }

    fn work(&self) -> f64 {
        let cases = if self.only.is_some() { self.batch.scenario.case_count() } else { 1 };
        self.batch.solving_work() / cases as f64
            + WORK_PER_EXIT * self.batch.exits as f64 * self.drawn.len() as f64
    }

    fn write(&mut self, folder: &dyn Folder, observer: &dyn Observer) -> Result<Findings> {
        let batch = self.batch;
        let (points, mut findings) = self.solve(observer)?;
        let mut page = self.blank_page();
        for case in points.iter().filter_map(|point| point.drawn.as_deref()) {
            self.draw(case, folder, &mut page)?;
            let swept = batch
                .sweep(case)
                .filter(|_| batch.scenario.communication() == Communication::FaceToFace);
            if let Some(summary) =
                swept.and_then(|sweep| sweep.summary_unless(|| observer.cancelled(), drop))
            {
                findings.note_sweep(batch, case, &summary);
            }
            observer.advanced(WORK_PER_EXIT * batch.exits as f64);
        }
        if let Some(plot) = batch_plot(batch, &points) {
            write_figure(folder, "batch", &plot.figure(&self.layout))?;
            page.set_batch_plot(&plot);
        }
        let page = with_comment("report.html", &page.to_html(), &results_comment(findings.digest));
        write_sealed(folder, "report.html", &page)?;
        Ok(findings)
    }

    fn mismatch(&self, existing: &Path, findings: &Findings) -> Option<String> {
        (!self.is_partial() && has_other_results(&existing.join("run.toml"), findings.digest)).then(|| {
            format!(
                "the tables in {} are older, and may not match these figures; `evac run` rewrites them",
                existing.display()
            )
        })
    }
}
