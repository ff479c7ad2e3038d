//! Reading `[[robots]]`.

use super::node::Node;
use crate::document::{Action, PointPlan, RobotPlan, StepPlan, default_robot_name};
use crate::{Error, limits};
use std::collections::BTreeSet;

pub(super) const ROBOT_KEYS: [&str; 5] = ["name", "speed", "start", "must_exit", "path"];
pub(super) const STEP_KEYS: [&str; 4] = ["to", "arc", "wait", "speed"];
pub(super) const POINT_KEYS: [&str; 2] = ["angle", "radius"];

pub(super) fn read_all(node: &Node) -> Result<Vec<RobotPlan>, Error> {
    let items = node.items("a list of robots, each under its own [[robots]]")?;
    if items.is_empty() {
        return Err(node.span.invalid("this scenario has no robots"));
    }
    if let Some(extra) = items.get(limits::ROBOTS) {
        return Err(extra.span.past_limit(limits::ROBOTS, "robots"));
    }
    let (mut names, mut steps_left) = (BTreeSet::new(), limits::STEPS);
    let mut robots = Vec::with_capacity(items.len());
    for (index, item) in items.iter().enumerate() {
        let table = item.table("a robot", &ROBOT_KEYS)?;
        let name = table.read("name", name)?.unwrap_or_else(|| default_robot_name(index));
        if !names.insert(name.clone()) {
            let span = table.get("name").map_or(item.span.clone(), |name| name.span);
            return Err(span.invalid(format!("two robots are named `{name}`")));
        }
        let steps = table.require("path", "path = [{ to = { angle = 0 } }, { arc = \"pi\" }]")?;
        let steps = steps.items("a list of steps")?;
        if let Some(extra) = steps.get(steps_left) {
            return Err(extra.span.past_limit(limits::STEPS, "steps in a scenario"));
        }
        steps_left -= steps.len();
        robots.push(RobotPlan {
            name,
            speed: table.read("speed", Node::expression)?,
            start: table.read("start", point)?,
            must_exit: table.read("must_exit", Node::flag)?.unwrap_or(true),
            path: steps.iter().map(step).collect::<Result<_, _>>()?,
            span: Some(table.span),
        });
    }
    Ok(robots)
}

fn name(node: &Node) -> Result<String, Error> {
    match node.text()?.trim() {
        "" => Err(node.span.invalid("a robot's name cannot be empty")),
        name if name.chars().count() > limits::NAME_LENGTH => {
            Err(node.span.past_limit(limits::NAME_LENGTH, "characters in a name"))
        }
        name => Ok(name.to_owned()),
    }
}

fn step(node: &Node) -> Result<StepPlan, Error> {
    let table = node.table("a step, such as { arc = \"pi\" }", &STEP_KEYS)?;
    let speed = table.read("speed", Node::expression)?;
    let action = match (table.get("to"), table.get("arc"), table.get("wait")) {
        (Some(to), None, None) => Action::To(point(&to)?),
        (None, Some(arc), None) => Action::Arc(arc.expression()?),
        (None, None, Some(_)) if speed.is_some() => {
            return Err(node.span.invalid("a `wait` has no `speed`"));
        }
        (None, None, Some(wait)) => Action::Wait(wait.expression()?),
        _ => return Err(node.span.invalid("a step has exactly one of `to`, `arc` and `wait`")),
    };
    Ok(StepPlan { action, speed, span: Some(table.span) })
}

fn point(node: &Node) -> Result<PointPlan, Error> {
    let what = "a point, [x, y] or { angle = a, radius = r }";
    if node.value.is_array() {
        let [x, y] = node.pair(what)?;
        return Ok(PointPlan::Cartesian(x, y));
    }
    let table = node.table(what, &POINT_KEYS)?;
    let angle = table.require("angle", "{ angle = \"pi/2\", radius = 0.5 }")?.expression()?;
    Ok(PointPlan::Polar(angle, table.read("radius", Node::expression)?))
}
