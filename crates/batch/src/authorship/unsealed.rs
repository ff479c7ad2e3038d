//! Format version 1 has no seals, and its files are known by their form.

use scenario::{Config, Scenario};
use std::path::Path;

pub(super) fn is_unsealed_output(path: &Path, name: &str, text: &str) -> bool {
    const SVG: &str = "'Liberation Sans', sans-serif\" stroke-linejoin=\"round\">\n<title>";
    const TIKZ: &str = "% Needs \\usepackage{tikz}. The disk has radius 1.\n";
    let (stem, extension) = name.rsplit_once('.').unwrap_or_default();
    // A case's figures come in threes, so a lone one is a copy that the user has kept.
    let number = ["disk-", "times-"].iter().find_map(|kind| stem.strip_prefix(kind));
    let is_whole = number.is_none_or(|number| {
        ["disk", "times"]
            .iter()
            .all(|kind| path.with_file_name(format!("{kind}-{number}.svg")).exists())
    });
    match extension {
        "svg" => is_whole && text.starts_with("<svg ") && text.contains(SVG),
        "tex" => is_whole && text.starts_with(TIKZ),
        "html" => text.starts_with("<!doctype html>") && text.contains("<footer>Made by evac "),
        "toml" if name == "run.toml" => Config::from_file(path).is_ok_and(|config| {
            let (dt, exits) = config.settings.resolved();
            // The first line has the version.
            config
                .run
                .is_some_and(|run| run.to_toml(dt, exits).lines().skip(1).eq(text.lines().skip(1)))
        }),
        "toml" => is_as_written(text),
        _ => false,
    }
}

/// Whether this is the text that `evac` writes for that scenario, with no comment or other edit.
fn is_as_written(text: &str) -> bool {
    Scenario::from_text("", text, &[]).is_ok_and(|scenario| {
        scenario.axes().len() + scenario.free_count() == 0 && scenario.pinned(&[]) == text
    })
}

pub(super) fn is_unsealed_search_result(text: &str) -> bool {
    text.starts_with("description = \"Found by `evac search ") && is_as_written(text)
}
