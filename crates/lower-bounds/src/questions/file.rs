//! A proof by questions as text. `docs/questions.md` has the format.

use super::setting::Turn;
use super::tree::Tree;
use agent_motion::DVec2;
use exit_placement::{Objective, Problem};
use std::collections::BTreeMap;
use std::fmt;

/// The characters in a line of the tree.
const WIDTH: usize = 100;

/// The whole file.
pub(super) fn write(
    problem: &Problem,
    bound: f64,
    turn: Turn,
    tree: Option<&Tree>,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    writeln!(f, "evac proof by questions, format 1\nbound {bound}")?;
    write_problem(problem, f)?;
    let turn = match turn {
        Turn::None => "none",
        Turn::Earliest => "earliest",
        Turn::Latest => "latest",
    };
    let mut uses = BTreeMap::new();
    tree.iter().for_each(|tree| count_points(tree, &mut uses));
    // The commonest points get the shortest numbers.
    let mut points = Vec::from_iter(uses.keys().copied());
    points.sort_by_key(|point| std::cmp::Reverse(uses[point]));
    write!(f, "turn {turn}\npoints")?;
    points.iter().try_for_each(|point| write!(f, " {point}"))?;
    writeln!(f, "\ntree")?;
    let indices = points.into_iter().zip(0..).collect();
    let mut characters = Vec::new();
    tree.iter().for_each(|tree| encode(tree, &indices, &mut characters));
    characters
        .chunks(WIDTH)
        .try_for_each(|line| writeln!(f, "{}", String::from_utf8_lossy(line)))?;
    writeln!(f, "end")
}

fn write_problem(Problem { team, model, .. }: &Problem, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let domain = &model.domain;
    let pair = |place: DVec2| format!("{},{}", place.x + 0.0, place.y + 0.0);
    let is_given_by_corners = !domain.is_disk() && domain.as_regular().is_none();
    let shape = match domain.as_regular() {
        None if domain.is_disk() => "disk".to_owned(),
        None => domain
            .corners()
            .iter()
            .fold("corners".to_owned(), |list, &corner| list + " " + &pair(corner)),
        Some((sides, None)) => format!("regular {sides}"),
        Some((sides, Some(radius))) => format!("regular {sides} radius {radius}"),
    };
    writeln!(f, "domain {shape}")?;
    writeln!(f, "exit {}", if domain.has_exit_at_corners() { "corners" } else { "anywhere" })?;
    writeln!(
        f,
        "communication {}\nobjective {}\ncrashes {}",
        model.communication, model.objective, model.crashes
    )?;
    team.iter().try_for_each(|member| {
        let weight = if model.objective == Objective::Weighted { member.weight + 0.0 } else { 1.0 };
        let start = member
            .start
            .or(is_given_by_corners.then(|| domain.centre()))
            .map_or("centre".to_owned(), pair);
        let must_exit = if member.must_exit { "yes" } else { "no" };
        writeln!(
            f,
            "robot speed {} range {} weight {weight} start {start} must-exit {must_exit}",
            member.speed,
            member.range + 0.0
        )
    })
}

fn count_points(tree: &Tree, uses: &mut BTreeMap<u32, u32>) {
    *uses.entry(tree.point).or_default() += 1;
    tree.branches.iter().for_each(|branch| count_points(&branch.tree, uses));
}

fn encode(tree: &Tree, indices: &BTreeMap<u32, u32>, out: &mut Vec<u8>) {
    push_number(2 * indices[&tree.point] + u32::from(!tree.branches.is_empty()), out);
    for (branch, left) in tree.branches.iter().zip((0..tree.branches.len()).rev()) {
        push_number(2 * u32::from(branch.number) + u32::from(left > 0), out);
        encode(&branch.tree, indices, out);
    }
}

fn push_number(number: u32, out: &mut Vec<u8>) {
    let start = out.len();
    out.push(b'0' + (number % 79) as u8);
    let mut rest = number / 79;
    while let Some(less) = rest.checked_sub(1) {
        out.insert(start, b'!' + (less % 15) as u8);
        rest = less / 15;
    }
}
