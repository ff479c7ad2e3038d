//! The file `lower.json`: a tree of questions, with the rules that refute each answer.

use crate::Error;
use exit_placement::{Member, Objective, Observer, Problem};
use proof_check::{TreeRefusal, TreeStep, check_tree_noting};
use records::ProofTree;
use std::cell::RefCell;

/// A hint names a visit or a robot by one of these.
const LETTERS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+-";

/// The file for the lower bound 0.
pub(crate) fn without_proof() -> String {
    file("none", 0, "null")
}

/// The file for `tree`, with the robots in the order of `problem`.
pub(crate) fn write(
    problem: &Problem,
    tree: &ProofTree,
    observer: &dyn Observer,
) -> Result<String, Error> {
    if !tree.claim().covers(problem) {
        return Err(Error::OtherProblem);
    }
    let robots = places_in(problem, &tree.claim().problem);
    let writer = RefCell::new(Writer { robots, text: String::new(), open: Vec::new() });
    let note = |step| writer.borrow_mut().note(step);
    let questions = match check_tree_noting(tree.text(), u64::MAX, &|| observer.cancelled(), &note)
    {
        Ok(questions) => questions,
        Err(TreeRefusal::TooMuchWork) => return Err(Error::Cancelled),
        Err(why) => return Err(Error::FalseProof(why)),
    };
    let turn = tree.text().lines().find_map(|line| line.trim().strip_prefix("turn "));
    let text = writer.into_inner().text;
    let text = if questions == 0 { "null".to_owned() } else { text + "}]" };
    Ok(file(turn.unwrap_or_default().trim(), questions, &text))
}

fn file(turn: &str, questions: u64, tree: &str) -> String {
    format!("{{\n\"turn\": \"{turn}\",\n\"questions\": {questions},\n\"tree\": {tree}\n}}\n")
}

/// The index in `problem` of each robot of `shuffled`. Robots that are alike keep their order, since the
/// first of them stands for all.
fn places_in(problem: &Problem, shuffled: &Problem) -> Vec<usize> {
    let mut left = Vec::from_iter(problem.team.iter().enumerate());
    let are_alike = |one: &Member, other: &Member| {
        let mut other = *other;
        if problem.model.objective != Objective::Weighted {
            other.weight = one.weight;
        }
        *one == other
    };
    let place = |member| {
        let at = left.iter().position(|(_, other)| are_alike(member, other))?;
        Some(left.remove(at).0)
    };
    shuffled.team.iter().filter_map(place).collect()
}

struct Writer {
    robots: Vec<usize>,
    text: String,
    /// For each answer that stands, whether a question has followed it.
    open: Vec<bool>,
}

impl Writer {
    fn note(&mut self, step: TreeStep) {
        let letter = |index: usize| char::from(LETTERS[index]);
        match step {
            TreeStep::Question(point) => {
                if let Some(is_asked) = self.open.last_mut() {
                    *is_asked = true;
                    self.text += "\",";
                }
                self.text += &format!("[{point},{{");
            }
            TreeStep::Answer { robot, place, first_out, .. } => {
                let comma = if self.text.ends_with('{') { "" } else { "," };
                let named = first_out.filter(|&first| first != robot);
                let named =
                    named.map(|first| format!(">{}", self.robots[first])).unwrap_or_default();
                self.text += &format!("{comma}\n\"{}{named} {place}\":[\"", self.robots[robot]);
                self.open.push(false);
            }
            TreeStep::Pair(visits) => self.text.extend(visits.map(letter)),
            TreeStep::Tour(robot) => self.text.extend(['*', letter(self.robots[robot])]),
            TreeStep::Refuted => {
                self.text += if self.open.pop() == Some(true) { "}]]" } else { "\"]" }
            }
            _ => {}
        }
    }
}
