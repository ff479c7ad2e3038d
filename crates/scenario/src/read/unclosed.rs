//! Finds the bracket or the quote that was left open. The parser notices that only later, as a rule on a correct line.

use super::syntax_hints::CURLY_QUOTES;
use crate::Error;
use crate::error::Span;
use toml_parser::Source;
use toml_parser::lexer::TokenKind;

/// Each opening bracket, and its partner.
const BRACKETS: [[char; 2]; 2] = [['[', ']'], ['{', '}']];
/// The longest come first, since they begin with the shorter ones.
const QUOTES: [&str; 4] = ["\"\"\"", "'''", "\"", "'"];

/// A token that is neither a comment nor white space, and the byte at which it starts.
#[derive(Clone, Copy)]
struct Token<'a> {
    start: usize,
    text: &'a str,
}

/// The fault, if something was left open on or before the line on which the parser `gave_up`.
pub(super) fn fault(gave_up: &Span) -> Option<Error> {
    let (text, line) = (&gave_up.source.text, gave_up.line().1);
    let tokens = tokens(text);
    // An open quote hides the brackets after it, so those cannot be counted.
    let (start, sign, partner) = match tokens.iter().find(|token| token.lacks_its_quote(text)) {
        Some(token) => (token.start, token.quote()?.to_owned(), token.quote()?.to_owned()),
        None => {
            let (start, [sign, partner]) = open_bracket(&tokens)?;
            (start, sign.to_string(), partner.to_string())
        }
    };
    let place = gave_up.at(start..start + sign.len());
    let is_pasted = text[place.line().1].contains(CURLY_QUOTES) && sign == partner;
    (start <= line.end && !is_pasted).then(|| {
        place
            .invalid(format!("this `{sign}` is never closed"))
            .help(format!("add the missing `{partner}`"))
    })
}

fn tokens(text: &str) -> Vec<Token<'_>> {
    use TokenKind::{Comment, Eof, Newline, Whitespace};
    let all = Source::new(text).lex();
    all.filter(|token| !matches!(token.kind(), Comment | Eof | Newline | Whitespace))
        .map(|token| token.span())
        .filter_map(|span| {
            Some(Token { start: span.start(), text: text.get(span.start()..span.end())? })
        })
        .collect()
}

impl Token<'_> {
    fn quote(&self) -> Option<&'static str> {
        QUOTES.into_iter().find(|quote| self.text.starts_with(quote))
    }

    /// Whether it is a string that has no end, or that has taken the next value's opening quote for its end.
    fn lacks_its_quote(&self, text: &str) -> bool {
        let Some(quote) = self.quote() else { return false };
        let Some(inside) = self.text[quote.len()..].strip_suffix(quote) else { return true };
        let backslashes = inside.len() - inside.trim_end_matches('\\').len();
        let is_escaped = quote.starts_with('"') && backslashes % 2 == 1;
        let next = text[self.start + self.text.len()..].chars().next();
        let goes_on = next.is_some_and(|next| !next.is_whitespace() && !",]}#".contains(next));
        is_escaped || (goes_on && inside.trim_end().ends_with(['=', ',', '[']))
    }

    fn is(&self, sign: char) -> bool {
        self.text.chars().eq([sign])
    }
}

/// The innermost bracket that is still open at a wrong partner, or at the end. Only a kind that lacks partners is suspect.
fn open_bracket(tokens: &[Token]) -> Option<(usize, [char; 2])> {
    let count = |sign| tokens.iter().filter(|token| token.is(sign)).count();
    let suspects = Vec::from_iter(
        BRACKETS.into_iter().filter(|&[sign, partner]| count(sign) > count(partner)),
    );
    let mut open = Vec::new();
    for token in tokens {
        if let Some(&pair) = BRACKETS.iter().find(|pair| token.is(pair[0])) {
            open.push((token.start, pair));
        } else if BRACKETS.iter().any(|pair| token.is(pair[1]))
            && open.pop_if(|(_, pair)| token.is(pair[1])).is_none()
        {
            break;
        }
    }
    open.pop().filter(|(_, pair)| suspects.contains(pair))
}
