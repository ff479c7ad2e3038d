//! Files of proofs by questions, and those that are stored.

use crate::file::FILE_BYTES;
use crate::{Error, Result};
use agent_motion::DVec2;
use exit_placement::{Communication, Domain, Problem};
use lower_bounds::TreeProof;
use proof_check::{TREE_TITLE, TreeRefusal, check_tree};
use std::path::Path;
use std::sync::LazyLock;

/// The checker's steps, unless the caller allows others: a few minutes' work.
const EFFORT: u64 = 3_000_000_000;
/// The prover's rounding is not exact, so its tree is tried for bounds that are lower by these parts.
const LOWERINGS: [f64; 5] = [2e-6, 2e-5, 2e-4, 2e-3, 0.1];

/// The file of a proof by questions. To have read it is not to have [checked](Self::check) it.
#[derive(Clone, Debug, PartialEq)]
pub struct ProofTree {
    text: String,
    claim: TreeClaim,
}

/// What the header of a proof by questions claims.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TreeClaim {
    /// The problem.
    pub problem: Problem,
    /// No strategy's worst case is less, in units of time.
    pub bound: f64,
    /// The same as the file has it, with at least six decimals.
    pub bound_text: String,
}

impl ProofTree {
    /// Whether `text` begins as a proof by questions does.
    pub(crate) fn is_one(text: &str) -> bool {
        text.trim_start().starts_with(TREE_TITLE)
    }

    /// Reads the file.
    ///
    /// # Errors
    ///
    /// If it cannot be read, has more than 16 MiB, has a fault in its header, or is cut short.
    pub fn read(path: &Path) -> Result<Self> {
        Self::from_text(&path.display().to_string(), &scenario::read_text(path, FILE_BYTES)?)
    }

    /// As [`read`](Self::read). Errors call the text `origin`.
    ///
    /// # Errors
    ///
    /// As that.
    pub fn from_text(origin: &str, text: &str) -> Result<Self> {
        let fault = |why: &dyn std::fmt::Display| {
            Error::Invalid(format!("{origin}: this proof by questions is refused: {why}"))
        };
        // The checker is the judge of the format. With no effort, it stops at the first question.
        match check_tree(text, 0, &|| false) {
            Ok(_) | Err(TreeRefusal::TooMuchWork) => {}
            Err(why) => return Err(fault(&why)),
        }
        let claim = TreeClaim::read(text)
            .ok_or_else(|| fault(&"its domain is not strictly convex, or is past the limits"))?;
        Ok(Self { text: text.to_owned(), claim })
    }

    /// The file for what the prover has found, once the checker has accepted it. If the two round differently,
    /// its bound is a little lower.
    ///
    /// # Errors
    ///
    /// If the checker refuses it even so, which is a bug, or `stop` ends the work.
    pub fn confirm(proof: &TreeProof, stop: &dyn Fn() -> bool) -> Result<Self> {
        let lowered = LOWERINGS.iter().map(|&part| proof.clone().lowered(part).to_string());
        let mut refusal = TreeRefusal::TooMuchWork;
        for text in std::iter::once(proof.to_string()).chain(lowered) {
            match check_tree(&text, u64::MAX, stop) {
                Ok(_) => return Self::from_text("the new proof", &text),
                Err(why) => refusal = why,
            }
        }
        Err(Error::Invalid(format!("the checker has not accepted the prover's tree: {refusal}")))
    }

    /// Has the checker decide it, within `effort` steps or some minutes' work. `stop` can end the work.
    /// Returns the number of its questions.
    ///
    /// # Errors
    ///
    /// If the bound is not established.
    pub fn check(
        &self,
        effort: Option<u64>,
        stop: &dyn Fn() -> bool,
    ) -> std::result::Result<u64, TreeRefusal> {
        check_tree(&self.text, effort.unwrap_or(EFFORT), stop)
    }

    /// The one in `results/trees` that [covers](TreeClaim::covers) the problem. They are built into the program.
    pub fn stored(problem: &Problem) -> Option<Self> {
        let texts = Self::split(include_str!("../data/trees.txt"));
        let mut all = texts.filter_map(|text| Some((text, TreeClaim::read(text)?)));
        all.find(|(_, claim)| claim.covers(problem))
            .map(|(text, claim)| Self { text: text.to_owned(), claim })
    }

    /// The proofs by questions in `text`, which has one after the other.
    pub fn split(text: &str) -> impl Iterator<Item = &str> {
        let starts = || text.match_indices(TREE_TITLE).map(|(start, _)| start);
        starts().zip(starts().skip(1).chain([text.len()])).map(|(start, end)| &text[start..end])
    }

    /// What it claims.
    pub fn claim(&self) -> &TreeClaim {
        &self.claim
    }

    /// The whole file.
    pub fn text(&self) -> &str {
        &self.text
    }
}

impl TreeClaim {
    /// Those of the [stored](ProofTree::stored) trees. A program that uses only these is smaller by the trees.
    pub fn stored() -> impl Iterator<Item = Self> {
        // The page asks at every keystroke.
        static CLAIMS: LazyLock<Vec<TreeClaim>> = LazyLock::new(|| {
            ProofTree::split(include_str!("../data/tree-headers.txt"))
                .filter_map(TreeClaim::read)
                .collect()
        });
        CLAIMS.iter().cloned()
    }

    /// Whether it is for this problem. A bound for face-to-face robots also covers planned meetings.
    pub fn covers(&self, problem: &Problem) -> bool {
        let mut freer = problem.clone();
        if freer.model.communication == Communication::Meetings {
            freer.model.communication = Communication::FaceToFace;
        }
        self.problem.is_same_as(problem) || self.problem.is_same_as(&freer)
    }

    /// From a header that the checker has accepted.
    fn read(text: &str) -> Option<Self> {
        let lines = text.lines().map(|line| Vec::from_iter(line.split_whitespace()));
        let (mut problem, mut bound) = (Problem::new(&[]), "");
        for words in lines.take_while(|words| words.first() != Some(&"turn")) {
            let model = &mut problem.model;
            match words[..] {
                ["bound", number] => bound = number,
                ["domain", ref shape @ ..] => model.domain = domain(shape)?,
                ["exit", "corners"] => {
                    model.domain = model.domain.clone().with_exit_at_corners().ok()?
                }
                ["communication", word] => model.communication = word.parse().ok()?,
                ["objective", word] => model.objective = word.parse().ok()?,
                ["crashes", number] => model.crashes = number.parse().ok()?,
                ["robot", _, speed, _, range, _, weight, _, start, _, must_exit] => {
                    let mut member = Problem::new(&[speed.parse().ok()?]).team.pop()?;
                    member.range = range.parse().ok()?;
                    member.weight = weight.parse().ok()?;
                    member.start = place(start).filter(|&start| start != model.domain.centre());
                    member.must_exit = must_exit == "yes";
                    problem.team.push(member);
                }
                _ => {}
            }
        }
        let (whole, decimals) = bound.split_once('.').unwrap_or((bound, ""));
        Some(Self {
            problem,
            bound: bound.parse().ok()?,
            bound_text: format!("{whole}.{decimals:0<6}"),
        })
    }
}

fn place(text: &str) -> Option<DVec2> {
    let (x, y) = text.split_once(',')?;
    Some(DVec2::new(x.parse().ok()?, y.parse().ok()?))
}

fn domain(words: &[&str]) -> Option<Domain> {
    match words {
        ["regular", sides] => Domain::regular(sides.parse().ok()?, None).ok(),
        ["regular", sides, _, radius] => {
            Domain::regular(sides.parse().ok()?, Some(radius.parse().ok()?)).ok()
        }
        ["corners", corners @ ..] => Domain::polygon(
            &corners.iter().map(|corner| place(corner)).collect::<Option<Vec<_>>>()?,
        )
        .ok(),
        _ => Some(Domain::default()),
    }
}
