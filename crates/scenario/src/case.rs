//! One case of a scenario, with numbers for all its formulas.

use crate::document::DomainPlan;
use crate::expression::Expression;
use crate::numbers::Numbers;
use crate::{Error, ErrorKind, Scenario};
use agent_motion::DVec2;
use exit_placement::{Domain, MAX_CORNERS, Model, Problem, Robot, Strategy};

/// One choice of a value for every parameter.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Case {
    /// In the order of [`Scenario::parameter_names`]; NaN where a parameter has no value. A `solve`
    /// is exact to a few units in the last place, if its formula is well conditioned.
    pub values: Vec<f64>,
    /// The strategy that these values give, or why they give none.
    pub strategy: Result<Strategy, Error>,
}

impl Scenario {
    /// The case with that `index`, counted from 0 with the last axis varying fastest.
    ///
    /// `free` places each `optimize` parameter in its range, from 0 at the low end to 1 at the high
    /// end. A free parameter that it leaves out has no value. An `index` beyond the last case gives
    /// no values and no strategy.
    pub fn case(&self, index: u64, free: &[f64]) -> Case {
        self.case_given(index, &[], free)
    }

    /// As [`case`](Self::case), but each parameter whose index is `given` has that value, whatever its
    /// definition.
    pub fn case_given(&self, index: u64, given: &[(usize, f64)], free: &[f64]) -> Case {
        if index >= self.case_count() {
            let last = self.case_count() - 1;
            let message = format!("there is no case {index}: the cases are 0 to {last}");
            return Case {
                values: vec![f64::NAN; self.document.parameters.len()],
                strategy: Err(Error::new(ErrorKind::Invalid, message)),
            };
        }
        let (values, failure) = self.plan.values(&self.document.parameters, index, given, free);
        let strategy = failure.map_or_else(|| self.strategy(&values), Err);
        Case { values, strategy }
    }

    /// The domain and the robots of the case with these [values](Case::values), whether or not they
    /// make a strategy.
    pub fn draft(&self, values: &[f64]) -> Option<(Domain, Vec<Robot>)> {
        let values =
            Some(values).filter(|values| values.len() == self.document.parameters.len())?;
        let domain = self.model(values).ok()?.domain;
        let (robots, _) = self.team(values, &domain).ok()?;
        Some((domain, robots))
    }

    /// The problem of its one case, whether or not the paths make a strategy for it.
    ///
    /// # Errors
    ///
    /// If it has several cases, a formula has no value, or free parameters change the problem.
    pub fn problem(&self) -> Result<Problem, Error> {
        let refuse = |message: &str| Err(Error::new(ErrorKind::Invalid, message));
        if self.case_count() > 1 {
            return refuse(
                "this scenario has several cases, but a problem is that of one; choose one with --set",
            );
        }
        let with_free = |fraction: f64| {
            let free = vec![fraction; self.free_count()];
            let values = self.plan.values(&self.document.parameters, 0, &[], &free).0;
            let model = self.model(&values)?;
            Ok::<_, Error>(Problem::of(&self.pathless_team(&values, &model.domain)?, &model))
        };
        let problem = with_free(0.5)?;
        if [0.0, 1.0].into_iter().any(|end| with_free(end).ok().as_ref() != Some(&problem)) {
            return refuse(
                "a free parameter changes the team or the domain; give it a value with --set",
            );
        }
        Ok(problem)
    }

    fn strategy(&self, values: &[f64]) -> Result<Strategy, Error> {
        let model = self.model(values)?;
        let (robots, members) = self.team(values, &model.domain)?;
        Strategy::with_model(robots, model).map_err(|fault| {
            let other_gaps = self.other_gaps(&fault, values);
            self.explain(fault, &members).adding(other_gaps)
        })
    }

    pub(crate) fn model(&self, values: &[f64]) -> Result<Model, Error> {
        let plan = &self.document.model;
        let mut numbers = Numbers::new(&self.document, values);
        let mut model = Model::from(self.communication());
        model.objective = plan.objective.value();
        if let Some(crashes) = &plan.crashes {
            model.crashes = numbers.whole(crashes, "`crashes`", 0..=crate::limits::ROBOTS)?;
        }
        let domain = match &plan.domain.written {
            None | Some(DomainPlan::Disk) => Ok(Domain::default()),
            Some(DomainPlan::Regular(sides, radius)) => Domain::regular(
                numbers.whole(sides, "`sides`", 3..=MAX_CORNERS)?,
                numbers.optional(radius)?,
            ),
            Some(DomainPlan::Corners(corners)) => {
                let corner = |[x, y]: &[Expression; 2]| {
                    Ok(DVec2::new(numbers.number(x)?, numbers.number(y)?))
                };
                Domain::polygon(&corners.iter().map(corner).collect::<Result<Vec<_>, Error>>()?)
            }
        };
        let refuse = |fault: exit_placement::DomainError, span: &Option<_>| {
            Error::new(ErrorKind::Invalid, fault.to_string()).at(span.as_ref())
        };
        model.domain = domain.map_err(|fault| refuse(fault, &plan.domain.span))?;
        if plan.exit_at_corners.value() {
            model.domain = model
                .domain
                .with_exit_at_corners()
                .map_err(|fault| refuse(fault, &plan.exit_at_corners.span))?;
        }
        Ok(model)
    }
}
