//! A line of text as glyphs. Both formats are written from these, so no user's markup reaches either.

mod glyph;
mod math;

pub(crate) use glyph::{Face, Glyph, Level, SCRIPT};
pub(crate) use math::tex_symbol;

use crate::style::FONT;
use glyph::MAX_GLYPHS;

const MAX_LINES: usize = 3;
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉₊₋";
const SCRIPTED: &str = "0123456789+−";

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Text(Vec<Glyph>);

impl<T: AsRef<str>> From<T> for Text {
    fn from(text: T) -> Self {
        Self(text.as_ref().chars().take(MAX_GLYPHS).map(Glyph::plain).collect())
    }
}

impl Text {
    /// A robot's name, in which simple mathematics may stand between dollar signs.
    pub(crate) fn name(name: &str) -> Self {
        math::parse(name).map_or_else(|| name.into(), Self)
    }

    pub(crate) fn power_of_ten(power: i64) -> Self {
        let raised = |letter| Glyph { letter, level: Level::High, face: Face::Math };
        let digits = power.to_string().replace('-', "−");
        Self::from("10").and(Self(digits.chars().map(raised).collect()))
    }

    pub(crate) fn and(mut self, more: impl Into<Self>) -> Self {
        self.0.extend(more.into().0);
        self
    }

    /// Stretches of glyphs that have one level and one face.
    pub(crate) fn runs(&self) -> impl Iterator<Item = &[Glyph]> {
        self.0.chunk_by(|a, b| (a.level, a.face) == (b.level, b.face))
    }

    /// Pixels.
    pub(crate) fn width(&self) -> f64 {
        self.0.iter().map(Glyph::width).sum()
    }

    /// Cut short, if need be, to `width` pixels.
    pub(crate) fn fitted(mut self, width: f64) -> Self {
        if self.width() > width {
            while self.width() + FONT > width && self.0.pop().is_some() {}
            self.0.push(Glyph::plain('…'));
        }
        self
    }

    /// Broken at spaces into a few lines of at most `width` pixels.
    pub(crate) fn wrapped(&self, width: f64) -> Vec<Self> {
        let mut lines = vec![Self::default()];
        for word in self.0.split_inclusive(|glyph| glyph.letter == ' ') {
            let word = Self(word.to_vec());
            let last = lines.len() - 1;
            let is_full = !lines[last].0.is_empty() && lines[last].width() + word.width() > width;
            if is_full && lines.len() < MAX_LINES {
                lines[last].0.pop();
                lines.push(word);
            } else {
                lines[last].0.extend(word.0);
            }
        }
        lines.into_iter().map(|line| line.fitted(width)).collect()
    }

    /// As plain Unicode, which has raised and lowered forms of the digits alone.
    pub(crate) fn to_plain(&self) -> String {
        let of_run = |run: &[Glyph]| {
            let letters = run.iter().map(|glyph| glyph.letter);
            let (forms, sign) = match run[0].level {
                Level::Base => return letters.collect(),
                Level::Low => (SUBSCRIPTS, '_'),
                Level::High => (SUPERSCRIPTS, '^'),
            };
            let form = |letter| forms.chars().nth(SCRIPTED.chars().position(|c| c == letter)?);
            let scripted: Option<String> = letters.clone().map(form).collect();
            scripted.unwrap_or_else(|| [sign].into_iter().chain(letters).collect())
        };
        self.runs().map(of_run).collect()
    }
}
