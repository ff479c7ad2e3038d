//! Growing a tree for one bound, with the questions of an earlier tree wherever they still serve.

use super::case::{Answer, Case, Question, Stop, Windows};
use super::choose::{Favourites, Style};
use super::setting::Setting;
use super::tour::Tours;
use super::tree::{Branch, Label, Tree};
use exit_placement::Observer;
use rayon::prelude::*;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

/// The answers to a question are shared out among the threads, if its earlier tree was larger than this.
const WORTH_SHARING: u32 = 60;
/// A tree of up to so many questions is tried on the case before it, and on the other answers.
const WORTH_MOVING: u32 = 20;
/// A case that has no question left is tried afresh from these depths, with [walks](Style::with_walk) worth that much.
const RESTARTS: [(usize, f32); 3] = [(40, 0.003), (26, 0.015), (14, 0.05)];
/// A thread reports its work in lots of this size.
const LOT: u64 = 20_000;

/// Why a tree was not finished.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Unfinished {
    /// The work that was allowed is spent, or the observer has cancelled.
    Ended,
    /// This case has no question left.
    Stuck(Vec<Stop>),
    /// An attempt at a smaller tree has not paid.
    NoSmaller,
}

/// What the threads that grow one tree share. Whether it is finished does not depend on their timing, since
/// each task's work does not.
struct Allowance<'a> {
    limit: u64,
    /// Only a step of a climb is worth a [restart](RESTARTS).
    may_restart: bool,
    spent: AtomicU64,
    has_ended: AtomicBool,
    observer: &'a dyn Observer,
}

struct Grower<'a> {
    case: Case<'a>,
    allowance: &'a Allowance<'a>,
    style: Style,
    tours: Tours,
    favourites: Favourites,
    /// The work that has not been reported yet.
    work: u64,
    /// During an attempt at a smaller tree: how many more questions it may have, and choose.
    quota: Option<[i64; 2]>,
}

struct Live<'a> {
    answer: Answer,
    windows: Windows,
    size: f32,
    advice: Option<&'a Tree>,
}

/// A tree that refutes the setting's bound, and the work that it took, which is at most `limit`.
pub(super) fn grow(
    setting: &Setting,
    earlier: Option<&Tree>,
    style: Style,
    limit: u64,
    observer: &dyn Observer,
) -> (Result<Tree, Unfinished>, u64) {
    let allowance = Allowance {
        limit,
        may_restart: earlier.is_some(),
        spent: 0.into(),
        has_ended: false.into(),
        observer,
    };
    let tree = Grower::new(Case::new(setting), &allowance, style).finish(&Windows::NONE, earlier);
    (tree, allowance.spent.into_inner().min(limit))
}

impl<'a> Grower<'a> {
    fn new(case: Case<'a>, allowance: &'a Allowance<'a>, style: Style) -> Self {
        Self {
            case,
            allowance,
            style,
            tours: Tours::default(),
            favourites: Favourites::NONE,
            work: 0,
            quota: None,
        }
    }

    /// The whole of one task.
    fn finish(mut self, windows: &Windows, earlier: Option<&Tree>) -> Result<Tree, Unfinished> {
        let tree = self.refute(windows, earlier);
        self.report().and(tree)
    }

    fn report(&mut self) -> Result<(), Unfinished> {
        let Allowance { limit, spent, has_ended, observer, .. } = self.allowance;
        let work = std::mem::take(&mut self.work);
        observer.advanced(work as f64);
        if spent.fetch_add(work, Relaxed) + work > *limit || observer.cancelled() {
            has_ended.store(true, Relaxed);
        }
        if has_ended.load(Relaxed) { Err(Unfinished::Ended) } else { Ok(()) }
    }

    fn refute(&mut self, windows: &Windows, earlier: Option<&Tree>) -> Result<Tree, Unfinished> {
        let tree = self.ask(windows, earlier);
        // The depth has been used up on gaps that are walked, or on questions that were good for a lower bound.
        let restart = RESTARTS.iter().find(|restart| restart.0 == self.case.visits.len());
        if let (Err(Unfinished::Stuck(_)), Some(&(_, walk))) = (&tree, restart)
            && self.allowance.may_restart
        {
            let style = self.style;
            self.style = style.with_walk(walk);
            let tree = self.ask(windows, None);
            self.style = style;
            return tree;
        }
        tree
    }

    fn ask(&mut self, windows: &Windows, earlier: Option<&Tree>) -> Result<Tree, Unfinished> {
        if self.work > LOT {
            self.report()?;
        }
        // The earlier tree may come from a case with fewer points, or one that asked in another order.
        let earlier =
            earlier.filter(|tree| self.case.open_point().is_none_or(|point| point == tree.point));
        let repeated = earlier.and_then(|tree| self.case.ask(tree.point));
        let earlier = earlier.filter(|_| repeated.is_some());
        if let Some([questions, choices]) = &mut self.quota {
            *questions -= 1;
            *choices -= i64::from(repeated.is_none());
            if *questions < 0 || *choices < 0 {
                return Err(Unfinished::NoSmaller);
            }
        }
        let question = repeated.or_else(|| {
            let point =
                self.style.choose(&mut self.case, windows, &self.favourites, &mut self.work)?;
            self.case.ask(point)
        });
        let question = question.ok_or_else(|| match self.quota {
            Some(_) => Unfinished::NoSmaller,
            None => Unfinished::Stuck(self.case.stops(windows)),
        })?;
        let live = self.live_answers(&question, windows, earlier);
        match live.len() > 1
            && self.quota.is_none()
            && earlier.is_some_and(|tree| tree.size > WORTH_SHARING)
        {
            true => self.share_out(&question, &live),
            false => self.refute_in_turn(&question, windows, &live),
        }
    }

    /// The largest comes first.
    fn live_answers<'b>(
        &mut self,
        question: &Question,
        windows: &Windows,
        earlier: Option<&'b Tree>,
    ) -> Vec<Live<'b>> {
        let mut live = Vec::new();
        let Self { case, tours, work, style, .. } = self;
        *work += 10;
        case.each_answer(question, windows, |case, answer, window| {
            let mut windows = *windows;
            let label = Label::of(case, answer);
            case.push(question, answer);
            if case.narrow_after_answer(&mut windows, window, work)
                && tours.narrow(case, &mut windows, work)
            {
                let advice = earlier.and_then(|tree| tree.advice(label));
                live.push(Live { answer, windows, size: style.size(case, &windows), advice });
            }
            case.pop();
        });
        self.favourites.note(question.point(), live.len());
        let expected = |live: &Live| live.advice.map_or(0, |tree| tree.size);
        live.sort_by(|a, b| expected(b).cmp(&expected(a)).then(b.size.total_cmp(&a.size)));
        live
    }

    fn share_out(&self, question: &Question, live: &[Live]) -> Result<Tree, Unfinished> {
        let task = |live: &Live| {
            let mut case = self.case.clone();
            case.push(question, live.answer);
            let grower = Self {
                favourites: self.favourites.clone(),
                ..Self::new(case, self.allowance, self.style)
            };
            Ok(Branch::new(&self.case, live.answer, grower.finish(&live.windows, live.advice)?))
        };
        // Every task is finished even if one is stuck, or the work would depend on the timing.
        let all: Vec<Result<_, _>> = live.par_iter().with_max_len(1).map(task).collect();
        Ok(Tree::new(question.point(), all.into_iter().collect::<Result<_, _>>()?))
    }

    fn refute_in_turn(
        &mut self,
        question: &Question,
        windows: &Windows,
        live: &[Live],
    ) -> Result<Tree, Unfinished> {
        let mut branches = Vec::<Branch>::with_capacity(live.len());
        for each in live {
            let sibling = branches
                .first()
                .map(|branch| &branch.tree)
                .filter(|tree| tree.size <= WORTH_MOVING);
            // An attempt at a smaller tree may have asked about another point at this depth.
            self.case.ask(question.point());
            self.case.push(question, each.answer);
            let tree = self.refute(&each.windows, each.advice.or(sibling));
            self.case.pop();
            let tree = tree?;
            let may_lift =
                branches.is_empty() && self.quota.is_none() && self.case.open_point().is_none();
            let (rest, others) = tree.after(question.point());
            if may_lift
                && rest.size <= WORTH_MOVING
                && let Some(lifted) = self.lift(windows, rest, others + live.len() - 1)?
            {
                return Ok(lifted);
            }
            branches.push(Branch::new(&self.case, each.answer, tree));
        }
        Ok(Tree::new(question.point(), branches))
    }

    /// If the `tree` of a question's largest answer, with a little mending, refutes the case before that question,
    /// then the question was needless, and so are its `others`.
    fn lift(
        &mut self,
        windows: &Windows,
        tree: &Tree,
        others: usize,
    ) -> Result<Option<Tree>, Unfinished> {
        let [size, others] = [i64::from(tree.size), others as i64];
        self.quota = Some([size + 3 * size * others.min(2) / 10 + others, size / 10 + 1]);
        let lifted = self.ask(windows, Some(tree));
        self.quota = None;
        match lifted {
            Err(Unfinished::NoSmaller) => Ok(None),
            other => other.map(Some),
        }
    }
}
