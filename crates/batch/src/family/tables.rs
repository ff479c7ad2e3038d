//! A family's bounds for a terminal, as CSV, and as a LaTeX table. Every number is rounded outward.

use super::source::value_text;
use super::structure::Structure;
use super::{FamilyBounds, FamilyMember};
use crate::Bracket;
use crate::solve::COLUMNS;
use crate::solve::digits::{percent, text};
use std::fmt;
use tables::{Rows, aligned};

/// The lower bound, the upper one, the gap, and the published bounds.
fn numbers(bracket: Option<&Bracket>) -> [Option<String>; 5] {
    let Some(bracket) = bracket else { return Default::default() };
    let [lower, upper] = bracket.cited().map(|cited| cited.map(|cited| cited.0.to_string()));
    [
        bracket.lower_text(),
        bracket.upper().map(text),
        bracket.ratio().map(|ratio| percent(ratio, f64::ceil)),
        lower,
        upper,
    ]
}

impl FamilyBounds {
    /// How many of the [`numbers`] are shown: the published bounds only if there are any.
    fn shown(&self) -> usize {
        let mut brackets = self.members.iter().filter_map(FamilyMember::bracket);
        if brackets.any(|bracket| bracket.published != [None; 2]) { 5 } else { 3 }
    }

    pub(super) fn header(&self) -> Vec<String> {
        let names = ["lower bound", "upper bound", "gap", "published lower", "published upper"];
        let names =
            names[..self.shown()].iter().chain(&["stretches", ""]).map(|&name| name.to_owned());
        self.axes().iter().cloned().chain(names).collect()
    }

    pub(super) fn cells(&self, member: &FamilyMember) -> Vec<String> {
        let bracket = member.bracket();
        let origins = bracket
            .into_iter()
            .flat_map(|bracket| ["proof", "strategy"].into_iter().zip(&bracket.origins));
        let origins =
            origins.filter_map(|(what, origin)| Some(format!("{what} from {}", origin.as_ref()?)));
        let remark = match (&member.failure, bracket) {
            (Some(_), _) => "failed".to_owned(),
            (None, None) => "not begun".to_owned(),
            (None, Some(_)) => Vec::from_iter(origins).join("; "),
        };
        let structure = bracket.and_then(Structure::of).map(|structure| structure.to_string());
        let numbers = numbers(bracket)
            .into_iter()
            .take(self.shown())
            .chain([structure])
            .map(Option::unwrap_or_default);
        member.values.iter().copied().map(value_text).chain(numbers).chain([remark]).collect()
    }

    /// The file `bounds.csv`: the axes, and then the columns of [`Bracket::to_csv`]. An axis with the name of one
    /// of those gets a `_` after it.
    pub fn to_csv(&self) -> Rows {
        let name = |axis: &String| {
            format!(
                "{axis}{}",
                if COLUMNS.contains(&axis.trim_end_matches('_')) { "_" } else { "" }
            )
        };
        let axes = Vec::from_iter(self.axes().iter().map(name));
        let mut rows = Rows::header(axes.iter().map(String::as_str).chain(COLUMNS));
        for member in &self.members {
            rows.numbers(member.values.iter().copied());
            match member.bracket() {
                Some(bracket) => bracket.end_row(&mut rows),
                None => {
                    let problem =
                        self.source.problem_at(&member.values).map(|problem| problem.to_string());
                    rows.text(&problem.unwrap_or_default())
                        .numbers([None; COLUMNS.len() - 2])
                        .integer(0)
                        .end();
                }
            }
        }
        rows
    }

    /// The file `bounds.tex`: a `tabular` that needs no package.
    pub fn to_latex(&self) -> String {
        let line = |cells: Vec<String>| format!("  {} \\\\\n", cells.join(" & "));
        let symbol = |axis: &String| format!("$\\mathit{{{}}}$", axis.replace('_', "\\_"));
        let names = ["Lower bound", "Upper bound", "Gap", "Published lower", "Published upper"];
        let header = line(
            self.axes()
                .iter()
                .map(symbol)
                .chain(names[..self.shown()].iter().map(|&name| name.to_owned()))
                .collect(),
        );
        let row = |member: &FamilyMember| {
            let cell = |number: Option<String>| {
                number.map_or("--".to_owned(), |number| number.replace('%', "\\%"))
            };
            let values = member.values.iter().map(|&value| format!("${value}$"));
            line(
                values
                    .chain(numbers(member.bracket()).into_iter().take(self.shown()).map(cell))
                    .collect(),
            )
        };
        format!(
            "{}\\begin{{tabular}}{{{}}}\n  \\hline\n{header}  \\hline\n{}  \\hline\n\\end{{tabular}}\n",
            String::from_iter(self.sentences().iter().map(|sentence| format!("% {sentence}\n"))),
            "r".repeat(self.axes().len() + self.shown()),
            String::from_iter(self.members.iter().map(row))
        )
    }
}

impl fmt::Display for FamilyBounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines = Vec::from_iter(
            [self.header()].into_iter().chain(self.members.iter().map(|member| self.cells(member))),
        );
        write!(f, "{}\n\n{}", self.sentences().join("\n"), aligned(&lines))
    }
}
