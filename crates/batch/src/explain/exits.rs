//! The worst exits as a table, as CSV, and in words.

use super::Explanation;
use agent_motion::DVec2;
use tables::Rows;
use theorem::{Limit, Style, Telling, TightExit};

const COLUMNS: &str = "exit,stretch_from,stretch_to,time,limit,finder,found_at,told,told_by,told_at,told_x,told_y,last,crashed";
/// A cell names at most so many robots, and a table has at most so many exits. The CSV file has them all.
const MOST_NAMED: usize = 4;
const MOST_ROWS: usize = 40;
/// An exit within this part of the perimeter of a named point gets its name.
const SAME_POINT: f64 = 1e-7;

/// With three decimals, and no sign on zero.
fn short(number: f64) -> String {
    format!("{:.3}", (number * 1e3).round() / 1e3 + 0.0)
}

fn at_most(mut items: Vec<String>, between: &str) -> String {
    let more = items.len().saturating_sub(MOST_NAMED);
    items.truncate(MOST_NAMED);
    items.extend((more > 0).then(|| format!("and {more} more")));
    items.join(between)
}

impl Explanation {
    /// The file `tight.csv`. Where a cell has several values, as for the robots that are told, `;` stands between them.
    pub fn to_csv(&self) -> Rows {
        let mut rows = Rows::header(COLUMNS.split(','));
        let names = |robots: &[usize]| {
            Vec::from_iter(robots.iter().map(|&robot| self.names[robot].as_str())).join(";")
        };
        for TightExit { stretch, evacuation, limit, tellings, last, crashed, .. } in &self.tight {
            let each = |cell: &dyn Fn(&Telling) -> String| {
                Vec::from_iter(tellings.iter().map(cell)).join(";")
            };
            rows.number(evacuation.exit_angle)
                .numbers([0, 1].map(|end| stretch.map(|ends| ends[end])))
                .number(evacuation.time);
            rows.text(
                limit.map_or(
                    "",
                    |limit| if limit.is_from_above { "from above" } else { "from below" },
                ),
            );
            rows.text(&self.names[evacuation.finder]).number(evacuation.found_at);
            rows.text(&each(&|told| names(&[told.listener])))
                .text(&each(&|told| names(told.messenger.as_slice())));
            for number in [
                |told: &Telling| told.time,
                |told: &Telling| told.place.x,
                |told: &Telling| told.place.y,
            ] {
                match &tellings[..] {
                    [only] => rows.number(number(only)),
                    _ => rows.text(&each(&|told| number(told).to_string())),
                };
            }
            rows.text(&names(last)).text(&names(crashed)).end();
        }
        rows
    }

    /// An exit's position, and the name that the words have for that point.
    fn exit(&self, position: f64, style: Style) -> String {
        let domain = self.solution.strategy.domain();
        let is_there = |(point, _): &(DVec2, String)| {
            point.distance(domain.point(position).position()) <= SAME_POINT * domain.perimeter()
        };
        let name = self.template.iter().flat_map(|template| template.labels(style)).find(is_there);
        let is_a_number = |name: &String| name.trim_matches('$').parse::<f64>().is_ok();
        let name = name.map(|(_, name)| name).filter(|name| !is_a_number(name));
        name.into_iter().fold(short(position), |position, name| format!("{position} ({name})"))
    }

    /// The table of the worst exits, with its header first. A `*` marks a limit.
    pub fn table(&self, style: Style) -> Vec<Vec<String>> {
        let name = |robot: usize| style.name(&self.names[robot]);
        let names = |robots: &[usize]| at_most(robots.iter().copied().map(name).collect(), ", ");
        let has_crashes = self.solution.strategy.model().crashes > 0;
        let row =
            |TightExit { stretch, evacuation, limit, tellings, last, crashed, .. }: &TightExit| {
                let exit = self.exit(evacuation.exit_angle, style)
                    + if limit.is_some() { "*" } else { "" };
                let told = |&Telling { listener, messenger, time, place, .. }: &Telling| {
                    let by = messenger
                        .filter(|&robot| robot != evacuation.finder)
                        .map(|robot| format!(" by {}", name(robot)));
                    let place = format!("({}, {})", short(place.x), short(place.y));
                    let place = if style == Style::Latex { format!("${place}$") } else { place };
                    format!(
                        "{}{} at {} in {place}",
                        name(listener),
                        by.unwrap_or_default(),
                        short(time)
                    )
                };
                let cells = [
                    stretch.map_or(exit.clone(), |[from, to]| {
                        format!("{} to {}, worst at {exit}", short(from), short(to))
                    }),
                    format!("{:.5}", evacuation.time),
                    format!("{} at {}", name(evacuation.finder), short(evacuation.found_at)),
                    at_most(tellings.iter().map(told).collect(), "; "),
                    names(last),
                ];
                cells.into_iter().chain(has_crashes.then(|| names(crashed))).collect()
            };
        let is_first = self.solution.strategy.model().objective == exit_placement::Objective::First;
        let header = [
            "exit",
            "time",
            "found by",
            "who learns, when and where",
            if is_first { "first out" } else { "last out" },
        ];
        let header =
            header.into_iter().chain(has_crashes.then_some("crashed")).map(str::to_owned).collect();
        [header].into_iter().chain(self.tight.iter().take(MOST_ROWS).map(row)).collect()
    }

    /// What there is to say below the table: how many exits it leaves out, and what happens at each jump.
    pub fn remarks(&self, style: Style) -> Vec<String> {
        let name = |robot: usize| style.name(&self.names[robot]);
        let remark = |TightExit { evacuation, limit, .. }: &TightExit| {
            let Limit { is_from_above, beyond, .. } = (*limit)?;
            let cause = match beyond.found_at < evacuation.found_at * (1.0 - 1e-5) {
                true => format!(
                    "{} finds the exit already at {}",
                    name(beyond.finder),
                    short(beyond.found_at)
                ),
                false => format!("the news is passed on already at {}", short(beyond.told_at)),
            };
            Some(format!(
                "* The time at {} is a limit, for exits just {} that point. On its other side, {cause}, and the time is only {}.",
                self.exit(evacuation.exit_angle, style),
                if is_from_above { "above" } else { "below" },
                short(beyond.time)
            ))
        };
        let left_out = self.tight.len().checked_sub(MOST_ROWS).filter(|&more| more > 0);
        let left_out = left_out.map(|more| format!("The table leaves out {more} more such exits."));
        left_out.into_iter().chain(self.tight.iter().take(MOST_ROWS).filter_map(remark)).collect()
    }
}
