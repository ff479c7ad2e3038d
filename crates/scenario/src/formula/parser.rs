//! Recursive descent over this grammar, in which `-s^2` is negative and `2^3^2` is 512:
//!
//! ```text
//! sum     = product (("+" | "-") product)*
//! product = signed (("*" | "/") signed)*
//! signed  = ("+" | "-") signed | atom "°"? ("^" signed)?
//! atom    = number | name | name "(" sum ("," sum)* ")" | "(" sum ")"
//! ```

use super::functions::{self, ADD, DEGREES, DIVIDE, Function, MULTIPLY, NEGATE, POWER, SUBTRACT};
use super::lexer::{Token, tokens};
use super::{Formula, Operation, SyntaxError};
use crate::limits::{FORMULA_LENGTH, FORMULA_NESTING};
use crate::suggest::{brief, nearest_or_list};
use std::ops::Range;

type Parsed = Result<(), SyntaxError>;

struct Parser<'a> {
    text: &'a str,
    tokens: Vec<(Token, Range<usize>)>,
    next: usize,
    depth: usize,
    formula: Formula,
}

pub(super) fn parse(text: &str) -> Result<Formula, SyntaxError> {
    if text.chars().nth(FORMULA_LENGTH).is_some() {
        return Err(SyntaxError::limit(0..text.len(), FORMULA_LENGTH, "characters in a formula"));
    }
    let mut parser =
        Parser { text, tokens: tokens(text)?, next: 0, depth: 0, formula: Formula::default() };
    parser.sum()?;
    parser.close(Token::End)?;
    Ok(parser.formula)
}

impl Parser<'_> {
    fn sum(&mut self) -> Parsed {
        self.product()?;
        while let Some(symbol) = self.take_any("+-") {
            self.product()?;
            self.emit(Operation::Binary(if symbol == '+' { &ADD } else { &SUBTRACT }));
        }
        Ok(())
    }

    fn product(&mut self) -> Parsed {
        self.signed()?;
        while let Some(symbol) = self.take_any("*/") {
            self.signed()?;
            self.emit(Operation::Binary(if symbol == '*' { &MULTIPLY } else { &DIVIDE }));
        }
        Ok(())
    }

    fn signed(&mut self) -> Parsed {
        if self.depth > FORMULA_NESTING {
            return Err(SyntaxError::limit(
                self.here().1,
                FORMULA_NESTING,
                "levels of nesting in a formula",
            ));
        }
        self.depth += 1;
        if let Some(sign) = self.take_any("+-") {
            self.signed()?;
            if sign == '-' {
                self.emit(Operation::Unary(&NEGATE));
            }
        } else {
            self.atom()?;
            self.degrees()?;
            if self.take_any("^").is_some() {
                self.signed()?;
                self.emit(Operation::Binary(&POWER));
            }
        }
        self.depth -= 1;
        Ok(())
    }

    fn degrees(&mut self) -> Parsed {
        let range = self.here().1;
        if self.take_any("°").is_none() {
            return Ok(());
        }
        // `45/2°` would divide by two degrees.
        let before = self.next.checked_sub(3).map(|index| self.tokens[index].0);
        if matches!(before, Some(Token::Symbol('/' | '^'))) {
            let help = Some("bracket the whole angle, as in (45/2)°".to_owned());
            return Err(SyntaxError::new(range, "it is not clear what this `°` applies to", help));
        }
        self.emit(Operation::Unary(&DEGREES));
        Ok(())
    }

    fn atom(&mut self) -> Parsed {
        let (token, range) = self.here();
        if matches!(token, Token::End) || matches!(token, Token::Symbol(symbol) if symbol != '(') {
            return Err(SyntaxError::new(range, "expected a number, a name or `(` here", None));
        }
        self.next += 1;
        if let Token::Number(value) = token {
            self.emit(Operation::Number(value));
        } else if token != Token::Name {
            self.sum()?;
            self.close(Token::Symbol(')'))?;
        } else if let Some(value) = functions::constant(&self.text[range.clone()]) {
            self.emit(Operation::Number(value));
        } else if self.take_any("(").is_some() {
            self.call(range)?;
        } else {
            self.emit(Operation::Name(self.formula.names.len()));
            self.formula.names.push(range);
        }
        Ok(())
    }

    fn call(&mut self, name: Range<usize>) -> Parsed {
        let word = &self.text[name.clone()];
        let Some(function) = functions::function(word) else {
            let help = match word {
                "log" => Some("the natural logarithm is `ln`".to_owned()),
                _ if word.chars().count() < 3 => Some(format!("to multiply, write {word}*(…)")),
                _ => nearest_or_list(word, functions::function_names()),
            };
            return Err(SyntaxError::new(
                name,
                format!("unknown function `{}`", brief(word)),
                help,
            ));
        };
        let mut count = 1;
        let mut decimal_comma = None;
        self.sum()?;
        while self.here().0 == Token::Symbol(',') {
            decimal_comma = decimal_comma.or(self.decimal_comma());
            self.next += 1;
            self.sum()?;
            count += 1;
        }
        self.close(Token::Symbol(')'))?;
        let (operation, fits, wanted) = match function {
            Function::Unary(f) => (Operation::Unary(f), count == 1, "one argument"),
            Function::Binary(f) => (Operation::Binary(f), count == 2, "two arguments"),
            Function::Fold(f) => (Operation::Binary(f), count >= 2, "two arguments or more"),
        };
        // `min(1,5, s)` may well mean `min(1.5, s)`.
        if let Some(error) = decimal_comma.filter(|_| !fits || count > 2) {
            return Err(error);
        }
        if !fits {
            return Err(SyntaxError::new(
                name,
                format!("`{word}` takes {wanted}, not {count}"),
                None,
            ));
        }
        (0..(count - 1).max(1)).for_each(|_| self.emit(operation.clone()));
        Ok(())
    }

    /// Takes the token that must follow a complete operand, or explains the one that does.
    fn close(&mut self, expected: Token) -> Parsed {
        let (token, range) = self.here();
        if token == expected {
            self.next += 1;
            return Ok(());
        }
        let previous = &self.text[self.tokens[self.next - 1].1.clone()];
        let (message, help) = match token {
            Token::End => ("a `(` is never closed", None),
            Token::Symbol(')') => ("this `)` closes nothing", None),
            Token::Symbol(',') => match self.decimal_comma() {
                Some(error) => return Err(error),
                None => ("a comma belongs between a function's arguments", None),
            },
            _ if functions::function(previous).is_some() => {
                ("a function's argument needs brackets", Some(format!("write {previous}(…)")))
            }
            _ => {
                let product = format!("{}*{}", brief(previous), brief(&self.text[range.clone()]));
                ("an operator is missing here", Some(format!("to multiply, write {product}")))
            }
        };
        Err(SyntaxError::new(range, message, help))
    }

    /// The error for the comma that comes next, if it stands between two digits.
    fn decimal_comma(&self) -> Option<SyntaxError> {
        let [(Token::Number(_), before), (_, comma), (Token::Number(_), after)] =
            self.tokens.get(self.next - 1..=self.next + 1)?
        else {
            return None;
        };
        let [whole, fraction] = [before, after].map(|range| &self.text[range.clone()]);
        let touching = before.end == comma.start && comma.end == after.start;
        (touching && !whole.contains('.') && !fraction.contains('.')).then(|| {
            let help = format!(
                "for a decimal write {0}.{1}, for thousands {0}{1}, and between arguments {0}, {1}",
                brief(whole),
                brief(fraction)
            );
            SyntaxError::new(before.start..after.end, "this looks like a decimal comma", Some(help))
        })
    }

    fn here(&self) -> (Token, Range<usize>) {
        self.tokens[self.next].clone()
    }

    fn take_any(&mut self, symbols: &str) -> Option<char> {
        let Token::Symbol(symbol) = self.here().0 else { return None };
        symbols.contains(symbol).then(|| {
            self.next += 1;
            symbol
        })
    }

    fn emit(&mut self, operation: Operation) {
        self.formula.operations.push(operation);
    }
}
