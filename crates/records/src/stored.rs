//! The strategies that are built into the program.

use crate::{Error, Result};
use exit_placement::{Problem, Strategy};
use scenario::Scenario;

/// Each scenario follows a line `#### FOLDER/STEM`.
const BUNDLE: &str = include_str!("../data/strategies.txt");

/// One scenario of a folder in `scenarios`.
#[derive(Clone, Copy)]
pub(crate) struct Stored {
    folder: &'static str,
    pub stem: &'static str,
    text: &'static str,
}

/// In order of name.
pub(crate) fn in_folder(folder: &str) -> impl Iterator<Item = Stored> {
    all().filter(move |stored| stored.folder == folder)
}

pub(crate) fn all() -> impl Iterator<Item = Stored> {
    BUNDLE.split("#### ").filter_map(|entry| {
        let (name, text) = entry.split_once('\n')?;
        let (folder, stem) = name.split_once('/')?;
        Some(Stored { folder, stem, text })
    })
}

/// The one with that `stem` in the folder `best`.
pub(crate) fn best(stem: &str) -> Result<Stored> {
    let stored = in_folder("best").find(|stored| stored.stem == stem);
    stored.ok_or_else(|| Error::Invalid(format!("no strategy is stored for {stem}")))
}

/// The text of the stored scenario for `problem`. Failing that, for two robots it is the one for the nearest speeds
/// among those whose problem is otherwise the same, which is a good start for a search.
///
/// # Errors
///
/// If what was stored when the program was built is invalid.
pub fn stored_strategy(problem: &Problem) -> Result<Option<&'static str>> {
    let mut nearest = None;
    for stored in all() {
        let Some(distance) = distance_in_speeds(stored.problem()?, problem) else { continue };
        if nearest.is_none_or(|(least, _)| distance < least) {
            nearest = Some((distance, stored.text));
        }
    }
    Ok(nearest.map(|(_, text)| text))
}

/// How much two problems differ in the ratio of their greatest speed to their least, if they differ in
/// nothing but speeds.
fn distance_in_speeds(mut one: Problem, other: &Problem) -> Option<f64> {
    let mut other = other.clone();
    let ratios = [&mut one, &mut other].map(|problem| {
        let speeds =
            problem.team.iter_mut().map(|member| std::mem::replace(&mut member.speed, 1.0));
        let (least, greatest) = speeds
            .fold((f64::INFINITY, 0.0_f64), |(least, greatest), speed| {
                (least.min(speed), greatest.max(speed))
            });
        greatest / least
    });
    let distance = (ratios[0] - ratios[1]).abs();
    // The ratio says too little of a larger team.
    (one.is_same_as(&other) && (one.team.len() == 2 || distance == 0.0)).then_some(distance)
}

impl Stored {
    /// Its path in `scenarios`, without the ending.
    pub(crate) fn name(&self) -> String {
        format!("{}/{}", self.folder, self.stem)
    }

    pub(crate) fn problem(&self) -> Result<Problem> {
        Ok(Scenario::from_text(self.stem, self.text, &[])?.problem()?)
    }

    /// Refuses a strategy that needs any tolerance.
    pub(crate) fn strategy(&self) -> Result<Strategy> {
        let strategy = Scenario::from_text(self.stem, self.text, &[])?.case(0, &[]).strategy?;
        strategy.without_tolerance().map_err(|error| self.unfit(error))
    }

    pub(crate) fn unfit(&self, why: impl std::fmt::Display) -> Error {
        Error::Invalid(format!("the stored strategy {} is unfit: {why}", self.stem))
    }
}
