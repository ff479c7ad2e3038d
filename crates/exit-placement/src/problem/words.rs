//! The words for a problem's choices. Files, flags and Python's keywords all use these.

use crate::{Communication, Domain, DomainError, Objective};
use std::fmt;
use std::str::FromStr;

/// Why a word names no choice.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum WordError {
    /// It is none of the choices, which this lists.
    #[error("expected {0}")]
    Unknown(String),
    /// It names a polygon that is past the limits.
    #[error(transparent)]
    Domain(#[from] DomainError),
}

fn named<T: Copy>(word: &str, words: &[(&str, T)]) -> Result<T, WordError> {
    let choices =
        || WordError::Unknown(Vec::from_iter(words.iter().map(|known| known.0)).join(", "));
    words.iter().find(|known| known.0 == word.trim()).map(|known| known.1).ok_or_else(choices)
}

/// Reads and displays a choice by its `WORDS`.
macro_rules! by_words {
    ($choice:ty) => {
        impl FromStr for $choice {
            type Err = WordError;

            fn from_str(word: &str) -> Result<Self, WordError> {
                named(word, Self::WORDS)
            }
        }

        impl fmt::Display for $choice {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                Self::WORDS
                    .iter()
                    .filter(|known| known.1 == *self)
                    .try_for_each(|known| f.write_str(known.0))
            }
        }
    };
}

impl Communication {
    /// Each choice, and its word.
    pub const WORDS: &[(&str, Self)] = &[
        ("wireless", Self::Wireless),
        ("face-to-face", Self::FaceToFace),
        ("meetings", Self::Meetings),
    ];
}
by_words!(Communication);

impl Objective {
    /// Each choice, and its word.
    pub const WORDS: &[(&str, Self)] =
        &[("last", Self::Last), ("first", Self::First), ("weighted", Self::Weighted)];
}
by_words!(Objective);

impl Domain {
    /// The shapes that have a word, each with its number of sides unless it is the disk.
    pub const WORDS: &[(&str, Option<usize>)] =
        &[("disk", None), ("triangle", Some(3)), ("square", Some(4))];
}

/// Reads one of the [words](Domain::WORDS), or a number of sides of length 1.
impl FromStr for Domain {
    type Err = WordError;

    fn from_str(word: &str) -> Result<Self, WordError> {
        let unknown =
            |_| WordError::Unknown("disk, triangle, square or a number of sides".to_owned());
        match named(word, Self::WORDS)
            .or_else(|_| word.trim().parse().map(Some))
            .map_err(unknown)?
        {
            Some(sides) => Ok(Self::regular(sides, None)?),
            None => Ok(Self::default()),
        }
    }
}
