//! The bounds that a solve starts from, for a program that shows them without solving. None of this needs the stored trees.

use super::digits::text;
use super::known::Known;
use super::neighbour::implied;
use super::upper::best_and_simple;
use crate::{Found, Result};
use exit_placement::Problem;
use records::{Proofs, TreeClaim};

/// The best strategy that is stored for a problem, or can be carried over to it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct StoredStrategy {
    /// The strategy, enclosed for this problem. It needs no tolerance.
    pub found: Found,
    /// Words for where it is from, if it was carried over.
    pub origin: Option<String>,
}

/// The highest lower bound that a stored proof gives for a problem.
///
/// ```
/// let stored = batch::StoredBound::of(&exit_placement::Problem::new(&[2.0, 2.0]))?.unwrap();
/// // The optimum is half of 1 + 2π/3 + √3.
/// assert_eq!(stored.text, "2.413222");
/// assert_eq!(stored.carried_from.unwrap().team[0].speed, 1.0);
/// # Ok::<(), batch::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct StoredBound {
    /// No strategy's worst case is less, in units of time. It is rounded down.
    pub bound: f64,
    /// The same with the digits that a solve prints.
    pub text: String,
    /// The problem of the proof, if that is another one. The bound then also rests on [`records::Easing`]. Only a
    /// [solve](crate::Solve) has the checker verify it for this problem.
    pub carried_from: Option<Problem>,
}

impl StoredStrategy {
    /// The one that a [solve](crate::Solve) with no effort gives. This can take two seconds.
    ///
    /// # Errors
    ///
    /// If what was stored when the program was built is invalid.
    pub fn of(problem: &Problem) -> Result<Option<Self>> {
        Ok(Self::best(&Known::stored_strategies(problem.clone(), usize::MAX)?))
    }

    /// As [`of`](Self::of), but without the built-ins that have several parameters to optimise. Those take most of the time,
    /// and are seldom the best.
    ///
    /// # Errors
    ///
    /// As that.
    pub fn at_a_glance(problem: &Problem) -> Result<Option<Self>> {
        Ok(Self::best(&Known::stored_strategies(problem.clone(), 1)?))
    }

    fn best(known: &Known) -> Option<Self> {
        let [found, _] = best_and_simple(known.best_strategy()?, &known.strategies);
        Some(Self { origin: known.origin_of(&found), found })
    }
}

impl StoredBound {
    /// For `problem`, if any stored proof bears on it.
    ///
    /// # Errors
    ///
    /// If what was stored when the program was built is invalid.
    pub fn of(problem: &Problem) -> Result<Option<Self>> {
        let (proofs, claims) = (Proofs::stored()?, Vec::from_iter(TreeClaim::stored()));
        let of_row = proofs.best_covering(problem).map(|row| (row.bound(), row.bound_text()));
        let of_tree = claims.iter().find(|claim| claim.covers(problem));
        let own =
            of_row.into_iter().chain(of_tree.map(|claim| (claim.bound, claim.bound_text.clone())));
        let own = own.map(|(bound, text)| Self { bound, text, carried_from: None });

        let rows = proofs.rows().iter().filter(|row| row.doubt().is_none());
        let others = rows.map(|row| (row.problem(), row.bound()));
        let others = others.chain(claims.iter().map(|claim| (claim.problem.clone(), claim.bound)));
        let carried = others.filter_map(|(other, bound)| {
            let bound = implied(problem, &other, bound)?;
            Some(Self { bound, text: text(bound), carried_from: Some(other) })
        });
        // Of equal bounds the last is taken, and a problem's own proof is the better source.
        Ok(carried.chain(own).max_by(|a, b| a.bound.total_cmp(&b.bound)))
    }
}
