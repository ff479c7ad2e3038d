//! One letter, and how it is set.

use crate::style::FONT;

/// The size of a subscript or superscript, as a part of the text's.
pub(crate) const SCRIPT: f64 = 0.75;
pub(super) const MAX_GLYPHS: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Level {
    Base,
    Low,
    High,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Face {
    Text,
    Math,
    /// A word within mathematics.
    Roman,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Glyph {
    pub letter: char,
    pub level: Level,
    pub face: Face,
}

impl Glyph {
    pub(super) fn plain(letter: char) -> Self {
        let letter = if letter.is_control() { ' ' } else { letter };
        Self { letter, level: Level::Base, face: Face::Text }
    }

    /// A generous estimate, in pixels: the viewer chooses the font.
    pub(super) fn width(&self) -> f64 {
        let ems = match self.letter {
            ' ' | '.' | ',' | ':' | ';' | 'i' | 'j' | 'l' | 't' | 'f' | 'r' | '(' | ')' | '-'
            | '\'' => 0.36,
            '–' => 0.58,
            'm' | 'w' | 'M' | 'W' | '%' | '@' | '\u{2000}'.. => 0.95,
            'A'..='Z' | '&' | '<' | '>' | '=' | '+' => 0.78,
            _ => 0.56,
        };
        FONT * ems * if self.level == Level::Base { 1.0 } else { SCRIPT }
    }
}
