//! One case, with all that its figures are drawn from.

use crate::layout::{Canvas, Part};
use crate::legend::{Entry, Key};
use crate::marks::Mark;
use crate::text::Text;
use crate::ties::Tie;
use agent_motion::DVec2;
use exit_placement::{Evacuation, Strategy, WorstCase};

/// The part of the perimeter between the ticks of a level run.
const RUN_SPACING: f64 = 0.008;

#[derive(Clone, Debug)]
pub(crate) struct Scene<'a> {
    pub title: String,
    pub strategy: &'a Strategy,
    pub names: Vec<Text>,
    pub dt: f64,
    pub exits: u64,
    pub worst: WorstCase,
    pub ties: Vec<Tie>,
    /// The exit whose evacuation is drawn, if not the worst.
    pub chosen: Option<f64>,
    /// The latest time at which some exit lets a robot follow its plan.
    pub horizon: f64,
    /// A time that no strategy for the problem beats, if one is to be shown.
    pub lower_bound: Option<f64>,
    /// Points that are labelled, in place of the times at corners.
    pub named_points: Vec<(DVec2, Text)>,
}

/// A name for each of `count` robots. Those beyond `names` are numbered.
pub(crate) fn robot_names(names: &[&str], count: usize) -> Vec<Text> {
    let numbered = |index: usize| format!("robot{}", index + 1).into();
    (0..count)
        .map(|index| names.get(index).map_or_else(|| numbered(index), |name| Text::name(name)))
        .collect()
}

impl Scene<'_> {
    /// The evacuation that is drawn.
    pub(crate) fn shown(&self) -> Evacuation {
        self.strategy.evacuate(self.chosen.unwrap_or(self.worst.exit_angle))
    }

    /// The evacuations through the worst exit and the chosen one, with their signs.
    pub(crate) fn marked_exits(&self) -> impl Iterator<Item = (Evacuation, Mark)> {
        let marks = [(self.worst.exit_angle, Mark::Star)]
            .into_iter()
            .chain(self.chosen.map(|exit| (exit, Mark::Door)));
        marks.map(|(exit, mark)| (self.strategy.evacuate(exit), mark))
    }

    /// The exits that get a tick: each tie but the worst, and a row of them along a level run.
    pub(crate) fn tied_exits(&self, canvas: Canvas) -> Vec<f64> {
        if !canvas.shows(Part::Ties) {
            return Vec::new();
        }
        let perimeter = self.strategy.domain().perimeter();
        let of_tie = |tie: &Tie| {
            let from = tie.exit;
            let length = tie.until.map_or(0.0, |until| until - tie.exit);
            let parts = (length / (RUN_SPACING * perimeter)).ceil();
            (0..=parts as u32).map(move |part| from + length * f64::from(part) / parts.max(1.0))
        };
        let is_other = |exit: &f64| {
            (1e-3..0.999).contains(&((exit - self.worst.exit_angle).abs() / perimeter))
        };
        self.ties.iter().flat_map(of_tie).filter(is_other).collect()
    }

    /// The legend for those signs, with times to so many decimals.
    pub(crate) fn exit_entries(&self, decimals: usize, canvas: Canvas) -> Vec<Entry> {
        let is_limit = self.strategy.beyond_jump(self.worst.exit_angle).is_some();
        let worst = if is_limit { "worst exit (just beside a jump)" } else { "worst exit" };
        let mut entries =
            vec![(Mark::Star, format!("{worst}, time {}", self.worst.to_text(decimals)))];
        if !self.tied_exits(canvas).is_empty() {
            entries.push((Mark::Tie(DVec2::Y), "as slow as the worst exit".to_owned()));
        }
        if self.chosen.is_some() {
            let Evacuation { exit_angle, time, .. } = self.shown();
            entries.push((Mark::Door, format!("exit at {exit_angle:.4}, time {time:.decimals$}")));
        }
        entries.into_iter().map(|(mark, text)| (Key::Mark(mark), text.into())).collect()
    }
}
