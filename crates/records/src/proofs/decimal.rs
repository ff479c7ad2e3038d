//! Decimals as the checker's whole numbers, with no floating point between the file and the check.

use proof_check::UNIT;

const DECIMALS: i64 = UNIT.ilog10() as i64;

/// The number in `text` in [`UNIT`]s, rounded up. It may have a decimal comma, or an exponent.
pub(super) fn parse(text: &str) -> Option<u128> {
    let (units, is_cut) = parse_down(text)?;
    units.checked_add(is_cut.into())
}

/// The number rounded down, and whether that has changed it.
fn parse_down(text: &str) -> Option<(u128, bool)> {
    let text = text.trim_start_matches(['\'', '+']);
    let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = digits.split_once(['.', ',']).unwrap_or((digits, ""));
    let digits = Vec::from_iter(whole.chars().chain(fraction.chars()).map(|c| c.to_digit(10)));
    let digits =
        digits.into_iter().collect::<Option<Vec<u32>>>().filter(|digits| !digits.is_empty())?;
    let kept =
        (whole.len() as i64 + i64::from(exponent.parse::<i16>().ok()?) + DECIMALS).max(0) as usize;
    let mut padded = digits.iter().chain(std::iter::repeat(&0)).take(kept);
    let units =
        padded.try_fold(0_u128, |sum, &digit| sum.checked_mul(10)?.checked_add(digit.into()))?;
    Some((units, digits.iter().skip(kept).any(|&digit| digit > 0)))
}

/// As [`parse`], for a number that must not be rounded up.
pub(super) fn parse_exactly(text: &str) -> Option<u128> {
    let (units, is_cut) = parse_down(text)?;
    (!is_cut).then_some(units)
}

/// The items of a list, which has spaces between them, or commas as the command's flags have.
/// `None` if it may as well be one number, in a row that `has_decimal_commas`.
pub(super) fn items(list: &str, has_decimal_commas: bool) -> Option<Vec<&str>> {
    let words = Vec::from_iter(list.split_whitespace().map(|word| word.trim_end_matches(',')));
    match words[..] {
        [word] if word.contains(',') && has_decimal_commas && parse(word).is_some() => None,
        [word] => Some(word.split(',').collect()),
        _ => Some(words),
    }
}

/// With at least that many `decimals`.
pub(super) fn to_text(units: u128, decimals: usize) -> String {
    let fraction = format!("{:012}", units % UNIT);
    let fraction = &fraction[..fraction.trim_end_matches('0').len().max(decimals)];
    format!("{}{}{fraction}", units / UNIT, if fraction.is_empty() { "" } else { "." })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_exact_or_rounded_up() {
        for text in ["1.7", "1,70", "17E-1", "'0.017e+2", "1.6999999999990001"] {
            assert_eq!(parse(text), Some(1_700_000_000_000), "{text}");
        }
        assert_eq!([parse("1e-99"), parse(".5")], [Some(1), Some(UNIT / 2)]);
        for text in ["", ".", "-1", "1e99", "1.2.3", "nan", "1e"] {
            assert_eq!(parse(text), None, "{text}");
        }
        assert_eq!(
            [to_text(UNIT, 0), to_text(UNIT / 8, 0), to_text(UNIT / 2, 6)],
            ["1", "0.125", "0.500000"]
        );
    }
}
