//! A scenario as a dict, written as TOML with a line for each step, for errors to point at.

use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyFloat, PyList, PyString};
use toml_writer::{ToTomlKey, ToTomlValue};

/// `scenario` holds only dicts with text as keys, lists, text, truth values, floats and whole numbers.
#[pyfunction]
pub(crate) fn to_toml(scenario: &Bound<PyDict>) -> PyResult<String> {
    let mut head = String::new();
    let mut sections = String::new();
    for (key, value) in scenario {
        let key: String = key.extract()?;
        let robots = value.extract::<Vec<Bound<PyDict>>>().ok().filter(|robots| !robots.is_empty());
        match (key.as_str(), value.cast::<PyDict>(), robots) {
            ("params" | "simulation", Ok(table), _) => {
                sections += &format!("\n[{key}]\n{}", lines(table)?)
            }
            ("robots", _, Some(robots)) => {
                for robot in robots {
                    sections += &format!("\n[[robots]]\n{}", lines(&robot)?);
                }
            }
            _ => head += &line(&key, &value)?,
        }
    }
    Ok((head + &sections).trim_start().to_owned())
}

fn lines(table: &Bound<PyDict>) -> PyResult<String> {
    table.iter().map(|(key, value)| line(key.extract()?, &value)).collect()
}

fn line(key: &str, value: &Bound<PyAny>) -> PyResult<String> {
    let Some(steps) = value.cast::<PyList>().ok().filter(|_| key == "path") else {
        return Ok(format!("{} = {}\n", key.to_toml_key(), inline(value)?));
    };
    let steps: PyResult<String> =
        steps.iter().map(|step| Ok(format!("  {},\n", inline(&step)?))).collect();
    Ok(format!("path = [\n{}]\n", steps?))
}

fn inline(value: &Bound<PyAny>) -> PyResult<String> {
    Ok(if let Ok(text) = value.cast::<PyString>() {
        text.to_str()?.to_toml_value()
    } else if let Ok(flag) = value.cast::<PyBool>() {
        flag.is_true().to_toml_value()
    } else if let Ok(table) = value.cast::<PyDict>() {
        let entry = |(key, value): (Bound<PyAny>, _)| {
            Ok(format!("{} = {}", key.extract::<&str>()?.to_toml_key(), inline(&value)?))
        };
        format!("{{ {} }}", table.iter().map(entry).collect::<PyResult<Vec<_>>>()?.join(", "))
    } else if let Ok(items) = value.cast::<PyList>() {
        format!(
            "[{}]",
            items.iter().map(|item| inline(&item)).collect::<PyResult<Vec<_>>>()?.join(", ")
        )
    } else if value.is_instance_of::<PyFloat>() {
        value.repr()?.to_string()
    } else {
        value.extract::<i64>()?.to_toml_value()
    })
}
