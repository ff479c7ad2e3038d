//! Advice for the slips in TOML that its own messages do not explain.

use crate::error::Span;

pub(super) const CURLY_QUOTES: [char; 7] = ['“', '”', '‘', '’', '„', '«', '»'];

/// `place` is where the parser gave up, with that `message`.
pub(super) fn advice(message: &str, place: &Span) -> Option<String> {
    let line = &place.source.text[place.line().1];
    let code = outside_quotes(line);
    let (key, value) = code.split_once('=').map(|(key, value)| (key.trim(), value.trim())).unzip();
    let words = || code.split(|c: char| !(c.is_alphanumeric() || "._".contains(c)));
    let advice = match (key, value) {
        _ if message.contains("escape") => {
            "leave out LaTeX's backslashes, or double them; if you see none, save the file as UTF-8"
        }
        _ if line.contains(CURLY_QUOTES) => "replace the curly quotes with straight ones (\")",
        _ if line.trim_start().starts_with("```") => {
            "delete this Markdown fence, and the one at the end"
        }
        _ if message.contains("duplicate") => "give each key once",
        _ if has_colon_after_key(&code) => "write `=` between a key and its value, not `:`",
        (Some(key), _)
            if !key.is_ascii() && key.chars().all(|c| c.is_alphanumeric() || c == '_') =>
        {
            return Some(format!("a name beyond a to z needs quotes: write \"{key}\" ="));
        }
        (_, Some("")) => "give the key a value, or delete the line",
        _ => {
            let mended = words().find_map(mended_word).map(|word| format!("write {word}"));
            let quotes = "put text and formulas in quotes, as in \"2*pi - 1\"; \
                          give every quote and bracket its partner";
            // A slip inside a formula is not what the parser tripped on.
            let mended = mended.filter(|_| !code.contains(['*', '/', '(']));
            return mended.or(value.map(|value| decimal_comma(value).unwrap_or(quotes.to_owned())));
        }
    };
    Some(advice.to_owned())
}

/// The line up to any comment, with the text between quotes left out.
fn outside_quotes(line: &str) -> String {
    let mut code = String::new();
    let mut open = None;
    for c in line.chars() {
        match open {
            None if c == '#' => break,
            None if c == '"' || c == '\'' => open = Some(c),
            Some(quote) if c == quote => open = None,
            Some(_) => continue,
            None => {}
        }
        code.push(c);
    }
    code
}

/// Whether a colon follows a key, as in JSON, YAML and Python.
fn has_colon_after_key(code: &str) -> bool {
    code.split(['{', ','])
        .any(|entry| entry.find(':').is_some_and(|colon| !entry[..colon].contains('=')))
}

/// TOML's spelling of a number or truth value that other languages accept.
fn mended_word(word: &str) -> Option<String> {
    let digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let lower = word.to_ascii_lowercase();
    if ["true", "false"].contains(&lower.as_str()) && lower != word {
        Some(format!("`{lower}`, in lower case"))
    } else if word.strip_prefix('.').is_some_and(digits) {
        Some(format!("0{word}, with a digit before the point"))
    } else if word.strip_suffix('.').is_some_and(digits) {
        Some(format!("{word}0, with a digit after the point"))
    } else {
        None
    }
}

pub(super) fn decimal_comma(text: &str) -> Option<String> {
    let between_digits = |w: &[u8]| w[0].is_ascii_digit() && w[1] == b',' && w[2].is_ascii_digit();
    let found = text.as_bytes().windows(3).any(between_digits);
    found.then(|| "write a decimal with a point, not a comma, as in 1.5".to_owned())
}
