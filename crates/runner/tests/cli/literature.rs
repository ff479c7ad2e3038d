//! Other models, against published values.

use crate::support::Desk;

#[test]
fn the_examples_and_the_built_ins_give_the_published_values() {
    let desk = Desk::with_examples();
    for (name, published) in [
        ("three-robots", 4.2192973),
        ("face-to-face-cut", 5.6249093),
        ("queen-one-servant", 4.8185381),
    ] {
        for scenario in [name.to_owned(), format!("examples/{name}.toml")] {
            desk.ok(&format!("run {scenario} --summary-only"));
            desk.summary(name)[0].assert_near("worst_upper", published, 1e-7);
        }
    }
    desk.ok("run face-to-face examples/detour.toml --summary-only");
    desk.summary("face-to-face")[0].assert_near("worst_upper", 5.7390604, 1e-7);
    desk.summary("detour")[0].assert_near("worst_upper", 3.6728, 5e-5);
}

#[test]
fn freeing_the_parameters_reaches_the_published_optima() {
    let desk = Desk::with(&["scenarios"]);
    desk.ok("run scenarios/literature/three-robots-optimised.toml --summary-only");
    desk.summary("three-robots-optimised")[0].assert_near("worst_upper", 4.2185170, 1e-7);
    for (name, effort, published) in
        [("one-cut-free", 10_000, 5.62491), ("two-cuts-free", 60_000, 5.6234)]
    {
        desk.ok(&format!("run scenarios/examples/{name}.toml --summary-only --effort {effort}"));
        let worst = desk.summary(name)[0].number("worst_upper");
        assert!(5.62 < worst && worst <= published, "{name}: {worst}");
    }
}

#[test]
fn a_thousand_robots_with_speeds_of_their_own() {
    let desk = Desk::new();
    let robot = |i| {
        format!(
            "[[robots]]\nspeed = \"1 + {i}/1000\"\npath = [{{ to = {{ angle = \"tau*{i}/1000\" }} }}, {{ arc = \"tau/1000\" }}]\n"
        )
    };
    desk.write("crowd.toml", (0..1000).map(robot).collect::<String>());
    desk.ok("run crowd.toml --summary-only --exits 100");
    // The slowest robot can be across the disk from an exit that is found before time 1.01.
    let row = &desk.summary("crowd")[0];
    assert!(
        2.0 < row.number("sampled_worst")
            && row.number("sampled_worst") <= row.number("worst_upper")
    );
    assert!(
        row.number("worst_upper") < 3.01
            && row.number("worst_upper") - row.number("worst_lower") <= 1e-9
    );
}
