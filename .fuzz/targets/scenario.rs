//! Any text is a scenario or an error, through to the worst case and back to a pinned file.
#![no_main]

mod invariants;

use scenario::{Error, Scenario};

fn run(text: &str) -> Result<(), Error> {
    let scenario = Scenario::from_text("fuzz", text, &[])?;
    let case = scenario.case(scenario.case_count() - 1, &[0.3; 100]);
    let strategy = case.strategy?;
    invariants::check(&strategy);
    let pinned = Scenario::from_text("pinned", &scenario.pinned(&case.values), &[]).unwrap();
    assert_eq!(pinned.case(0, &[]).strategy.unwrap().robots(), strategy.robots());
    Ok(())
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Err(error) = run(text) {
        assert!(!error.render(false).is_empty());
    }
});
