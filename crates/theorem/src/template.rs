//! An outline with names for its robots, and a number of decimals for its parameters.

use crate::outline::{Action, Outline, Spot};
use crate::symbols::{Style, Symbols};
use crate::words::Words;
use agent_motion::DVec2;
use exit_placement::{Observer, Strategy, TOLERANCE};
use scenario::Scenario;
use strategy_search::Effort;

/// No reader follows more robots or steps one by one.
const MOST_ROBOTS: usize = 12;
const MOST_STEPS: usize = 120;
/// The part of the allowance that simplifying may use up. Rounding gets the rest.
const FOR_SIMPLIFYING: f64 = 0.75;
/// The decimals that are shown of a strategy that is left as it is.
const SHOWN: usize = 4;

/// A strategy with named parameters. Whatever must coincide in it does so for any values.
#[derive(Clone, Debug)]
pub struct Template {
    outline: Outline,
    names: Vec<String>,
    decimals: usize,
}

fn is_readable(strategy: &Strategy) -> bool {
    let robots = strategy.robots();
    robots.len() <= MOST_ROBOTS
        && robots.iter().map(|robot| robot.path.len()).sum::<usize>() <= MOST_STEPS
}

impl Template {
    /// The strategy as it is, for robots with these `names`. Only numbers that differ by a rounding become one, and the
    /// parameters show four decimals. It is `None` for more than 12 robots or 120 steps.
    pub fn of(strategy: &Strategy, names: &[&str]) -> Option<Self> {
        let outline = is_readable(strategy)
            .then(|| Outline::of(strategy).with_meant_ties().with_small_parameters())?;
        let name = |robot: usize| {
            names.get(robot).map_or_else(|| (robot + 1).to_string(), |&name| name.to_owned())
        };
        Some(Self {
            names: (0..outline.routes.len()).map(name).collect(),
            outline,
            decimals: SHOWN,
        })
    }

    /// The template with the fewest parameters and decimals that is found, whose [file](Self::to_toml) has an enclosed
    /// worst case at most the part `within` above that of `strategy`, and needs no tolerance. Its robots are named by
    /// letters, and in the disk it may be turned. It is the same on any number of threads.
    ///
    /// It is `None` as for [`of`](Self::of), or if there is none within that part. `observer` advances by 1 for each evaluation.
    pub fn simplest(
        strategy: &Strategy,
        within: f64,
        effort: Effort,
        observer: &dyn Observer,
    ) -> Option<Self> {
        let original = is_readable(strategy).then(|| strategy.worst_case().upper)?;
        let [for_simplifying, ceiling] =
            [FOR_SIMPLIFYING, 1.0].map(|part| original * (1.0 + part * within));
        let outline = Outline::of(strategy).turned();
        // A chase with no time to spare can depend on the seventh decimal.
        let starts = [
            outline.clone().with_meant_ties(),
            outline.clone().with_ties_within(2.0 * TOLERANCE),
            outline.with_ties_within(1e-14),
        ];
        let start = starts.into_iter().find(|start| start.worst_case() <= ceiling)?;
        let simple = start.simplified(for_simplifying, effort, observer).with_small_parameters();
        let is_good = |outline: &Outline, decimals| {
            let text = Self::lettered(outline.clone(), decimals).to_toml("");
            let strategy = Scenario::from_text("", &text, &[])
                .and_then(|scenario| scenario.case(0, &[]).strategy);
            strategy
                .ok()
                .and_then(|strategy| strategy.without_tolerance().ok())
                .is_some_and(|strategy| strategy.worst_case().upper <= ceiling)
        };
        simple
            .rounded(ceiling, is_good)
            .map(|(outline, decimals)| Self::lettered(outline, decimals))
    }

    /// With the robots in the order of its file, and with the names that they get there.
    fn lettered(mut outline: Outline, decimals: usize) -> Self {
        let originals = outline.originals();
        // Of two mirror images, the one to write out is the one that has fewer minus signs.
        let leaning = |outline: &Outline, robot: usize| {
            let ends = outline.routes[robot].iter().filter_map(|step| match &step.action {
                Action::Search(ends) => Some(
                    ends.iter()
                        .map(|end| outline.plainest(end).value(&outline.values))
                        .sum::<f64>(),
                ),
                _ => None,
            });
            ends.sum::<f64>()
        };
        for (image, original) in
            originals.iter().enumerate().filter_map(|(image, &original)| Some((image, original?)))
        {
            if leaning(&outline, original) < leaning(&outline, image) {
                outline.routes.swap(original, image);
            }
        }
        let mut order = Vec::from_iter(0..originals.len());
        order.sort_by_key(|&robot| originals[robot].unwrap_or(robot));
        outline.routes = order.iter().map(|&robot| outline.routes[robot].clone()).collect();
        outline.problem.team = order.iter().map(|&robot| outline.problem.team[robot]).collect();
        let mut letters = ('A'..='Z').map(String::from);
        let mut names = Vec::new();
        for original in outline.originals() {
            let name = original.map_or_else(
                || letters.next().unwrap_or_default(),
                |original| format!("{}-mirror", names[original]),
            );
            names.push(name);
        }
        Self { outline, names, decimals }
    }

    /// Each parameter's name in the file, and its value.
    pub fn parameters(&self) -> Vec<(String, f64)> {
        let symbols = Symbols::new(&self.outline, Style::Scenario);
        self.outline
            .parameters()
            .into_iter()
            .map(|index| (symbols.parameter(index), self.outline.values[index]))
            .collect()
    }

    /// It as a scenario file. That of [`of`](Self::of) is only as exact as its four decimals.
    pub fn to_toml(&self, description: &str) -> String {
        crate::toml::write(&self.outline, &self.names, self.decimals, description)
    }

    /// Short paragraphs: how points are named, one for each robot, where the points inside are, and the parameters' values.
    pub fn sentences(&self, style: Style) -> Vec<String> {
        let names = self.names.iter().map(|name| style.name(name)).collect();
        let words =
            Words { outline: &self.outline, symbols: Symbols::new(&self.outline, style), names };
        let robots = (0..self.names.len()).map(|robot| words.robot(robot));
        [words.convention()]
            .into_iter()
            .chain(robots)
            .chain(words.points())
            .chain(words.values(self.decimals))
            .collect()
    }

    /// Each point that the sentences name by a formula or a letter, with that name.
    pub fn labels(&self, style: Style) -> Vec<(DVec2, String)> {
        let Outline { routes, values, .. } = &self.outline;
        let (domain, symbols) = (self.outline.domain(), Symbols::new(&self.outline, style));
        let spots = routes.iter().flatten().flat_map(|step| match &step.action {
            Action::Search(ends) => Vec::from(ends.clone().map(Spot::Boundary)),
            Action::Walk(spot) => vec![spot.clone()],
            _ => Vec::new(),
        });
        let mut labels = Vec::new();
        for spot in spots {
            let name = match &spot {
                Spot::Boundary(position) => match symbols.corner(position) {
                    Some(corner) => Some(format!("corner {corner}")),
                    None => {
                        Some(symbols.inline(&symbols.formula(&self.outline.plainest(position))))
                    }
                },
                _ => symbols.point(&spot).map(|name| symbols.inline(&name)),
            };
            if let Some(name) = name.filter(|name| labels.iter().all(|(_, known)| known != name)) {
                labels.push((spot.point(domain, values).position(), name));
            }
        }
        labels
    }
}
