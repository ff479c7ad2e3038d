//! Reading the keys that say which problem a scenario is for.

use super::node::{Node, Table};
use crate::Error;
use crate::document::{Choice, DomainPlan, EXIT_AT, MINIMIZE, ModelPlan};
use crate::expression::Expression;
use crate::suggest::{brief, nearest_or_list};
use exit_placement::{Communication, Domain, MAX_CORNERS, Objective};

pub(super) const DOMAIN_KEYS: [&str; 3] = ["sides", "radius", "corners"];

/// Replaces what `table` gives.
pub(super) fn read_into(table: &Table, model: &mut ModelPlan) -> Result<(), Error> {
    choose(table, "communication", Communication::WORDS, &mut model.communication)?;
    choose(table, "exit_at", &EXIT_AT, &mut model.exit_at_corners)?;
    choose(table, "objective", Objective::WORDS, &mut model.objective)?;
    choose(table, "minimize", &MINIMIZE, &mut model.minimizes_average)?;
    model.crashes = table.read("crashes", Node::expression)?.or(model.crashes.take());
    if let Some(node) = table.get("domain") {
        model.domain = Choice { written: Some(domain(&node)?), span: Some(node.span) };
    }
    Ok(())
}

fn choose<T: Copy>(
    table: &Table,
    key: &str,
    names: &[(&str, T)],
    choice: &mut Choice<T>,
) -> Result<(), Error> {
    if let Some(node) = table.get(key) {
        *choice = Choice { written: Some(named(&node, key, names)?), span: Some(node.span) };
    }
    Ok(())
}

fn named<T: Copy>(node: &Node, key: &str, names: &[(&str, T)]) -> Result<T, Error> {
    let name = node.text()?.trim();
    names.iter().find(|known| known.0 == name).map(|known| known.1).ok_or_else(|| {
        let error = node.span.invalid(format!("unknown {key} `{}`", brief(name)));
        error.maybe_help(nearest_or_list(name, names.iter().map(|known| known.0)))
    })
}

fn domain(node: &Node) -> Result<DomainPlan, Error> {
    if node.value.is_str() {
        let regular = |sides| DomainPlan::Regular(Expression::number(sides as f64), None);
        let other =
            "write \"disk\", \"triangle\", \"square\", { sides = n } or { corners = [[x, y], …] }";
        return Ok(named(node, "domain", Domain::WORDS)
            .map_err(|error| error.help(other))?
            .map_or(DomainPlan::Disk, regular));
    }
    let table =
        node.table("a name in quotes, { sides = n } or { corners = [[x, y], …] }", &DOMAIN_KEYS)?;
    match (table.get("sides"), table.get("corners")) {
        (Some(sides), None) => {
            Ok(DomainPlan::Regular(sides.expression()?, table.read("radius", Node::expression)?))
        }
        (None, Some(corners)) if table.len() == 1 => {
            let corners = corners.items("a list of corners")?;
            if let Some(extra) = corners.get(MAX_CORNERS) {
                return Err(extra.span.past_limit(MAX_CORNERS, "corners"));
            }
            corners
                .iter()
                .map(|corner| corner.pair("a corner, [x, y]"))
                .collect::<Result<_, _>>()
                .map(DomainPlan::Corners)
        }
        _ => Err(node
            .span
            .invalid("a domain has either `sides`, with or without a `radius`, or `corners`")),
    }
}
