//! Our own claim on the paper's open problem.

use crate::claim::Claim;
use records::LargestRatio;

/// What the README says of the largest ratio.
const HEADLINE: f64 = 1.003;

/// That it keeps to the headline, and that no proved bound lies above an enclosed one.
pub(crate) fn claims(largest: &LargestRatio) -> [Claim; 2] {
    let reason = format!(
        "over all real s ≥ 1, by the stored proofs and strategies; it must be at most {:.4}, \
             and is largest at s = {:.4}",
        HEADLINE, largest.at
    );
    let ratio = format!("{:.4}", rounded_up(largest));
    let holds = largest.ratio <= HEADLINE;
    let least = format!("least ratio {:.7}", largest.least);
    [
        Claim::new("Largest ratio of bounds, with ours", "1.22", ratio, holds).sharpened(reason),
        Claim::new(
            "Our lower bound is at most our upper",
            "not stated",
            least,
            largest.least >= 1.0,
        ),
    ]
}

/// To four decimals.
pub(crate) fn rounded_up(largest: &LargestRatio) -> f64 {
    (largest.ratio * 1e4).ceil() / 1e4
}

#[cfg(test)]
mod tests {
    use records::{Proofs, TwoRobots};

    #[test]
    fn a_missing_proof_or_a_false_one_fails_a_claim() {
        let holds = |text: &str| {
            let best = TwoRobots::with_proofs(&Proofs::from_text("", text).unwrap()).unwrap();
            super::claims(&best.largest_ratio()).map(|claim| claim.holds)
        };
        let stored =
            String::from_utf8(Proofs::stored().unwrap().to_csv().as_ref().to_vec()).unwrap();
        let with_trees = super::claims(&TwoRobots::new().unwrap().largest_ratio());
        assert!(with_trees.iter().all(|claim| claim.holds));
        assert_eq!(holds(&stored), [false, true]);
        assert!(!holds(&format!("{stored}3 1,1 2,wireless,59,42,2.6124\n"))[1]);
    }
}
