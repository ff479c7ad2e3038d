//! The little TeX that a robot's name may have: letters, Greek, and one level of scripts.

use super::glyph::{Face, Glyph, Level, MAX_GLYPHS};

/// The only commands that are read, and the only ones that are written for a user's text.
const SYMBOLS: &str = "αalpha βbeta γgamma δdelta ϵepsilon εvarepsilon ζzeta ηeta θtheta ιiota κkappa \
    λlambda μmu νnu ξxi πpi ρrho ςvarsigma σsigma τtau υupsilon ϕphi φvarphi χchi ψpsi ωomega ΓGamma \
    ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega ℓell ∞infty ∗ast ⋆star ±pm ×times ·cdot \
    ≤leq ≥geq ≠neq ≈approx →rightarrow";
const WORDS: [&str; 3] = ["mathrm", "text", "textrm"];
const PUNCTUATION: &str = "+=()[],.;:!'*/|<>";

fn symbols() -> impl Iterator<Item = (char, &'static str)> {
    SYMBOLS.split(' ').filter_map(|entry| entry.chars().next().map(|c| (c, &entry[c.len_utf8()..])))
}

/// The name of the command that sets `letter` in mathematics.
pub(crate) fn tex_symbol(letter: char) -> Option<&'static str> {
    symbols().find(|symbol| symbol.0 == letter).map(|symbol| symbol.1)
}

/// `None` unless all that stands between dollar signs is understood.
pub(super) fn parse(name: &str) -> Option<Vec<Glyph>> {
    let parts = Vec::from_iter(name.split('$'));
    if parts.len().is_multiple_of(2) || name.len() > MAX_GLYPHS {
        return None;
    }
    let mut glyphs = Vec::new();
    for (index, part) in parts.into_iter().enumerate() {
        if index.is_multiple_of(2) {
            glyphs.extend(part.chars().map(Glyph::plain));
            continue;
        }
        let before = glyphs.len();
        let mut reader = Reader { rest: part, glyphs: &mut glyphs };
        while !reader.rest.is_empty() {
            reader.atom(Level::Base, Face::Math)?;
        }
        if glyphs.len() == before {
            return None;
        }
    }
    Some(glyphs)
}

struct Reader<'a> {
    rest: &'a str,
    glyphs: &'a mut Vec<Glyph>,
}

impl Reader<'_> {
    fn atom(&mut self, level: Level, face: Face) -> Option<()> {
        let next = self.rest.chars().next()?;
        self.rest = &self.rest[next.len_utf8()..];
        let letter = match next {
            '_' if level == Level::Base => return self.atom(Level::Low, face),
            '^' if level == Level::Base => return self.atom(Level::High, face),
            '{' => {
                while !self.rest.starts_with('}') {
                    self.atom(level, face)?;
                }
                self.rest = &self.rest[1..];
                return Some(());
            }
            '\\' => {
                let length = self.rest.find(|c: char| !c.is_ascii_alphabetic());
                let (command, rest) = self.rest.split_at(length.unwrap_or(self.rest.len()));
                self.rest = rest.trim_start();
                if WORDS.contains(&command) {
                    return self.atom(level, Face::Roman);
                }
                symbols().find(|symbol| symbol.1 == command)?.0
            }
            ' ' if face == Face::Math => return Some(()),
            '-' if face == Face::Math => '−',
            ' ' | '-' => next,
            _ if next.is_ascii_alphanumeric() || PUNCTUATION.contains(next) => next,
            _ => tex_symbol(next).map(|_| next)?,
        };
        self.glyphs.push(Glyph { letter, level, face });
        Some(())
    }
}
