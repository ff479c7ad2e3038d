//! A bracket in words, as CSV, and as a LaTeX table. Every number is rounded outward.

use super::Bracket;
use super::digits::{percent, rounded, text};
use super::upper::{SIMPLE_WITHIN, steps};
use records::Published;
use std::fmt;
use tables::{Rows, aligned, counted};

pub(crate) const COLUMNS: [&str; 9] = [
    "problem",
    "lower",
    "upper",
    "ratio",
    "published_lower",
    "lower_source",
    "published_upper",
    "upper_source",
    "runs",
];

impl Bracket {
    /// The published bounds, rounded outward.
    pub(crate) fn cited(&self) -> [Option<(f64, &'static str)>; 2] {
        let cite = |published: Option<Published>, whole| {
            published.map(|published| (rounded(published.bound, whole), published.source))
        };
        [cite(self.published[0], f64::floor), cite(self.published[1], f64::ceil)]
    }

    /// The lines of the summary: what each gives, its value, and a remark.
    fn lines(&self) -> Vec<[String; 3]> {
        let line =
            |what: &str, value: String, remark: &str| [what.to_owned(), value, remark.to_owned()];
        let none = || "none".to_owned();
        let mut lines = vec![
            line(
                "lower bound",
                self.lower_text().unwrap_or_else(none),
                match (self.winning_tree(), &self.proved) {
                    (None, Err(why)) => why,
                    (None, Ok(lower)) if !lower.is_checked_now => {
                        "by a stored proof, which `evac verify` can check again; this run did not"
                    }
                    _ => "no strategy is faster; the checker has verified the proof",
                },
            ),
            match &self.best {
                Ok(best) => line(
                    "upper bound",
                    best.upper_text(),
                    &format!(
                        "the worst case of the best strategy found, which has {}",
                        counted(steps(best) as u64, "step")
                    ),
                ),
                Err(why) => line("upper bound", none(), why),
            },
        ];
        lines.extend(self.ratio().map(|ratio| line("gap", percent(ratio, f64::ceil), "")));
        for (what, cited) in ["published lower", "published upper"].into_iter().zip(self.cited()) {
            lines.extend(cited.map(|(bound, source)| line(what, bound.to_string(), source)));
        }
        if let (Some(simple), Ok(best)) = (&self.simple, &self.best)
            && steps(simple) < steps(best)
        {
            let remark = format!(
                "with {}, the fewest found within {}% of the best",
                counted(steps(simple) as u64, "step"),
                100.0 * SIMPLE_WITHIN
            );
            lines.push(line("simple strategy", simple.upper_text(), &remark));
        }
        for (what, origin) in ["proof from", "strategy from"].into_iter().zip(&self.origins) {
            lines.extend(origin.iter().map(|origin| line(what, String::new(), origin)));
        }
        lines.extend(self.own_line());
        lines
    }

    /// How far the scenario's own strategy is from the best possible.
    fn own_line(&self) -> Option<[String; 3]> {
        let own = self.own.as_ref()?;
        let worst = match &own.worst {
            Ok(worst) => worst,
            Err(why) => {
                return Some([
                    own.name.clone(),
                    "none".to_owned(),
                    format!("its own paths are no strategy: {why}"),
                ]);
            }
        };
        let upper = rounded(worst.upper, f64::ceil);
        let at_least = self
            .upper()
            .filter(|&best| worst.lower > best)
            .map(|best| format!("at least {}", percent(worst.lower / best, f64::floor)));
        let at_most =
            self.lower().map(|lower| format!("at most {}", percent(upper / lower, f64::ceil)));
        let remark = match Vec::from_iter(at_least.into_iter().chain(at_most)).join(" and ") {
            limits if limits.is_empty() => "no better strategy was found".to_owned(),
            limits => format!("{limits} above the best possible"),
        };
        Some([own.name.clone(), text(upper), remark])
    }

    /// The summary as paragraphs of a report.
    pub(super) fn to_sentences(&self) -> Vec<String> {
        let sentence = |[what, value, remark]: [String; 3]| match remark.is_empty() {
            true => format!("{what} {value}"),
            false => format!("{what} {value} ({remark})"),
        };
        let (origins, bounds): (Vec<_>, Vec<_>) =
            self.lines().into_iter().partition(|line| line[1].is_empty());
        let bounds = Vec::from_iter(bounds.into_iter().map(sentence)).join("; ");
        let origins =
            origins.iter().map(|[what, _, origin]| format!("It takes its {what} {origin}."));
        [format!("The problem is for {}.", self.problem), format!("It has the {bounds}.")]
            .into_iter()
            .chain(origins)
            .collect()
    }

    /// The file `bounds.csv`. A cell is empty if there is no such bound.
    pub fn to_csv(&self) -> Rows {
        let mut rows = Rows::header(COLUMNS);
        self.end_row(&mut rows);
        rows
    }

    pub(crate) fn end_row(&self, rows: &mut Rows) {
        rows.text(&self.problem.to_string()).numbers([self.lower(), self.upper(), self.ratio()]);
        for cited in self.cited() {
            rows.optional(cited.map(|cited| cited.0)).text(cited.map_or("", |cited| cited.1));
        }
        rows.integer(self.runs).end();
    }

    /// The file `bounds.tex`: a `tabular` that needs no package.
    pub fn to_latex(&self) -> String {
        let row = |name: &str, bounds: [Option<String>; 2], ratio: Option<f64>| {
            let gap = ratio.map(|ratio| percent(ratio, f64::ceil).replace('%', "\\%"));
            let [lower, upper] = bounds;
            let cells = [lower, upper, gap].map(|cell| cell.unwrap_or_else(|| "--".to_owned()));
            format!("  {name} & {} \\\\\n", cells.join(" & "))
        };
        let mut rows = String::new();
        if let cited @ ([Some(_), _] | [_, Some(_)]) = self.cited() {
            let ratio = cited[0].zip(cited[1]).map(|(lower, upper)| upper.0 / lower.0);
            rows +=
                &row("Published", cited.map(|cited| cited.map(|cited| cited.0.to_string())), ratio);
        }
        rows += &row("\\texttt{evac}", [self.lower_text(), self.upper().map(text)], self.ratio());
        format!(
            "% Bounds for {}.\n\\begin{{tabular}}{{lrrr}}\n  \\hline\n  & Lower bound & Upper bound & Gap \\\\\n  \\hline\n{rows}  \\hline\n\\end{{tabular}}\n",
            self.problem
        )
    }
}

impl fmt::Display for Bracket {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines = Vec::from_iter(self.lines().into_iter().map(Vec::from));
        write!(f, "for {}\n\n{}", self.problem, aligned(&lines))
    }
}
