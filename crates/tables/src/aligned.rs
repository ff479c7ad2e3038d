//! Aligned columns for people to read.

use unicode_width::UnicodeWidthStr;

/// The rows as lines of text. A row of one cell runs across all the columns.
pub fn aligned(rows: &[Vec<String>]) -> String {
    let shown = |cell: &String| cell.replace(char::is_control, " ");
    let mut widths = Vec::new();
    for row in rows.iter().filter(|row| row.len() > 1) {
        widths.resize(widths.len().max(row.len()), 0);
        // The last cell is never padded, so a long one widens nothing.
        for (width, cell) in widths.iter_mut().zip(&row[..row.len() - 1]) {
            *width = shown(cell).width().max(*width);
        }
    }
    let line = |row: &Vec<String>| {
        let widths = widths.iter().copied().chain(std::iter::repeat(0));
        let cells = row.iter().zip(widths).map(|(cell, width)| {
            let cell = shown(cell);
            let padding = " ".repeat(2 + width.saturating_sub(cell.width()));
            cell + &padding
        });
        cells.collect::<String>().trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

/// "1 case", "2 cases".
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_wide_letter_takes_two_columns_and_an_accent_none() {
        let rows = ["円盤", "e\u{301}", "abc"].map(|name| vec![name.to_owned(), "|".to_owned()]);
        assert_eq!(super::aligned(&rows), "円盤  |\ne\u{301}     |\nabc   |\n");
    }
}
