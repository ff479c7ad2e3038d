//! Any bytes are a file of proofs or an error. What is read is written back unchanged, and checked or
//! refused in good time.
#![no_main]

use records::Proofs;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(proofs) = Proofs::from_text("fuzz", text) else { return };
    let written = String::from_utf8(proofs.to_csv().as_ref().to_vec()).unwrap();
    let again = Proofs::from_text("written", &written).unwrap();
    let listed = |proofs: &Proofs| Vec::from_iter(proofs.rows().iter().map(ToString::to_string));
    assert_eq!(listed(&proofs), listed(&again));
    for row in proofs.rows().iter().take(3) {
        let _ = row.holds(Some(30), &|| false);
    }
});
