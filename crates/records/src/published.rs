//! The best published bounds that we found.

use crate::two_robots::speeds_of;
use crate::{Result, stored};
use disk_bounds::{lower, upper};
use exit_placement::Problem;

const ON_SPEEDS: &str = "arXiv:1604.04217";
const ON_CRASHES: &str = "doi:10.1007/978-3-319-72050-0_10";
const ON_SENDERS: &str = "doi:10.4230/LIPIcs.ISAAC.2022.19";
const ON_POLYGONS: &str = "arXiv:1812.10162";

/// A published bound as it is printed, and where.
pub(crate) type Cited = Option<(&'static str, &'static str)>;

/// Each problem's name, the stem of our strategy's file, and the best published lower and upper
/// bounds that we found. Every robot has speed 1.
pub(crate) const PROBLEMS: [(&str, &str, Cited, Cited); 24] = [
    (
        "Two robots, face-to-face",
        "two-face-to-face",
        Some(("5.25565", "arXiv:1501.04985")),
        Some(("5.6234", "arXiv:1905.10592")),
    ),
    (
        "Three wireless robots",
        "three-wireless",
        Some(("4.15937", "DISC 2014")),
        Some(("4.2193", "DISC 2014")),
    ),
    ("Four wireless robots", "four-wireless", Some(("3.785398", "DISC 2014")), None),
    (
        "Queen, one servant",
        "queen-1",
        Some(("4.64666", "arXiv:2406.19495")),
        Some(("4.81854", "arXiv:1804.06011")),
    ),
    (
        "Queen, two servants",
        "queen-2",
        Some(("3.65332", "arXiv:2406.19495")),
        Some(("3.8327", "arXiv:1804.06011")),
    ),
    (
        "Queen, three servants",
        "queen-3",
        Some(("3.2017", "arXiv:1804.06011")),
        Some(("3.37387", "arXiv:1804.06011")),
    ),
    (
        "Queen, four servants",
        "queen-4",
        Some(("2.913", "arXiv:1805.03568")),
        Some(("3.113474", "arXiv:1805.03568")),
    ),
    (
        "Queen, five servants",
        "queen-5",
        Some(("2.709", "arXiv:1805.03568")),
        Some(("2.904729", "arXiv:1805.03568")),
    ),
    (
        "Queen, six servants",
        "queen-6",
        Some(("2.580", "arXiv:1805.03568")),
        Some(("2.762096", "arXiv:1805.03568")),
    ),
    (
        "Queen, seven servants",
        "queen-7",
        Some(("2.490", "arXiv:1805.03568")),
        Some(("2.659714", "arXiv:1805.03568")),
    ),
    (
        "Queen, eight servants",
        "queen-8",
        Some(("2.424", "arXiv:1805.03568")),
        Some(("2.581641", "arXiv:1805.03568")),
    ),
    (
        "Three wireless robots, one crash",
        "three-one-crash",
        Some(("5.188", ON_CRASHES)),
        Some(("6.309", ON_CRASHES)),
    ),
    (
        "Three robots, face-to-face",
        "three-face-to-face",
        Some(("4.519", "DISC 2014")),
        Some(("5.0944", "DISC 2014")),
    ),
    ("Four robots, face-to-face", "four-face-to-face", None, Some(("4.5708", "DISC 2014"))),
    (
        "Sender and receiver",
        "sender-receiver",
        Some(("4.82645", ON_SENDERS)),
        Some(("5.141593", ON_SENDERS)),
    ),
    (
        "Triangle, two robots, face-to-face",
        "triangle-two",
        Some(("2.1547", ON_POLYGONS)),
        Some(("2.3367", ON_POLYGONS)),
    ),
    (
        "Triangle, three robots, face-to-face",
        "triangle-three",
        Some(("1.732", ON_POLYGONS)),
        Some(("2.0887", ON_POLYGONS)),
    ),
    (
        "Square, two robots, face-to-face",
        "square-two",
        Some(("3.118", ON_POLYGONS)),
        Some(("3.4645", ON_POLYGONS)),
    ),
    ("Square, three robots, face-to-face", "square-three", None, Some(("3.1786", ON_POLYGONS))),
    ("Triangle, four robots, face-to-face", "triangle-four", None, Some(("1.9816", ON_POLYGONS))),
    ("Square, four robots, face-to-face", "square-four", None, Some(("2.6646", ON_POLYGONS))),
    ("Four wireless robots, one crash", "four-one-crash", None, None),
    (
        "Either of two queens, one servant",
        "either-of-two-queens",
        None,
        Some(("3.55", "the notes of RUC-Shende/BotAlgorithms on GitHub")),
    ),
    (
        "Square, three wireless robots from the middle of a side",
        "square-three-from-a-side",
        None,
        Some(("2.5", "ADHOC-NOW 2015")),
    ),
];

/// A bound from the literature.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Published {
    /// In units of time, as it is printed or as its formula gives it.
    pub bound: f64,
    /// Where it is published.
    pub source: &'static str,
}

/// The best published lower and upper bound that we know for exactly this problem.
///
/// For two wireless robots the upper one is the better of the paper's two closed forms. Its Fast-Chord
/// strategy has no closed form, and is better between the speeds 1.7 and 2.1 or so.
///
/// # Errors
///
/// If what was stored when the program was built is invalid.
pub fn published_bounds(problem: &Problem) -> Result<[Option<Published>; 2]> {
    if let Some((s, slow)) = speeds_of(problem) {
        let upper = upper::bsp(s).into_iter().fold(upper::half_chord(s), f64::min);
        let cite = |time: f64| Some(Published { bound: time / slow, source: ON_SPEEDS });
        return Ok([lower::overall(s), upper].map(cite));
    }
    for (_, stem, lower, upper) in PROBLEMS {
        if stored::best(stem)?.problem()?.is_same_as(problem) {
            let cite =
                |(bound, source): (&str, _)| Some(Published { bound: bound.parse().ok()?, source });
            return Ok([lower, upper].map(|cited| cited.and_then(cite)));
        }
    }
    Ok([None; 2])
}
