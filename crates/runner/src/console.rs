//! Data to standard output, and messages to standard error.

use crate::failure::{Failure, Result};
use batch::{Batch, CaseError, Findings, Options, Remark};
use clap::builder::styling::{AnsiColor, Style};
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use tables::counted;

const WARNING: Style = AnsiColor::Yellow.on_default().bold();
const ERROR: Style = AnsiColor::Red.on_default().bold();

#[derive(Clone, Copy, Debug)]
pub(crate) struct Console {
    quiet: bool,
}

impl Console {
    pub(crate) fn new(quiet: bool) -> Self {
        Self { quiet }
    }

    pub(crate) fn shows_progress(self) -> bool {
        !self.quiet && io::stderr().is_terminal()
    }

    pub(crate) fn note(self, text: &str) {
        if !self.quiet {
            self.say(text);
        }
    }

    pub(crate) fn warn(self, text: &str) {
        self.say(&format!("{WARNING}warning{WARNING:#}: {text}"));
    }

    pub(crate) fn error(self, failure: &Failure) {
        self.say(&match failure {
            Failure::Input(error) => error.render(true),
            _ => format!("{ERROR}error{ERROR:#}: {failure}"),
        });
    }

    /// Reads scenarios, and passes on what there is to say about them.
    pub(crate) fn load(self, scenarios: &[PathBuf], options: &Options) -> Result<Vec<Batch>> {
        Ok(batch::load(scenarios, options, &mut |remark| match remark {
            Remark::Note(text) => self.note(&text),
            Remark::Warning(text) => self.warn(&text),
        })?)
    }

    /// Says what went wrong, and fails if a case did.
    pub(crate) fn verdict(self, findings: &Findings) -> Result {
        findings.likely_mistakes().for_each(|warning| self.say(&warning.render(true)));
        findings.warnings().for_each(|warning| self.warn(&warning));
        findings.notes().for_each(|note| self.note(&note));
        for (title, error) in findings.first_failures() {
            let (lead, failure) = match error.clone() {
                CaseError::Scenario(error) => ("", error.into()),
                CaseError::NoValidValue(error) => (
                    " `optimize` found no valid value in its range. In the middle of it:",
                    error.into(),
                ),
                other => ("", Failure::Failed(other.to_string())),
            };
            self.say(&format!("{title} failed:{lead}"));
            self.error(&failure);
        }
        match findings.failed() {
            0 => Ok(()),
            count => Err(Failure::Failed(format!("{} failed", counted(count, "case")))),
        }
    }

    /// The stream drops or translates styles to suit the terminal. There is nowhere to report a
    /// failure to write to it.
    pub(crate) fn say(self, text: &str) {
        let _ = writeln!(anstream::stderr(), "{text}");
    }
}

pub(crate) fn print(data: impl AsRef<[u8]>) -> Result {
    let mut stdout = io::stdout().lock();
    stdout.write_all(data.as_ref()).and_then(|()| stdout.flush()).map_err(Failure::on_stdout)
}

/// Prints what leads up to a verdict, which a reader that has left must not turn into a success.
pub(crate) fn print_before_verdict(data: &str) -> Result {
    match print(data) {
        Err(Failure::ReaderLeft) => Ok(()),
        result => result,
    }
}
