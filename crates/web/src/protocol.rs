//! What the page asks of the engine, and the messages that answer it, as JSON.
//!
//! The example `bind` derives the page's TypeScript from these types. It includes this file, which must
//! therefore use nothing else of the crate.

use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// A place in a figure's `viewBox`.
type Pixel = [f64; 2];

/// Where the domain is in a figure, and the values of the case that it shows. Only the engine reads it.
#[derive(Serialize, Deserialize)]
#[cfg_attr(not(target_family = "wasm"), derive(ts_rs::TS))]
pub(crate) struct Frame {
    pub placement: [f64; 3],
    pub values: Vec<Option<f64>>,
}

/// The scenario on the screen, and which of its cases is chosen.
#[derive(Deserialize)]
#[cfg_attr(not(target_family = "wasm"), derive(ts_rs::TS), ts(optional_fields))]
pub(crate) struct Source {
    pub name: String,
    pub text: String,
    /// For each axis, the index of its chosen value.
    pub choice: BTreeMap<String, u64>,
    /// A tick length in place of the scenario's.
    pub dt: Option<f64>,
}

/// The texts of what the page's jobs have found for one problem.
#[derive(Deserialize)]
#[cfg_attr(not(target_family = "wasm"), derive(ts_rs::TS), ts(optional_fields))]
pub(crate) struct Findings {
    pub strategy: Option<String>,
    /// A file of proofs with one row.
    pub polygon: Option<String>,
    pub tree: Option<String>,
}

/// Names one of the [`Findings`].
#[derive(Clone, Copy, Serialize)]
#[cfg_attr(not(target_family = "wasm"), derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) enum Finding {
    Strategy,
    Polygon,
    Tree,
}

/// What a search sets out from.
#[derive(Deserialize)]
#[cfg_attr(not(target_family = "wasm"), derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) enum Start {
    Nothing,
    Stored,
    /// The text of a scenario with one case.
    Own(String),
}

/// A `problem` is the [key](Problem::key) of one. `proved` has the highest bound that the checker has accepted on the
/// page, for each such key. `checked` has only what has been verified on the page, and `kept` is not trusted.
#[derive(Deserialize)]
#[cfg_attr(not(target_family = "wasm"), derive(ts_rs::TS))]
#[serde(tag = "ask", rename_all = "camelCase")]
pub(crate) enum Request {
    View {
        source: Source,
        proved: BTreeMap<String, String>,
    },
    Replay {
        source: Source,
    },
    Explain {
        source: Source,
    },
    Steps {
        source: Source,
        exit: f64,
    },
    Turn {
        source: Source,
        dial: String,
        value: f64,
    },
    Drag {
        source: Source,
        handle: usize,
        pixel: Pixel,
        frame: Frame,
    },
    Download {
        source: Source,
        file: String,
        checked: Findings,
    },
    Certify {
        source: Source,
        checked: Findings,
    },
    Optimise {
        source: Source,
    },
    Recall {
        problem: String,
        kept: Findings,
    },
    /// A search with the command's default effort over `divisor`.
    Search {
        problem: String,
        start: Start,
        seed: u64,
        divisor: u64,
    },
    ProveByPolygon {
        problem: String,
    },
    ProveByQuestions {
        problem: String,
        checked: Findings,
    },
}

#[derive(Serialize)]
#[cfg_attr(not(target_family = "wasm"), derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "camelCase")]
pub(crate) enum Answer {
    View(Box<View>),
    Replay {
        disk: String,
        curve: String,
        keyframes: String,
    },
    /// The strategy in words, and a table of its worst exits, whose header comes first.
    Explain {
        words: Vec<String>,
        title: String,
        table: Vec<Vec<String>>,
        remarks: Vec<String>,
    },
    /// The ticks end early once they have `limit` places.
    Steps {
        ticks: String,
        limit: usize,
    },
    /// A rewritten scenario, or a file.
    Text {
        text: Option<String>,
    },
    /// A folder's files by their names, and what the user should know about them.
    Certify {
        files: BTreeMap<String, String>,
        remarks: Vec<String>,
    },
    Progress {
        percent: u64,
    },
    Optimised {
        strategy: String,
        worst: String,
    },
    /// A strategy that has been enclosed, or a proof that the checker has accepted, with its bound rounded outward.
    Found {
        finding: Finding,
        text: String,
        bound: String,
    },
    /// The best strategy that `evac` has stored, and where it is from if it was carried over.
    Stored {
        text: String,
        bound: String,
        origin: Option<String>,
    },
    /// Something that was kept does not hold.
    Refused {
        finding: Finding,
    },
}

/// All that the page shows of one case. Text that is no scenario has just its faults.
#[derive(Default, Serialize)]
#[cfg_attr(not(target_family = "wasm"), derive(ts_rs::TS), ts(optional_fields = nullable))]
#[serde(rename_all = "camelCase")]
pub(crate) struct View {
    pub faults: Vec<Fault>,
    pub description: Option<String>,
    pub dials: Option<Vec<Dial>>,
    pub axes: Option<Vec<Axis>>,
    pub has_free: Option<bool>,
    /// Whether the optimiser has had only a short time.
    pub is_draft: Option<bool>,
    pub problem: Option<Problem>,
    pub no_problem: Option<String>,
    /// Whether the text has a problem, and no paths.
    pub is_problem_alone: Option<bool>,
    pub worst: Option<Worst>,
    pub optimised: Option<Vec<String>>,
    /// The case as a scenario that needs no optimiser.
    pub pinned: Option<String>,
    pub disk: Option<Disk>,
    pub times: Option<String>,
}

#[derive(Serialize)]
#[cfg_attr(not(target_family = "wasm"), derive(ts_rs::TS), ts(optional_fields = nullable))]
pub(crate) struct Fault {
    pub message: String,
    pub severity: Severity,
    /// In UTF-16 units, as a browser counts.
    pub place: Option<[usize; 2]>,
    pub line: Option<usize>,
}

#[derive(Serialize)]
#[cfg_attr(not(target_family = "wasm"), derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) enum Severity {
    Error,
    Warning,
}

#[derive(Serialize)]
#[cfg_attr(not(target_family = "wasm"), derive(ts_rs::TS))]
pub(crate) struct Dial {
    pub name: String,
    pub value: f64,
    pub least: f64,
    pub most: f64,
    pub step: f64,
}

#[derive(Serialize)]
#[cfg_attr(not(target_family = "wasm"), derive(ts_rs::TS))]
pub(crate) struct Axis {
    pub name: String,
    pub count: u64,
    pub chosen: u64,
    pub value: String,
    /// A long axis does not list them.
    pub values: Option<Vec<String>>,
}

#[derive(Serialize)]
#[cfg_attr(not(target_family = "wasm"), derive(ts_rs::TS), ts(optional_fields = nullable))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Problem {
    pub words: String,
    /// The same, shorter.
    pub title: String,
    /// It as a scenario, which is the same in whatever order the robots are given.
    pub key: String,
    pub lower: Option<Lower>,
    /// Why no search can run, and why no prover can.
    pub no_search: Option<String>,
    pub no_proof: Option<String>,
    /// Whether a proof by a polygon is worth trying, beside one by questions.
    pub tries_polygon: bool,
}

/// The highest lower bound that is known.
#[derive(Serialize)]
#[cfg_attr(not(target_family = "wasm"), derive(ts_rs::TS))]
pub(crate) struct Lower {
    pub bound: String,
    /// Words for the proof that it rests on.
    pub source: String,
}

/// Numbers are text, so that they keep the engine's digits.
#[derive(Serialize)]
#[cfg_attr(not(target_family = "wasm"), derive(ts_rs::TS))]
pub(crate) struct Worst {
    pub text: String,
    pub lower: String,
    pub upper: String,
    pub exit: String,
}

#[derive(Serialize)]
#[cfg_attr(not(target_family = "wasm"), derive(ts_rs::TS))]
pub(crate) struct Disk {
    pub svg: String,
    pub frame: Frame,
    pub handles: Vec<Handle>,
}

#[derive(Serialize)]
#[cfg_attr(not(target_family = "wasm"), derive(ts_rs::TS))]
pub(crate) struct Handle {
    pub title: String,
    pub pixel: Pixel,
}
