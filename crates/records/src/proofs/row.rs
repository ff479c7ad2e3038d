//! One team's proved bound, as a row of the file.

use super::columns::Meaning;
use super::decimal;
use super::setting::{self, Setting};
use exit_placement::{Communication, Member, Problem};
use lower_bounds::Proof;
use proof_check::{Claim, MEMORY as CHECKER_MEMORY, Refusal, UNIT, Verdict};
use std::fmt;
use tables::{Cell, Line, Rows, number};

pub(super) const COLUMNS: [&str; 6] =
    ["speeds", "must_exit", "communication", "vertices", "unvisited", "bound"];
const SPEEDS: usize = 0;
const BOUND: usize = 5;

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
    doubt: Option<String>,
}

impl ProofRow {
    /// The row for what the prover found.
    pub fn of(proof: &Proof) -> Self {
        Self::claiming(&proof.problem, [proof.vertices, proof.unvisited], proof.bound)
    }

    /// The claim that its polygon gives this `bound`, in units of time, for another `problem`, if polygons cover that.
    /// Only the checker can tell whether it [holds](Self::holds).
    pub fn for_problem(&self, problem: &Problem, bound: f64) -> Option<Self> {
        let covering = lower_bounds::covering_problem(problem).ok()?;
        Some(Self::claiming(&covering, [self.vertices, self.unvisited], bound))
    }

    fn claiming(problem: &Problem, [vertices, unvisited]: [usize; 2], bound: f64) -> Self {
        // The prover's numbers have at most twelve decimals.
        let units = |value: &f64| decimal::parse(&value.to_string()).unwrap_or_default();
        Self {
            robots: problem
                .team
                .iter()
                .map(|Member { speed, must_exit, .. }| (units(speed), *must_exit))
                .collect(),
            communication: problem.model.communication,
            setting: Setting::of(problem),
            vertices,
            unvisited,
            bound: units(&bound),
            line: 0,
            notes: Vec::new(),
            as_typed: None,
            doubt: None,
        }
    }

    /// `added` has the names of the file's other columns, and `meanings` what they mean.
    pub(super) fn read(
        line: Line<6>,
        added: &[String],
        meanings: &[Meaning],
    ) -> Result<Self, String> {
        let is_setting = |note: usize| matches!(meanings[note], Meaning::Setting(_));
        let cut_off = [SPEEDS, BOUND]
            .into_iter()
            .find(|&column| line.may_have_lost_decimals(Cell::Known(column), is_setting))
            .map(|column| lost_decimals(COLUMNS[column], &line.cells[column]));
        let fault = |column: usize, wanted: &str| {
            let plain = || {
                format!("{} must be {wanted}, but it is `{}`", COLUMNS[column], line.cells[column])
            };
            cut_off.clone().unwrap_or_else(plain)
        };
        let count =
            |cell: &str| number(cell).filter(|n| *n >= 0.0 && n.fract() == 0.0).map(|n| n as usize);
        let [speeds, must_exit, communication, vertices, unvisited, bound] = &line.cells;

        let robot = |speed| Some((decimal::parse(speed)?, false));
        let mut robots: Vec<(u128, bool)> = decimal::items(speeds, bound.contains(','))
            .and_then(|speeds| speeds.into_iter().map(robot).collect())
            .ok_or_else(|| fault(SPEEDS, "positive numbers with spaces between"))?;
        for robot in decimal::items(must_exit, false).unwrap_or_default() {
            let robot = count(robot).and_then(|number| robots.get_mut(number.checked_sub(1)?));
            robot.ok_or_else(|| fault(1, "robots, counted from 1, with spaces between"))?.1 = true;
        }
        let communication = communication.to_lowercase().replace([' ', '_', '–'], "-").parse().ok();
        let communication = communication
            .filter(|way| matches!(way, Communication::Wireless | Communication::FaceToFace))
            .ok_or_else(|| fault(2, "`wireless` or `face-to-face`"))?;
        let setting = read_setting(&line, added, meanings).and_then(|mut setting| {
            setting.check(robots.len(), communication == Communication::Wireless)?;
            Ok(setting)
        });
        let doubt = cut_off.clone().or_else(|| setting.clone().err());
        let has_note =
            line.notes.iter().enumerate().any(|(note, cell)| !cell.is_empty() && !is_setting(note));
        Ok(Self {
            robots,
            communication,
            setting: setting.unwrap_or_default(),
            vertices: count(vertices).ok_or_else(|| fault(3, "a whole number"))?,
            unvisited: count(unvisited).ok_or_else(|| fault(4, "a whole number"))?,
            bound: decimal::parse(bound).ok_or_else(|| fault(BOUND, "a positive number"))?,
            line: line.number,
            as_typed: (has_note || doubt.is_some()).then(|| line.cells.to_vec()),
            doubt,
            notes: line.notes,
        })
    }

    pub(super) fn write(&self, rows: &mut Rows) {
        if let Some([cells @ .., bound]) = self.as_typed.as_deref() {
            cells.iter().for_each(|cell| _ = rows.text(cell));
            // Without decimals, the bound and the note after it could be read as one number.
            let stays = self.doubt.is_some() || bound.contains(['.', ',']);
            rows.text(&if stays { bound.clone() } else { self.bound_text() });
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

    /// Why a reader could take the row for another claim than [`problem`](Self::problem) and
    /// [`bound`](Self::bound) give, if that is so. Such a row is kept in its file, and proves nothing.
    pub fn doubt(&self) -> Option<&str> {
        self.doubt.as_deref()
    }

    /// Whether the two make one claim by one polygon.
    pub fn is_same_as(&self, other: &Self) -> bool {
        let proof = |row: &Self| (row.vertices, row.unvisited, row.bound, row.doubt.is_some());
        proof(self) == proof(other) && self.problem().is_same_as(&other.problem())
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
    /// If the checker does not decide it, or its meaning is in [doubt](Self::doubt).
    pub fn holds(&self, effort: Option<u64>, stop: &dyn Fn() -> bool) -> Result<bool, Refusal> {
        self.holds_within(effort, CHECKER_MEMORY, stop)
    }

    /// As [`holds`](Self::holds), with so many `bytes` in place of [`CHECKER_MEMORY`].
    ///
    /// # Errors
    ///
    /// As that.
    pub fn holds_within(
        &self,
        effort: Option<u64>,
        bytes: u64,
        stop: &dyn Fn() -> bool,
    ) -> Result<bool, Refusal> {
        if self.doubt.is_some() {
            return Err(Refusal::Unsupported("the meaning of its cells is in doubt"));
        }
        let most = |face_to_face| lower_bounds::most_vertices(self.robots.len(), face_to_face);
        let is_large = self.vertices > most(false).max(most(self.is_face_to_face()));
        let effort = effort.unwrap_or(if is_large { EFFORT_IF_LARGE } else { EFFORT });
        let claim = Claim::new(&self.robots, self.vertices, self.unvisited, self.bound);
        let claim = if self.is_face_to_face() { claim.face_to_face() } else { claim };
        Ok(self.setting.claim(claim).check_within(effort, bytes, stop)? == Verdict::Holds)
    }
}

fn lost_decimals(column: &str, cell: &str) -> String {
    format!(
        "{column} `{cell}` is followed by a cell of digits, as a decimal comma would leave it; \
         write the number with a decimal point"
    )
}

/// The setting that a line's added cells give, or why a reader might see another.
fn read_setting(line: &Line<6>, names: &[String], meanings: &[Meaning]) -> Result<Setting, String> {
    const IF_NOTES: &str = "if this column has notes, give it another name";
    let has_decimal_commas = line.cells[BOUND].contains(',');
    let is_setting = |note: usize| matches!(meanings[note], Meaning::Setting(_));
    let mut setting = Setting::default();
    for (note, cell) in line.notes.iter().enumerate().filter(|(_, cell)| !cell.is_empty()) {
        let unread = |like: &str| {
            format!(
                "the column `{}` is not read, but its cell `{cell}` could be taken for the problem's `{like}`; {IF_NOTES}",
                names[note]
            )
        };
        match meanings[note] {
            Meaning::Setting(column) => {
                let name = setting::COLUMNS[column];
                if Setting::has_decimals(column)
                    && line.may_have_lost_decimals(Cell::Note(note), is_setting)
                {
                    return Err(lost_decimals(name, cell));
                }
                let read = setting.read(column, cell, has_decimal_commas);
                read.map_err(|wanted| {
                    format!("{name} must be {wanted}, but it is `{cell}`; {IF_NOTES}")
                })?;
            }
            Meaning::Renamed(column) if Setting::is_changed_by(column, cell) => {
                return Err(unread(setting::COLUMNS[column]));
            }
            Meaning::Resembles { name, harmless } if !cell.eq_ignore_ascii_case(harmless) => {
                return Err(unread(name));
            }
            Meaning::Renamed(_) | Meaning::Resembles { .. } | Meaning::Notes => {}
        }
    }
    Ok(setting)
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
