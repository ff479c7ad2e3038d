//! Any text is a scenario or an error, through to the worst case and back to a pinned file.
#![no_main]

mod invariants;

use scenario::{Error, Scenario};

fn run(text: &str) -> Result<(), Error> {
    let scenario = Scenario::from_text("fuzz", text, &[])?;
    let case = scenario.case(scenario.case_count() - 1, &[0.3; 100]);
    for dial in scenario.dials().iter().take(2) {
        assert!(scenario.text_with_dial(&dial.name, 0.5).is_some());
    }
    if let Some(last) = scenario.handles(&case.values).len().checked_sub(1) {
        scenario.text_with_handle(&case.values, last, [0.3, -7.0].into());
    }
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
