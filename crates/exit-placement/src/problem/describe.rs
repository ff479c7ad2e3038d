//! A problem in plain English.

use crate::{Communication, Domain, Member, Model, Objective, Problem};
use agent_motion::DVec2;
use std::fmt;

/// A longer list is cut short, and ends with a checksum that tells it from others.
const MOST_LISTED: usize = 12;

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Model { domain, communication, objective, crashes } = &self.model;
        let is_alone = self.team.len() == 1;
        let robots = if is_alone { "robot" } else { "robots" };
        let speeds = self.each("speed", |member| member.speed.to_string());
        let ranges =
            format!("with radios of {}", self.each("range", |member| member.range.to_string()));
        let news = match communication {
            Communication::Wireless => "with radio",
            Communication::FaceToFace if self.has_ranges() => &ranges,
            Communication::FaceToFace => "that talk only face-to-face",
            Communication::Meetings => "that talk only at planned meetings",
        };
        write!(f, "{} {robots} of {speeds} {news}, ", in_words(self.team.len()))?;
        let start = if is_alone { "starts" } else { "start" };
        write!(f, "which {start} at {} {}", self.starts(), shape(domain))?;
        if domain.has_exit_at_corners() {
            f.write_str("; the exit is at a corner")?;
        }
        if *crashes > 0 {
            let then = if *crashes == 1 { "keeps to its path" } else { "keep to their paths" };
            write!(f, "; {} may crash, and then {then} in silence", in_words(*crashes))?;
        }
        write!(f, "; {} must exit", self.awaited())?;
        match objective {
            Objective::Last => Ok(()),
            Objective::First => f.write_str("; the first arrival counts"),
            Objective::Weighted => {
                let weights = self.each("weight", |member| member.weight.to_string());
                write!(f, "; the mean arrival counts, with {weights}")
            }
        }
    }
}

impl Problem {
    /// "speed 1" if all robots have the same value, and otherwise "speeds 2 and 1".
    fn each(&self, noun: &str, value: impl Fn(&Member) -> String) -> String {
        let values = Vec::from_iter(self.team.iter().map(value));
        match values.split_first() {
            Some((first, rest)) if rest.iter().all(|other| other == first) => {
                format!("{noun} {first}")
            }
            _ => format!("{noun}s {}", listed(&values)),
        }
    }

    fn starts(&self) -> String {
        if self.team.iter().all(|member| member.start.is_none()) {
            return "the centre of".to_owned();
        }
        let place = |member: &Member| point(member.start.unwrap_or(self.model.domain.centre()));
        format!("{} in", listed(&Vec::from_iter(self.team.iter().map(place))))
    }

    fn awaited(&self) -> String {
        let awaited = self.team.iter().zip(1_usize..).filter(|(member, _)| member.must_exit);
        let numbers = Vec::from_iter(awaited.map(|(_, number)| number.to_string()));
        match (numbers.len(), self.team.len()) {
            (0, _) => "none".to_owned(),
            (1, 1) => "it".to_owned(),
            (some, all) if some == all && self.model.crashes > 0 => "all the others".to_owned(),
            (2, 2) => "both".to_owned(),
            (some, all) if some == all => "all".to_owned(),
            (1, _) => format!("only robot {}", numbers[0]),
            _ => format!("only robots {}", listed(&numbers)),
        }
    }
}

fn shape(domain: &Domain) -> String {
    let Some((sides, radius)) = domain.as_regular() else {
        let corners = Vec::from_iter(domain.corners().iter().copied().map(point));
        return match domain.is_disk() {
            true => "the unit disk".to_owned(),
            false => format!("the polygon with the corners {}", listed(&corners)),
        };
    };
    let name = match sides {
        3 => "an equilateral triangle".to_owned(),
        4 => "a square".to_owned(),
        _ => format!("a regular {sides}-gon"),
    };
    match radius {
        Some(radius) => format!("{name} of radius {radius}"),
        None => format!("{name} with sides of length 1"),
    }
}

/// To twelve decimals, which hides the rounding in a point that was given by its angle.
fn point(point: DVec2) -> String {
    let [x, y] =
        point.to_array().map(|value| format!("{value:.12}").parse().unwrap_or(value) + 0.0);
    format!("({x}, {y})")
}

fn in_words(count: usize) -> String {
    let words = ["no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];
    words.get(count).map_or_else(|| count.to_string(), |&word| word.to_owned())
}

/// "a, b and c".
fn listed(items: &[String]) -> String {
    match items {
        _ if items.len() > MOST_LISTED => {
            let (shown, rest) = items.split_at(MOST_LISTED);
            let mix = |sum: u32, byte: u8| (sum ^ u32::from(byte)).wrapping_mul(0x0100_0193);
            let checksum = rest.join(" ").bytes().fold(0x811c_9dc5, mix);
            format!("{} and {} more (checksum {checksum:08x})", shown.join(", "), rest.len())
        }
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => items.concat(),
    }
}
