//! Advice for a mistyped word.

/// How many names are listed when none is close.
const LISTED: usize = 12;

/// "did you mean …?" if one of `known` is close to `word`, or else a list of them.
pub(crate) fn nearest_or_list<'a>(
    word: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> Option<String> {
    let known: Vec<&str> = known.into_iter().collect();
    let word: String = word.chars().take(40).flat_map(char::to_lowercase).collect();
    let distances =
        known.iter().map(|name| (strsim::osa_distance(&word, &name.to_lowercase()), name));
    let (distance, nearest) = distances.min_by_key(|&(distance, _)| distance)?;
    let length = word.chars().count().max(nearest.chars().count());
    if distance <= (length + 1) / 3 {
        return Some(format!("did you mean `{nearest}`?"));
    }
    let names: Vec<String> = known.iter().take(LISTED).map(|name| format!("`{name}`")).collect();
    let more = if known.len() > LISTED { ", …" } else { "" };
    Some(format!("the choices are {}{more}", names.join(", ")))
}

/// `word`, cut short if it is too long to quote.
pub(crate) fn brief(word: &str) -> String {
    match word.char_indices().nth(60) {
        Some((end, _)) => format!("{}…", &word[..end]),
        None => word.to_owned(),
    }
}
