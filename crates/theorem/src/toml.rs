//! An outline as a scenario file.

use crate::formula::Formula;
use crate::outline::{Action, Move, Outline, Spot};
use crate::symbols::{Style, Symbols};
use exit_placement::{Member, Objective};

/// The comment frees a parameter by this part of its scale, each way.
const FREEDOM: f64 = 0.1;

struct Writer<'a> {
    outline: &'a Outline,
    symbols: Symbols<'a>,
}

/// A robot that is another's mirror image comes right after that one, whatever its place in the outline.
pub(crate) fn write(
    outline: &Outline,
    names: &[String],
    decimals: usize,
    description: &str,
) -> String {
    let writer = Writer { outline, symbols: Symbols::new(outline, Style::Scenario) };
    let originals = outline.originals();
    let written = (0..names.len()).filter(|&robot| originals[robot].is_none());
    let robots =
        written.map(|robot| writer.robot(robot, &names[robot], originals.contains(&Some(robot))));
    let model = scenario::plain_model(&outline.problem.model, description);
    Vec::from_iter([model].into_iter().chain(writer.parameters(decimals)).chain(robots)).join("\n")
}

impl Writer<'_> {
    fn parameters(&self, decimals: usize) -> Option<String> {
        let Self { outline, symbols } = self;
        let all = outline.parameters();
        let first = *all.first()?;
        let room = FREEDOM * outline.scale(first);
        let digits = (1.0 - libm::log10(room).floor()).max(0.0) as usize;
        let [low, high] = [-room, room].map(|by| outline.values[first] + by);
        let line = |&index: &usize| {
            format!("{} = {:.decimals$}\n", symbols.parameter(index), outline.values[index])
        };
        Some(format!(
            "# To let evac optimise a parameter, give it a range:\n#   {} = {{ optimize = [{low:.digits$}, {high:.digits$}] }}\n[params]\n{}",
            symbols.parameter(first),
            String::from_iter(all.iter().map(line))
        ))
    }

    fn robot(&self, robot: usize, name: &str, is_mirrored: bool) -> String {
        let Member { speed, start, must_exit, weight, range, .. } =
            self.outline.problem.team[robot];
        let is_weighted = self.outline.problem.model.objective == Objective::Weighted;
        let keys = [
            Some(format!("name = {name:?}")),
            is_mirrored.then(|| "mirror = true".to_owned()),
            (speed != 1.0).then(|| format!("speed = {speed:?}")),
            (range != 0.0).then(|| format!("range = {range:?}")),
            (is_weighted && weight != 1.0).then(|| format!("weight = {weight:?}")),
            start.map(|start| format!("start = [{:?}, {:?}]", start.x, start.y)),
            (!must_exit).then(|| "must_exit = false".to_owned()),
        ];
        let steps = self.outline.approaches(robot).flat_map(|(landing, step)| {
            landing
                .map(|spot| format!("to = {}", self.spot(&spot)))
                .into_iter()
                .chain([self.step(step)])
        });
        format!(
            "[[robots]]\n{}path = [\n{}]\n",
            String::from_iter(keys.into_iter().flatten().map(|line| line + "\n")),
            String::from_iter(steps.map(|step| format!("  {{ {step} }},\n")))
        )
    }

    fn step(&self, Move { action, speed }: &Move) -> String {
        let search = if self.outline.domain().is_disk() { "arc" } else { "along" };
        let action = match action {
            Action::Walk(spot) => format!("to = {}", self.spot(spot)),
            Action::Search([from, to]) => format!("{search} = {}", self.value(&(to - from))),
            Action::Circle(turn) => format!("arc = {}", self.value(turn)),
            Action::Wait(time) => format!("wait = {}", self.value(time)),
            Action::Meet(meeting) => format!("meet = \"meeting{meeting}\""),
        };
        speed
            .iter()
            .fold(action, |action, speed| format!("{action}, speed = {}", self.value(speed)))
    }

    fn spot(&self, spot: &Spot) -> String {
        match spot {
            _ if spot.is_centre() => "[0, 0]".to_owned(),
            Spot::Boundary(position) => match self.symbols.corner(position) {
                Some(corner) => format!("{{ corner = {corner} }}"),
                None if self.outline.domain().is_disk() => {
                    format!("{{ angle = {} }}", self.value(position))
                }
                None => format!("{{ boundary = {} }}", self.value(position)),
            },
            Spot::Polar([radius, angle]) => {
                format!("{{ angle = {}, radius = {} }}", self.value(angle), self.value(radius))
            }
            Spot::Cartesian([x, y]) => format!("[{}, {}]", self.value(x), self.value(y)),
        }
    }

    /// A number as it is, and a formula in quotes.
    fn value(&self, formula: &Formula) -> String {
        let text = self.symbols.formula(formula);
        if text.parse::<f64>().is_ok() { text } else { format!("\"{text}\"") }
    }
}
