//! Any text is a finite number or an error that can be shown, as a formula and as an override.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    match scenario::constant("fuzz", text) {
        Ok(value) => assert!(value.is_finite()),
        Err(error) => assert!(!error.render(false).is_empty()),
    }
    let set = scenario::Override::parse(&format!("s={text}"));
    if let Err(error) = set.and_then(|set| scenario::Scenario::builtin("bsp", &[set])) {
        assert!(!error.render(false).is_empty());
    }
});
