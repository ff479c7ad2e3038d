//! `report.html`: a summary, a replay and the figures, in one file that needs no network.

mod overview;
mod parts;
mod replay;

pub use overview::Overview;
pub use replay::Replay;

use crate::svg::escape;
use crate::{Kind, Layout, Plot, Sketch, Subject, Tie, disk};
use parts::{TITLED, prose, responsive};
use serde_json::{Value, json};

const MAX_LISTED: usize = 100;
const SCRIPTS: [&str; 5] = [
    include_str!("elements.js"),
    include_str!("touch.js"),
    include_str!("robots.js"),
    include_str!("replay.js"),
    include_str!("page.js"),
];

/// A page about one scenario, built up case by case.
#[derive(Clone, Debug, Default)]
pub struct Report {
    name: String,
    paragraphs: String,
    batch: String,
    sketches: String,
    rows: String,
    options: String,
    templates: String,
    cases: Vec<Value>,
}

impl Report {
    /// A page headed `name`, which opens with those of `paragraphs` that are not empty.
    pub fn new(name: &str, paragraphs: &[&str]) -> Self {
        let paragraphs = paragraphs.iter().filter(|text| !text.is_empty());
        let paragraphs = paragraphs.map(|text| format!("<p>{}</p>\n", prose(text))).collect();
        Self { name: escape(name), paragraphs, ..Self::default() }
    }

    /// Adds a case to the summary, the replay and the figures.
    pub fn add_case(&mut self, label: &str, subject: &Subject) {
        let label = escape(label);
        let index = self.cases.len();
        let worst = subject.scene.worst;
        // Rounded outward, so that what is printed still encloses the worst case.
        let lower = (worst.lower * 1e9).floor() / 1e9;
        let upper = (worst.upper * 1e9).ceil() / 1e9;
        self.rows += &format!(
            "<tr><th scope=\"row\">{label}</th>\
             <td>{lower:.9}</td><td>{upper:.9}</td><td>{:.6}</td></tr>\n",
            worst.exit_angle
        );
        self.add_ties(subject.ties());
        self.options += &format!("<option value=\"{index}\">{label}</option>");
        let Replay { disk: backdrop, curve, data } = subject.replay();
        let pictures = [
            backdrop,
            curve,
            disk::figure(&subject.scene, TITLED).to_svg(),
            subject.svg(Kind::Disk, &Layout::default()),
            subject.svg(Kind::Times, &Layout::default()),
        ];
        self.templates +=
            &format!("<template id=\"case-{index}\">\n{}</template>\n", pictures.concat());
        self.cases.push(data);
    }

    fn add_ties(&mut self, ties: &[Tie]) {
        let listed = Vec::from_iter(ties.iter().take(MAX_LISTED).map(Tie::to_string)).join(", ");
        let more = if ties.len() > MAX_LISTED { ", …" } else { "." };
        if ties.len() > 1 || ties.iter().any(|tie| tie.until.is_some()) {
            self.add_remark(&format!("These exits tie for worst: {listed}{more}"));
        }
    }

    /// Shows the picture of a case that failed, below the summary.
    pub fn add_sketch(&mut self, sketch: &Sketch) {
        self.sketches += &format!("<figure>{}</figure>", sketch.draw(TITLED).to_svg());
    }

    /// Adds a line of text below the summary's last case.
    pub fn add_remark(&mut self, text: &str) {
        self.rows += &format!("<tr><td colspan=\"4\" class=\"remark\">{}</td></tr>\n", prose(text));
    }

    /// Adds a case that has no result to the summary.
    pub fn add_failure(&mut self, label: &str, message: &str) {
        let label = escape(label);
        let message = prose(message);
        self.rows += &format!(
            "<tr><th scope=\"row\">{label}</th>\
             <td colspan=\"3\" class=\"failure\">{message}</td></tr>\n"
        );
    }

    /// Shows a plot of the whole batch beside the summary.
    pub fn set_batch_plot(&mut self, plot: &Plot) {
        self.batch = responsive(plot);
    }

    /// The page.
    pub fn to_html(&self) -> String {
        let data = json!({ "cases": self.cases });
        // The scripts become one, which needs no import.
        let lines = SCRIPTS.iter().flat_map(|script| script.lines());
        let script = Vec::from_iter(lines.filter(|line| !line.starts_with("import "))).join("\n");
        format!(
            include_str!("page.html"),
            name = self.name,
            paragraphs = self.paragraphs,
            rows = self.rows,
            batch = self.batch,
            sketches = self.sketches,
            options = self.options,
            templates = self.templates,
            // Within a script element, only a `<` can begin something that is not text.
            data = data.to_string().replace('<', "\\u003c"),
            replay = include_str!("replay.html"),
            style = concat!(include_str!("page.css"), include_str!("replay.css")),
            script = script,
            version = env!("CARGO_PKG_VERSION"),
        )
    }
}
