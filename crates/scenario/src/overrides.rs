//! `--set NAME=VALUE`.

use crate::Error;
use crate::document::{Definition, Parameter};
use crate::error::Span;
use crate::expression::Expression;
use crate::suggest::{brief, nearest_or_list};

/// A new definition for one of a scenario's parameters. It also pins a free one.
#[derive(Clone, Debug)]
pub struct Override {
    name: Span,
    definition: Definition,
}

impl Override {
    /// Reads `NAME=VALUE`, where the value is a number or formula, a list `1,1.5,2`, or a range
    /// `FROM:TO:STEP`.
    ///
    /// # Errors
    ///
    /// If it has none of these forms.
    pub fn parse(text: &str) -> Result<Self, Error> {
        let whole = Span::whole("--set", text);
        let Some(equals) = text.find('=') else {
            return Err(whole
                .invalid("expected NAME=VALUE")
                .help("for example s=1.8, s=1,1.5,2 or s=1:3:0.1"));
        };
        let value = whole.at(equals + 1..text.len());
        if value.text().trim().is_empty() {
            return Err(whole.invalid("the value is empty"));
        }
        let parse = |span: &Span| Expression::parse(span.text(), span.clone());
        let definition = match (&split(&value, ':')[..], &split(&value, ',')[..]) {
            ([_], [only]) => Definition::Value(parse(only)?),
            ([_], items) => Definition::List(items.iter().map(parse).collect::<Result<_, _>>()?),
            ([from, to, step], _) => Definition::Range([parse(from)?, parse(to)?, parse(step)?]),
            _ => {
                return Err(value
                    .invalid("a range has three parts")
                    .help("write FROM:TO:STEP, as in 1:3:0.1"));
            }
        };
        Ok(Self { name: whole.at(0..equals), definition })
    }

    /// The override as it was written.
    pub fn text(&self) -> &str {
        &self.name.source.text
    }

    fn name(&self) -> &str {
        self.name.text().trim()
    }
}

/// The parts between the separators that stand outside brackets.
fn split(span: &Span, separator: char) -> Vec<Span> {
    let mut parts = Vec::new();
    let mut start = 0;
    let mut depth = 0_i64;
    for (index, c) in span.text().char_indices() {
        depth += i64::from(c == '(') - i64::from(c == ')');
        if c == separator && depth == 0 {
            parts.push(span.part(start..index));
            start = index + 1;
        }
    }
    parts.push(span.part(start..span.text().len()));
    parts
}

/// `scenario` is the name of the file that the parameters come from.
pub(crate) fn apply(
    overrides: &[Override],
    parameters: &mut [Parameter],
    scenario: &str,
) -> Result<(), Error> {
    let first_rank = parameters.iter().map(|parameter| parameter.rank + 1).max().unwrap_or(0);
    for (index, new) in overrides.iter().enumerate() {
        let name = new.name();
        if overrides[..index].iter().any(|earlier| earlier.name() == name) {
            let error = new.name.invalid(format!("`{name}` is set twice"));
            return Err(error.help(format!("for several values, write {name}=1,2")));
        }
        let Some(parameter) = parameters.iter_mut().find(|parameter| parameter.name == name) else {
            let help = match name {
                "dt" | "exits" => Some(format!("use the flag --{name}")),
                _ => nearest_or_list(
                    name,
                    parameters.iter().map(|parameter| parameter.name.as_str()),
                ),
            };
            return Err(new
                .name
                .invalid(format!("{scenario} has no parameter `{}`", brief(name)))
                .maybe_help(help));
        };
        let was_axis = parameter.definition.is_axis();
        parameter.definition = match new.definition.clone() {
            // An axis stays one, so that its case keeps its label and its column.
            Definition::Value(value) if was_axis => Definition::List(vec![value]),
            definition => definition,
        };
        parameter.span = new.name.clone();
        if !was_axis {
            parameter.rank = first_rank + index;
        }
    }
    Ok(())
}
