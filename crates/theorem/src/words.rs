//! An outline in words.

use crate::formula::Formula;
use crate::outline::{Action, Move, Outline, Spot};
use crate::symbols::Symbols;
use exit_placement::{Member, Objective};

/// A sentence has at most so many clauses.
const CLAUSES: usize = 4;

pub(crate) struct Words<'a> {
    pub outline: &'a Outline,
    pub symbols: Symbols<'a>,
    pub names: Vec<String>,
}

/// With at most four decimals, and no sign on zero.
fn short(number: f64) -> f64 {
    (number * 1e4).round() / 1e4 + 0.0
}

/// As in `a, b and c`.
fn listed(items: &[String], last_gap: &str) -> String {
    match items {
        [most @ .., last] if !most.is_empty() => format!("{}{last_gap}{last}", most.join(", ")),
        _ => items.concat(),
    }
}

impl Words<'_> {
    fn formula(&self, formula: &Formula) -> String {
        self.symbols.inline(&self.symbols.formula(formula))
    }

    /// How points of the boundary are named.
    pub(crate) fn convention(&self) -> String {
        let by_length =
            "We name a point of the boundary by how far along it lies, counter-clockwise from";
        match self.outline.domain() {
            domain if domain.is_disk() => "We name a point of the circle by its angle.".to_owned(),
            _ if self.outline.is_round() => {
                format!(
                    "{by_length} the middle of the bottom side. The corners are numbered from 0 in that direction."
                )
            }
            _ => format!("{by_length} the first corner, which is corner 0."),
        }
    }

    /// What sets the robot apart from the others, in brackets.
    fn traits(&self, robot: usize) -> String {
        let team = &self.outline.problem.team;
        let own = &team[robot];
        let differs =
            |value: fn(&Member) -> f64| team.iter().any(|other| value(other) != value(own));
        let is_weighted = self.outline.problem.model.objective == Objective::Weighted;
        let traits = [
            differs(|member| member.speed).then(|| format!("speed {}", own.speed)),
            differs(|member| member.range).then(|| match own.range {
                0.0 => "no radio".to_owned(),
                f64::INFINITY => "unlimited range".to_owned(),
                range => format!("range {range}"),
            }),
            (is_weighted && differs(|member| member.weight))
                .then(|| format!("weight {}", own.weight)),
            (own.must_exit && differs(|member| member.must_exit.into()))
                .then(|| "must exit".to_owned()),
            own.start.filter(|_| team.iter().any(|other| other.start != own.start)).map(|start| {
                format!(
                    "from {}",
                    self.symbols.inline(&format!("({}, {})", short(start.x), short(start.y)))
                )
            }),
        ];
        let traits = Vec::from_iter(traits.into_iter().flatten());
        if traits.is_empty() { String::new() } else { format!(" ({})", traits.join(", ")) }
    }

    pub(crate) fn robot(&self, robot: usize) -> String {
        let name = &self.names[robot];
        if let Some(original) = self.outline.originals()[robot] {
            let zero = self.formula(&Formula::default());
            return format!(
                "Robot {name} is the mirror image of {}, in the line through the centre and {zero}.",
                self.names[original]
            );
        }
        let clauses = self.clauses(robot);
        let opening = format!("Robot {name}{}", self.traits(robot));
        if clauses.is_empty() {
            return format!("{opening} stays where it starts.");
        }
        let subjects = [opening.as_str(), "It then"]
            .into_iter()
            .chain(["After that it", "It then"].into_iter().cycle());
        let length = clauses.len().div_ceil(clauses.len().div_ceil(CLAUSES));
        let sentences = clauses
            .chunks(length)
            .zip(subjects)
            .map(|(clauses, subject)| format!("{subject} {}.", listed(clauses, ", and ")));
        Vec::from_iter(sentences).join(" ")
    }

    fn clauses(&self, robot: usize) -> Vec<String> {
        let mut clauses = Vec::new();
        // The spots of a walk that is not yet in words, and all those before.
        let (mut walk, mut been) = (Vec::new(), Vec::new());
        for (landing, step) in self.outline.approaches(robot) {
            walk.extend(landing);
            if let Move { action: Action::Walk(spot), speed: None } = step {
                walk.push(spot.clone());
                continue;
            }
            clauses.extend(self.walk(&walk, &been));
            been.append(&mut walk);
            been.extend(step.end(None));
            let pace =
                step.speed.as_ref().map(|speed| format!(" at the speed {}", self.formula(speed)));
            clauses.push(self.action(robot, &step.action) + &pace.unwrap_or_default());
        }
        clauses.extend(self.walk(&walk, &been));
        clauses
    }

    fn walk(&self, spots: &[Spot], been: &[Spot]) -> Option<String> {
        let (last, before) = spots.split_last()?;
        let through = listed(&Vec::from_iter(before.iter().map(|spot| self.spot(spot))), " and ");
        let returns = been.last().is_some_and(|left| left.is_same_as(last, self.outline.domain()));
        Some(match (before.is_empty(), returns) {
            (true, _) => format!("walks to {}", self.spot(last)),
            (false, true) => {
                format!("makes a detour through {through} back to {}", self.spot(last))
            }
            (false, false) => format!("walks through {through} to {}", self.spot(last)),
        })
    }

    fn action(&self, robot: usize, action: &Action) -> String {
        match action {
            Action::Walk(spot) => format!("walks to {}", self.spot(spot)),
            Action::Search([from, to]) => {
                let length = (to - from).value(&self.outline.values);
                let way = if length > 0.0 { "counter-clockwise" } else { "clockwise" };
                match length.abs() >= self.outline.domain().perimeter() * (1.0 - 1e-9) {
                    true => format!(
                        "searches {way} for the length {}",
                        self.formula(&(&(to - from) * length.signum()))
                    ),
                    false => {
                        format!("searches {way} to {}", self.spot(&Spot::Boundary(to.clone())))
                    }
                }
            }
            Action::Circle(turn) => {
                format!("goes round the centre by the angle {}", self.formula(turn))
            }
            Action::Wait(time) => format!("waits for the time {}", self.formula(time)),
            Action::Meet(_) => {
                let comes = |&other: &usize| {
                    other != robot
                        && self.outline.routes[other].iter().any(|step| step.action == *action)
                };
                let others = Vec::from_iter(
                    (0..self.names.len()).filter(comes).map(|other| self.names[other].clone()),
                );
                format!(
                    "meets {} there",
                    if others.is_empty() { "nobody".to_owned() } else { listed(&others, " and ") }
                )
            }
        }
    }

    fn spot(&self, spot: &Spot) -> String {
        match spot {
            _ if spot.is_centre() => "the centre".to_owned(),
            Spot::Boundary(position) => match self.symbols.corner(position) {
                Some(corner) => format!("corner {corner}"),
                None => self.formula(&self.outline.plainest(position)),
            },
            _ => self.symbols.inline(&self.symbols.point(spot).unwrap_or_default()),
        }
    }

    /// Where the named points are.
    pub(crate) fn points(&self) -> Option<String> {
        let Symbols { points, .. } = &self.symbols;
        let definition = |spot: &&Spot| {
            let (Spot::Polar(two) | Spot::Cartesian(two)) = spot else { return None };
            let [first, second] = two.each_ref().map(|formula| self.symbols.formula(formula));
            Some(
                self.symbols
                    .inline(&format!("{} = ({first}, {second})", self.symbols.point(spot)?)),
            )
        };
        let system = match points.first()? {
            Spot::Polar(_) => "In polar coordinates (radius, angle)",
            _ => "In Cartesian coordinates",
        };
        let definitions = listed(&Vec::from_iter(points.iter().filter_map(definition)), " and ");
        Some(format!("{system}, {definitions}."))
    }

    pub(crate) fn values(&self, decimals: usize) -> Option<String> {
        let value = |index: usize| {
            self.symbols.inline(&format!(
                "{} = {:.decimals$}",
                self.symbols.parameter(index),
                self.outline.values[index]
            ))
        };
        let values = Vec::from_iter(self.outline.parameters().into_iter().map(value));
        let opening = if values.len() == 1 { "The one parameter is" } else { "The parameters are" };
        (!values.is_empty()).then(|| format!("{opening} {}.", listed(&values, " and ")))
    }
}
