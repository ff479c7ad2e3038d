//! The columns that a file of proofs needs only for polygons, ranges or a crash. A file without one,
//! like an empty cell, means the disk, no ranges and no crash.

use super::decimal;
use exit_placement::{Domain, Problem};
use proof_check::{Claim, UNIT};
use tables::number;

pub(super) const COLUMNS: [&str; 5] = ["domain", "ranges", "crashes", "exit_at", "radius"];
/// An unlimited range.
const UNLIMITED: u128 = u128::MAX;

/// Lengths are in [`UNIT`]s.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Setting {
    sides: Option<usize>,
    radius: Option<u128>,
    exit_at_corners: bool,
    has_crash: bool,
    /// One for each robot, or none if all are 0.
    ranges: Vec<u128>,
}

impl Setting {
    /// For a problem whose numbers have at most twelve decimals.
    pub(super) fn of(problem: &Problem) -> Self {
        let units = |value: f64| decimal::parse(&value.to_string()).unwrap_or(UNLIMITED);
        let shape = problem.model.domain.as_regular();
        let ranges = problem.team.iter().filter(|_| problem.has_ranges());
        Self {
            sides: shape.map(|shape| shape.0),
            radius: shape.and_then(|shape| shape.1).map(units),
            exit_at_corners: problem.model.domain.has_exit_at_corners(),
            has_crash: problem.model.crashes > 0,
            ranges: ranges.map(|member| units(member.range)).collect(),
        }
    }

    /// Takes the `cell` of the column with that index, or says what it should have been.
    pub(super) fn read(
        &mut self,
        column: usize,
        cell: &str,
        has_decimal_commas: bool,
    ) -> Result<(), &'static str> {
        let cell = cell.trim_matches(['"', ' ']).to_lowercase();
        match (COLUMNS[column], cell.as_str()) {
            (_, "") | ("exit_at", "boundary") => {}
            ("exit_at", "corners") => self.exit_at_corners = true,
            ("exit_at", _) => return Err("`boundary` or `corners`"),
            ("domain", _) => {
                let shape = number(&cell).map_or(cell, |sides| sides.to_string()).parse::<Domain>();
                let shape =
                    shape.map_err(|_| "`disk`, `triangle`, `square` or a number of sides")?;
                self.sides = shape.as_regular().map(|shape| shape.0);
            }
            ("crashes", _) => {
                let count = number(&cell).filter(|count| [0.0, 1.0].contains(count));
                self.has_crash = count.ok_or("0 or 1")? == 1.0;
            }
            ("ranges", _) => {
                let range = |word| {
                    if ["inf", "infinity", "∞"].contains(&word) {
                        Some(UNLIMITED)
                    } else {
                        decimal::parse(word)
                    }
                };
                let words = decimal::items(&cell, has_decimal_commas);
                let ranges = words.and_then(|words| words.into_iter().map(range).collect());
                self.ranges = ranges.ok_or("numbers or `inf`, with spaces between")?;
            }
            _ => {
                let radius = decimal::parse_exactly(&cell);
                self.radius = Some(radius.ok_or("a positive number of at most twelve decimals")?);
            }
        }
        Ok(())
    }

    /// Whether `cell`, in the column with that index, would change the problem.
    pub(super) fn is_changed_by(column: usize, cell: &str) -> bool {
        let mut setting = Self::default();
        setting.read(column, cell, false).is_ok() && setting != Self::default()
    }

    /// Whether the column with that index has numbers that need not be whole.
    pub(super) fn has_decimals(column: usize) -> bool {
        matches!(COLUMNS[column], "ranges" | "radius")
    }

    /// Refuses cells that do not fit each other, or a team of so many `robots`.
    pub(super) fn check(&mut self, robots: usize, has_radio: bool) -> Result<(), &'static str> {
        if !self.ranges.is_empty() && self.ranges.len() != robots {
            return Err("ranges must have one number for each robot");
        }
        let usual = if has_radio { UNLIMITED } else { 0 };
        if self.ranges.iter().all(|&range| range == usual) {
            self.ranges.clear();
        } else if has_radio {
            return Err("limited ranges need the communication `face-to-face`");
        }
        self.domain()
            .map(drop)
            .ok_or("a radius, or the exit at a corner, needs a polygon that can have it")
    }

    pub(super) fn cells(&self) -> [String; 5] {
        let word = Domain::WORDS.iter().find(|word| word.1 == self.sides && word.1.is_some());
        let sides = self.sides.map(|sides| sides.to_string());
        let range = |&range: &u128| match range {
            UNLIMITED => "inf".to_owned(),
            _ => decimal::to_text(range, 0),
        };
        [
            word.map(|word| word.0.to_owned()).or(sides),
            Some(Vec::from_iter(self.ranges.iter().map(range)).join(" ")),
            self.has_crash.then(|| "1".to_owned()),
            self.exit_at_corners.then(|| "corners".to_owned()),
            self.radius.map(|radius| decimal::to_text(radius, 0)),
        ]
        .map(Option::unwrap_or_default)
    }

    fn domain(&self) -> Option<Domain> {
        let domain = match self.sides {
            Some(sides) => Domain::regular(sides, self.radius.map(nearest)).ok()?,
            None => self.radius.is_none().then(Domain::default)?,
        };
        if self.exit_at_corners { domain.with_exit_at_corners().ok() } else { Some(domain) }
    }

    /// Its numbers become the nearest doubles.
    pub(super) fn apply_to(&self, problem: &mut Problem) {
        problem.model.domain = self.domain().unwrap_or_default();
        problem.model.crashes = self.has_crash.into();
        for (member, &range) in problem.team.iter_mut().zip(&self.ranges) {
            member.range = if range == UNLIMITED { f64::INFINITY } else { nearest(range) };
        }
    }

    pub(super) fn claim(&self, mut claim: Claim) -> Claim {
        if let Some(sides) = self.sides {
            claim = claim.in_polygon(sides, self.radius);
        }
        if self.exit_at_corners {
            claim = claim.with_exit_at_corners();
        }
        if self.has_crash {
            claim = claim.with_a_crash();
        }
        claim.with_ranges(&self.ranges)
    }
}

fn nearest(units: u128) -> f64 {
    units as f64 / UNIT as f64
}
