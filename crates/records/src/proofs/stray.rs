//! Lines that look like a claim, but that CSV makes part of a title or of a note.
//!
//! A reader of the file would take such a line for verified, so the file is refused.

use exit_placement::Communication;
use tables::Line;

/// A claim has its speeds, its robots that must exit, two counts and a bound. One may be mistyped.
const NUMBERS_IN_A_CLAIM: usize = 4;

/// The number of the first such line in `text`, whose rows are `lines`, and what is wrong with it.
/// `header` is its title and header as they would be written back, with their cells trimmed.
pub(super) fn first_stray_claim<const N: usize>(
    text: &str,
    header: &str,
    lines: &[Line<N>],
) -> Option<(u64, &'static str)> {
    let first_row = lines.first().map_or(u64::MAX, |line| line.number);
    let mut above = (1..first_row).zip(text.lines()).chain((1..).zip(header.lines()));
    if let Some((number, _)) = above.find(|(_, line)| looks_like_a_claim(line)) {
        let why = "this looks like a proof, but it stands above the header or after an unclosed \
                   quote, where it would not be checked; move it below the header";
        return Some((number, why));
    }
    let hides_one = |line: &&Line<N>| {
        let side_by_side = line.notes.join(",");
        let names_a_model =
            Communication::WORDS.iter().any(|(word, _)| side_by_side.contains(word));
        line.notes.iter().flat_map(|note| note.lines()).any(looks_like_a_claim)
            || (names_a_model && looks_like_a_claim(&side_by_side))
    };
    let why = "a note in this row holds what looks like a proof, which would not be checked; \
               close the note's quote, or give that proof a row of its own";
    lines.iter().find(hides_one).map(|line| (line.number, why))
}

fn looks_like_a_claim(line: &str) -> bool {
    let is_numeric = |cell: &&str| {
        cell.contains(|c: char| c.is_ascii_digit())
            && cell.chars().all(|c| c.is_ascii_digit() || " .eE+-'\"#".contains(c))
    };
    line.split([',', ';', '\t', '|']).filter(is_numeric).count() >= NUMBERS_IN_A_CLAIM
}
