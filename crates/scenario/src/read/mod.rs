//! From TOML to a [`Document`].

mod model;
pub(crate) mod node;
mod parameter;
mod robot;
pub(crate) mod syntax;
mod syntax_hints;
mod unclosed;

use crate::builtins::builtin_text;
use crate::document::Document;
use crate::{Error, Settings};
use node::Node;

/// The keys at the top of a file: first those that are no tables, and then the three that are.
const KEYS: [&str; 12] = {
    let mut keys = [""; 12];
    let (plain, tables) = keys.split_at_mut(node::TOP_KEYS.len());
    plain.copy_from_slice(&node::TOP_KEYS);
    tables.copy_from_slice(&["params", "robots", "simulation"]);
    keys
};

/// The document, and the index from which its parameters are ones that its built-in lacks.
pub(crate) fn document(name: &str, text: &str) -> Result<(Document, Option<usize>), Error> {
    syntax::with_root(name, text, |root| {
        if crate::config::is_run_record(root) {
            let error = root.span.invalid("this is the record of a run, and not a scenario");
            return Err(error.help("to repeat that run, give it as --config beside its scenario"));
        }
        let table = root.table("a table", &KEYS)?;
        let (mut document, inherited) = match (table.get("strategy"), table.get("robots")) {
            (Some(strategy), None) => {
                let document = built_in(&strategy)?;
                let inherited = document.parameters.len();
                (document, Some(inherited))
            }
            (None, Some(robots)) => {
                (Document { robots: robot::read_all(&robots)?, ..Document::default() }, None)
            }
            (Some(strategy), Some(_)) => {
                let error = strategy
                    .span
                    .invalid("a scenario has either `strategy` or `[[robots]]`, not both");
                return Err(
                    error.help("to change a built-in's robots, start from `evac show NAME`")
                );
            }
            (None, None) => {
                // `strategy` may have been typed below one of these.
                table.read("simulation", Settings::read)?;
                table.read("params", |node| parameter::read_into(node, &mut Vec::new()))?;
                let error = root.span.invalid("this scenario has no robots");
                return Err(error.help(
                    "add `[[robots]]`, or name a built-in, as in strategy = \"half-chord\"",
                ));
            }
        };
        let text = |key| table.read(key, |node| node.text().map(str::to_owned));
        document.description = text("description")?.or(document.description);
        document.source = text("source")?.or(document.source);
        model::read_into(&table, &mut document.model)?;
        document.settings = table.read("simulation", Settings::read)?.unwrap_or_default();
        table.read("params", |node| parameter::read_into(node, &mut document.parameters))?;
        Ok((document, inherited))
    })
}

fn built_in(node: &Node) -> Result<Document, Error> {
    let name = node.text()?.trim();
    let text = builtin_text(name).map_err(|error| error.at(Some(&node.span)))?;
    Ok(document(&format!("built-in {name}"), text)?.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::{EXIT_AT, MINIMIZE};
    use exit_placement::{Communication, Objective};
    use serde_json::Value;
    use std::collections::BTreeSet;

    /// The keys that a schema, or any of its alternatives, allows.
    fn keys(schema: &Value) -> BTreeSet<&str> {
        let own =
            schema["properties"].as_object().into_iter().flatten().map(|(key, _)| key.as_str());
        own.chain(schema["oneOf"].as_array().into_iter().flatten().flat_map(keys)).collect()
    }

    #[test]
    fn the_schema_describes_every_key() {
        let mut parts = vec![serde_json::from_str::<Value>(crate::SCHEMA).unwrap()];
        while let Some(part) = parts.pop() {
            for (key, about) in part["properties"].as_object().into_iter().flatten() {
                assert!(about["description"].is_string(), "{key}");
            }
            parts.extend(part.as_array().into_iter().flatten().cloned());
            parts.extend(part.as_object().into_iter().flat_map(|part| part.values().cloned()));
        }
    }

    #[test]
    fn the_schema_offers_what_the_reader_accepts() {
        let schema: Value = serde_json::from_str(crate::SCHEMA).unwrap();
        let part = |name: &str| &schema["definitions"][name];
        let tables: [(&Value, &[&str]); 8] = [
            (&schema["properties"]["domain"], &model::DOMAIN_KEYS),
            (part("repeat"), &robot::REPEAT_KEYS),
            (&schema, &KEYS),
            (part("robot"), &robot::ROBOT_KEYS),
            (part("step"), &robot::STEP_KEYS),
            (part("point"), &robot::POINT_KEYS),
            (part("parameter"), &parameter::KEYS),
            (&schema["properties"]["simulation"], &crate::settings::KEYS),
        ];
        for (offered, accepted) in tables {
            assert_eq!(keys(offered), accepted.iter().copied().collect());
        }
        let choices = |key: &str| &schema["properties"][key]["enum"];
        assert_eq!(choices("strategy"), &crate::builtin_names().collect::<Value>());
        assert_eq!(
            choices("objective"),
            &Value::from_iter(Objective::WORDS.iter().map(|choice| choice.0))
        );
        assert_eq!(choices("exit_at"), &Value::from_iter(EXIT_AT.map(|choice| choice.0)));
        assert_eq!(choices("minimize"), &Value::from_iter(MINIMIZE.map(|choice| choice.0)));
        assert_eq!(
            choices("communication"),
            &Communication::WORDS.iter().map(|model| model.0).collect::<Value>()
        );
    }
}
