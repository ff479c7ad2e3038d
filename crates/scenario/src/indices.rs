//! The indices of `repeat`s, and the parameters that are worked out anew for each copy.
//!
//! A formula's slots are the plain parameters, then those that depend on an index, then the indices.

use crate::document::{Document, Parameter, Repeat};
use crate::expression::{Expression, Slots};
use crate::parameters::{dependencies, evaluation_order};
use crate::{Error, ErrorKind, limits};
use std::collections::BTreeSet;

/// Which indices each slot needs, so that a formula can be held to those that have a value.
pub(crate) struct Scopes {
    pub slots: Slots,
    /// The first slot that needs an index.
    first: usize,
    /// For each slot from `first` on, its name and the names of the indices that it needs.
    needs: Vec<(String, BTreeSet<String>)>,
}

impl Scopes {
    /// Moves the parameters that depend on an index to the document's `indexed`, and numbers the indices.
    pub(crate) fn separate(document: &mut Document) -> Result<Self, Error> {
        let indices = index_names(document)?;
        let needs = needs_of_parameters(&document.parameters, &indices)?;
        let mut scopes = Self { slots: Slots::new(), first: 0, needs: Vec::new() };
        for (parameter, needs) in std::mem::take(&mut document.parameters).into_iter().zip(needs) {
            let Some(index) = needs.first() else {
                document.parameters.push(parameter);
                continue;
            };
            let Parameter { name, span, definition, .. } = &parameter;
            if definition.is_axis() || definition.is_free() {
                let message = format!(
                    "`{name}` depends on the index `{index}`, so it cannot be an axis or free"
                );
                return Err(span
                    .invalid(message)
                    .help("vary a plain parameter, and use that in this one's formula"));
            }
            if document.indexed.len() == limits::INDEXED_PARAMETERS {
                return Err(span
                    .past_limit(limits::INDEXED_PARAMETERS, "parameters that depend on an index"));
            }
            scopes.needs.push((name.clone(), needs));
            document.indexed.push(parameter);
        }
        scopes.first = document.parameters.len();
        scopes.needs.extend(indices.into_iter().map(|index| (index.clone(), [index].into())));
        let plain = document.parameters.iter().map(|parameter| &parameter.name);
        let names = plain.chain(scopes.needs.iter().map(|(name, _)| name));
        scopes.slots = names.cloned().zip(0..).collect();
        document.slot_count = scopes.slots.len();
        repeats(document).for_each(|repeat| repeat.slot = scopes.slots[&repeat.index]);
        Ok(scopes)
    }

    /// Refuses a bound formula that needs an index other than those of the `repeats` around it.
    pub(crate) fn check(&self, expression: &Expression, repeats: &[&str]) -> Result<(), Error> {
        for slot in expression.formula.slots().filter(|&slot| slot >= self.first) {
            let (name, needs) = &self.needs[slot - self.first];
            let Some(index) = needs.iter().find(|index| !repeats.contains(&index.as_str())) else {
                continue;
            };
            let message = match name == index {
                true => format!("the index `{index}` has no value here"),
                false => {
                    format!("`{name}` depends on the index `{index}`, which has no value here")
                }
            };
            let error = Error::new(ErrorKind::Invalid, message).at(expression.span.as_ref());
            return Err(
                error.help("an index has a value only in the robot or step that it repeats")
            );
        }
        Ok(())
    }
}

fn repeats(document: &mut Document) -> impl Iterator<Item = &mut Repeat> {
    document.robots.iter_mut().flat_map(|robot| {
        robot.repeat.iter_mut().chain(robot.path.iter_mut().flat_map(|step| &mut step.repeat))
    })
}

fn index_names(document: &mut Document) -> Result<BTreeSet<String>, Error> {
    let clash = |repeat: &Repeat, with: &str| {
        let message = format!("the index `{}` is also {with}", repeat.index);
        let error = Error::new(ErrorKind::Invalid, message).at(repeat.count.span.as_ref());
        Err(error.help("choose another name"))
    };
    for robot in &document.robots {
        let is_the_robots =
            |repeat: &&Repeat| robot.repeat.as_ref().is_some_and(|own| own.index == repeat.index);
        if let Some(repeat) = robot.path.iter().flat_map(|step| &step.repeat).find(is_the_robots) {
            return clash(repeat, "this robot's");
        }
    }
    let parameters = BTreeSet::from_iter(document.parameters.iter().map(|p| p.name.clone()));
    let mut names = BTreeSet::new();
    for repeat in repeats(document) {
        if parameters.contains(&repeat.index) {
            return clash(repeat, "a parameter");
        }
        names.insert(repeat.index.clone());
    }
    Ok(names)
}

/// The indices that each parameter depends on, directly or through others. No formula is in more than
/// two repeats, so no more than three are listed.
fn needs_of_parameters(
    parameters: &[Parameter],
    indices: &BTreeSet<String>,
) -> Result<Vec<BTreeSet<String>>, Error> {
    let count = parameters.len();
    let mut needs = vec![BTreeSet::new(); count];
    if indices.is_empty() {
        return Ok(needs);
    }
    let names = parameters.iter().map(|parameter| &parameter.name).chain(indices);
    let slots: Slots = names.cloned().zip(0..).collect();
    let mut bound = parameters.to_vec();
    for parameter in &mut bound {
        parameter.definition.expressions_mut().iter_mut().try_for_each(|part| part.bind(&slots))?;
    }
    needs.extend(indices.iter().map(|index| BTreeSet::from([index.clone()])));
    for slot in evaluation_order(&bound)? {
        let used = dependencies(slot, &bound[slot].definition).flat_map(|used| &needs[used]);
        needs[slot] = BTreeSet::from_iter(used).into_iter().take(3).cloned().collect();
    }
    needs.truncate(count);
    Ok(needs)
}
