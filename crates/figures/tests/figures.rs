//! The figures as a reader's software parses them.

use agent_motion::{Point, Step};
use exit_placement::{Communication, Robot, SettingsError, Strategy};
use figures::{Axis, Kind, Layout, Plot, Report, Subject};
use roxmltree::Document;
use std::collections::BTreeSet;
use std::f64::consts::{PI, TAU};

const HOSTILE: &str = "</script><b>a_b & 100%";

fn edge(angle: f64) -> Step {
    Step::to(Point::on_unit_circle(angle))
}

fn apart() -> Strategy {
    let robots = vec![
        Robot::new(1.5, vec![edge(0.0), Step::arc(TAU)]),
        Robot::new(1.0, vec![edge(0.0), Step::arc(-TAU)]),
    ];
    Strategy::with_model(robots, Communication::Wireless.into()).unwrap()
}

fn texts(svg: &str) -> Vec<String> {
    let document = Document::parse(svg).unwrap();
    document
        .descendants()
        .filter(|node| node.has_tag_name("text"))
        .map(|node| node.text().unwrap_or_default().to_owned())
        .collect()
}

/// The points of each path of straight lines that has that colour.
fn lines(svg: &str, color: &str) -> Vec<Vec<[f64; 2]>> {
    let document = Document::parse(svg).unwrap();
    let paths = document
        .descendants()
        .filter(|node| node.has_tag_name("path") && node.attribute("stroke") == Some(color));
    let point = |pair: &str| pair.split_once(' ').map(|(x, y)| [x, y].map(|n| n.parse().unwrap()));
    paths
        .map(|path| path.attribute("d").unwrap().split(['M', 'L']).filter_map(point).collect())
        .collect()
}

struct Formats {
    svg: String,
    tikz: String,
}

fn subject_of<'a>(
    title: &str,
    strategy: &'a Strategy,
    names: &[&str],
    dt: f64,
    exits: u64,
) -> Result<Subject<'a>, SettingsError> {
    Subject::enclosed(title, (strategy, strategy.worst_case()), names, dt, exits)
}

#[test]
fn user_text_stays_text() {
    let strategy = apart();
    let subject = subject_of(HOSTILE, &strategy, &[HOSTILE, "nul\0"], 0.01, 360).unwrap();
    for svg in
        [subject.svg(Kind::Disk, &Layout::default()), subject.svg(Kind::Times, &Layout::default())]
    {
        assert_eq!(texts(&svg).iter().filter(|text| text.contains(HOSTILE)).count(), 2);
    }
    assert!(
        subject
            .tikz(Kind::Disk, &Layout::default())
            .contains(r"{\textless{}/script\textgreater{}\textless{}b\textgreater{}a\_b \& 100\%}")
    );

    let mut report = Report::new(HOSTILE, &[HOSTILE]);
    report.add_case(HOSTILE, &subject);
    report.add_failure(HOSTILE, HOSTILE);
    let html = report.to_html();
    assert_eq!((html.matches("</script>").count(), html.matches("<b>").count()), (2, 0));
}

#[test]
fn the_disk_has_true_arcs_and_the_times_of_its_corners() {
    let strategy = apart();
    let svg =
        subject_of("bsp", &strategy, &[], 0.01, 8).unwrap().svg(Kind::Disk, &Layout::default());
    assert!(svg.contains("A170 170"));
    // Fast lands at 1/s and Slow at 1; they meet at 1 + (2π − s + 1)/(s + 1).
    assert!(
        ["0", "0.67", "1.00", "3.31"].iter().all(|time| texts(&svg).contains(&time.to_string()))
    );
}

#[test]
fn a_million_exits_make_a_small_file_and_the_same_bytes() {
    let strategy = apart();
    let draw = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| {
            subject_of("bsp", &strategy, &[], 0.01, 1_000_000)
                .unwrap()
                .svg(Kind::Times, &Layout::default())
        })
    };
    let svg = draw(1);
    assert!(svg.len() < 40_000 && svg == draw(3));
    assert!(["π/2", "π", "3π/2", "2π"].iter().all(|tick| texts(&svg).contains(&tick.to_string())));
}

#[test]
fn a_sliver_shows_as_two_jumps_whatever_the_grid() {
    let path = vec![edge(1.0), Step::arc(TAU - 1e-6), Step::Wait { duration: 5.0 }, Step::arc(1.0)];
    let strategy =
        Strategy::with_model(vec![Robot::new(1.0, path)], Communication::Wireless.into()).unwrap();
    for exits in [8, 1_000_000] {
        let svg = subject_of("sliver", &strategy, &[], 0.01, exits)
            .unwrap()
            .svg(Kind::Times, &Layout::default());
        let tall: Vec<_> = lines(&svg, "#8C8C8C")
            .into_iter()
            .filter(|line| (line[0][1] - line[1][1]).abs() > 100.0)
            .collect();
        assert_eq!(tall.len(), 2);
        // The curve itself never runs upright.
        assert!(
            lines(&svg, "#0072B2")
                .iter()
                .flat_map(|line| line.windows(2))
                .all(|w| w[1][0] - w[0][0] >= (w[1][1] - w[0][1]).abs())
        );
    }
}

#[test]
fn a_plot_keeps_a_one_point_spike_and_breaks_at_a_gap() {
    let height = |i| {
        if i == 777 {
            2.0
        } else if i == 50_000 {
            f64::NAN
        } else {
            1.0
        }
    };
    let plot = Plot::new("t", Axis::linear("x"), Axis::linear("y"))
        .line("a", (0..100_000).map(|i| (f64::from(i), height(i))));
    let lengths: Vec<usize> =
        lines(&plot.figure(&Layout::default()).svg, "#0072B2").iter().map(Vec::len).collect();
    // Before the gap, after it, and in the legend.
    assert_eq!(lengths, [5, 2, 2]);
}

#[test]
fn plots_of_awkward_data_are_still_pictures() {
    let sets: [&[(f64, f64)]; 5] = [
        &[],
        &[(1.0, 1.0)],
        &[(0.0, f64::NAN)],
        &[(-1e200, 1e-200), (1e200, 0.0)],
        &[(1.0, 4.0), (1.0 + 1e-8, 4.0 + 1e-12)],
    ];
    for (points, axis) in
        sets.into_iter().flat_map(|set| [(set, Axis::linear("v")), (set, Axis::logarithmic("v"))])
    {
        let svg = Plot::new("t", axis.clone(), axis)
            .line("a", points.iter().copied())
            .figure(&Layout::default())
            .svg;
        assert!(
            Document::parse(&svg).is_ok() && !svg.contains("NaN") && !svg.contains("inf"),
            "{svg}"
        );
    }
}

#[test]
fn only_simple_mathematics_in_a_name_is_set_as_such() {
    let strategy = apart();
    let figure = |name| {
        let subject = subject_of("$t$", &strategy, &[name], 0.01, 8).unwrap();
        Formats {
            svg: subject.svg(Kind::Disk, &Layout::default()),
            tikz: subject.tikz(Kind::Disk, &Layout::default()),
        }
    };
    assert!(
        figure("$R_1$")
            .svg
            .contains(r#"italic">R</tspan><tspan dy="3" font-size="9.75">1</tspan>"#)
    );
    for (name, tex) in [
        ("$R_1$", r"{$R_{1}$ ("),
        (r"the $\alpha^{n-1}$", r"{the $\alpha ^{n-1}$ ("),
        (r"$\input{x}$", r"{\$\textbackslash{}input\{x\}\$ ("),
        ("$^^5c$", r"{\$\textasciicircum{}\textasciicircum{}5c\$ ("),
        ("${$ 5$", r"{\$\{\$ 5\$ ("),
    ] {
        let tikz = figure(name).tikz;
        assert!(tikz.contains(tex) && tikz.contains(r"{\$t\$}"), "{name}: {tikz}");
    }
}

#[test]
fn mirror_images_tie_and_a_level_run_is_one_tie() {
    let ties = |sweeps: [f64; 2], start: f64| {
        let robots = sweeps.map(|sweep| Robot::new(1.0, vec![edge(start), Step::arc(sweep)]));
        let strategy =
            Strategy::with_model(robots.to_vec(), Communication::Wireless.into()).unwrap();
        subject_of("", &strategy, &[], 0.01, 8).unwrap().ties().to_vec()
    };
    let exits = Vec::from_iter(ties([PI, -PI], 1.0).iter().map(|tie| tie.exit));
    assert_eq!(exits, [3.0944, 5.1888]);
    assert_eq!(ties([7.0, 7.0], 0.0).len(), 1);

    // In the triangle, every exit on the two upper sides takes as long.
    let mut model = exit_placement::Model::default();
    model.domain = exit_placement::Domain::regular(3, None).unwrap();
    let path = |length| {
        [Step::to(model.domain.point(0.0))]
            .into_iter()
            .chain(model.domain.along(0.0, length, None))
            .collect()
    };
    let robots = vec![Robot::new(1.0, path(1.5)), Robot::new(1.0, path(-1.5))];
    let strategy = Strategy::with_model(robots, model).unwrap();
    let subject = subject_of("", &strategy, &[], 0.01, 8).unwrap();
    assert_eq!(Vec::from_iter(subject.ties().iter().map(ToString::to_string)), ["0.5 to 2.5"]);
}

#[test]
fn shared_ways_lie_side_by_side_and_the_legend_has_what_is_drawn() {
    let together = Robot::new(1.0, vec![edge(0.0), Step::arc(TAU)]);
    let strategy = Strategy::with_model(vec![together; 2], Communication::Wireless.into()).unwrap();
    let svg = subject_of("", &strategy, &[], 0.01, 8).unwrap().svg(Kind::Disk, &Layout::default());
    assert!(svg.contains("A170 170") && svg.contains("A174.5 174.5"));
    let [first, second] = ["#0072B2", "#D55E00"].map(|color| {
        let path = svg.lines().find(|line| line.contains(color)).unwrap();
        path.split([' ', 'L']).nth(2).unwrap().parse::<f64>().unwrap()
    });
    assert!((first - second).abs() > 4.0);
    assert!(svg.contains("time at a corner") && !svg.contains("run to") && !svg.contains("ties"));
}

#[test]
fn thirty_lines_have_thirty_colours_and_a_line_is_cut_at_the_ceiling() {
    let plot = Plot::new("t", Axis::linear("x"), Axis::linear("y").up_to(40.0));
    let plot = (0..30)
        .fold(plot, |plot, i| plot.line(&format!("k={i}"), [(0.0, f64::from(i)), (1.0, 100.0)]));
    let svg = plot.figure(&Layout::default()).svg;
    let document = Document::parse(&svg).unwrap();
    let curves =
        document.descendants().filter(|node| node.attribute("stroke-width") == Some("1.5"));
    let colors = BTreeSet::from_iter(curves.filter_map(|node| node.attribute("stroke")));
    assert_eq!(colors.len(), 30);
    let ends =
        BTreeSet::from_iter(colors.iter().map(|color| lines(&svg, color)[0][1][1].to_bits()));
    assert!(
        ends.len() == 1
            && ["k=0", "k=29", "40"].iter().all(|text| texts(&svg).contains(&text.to_string()))
    );
}
