//! The commands and scenarios in the README, the tutorial and `--help` run as written.
#![cfg(unix)]

use crate::support::{Desk, assert_says, repository};

/// Each fenced block's language and text.
fn blocks(page: &str) -> Vec<(String, String)> {
    let text = std::fs::read_to_string(repository(page)).unwrap();
    let fenced = text.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap());
    fenced.map(|(language, body)| (language.to_owned(), body.to_owned())).collect()
}

/// Saves each TOML block under the name in its first line, runs each shell block, and looks for
/// each text block in the output before it. A line that ends `# exits N` must do so.
fn follow(page: &str) -> usize {
    let desk = Desk::with(&["scenarios", "configs", "results/baseline.csv"]);
    let (mut output, mut commands) = (String::new(), 0);
    for (language, body) in blocks(page) {
        match language.as_str() {
            "toml" => desk.write(body.lines().next().unwrap().strip_prefix("# ").unwrap(), &body),
            "text" => assert_says(
                &output,
                &Vec::from_iter(body.lines().filter(|line| !line.starts_with('…'))),
            ),
            "sh" => {
                output.clear();
                let lines = body.lines().map(|line| line.replace("cargo run --", "evac"));
                for line in
                    lines.filter(|line| line.starts_with("evac ") || line.starts_with("cp "))
                {
                    let said = desk.shell(
                        line.split_once("# exits ")
                            .map_or(0, |(_, status)| status.parse().unwrap()),
                        &line,
                    );
                    output += &(said.out + &said.err);
                    commands += 1;
                }
            }
            other => panic!("{page} has a block of unknown language `{other}`"),
        }
    }
    commands
}

#[test]
fn the_readme() {
    assert!(follow("README.md") >= 4);
}

#[test]
fn the_tutorial() {
    assert!(follow("docs/tutorial.md") >= 6);
}

#[test]
fn the_way_to_a_paper() {
    assert_eq!(follow("docs/to-a-paper.md"), 3);
}

#[test]
fn the_scenario_reference() {
    assert!(follow("docs/scenarios.md") >= 1);
}

#[test]
fn the_page_on_lower_bounds() {
    assert!(follow("docs/lower-bounds.md") >= 2);
}

#[test]
fn every_command_has_examples_that_run() {
    let desk = Desk::new();
    assert_eq!(desk.ok("--version").out, concat!("evac ", env!("CARGO_PKG_VERSION"), "\n"));
    let help = desk.ok("--help").out;
    let listed =
        help.split("Commands:\n").nth(1).unwrap().lines().take_while(|line| !line.is_empty());
    let commands: Vec<&str> = listed
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
        .filter(|name| !["", "help"].contains(name))
        .collect();
    assert_eq!(commands.len(), 17);
    for command in commands {
        let help = desk.ok(&format!("{command} --help")).out;
        let examples = help.split("Examples:\n").nth(1).unwrap();
        assert_says(examples, &[&format!("evac {command}")]);
        // Its own test runs this one, which takes seconds.
        if command != "reproduce" {
            desk.shell(0, examples);
        }
    }
    assert_says(&desk.read("evac.bash"), &["--summary-only"]);
}

#[test]
fn the_page_on_solving() {
    assert_eq!(follow("docs/solve.md"), 1);
}

#[test]
fn the_page_on_figures() {
    assert_eq!(follow("docs/figures.md"), 1);
}

#[test]
fn the_gallery_has_the_values_that_are_printed() {
    let desk = Desk::with(&["scenarios/literature", "docs/gallery.md"]);
    let (table, gallery) =
        (desk.ok("run scenarios/literature --summary-only").out, desk.read("docs/gallery.md"));
    let rows = Vec::from_iter(gallery.lines().filter_map(|line| line.split_once("gallery/")));
    assert_eq!(rows.len(), 18);
    for (_, row) in rows {
        let (name, value) = (row.split('.').next().unwrap(), row.split(" | ").nth(2).unwrap());
        let printed = table.lines().find(|line| line.starts_with(&format!("{name} "))).unwrap();
        assert_says(printed, &[value.rsplit(' ').next().unwrap()]);
    }
}
