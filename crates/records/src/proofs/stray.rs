//! Lines that look like a claim, but that CSV makes part of a title or of a note.
//!
//! A reader of the file would take such a line for verified, so the file is refused.

use exit_placement::Communication;
use tables::{Line, Sheet};

/// A claim has its speeds, its robots that must exit, two counts and a bound. One may be mistyped.
const NUMBERS_IN_A_CLAIM: usize = 4;
/// A model's name is still recognised with so many slips of the pen.
const SLIPS: usize = 2;

/// The number of the first such line in `text`, which reads as `sheet`, and what is wrong with it.
/// `header` is its title and header as they would be written back, with their cells trimmed.
pub(super) fn first_stray_claim<const N: usize>(
    text: &str,
    header: &str,
    sheet: &Sheet<N>,
) -> Option<(u64, &'static str)> {
    let first_row = sheet.lines.first().map_or(u64::MAX, |line| line.number);
    let mut above = (1..first_row).zip(text.lines()).chain((1..).zip(header.lines()));
    if let Some((number, _)) = above.find(|(_, line)| looks_like_a_claim(line)) {
        let why = "this looks like a proof, but it stands above the header or after an unclosed \
                   quote, where it would not be checked; move it below the header";
        return Some((number, why));
    }
    let hides_one = |line: &&Line<N>| {
        let side_by_side = line.notes.join(",");
        line.notes.iter().flat_map(|note| note.lines()).any(looks_like_a_claim)
            || (cells(&side_by_side).any(names_a_model) && looks_like_a_claim(&side_by_side))
    };
    let why = "a note in this row holds what looks like a proof, which would not be checked; \
               close the note's quote, or give that proof a row of its own";
    sheet.lines.iter().chain(&sheet.later_headers).find(hides_one).map(|line| (line.number, why))
}

/// Numbers alone are an ordinary list. A claim also names a model, or has the speeds of a team and a
/// bound with decimals.
fn looks_like_a_claim(line: &str) -> bool {
    let is_numeric = |cell: &&str| {
        cell.contains(|c: char| c.is_ascii_digit())
            && cell.chars().all(|c| c.is_ascii_digit() || " .eE+-'\"#".contains(c))
    };
    let numbers = Vec::from_iter(cells(line).filter(is_numeric));
    let has_team = numbers.iter().any(|cell| cell.split_whitespace().count() > 1);
    let has_bound = numbers.iter().any(|cell| cell.contains('.') && !cell.contains(' '));
    numbers.len() >= NUMBERS_IN_A_CLAIM
        && (cells(line).any(names_a_model) || (has_team && has_bound))
}

fn cells(line: &str) -> impl Iterator<Item = &str> {
    line.split([',', ';', '\t', '|'])
        .map(|cell| cell.trim_matches(|c: char| c.is_whitespace() || c == '"'))
}

fn names_a_model(cell: &str) -> bool {
    let is_near = |word: &str| {
        cell.len() <= word.len() + 3 * SLIPS
            && strsim::osa_distance(&cell.to_lowercase(), word) <= SLIPS
    };
    Communication::WORDS.iter().any(|(word, _)| is_near(word))
}
