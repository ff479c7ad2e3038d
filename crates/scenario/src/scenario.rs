//! A checked scenario: a strategy with parameters, and the batch of cases that they span.

use crate::document::{Document, DomainPlan, Parameter, Repeat, RobotPlan};
use crate::expression::{Expression, Slots};
use crate::indices::Scopes;
use crate::near_pi::{NearPi, near_pi};
use crate::parameters::Plan;
use crate::suggest::nearest_or_list;
use crate::{
    Error, ErrorKind, Override, Settings, builtin_text, limits, overrides, read, read_text,
};
use exit_placement::{Communication, Model};
use std::collections::BTreeSet;
use std::path::Path;

/// A scenario whose keys, names and limits have been checked. Faults that depend on the
/// parameters' values show up in its [cases](Self::case).
#[derive(Clone, Debug)]
pub struct Scenario {
    pub(crate) document: Document,
    pub(crate) plan: Plan,
    pub(crate) near_pi: Vec<NearPi>,
    /// What errors call its text.
    pub(crate) origin: String,
    /// Those of the first case.
    names: Vec<String>,
}

impl Scenario {
    /// Reads a scenario file, in any encoding that [`read_text`] knows.
    ///
    /// # Errors
    ///
    /// If it cannot be read, and as [`from_text`](Self::from_text).
    pub fn from_file(path: &Path, overrides: &[Override]) -> Result<Self, Error> {
        Self::from_text(
            &path.display().to_string(),
            &read_text(path, limits::FILE_BYTES)?,
            overrides,
        )
    }

    /// One of the built-in strategies.
    ///
    /// # Errors
    ///
    /// If there is none of that name, or an override does not fit it.
    pub fn builtin(name: &str, overrides: &[Override]) -> Result<Self, Error> {
        Self::from_text(&format!("built-in {name}"), builtin_text(name)?, overrides)
    }

    /// Reads a scenario's TOML, cleaned as [`read_text`] cleans a file's. Errors call it `origin`.
    ///
    /// # Errors
    ///
    /// If it is no valid scenario, is past a limit, or lacks a parameter that is overridden.
    pub fn from_text(origin: &str, text: &str, overrides: &[Override]) -> Result<Self, Error> {
        let (mut document, inherited) = read::document(origin, text)?;
        let slots: Slots = document.parameters.iter().map(|p| p.name.clone()).zip(0..).collect();
        if let Some(inherited) = inherited {
            check_all_used(document.clone(), inherited, &slots)?;
        }
        overrides::apply(overrides, &mut document.parameters, origin)?;
        let near_pi = bind(&mut document)?;
        let mut scenario = Self {
            plan: Plan::new(&document.parameters)?,
            document,
            near_pi,
            origin: origin.to_owned(),
            names: Vec::new(),
        };
        scenario.names = scenario.check_team()?;
        Ok(scenario)
    }

    /// The faults that every case would have, or else the robots' names in the first.
    fn check_team(&self) -> Result<Vec<String>, Error> {
        let members = self.members(&self.sample(0)).unwrap_or_default();
        let mut model = Model::from(self.communication());
        model.objective = self.document.model.objective.value();
        model.check().map_err(|fault| self.explain(fault, &members))?;
        if self.document.robots.iter().all(|robot| robot.repeat.is_none()) {
            let team = members.iter().map(|member| member.plan.must_exit);
            self.communication().check_team(team).map_err(|fault| self.explain(fault, &members))?;
            self.check_ranges(&members)?;
        }
        let names =
            Vec::from_iter(members.iter().enumerate().map(|(index, member)| member.name(index)));
        let mut seen = BTreeSet::new();
        match names.iter().zip(&members).find(|(name, _)| !seen.insert(*name)) {
            Some((name, member)) => {
                Err(Error::new(ErrorKind::Invalid, format!("two robots are named `{name}`"))
                    .at(member.plan.name_span.as_ref().or(member.plan.span.as_ref())))
            }
            None => Ok(names),
        }
    }

    /// A case's values, with the free ones in the middle of their ranges.
    pub(crate) fn sample(&self, case: u64) -> Vec<f64> {
        let free = vec![0.5; self.free_count()];
        self.plan.values(&self.document.parameters, case, &[], &free).0
    }

    /// Its `description`, or nothing.
    pub fn description(&self) -> &str {
        self.document.description.as_deref().unwrap_or_default()
    }

    /// The publication that its `source` cites, or nothing.
    pub fn source(&self) -> &str {
        self.document.source.as_deref().unwrap_or_default()
    }

    /// How its robots communicate.
    pub fn communication(&self) -> Communication {
        self.document.model.communication.value()
    }

    /// Whether some robot has a step. If none has, it gives just a problem.
    pub fn has_paths(&self) -> bool {
        self.document.has_paths()
    }

    /// Whether its domain is a polygon, and not the disk.
    pub fn is_in_polygon(&self) -> bool {
        !matches!(self.document.model.domain.written, None | Some(DomainPlan::Disk))
    }

    /// Whether it has the key `crashes`, whatever the value.
    pub fn has_crashes(&self) -> bool {
        self.document.model.crashes.is_some()
    }

    /// Whether its free parameters are to minimise the average time, and not the worst.
    pub fn minimizes_average(&self) -> bool {
        self.document.model.minimizes_average.value()
    }

    /// Its `[simulation]` table.
    pub fn settings(&self) -> Settings {
        self.document.settings
    }

    /// The robots' names, in order. If a `repeat` makes their number vary, it is those of the first case.
    pub fn robot_names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.names.iter().map(String::as_str)
    }

    /// The robots' names in the case with these [values](crate::Case::values), if a `repeat` can make
    /// them differ from the first case's.
    pub fn robot_names_in(&self, values: &[f64]) -> Option<Vec<String>> {
        let can_differ = self.document.robots.iter().any(|robot| robot.repeat.is_some());
        let members = (can_differ && values.len() == self.document.parameters.len())
            .then(|| self.members(values).ok())??;
        Some(members.iter().enumerate().map(|(index, member)| member.name(index)).collect())
    }

    /// The parameters' names, in the order of a case's [values](crate::Case::values).
    pub fn parameter_names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.document.parameters.iter().map(|parameter| parameter.name.as_str())
    }

    /// The name and the index of each parameter that is a batch axis, the slowest first.
    pub fn axes(&self) -> impl ExactSizeIterator<Item = (&str, usize)> {
        self.plan.axes.iter().map(|&slot| (self.document.parameters[slot].name.as_str(), slot))
    }

    /// The name and the index of each `optimize` parameter.
    pub fn free_parameters(&self) -> impl Iterator<Item = (&str, usize)> {
        let all = self.document.parameters.iter().enumerate();
        all.filter(|(_, p)| p.definition.is_free()).map(|(slot, p)| (p.name.as_str(), slot))
    }

    /// The number of cases: the product of the axes' lengths, and at least 1.
    pub fn case_count(&self) -> u64 {
        self.plan.case_count
    }

    /// The number of `optimize` parameters.
    pub fn free_count(&self) -> usize {
        self.plan.free_count
    }

    /// The number of parameters, robots and steps, to which a case's memory is proportional. Where
    /// that can vary from case to case, it is the limit.
    pub fn size(&self) -> usize {
        let Document { parameters, robots, .. } = &self.document;
        let can_vary =
            self.is_in_polygon() || self.has_crashes() || robots.iter().any(RobotPlan::has_repeats);
        let written =
            robots.iter().map(|robot| (1 + robot.path.len()) << u8::from(robot.mirror.value()));
        parameters.len() + if can_vary { limits::STEPS } else { written.sum() }
    }
}

/// Resolves the names in every formula, and returns the numbers that look like a shortened π.
fn bind(document: &mut Document) -> Result<Vec<NearPi>, Error> {
    let scopes = Scopes::separate(document)?;
    let mut suspects = Vec::new();
    // `repeats` are the indices that have a value there; `None` stands for all.
    let mut bind = |expression: &mut Expression, repeats: Option<&[&str]>| {
        expression.bind(&scopes.slots)?;
        suspects.extend(near_pi(expression));
        repeats.map_or(Ok(()), |repeats| scopes.check(expression, repeats))
    };
    for parameter in document.parameters.iter_mut().chain(&mut document.indexed) {
        parameter.definition.expressions_mut().iter_mut().try_for_each(|part| bind(part, None))?;
    }
    document.model.expressions_mut().try_for_each(|expression| bind(expression, Some(&[])))?;
    for robot in &mut document.robots {
        let index = |repeat: &Option<Repeat>| repeat.as_ref().map(|repeat| repeat.index.clone());
        let own = index(&robot.repeat).unwrap_or_default();
        robot.repeat.iter_mut().try_for_each(|repeat| bind(&mut repeat.count, Some(&[])))?;
        robot.expressions_mut().try_for_each(|expression| bind(expression, Some(&[&own])))?;
        for step in &mut robot.path {
            let inner = index(&step.repeat).unwrap_or_default();
            step.repeat.iter_mut().try_for_each(|repeat| bind(&mut repeat.count, Some(&[&own])))?;
            step.expressions_mut().try_for_each(|part| bind(part, Some(&[&own, &inner])))?;
        }
    }
    Ok(suspects)
}

/// A parameter that the built-in lacks and nothing uses is a typo, and would silently do nothing.
fn check_all_used(document: Document, inherited: usize, slots: &Slots) -> Result<(), Error> {
    let Document { mut parameters, mut model, .. } = document;
    let mut used = vec![false; parameters.len()];
    for expression in model.expressions_mut() {
        expression.bind(slots)?;
        expression.formula.slots().for_each(|slot| used[slot] = true);
    }
    for (slot, parameter) in parameters.iter_mut().enumerate() {
        for expression in parameter.definition.expressions_mut() {
            expression.bind(slots)?;
            expression
                .formula
                .slots()
                .filter(|&other| other != slot)
                .for_each(|other| used[other] = true);
        }
    }
    let Some(unused) = (inherited..parameters.len()).find(|&slot| !used[slot]) else {
        return Ok(());
    };
    let Parameter { name, span, .. } = &parameters[unused];
    let help =
        nearest_or_list(name, parameters[..inherited].iter().map(|known| known.name.as_str()));
    Err(span
        .invalid(format!("the built-in has no parameter `{name}`, and nothing here uses it"))
        .maybe_help(help))
}
