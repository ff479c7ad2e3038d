//! The course of a family's solve: who is solved when, with how much effort, and with whose help.
//!
//! New members are solved in order. All then share the rest of the effort by their gaps, in the other direction.
//! At last each takes over whatever another member's bounds imply for it.

use super::{Family, FamilyBounds, FamilyMember};
use crate::observer::Share;
use crate::solve::{Neighbour, SOLVED, implied, usual_evaluations};
use crate::{Bracket, Error, Observer, Result, Solve};
use records::Easing;

/// By default, a member gets this part of the effort of a solve.
const USUAL_PART: f64 = 0.4;
/// A new member first gets this part of its effort.
const FIRST_PART: f64 = 0.55;
/// However wide its gap, a member then gets at most so many times its own effort.
const LARGEST_PART: f64 = 4.0;

/// Saves the results of the member with that name, and may take over better ones that it finds in their place.
/// Its error is words for the user.
pub type Keep<'a> = dyn Fn(&str, &mut Bracket) -> std::result::Result<(), String> + 'a;

struct Slot {
    member: FamilyMember,
    /// All that is known of its problem, unless it has failed.
    solve: Option<Solve>,
    /// Its results, as the others take them.
    offer: Option<Neighbour>,
    is_asked: bool,
    has_results: bool,
}

pub(super) struct Course<'a> {
    family: &'a Family,
    keep: &'a Keep<'a>,
    observer: &'a dyn Observer,
    /// In the order of their values.
    slots: Vec<Slot>,
    /// Members that are in the folder, and that this run leaves as they are.
    pub onlookers: Vec<(Vec<f64>, Neighbour)>,
    /// Why a start does not fit, for as long as it has fitted no member.
    unused_starts: Vec<Option<Result>>,
}

impl<'a> Course<'a> {
    pub(super) fn new(family: &'a Family, keep: &'a Keep, observer: &'a dyn Observer) -> Self {
        let unused_starts = family.starts.iter().map(|_| None).collect();
        Self { family, keep, observer, slots: Vec::new(), onlookers: Vec::new(), unused_starts }
    }

    pub(super) fn add(&mut self, values: Vec<f64>, is_asked: bool, has_results: bool) -> Result {
        let Family { source, seed, folder, starts, .. } = self.family;
        let name = source.name(&values);
        let solve = source.solve_at(&values, *seed, self.observer).and_then(|mut solve| {
            folder.iter().try_for_each(|folder| solve.resume(&folder.join(&name)))?;
            Ok(solve)
        });
        let (mut solve, failure) = match solve {
            Err(error @ (Error::OtherProblem { .. } | Error::Cancelled)) => return Err(error),
            Err(error) => (None, Some(error.to_string())),
            Ok(solve) => (Some(solve), None),
        };
        for (start, outcome) in starts.iter().zip(&mut self.unused_starts) {
            let tried = solve.as_mut().map(|solve| solve.begin_from(start, self.observer));
            *outcome = outcome.take().filter(Result::is_ok).or(tried);
        }
        let member = FamilyMember { name, values, failure, bracket: None };
        self.slots.push(Slot { member, solve, offer: None, is_asked, has_results });
        Ok(())
    }

    pub(super) fn run(mut self) -> Result<FamilyBounds> {
        std::mem::take(&mut self.unused_starts).into_iter().flatten().collect::<Result>()?;
        let all = 0..self.slots.len();
        let those = |course: &Self, chosen: fn(&Slot) -> bool| {
            Vec::from_iter(all.clone().filter(|&index| {
                course.slots[index].solve.is_some() && chosen(&course.slots[index])
            }))
        };
        let asked = those(&self, |slot| slot.is_asked).len() as f64;
        for index in those(&self, |slot| slot.has_results) {
            self.solve(index, 0.0, asked);
            // A table without the earlier members would be worse than the one that is there.
            if self.observer.cancelled() {
                return Err(Error::Cancelled);
            }
        }
        let new = those(&self, |slot| !slot.has_results);
        new.iter().for_each(|&index| self.solve(index, FIRST_PART, asked));

        let gap = |index: usize| {
            self.slots[index]
                .member
                .bracket()?
                .ratio()
                .map(|ratio| ratio - 1.0)
                .filter(|&gap| gap > SOLVED)
        };
        let mut gaps = Vec::from_iter(
            those(&self, |slot| slot.is_asked)
                .into_iter()
                .rev()
                .filter_map(|index| Some((index, gap(index)?))),
        );
        if new.is_empty() {
            gaps.sort_by(|a, b| b.1.total_cmp(&a.1));
        }
        let for_each_gap =
            (asked - FIRST_PART * new.len() as f64) / gaps.iter().map(|gap| gap.1).sum::<f64>();
        gaps.iter().for_each(|&(index, gap)| {
            self.solve(index, (gap * for_each_gap).min(LARGEST_PART), asked)
        });

        for index in all.clone().chain(all.rev()) {
            if self.is_outdone(index) {
                self.solve(index, 0.0, asked);
            }
        }
        let members = self.slots.into_iter().map(|slot| slot.member).collect();
        Ok(FamilyBounds {
            members,
            stopped_early: self.observer.cancelled(),
            source: self.family.source.clone(),
        })
    }

    /// Whether another member's bounds imply a better one for this member.
    fn is_outdone(&self, index: usize) -> bool {
        let Some(own) = self.slots[index].member.bracket() else { return false };
        self.slots.iter().filter_map(|slot| slot.member.bracket()).any(|other| {
            let lower =
                other.lower().and_then(|bound| implied(&own.problem, &other.problem, bound));
            let upper = other.upper().zip(Easing::between(&other.problem, &own.problem));
            lower > own.lower()
                || upper.is_some_and(|(bound, easing)| {
                    own.upper().is_none_or(|own| bound * easing.factor() < own)
                })
        })
    }

    /// One solve of a member, with that `part` of its effort, in a family in which so many are `asked` for.
    fn solve(&mut self, index: usize, part: f64, asked: f64) {
        let slot = &self.slots[index];
        let Some(mut solve) = slot.solve.clone().filter(|_| !self.observer.cancelled()) else {
            return;
        };
        let usual = || USUAL_PART * usual_evaluations(&solve.known.problem) as f64;
        solve.effort =
            Some((part * self.family.effort.map_or_else(usual, |effort| effort as f64)) as u64);
        slot.member.bracket().inspect(|bracket| solve.known.add_bracket(bracket));

        let solved = self
            .slots
            .iter()
            .filter_map(|other| Some((&other.member.values, other.offer.as_ref()?)));
        let others = Vec::from_iter(
            solved.chain(self.onlookers.iter().map(|(values, offer)| (values, offer))),
        );
        others.iter().for_each(|(_, offer)| solve.known.add_neighbour(offer));
        let nearest = nearest_on_each_side(&slot.member.values, &others);
        solve.known.guides.extend(nearest.cloned());

        let before = slot
            .member
            .bracket()
            .map(|bracket| [bracket.lower(), bracket.upper()])
            .or(solve.known.stated);
        let outcome = solve.run(&Share(self.observer, part / asked.max(1.0)));
        let slot = &mut self.slots[index];
        match outcome {
            Ok(mut bracket) => {
                let is_news = part > 0.0 || before != Some([bracket.lower(), bracket.upper()]);
                bracket.runs -= u64::from(!is_news);
                if is_news {
                    slot.member.failure = (self.keep)(&slot.member.name, &mut bracket).err();
                }
                slot.offer =
                    Some(Neighbour::of(&format!("the member {}", slot.member.name), &bracket));
                slot.member.bracket = Some(bracket);
            }
            Err(Error::Cancelled) => {}
            Err(error) => slot.member.failure = Some(error.to_string()),
        }
        if slot.member.failure.is_some() {
            slot.solve = None;
        }
    }
}

/// Along each axis and in each direction, the nearest of the `others` that has the same values on all other axes.
fn nearest_on_each_side<'a>(
    own: &'a [f64],
    others: &'a [(&Vec<f64>, &'a Neighbour)],
) -> impl Iterator<Item = &'a Neighbour> {
    (0..own.len()).flat_map(|axis| [(axis, -1.0), (axis, 1.0)]).filter_map(move |(axis, way)| {
        let ahead = |values: &[f64]| way * (values[axis] - own[axis]);
        let in_line = |values: &[f64]| {
            (0..own.len()).all(|other| other == axis || values[other] == own[other])
        };
        let candidates = others.iter().filter(|(values, _)| in_line(values) && ahead(values) > 0.0);
        candidates.min_by(|a, b| ahead(a.0).total_cmp(&ahead(b.0))).map(|nearest| nearest.1)
    })
}
