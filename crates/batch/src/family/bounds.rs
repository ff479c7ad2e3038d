//! What a family's solve finds, and its files.

use super::source::Source;
use crate::folder::{OpenFile, write_sealed};
use crate::{Bracket, Folder, Result};
use figures::{Layout, Overview};
use std::path::PathBuf;

/// The bounds for each member of a family. It displays as a table.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FamilyBounds {
    /// In the order of their values.
    pub members: Vec<FamilyMember>,
    /// Whether the observer ended the work.
    pub stopped_early: bool,
    pub(super) source: Source,
}

/// One problem of a family.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FamilyMember {
    /// Its axes with their values, as in `r=0.5`. That is also the name of its folder.
    pub name: String,
    /// Its value on each axis.
    pub values: Vec<f64>,
    /// Why it could not be solved or saved, if so.
    pub failure: Option<String>,
    pub(super) bracket: Option<Bracket>,
}

impl FamilyMember {
    /// Its bounds, unless it has failed or the work ended before its turn.
    pub fn bracket(&self) -> Option<&Bracket> {
        self.bracket.as_ref()
    }
}

impl FamilyBounds {
    /// The names of its axes.
    pub fn axes(&self) -> &[String] {
        &self.source.axes
    }

    /// A sentence for each member that has failed.
    pub fn failures(&self) -> impl Iterator<Item = String> {
        self.members.iter().filter_map(|member| {
            Some(format!("{} failed: {}", member.name, member.failure.as_ref()?))
        })
    }

    /// The names of the files that lie beside the members' folders.
    pub fn file_names() -> Vec<PathBuf> {
        Vec::from(
            [Bracket::BOUNDS, Bracket::TABLE, "band.tex", "bounds.svg", "report.html"]
                .map(PathBuf::from),
        )
    }

    /// The band between the bounds, as SVG.
    pub fn svg(&self, layout: &Layout) -> String {
        self.plot().figure(layout).svg
    }

    /// Writes the tables, the plot and the report.
    ///
    /// # Errors
    ///
    /// If `folder` does not take a file.
    pub fn write(&self, folder: &dyn Folder, layout: &Layout) -> Result {
        OpenFile::create(folder, Bracket::BOUNDS)?.write(self.to_csv())?;
        write_sealed(folder, Bracket::TABLE, &self.to_latex())?;
        let plot = self.plot();
        let figure = plot.figure(layout);
        write_sealed(folder, "bounds.svg", &figure.svg)?;
        write_sealed(folder, "band.tex", &figure.tikz)?;
        let mut page = Overview::new(&self.title(), &self.sentences(), &plot, &self.header());
        for member in &self.members {
            let has_report = member.bracket().is_some_and(|bracket| bracket.best.is_ok());
            page.add_row(
                &self.cells(member),
                has_report.then(|| format!("./{}/report.html", member.name)).as_deref(),
            );
        }
        write_sealed(folder, "report.html", &page.to_html())
    }

    pub(super) fn title(&self) -> String {
        format!("Where the optimum lies, against {}", self.axes().join(" and "))
    }

    /// What its first and its last member are.
    pub(super) fn sentences(&self) -> Vec<String> {
        let mut solved =
            self.members.iter().filter_map(|member| Some((&member.name, member.bracket()?)));
        let ends = [solved.next(), solved.next_back()].into_iter().flatten();
        ends.map(|(name, bracket)| format!("At {name}, the problem is for {}.", bracket.problem))
            .collect()
    }
}
