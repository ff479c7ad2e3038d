//! The files of a referee's folder.

use crate::{Error, claim, lower, upper};
use exit_placement::{Observer, Strategy};
use records::ProofTree;
use std::fmt;

const CHECKER: &str = include_str!("../folder/check.py");
const README: &str = include_str!("../folder/README.md");

/// The data from which `check.py` confirms two bounds. It displays as the checker's last line.
///
/// To have made it is not to have checked it: only the checker computes exactly.
#[derive(Clone, Debug)]
pub struct Certificate {
    problem: String,
    /// The lower and the upper one.
    bounds: [String; 2],
    enclosed: f64,
    rows: usize,
    /// `claim.json`, `upper.json` and `lower.json`.
    data: [String; 3],
}

impl Certificate {
    /// The names of its files.
    pub const FILES: [&str; 5] =
        ["README.md", "check.py", "claim.json", "upper.json", "lower.json"];

    /// For the worst case of `strategy` and the bound of `tree`. Without a tree, the lower bound is 0. The result is
    /// the same on any number of threads.
    ///
    /// # Errors
    ///
    /// If the strategy cannot be made exact, the tree is false or for another problem, or `observer` cancels.
    pub fn new(
        strategy: &Strategy,
        tree: Option<&ProofTree>,
        observer: &dyn Observer,
    ) -> Result<Self, Error> {
        let problem = strategy.problem();
        let enclosed = strategy.worst_case().upper;
        let (upper, lower) = rayon::join(
            || upper::certify(strategy, enclosed, observer),
            || {
                tree.map_or_else(
                    || Ok(lower::without_proof()),
                    |tree| lower::write(&problem, tree, observer),
                )
            },
        );
        let upper = upper?;
        let least = tree.map_or("0", |tree| &tree.claim().bound_text);
        Ok(Self {
            data: [claim::write(&problem, least, &upper.bound), upper.text, lower?],
            problem: problem.to_string(),
            bounds: [least.to_owned(), upper.bound],
            enclosed,
            rows: upper.rows,
        })
    }

    /// No strategy's worst case is less, in units of time.
    pub fn lower(&self) -> f64 {
        self.bounds[0].parse().unwrap_or(0.0)
    }

    /// Some strategy's worst case is no more, in units of time. As a rule it is within 2e-6 of the
    /// [enclosure](Self::enclosed).
    pub fn upper(&self) -> f64 {
        self.bounds[1].parse().unwrap_or(f64::INFINITY)
    }

    /// The upper end of the engine's enclosure of the strategy's worst case.
    pub fn enclosed(&self) -> f64 {
        self.enclosed
    }

    /// How many rows the upper bound has.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The name and the text of each file. The README has the `remarks` as paragraphs below the claim.
    pub fn files(&self, remarks: &[String]) -> [(&'static str, String); 5] {
        let remarks = String::from_iter(remarks.iter().map(|remark| format!("{remark}\n\n")));
        let readme = README
            .replace("{problem}", &self.problem)
            .replace("{claim}", &self.to_string())
            .replace("{remarks}", &remarks);
        let [claim, upper, lower] = self.data.clone();
        let mut texts = [readme, CHECKER.to_owned(), claim, upper, lower].into_iter();
        Self::FILES.map(|name| (name, texts.next().unwrap_or_default()))
    }
}

impl fmt::Display for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} <= optimum <= {}", self.bounds[0], self.bounds[1])
    }
}
