//! One team's proved bound, as a row of the file.

use super::decimal;
use super::setting::{self, Setting};
use exit_placement::{Communication, Member, Problem};
use lower_bounds::Proof;
use proof_check::{Claim, Refusal, UNIT, Verdict};
use std::fmt;
use tables::{Line, Rows, number};

pub(super) const COLUMNS: [&str; 6] =
    ["speeds", "must_exit", "communication", "vertices", "unvisited", "bound"];

/// The checker's default effort, in states, and that for a polygon too large for any default proof.
const EFFORT: u64 = 6_500_000;
const EFFORT_IF_LARGE: u64 = 30_000;

/// A claim that a polygon proves a bound for a team. It displays as its team and its bound.
#[derive(Clone, Debug)]
pub struct ProofRow {
    /// Each robot's speed in [`UNIT`]s, and whether it must exit.
    robots: Vec<(u128, bool)>,
    communication: Communication,
    pub(super) setting: Setting,
    pub(crate) vertices: usize,
    pub(crate) unvisited: usize,
    /// In [`UNIT`]s.
    pub(super) bound: u128,
    pub(super) line: u64,
    pub(super) notes: Vec<String>,
    /// If it has a note, its cells as they were read, since the note is about those.
    pub(super) as_typed: Option<Vec<String>>,
}

impl ProofRow {
    /// The row for what the prover found.
    pub fn of(proof: &Proof) -> Self {
        // The prover's numbers have at most twelve decimals.
        let units = |value: &f64| decimal::parse(&value.to_string()).unwrap_or_default();
        Self {
            robots: proof
                .problem
                .team
                .iter()
                .map(|Member { speed, must_exit, .. }| (units(speed), *must_exit))
                .collect(),
            communication: proof.problem.model.communication,
            setting: Setting::of(&proof.problem),
            vertices: proof.vertices,
            unvisited: proof.unvisited,
            bound: units(&proof.bound),
            line: 0,
            notes: Vec::new(),
            as_typed: None,
        }
    }

    /// `places` says which of the notes, if any, is each of the setting's columns.
    pub(super) fn read(line: Line<6>, places: [Option<usize>; 5]) -> Result<Self, String> {
        let fault = |column: usize, wanted: &str| {
            format!("{} must be {wanted}, but it is `{}`", COLUMNS[column], line.cells[column])
        };
        let count =
            |cell: &str| number(cell).filter(|n| *n >= 0.0 && n.fract() == 0.0).map(|n| n as usize);
        let [speeds, must_exit, communication, vertices, unvisited, bound] = &line.cells;

        if let Some(column) = [0, 5].into_iter().find(|&column| line.may_be_cut[column]) {
            return Err(format!(
                "{} `{}` is followed by a note that begins with a digit, as a decimal comma would \
                 leave it; write the number with a decimal point",
                COLUMNS[column], line.cells[column]
            ));
        }
        let is_own =
            |(place, note): (usize, &String)| !note.is_empty() && !places.contains(&Some(place));
        let has_note = line.notes.iter().enumerate().any(is_own);
        let robots = speeds.split_whitespace().map(|speed| Some((decimal::parse(speed)?, false)));
        let mut robots: Vec<(u128, bool)> = robots
            .collect::<Option<_>>()
            .ok_or_else(|| fault(0, "positive numbers with spaces between"))?;
        for robot in must_exit.split_whitespace() {
            let robot = count(robot).and_then(|number| robots.get_mut(number.checked_sub(1)?));
            robot.ok_or_else(|| fault(1, "robots, counted from 1, with spaces between"))?.1 = true;
        }
        let communication = communication.to_lowercase().replace([' ', '_', '–'], "-").parse().ok();
        let communication = communication
            .filter(|way| matches!(way, Communication::Wireless | Communication::FaceToFace))
            .ok_or_else(|| fault(2, "`wireless` or `face-to-face`"))?;
        let mut setting = Setting::default();
        for (column, place) in places.into_iter().enumerate() {
            let cell = place.map_or("", |place| &line.notes[place]);
            setting.read(column, cell).map_err(|wanted| {
                format!("{} must be {wanted}, but it is `{cell}`", setting::COLUMNS[column])
            })?;
        }
        setting.check(robots.len(), communication == Communication::Wireless)?;
        Ok(Self {
            robots,
            communication,
            setting,
            vertices: count(vertices).ok_or_else(|| fault(3, "a whole number"))?,
            unvisited: count(unvisited).ok_or_else(|| fault(4, "a whole number"))?,
            bound: decimal::parse(bound).ok_or_else(|| fault(5, "a positive number"))?,
            line: line.number,
            as_typed: has_note.then(|| line.cells.to_vec()),
            notes: line.notes,
        })
    }

    pub(super) fn write(&self, rows: &mut Rows) {
        if let Some([cells @ .., bound]) = self.as_typed.as_deref() {
            cells.iter().for_each(|cell| _ = rows.text(cell));
            // Without decimals, the bound and the note after it could be read as one number.
            rows.text(&if bound.contains(['.', ',']) { bound.clone() } else { self.bound_text() });
            return;
        }
        rows.text(&self.speeds_text(" "))
            .text(&self.must_exit_text())
            .text(&self.communication.to_string());
        rows.integer(self.vertices as u64).integer(self.unvisited as u64).text(&self.bound_text());
    }

    /// Rows are added in this order.
    pub(super) fn place_in_file(&self) -> impl Ord + use<> {
        let mut robots = self.robots.clone();
        robots.sort_unstable_by(|a, b| b.cmp(a));
        let excused = robots.iter().filter(|robot| !robot.1).count();
        (self.setting.clone(), self.is_face_to_face(), excused, robots.len(), robots)
    }

    fn speeds(&self) -> impl Iterator<Item = f64> {
        self.robots.iter().map(|&(speed, _)| speed as f64 / UNIT as f64)
    }

    pub(crate) fn speeds_text(&self, between: &str) -> String {
        Vec::from_iter(self.robots.iter().map(|&(speed, _)| decimal::to_text(speed, 0)))
            .join(between)
    }

    fn must_exit_text(&self) -> String {
        let awaited = self.robots.iter().zip(1_usize..).filter(|(robot, _)| robot.1);
        Vec::from_iter(awaited.map(|(_, number)| number.to_string())).join(" ")
    }

    fn is_face_to_face(&self) -> bool {
        self.communication == Communication::FaceToFace
    }

    /// The problem that the bound is for. Its speeds are the nearest doubles.
    pub fn problem(&self) -> Problem {
        let mut problem = Problem::new(&Vec::from_iter(self.speeds()));
        for (member, &(_, must_exit)) in problem.team.iter_mut().zip(&self.robots) {
            member.must_exit = must_exit;
        }
        problem.model.communication = self.communication;
        self.setting.apply_to(&mut problem);
        problem
    }

    /// The bound in units of time, to the nearest double.
    pub fn bound(&self) -> f64 {
        self.bound as f64 / UNIT as f64
    }

    /// The bound as the file has it.
    pub fn bound_text(&self) -> String {
        decimal::to_text(self.bound, 6)
    }

    /// Its line in the file that it was read from, counted from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// Whether the checker re-establishes it, within `effort` states or a default that suffices for
    /// what the prover finds by default. `stop` can end the work.
    ///
    /// # Errors
    ///
    /// If the checker does not decide it.
    pub fn holds(&self, effort: Option<u64>, stop: &dyn Fn() -> bool) -> Result<bool, Refusal> {
        let most = |face_to_face| lower_bounds::most_vertices(self.robots.len(), face_to_face);
        let is_large = self.vertices > most(false).max(most(self.is_face_to_face()));
        let effort = effort.unwrap_or(if is_large { EFFORT_IF_LARGE } else { EFFORT });
        let claim = Claim::new(&self.robots, self.vertices, self.unvisited, self.bound);
        let claim = if self.is_face_to_face() { claim.face_to_face() } else { claim };
        Ok(self.setting.claim(claim).check(effort, stop)? == Verdict::Holds)
    }
}

impl fmt::Display for ProofRow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let speeds = self.speeds_text(" ");
        let must_exit = self.must_exit_text();
        write!(f, "speeds {speeds}, must_exit {must_exit}, {}", self.communication)?;
        for (column, cell) in setting::COLUMNS.iter().zip(self.setting.cells()) {
            if !cell.is_empty() {
                write!(f, ", {column} {cell}")?;
            }
        }
        write!(f, ": {}", self.bound_text())
    }
}
