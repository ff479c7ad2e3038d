//! Meetings with no time to spare, dips in the average, and messages that once misled.

use crate::support::{Desk, assert_says, rows};

const FAULTS: &str = "crates/runner/tests/data/faults";

#[test]
fn a_planned_meeting_takes_place() {
    let desk = Desk::with(&[FAULTS]);
    let said = desk.ok(&format!("run {FAULTS}/meeting-on-a-side.toml --average --exits 400"));
    assert!(!said.err.contains("warning"), "{}", said.err);
    assert_says(&said.out, &["6.107107 ", "4.1318789"]);
    let met = 0.5_f64.sqrt() + 3.3;
    let exits = rows(&desk.read("results/runs/meeting-on-a-side/exits.csv"));
    for (row, back) in exits[121..150].iter().zip(1..) {
        let walk = f64::from(back) / 100.0;
        row.assert_near("exact_time", met + walk, 1e-12);
        row.assert_near("stepped_time", 4.01 + walk, 1e-12);
    }
    let trace = rows(&desk.ok(&format!("trace {FAULTS}/meeting-on-a-side.toml --exit 1.3")).out);
    trace[trace.len() - 1].assert_near("time", 4.11, 1e-12);
}

#[test]
fn an_unplanned_meeting_with_nothing_to_spare_gets_a_warning() {
    let desk = Desk::with(&[FAULTS]);
    let planned = desk.read(&format!("{FAULTS}/meeting-on-a-side.toml"));
    let wait = "{ wait = \"sqrt(0.5) + 3.3 - sqrt(0.29)\" }";
    let unplanned = planned.replacen("{ meet = \"m\" }", wait, 1).replace(", { meet = \"m\" }", "");
    desk.write("tight.toml", unplanned);
    let said = desk.ok("run tight.toml --average");
    assert_says(&said.err, &["no time to spare", "at the exit 1.2", "known less well"]);
    assert_says(&said.out, &["[4.1, 4.3]"]);
    assert_says(&desk.ok("report tight.toml").err, &["no time to spare"]);
}

#[test]
fn the_average_sees_a_narrow_dip() {
    let desk = Desk::with(&[FAULTS]);
    assert_says(&desk.ok(&format!("run {FAULTS}/narrow-dip.toml --average")).out, &["5.1400019"]);
    desk.summary("narrow-dip")[0].assert_near("average", 5.14000194, 1e-8);
}

#[test]
fn a_stepped_time_far_above_the_exact_one_is_explained() {
    let desk = Desk::new();
    assert_says(&desk.ok("run face-to-face-cut").err, &["meets its partner much later"]);
    assert!(!desk.ok("run face-to-face bsp").err.contains("stepped"));
}

#[test]
fn messages_name_every_gap_and_use_plain_numbers() {
    let desk = Desk::new();
    let said = |status, text: &str| {
        desk.write("x.toml", text);
        desk.exits(status, "run x.toml").err
    };
    let path = "{ to = { boundary = 0.5 } }, { along = 1 }, { to = [0, 0] }, { to = { boundary = 2 } }, { along = 1.5 }";
    let gaps = said(1, &format!("domain = 'square'\nrobots = [{{ path = [{path}] }}]"));
    assert_says(&gaps, &["3.500000000 to 0.500000000", "nor from 1.500000000 to 2.000000000"]);
    let corners =
        "domain = 'square'\nexit_at = 'corners'\nrobots = [{ path = [{ to = { corner = 1 } }] }]";
    assert_says(&said(1, corners), &["corner 0, nor on corner 2, nor on corner 3"]);
    assert_says(&said(1, "domain = { sides = 2 }\nrobots = [{ path = [] }]"), &["from 3 to"]);
    assert_says(&said(1, "domain = { sides = 1e99 }\nrobots = [{ path = [] }]"), &["it is 1e99"]);
    assert_says(&said(1, "robots = [{ speed = 1e10, path = [] }]"), &["between 1e-9 and 1e9"]);
    assert_says(&said(1, "robots = [{ weight = 1e101, path = [] }]"), &["is 1e101"]);
    let alone = "robots = [{ path = [{ to = { angle = 0 } }, { arc = 7 }, { meet = 'm' }] }]";
    assert_says(&said(0, alone), &["only one robot comes to the meeting `m`"]);
}
