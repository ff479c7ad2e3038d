//! What went wrong in a batch, gathered as it runs and told at the end.

use crate::console::Console;
use crate::failure::{Failure, Result, counted};
use crate::inputs::Input;
use crate::solve::{CaseError, Solved};

/// How many failed cases are shown in full.
const FAILURES_SHOWN: usize = 3;

/// The cases that failed, or whose enclosure is wider than promised.
#[derive(Default)]
pub(crate) struct Troubles {
    failed: u64,
    first_failures: Vec<(String, CaseError)>,
    wide: u64,
    first_wide: Option<(String, f64)>,
}

impl Troubles {
    pub(crate) fn note(&mut self, input: &Input, case: &Solved) {
        match &case.result {
            Ok((strategy, worst)) => {
                let width = worst.upper - worst.lower;
                if width > strategy.communication().enclosure_width() {
                    self.wide += 1;
                    self.first_wide.get_or_insert_with(|| (input.title(&case.values), width));
                }
            }
            Err(error) => {
                self.failed += 1;
                if self.first_failures.len() < FAILURES_SHOWN {
                    self.first_failures.push((input.title(&case.values), error.clone()));
                }
            }
        }
    }

    pub(crate) fn merge(&mut self, later: Self) {
        self.failed += later.failed;
        self.wide += later.wide;
        self.first_wide = self.first_wide.take().or(later.first_wide);
        self.first_failures.extend(later.first_failures);
        self.first_failures.truncate(FAILURES_SHOWN);
    }

    /// Says what went wrong, and fails if a case did.
    pub(crate) fn report(self, console: Console) -> Result {
        if let Some((title, width)) = self.first_wide {
            console.warn(&format!(
                "the enclosure holds, but is wider than promised, in {}, \
                 first {title} (width {width:.1e}). The likely cause is very long times, \
                 very unequal speeds, or thousands of steps or laps",
                counted(self.wide, "case")
            ));
        }
        for (title, error) in self.first_failures {
            let no_valid_value = matches!(error, CaseError::NoValidValue(_));
            let lead = if no_valid_value {
                ": `optimize` found no valid value in its range. In the middle of it:"
            } else {
                ":"
            };
            console.say(&format!("{title} failed{lead}"));
            console.error(&match error {
                CaseError::Scenario(error) | CaseError::NoValidValue(error) => error.into(),
                CaseError::Settings(error) => Failure::Failed(error.to_string()),
            });
        }
        match self.failed {
            0 => Ok(()),
            count => Err(Failure::Failed(format!("{} failed", counted(count, "case")))),
        }
    }
}
