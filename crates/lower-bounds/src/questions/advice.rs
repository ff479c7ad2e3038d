//! The file of a tree for one problem, as advice on which questions to ask for another.

use super::setting::Turn;
use super::tree::{Branch, Tree};
use exit_placement::{Objective, Problem};

/// No branch of a file has more questions.
const DEEPEST: usize = 64;
/// Robots that were alike each need a copy of their common branch. The copying stops at so many questions.
const MOST_QUESTIONS: u32 = 2_000_000;

/// A tree as its file has it: a point, and the number of each answer that is listed.
struct Written(u32, Vec<(usize, Written)>);

struct Translation<'a> {
    problem: &'a Problem,
    /// The file's lines for its robots, which are alike if those are.
    robots: Vec<&'a str>,
    /// How many numbers each place in a robot's order takes.
    namings: usize,
    /// The points that each of the file's robots has visited, in order.
    orders: Vec<Vec<u16>>,
    questions: u32,
}

/// The turn and the tree of the file `text`, in which the robots of `problem` play the parts of these `counterparts`.
pub(super) fn read(text: &str, problem: &Problem, counterparts: &[usize]) -> Option<(Turn, Tree)> {
    let (header, body) = text.split_once("\ntree")?;
    let lines =
        |key| header.lines().filter_map(move |line| line.trim().strip_prefix(key)).map(str::trim);
    let turn = match lines("turn").next()? {
        "earliest" => Turn::Earliest,
        "latest" => Turn::Latest,
        _ => Turn::None,
    };
    let points = lines("points").next()?.split_whitespace().map(|point| point.parse().ok());
    let written = parse(&mut numbers(body), &points.collect::<Option<Vec<_>>>()?, 0)?;
    let robots = Vec::from_iter(lines("robot"));
    if counterparts.len() != problem.team.len()
        || counterparts.iter().any(|&robot| robot >= robots.len())
    {
        return None;
    }
    let namings = if lines("objective").next()? == "first" { robots.len() } else { 1 };
    let orders = vec![Vec::new(); robots.len()];
    Some((
        turn,
        Translation { problem, robots, namings, orders, questions: 0 }.tree(&written, counterparts),
    ))
}

/// Half of each number, and whether it is odd.
fn numbers(body: &str) -> impl Iterator<Item = (usize, bool)> {
    let mut leading = 0_usize;
    body.bytes().filter(u8::is_ascii_graphic).filter_map(move |byte| {
        if byte < b'0' {
            leading = (leading * 15 + usize::from(byte - b' ')).min(1 << 24);
            return None;
        }
        let number = std::mem::take(&mut leading) * 79 + usize::from(byte - b'0');
        Some((number / 2, number % 2 == 1))
    })
}

fn parse(
    numbers: &mut impl Iterator<Item = (usize, bool)>,
    points: &[u32],
    depth: usize,
) -> Option<Written> {
    let (index, mut has_more) = numbers.next().filter(|_| depth < DEEPEST)?;
    let mut answers = Vec::new();
    while has_more {
        let number;
        (number, has_more) = numbers.next()?;
        answers.push((number, parse(numbers, points, depth + 1)?));
    }
    Some(Written(*points.get(index)?, answers))
}

impl Translation<'_> {
    fn tree(&mut self, Written(point, answers): &Written, counterparts: &[usize]) -> Tree {
        self.questions += 1;
        let Problem { team, model, .. } = self.problem;
        let mut branches = Vec::new();
        for (robot, &counterpart) in counterparts.iter().enumerate() {
            let is_fresh = |old: usize| self.orders[old].is_empty();
            let has_twin = is_fresh(counterpart)
                && (0..robot)
                    .any(|other| team[other] == team[robot] && is_fresh(counterparts[other]));
            if has_twin || self.questions > MOST_QUESTIONS {
                continue;
            }
            // In the file, the first of the robots that are alike and have no part yet stands for all.
            let stands_in = |&old: &usize| {
                is_fresh(counterpart)
                    && is_fresh(old)
                    && self.robots[old] == self.robots[counterpart]
            };
            let old = (0..counterpart).find(stands_in).unwrap_or(counterpart);
            let swapped = |&other: &usize| match other {
                _ if other == old => counterpart,
                _ if other == counterpart => old,
                _ => other,
            };
            let counterparts = Vec::from_iter(counterparts.iter().map(swapped));
            let first: usize = self.orders[..old].iter().map(|order| order.len() + 1).sum();
            for (number, rest) in answers {
                let place = (number / self.namings).wrapping_sub(first);
                if place > self.orders[old].len() {
                    continue;
                }
                let names_another = model.objective == Objective::First && !team[robot].must_exit;
                let named = counterparts
                    .iter()
                    .position(|&old| names_another && old == number % self.namings);
                let neighbours = [place.wrapping_sub(1), place]
                    .map(|rank| self.orders[old].get(rank).map_or(u16::MAX, |&point| point));
                self.orders[old].insert(place, *point as u16);
                let tree = self.tree(rest, &counterparts);
                self.orders[old].remove(place);
                branches.push(Branch::advising([robot, named.unwrap_or(0)], neighbours, tree));
            }
        }
        Tree::new(*point, branches)
    }
}
