//! Proofs by questions: the adversary picks its points one at a time. `docs/questions.md` has the argument.

mod advice;
mod case;
mod choose;
mod climb;
mod elementary;
mod file;
mod grow;
mod pairs;
mod region;
mod setting;
mod tour;
mod tree;

pub use case::Stop;

use crate::ProveError;
use crate::digits::rounded_down;
use climb::Climb;
use exit_placement::{Communication, Objective, Observer, Problem};
use grow::{Unfinished, grow};
use rayon::prelude::*;
use setting::{MAX_TEAM, Setting, Turn};
use std::fmt;
use tree::Tree;

/// The usual effort of a proof by questions, in steps. It takes under 30 s on two cores.
pub const QUESTION_EFFORT: u64 = 250_000_000;
/// The checker takes no larger number.
const LARGEST: f64 = 1e6;
/// The checker takes no tree for more robots, and no proof for more than the second number.
const CHECKED_TEAMS: [usize; 2] = [64, 10_000];
/// Each way to turn the strategy gets one part in so many of the effort, and the better one gets the rest.
const TRIAL: u64 = 25;
/// With advice: by which part each attempt lowers the bound, and the part of the effort that it may take.
const ATTEMPTS: [(f64, f64); 3] = [(0.0, 0.36), (1e-3, 0.2), (4e-3, 0.1)];
/// The work for each attempt to find a case that cannot be refuted.
const FOR_A_CASE: u64 = 1_000_000;

/// A lower bound, and the tree of questions that shows it. It displays as the file that the checker reads.
#[derive(Clone, Debug, PartialEq)]
pub struct TreeProof {
    problem: Problem,
    bound: f64,
    turn: Turn,
    tree: Option<Tree>,
}

/// Raises a lower bound until it is at `top`, or `effort` steps are spent, or the observer cancels. A step takes
/// about 0.15 µs of one core, and advances the observer by one. The proof is the same on any number of threads.
///
/// # Errors
///
/// If no proof covers the problem.
pub fn prove_by_questions(
    problem: &Problem,
    top: Option<f64>,
    effort: u64,
    observer: &dyn Observer,
) -> Result<TreeProof, ProveError> {
    check(problem)?;
    let top = top.map_or(LARGEST, |top| top.clamp(0.0, LARGEST));
    let elementary = TreeProof::elementary(problem, top);
    if problem.team.len() > MAX_TEAM || elementary.bound >= top {
        return Ok(elementary);
    }
    let Problem { team, model, .. } = problem;
    let turns: &[Turn] =
        if can_be_turned(problem) { &[Turn::Earliest, Turn::Latest] } else { &[Turn::None] };
    let fastest = team.iter().map(|member| member.speed).fold(0.0, f64::max);
    let easy = |turn| {
        // Only then do the rules know of the time that it takes to search the boundary.
        let part = if turn == Turn::Latest && model.domain.is_disk() { 1.0 } else { 0.7 };
        (part * elementary.bound).max(model.domain.diameter() / fastest / 1000.0).min(0.99 * top)
    };
    let mut climbs =
        Vec::from_iter(turns.iter().map(|&turn| Climb::new(problem, turn, easy(turn))));
    let spent: u64 = climbs
        .par_iter_mut()
        .map(|climb| climb.run(top, effort / TRIAL, false, &Rising(observer, f64::INFINITY)))
        .sum();
    climbs.sort_by(|a, b| b.bound.total_cmp(&a.bound));
    let (mut best, mut left) = (elementary, effort.saturating_sub(spent));
    // The second goes on only if the first gets stuck.
    for mut climb in climbs {
        left -= climb.run(top, left, true, &Rising(observer, best.bound));
        let Climb { bound, turn, tree, .. } = climb;
        if tree.is_some() && bound > best.bound {
            best = TreeProof { bound, turn, tree, ..best };
        }
        left = if bound < top { left } else { 0 };
    }
    Ok(best)
}

/// As [`prove_by_questions`], but it begins at `bound`, in units of time, with the questions of the tree file `advice`.
/// That is for a like problem, whose robots with the indices `counterparts` stand for this problem's. If that
/// problem is no harder, then its own bound takes about as long as the checker does.
///
/// It tries two lower bounds too, and gives `None` if it reaches none with two thirds of the effort.
///
/// # Errors
///
/// If no proof covers the problem.
pub fn prove_by_questions_like(
    problem: &Problem,
    (advice, counterparts): (&str, &[usize]),
    bound: f64,
    top: Option<f64>,
    effort: u64,
    observer: &dyn Observer,
) -> Result<Option<TreeProof>, ProveError> {
    check(problem)?;
    let advice =
        (problem.team.len() <= MAX_TEAM).then(|| advice::read(advice, problem, counterparts));
    let Some((turn, advice)) = advice.flatten().filter(|_| bound > 0.0 && bound <= LARGEST) else {
        return Ok(None);
    };
    let turn = if can_be_turned(problem) { turn } else { Turn::None };
    let mut left = effort;
    for (lowered, part) in ATTEMPTS {
        let bound = if lowered == 0.0 { bound } else { rounded_down(bound * (1.0 - lowered)) };
        let limit = (effort as f64 * part) as u64;
        let (tree, work) = grow(
            &Setting::new(problem, bound, turn),
            Some(&advice),
            choose::STYLES[0],
            limit,
            observer,
        );
        left -= work;
        if let Ok(tree) = tree {
            let mut climb = Climb::resumed(problem, turn, bound, (tree, work));
            observer.reached(bound);
            climb.run(top.unwrap_or(LARGEST).min(LARGEST), left, true, observer);
            return Ok(Some(TreeProof {
                problem: problem.clone(),
                bound: climb.bound,
                turn,
                tree: climb.tree,
            }));
        }
    }
    Ok(None)
}

fn can_be_turned(Problem { team, model, .. }: &Problem) -> bool {
    (model.domain.is_disk() || model.domain.as_regular().is_some())
        && team.iter().all(|member| member.start.is_none())
}

impl TreeProof {
    fn elementary(problem: &Problem, top: f64) -> Self {
        let speeds = Vec::from_iter(problem.team.iter().map(|member| member.speed));
        let search = elementary::search_time(problem, &speeds) * (1.0 - 1e-9);
        let (corner, reaching) = elementary::farthest_corner(problem);
        let needs_tree = reaching > search && speeds.len() <= CHECKED_TEAMS[0];
        let bound = if needs_tree { reaching * (1.0 - 4e-7) } else { search };
        let tree = needs_tree.then(|| Tree::new(corner * setting::PER_SIDE, Vec::new()));
        Self {
            problem: problem.clone(),
            bound: rounded_down(bound).min(top),
            turn: Turn::None,
            tree,
        }
    }

    /// No strategy's worst case is less, in units of time, if the checker agrees. Unless it was asked for, it has
    /// six decimals or seven digits.
    pub fn bound(&self) -> f64 {
        self.bound
    }

    /// How many questions its tree has. It needs none if the robots cannot even search the boundary in time.
    pub fn questions(&self) -> u64 {
        self.tree.as_ref().map_or(0, |tree| tree.size.into())
    }

    /// The same tree for a bound that is lower by this `part`. The prover's rounding is not exact, so the
    /// checker may accept that where it refuses the proof itself.
    #[must_use]
    pub fn lowered(self, part: f64) -> Self {
        Self { bound: rounded_down(self.bound * (1.0 - part.clamp(0.0, 1.0))), ..self }
    }

    /// A case that no question refutes for a slightly higher bound, robot by robot. It is nearly a strategy.
    /// To find it takes about a second.
    pub fn unrefuted_case(&self, observer: &dyn Observer) -> Option<Vec<Stop>> {
        let raises = [1.002, 1.005, 1.01, 1.02, 1.05, 1.1, 1.3, 2.0, 10.0];
        raises
            .into_iter()
            .filter(|_| self.problem.team.len() <= MAX_TEAM && self.bound > 0.0)
            .find_map(|factor| {
                let setting = Setting::new(&self.problem, self.bound * factor, self.turn);
                match grow(&setting, None, choose::STYLES[0], FOR_A_CASE, observer).0 {
                    Err(Unfinished::Stuck(stops)) => Some(stops),
                    _ => None,
                }
            })
    }
}

impl fmt::Display for TreeProof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        file::write(&self.problem, self.bound, self.turn, self.tree.as_ref(), f)
    }
}

/// Tells an observer only of bounds above one that is known.
struct Rising<'a>(&'a dyn Observer, f64);

impl Observer for Rising<'_> {
    fn advanced(&self, work: f64) {
        self.0.advanced(work);
    }

    fn reached(&self, best: f64) {
        if best > self.1 {
            self.0.reached(best);
        }
    }

    fn cancelled(&self) -> bool {
        self.0.cancelled()
    }
}

fn check(Problem { team, model, .. }: &Problem) -> Result<(), ProveError> {
    let is_weighted = model.objective == Objective::Weighted;
    let is_number = |number: f64| (0.0..=LARGEST).contains(&number);
    let all = |holds: &dyn Fn(&exit_placement::Member) -> bool| team.iter().all(holds);
    if all(&|member| !member.must_exit || (is_weighted && member.weight == 0.0)) {
        return Err(ProveError::NobodyMustExit);
    }
    let may_have_ranges = team.len() == 2 && model.communication == Communication::FaceToFace;
    if !all(&|member| member.range == 0.0 || (may_have_ranges && member.range > 0.0)) {
        return Err(ProveError::FaceToFace);
    }
    let parts = [
        (team.len() <= CHECKED_TEAMS[1], "more than 10,000 robots"),
        (
            all(&|member| member.speed > 0.0 && is_number(member.speed)),
            "a speed above a million, or one that is not positive",
        ),
        (
            all(&|member| !is_weighted || is_number(member.weight)),
            "a weight above a million, or one that is negative",
        ),
        (
            all(&|member| member.range.is_infinite() || is_number(member.range)),
            "a range above a million, unless it is `inf`",
        ),
        (
            all(&|member| member.start.is_none_or(|start| is_number(start.length()))),
            "a start that is more than a million away",
        ),
        (model.crashes < team.len(), "as many crashes as robots"),
        (model.check().is_ok(), "crashes or an objective without radio, or crashes with weights"),
    ];
    parts.into_iter().find(|part| !part.0).map_or(Ok(()), |part| Err(ProveError::Beyond(part.1)))
}
