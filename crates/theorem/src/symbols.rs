//! Names for an outline's parameters and points, and its formulas as text.

use crate::formula::{Formula, ROUNDING};
use crate::outline::{Action, Kind, Outline, Spot};
use std::collections::BTreeMap;
use std::f64::consts::PI;

/// The names of positions, if they are enough.
const LETTERS: [&str; 8] = ["a", "b", "c", "d", "f", "g", "h", "k"];
const GREEK: [(&str, &str); 4] = [("pi", "π"), ("phi", "φ"), ("rho", "ρ"), ("theta", "θ")];
/// A constant is written as a multiple of π if that needs no larger denominator.
const LARGEST_DENOMINATOR: u32 = 36;

/// How mathematics is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// As a scenario's formulas have it.
    Scenario,
    /// In Unicode, for a terminal or a page.
    Plain,
    /// For LaTeX, which needs no package for it.
    Latex,
}

impl Style {
    /// A robot's name as this style can take it. For LaTeX, all but letters, digits and spaces become hyphens.
    pub fn name(self, name: &str) -> String {
        let is_safe =
            |letter: char| self != Self::Latex || letter.is_ascii_alphanumeric() || letter == ' ';
        name.chars().map(|letter| if is_safe(letter) { letter } else { '-' }).collect()
    }
}

/// A letter, and the number that tells it from others.
#[derive(Clone, Copy)]
struct Symbol(&'static str, Option<usize>);

pub(crate) struct Symbols<'a> {
    outline: &'a Outline,
    pub style: Style,
    /// The points inside the domain that have a name, in the order in which they first appear.
    pub points: Vec<&'a Spot>,
    parameters: BTreeMap<usize, Symbol>,
}

impl Symbol {
    fn text(self, style: Style) -> String {
        let Self(letter, number) = self;
        let greek = GREEK.iter().find(|known| known.0 == letter);
        let number = number.map(|number| number.to_string()).unwrap_or_default();
        match style {
            Style::Scenario => format!("{letter}{number}"),
            Style::Plain => {
                let lowered = number
                    .bytes()
                    .filter_map(|digit| char::from_u32(u32::from('₀') + u32::from(digit - b'0')));
                greek.map_or(letter, |greek| greek.1).chars().chain(lowered).collect()
            }
            Style::Latex => {
                let index = if number.is_empty() { number } else { format!("_{{{number}}}") };
                format!("{}{letter}{index}", if greek.is_some() { "\\" } else { "" })
            }
        }
    }
}

impl<'a> Symbols<'a> {
    pub(crate) fn new(outline: &'a Outline, style: Style) -> Self {
        let mut points = Vec::<&Spot>::new();
        let written = outline
            .routes
            .iter()
            .zip(outline.originals())
            .filter(|(_, original)| original.is_none());
        for step in written.flat_map(|(route, _)| route) {
            if let Action::Walk(spot @ (Spot::Polar(_) | Spot::Cartesian(_))) = &step.action
                && !spot.is_centre()
                && !points.iter().any(|known| known.is_same_as(spot, outline.domain()))
            {
                points.push(spot);
            }
        }
        let all = outline.parameters();
        let symbol = |index: usize| {
            let kind = outline.kinds[index];
            let alike = Vec::from_iter(all.iter().filter(|&&other| outline.kinds[other] == kind));
            let rank = alike.iter().position(|&&other| other == index).unwrap_or(0);
            let own_number = (alike.len() > 1).then_some(rank + 1);
            let has_it = |spot: &&Spot| matches!(spot, Spot::Polar(two) | Spot::Cartesian(two) if two.iter().any(|formula| formula.terms.contains_key(&index)));
            let points_number =
                points.iter().position(has_it).map(|point| point + 1).filter(|_| points.len() > 1);
            match kind {
                Kind::Position if alike.len() <= LETTERS.len() => Symbol(LETTERS[rank], None),
                Kind::Position => Symbol("a", own_number),
                Kind::Angle => Symbol("phi", points_number),
                Kind::Radius => Symbol("rho", points_number),
                Kind::X => Symbol("x", points_number),
                Kind::Y => Symbol("y", points_number),
                Kind::Turn => Symbol("theta", own_number),
                Kind::Time => Symbol("w", own_number),
                Kind::Speed => Symbol("v", own_number),
            }
        };
        let parameters = all.iter().map(|&index| (index, symbol(index))).collect();
        Self { outline, style, points, parameters }
    }

    pub(crate) fn parameter(&self, index: usize) -> String {
        self.parameters.get(&index).map(|symbol| symbol.text(self.style)).unwrap_or_default()
    }

    /// The name of a point inside the domain. The mirror image of a named one has a prime.
    pub(crate) fn point(&self, spot: &Spot) -> Option<String> {
        let domain = self.outline.domain();
        let name = |spot: &Spot| {
            let index = self.points.iter().position(|known| known.is_same_as(spot, domain))?;
            Some(Symbol("P", (self.points.len() > 1).then_some(index + 1)).text(self.style))
        };
        name(spot).or_else(|| {
            Some(name(&spot.image(domain)?)? + if self.style == Style::Latex { "'" } else { "′" })
        })
    }

    /// Mathematics as it stands in a sentence.
    pub(crate) fn inline(&self, mathematics: &str) -> String {
        match self.style {
            Style::Latex => format!("${mathematics}$"),
            _ => mathematics.replace('-', "−"),
        }
    }

    /// The corner that is at this position, whatever the parameters.
    pub(crate) fn corner(&self, position: &Formula) -> Option<usize> {
        let domain = self.outline.domain();
        domain
            .corner_positions()
            .iter()
            .position(|&corner| position.is_same_as(&Formula::constant(corner), domain.perimeter()))
    }

    /// The terms that are added come before those that are taken away.
    pub(crate) fn formula(&self, formula: &Formula) -> String {
        let term = |(&index, &factor): (&usize, &f64)| {
            (factor < 0.0, self.multiple(factor.abs(), &self.parameter(index)))
        };
        let constant = (formula.constant.abs() >= ROUNDING)
            .then(|| (formula.constant < 0.0, self.constant(formula.constant.abs())));
        let mut parts = Vec::from_iter(constant.into_iter().chain(formula.terms.iter().map(term)));
        parts.sort_by_key(|part| part.0);
        let joined = parts.into_iter().fold(String::new(), |text, (is_negative, part)| {
            match (text.is_empty(), is_negative) {
                (true, false) => part,
                (true, true) => format!("-{part}"),
                (false, _) => format!("{text} {} {part}", if is_negative { '-' } else { '+' }),
            }
        });
        if joined.is_empty() { "0".to_owned() } else { joined }
    }

    fn multiple(&self, factor: f64, symbol: &str) -> String {
        match self.style {
            _ if factor == 1.0 => symbol.to_owned(),
            Style::Scenario => format!("{factor}*{symbol}"),
            _ => format!("{factor}{symbol}"),
        }
    }

    fn constant(&self, value: f64) -> String {
        let pi = Symbol("pi", None).text(self.style);
        let of_pi = |over: u32| {
            let times = (value / PI * f64::from(over)).round();
            let is_exact = (times * PI / f64::from(over) - value).abs() < ROUNDING;
            is_exact.then(|| {
                self.multiple(times, &pi)
                    + &if over > 1 { format!("/{over}") } else { String::new() }
            })
        };
        let short = (value * 1e4).round() / 1e4;
        let is_short = (short - value).abs() < ROUNDING || self.style != Style::Scenario;
        (1..=LARGEST_DENOMINATOR)
            .find_map(of_pi)
            .unwrap_or_else(|| if is_short { short } else { value }.to_string())
    }
}
