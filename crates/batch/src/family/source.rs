//! What gives a family's problems: a scenario, or flags with formulas.

use crate::{Batch, Error, Observer, Options, Result, Solve};
use exit_placement::Problem;
use scenario::{Override, ProblemFlags, Scenario};

/// A family has at most so many members.
const MOST_MEMBERS: u64 = 1000;

#[derive(Clone, Debug)]
pub(super) struct Source {
    /// For flags, a scenario that has just their parameters.
    batch: Batch,
    flags: Option<ProblemFlags>,
    /// The parameters whose values tell the members apart.
    pub axes: Vec<String>,
}

/// A value as a member's name has it.
pub(super) fn value_text(value: f64) -> String {
    let text = format!("{:?}", value + 0.0);
    text.strip_suffix(".0").unwrap_or(&text).to_owned()
}

/// A formula in pieces: each name or number, with the sign that ends it.
fn words(formula: &str) -> impl Iterator<Item = (&str, &str)> {
    let is_sign = |c: char| !c.is_alphanumeric() && c != '_';
    formula
        .split_inclusive(is_sign)
        .map(move |piece| piece.split_at(piece.trim_end_matches(is_sign).len()))
}

fn formulas(flags: &mut ProblemFlags) -> impl Iterator<Item = &mut String> {
    flags.speeds.iter_mut().chain(flags.ranges.iter_mut().chain(&mut flags.weights).flatten())
}

impl Source {
    pub(super) fn of_scenario(batch: &Batch) -> Self {
        let axes = batch.scenario.axes().map(|(name, _)| name.to_owned()).collect();
        Self { batch: batch.clone(), flags: None, axes }
    }

    pub(super) fn of_flags(flags: &ProblemFlags, sets: &[String]) -> Result<Self> {
        sets.iter().try_for_each(|set| Override::parse(set).map(drop))?;
        let mut flags = flags.clone();
        let mut text = "robots = [{ path = [] }]\n[params]\n".to_owned();
        for name in std::collections::BTreeSet::from_iter(
            sets.iter().filter_map(|set| Some(set.split_once('=')?.0.trim())),
        ) {
            let others = sets.iter().filter_map(|set| Some(set.split_once('=')?.1));
            let mut all = formulas(&mut flags).map(|formula| formula.as_str()).chain(others);
            if name.is_empty() || !all.any(|formula| words(formula).any(|(word, _)| word == name)) {
                return Err(Error::NoFamily(format!(
                    "no speed, range or weight has a formula with `{name}`"
                )));
            }
            text += &format!("\"{name}\" = 0\n");
        }
        let batch =
            Batch::from_text("family", &text, &sets.iter().fold(Options::default(), Options::set))?;
        Ok(Self { flags: Some(flags), ..Self::of_scenario(&batch) })
    }

    pub(super) fn has_parameter(&self, name: &str) -> bool {
        self.batch.scenario.parameter_names().any(|own| own == name)
    }

    /// The values on the axes, for each case in turn.
    pub(super) fn cases(&self) -> Result<Vec<Vec<f64>>> {
        let scenario = &self.batch.scenario;
        if scenario.case_count() > MOST_MEMBERS {
            return Err(Error::NoFamily(format!(
                "a family has at most {MOST_MEMBERS} members, and this one has {}",
                scenario.case_count()
            )));
        }
        let slots = Vec::from_iter(
            self.axes
                .iter()
                .filter_map(|axis| scenario.parameter_names().position(|name| name == axis)),
        );
        let values = |case| {
            let all = scenario.sample_values(case);
            let finite =
                slots.iter().map(|&slot| all.get(slot).copied().filter(|value| value.is_finite()));
            finite
                .collect::<Option<_>>()
                .ok_or_else(|| Error::NoFamily(format!("in case {case}, an axis has no value")))
        };
        (0..scenario.case_count()).map(values).collect()
    }

    fn definitions(&self, values: &[f64]) -> impl Iterator<Item = String> {
        self.axes.iter().zip(values).map(|(axis, &value)| format!("{axis}={}", value_text(value)))
    }

    /// A member's name, which is also that of its folder.
    pub(super) fn name(&self, values: &[f64]) -> String {
        Vec::from_iter(self.definitions(values)).join(",")
    }

    /// The values of the member with that name, if it is a member's name.
    pub(super) fn values_in(&self, name: &str) -> Option<Vec<f64>> {
        let values = name.split(',').map(|part| {
            part.split_once('=')?.1.parse().ok().filter(|value: &f64| value.is_finite())
        });
        values
            .collect::<Option<Vec<_>>>()
            .filter(|values| values.len() == self.axes.len() && self.name(values) == name)
    }

    fn batch_at(&self, values: &[f64], seed: u64) -> Result<Batch> {
        if values.is_empty() {
            return Ok(self.batch.clone());
        }
        let options = self
            .definitions(values)
            .fold(Options { seed: Some(seed), ..Options::default() }, Options::set);
        Batch::from_text(&self.batch.name, &self.batch.scenario.pinned(&[]), &options)
    }

    /// The flags, with each parameter's value in place of its name.
    fn flags_at(flags: &ProblemFlags, scenario: &Scenario) -> ProblemFlags {
        let values = Vec::from_iter(scenario.parameter_names().zip(scenario.sample_values(0)));
        let mut flags = flags.clone();
        for formula in formulas(&mut flags) {
            let filled = words(formula).map(|(word, sign)| {
                match values.iter().find(|(name, _)| *name == word) {
                    Some((_, value)) => format!("({value:?}){sign}"),
                    None => format!("{word}{sign}"),
                }
            });
            *formula = filled.collect();
        }
        flags
    }

    pub(super) fn problem_at(&self, values: &[f64]) -> Result<Problem> {
        let batch = self.batch_at(values, 0)?;
        match &self.flags {
            Some(flags) => Ok(Self::flags_at(flags, &batch.scenario).problem()?),
            None => batch.problem(),
        }
    }

    pub(super) fn solve_at(
        &self,
        values: &[f64],
        seed: u64,
        observer: &dyn Observer,
    ) -> Result<Solve> {
        let batch = self.batch_at(values, seed)?;
        let mut solve = match &self.flags {
            Some(flags) => Solve::of(&Self::flags_at(flags, &batch.scenario))?,
            None => Solve::of_scenario(&batch, observer)?,
        };
        solve.seed = seed;
        Ok(solve)
    }
}
