//! An explanation for a terminal, and for LaTeX.

use super::Explanation;
use crate::solve::digits::{percent, rounded, text};
use exit_placement::{Communication, Objective};
use std::fmt;
use tables::{aligned, counted};
use theorem::Style;

fn escaped(prose: &str) -> String {
    prose.replace('%', "\\%")
}

impl Explanation {
    /// The strategy in short paragraphs: the paths, and what the robots do once the exit is found.
    pub fn words(&self, style: Style) -> Vec<String> {
        let strategy = &self.solution.strategy;
        let mut paragraphs = self.template.as_ref().map_or_else(
            || {
                let steps: usize = strategy.robots().iter().map(|robot| robot.path.len()).sum();
                vec![format!(
                    "The paths have {} in all, and are left as their scenario gives them.",
                    counted(steps as u64, "step")
                )]
            },
            |template| template.sentences(style),
        );
        let who = match strategy.robots().iter().all(|robot| robot.must_exit) {
            true if strategy.model().crashes > 0 => "all that have not crashed",
            true => "all",
            false => "those that must exit",
        };
        paragraphs.push(match (strategy.communication(), strategy.robots().len()) {
            (_, 1) => "It stops when it finds the exit.".to_owned(),
            (Communication::Wireless, _) => format!("The first robot to find the exit and report it tells the others by radio, and {who} run straight there."),
            (Communication::Meetings, _) => format!("The robots share what they know when they meet. Once {who} know of the exit, they run straight there."),
            (_, 2) => "A robot that finds the exit leaves its path to tell the other, at the place from which both get out soonest. Both then run straight to the exit.".to_owned(),
            _ => "A robot that knows of the exit leaves its path, to tell another or to run straight there. They share out that work so that the last is out soonest.".to_owned(),
        });
        paragraphs
    }

    fn bound(&self) -> String {
        text(rounded(self.solution.worst.upper, f64::ceil))
    }

    fn claim(&self) -> String {
        let problem = self.solution.strategy.problem();
        let timed =
            if problem.model.objective == Objective::Weighted { "of that mean " } else { "" };
        format!(
            "Take {problem}. With the following strategy, the worst case {timed}is at most {}.",
            self.bound()
        )
    }

    /// The sentence above the table of the worst exits.
    pub fn table_title(&self) -> String {
        format!("These exits are worst, or within {}% of it:", (1e8 * self.listed).round() / 1e6)
    }

    /// How the template compares with the strategy that was given.
    pub fn comparison(&self) -> String {
        let original = text(rounded(self.original, f64::ceil));
        let Some(parameters) = self.parameters() else {
            return "No template was found, so template.toml is the strategy as it was given."
                .to_owned();
        };
        let cost = match self.solution.worst.upper / self.original {
            ratio if self.bound() != original && ratio > 1.0 => {
                format!("is {} above", percent(ratio, f64::ceil))
            }
            _ if self.bound() != original => "is below".to_owned(),
            _ => "equals".to_owned(),
        };
        format!(
            "The template has {}. Its worst case {cost} the given strategy's, which is {original}.",
            counted(parameters.len() as u64, "parameter")
        )
    }

    /// The file `theorem.tex`, to `\input` into an article. It needs no package.
    pub fn to_latex(&self) -> String {
        let table = self.table(Style::Latex);
        let line = |cells: &Vec<String>| {
            let cells = Vec::from_iter(cells.iter().map(|cell| format!("\\raggedright {cell}")));
            format!("  {} \\tabularnewline\n", cells.join(" & "))
        };
        let columns = String::from_iter(
            [0.17, 0.08, 0.15, 0.27, 0.1, 0.1][..table[0].len()]
                .iter()
                .map(|part| format!("p{{{part}\\linewidth}}")),
        );
        let paragraphs = |all: Vec<String>| {
            String::from_iter(all.iter().map(|paragraph| escaped(paragraph) + "\n\n"))
        };
        format!(
            "\\paragraph{{Theorem.}} \\emph{{{}}}\n\n\\medskip\n{}{}\n\n\\begin{{flushleft}}\\footnotesize\\setlength{{\\tabcolsep}}{{0.01\\linewidth}}\n\\begin{{tabular}}{{{columns}}}\n  \\hline\n{}  \\hline\n{}  \\hline\n\\end{{tabular}}\n\n{}\\end{{flushleft}}\n",
            escaped(&self.claim()),
            paragraphs(self.words(Style::Latex)),
            escaped(&self.table_title()),
            line(&table[0]),
            String::from_iter(table[1..].iter().map(line)),
            paragraphs(self.remarks(Style::Latex)),
        )
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "{}\n\n{}\n\n{}\n",
            self.claim(),
            self.words(Style::Plain).join("\n"),
            self.table_title()
        )?;
        f.write_str(&aligned(&self.table(Style::Plain)))?;
        self.remarks(Style::Plain).iter().enumerate().try_for_each(|(index, remark)| {
            writeln!(f, "{}{remark}", if index == 0 { "\n" } else { "" })
        })
    }
}
