//! The numbers in a scenario's text that an editor can turn or drag, and the text with one of them changed.

use crate::Scenario;
use crate::document::{Action, Definition, DomainPlan, PointPlan};
use crate::error::Span;
use crate::expression::Expression;
use crate::numbers::Numbers;
use crate::path::Builder;
use agent_motion::{DVec2, Point};
use exit_placement::Domain;
use std::f64::consts::TAU;

/// A dragged point is written to this many digits of the domain's size, which is finer than a pixel.
const DIGITS: f64 = 3.0;

/// A parameter that the text gives as a plain number.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Dial {
    /// The parameter's name.
    pub name: String,
    /// Its value.
    pub value: f64,
    /// Whether it is used as a count, and so must be a whole number.
    pub is_whole: bool,
}

/// A start or a waypoint that the text gives by plain numbers.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Handle {
    /// Which point it is, in words.
    pub title: String,
    /// Where it is, in the domain's coordinates.
    pub place: DVec2,
}

impl Scenario {
    /// The parameters that are plain numbers in its own text, in order. Those of a built-in are not.
    pub fn dials(&self) -> Vec<Dial> {
        let counts = Vec::from_iter(self.counts().flat_map(|count| count.formula.slots()));
        let parameters = self.document.parameters.iter().enumerate();
        let dials = parameters.filter_map(|(slot, parameter)| {
            let Definition::Value(number) = &parameter.definition else { return None };
            self.own_number(number)?;
            let value = number.clone().constant().ok()?;
            Some(Dial { name: parameter.name.clone(), value, is_whole: counts.contains(&slot) })
        });
        dials.collect()
    }

    /// Its text, with `value` for the [dial](Self::dials) of that `name`, and no other change.
    pub fn text_with_dial(&self, name: &str, value: f64) -> Option<String> {
        let parameter = self.document.parameters.iter().find(|parameter| parameter.name == name)?;
        let Definition::Value(number) = &parameter.definition else { return None };
        self.rewritten(&[(number, value)])
    }

    /// The points that can be dragged in the case with these [values](crate::Case::values), in order.
    pub fn handles(&self, values: &[f64]) -> Vec<Handle> {
        let Some(domain) = self.domain_of(values) else { return Vec::new() };
        let mut builder = Builder::new(Numbers::new(&self.document, values), &domain);
        let handle =
            |(title, point)| Some(Handle { title, place: builder.place(point).ok()?.0.position() });
        self.movable_points().map_while(handle).collect()
    }

    /// Its text, with the [handle](Self::handles) of that `index` moved to `place` or to the nearest place
    /// that its plain numbers can give. Nothing else changes.
    pub fn text_with_handle(&self, values: &[f64], index: usize, place: DVec2) -> Option<String> {
        let domain = self.domain_of(values)?;
        let (_, point) = self.movable_points().nth(index)?;
        let scale = libm::exp10(DIGITS - libm::log10(domain.diameter()).round());
        let nearest = |value: f64| (value * scale).round() / scale;
        // Rounding must not take a point outside.
        let margin = 1.0 + 3.0 / (scale * domain.diameter());
        let inside = domain.centre() + (domain.clamp(place) - domain.centre()) / margin;
        let place_inside =
            if domain.locate(Point::Cartesian(place)).1 > 2.0 / scale { place } else { inside };
        // An angle or a position stays in the lap that it was written in.
        let near = |old: &Expression, new: f64, lap: f64| {
            let old = old.clone().constant().unwrap_or(new);
            new + lap * ((old - new) / lap).round()
        };
        match point {
            PointPlan::Cartesian(x, y) => {
                self.rewritten(&[(x, nearest(place_inside.x)), (y, nearest(place_inside.y))])
            }
            PointPlan::Polar(angle, radius) => {
                let turn = near(angle, Point::Cartesian(place).angle(), TAU);
                let mut numbers =
                    vec![(angle, (turn * libm::exp10(DIGITS)).round() / libm::exp10(DIGITS))];
                numbers
                    .extend(radius.iter().map(|radius| (radius, nearest(place_inside.length()))));
                self.rewritten(&numbers)
            }
            PointPlan::Boundary(position) => {
                let nearest_position = domain.locate(Point::Cartesian(place)).0;
                self.rewritten(&[(
                    position,
                    nearest(near(position, nearest_position, domain.perimeter())),
                )])
            }
            PointPlan::Corner(_) => None,
        }
    }

    /// How many values the [axis](Self::axes) with that parameter's index has, and how many cases pass
    /// before its value changes.
    pub fn axis_shape(&self, parameter: usize) -> Option<(u64, u64)> {
        self.plan.shape_of_axis(parameter)
    }

    /// The value of each parameter in the case with that `index`, the free ones in the middle of their ranges.
    pub fn sample_values(&self, index: u64) -> Vec<f64> {
        self.sample(index.min(self.case_count() - 1))
    }

    fn domain_of(&self, values: &[f64]) -> Option<Domain> {
        let is_a_case = values.len() == self.document.parameters.len();
        Some(is_a_case.then(|| self.model(values).ok())??.domain)
    }

    /// A robot or a step that repeats has many points for one that is written, so it has no handle.
    fn movable_points(&self) -> impl Iterator<Item = (String, &PointPlan)> {
        let robots =
            self.document.robots.iter().zip(1..).filter(|(robot, _)| robot.repeat.is_none());
        let points = robots.flat_map(|(robot, number)| {
            let name = robot.name.clone().unwrap_or_else(|| format!("robot {number}"));
            let start = robot.start.as_ref().map(|start| (format!("the start of {name}"), start));
            let steps =
                robot.path.iter().zip(1..).filter_map(move |(step, number)| match &step.action {
                    Action::To(point) if step.repeat.is_none() => {
                        Some((format!("step {number} of {name}"), point))
                    }
                    _ => None,
                });
            start.into_iter().chain(steps)
        });
        points.filter(|(_, point)| {
            let numbers = match point {
                PointPlan::Cartesian(x, y) => [Some(x), Some(y)],
                PointPlan::Polar(angle, radius) => [Some(angle), radius.as_ref()],
                PointPlan::Boundary(position) => [Some(position), None],
                PointPlan::Corner(_) => [None; 2],
            };
            numbers.into_iter().flatten().any(|number| self.own_number(number).is_some())
        })
    }

    /// The formulas whose value must be a whole number.
    fn counts(&self) -> impl Iterator<Item = &Expression> {
        let model = &self.document.model;
        let sides = match &model.domain.written {
            Some(DomainPlan::Regular(sides, _)) => Some(sides),
            _ => None,
        };
        let repeats = self.document.robots.iter().flat_map(|robot| {
            robot.repeat.iter().chain(robot.path.iter().filter_map(|step| step.repeat.as_ref()))
        });
        sides.into_iter().chain(&model.crashes).chain(repeats.map(|repeat| &repeat.count))
    }

    /// Where `expression` stands in the scenario's own text, if it is a plain number there.
    fn own_number<'a>(&self, expression: &'a Expression) -> Option<&'a Span> {
        let span = expression.span.as_ref().filter(|span| span.source.name == self.origin);
        span.filter(|_| expression.text.is_none())
    }

    /// The text with new values for those of the `numbers` that are plain.
    fn rewritten(&self, numbers: &[(&Expression, f64)]) -> Option<String> {
        let plain = numbers.iter().filter(|(_, value)| value.is_finite());
        let mut changes =
            Vec::from_iter(plain.filter_map(|&(old, value)| Some((self.own_number(old)?, value))));
        changes.sort_by_key(|(span, _)| span.range.start);
        let mut text = changes.first()?.0.source.text.clone();
        for (span, value) in changes.into_iter().rev() {
            text.replace_range(span.range.clone(), &(value + 0.0).to_string());
        }
        Some(text)
    }
}
