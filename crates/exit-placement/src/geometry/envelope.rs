//! The earliest of many passes at each angle.

use super::pass::Pass;
use std::borrow::Cow;

/// The parts of `passes` that come last, in order of angle.
pub(crate) fn latest(passes: &[Pass]) -> Vec<Pass> {
    earliest(&Vec::from_iter(passes.iter().map(Pass::negated))).iter().map(Pass::negated).collect()
}

/// The parts of `passes` that come first, in order of angle. Ties go to the earlier in the list.
pub(super) fn earliest(passes: &[Pass]) -> Vec<Pass> {
    earliest_of(passes).into_owned()
}

fn earliest_of(passes: &[Pass]) -> Cow<'_, [Pass]> {
    if passes.len() <= 1 {
        return passes.into();
    }
    let (left, right) = passes.split_at(passes.len() / 2);
    merge(&earliest_of(left), &earliest_of(right)).into()
}

fn merge<'a>(mut first: &'a [Pass], mut second: &'a [Pass]) -> Vec<Pass> {
    let mut merged = Vec::with_capacity(first.len() + second.len() + 2);
    let mut from = 0.0;
    while !first.is_empty() || !second.is_empty() {
        let (a, a_changes) = covering(first, from);
        let (b, b_changes) = covering(second, from);
        let to = a_changes.min(b_changes);
        match (a, b) {
            (Some(a), Some(b)) => push_earlier(&mut merged, a, b, from, to),
            (Some(only), None) | (None, Some(only)) => push(&mut merged, only.between(from, to)),
            (None, None) => {}
        }
        from = to;
        for list in [&mut first, &mut second] {
            if list.first().is_some_and(|pass| pass.high <= from) {
                *list = &list[1..];
            }
        }
    }
    merged
}

/// The pass over the angles just above `from`, if any, and the angle at which that changes.
fn covering(list: &[Pass], from: f64) -> (Option<&Pass>, f64) {
    match list.first() {
        Some(pass) if pass.low <= from => (Some(pass), pass.high),
        Some(pass) => (None, pass.low),
        None => (None, f64::INFINITY),
    }
}

fn push_earlier(merged: &mut Vec<Pass>, a: &Pass, b: &Pass, from: f64, to: f64) {
    let [lead_from, lead_to] = [from, to].map(|angle| b.time_at(angle) - a.time_at(angle));
    if lead_from >= 0.0 && lead_to >= 0.0 {
        push(merged, a.between(from, to));
    } else if lead_from <= 0.0 && lead_to <= 0.0 {
        push(merged, b.between(from, to));
    } else {
        let crossing = (from + (to - from) * (lead_from / (lead_from - lead_to))).min(to);
        let (before, after) = if lead_from > 0.0 { (a, b) } else { (b, a) };
        push(merged, before.between(from, crossing));
        push(merged, after.between(crossing, to));
    }
}

fn push(merged: &mut Vec<Pass>, pass: Pass) {
    match merged.last_mut() {
        Some(last) if last.continues_as(&pass) => last.high = pass.high,
        _ if pass.low < pass.high => merged.push(pass),
        _ => {}
    }
}
