//! Reading `[[robots]]`.

use super::node::Node;
use crate::document::{
    Action, Choice, PointPlan, Reach, Repeat, RobotPlan, StepPlan, is_unlimited,
};
use crate::{Error, limits};

pub(super) const ROBOT_KEYS: [&str; 9] =
    ["name", "speed", "start", "must_exit", "path", "weight", "repeat", "mirror", "range"];
pub(super) const REPEAT_KEYS: [&str; 2] = ["index", "count"];
pub(super) const STEP_KEYS: [&str; 8] =
    ["to", "arc", "wait", "along", "meet", "speed", "at", "repeat"];
pub(super) const POINT_KEYS: [&str; 4] = ["angle", "radius", "boundary", "corner"];

pub(super) fn read_all(node: &Node) -> Result<Vec<RobotPlan>, Error> {
    let items = node.items("a list of robots, each under its own [[robots]]")?;
    if items.is_empty() {
        return Err(node.span.invalid("this scenario has no robots"));
    }
    if let Some(extra) = items.get(limits::ROBOTS) {
        return Err(extra.span.past_limit(limits::ROBOTS, "robots"));
    }
    let mut steps_left = limits::STEPS;
    let mut robots = Vec::with_capacity(items.len());
    let mut missing_path = None;
    for item in &items {
        let table = item.table("a robot", &ROBOT_KEYS)?;
        let path = table.require("path", "path = [{ to = { angle = 0 } }, { arc = \"pi\" }]");
        let steps = match path {
            Ok(path) => path.items("a list of steps")?,
            Err(error) => {
                missing_path.get_or_insert(error);
                Vec::new()
            }
        };
        if let Some(extra) = steps.get(steps_left) {
            return Err(extra.span.past_limit(limits::STEPS, "steps in a scenario"));
        }
        steps_left -= steps.len();
        robots.push(RobotPlan {
            name: table.read("name", name)?,
            name_span: table.get("name").map(|name| name.span),
            repeat: table.read("repeat", repeat)?,
            mirror: Choice {
                written: table.read("mirror", Node::flag)?,
                span: table.get("mirror").map(|mirror| mirror.span),
            },
            weight: table.read("weight", Node::expression)?,
            range: Choice {
                written: table.read("range", reach)?,
                span: table.get("range").map(|range| range.span),
            },
            speed: table.read("speed", Node::expression)?,
            start: table.read("start", point)?,
            must_exit: table.read("must_exit", Node::flag)?.unwrap_or(true),
            path: steps.iter().map(step).collect::<Result<_, _>>()?,
            span: Some(table.span),
        });
    }
    // A problem needs no paths. Beside a robot that has one, a missing path is likely an oversight.
    let is_strategy = robots.iter().any(|robot| !robot.path.is_empty());
    missing_path.filter(|_| is_strategy).map_or(Ok(robots), Err)
}

fn name(node: &Node) -> Result<String, Error> {
    match node.text()?.trim() {
        "" => Err(node.span.invalid("a name cannot be empty")),
        name if name.chars().count() > limits::NAME_LENGTH => {
            Err(node.span.past_limit(limits::NAME_LENGTH, "characters in a name"))
        }
        name => Ok(name.to_owned()),
    }
}

fn reach(node: &Node) -> Result<Reach, Error> {
    let word = node.value.as_str().or(node.value.as_float().map(|number| number.as_str()));
    if word.is_some_and(is_unlimited) {
        Ok(Reach::Unlimited)
    } else {
        node.expression().map(Reach::Length)
    }
}

fn repeat(node: &Node) -> Result<Repeat, Error> {
    let example = "repeat = { index = \"i\", count = 3 }";
    let table = node.table(&format!("a table, as in {example}"), &REPEAT_KEYS)?;
    let index = table.require("index", example)?;
    super::parameter::check_name(index.text()?.trim(), &index.span)?;
    Ok(Repeat {
        index: index.text()?.trim().to_owned(),
        slot: 0,
        count: table.require("count", example)?.expression()?,
    })
}

fn step(node: &Node) -> Result<StepPlan, Error> {
    let table = node.table("a step, such as { arc = \"pi\" }", &STEP_KEYS)?;
    let speed = table.read("speed", Node::expression)?;
    let at = table.read("at", Node::expression)?;
    let repeat = table.read("repeat", repeat)?;
    if speed.is_some() && at.is_some() {
        let error = node.span.invalid("a step has either `speed` or `at`, not both");
        return Err(error.help("`at` chooses the speed that ends the step at that time"));
    }
    let mut actions = STEP_KEYS[..5].iter().filter_map(|&key| Some((key, table.get(key)?)));
    let action = match (actions.next(), actions.next()) {
        (Some((key @ ("wait" | "meet"), _)), None) if speed.is_some() => {
            return Err(node.span.invalid(format!("a `{key}` has no `speed`")));
        }
        (Some((key @ ("wait" | "meet"), _)), None) if at.is_some() => {
            let error = node.span.invalid(format!("a `{key}` has no `at`"));
            return Err(error.help("to wait until a time, write { arc = 0, at = … }, or in a polygon a `to` for the same place"));
        }
        (Some(("meet", _)), None) if repeat.is_some() => {
            return Err(node.span.invalid("a `meet` cannot repeat: each meeting has its own name"));
        }
        (Some(("to", to)), None) => Action::To(point(&to)?),
        (Some(("arc", arc)), None) => Action::Arc(arc.expression()?),
        (Some(("wait", wait)), None) => Action::Wait(wait.expression()?),
        (Some(("along", length)), None) => Action::Along(length.expression()?),
        (Some((_, meeting)), None) => Action::Meet(name(&meeting)?),
        _ => {
            return Err(node
                .span
                .invalid("a step has exactly one of `to`, `arc`, `along`, `wait` and `meet`"));
        }
    };
    Ok(StepPlan { action, speed, at, repeat, span: Some(table.span) })
}

fn point(node: &Node) -> Result<PointPlan, Error> {
    let what = "a point, [x, y] or { angle = a, radius = r }";
    if node.value.is_array() {
        let [x, y] = node.pair(what)?;
        return Ok(PointPlan::Cartesian(x, y));
    }
    let table = node.table(what, &POINT_KEYS)?;
    match (table.get("boundary"), table.get("corner")) {
        (None, None) => {}
        (Some(position), _) if table.len() == 1 => {
            return Ok(PointPlan::Boundary(position.expression()?));
        }
        (_, Some(index)) if table.len() == 1 => return Ok(PointPlan::Corner(index.expression()?)),
        _ => {
            return Err(node
                .span
                .invalid("a point has exactly one of `angle`, `boundary` and `corner`"));
        }
    }
    let angle = table.require("angle", "{ angle = \"pi/2\", radius = 0.5 }")?.expression()?;
    Ok(PointPlan::Polar(angle, table.read("radius", Node::expression)?))
}
