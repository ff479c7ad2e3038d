//! Parsers for the values of single flags.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use figures::{Layout, Part, WidthError};
use std::str::FromStr;

/// Parses one of a choice's `words`. The help leaves out those that the command would refuse.
pub(super) fn by_word<T>(
    words: &'static [(&'static str, T)],
    unlisted: &[T],
) -> impl TypedValueParser<Value = T> + use<T>
where
    T: FromStr<Err = exit_placement::WordError> + PartialEq + Clone + Send + Sync,
{
    let values =
        words.iter().map(|(word, choice)| PossibleValue::new(word).hide(unlisted.contains(choice)));
    PossibleValuesParser::new(values).try_map(|word| word.parse())
}

/// `None` for the worst.
pub(crate) fn parse_exit(text: &str) -> Result<Option<f64>, scenario::Error> {
    let is_worst = text.trim().eq_ignore_ascii_case("worst");
    (!is_worst).then(|| scenario::constant("--exit", text)).transpose()
}

pub(super) fn part() -> impl TypedValueParser<Value = Part> {
    let value = |&(word, part): &(&'static str, Part)| {
        PossibleValue::new(word).aliases((part == Part::Stepped).then_some("band"))
    };
    PossibleValuesParser::new(Part::WORDS.iter().map(value))
        .try_map(|word| Part::named(&word).ok_or("there is no such part"))
}

pub(super) fn width(text: &str) -> Result<Layout, WidthError> {
    Layout::default().with_width(text)
}

pub(super) fn evaluations(text: &str) -> Result<u64, &'static str> {
    let count = text
        .parse::<f64>()
        .ok()
        .filter(|count| count.fract() == 0.0 && (1.0..=1e12).contains(count));
    count.map(|count| count as u64).ok_or("expected a whole number from 1 to the limit of 1e12")
}

/// In bytes.
pub(super) fn gigabytes(text: &str) -> Result<u64, &'static str> {
    let size = text.parse::<f64>().ok().filter(|size| (0.01..=1e6).contains(size));
    size.map(|size| (size * 1e9) as u64).ok_or("expected a number of gigabytes, from 0.01 to 1e6")
}

/// A time that a proof can have as its bound.
pub(crate) fn bound(text: &str) -> Result<f64, String> {
    let time = text.trim().parse().ok().filter(|&time| time > 0.0 && time <= 1e6);
    time.ok_or_else(|| "expected a time above 0 and up to a million".to_owned())
}
