//! `evac report`'s files. The page itself is tested in a browser, by `scripts/tests`.

use crate::support::{Desk, assert_says, rows};
use std::f64::consts::PI;

#[test]
fn a_batch_gets_numbered_figures_and_a_plot_and_a_single_case_replaces_them() {
    let desk = Desk::new();
    desk.exits(1, "report bsp --set s=1,0,2");
    let numbered = [
        "batch.svg",
        "batch.tex",
        "disk-0.svg",
        "disk-0.tex",
        "disk-2.svg",
        "disk-2.tex",
        "report.html",
        "times-0.svg",
        "times-0.tex",
        "times-2.svg",
        "times-2.tex",
    ];
    assert_eq!(desk.names("results/runs/bsp"), numbered);
    assert_says(
        &desk.read("results/runs/bsp/report.html"),
        &["s=2", "speed must be positive", "4.82644591"],
    );

    desk.ok("report bsp");
    assert_eq!(
        desk.names("results/runs/bsp"),
        ["disk.svg", "disk.tex", "report.html", "times.svg", "times.tex"]
    );
}

#[test]
fn a_long_batch_makes_a_page_of_bounded_size_and_the_same_bytes() {
    let desk = Desk::new();
    let [one, five] = [1, 5].map(|jobs| {
        desk.ok(&format!(
            "report half-chord --set s=1:5:0.002 --exits 90 --jobs {jobs} --out {jobs}"
        ));
        desk.snapshot(&jobs.to_string())
    });
    assert!(one == five && one.len() == 4 * 50 + 3);
    let page = desk.read("1/half-chord/report.html");
    assert!(page.len() < 8_000_000 && page.contains("50 of the 2001 cases"));
}

#[test]
fn one_case_and_one_exit_can_be_drawn() {
    let desk = Desk::new();
    desk.ok("report bsp --set s=1,2,3 --case 2");
    let said = desk.ok("report bsp --set s=1,2,3 --case 0 --exit pi/2");
    assert_says(&said.err, &["2 peaks tie for worst, at 2.0944, 4.1888"]);
    assert_eq!(desk.names("results/runs/bsp").len(), 2 * 4 + 1);
    // The exit is found at 1 + π/2, when the partner is across the disk.
    let time = format!("exit at 1.5708, time {:.4}", 3.0 + PI / 2.0);
    assert_says(&desk.read("results/runs/bsp/disk-0.svg"), &[&time, "as slow as the worst exit"]);
    assert_says(&desk.read("results/runs/bsp/report.html"), &["tie for worst: 2.0944, 4.1888."]);
    assert_says(&desk.exits(2, "report bsp --case 1").err, &["cases 0 to 0"]);
    for width in ["8", "1cm", "NaNpt", "8 furlongs"] {
        desk.exits(2, &format!("report bsp --width {width}"));
    }
}

#[test]
fn a_broken_strategy_is_drawn_with_its_fault() {
    let desk = Desk::new();
    let land = "[[robots]]\npath = [{ to = { boundary = 0 } }";
    for (text, legend) in [
        (format!("{land}, {{ arc = 7 }}]"), "worst exit"),
        (format!("{land}, {{ arc = 5 }}]"), "unsearched, from 5.0000 to 6.2832"),
        (format!("{land}, {{ arc = 1 }}, {{ to = [-1, 0] }}, {{ arc = 1 }}]"), "in 2 places"),
        (format!("{land}, {{ to = [1e6, 1] }}]"), "outside the disk"),
        (format!("domain = \"square\"\n{land}, {{ to = [1, 1] }}]"), "outside the polygon"),
        (
            format!("domain = \"square\"\nexit_at = \"corners\"\n{land}, {{ along = 3 }}]"),
            "unsearched, at 3.5000",
        ),
        (
            format!("[params]\nx = {{ optimize = [1, 3] }}\n{land}, {{ arc = \"x\" }}]"),
            "from 2.0000",
        ),
        (
            format!("crashes = 1\n{land}, {{ arc = 7 }}]\n{land}, {{ arc = 3 }}]"),
            "robot1 (crashed)",
        ),
    ] {
        desk.write("x.toml", text);
        let is_broken = legend != "worst exit";
        desk.exits(is_broken.into(), "report x.toml --out .");
        for file in ["x/disk.svg", "x/disk.tex", "x/report.html"] {
            assert_says(&desk.read(file), &[legend]);
        }
        assert_eq!(desk.path("x/times.svg").exists(), !is_broken);
    }
}

#[test]
fn compare_finds_the_papers_crossover() {
    let desk = Desk::new();
    for flags in ["--bounds", "", "--bounds"] {
        let said = desk.ok(&format!("compare bsp half-chord --set s=1:3:0.25 {flags} --out c"));
        let lines =
            Vec::from_iter(said.out.lines().map(|line| Vec::from_iter(line.split_whitespace())));
        assert_eq!((lines.len(), lines[1][2], lines[2][2]), (3, "bsp", "half-chord"));
        // There the two closed forms agree.
        let s = disk_bounds::Speed::new(lines[1][1].parse().unwrap()).unwrap();
        assert!(
            (disk_bounds::upper::bsp(s).unwrap() - disk_bounds::upper::half_chord(s)).abs() < 2e-6
        );
    }
    assert_eq!(desk.names("c"), ["compare.csv", "compare.svg", "compare.tex"]);
    for row in rows(&desk.read("c/compare.csv")) {
        assert_eq!(row.number("least"), row.number(row.text("winner")));
        assert!(row.number("best_lower") <= row.number("best_upper") + 1e-9);
        assert!(row.number("best_upper") <= row.number("least"));
    }
}

#[test]
fn compare_refuses_what_would_mislead_or_be_lost() {
    let desk = Desk::with(&["scenarios/literature"]);
    assert_says(&desk.exits(2, "compare bsp half-chord").err, &["one axis", "--set"]);
    desk.write("a.toml", "strategy = \"bsp\"\n[params]\ns = [1, 2]");
    desk.write("b.toml", "strategy = \"bsp\"\n[params]\ns = [1, 3]");
    assert_says(&desk.exits(2, "compare a.toml b.toml").err, &["other values"]);
    let teams = "compare scenarios/literature/meet-at-the-centre.toml scenarios/literature/first-of-many.toml --set k=3:9:1";
    assert_says(&desk.exits(2, &format!("{teams} --bounds")).err, &["another problem"]);
    // 3 + 2π/k against 1 + 6π/k.
    let leads = Vec::from_iter(desk.ok(teams).out.split_whitespace().skip(4).map(str::to_owned));
    assert_eq!(leads, ["3", "6", "meet-at-the-centre", "7", "9", "first-of-many"]);

    desk.write("compare.csv", "s,mine,winner\n");
    assert_says(&desk.exits(2, "compare a.toml --out .").err, &["compare.csv", "--force"]);
    assert_says(&desk.exits(1, "compare bsp half-chord --set s=0,1").err, &["2 cases failed"]);
}

#[test]
fn hidden_parts_are_left_out_of_both_formats() {
    let desk = Desk::with(&["scenarios/records/record-1.80.toml"]);
    let figures = |hide: &str| {
        desk.ok(&format!("report scenarios/records/record-1.80.toml --out . {hide}"));
        let names = ["disk.svg", "times.svg", "disk.tex", "times.tex"];
        names.map(|name| desk.read(&format!("record-1.80/{name}"))).concat()
    };
    let whole = figures("");
    let parts = [
        ("times", "0.56<"),
        ("ties", "as slow as the worst exit"),
        ("stepped", "stepped, dt"),
        ("legend", "speed 1.8"),
    ];
    for (part, text) in parts {
        assert!(
            whole.contains(text) && !figures(&format!("--hide {part}")).contains(text),
            "{part}"
        );
    }
    assert_says(&desk.exits(2, "report bsp --hide robots").err, &["times, ties, stepped, legend"]);
}

#[test]
fn a_figure_with_many_corners_has_times_at_few() {
    let desk = Desk::new();
    let corners = (0..12).map(|i| {
        format!("{{ to = {{ angle = {}, radius = 0.{} }} }},", f64::from(i) / 2.0, 4 + i % 2 * 4)
    });
    let path =
        format!("{} {{ to = {{ angle = 0 }} }}, {{ arc = 6.3 }}", corners.collect::<String>());
    desk.write("zigzag.toml", format!("[[robots]]\npath = [{path}]"));
    desk.ok("report zigzag.toml --out . --hide legend --no-title");
    // The start, and the place where the search begins and ends.
    assert_eq!(desk.read("zigzag/disk.svg").matches("<text").count(), 2);
}
