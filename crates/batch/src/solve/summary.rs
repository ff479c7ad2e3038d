//! A bracket in words, as CSV, and as a LaTeX table. Every number is rounded outward.

use super::Bracket;
use super::upper::{SIMPLE_WITHIN, steps};
use records::Published;
use std::fmt;
use tables::{Rows, aligned, counted};

const COLUMNS: [&str; 9] = [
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

/// Six decimals, or seven digits for a time below 1, as the prover has.
fn decimals(time: f64) -> f64 {
    (6.0 - libm::log10(time).floor()).clamp(6.0, 12.0)
}

pub(super) fn rounded(time: f64, whole: fn(f64) -> f64) -> f64 {
    let scale = libm::exp10(decimals(time));
    // A number that is that short already must stay, although scaling it may round.
    let is_short = (time * scale).round() / scale == time;
    if is_short { time } else { whole(time * scale) / scale }
}

fn text(time: f64) -> String {
    format!("{time:.*}", decimals(time) as usize)
}

/// By how many percent `ratio` is above 1, with at least two digits and two decimals.
fn percent(ratio: f64, whole: fn(f64) -> f64) -> String {
    let percent = (100.0 * (ratio - 1.0)).max(0.0);
    let decimals =
        if percent > 0.0 { (1.0 - libm::log10(percent).floor()).clamp(2.0, 6.0) } else { 0.0 };
    let scale = libm::exp10(decimals);
    format!("{:.*}%", decimals as usize, whole(percent * scale) / scale)
}

impl Bracket {
    /// The published bounds, rounded outward.
    fn cited(&self) -> [Option<(f64, &'static str)>; 2] {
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
                    text(rounded(best.worst.upper, f64::ceil)),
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
            lines.push(line(
                "simple strategy",
                text(rounded(simple.worst.upper, f64::ceil)),
                &remark,
            ));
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
        let bounds = Vec::from_iter(self.lines().into_iter().map(sentence)).join("; ");
        vec![format!("The problem is for {}.", self.problem), format!("It has the {bounds}.")]
    }

    /// The file `bounds.csv`. A cell is empty if there is no such bound.
    pub fn to_csv(&self) -> Rows {
        let mut rows = Rows::header(COLUMNS);
        rows.text(&self.problem.to_string()).numbers([self.lower(), self.upper(), self.ratio()]);
        for cited in self.cited() {
            rows.optional(cited.map(|cited| cited.0)).text(cited.map_or("", |cited| cited.1));
        }
        rows.integer(self.runs).end();
        rows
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
