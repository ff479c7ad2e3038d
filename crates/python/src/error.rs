//! The libraries' errors as `evac.EvacError`.

use batch::CaseError;
use pyo3::prelude::*;

pyo3::import_exception!(evac._errors, EvacError);

pub(crate) fn refusal(reason: impl ToString) -> PyErr {
    EvacError::new_err((in_python_terms(&reason.to_string()),))
}

pub(crate) fn of_input(error: &scenario::Error) -> PyErr {
    with_place(error.to_string(), error)
}

fn with_place(message: String, error: &scenario::Error) -> PyErr {
    let hint = error.hint().map(in_python_terms);
    EvacError::new_err((in_python_terms(&message), error.line(), error.column(), hint))
}

/// The libraries name the command's flags, where a Python user gave keywords.
fn in_python_terms(message: &str) -> String {
    const TERMS: [(&str, &str); 7] = [
        ("choose one with --case N, or pin its axes with --set", "choose one by its index"),
        ("--set:1: ", "in a keyword: "),
        ("--speeds:1: ", "in `speeds`: "),
        ("--from takes", "`start` takes"),
        ("use the flag --", "use the option "),
        ("--config", "the command's --config"),
        ("--set", "a keyword"),
    ];
    TERMS.iter().fold(message.to_owned(), |text, (flag, term)| text.replace(flag, term))
}

pub(crate) fn of_work(error: batch::Error) -> PyErr {
    match error {
        batch::Error::Input(error) => of_input(&error),
        other => refusal(other),
    }
}

pub(crate) fn of_case(error: &CaseError) -> PyErr {
    match error {
        CaseError::Scenario(fault) => of_input(fault),
        CaseError::NoValidValue(fault) => with_place(error.to_string(), fault),
        other => refusal(other),
    }
}

pub(crate) fn of_files(error: files::Error) -> PyErr {
    match error {
        files::Error::InTheWay { .. } | files::Error::Unreadable { .. } => {
            let why = error.to_string().replace("this command", "evac");
            refusal(format!(
                "{why}; move it, write elsewhere, or pass force=True, which keeps a copy"
            ))
        }
        files::Error::Write { error: ref cause, .. } => {
            std::io::Error::new(cause.kind(), error.to_string()).into()
        }
        other => std::io::Error::other(other.to_string()).into(),
    }
}
