//! What the page asks of the engine, and the messages that answer it, as JSON.
//!
//! The example `bind` derives the page's TypeScript from these types. It includes this file, which must
//! therefore use nothing else of the crate.

use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// A place in a figure's `viewBox`.
type Pixel = [f64; 2];
/// Where the domain is in a figure. Only the engine reads it.
type Placement = [f64; 3];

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

/// `proofs` has those that the checker has accepted on the page.
#[derive(Deserialize)]
#[cfg_attr(not(target_family = "wasm"), derive(ts_rs::TS))]
#[serde(tag = "ask", rename_all = "camelCase")]
pub(crate) enum Request {
    View { source: Source, proofs: String },
    Replay { source: Source },
    Explain { source: Source },
    Steps { source: Source, exit: f64 },
    Turn { source: Source, dial: String, value: f64 },
    Drag { source: Source, handle: usize, pixel: Pixel, placement: Placement },
    Download { source: Source, file: String, proofs: String },
    Certify { source: Source, proofs: String },
    Optimise { source: Source },
    Search { source: Source, seed: u64 },
    Prove { source: Source, proofs: String },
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
    Steps {
        ticks: String,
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
    Found {
        strategy: String,
        worst: Worst,
    },
    Proved {
        proofs: String,
        bound: String,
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
    pub proof: Option<Proof>,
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
#[cfg_attr(not(target_family = "wasm"), derive(ts_rs::TS))]
pub(crate) struct Problem {
    pub words: String,
    /// The same for two problems only if they are equal.
    pub key: String,
}

#[derive(Serialize)]
#[cfg_attr(not(target_family = "wasm"), derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Proof {
    pub bound: String,
    pub is_stored: bool,
}

/// Numbers are text, so that they keep the engine's digits.
#[derive(Serialize)]
#[cfg_attr(not(target_family = "wasm"), derive(ts_rs::TS))]
pub(crate) struct Worst {
    pub text: String,
    pub lower: String,
    pub upper: String,
    pub exit: String,
    /// In percent of the lower bound.
    pub excess: Option<String>,
}

#[derive(Serialize)]
#[cfg_attr(not(target_family = "wasm"), derive(ts_rs::TS))]
pub(crate) struct Disk {
    pub svg: String,
    pub placement: Placement,
    pub handles: Vec<Handle>,
}

#[derive(Serialize)]
#[cfg_attr(not(target_family = "wasm"), derive(ts_rs::TS))]
pub(crate) struct Handle {
    pub title: String,
    pub pixel: Pixel,
}
