//! Parsers for the values of single flags.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use figures::{Layout, Part, WidthError, Zoom};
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

pub(super) fn evaluations(text: &str) -> Result<u64, String> {
    evaluations_from(1, text)
}

pub(super) fn evaluations_or_none(text: &str) -> Result<u64, String> {
    evaluations_from(0, text)
}

fn evaluations_from(least: u8, text: &str) -> Result<u64, String> {
    let is_allowed =
        |count: &f64| count.fract() == 0.0 && (f64::from(least)..=1e12).contains(count);
    let count = text.parse::<f64>().ok().filter(is_allowed).map(|count| count as u64);
    count.ok_or_else(|| format!("expected a whole number from {least} to the limit of 1e12"))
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

/// A number from 0 to a tenth, or so many percent.
pub(super) fn part_of_one(text: &str) -> Result<f64, &'static str> {
    let (number, whole) =
        text.trim().strip_suffix('%').map_or((text, 1.0), |percent| (percent, 100.0));
    let part = number.trim().parse::<f64>().ok().map(|number| number / whole);
    part.filter(|part| (0.0..=0.1).contains(part))
        .ok_or("expected a part from 0 to 10%, as in 0.1% or 0.001")
}

/// The two ends of a stretch of the boundary.
pub(super) fn stretch(text: &str) -> Result<Zoom, String> {
    let (from, to) = text.split_once(':').ok_or("expected FROM:TO, as in 2.4:3.9 or -pi/4:pi/4")?;
    let [from, to] =
        [from, to].map(|end| scenario::constant("--zoom", end).map_err(|error| error.message()));
    Zoom::new(from?, to?)
        .ok_or_else(|| "expected the second position to be above the first".to_owned())
}
