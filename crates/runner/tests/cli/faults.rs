//! Kills, full disks and runs that collide: earlier results stay whole.
#![cfg(unix)]

use crate::support::{Desk, assert_says, rows};
use std::process::{Child, Stdio};
use std::time::Duration;

fn start(desk: &Desk, arguments: &str) -> Child {
    desk.command(arguments).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap()
}

fn wait_until(condition: impl Fn() -> bool) {
    let met = (0..6000).any(|_| {
        std::thread::sleep(Duration::from_millis(5));
        condition()
    });
    assert!(met, "the run never got that far");
}

fn partial_folders(desk: &Desk, folder: &str) -> Vec<String> {
    let names = desk.names(folder).into_iter().filter(|name| name.starts_with(".evac-partial-"));
    names.map(|name| format!("{folder}/{name}")).collect()
}

#[test]
fn a_kill_leaves_earlier_results_and_the_next_run_clears_up() {
    let desk = Desk::new();
    desk.ok("run bsp --out out");
    let before = desk.snapshot("out");
    let mut child = start(&desk, "run bsp --out out --exits 6e7 --jobs 1");
    let writing = |folder: &String| {
        desk.path(&format!("{folder}/exits.csv")).metadata().is_ok_and(|file| file.len() > 1000)
    };
    wait_until(|| partial_folders(&desk, "out/bsp").iter().any(writing));
    child.kill().unwrap();
    child.wait().unwrap();

    assert!(before.iter().all(|(name, text)| &desk.read(&format!("out/bsp/{name}")) == text));
    desk.ok("run bsp --out out");
    assert_eq!(desk.snapshot("out"), before);
}

#[test]
fn ctrl_c_leaves_nothing_behind() {
    use std::os::unix::process::ExitStatusExt;
    let desk = Desk::new();
    desk.ok("run bsp --out out");
    let before = desk.snapshot("out");
    for signal in [2, 15] {
        let mut child = start(&desk, "run bsp --out out --exits 6e7 --jobs 1");
        let writing = |folder: &String| desk.path(&format!("{folder}/exits.csv")).exists();
        wait_until(|| partial_folders(&desk, "out/bsp").iter().any(writing));
        desk.shell(0, &format!("kill -{signal} {}", child.id()));
        assert_eq!(child.wait().unwrap().signal(), Some(signal));
        assert_eq!((desk.snapshot("out"), desk.names("out/bsp").len()), (before.clone(), 3));
    }
}

#[test]
fn a_lock_on_the_users_folder_holds_nothing_up() {
    let desk = Desk::new();
    let folder = std::fs::File::open(desk.path(".")).unwrap();
    folder.lock().unwrap();
    let mut child = start(&desk, "check bsp --baseline b.csv --update");
    wait_until(|| desk.path("b.csv").exists());
    assert!(child.wait().unwrap().success());
    assert_eq!(desk.names("."), ["b.csv"]);
}

#[test]
fn a_write_that_fails_leaves_earlier_results_and_baselines() {
    let desk = Desk::new();
    desk.ok("run bsp --out out");
    desk.ok("check bsp --baseline out/base.csv --update");
    let before = desk.snapshot("out");
    for command in [
        "run bsp --set s=2 --out out",
        "check bsp --set s=1:2:0.001 --baseline out/base.csv --update",
    ] {
        // A limit on file size fails a write part way, as a full disk does.
        let said = desk.shell(2, &format!("trap '' XFSZ; ulimit -f 8; evac {command}"));
        assert_says(&said.err, &["cannot write to"]);
        assert_eq!(desk.snapshot("out"), before);
    }
}

#[test]
fn an_unwritable_place_is_found_before_the_work() {
    let desk = Desk::new();
    desk.write("file", "");
    // None of these would finish in a day.
    for command in [
        "run detour --effort 1e12 --out file/runs",
        "report detour --effort 1e12 --out file",
        "check detour --effort 1e12 --baseline file/base.csv --update",
        "search --speeds 2,1 --effort 1e12 --out file/found.toml",
        "search --speeds 2,1 --effort 1e12 --out .",
    ] {
        assert_says(&desk.exits(2, command).err, &["cannot write to"]);
    }
}

#[test]
fn runs_into_one_folder_leave_one_whole_set() {
    let desk = Desk::new();
    let children: Vec<Child> =
        (1..=4).map(|n| start(&desk, &format!("run bsp --set s={n} --exits {n}0000"))).collect();
    assert!(children.into_iter().all(|mut child| child.wait().unwrap().success()));
    let exits = desk.summary("bsp")[0].text("exits").to_owned();
    assert_eq!(rows(&desk.read("results/runs/bsp/exits.csv")).len().to_string(), exits);
    assert_says(&desk.read("results/runs/bsp/run.toml"), &[&format!("exits = {exits}")]);
    assert_eq!(desk.names("results/runs/bsp").len(), 3);
}

#[test]
fn ctrl_c_keeps_the_best_bound_so_far() {
    let desk = Desk::new();
    let mut child = start(&desk, "prove --speeds 1.7,1 --effort 1e12 --out p.csv");
    wait_until(|| !partial_folders(&desk, ".").is_empty());
    desk.shell(0, &format!("kill -INT {}", child.id()));
    assert!(child.wait().unwrap().success());
    desk.ok("verify p.csv");
}

#[test]
fn ctrl_c_keeps_the_best_strategy_so_far() {
    let desk = Desk::new();
    let mut child = start(&desk, "search --speeds 1.8,1 --effort 1e12 --out found.toml");
    wait_until(|| !partial_folders(&desk, ".").is_empty());
    desk.shell(0, &format!("kill -INT {}", child.id()));
    assert!(child.wait().unwrap().success());
    assert_says(&desk.read("found.toml"), &["stopped early"]);
    desk.ok("run found.toml");
}

#[test]
fn a_time_limit_or_a_dropped_connection_keeps_the_best_so_far() {
    for signal in
        ["TERM", "HUP"].into_iter().filter(|&signal| cfg!(target_os = "linux") || signal == "TERM")
    {
        for (command, result) in [
            ("search --speeds 1.8,1 --effort 1e12 --out result", "[[robots]]"),
            ("prove --speeds 1.7,1 --effort 1e12 --out result", "1.7 1,1 2,wireless"),
        ] {
            let desk = Desk::new();
            let mut child = start(&desk, command);
            wait_until(|| !partial_folders(&desk, ".").is_empty());
            desk.shell(0, &format!("kill -{signal} {}", child.id()));
            assert!(child.wait().unwrap().success(), "{signal} {command}");
            assert_eq!(desk.names("."), ["result"]);
            assert_says(&desk.read("result"), &[result]);
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_signal_that_is_inherited_as_ignored_stays_ignored() {
    let desk = Desk::new();
    let script = "trap '' HUP TERM; evac search --speeds 1.8,1 --effort 1e12 --out g.toml & \
                  until ls -d .evac-partial-* 2>/dev/null; do sleep 0.02; done; \
                  kill -HUP $!; kill -TERM $!; sleep 0.5; test ! -e g.toml; kill -KILL $!";
    desk.shell(0, script);
}

#[test]
fn a_result_whose_file_was_edited_meanwhile_gets_another_name() {
    for command in ["search --speeds 1.8,1", "prove --speeds 1.7,1"] {
        let desk = Desk::new();
        let mut child = start(&desk, &format!("{command} --effort 1e12 --out result"));
        wait_until(|| !partial_folders(&desk, ".").is_empty());
        desk.write("result", "mine");
        desk.shell(0, &format!("kill -INT {}", child.id()));
        assert_eq!(child.wait().unwrap().code(), Some(2));
        assert_eq!(desk.read("result"), "mine");
        desk.ok(if command.starts_with("search") {
            "run result.new-1"
        } else {
            "verify result.new-1"
        });
    }
}
