//! `evac report`'s files. The page itself is tested in a browser, by `scripts/tests`.

use crate::support::{Desk, assert_says};

#[test]
fn a_batch_gets_numbered_figures_and_a_plot_and_a_single_case_replaces_them() {
    let desk = Desk::new();
    desk.exits(1, "report bsp --set s=1,0,2");
    let numbered = [
        "batch.svg",
        "disk-0.svg",
        "disk-0.tex",
        "disk-2.svg",
        "disk-2.tex",
        "report.html",
        "times-0.svg",
        "times-2.svg",
    ];
    assert_eq!(desk.names("results/runs/bsp"), numbered);
    assert_says(
        &desk.read("results/runs/bsp/report.html"),
        &["s=2", "speed must be positive", "4.82644591"],
    );

    desk.ok("report bsp");
    assert_eq!(
        desk.names("results/runs/bsp"),
        ["disk.svg", "disk.tex", "report.html", "times.svg"]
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
    assert!(one == five && one.len() == 3 * 50 + 2);
    let page = desk.read("1/half-chord/report.html");
    assert!(page.len() < 8_000_000 && page.contains("50 of the 2001 cases"));
}
