//! What each added column of a file of proofs means to somebody who reads the file.

use super::setting;

/// Parts of a problem that no row can state, each with the value that goes without saying.
const UNSTATED: [(&str, &str); 4] =
    [("objective", "last"), ("weights", ""), ("starts", "centre"), ("minimize", "worst")];

/// The meaning of one added column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    /// It is the setting's column with that index.
    Setting(usize),
    /// It had that setting's name, until an earlier release took it for notes and put a `_` after it.
    Renamed(usize),
    /// It is not read, but its name is nearly or exactly that of a part of a problem.
    Resembles {
        name: &'static str,
        /// A cell that changes nothing.
        harmless: &'static str,
    },
    Notes,
}

/// The meaning of each of the columns with these `names`.
pub(super) fn meanings(names: &[String]) -> Vec<Meaning> {
    let mut is_taken = [false; setting::COLUMNS.len()];
    let meaning = |name: &String| {
        let plain = letters(name);
        match setting::COLUMNS.iter().position(|column| letters(column) == plain) {
            Some(column) if name.ends_with('_') => Meaning::Renamed(column),
            Some(column) if !std::mem::replace(&mut is_taken[column], true) => {
                Meaning::Setting(column)
            }
            _ => resemblance(&plain),
        }
    };
    names.iter().map(meaning).collect()
}

/// One slip of the pen also covers `range`, `crash`, `weight` and `start`.
fn resemblance(plain: &str) -> Meaning {
    let mut parts = setting::COLUMNS.map(|name| (name, "")).into_iter().chain(UNSTATED);
    let is_near = |name: &str| {
        let singular = name.strip_suffix("es").unwrap_or(name);
        plain == singular || strsim::osa_distance(plain, &letters(name)) <= 1
    };
    let part = parts.find(|(name, _)| plain.len() <= 2 * name.len() && is_near(name));
    part.map_or(Meaning::Notes, |(name, harmless)| Meaning::Resembles { name, harmless })
}

/// A name as the eye takes it: without its case, its punctuation or any invisible character.
fn letters(name: &str) -> String {
    name.chars().filter(char::is_ascii_alphanumeric).collect::<String>().to_ascii_lowercase()
}
