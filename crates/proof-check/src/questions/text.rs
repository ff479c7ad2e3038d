//! The file of a proof by questions. Its numbers become whole multiples of 10⁻¹².

use super::{TREE_TITLE, TreeRefusal};
use std::iter::Peekable;

pub(super) const UNIT: i128 = crate::UNIT as i128;
/// No number in a header is larger, so that no product overflows.
const LARGEST: i128 = 1_000_000 * UNIT;
const MOST_ROBOTS: usize = 10_000;

pub(super) struct Header<'a> {
    /// Rounded up.
    pub bound: i128,
    pub shape: Shape,
    pub exit_at_corners: bool,
    pub has_radio: bool,
    pub objective: Objective,
    pub crashes: usize,
    pub team: Vec<Member<'a>>,
    pub turn: Option<Turn>,
    pub points: Vec<u32>,
}

pub(super) enum Shape {
    Disk,
    /// Its sides, and its radius unless they have length 1.
    Regular(u32, Option<i128>),
    Corners(Vec<[i128; 2]>),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Objective {
    Last,
    First,
    Weighted,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Turn {
    Earliest,
    Latest,
}

pub(super) struct Member<'a> {
    /// Robots are alike if their lines are.
    pub line: &'a str,
    /// Both rounded up.
    pub speed: i128,
    pub range: i128,
    /// Rounded down and up.
    pub weight: [i128; 2],
    pub start: Option<[i128; 2]>,
    pub must_exit: bool,
}

/// The numbers of a tree.
pub(super) struct Numbers<'a>(&'a [u8]);

struct Lines<'a, I: Iterator<Item = (&'a str, usize)>>(Peekable<I>, usize);

impl<'a> Header<'a> {
    pub(super) fn read(text: &'a str) -> Result<(Self, Numbers<'a>), TreeRefusal> {
        let text = text.trim_start_matches('\u{feff}').trim_end();
        let split =
            text.split_once("\ntree").filter(|(_, rest)| rest.starts_with(char::is_whitespace));
        let head = split.map_or(text, |split| split.0);
        let lines = head.lines().map(str::trim).zip(1..).filter(|line| !line.0.is_empty());
        let mut lines = Lines(lines.peekable(), head.lines().count() + 1);
        let format = lines
            .read(TREE_TITLE, "`evac proof by questions, format 1`", |n| n.parse::<u32>().ok())?;
        if format != 1 {
            return Err(TreeRefusal::Unsupported("its format is not 1; a newer evac may read it"));
        }
        let objectives = [
            ("last", Objective::Last),
            ("first", Objective::First),
            ("weighted", Objective::Weighted),
        ];
        let ways = [("wireless", true), ("face-to-face", false), ("meetings", false)];
        let turns =
            [("none", None), ("earliest", Some(Turn::Earliest)), ("latest", Some(Turn::Latest))];
        let header = Self {
            bound: lines.read("bound", "`bound` and a number up to a million", number)?[1],
            shape: lines.read("domain", "`domain` and disk, regular or corners", shape)?,
            exit_at_corners: lines.choice(
                "exit",
                "`exit` and anywhere or corners",
                &[("anywhere", false), ("corners", true)],
            )?,
            has_radio: lines.choice(
                "communication",
                "`communication` and wireless, face-to-face or meetings",
                &ways,
            )?,
            objective: lines.choice(
                "objective",
                "`objective` and last, first or weighted",
                &objectives,
            )?,
            crashes: lines.read("crashes", "`crashes` and a whole number", |n| n.parse().ok())?,
            team: lines.team()?,
            turn: lines.choice("turn", "`turn` and none, earliest or latest", &turns)?,
            points: lines.read("points", "`points` and whole numbers", |list| {
                list.split_whitespace().map(|point| point.parse().ok()).collect()
            })?,
        };
        if let Some((_, line)) = lines.0.next() {
            return Err(TreeRefusal::Header { line, expected: "`tree`" });
        }
        let tree = split.ok_or(TreeRefusal::Damaged("is missing"))?.1.strip_suffix("\nend");
        Ok((header, Numbers(tree.ok_or(TreeRefusal::Damaged("is cut short"))?.as_bytes())))
    }
}

impl<'a, I: Iterator<Item = (&'a str, usize)>> Lines<'a, I> {
    fn read<T>(
        &mut self,
        key: &str,
        expected: &'static str,
        value: impl Fn(&'a str) -> Option<T>,
    ) -> Result<T, TreeRefusal> {
        let (text, line) = self.0.next().unwrap_or(("", self.1));
        let rest = text.strip_prefix(key).filter(|rest| rest.is_empty() || rest.starts_with(' '));
        rest.and_then(|rest| value(rest.trim())).ok_or(TreeRefusal::Header { line, expected })
    }

    fn choice<T: Copy>(
        &mut self,
        key: &str,
        expected: &'static str,
        words: &[(&str, T)],
    ) -> Result<T, TreeRefusal> {
        self.read(key, expected, |word| Some(words.iter().find(|known| known.0 == word)?.1))
    }

    fn team(&mut self) -> Result<Vec<Member<'a>>, TreeRefusal> {
        let expected = "like `robot speed 1 range 0 weight 1 start centre must-exit yes`";
        let mut team = vec![self.read("robot", expected, member)?];
        while team.len() < MOST_ROBOTS
            && self.0.peek().is_some_and(|line| line.0.starts_with("robot"))
        {
            team.push(self.read("robot", expected, member)?);
        }
        Ok(team)
    }
}

/// A plain decimal number, rounded down and up.
pub(super) fn number(text: &str) -> Option<[i128; 2]> {
    let (whole, part) = text.split_once('.').unwrap_or((text, "0"));
    if ![whole, part]
        .iter()
        .all(|digits| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()))
    {
        return None;
    }
    let (kept, rest) = part.split_at(part.len().min(12));
    let below = format!("{whole}{kept:0<12}").parse().ok().filter(|&below| below <= LARGEST)?;
    Some([below, below + i128::from(rest.bytes().any(|digit| digit != b'0'))])
}

fn place(text: &str) -> Option<[i128; 2]> {
    let signed = |text: &str| match text.strip_prefix('-') {
        Some(size) => Some(-number(size)?[0]),
        None => Some(number(text)?[0]),
    };
    let (x, y) = text.split_once(',')?;
    Some([signed(x)?, signed(y)?])
}

fn shape(text: &str) -> Option<Shape> {
    match Vec::from_iter(text.split_whitespace())[..] {
        ["disk"] => Some(Shape::Disk),
        ["regular", sides] => Some(Shape::Regular(sides.parse().ok()?, None)),
        ["regular", sides, "radius", radius] => {
            Some(Shape::Regular(sides.parse().ok()?, Some(number(radius)?[0])))
        }
        ["corners", ref corners @ ..] => {
            corners.iter().map(|&corner| place(corner)).collect::<Option<_>>().map(Shape::Corners)
        }
        _ => None,
    }
}

fn member(line: &str) -> Option<Member<'_>> {
    let [
        "speed",
        speed,
        "range",
        range,
        "weight",
        weight,
        "start",
        start,
        "must-exit",
        must @ ("yes" | "no"),
    ] = Vec::from_iter(line.split_whitespace())[..]
    else {
        return None;
    };
    Some(Member {
        line,
        speed: Some(number(speed)?[1]).filter(|&speed| speed > 0)?,
        range: if range == "inf" { i128::MAX } else { number(range)?[1] },
        weight: number(weight)?,
        start: if start == "centre" { None } else { Some(place(start)?) },
        must_exit: must == "yes",
    })
}

impl Numbers<'_> {
    pub(super) fn is_at_end(&self) -> bool {
        self.0.trim_ascii_start().is_empty()
    }

    /// Half of the next number, and whether it is odd.
    pub(super) fn next(&mut self) -> Result<(usize, bool), TreeRefusal> {
        let mut number = 0;
        while let Some(&byte) = self.0.split_off_first() {
            match byte {
                b'!'..=b'/' if number < 1 << 20 => number = number * 15 + usize::from(byte - b' '),
                b'0'..=b'~' => {
                    number = number * 79 + usize::from(byte - b'0');
                    return Ok((number / 2, number % 2 == 1));
                }
                _ if byte.is_ascii_whitespace() => {}
                _ => return Err(TreeRefusal::Damaged("has a character that does not belong")),
            }
        }
        Err(TreeRefusal::Damaged("is cut short"))
    }
}
