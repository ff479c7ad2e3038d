//! The bits of every kernel's rows, and of every way's enclosures, peaks and routes. Other tests say that
//! they are right; this one says that they have not changed since format version 3.

use crate::support::repository;
use exit_placement::{Strategy, Sweep};
use scenario::{Override, Scenario};

/// Each scenario of the gallery, an override, and the digests of its rows and of the rest.
const PINNED: [(&str, &str, u64, u64); 18] = [
    // The last arrival by radio.
    ("three-robots", "", 0x344685014e4cd232, 0xfad028929d084bf6),
    ("queen-one-servant", "", 0x8904cde618214be, 0x8c51f377dedaace),
    ("right-triangle", "", 0x543f55e412003e3c, 0x7a417e88a835286c),
    ("spiral", "", 0x9d60dd2167f53ca0, 0xea303d4542b1380f),
    // Any other robots that set off at once.
    ("weighted", "", 0x740639866bbba4b, 0x51fee0e7196c06c),
    ("one-crash", "", 0xf30b26787bb883db, 0x4e75dd50a25d5085),
    ("first-of-many", "", 0x8eee2b1f5fb8fc62, 0xce76ee0f5afad0dd),
    ("meet-at-the-centre", "", 0xaac520b1a67d0eae, 0x8536195d76462265),
    // A pair whose finder is as fast, or slower.
    ("face-to-face", "", 0x86ae432603980dde, 0xbf26f3d3aa666222),
    ("face-to-face-cut", "", 0xb34e621c5718ad6c, 0x9e72e72e58e6e11b),
    ("square-face-to-face", "", 0x27319c91925c16c7, 0xae06bdc6955b982),
    ("face-to-face", "s=1.6", 0x143c195fcf7c16a7, 0x9182c95aabe0b96d),
    ("face-to-face", "s=3", 0xc0df463c6c291217, 0xa72b0b18f574aa98),
    // Three and four chasers.
    ("three-chase", "", 0x901faa5470680701, 0xcce0db5ab2f6e66a),
    ("back-to-the-centre", "", 0x7f108fbdcfdabc7c, 0x9196eb4c9c71b85),
    // No kernel.
    ("short-range", "", 0x5f2933bcc883e05, 0xef1a201ce0da60e6),
    ("sender-receiver", "", 0x99eba652c901e447, 0x89bd0cfc9f5d519b),
    ("hexagon-corners", "", 0xdc826dee0bed8263, 0x50f8a636772add61),
];

fn digest(numbers: &[f64]) -> u64 {
    let mix = |hash: u64, number: &f64| {
        (hash ^ number.to_bits()).wrapping_mul(0x100_0000_01b3).rotate_left(29)
    };
    numbers.iter().fold(0xcbf2_9ce4_8422_2325, mix)
}

fn rows(strategy: &Strategy) -> Vec<f64> {
    let mut numbers = Vec::new();
    for (dt, exits) in [(0.01, 3600), (0.07, 70_001)] {
        let sweep = Sweep::new(strategy, dt, exits).unwrap();
        sweep.for_each(0..exits, |row| {
            let crashed = strategy.crashed_for(&row).iter().map(|&robot| robot as f64);
            numbers.extend([row.exit_angle, row.finder as f64, row.found_at, row.exact_time]);
            numbers.extend([row.stepped_time, row.is_tight.into()].into_iter().chain(crashed));
        });
        let summary = sweep.summary_unless(|| false, drop).unwrap();
        numbers.extend([summary.sampled_worst, summary.stepped_worst, summary.mean]);
    }
    numbers
}

fn the_rest(strategy: &Strategy) -> Vec<f64> {
    let worst = strategy.worst_case();
    let average = strategy.enclosed_average(1e-4);
    let mut numbers = vec![worst.lower, worst.upper, worst.exit_angle];
    numbers.extend([average.lower, average.upper, average.value]);
    strategy.for_each_peak(|peak| numbers.extend([peak.exit_angle, peak.time]));
    let evacuation = strategy.evacuate(worst.exit_angle);
    numbers.extend(strategy.learns_at(&evacuation).into_iter().map(|time| time.unwrap_or(-1.0)));
    for robot in 0..strategy.robots().len() {
        let mut route = strategy.route(&evacuation, robot);
        route.dedup();
        numbers.extend(
            route.iter().flat_map(|point| [point.time, point.position.x, point.position.y]),
        );
    }
    numbers
}

#[test]
fn results_keep_their_bits() {
    let now = PINNED.map(|(name, set, ..)| {
        let file = repository(&format!("scenarios/literature/{name}.toml"));
        let overrides = Vec::from_iter(Override::parse(set).ok());
        let strategy =
            Scenario::from_file(&file, &overrides).unwrap().case(0, &[]).strategy.unwrap();
        (name, set, digest(&rows(&strategy)), digest(&the_rest(&strategy)))
    });
    assert!(now == PINNED, "{now:#x?}");
}
