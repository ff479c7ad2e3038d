//! The cost of each kernel on one thread. Run with `cargo bench`.

use divan::counter::ItemsCount;
use divan::{Bencher, black_box};
use exit_placement::{Strategy, Sweep};
use scenario::Scenario;

const STRATEGIES: [&str; 4] = ["half-chord", "fast-chord", "three-robots", "face-to-face-cut"];
/// Near the best `x3` of Fast-Chord, as a fraction of its range.
const FREE: [f64; 1] = [0.05];

fn main() {
    rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .use_current_thread()
        .build_global()
        .expect("no pool yet");
    divan::main();
}

fn scenario(name: &str) -> Scenario {
    Scenario::builtin(name, &[]).expect("a built-in")
}

fn strategy(name: &str) -> Strategy {
    scenario(name).case(0, &FREE).strategy.expect("a valid strategy")
}

#[divan::bench(args = STRATEGIES, max_time = 1)]
fn sweep(bencher: Bencher, name: &str) {
    let (strategy, exits) = (strategy(name), 1_u64 << 20);
    let sweep = Sweep::new(&strategy, 0.01, exits).expect("valid settings");
    bencher.counter(ItemsCount::new(exits)).bench(|| sweep.summary_unless(|| false, drop).unwrap());
}

#[divan::bench(args = STRATEGIES)]
fn one_exit_by_the_scalar_path(bencher: Bencher, name: &str) {
    let strategy = strategy(name);
    bencher.bench(|| strategy.outcome(black_box(2.0), 0.01));
}

#[divan::bench(args = STRATEGIES)]
fn worst_case(bencher: Bencher, name: &str) {
    let strategy = strategy(name);
    bencher.bench(|| strategy.worst_case());
}

#[divan::bench(args = STRATEGIES)]
fn peaks(bencher: Bencher, name: &str) {
    let strategy = strategy(name);
    bencher.bench(|| strategy.for_each_peak(|peak| _ = black_box(peak)));
}

#[divan::bench(args = STRATEGIES)]
fn case_from_formulas(bencher: Bencher, name: &str) {
    let scenario = scenario(name);
    bencher.bench(|| scenario.case(0, black_box(&FREE)));
}
