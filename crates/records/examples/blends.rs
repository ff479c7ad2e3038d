//! Writes each strategy behind the ratio for all speeds into the folder that is named, for `scripts/certify_ratio.py`.

use std::path::PathBuf;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = PathBuf::from(std::env::args_os().nth(1).ok_or("name a folder")?);
    for (index, strategy) in records::TwoRobots::strategies()?.iter().enumerate() {
        let text = scenario::plain_scenario(strategy, &[], "A record, or a blend of two.");
        std::fs::write(folder.join(format!("{index}.toml")), text)?;
    }
    Ok(())
}
