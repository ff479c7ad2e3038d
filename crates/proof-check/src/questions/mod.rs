//! The checker of proofs by questions: all that a referee must read, beside `docs/questions.md`.
//!
//! `text.rs` reads the file. `boundary.rs` and `robot.rs` turn its problem into whole numbers, rounded
//! so that the robots gain. `case.rs` lists the answers to a question, `pairs.rs` and `tour.rs` narrow
//! the windows, and this file walks the tree.

mod boundary;
mod case;
mod note;
mod pairs;
mod region;
mod robot;
#[cfg(test)]
mod tests;
mod text;
mod tour;

pub use note::TreeStep;

use case::{Case, Setting, Window};
use text::{Header, Numbers};

/// The first line of a proof by questions, before the number of its format.
pub const TREE_TITLE: &str = "evac proof by questions, format";
/// No branch has more questions.
const DEEPEST: usize = 64;

/// Why a proof by questions was not accepted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TreeRefusal {
    /// A line of its header, counted from 1, is not as the format demands.
    #[error("line {line} should be {expected}")]
    Header {
        /// The number of the line.
        line: usize,
        /// Words for what should be there.
        expected: &'static str,
    },
    /// The argument does not cover its problem.
    #[error("{0}")]
    Unsupported(&'static str),
    /// Its tree cannot be read.
    #[error("its tree {0}")]
    Damaged(&'static str),
    /// An answer lives, and the tree asks nothing more of it. The bound may yet be true.
    #[error("an answer to question {question} is not refuted")]
    Fails {
        /// How many questions had been read.
        question: u64,
    },
    /// It needs more than the effort allowed, or the caller asked to stop.
    #[error("it takes more work than is allowed")]
    TooMuchWork,
}

/// Checks the `text` of a proof by questions, exactly, and returns how many questions it has. It gives
/// up after `effort` steps, of about a tenth of a microsecond each, or when `stop` says so.
///
/// # Errors
///
/// If the proof does not establish the bound that it names.
pub fn check_tree(text: &str, effort: u64, stop: &dyn Fn() -> bool) -> Result<u64, TreeRefusal> {
    check_tree_noting(text, effort, stop, &|_| {})
}

/// As [`check_tree`], and gives each step of the check to `note`.
///
/// # Errors
///
/// As that.
pub fn check_tree_noting(
    text: &str,
    effort: u64,
    stop: &dyn Fn() -> bool,
    note: &dyn Fn(TreeStep),
) -> Result<u64, TreeRefusal> {
    let (header, numbers) = Header::read(text)?;
    let setting = Setting::new(&header)?;
    let case = Case { note, ..Case::new(&setting) };
    let mut walk = Walk { case, points: &header.points, numbers, questions: 0, effort, stop };
    if !walk.numbers.is_at_end() {
        walk.refute(&[])?;
    } else if !setting.is_too_short {
        return Err(TreeRefusal::Damaged("is missing"));
    }
    match walk.numbers.is_at_end() {
        true => Ok(walk.questions),
        false => Err(TreeRefusal::Damaged("goes on after its last branch")),
    }
}

struct Walk<'a> {
    case: Case<'a>,
    points: &'a [u32],
    numbers: Numbers<'a>,
    questions: u64,
    effort: u64,
    stop: &'a dyn Fn() -> bool,
}

impl Walk<'_> {
    /// Reads a tree, and shows by it that the present case cannot be.
    fn refute(&mut self, windows: &[Window]) -> Result<(), TreeRefusal> {
        let (point, mut has_more) = self.question(windows.len())?;
        let question = self.questions;
        let answers = self.case.ask(point)?;
        (self.case.note)(TreeStep::Question(point));
        let mut listed = self.answer(&mut has_more)?;
        for (number, visit, place) in answers {
            // The tree may list an answer that is dead already.
            while listed.is_some_and(|listed| listed < number) {
                self.skip(windows.len() + 1)?;
                listed = self.answer(&mut has_more)?;
            }
            if self.case.steps.get() > self.effort || (self.stop)() {
                return Err(TreeRefusal::TooMuchWork);
            }
            let Some(window) = self.case.first_window(&visit, place, windows) else { continue };
            self.case.push(visit, place);
            (self.case.note)(TreeStep::Answer {
                robot: visit.robot,
                place,
                first_out: visit.first_out,
            });
            if let Some(narrowed) = self.case.narrow([windows, &[window]].concat()) {
                if listed != Some(number) {
                    return Err(TreeRefusal::Fails { question });
                }
                self.refute(&narrowed)?;
                listed = self.answer(&mut has_more)?;
            }
            self.case.pop(place);
            (self.case.note)(TreeStep::Refuted);
        }
        while listed.is_some() {
            self.skip(windows.len() + 1)?;
            listed = self.answer(&mut has_more)?;
        }
        Ok(())
    }

    fn skip(&mut self, depth: usize) -> Result<(), TreeRefusal> {
        let (_, mut has_more) = self.question(depth)?;
        while self.answer(&mut has_more)?.is_some() {
            self.skip(depth + 1)?;
        }
        Ok(())
    }

    /// The next question's point, and whether it lists any answer.
    fn question(&mut self, depth: usize) -> Result<(u32, bool), TreeRefusal> {
        if depth == DEEPEST {
            return Err(TreeRefusal::Damaged("has a branch of more than 64 questions"));
        }
        self.questions += 1;
        let (index, has_answers) = self.numbers.next()?;
        let point =
            self.points.get(index).ok_or(TreeRefusal::Damaged("names an unlisted point"))?;
        Ok((*point, has_answers))
    }

    fn answer(&mut self, has_more: &mut bool) -> Result<Option<usize>, TreeRefusal> {
        let Some((number, more)) = has_more.then(|| self.numbers.next()).transpose()? else {
            return Ok(None);
        };
        *has_more = more;
        Ok(Some(number))
    }
}
