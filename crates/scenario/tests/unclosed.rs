//! A missing bracket or quote is reported where its partner is.

use scenario::{Scenario, builtin_names, builtin_text};

const APART: &str = r#"# A comment's "quote and [bracket count for nothing.
params = { s = [1, 1.5, 2] }
robots = [
  { name = 'a ] b', speed = "s", path = [{ to = { angle = 0 } }, { arc = "2*pi" }] },
  { path = [{ to = [1, 0] }, { arc = "-2*pi" }] },
]
"#;

fn fault(text: &str) -> scenario::Error {
    Scenario::from_text("x", text, &[]).unwrap_err()
}

/// The byte of each closing sign outside comments and strings, with that of its partner.
fn pairs(text: &str) -> Vec<[usize; 2]> {
    let (mut pairs, mut open, mut is_comment) = (Vec::new(), Vec::<(usize, char)>::new(), false);
    for (byte, sign) in text.char_indices() {
        let quote = open.last().map(|open| open.1).filter(|sign| "\"'".contains(*sign));
        match (sign, quote) {
            _ if is_comment => is_comment = sign != '\n',
            (_, Some(quote)) if sign != quote => {}
            (_, Some(_)) | (']' | '}', _) => pairs.push([open.pop().unwrap().0, byte]),
            ('#', _) => is_comment = true,
            ('[' | '{' | '"' | '\'', _) => open.push((byte, sign)),
            _ => {}
        }
    }
    pairs
}

#[test]
fn whichever_closing_sign_is_deleted_the_fault_is_at_its_partner() {
    let mut tried = 0;
    for text in builtin_names().map(|name| builtin_text(name).unwrap()).chain([APART]) {
        for [open, close] in pairs(text) {
            let error = fault(&format!("{}{}", &text[..close], &text[close + 1..]));
            let sign = &text[open..=open];
            let line = text[..open].matches('\n').count() + 1;
            let at_fault = text.lines().nth(line - 1).unwrap();
            assert!(
                error.message().contains(&format!("`{sign}` is never closed")),
                "{at_fault}: {error}"
            );
            assert_eq!(error.line(), Some(line), "{at_fault}: {error}");
            tried += 1;
        }
    }
    assert!(tried > 200, "{tried}");
}

#[test]
fn the_first_of_two_quotes_on_a_line_is_blamed_if_it_ran_on() {
    let error = fault(&APART.replace("\"s\"", "\"s"));
    assert_eq!((error.line(), error.column()), (Some(4), Some(29)));
}

#[test]
fn other_slips_keep_their_own_messages() {
    let slips = [
        APART.replace("\"s\"", "s\""),
        APART.replace("\"s\"", "\"s”"),
        APART.replace("{ arc = \"2*pi\" }", "arc = \"2*pi\" }"),
        APART.replace("0 } },", "0 } }"),
        APART.replace("params =", "params:").replace("},\n]", "},\n"),
    ];
    for text in slips {
        assert!(fault(&text).message().starts_with("this is not valid TOML"), "{}", fault(&text));
    }
}
