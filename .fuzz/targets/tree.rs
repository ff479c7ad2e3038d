//! Any bytes are a proof by questions or an error, and are checked or refused in good time. None proves
//! too much.
#![no_main]

use exit_placement::Problem;
use records::ProofTree;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(tree) = ProofTree::from_text("fuzz", text) else { return };
    let claim = tree.claim();
    if tree.check(Some(5_000), &|| false).is_ok() && claim.covers(&Problem::new(&[1.0, 1.0])) {
        // The optimum is 1 + 2π/3 + √3.
        assert!(claim.bound < 4.826446);
    }
});
