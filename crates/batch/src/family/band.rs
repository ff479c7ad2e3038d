//! The plot of a family. Between members it has only what their bounds imply there.

use super::structure::Structure;
use super::{FamilyBounds, FamilyMember};
use crate::Bracket;
use exit_placement::Problem;
use figures::{Axis, Plot};
use records::Easing;

/// About so many problems along the axis are looked at.
const SAMPLES: usize = 480;

impl FamilyBounds {
    /// Against its last axis. Each choice of values on the other axes has a band of its own.
    pub(super) fn plot(&self) -> Plot {
        let axis = self.axes().last().map_or("", String::as_str);
        let mut plot =
            Plot::new(&self.title(), Axis::linear(axis), Axis::linear("optimal worst-case time"));
        let others = |member: &FamilyMember| {
            member.name.rsplit_once(',').map(|(others, _)| others.to_owned())
        };
        let lines = Vec::from_iter(self.members.chunk_by(|a, b| others(a) == others(b)));
        for line in &lines {
            let name = others(&line[0])
                .map_or("implied in between".to_owned(), |others| format!("implied for {others}"));
            plot = plot.broken_band(
                &name,
                line.windows(2).flat_map(|pair| self.between(pair, SAMPLES.div_ceil(line.len()))),
            );
        }
        let points = |bound: fn(&Bracket) -> Option<f64>| {
            Vec::from_iter(
                self.members
                    .iter()
                    .filter_map(|member| Some((*member.values.last()?, bound(member.bracket()?)?))),
            )
        };
        plot = plot
            .points("upper bound", points(Bracket::upper))
            .points("lower bound", points(Bracket::lower))
            .points("published upper", points(|bracket| Some(bracket.published[1]?.bound)))
            .points("published lower", points(|bracket| Some(bracket.published[0]?.bound)));
        match lines[..] {
            [only] => with_changes(plot, only),
            _ => plot,
        }
    }

    /// The band's edges between two members, in so many `steps`. A step has a band only if one of its ends is an easier
    /// problem than the other, and then it has the weaker of their bounds.
    fn between(&self, pair: &[FamilyMember], steps: usize) -> Vec<(f64, [f64; 2])> {
        let [Some(&from), Some(&to)] = [0, 1].map(|end| pair[end].values.last()) else {
            return Vec::new();
        };
        let sample = |step: usize| {
            let at =
                if step == steps { to } else { from + (to - from) * step as f64 / steps as f64 };
            let mut values = pair[0].values.clone();
            values.pop();
            values.push(at);
            let problem = self.source.problem_at(&values).ok();
            (at, problem.map(|problem| (implied_for(&problem, pair), problem)))
        };
        let is_easier =
            |one, other| Easing::between(other, one).is_some_and(|easing| easing.factor() <= 1.0);
        let samples = Vec::from_iter((0..=steps).map(sample));
        let mut edges = Vec::new();
        for ends in samples.windows(2) {
            let bounds = match (&ends[0].1, &ends[1].1) {
                (Some((a, one)), Some((b, other)))
                    if is_easier(one, other) || is_easier(other, one) =>
                {
                    [a[0].min(b[0]), a[1].max(b[1])]
                }
                _ => [f64::NAN; 2],
            };
            edges.extend([(ends[0].0, bounds), (ends[1].0, bounds)]);
        }
        edges
    }
}

/// The bounds that those of these members imply. One that they do not is infinite.
fn implied_for(problem: &Problem, members: &[FamilyMember]) -> [f64; 2] {
    let brackets = || members.iter().filter_map(FamilyMember::bracket);
    let lower = brackets().filter_map(|other| {
        Some(other.lower()? / Easing::between(problem, &other.problem)?.factor())
    });
    let upper = brackets().filter_map(|other| {
        Some(other.upper()? * Easing::between(&other.problem, problem)?.factor())
    });
    [lower.fold(f64::NEG_INFINITY, f64::max), upper.fold(f64::INFINITY, f64::min)]
}

/// With a rule half way between each two members whose strategies differ in their structure.
fn with_changes(plot: Plot, members: &[FamilyMember]) -> Plot {
    let structure =
        |member: &FamilyMember| Some((*member.values.last()?, Structure::of(member.bracket()?)?));
    let structures = Vec::from_iter(members.iter().filter_map(structure));
    let changes = structures.windows(2).filter(|pair| pair[0].1 != pair[1].1);
    let marked = changes.fold(plot, |plot, pair| {
        plot.mark(pair[0].0.midpoint(pair[1].0), &format!("{} | {}", pair[0].1, pair[1].1))
    });
    marked.with_marks_named("the number of stretches that each robot searches changes")
}
