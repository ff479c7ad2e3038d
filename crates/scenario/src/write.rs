//! Scenarios back to TOML, with numbers that read back to the same bits.

use crate::Scenario;
use crate::document::{
    Action, Definition, Document, DomainPlan, EXIT_AT, MINIMIZE, PointPlan, Reach, Repeat,
    RobotPlan, StepPlan,
};
use crate::expression::Expression;
use exit_placement::{Communication, Domain, Objective};
use toml_writer::{ToTomlKey, ToTomlValue};

impl Scenario {
    /// A self-contained scenario file for one case: its axes and free parameters are pinned to
    /// `values`, which are that case's, and the other formulas stay as they are. So do any
    /// parameters beyond `values`.
    pub fn pinned(&self, values: &[f64]) -> String {
        let mut document = self.document.clone();
        for (parameter, &value) in document.parameters.iter_mut().zip(values) {
            if parameter.definition.is_axis() || parameter.definition.is_free() {
                parameter.definition = Definition::Value(Expression::number(value));
            }
        }
        to_toml(&document)
    }
}

fn name<T: Copy + PartialEq>(value: Option<T>, names: &[(&str, T)]) -> Option<String> {
    names.iter().find(|known| Some(known.1) == value).map(|known| known.0.to_toml_value())
}

fn domain(domain: &DomainPlan) -> String {
    let named = |sides| name(Some(sides), Domain::WORDS);
    match domain {
        DomainPlan::Disk => named(None).unwrap_or_default(),
        DomainPlan::Regular(sides, radius) => {
            let is_plain = radius.is_none() && sides.text.is_none();
            let table =
                || format!("{{ sides = {}{} }}", expression(sides), optional("radius", radius));
            named(
                sides
                    .formula
                    .numbers()
                    .find(|sides| sides.fract() == 0.0)
                    .map(|sides| sides as usize)
                    .or(Some(0)),
            )
            .filter(|_| is_plain)
            .unwrap_or_else(table)
        }
        DomainPlan::Corners(corners) => {
            let corners = Vec::from_iter(
                corners.iter().map(|[x, y]| format!("[{}, {}]", expression(x), expression(y))),
            );
            format!("{{ corners = [{}] }}", corners.join(", "))
        }
    }
}

pub(crate) fn to_toml(document: &Document) -> String {
    let model = &document.model;
    let text = |text: &Option<String>| text.as_ref().map(|text| text.to_toml_value());
    let top = [
        ("description", text(&document.description)),
        ("source", text(&document.source)),
        ("domain", model.domain.written.as_ref().map(domain)),
        ("exit_at", name(model.exit_at_corners.written, &EXIT_AT)),
        ("communication", name(model.communication.written, Communication::WORDS)),
        ("objective", name(model.objective.written, Objective::WORDS)),
        ("crashes", model.crashes.as_ref().map(expression)),
        ("minimize", name(model.minimizes_average.written, &MINIMIZE)),
    ];
    let mut sections = vec![section("", top)];
    let parameters = document.parameters.iter().chain(&document.indexed);
    let parameters = parameters.map(|p| (p.name.as_str(), Some(definition(&p.definition))));
    sections.push(section("[params]\n", parameters));
    let has_paths = document.has_paths();
    sections.extend(document.robots.iter().map(|plan| robot(plan, has_paths)));
    let dt = document.settings.dt;
    let exits = document.settings.exits;
    sections.push(section(
        "[simulation]\n",
        [("dt", dt.map(number)), ("exits", exits.map(|n| n.to_string()))],
    ));
    sections.retain(|section| !section.is_empty());
    sections.join("\n")
}

/// The keys that have values, under `header`; nothing if none has.
fn section<'a>(
    header: &str,
    entries: impl IntoIterator<Item = (&'a str, Option<String>)>,
) -> String {
    let lines = entries
        .into_iter()
        .filter_map(|(key, value)| Some(format!("{} = {}\n", key.to_toml_key(), value?)));
    let body: String = lines.collect();
    if body.is_empty() { body } else { format!("{header}{body}") }
}

fn definition(definition: &Definition) -> String {
    let parts: Vec<String> = definition.expressions().iter().map(expression).collect();
    match definition {
        Definition::Solve(_) => {
            format!("{{ solve = {}, between = [{}] }}", parts[0], parts[1..].join(", "))
        }
        Definition::Value(_) => parts.concat(),
        Definition::List(_) => format!("[{}]", parts.join(", ")),
        Definition::Range(_) => {
            format!("{{ from = {}, to = {}, step = {} }}", parts[0], parts[1], parts[2])
        }
        Definition::Optimize(_) => format!("{{ optimize = [{}] }}", parts.join(", ")),
    }
}

/// Only a team that `has_paths` needs the key for those.
fn robot(robot: &RobotPlan, has_paths: bool) -> String {
    let steps: String = robot.path.iter().map(|plan| format!("  {},\n", step(plan))).collect();
    let entries = [
        ("name", robot.name.as_ref().map(|name| name.to_toml_value())),
        ("repeat", robot.repeat.as_ref().map(repeat)),
        ("mirror", robot.mirror.value().then(|| "true".to_owned())),
        ("weight", robot.weight.as_ref().map(expression)),
        ("speed", robot.speed.as_ref().map(expression)),
        ("range", robot.range.written.as_ref().map(reach)),
        ("start", robot.start.as_ref().map(point)),
        ("must_exit", (!robot.must_exit).then(|| "false".to_owned())),
        ("path", has_paths.then(|| format!("[\n{steps}]"))),
    ];
    format!("[[robots]]\n{}", section("", entries))
}

fn repeat(repeat: &Repeat) -> String {
    format!("{{ index = {}, count = {} }}", repeat.index.to_toml_value(), expression(&repeat.count))
}

fn reach(reach: &Reach) -> String {
    match reach {
        Reach::Unlimited => "inf".to_owned(),
        Reach::Length(length) => expression(length),
    }
}

fn step(step: &StepPlan) -> String {
    let (key, value) = match &step.action {
        Action::To(to) => ("to", point(to)),
        Action::Arc(sweep) => ("arc", expression(sweep)),
        Action::Wait(duration) => ("wait", expression(duration)),
        Action::Along(length) => ("along", expression(length)),
        Action::Meet(name) => ("meet", name.to_toml_value()),
    };
    let copies = step.repeat.as_ref().map(|copies| format!("repeat = {}, ", repeat(copies)));
    let pace = optional("speed", &step.speed) + &optional("at", &step.at);
    format!("{{ {}{key} = {value}{pace} }}", copies.unwrap_or_default())
}

fn point(point: &PointPlan) -> String {
    match point {
        PointPlan::Cartesian(x, y) => format!("[{}, {}]", expression(x), expression(y)),
        PointPlan::Boundary(position) => format!("{{ boundary = {} }}", expression(position)),
        PointPlan::Corner(index) => format!("{{ corner = {} }}", expression(index)),
        PointPlan::Polar(angle, radius) => {
            format!("{{ angle = {}{} }}", expression(angle), optional("radius", radius))
        }
    }
}

fn optional(key: &str, value: &Option<Expression>) -> String {
    value.as_ref().map_or(String::new(), |value| format!(", {key} = {}", expression(value)))
}

fn expression(expression: &Expression) -> String {
    match &expression.text {
        Some(text) => text.to_toml_value(),
        None => expression.formula.numbers().map(number).collect(),
    }
}

/// The shortest digits that read back to the same bits, with an exponent if they would be many.
pub(crate) fn number(value: f64) -> String {
    let text = format!("{value:?}");
    text.strip_suffix(".0").unwrap_or(&text).to_owned()
}
