//! `evac trace`.

use crate::support::{Desk, assert_says, rows};
use std::io::Read;
use std::process::Stdio;

#[test]
fn a_trace_ends_at_the_stepped_time_in_every_model() {
    let desk = Desk::new();
    for name in ["half-chord", "three-robots", "queen-one-servant", "face-to-face-cut"] {
        desk.ok(&format!("run {name} --exits 7"));
        for exit in rows(&desk.read(&format!("results/runs/{name}/exits.csv"))) {
            let trace =
                rows(&desk.ok(&format!("trace {name} --exit {}", exit.text("exit_angle"))).out);
            trace[trace.len() - 1].assert_near("time", exit.number("stepped_time"), 1e-12);
        }
    }
}

#[test]
fn the_worst_exit_is_traced_even_where_it_is_a_limit() {
    let said = Desk::new().ok("trace half-chord --set s=1 --exit worst --dt 0.1");
    assert!(said.out.starts_with("tick,time,robot,x,y,state\n0,0.0,fast,0.0,0.0,searching\n"));
    let trace = rows(&said.out);
    assert_eq!(trace.len(), 2 * 74);
    assert!(
        trace[2 * 73..].iter().all(|row| row.text("state") == "out" && row.text("time") == "7.3")
    );
}

#[test]
fn a_finder_without_radio_fetches_its_partner() {
    let trace = rows(&Desk::new().ok("trace face-to-face --exit -pi/3").out);
    let mut states: Vec<&str> = trace
        .iter()
        .filter(|row| row.text("robot") == "robot2")
        .map(|row| row.text("state"))
        .collect();
    states.dedup();
    assert_eq!(states, ["searching", "fetching", "heading", "out"]);
}

#[test]
fn a_batch_needs_a_case() {
    let desk = Desk::new();
    assert_says(&desk.exits(2, "trace bsp --set s=1,2 --exit 1").err, &["--case"]);
    assert_eq!(
        desk.ok("trace bsp --set s=1,2 --exit 1 --case 1").out,
        desk.ok("trace bsp --set s=2 --exit 1").out
    );
}

#[test]
fn a_reader_that_leaves_ends_it_quietly() {
    let desk = Desk::new();
    let mut child = desk
        .command("trace bsp --exit 2 --dt 1e-5")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}
