//! The order in which parameters are evaluated, and their values in each case.

use crate::document::{Definition, Parameter};
use crate::expression::Expression;
use crate::range::Range;
use crate::{Error, ErrorKind, limits};
use scalar_search::find_root;

/// A formula this close to zero at an end of its bracket has its root there.
const ZERO: f64 = 1e-13;

#[derive(Clone, Copy, Debug, Default)]
struct Role {
    /// For an axis, how many cases pass before its value changes.
    stride: u64,
    range: Option<Range>,
    /// For a free parameter, its index among the free ones.
    free: usize,
}

/// How to evaluate a document's bound parameters, which every method takes again.
#[derive(Clone, Debug)]
pub(crate) struct Plan {
    order: Vec<usize>,
    roles: Vec<Role>,
    /// The slots of the axes, slowest first.
    pub axes: Vec<usize>,
    pub case_count: u64,
    pub free_count: usize,
}

impl Plan {
    pub(crate) fn new(parameters: &[Parameter]) -> Result<Self, Error> {
        let mut axes: Vec<usize> =
            (0..parameters.len()).filter(|&i| parameters[i].definition.is_axis()).collect();
        axes.sort_by_key(|&slot| parameters[slot].rank);
        let roles = vec![Role::default(); parameters.len()];
        let mut plan = Self {
            order: evaluation_order(parameters)?,
            roles,
            axes,
            case_count: 1,
            free_count: 0,
        };
        plan.fix_ranges(parameters)?;

        for &slot in plan.axes.iter().rev() {
            let role = &mut plan.roles[slot];
            let parameter = &parameters[slot];
            role.stride = plan.case_count;
            plan.case_count *=
                role.range.map_or(parameter.definition.expressions().len() as u64, |r| r.count);
            if plan.case_count > limits::CASES {
                return Err(parameter.span.past_limit(limits::CASES, "cases"));
            }
        }
        for (slot, parameter) in
            parameters.iter().enumerate().filter(|(_, p)| p.definition.is_free())
        {
            if plan.free_count == limits::FREE_PARAMETERS {
                return Err(parameter.span.past_limit(limits::FREE_PARAMETERS, "free parameters"));
            }
            plan.roles[slot].free = plan.free_count;
            plan.free_count += 1;
        }
        Ok(plan)
    }

    /// The number of values of the axis in `slot`, and its stride.
    pub(crate) fn shape_of_axis(&self, slot: usize) -> Option<(u64, u64)> {
        let place = self.axes.iter().position(|&axis| axis == slot)?;
        let slower = place
            .checked_sub(1)
            .map_or(self.case_count, |before| self.roles[self.axes[before]].stride);
        let stride = self.roles[slot].stride;
        Some((slower / stride, stride))
    }

    /// Evaluates each range's ends and step, and the parameters that they use.
    fn fix_ranges(&mut self, parameters: &[Parameter]) -> Result<(), Error> {
        let mut needed = vec![false; parameters.len()];
        for &slot in self.order.iter().rev() {
            let Parameter { name, span, definition, .. } = &parameters[slot];
            if needed[slot] && (definition.is_axis() || definition.is_free()) {
                return Err(span
                    .invalid(format!(
                        "a range depends on `{name}`, which differs from case to case"
                    ))
                    .help("let the range run over a fraction, and scale it in a formula"));
            }
            if needed[slot] || matches!(definition, Definition::Range(_)) {
                dependencies(slot, definition).for_each(|used| needed[used] = true);
            }
        }
        let mut values = vec![f64::NAN; parameters.len()];
        let stack = &mut Vec::new();
        for &slot in &self.order {
            if let Definition::Range(parts) = &parameters[slot].definition {
                let [from, to, step] = parts.each_ref().map(|part| part.evaluate(&values, stack));
                self.roles[slot].range =
                    Some(Range::new([from?, to?, step?], &parameters[slot].span)?);
            } else if needed[slot] {
                values[slot] = self.value(slot, &parameters[slot], 0, &[], &mut values, stack)?;
            }
        }
        Ok(())
    }

    /// Every parameter's value, NaN where it has none, and the first reason for that. The slots that
    /// are `given` have those values.
    pub(crate) fn values(
        &self,
        parameters: &[Parameter],
        case: u64,
        given: &[(usize, f64)],
        free: &[f64],
    ) -> (Vec<f64>, Option<Error>) {
        let mut values = vec![f64::NAN; parameters.len()];
        let mut first_error = None;
        let stack = &mut Vec::new();
        for &slot in &self.order {
            if let Some(&(_, value)) = given.iter().find(|given| given.0 == slot) {
                values[slot] = value;
                continue;
            }
            values[slot] = self
                .value(slot, &parameters[slot], case, free, &mut values, stack)
                .unwrap_or_else(|error| {
                    first_error.get_or_insert(error);
                    f64::NAN
                });
        }
        (values, first_error)
    }

    fn value(
        &self,
        slot: usize,
        parameter: &Parameter,
        case: u64,
        free: &[f64],
        values: &mut [f64],
        stack: &mut Vec<f64>,
    ) -> Result<f64, Error> {
        let role = &self.roles[slot];
        let name = &parameter.name;
        match &parameter.definition {
            Definition::Value(value) => value.evaluate(values, stack),
            Definition::List(items) => {
                items[(case / role.stride % items.len() as u64) as usize].evaluate(values, stack)
            }
            Definition::Range(_) => Ok(role
                .range
                .map_or(f64::NAN, |range| range.value(case / role.stride % range.count))),
            Definition::Solve(parts) => solved(name, parts, slot, values, stack),
            Definition::Optimize(ends) => {
                let low = ends[0].evaluate(values, stack)?;
                let high = ends[1].evaluate(values, stack)?;
                if low > high {
                    let message = format!(
                        "the range of `{name}` is empty: it runs from {low:?} down to {high:?}"
                    );
                    return Err(ends[1].no_value(message));
                }
                let unset = || {
                    Error::new(
                        ErrorKind::NoValue,
                        format!("`{name}` is free, and was given no value"),
                    )
                };
                let fraction = free.get(role.free).ok_or_else(unset)?;
                Ok((low * (1.0 - fraction) + high * fraction).clamp(low, high))
            }
        }
    }
}

/// The root of a `solve`'s formula, whose unknown is in `slot`.
pub(crate) fn solved(
    name: &str,
    [formula, low, high]: &[Expression; 3],
    slot: usize,
    values: &mut [f64],
    stack: &mut Vec<f64>,
) -> Result<f64, Error> {
    let bracket = [low.evaluate(values, stack)?, high.evaluate(values, stack)?];
    solve(name, formula, bracket, |x| {
        values[slot] = x;
        formula.evaluate(values, stack)
    })
}

fn solve(
    name: &str,
    formula: &Expression,
    [low, high]: [f64; 2],
    mut f: impl FnMut(f64) -> Result<f64, Error>,
) -> Result<f64, Error> {
    let at_low = f(low)?;
    let at_high = f(high)?;
    let no_root = |why: String| {
        formula.no_value(format!("`{name}` has no root between {low:?} and {high:?}: {why}"))
    };
    if at_low.signum() == at_high.signum() {
        let (end, residual) =
            if at_low.abs() <= at_high.abs() { (low, at_low) } else { (high, at_high) };
        let scale = at_low.abs().max(at_high.abs()).min(1.0);
        if residual.abs() <= ZERO * if low == high { 1.0 } else { scale } {
            return Ok(end);
        }
        let error = no_root(format!("the formula is {at_low:.3e} and {at_high:.3e} there"));
        return Err(error.help("choose `between` so that the formula changes sign"));
    }
    let mut failure = None;
    let tried = |x| f(x).map_err(|error| failure = Some(error)).unwrap_or(f64::NAN);
    let Some(root) = find_root(tried, low, high, 1e-30 * (high - low).abs()) else {
        return Err(failure.unwrap_or_else(|| no_root("the search for one failed".to_owned())));
    };
    if f(root)?.abs() > 1e-6 * at_low.abs().max(at_high.abs()) + ZERO {
        return Err(no_root(format!("the formula jumps across zero at {root:?}")));
    }
    Ok(root)
}

/// The slots that the parameter in `slot` reads. A `solve` formula may use its own unknown.
pub(crate) fn dependencies(slot: usize, definition: &Definition) -> impl Iterator<Item = usize> {
    let solving = matches!(definition, Definition::Solve(_));
    definition.expressions().iter().enumerate().flat_map(move |(index, expression)| {
        expression.formula.slots().filter(move |&used| !(solving && index == 0 && used == slot))
    })
}

/// Depth-first, on a stack of its own: a chain of parameters can be thousands long. Slots beyond
/// the parameters are passed over.
pub(crate) fn evaluation_order(parameters: &[Parameter]) -> Result<Vec<usize>, Error> {
    let visit = |slot: usize| (slot, dependencies(slot, &parameters[slot].definition));
    let mut begun = vec![false; parameters.len()];
    let mut done = vec![false; parameters.len()];
    let mut order = Vec::with_capacity(parameters.len());
    for root in 0..parameters.len() {
        let mut path = Vec::from_iter((!done[root]).then(|| visit(root)));
        while let Some((slot, unvisited)) = path.last_mut() {
            begun[*slot] = true;
            match unvisited.find(|&used| done.get(used) == Some(&false)) {
                Some(used) if begun[used] => {
                    let cycle = path
                        .iter()
                        .map(|entry| entry.0)
                        .skip_while(|&slot| slot != used)
                        .chain([used]);
                    let names: Vec<&str> =
                        cycle.take(12).map(|slot| parameters[slot].name.as_str()).collect();
                    let error = parameters[used]
                        .span
                        .invalid(format!("these parameters form a cycle: {}", names.join(" → ")));
                    return Err(
                        error.help("for an implicit equation, use { solve = …, between = … }")
                    );
                }
                Some(used) => path.push(visit(used)),
                None => {
                    done[*slot] = true;
                    order.push(*slot);
                    path.pop();
                }
            }
        }
    }
    Ok(order)
}
