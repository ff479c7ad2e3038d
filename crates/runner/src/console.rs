//! Data to standard output, and messages to standard error.

use crate::failure::{Failure, Result};
use std::io::{self, IsTerminal, Write};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Console {
    quiet: bool,
    color: bool,
}

impl Console {
    pub(crate) fn new(quiet: bool) -> Self {
        let plain = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
            || std::env::var_os("TERM").is_some_and(|term| term == "dumb");
        Self { quiet, color: io::stderr().is_terminal() && !plain }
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
        self.say(&format!("{}: {text}", self.styled("warning", 33)));
    }

    pub(crate) fn error(self, failure: &Failure) {
        self.say(&match failure {
            Failure::Input(error) => error.render(self.color),
            _ => format!("{}: {failure}", self.styled("error", 31)),
        });
    }

    /// There is nowhere to report a failure to write to standard error.
    pub(crate) fn say(self, text: &str) {
        let _ = writeln!(io::stderr(), "{text}");
    }

    fn styled(self, word: &str, color: u8) -> String {
        if self.color { format!("\x1b[1;{color}m{word}\x1b[0m") } else { word.to_owned() }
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
