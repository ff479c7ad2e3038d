//! The paper's theorems and propositions, each over a grid of speeds.

use crate::bounds::bes_improved;
use crate::claim::{Claim, small};
use crate::estimate;
use crate::grids::{greatest, speeds};
use crate::strategies::Builtin::{self, Bsp, FastChord, HalfChord};
use agent_motion::{Point, Step, direction};
use disk_bounds::improved::{self, Detours};
use disk_bounds::{Speed, lower, upper};
use exit_placement::{Model, Robot, Strategy};
use libm::{acos, sin};
use rayon::prelude::*;
use scalar_search::minimize;
use std::f64::consts::{PI, TAU};

const ENCLOSED: f64 = 1e-9;
const ROUNDING: f64 = 1e-12;

pub(crate) fn claims() -> Vec<Claim> {
    let groups: [fn() -> Vec<Claim>; 4] =
        [half_chord, both_to_the_same_point, fast_chord, lower_bounds];
    groups.into_par_iter().flat_map(|group| group()).collect()
}

/// The greatest value of `measure` at any of the speeds.
fn over(speeds: &[Speed], measure: impl Fn(Speed) -> Option<f64> + Sync) -> Option<f64> {
    greatest(speeds.par_iter().map(|&s| measure(s)).collect::<Vec<_>>())
}

/// The greatest value of `measure` on the strategy at each speed.
fn simulated<T: Into<Option<f64>>>(
    builtin: Builtin,
    speeds: &[Speed],
    measure: impl Fn(&Strategy, Speed) -> T + Sync,
) -> Option<f64> {
    over(speeds, |s| measure(&builtin.solution(s)?.strategy, s).into())
}

fn maximum(f: impl Fn(f64) -> f64, low: f64, high: f64) -> Option<f64> {
    minimize(|x| -f(x), low, high, 32).map(|least| -least.value)
}

/// The bound in the proof for FES strategies, where Fast has searched at most `most` radians.
fn fast_explores(s: Speed, most: f64) -> Option<f64> {
    maximum(|a| (1.0 + a) / s.get() + sin(a / 2.0), PI, most)
}

/// The bound in the original proof for BES strategies.
fn both_explore(s: f64) -> Option<f64> {
    let time = |y: f64| 1.0 + y + (2.0 / s).max(1.0) * sin((s + (s + 1.0) * y - 1.0) / 2.0);
    maximum(time, ((PI - s + 1.0) / (s + 1.0)).max(0.0), (TAU - s + 1.0) / (s + 1.0))
}

/// The enclosure's width if it holds `value`, and infinity if not.
fn enclosing(strategy: &Strategy, value: f64) -> f64 {
    let worst = strategy.worst_case();
    if (worst.lower..=worst.upper).contains(&value) {
        worst.upper - worst.lower
    } else {
        f64::INFINITY
    }
}

/// How much less than the worst case the exit at `angle` takes.
fn shortfall(strategy: &Strategy, angle: f64) -> f64 {
    strategy.worst_case().upper - strategy.evacuate(angle).time
}

fn half_chord() -> Vec<Claim> {
    let slow = speeds(100, 200, 2);
    let fast = speeds(205, 1200, 5);
    let bound = |speeds| {
        simulated(HalfChord, speeds, |strategy, s| enclosing(strategy, upper::half_chord(s)))
    };
    let a = |s: Speed| 2.0 * acos(-2.0 / s.get());
    let at_a = simulated(HalfChord, &fast, |strategy, s| shortfall(strategy, a(s)));
    let before_b =
        |speeds| simulated(HalfChord, speeds, |strategy, _| shortfall(strategy, TAU - 1e-11));
    let off_m = simulated(HalfChord, &fast, |strategy, s| {
        let middle = direction(a(s)).midpoint(direction(0.0));
        strategy.trajectories()[1].position(strategy.evacuate(a(s)).found_at).distance(middle)
    });
    let overrun = simulated(HalfChord, &fast, |strategy, _| {
        strategy.search_time() - strategy.trajectories()[1].duration()
    });
    vec![
        Claim::equal("Half-Chord's worst case, s ≥ 2", "closed form", bound(&fast), ENCLOSED),
        Claim::equal("Half-Chord's worst case, s ≤ 2", "(1 + 2π)/s", bound(&slow), ENCLOSED),
        Claim::equal(
            "Half-Chord's worst exit, s ≥ 2",
            "A",
            greatest([at_a, before_b(&fast)]),
            ENCLOSED,
        )
        .sharpened("the exit just before B takes exactly as long"),
        Claim::equal("Half-Chord's worst exit, s ≤ 2", "just before B", before_b(&slow), ENCLOSED),
        Claim::equal("Fast reaches A as Slow reaches M", "exactly", off_m, ROUNDING),
        Claim::measured(
            "Fast finishes before Slow reaches B",
            "always",
            overrun,
            |overrun| format!("by ≥ {:.1e}", -overrun),
            |overrun| overrun <= 0.0,
        ),
    ]
}

fn both_to_the_same_point() -> Vec<Claim> {
    let speeds = speeds(100, 200, 2);
    let bound = simulated(Bsp, &speeds, |strategy, s| Some(enclosing(strategy, upper::bsp(s)?)));
    let at_maximiser = simulated(Bsp, &speeds, |strategy, s| {
        let s = s.get();
        shortfall(strategy, s - 1.0 + s * (2.0 * acos(-1.0 / (s + 1.0)) - s + 1.0) / (s + 1.0))
    });
    let optimal =
        simulated(Bsp, &speeds[..1], |strategy, s| enclosing(strategy, lower::overall(s)));
    vec![
        Claim::equal("BSP's worst case, s ≤ 2", "closed form", bound, ENCLOSED),
        Claim::equal("BSP's worst exit", "Fast finds it at d'", at_maximiser, ENCLOSED).sharpened(
            "d' is s·(2·acos(−1/(s+1)) − s + 1)/(s+1); \
                 the proof misprints it, and the theorem is right",
        ),
        Claim::equal("BSP meets the lower bound at s = 1", "optimal", optimal, ENCLOSED),
    ]
}

fn fast_chord() -> Vec<Claim> {
    let as_bsp = simulated(Bsp, &speeds(100, 100, 1), |bsp, s| {
        // x1 = y = 0 is the far end of x3's range. The robots' roles are mirrored.
        let chord = FastChord.scenario(s)?.case(0, &[1.0]).strategy.ok()?;
        let angles = (0..720).map(|i| TAU * f64::from(i) / 720.0);
        greatest(angles.map(|a| Some((chord.evacuate(a).time - bsp.evacuate(a).time).abs())))
    });
    let winning = speeds(150, 210, 10);
    let slack = |&s: &Speed| Some(estimate::published(s)? - FastChord.worst_case(s)?);
    let slacks: Vec<Option<f64>> = winning.par_iter().map(slack).collect();
    let least = greatest(slacks.iter().map(|slack| Some(-(*slack)?))).map(|negated| -negated);
    let most = greatest(slacks).unwrap_or_default();
    let before_c = simulated(FastChord, &winning, |strategy, _| {
        let c = strategy.trajectories()[1].legs()[1].from;
        shortfall(strategy, c.angle() - 1e-11)
    });
    let behind =
        over(&speeds(171, 720, 9), |s| Some(FastChord.worst_case(s)? - Bsp.worst_case(s)?));
    vec![
        Claim::equal("Fast-Chord is BSP at s = 1", "with x1 = y = 0", as_bsp, ROUNDING),
        Claim::measured(
            "Fast-Chord's worst case, 1.5 ≤ s ≤ 2.1",
            "at most the estimate",
            least,
            |least| format!("{least:.3} to {most:.3} less"),
            |least| least >= 0.0,
        )
        .sharpened("the estimate charges Slow for the walk even where only Slow can find the exit"),
        Claim::equal("Fast-Chord's worst exit, 1.5 ≤ s ≤ 2.1", "not stated", before_c, ENCLOSED)
            .sharpened("it lies just before C, where Fast leaves the boundary and Slow joined it"),
        Claim::measured(
            "Fast-Chord beats BSP, s ≥ 1.71",
            "always",
            behind,
            |behind| format!("by ≥ {:.1e}", -behind),
            |behind| behind < 0.0,
        ),
    ]
}

fn lower_bounds() -> Vec<Claim> {
    let all = speeds(100, 720, 10);
    let fes = over(&all, |s| Some((fast_explores(s, TAU)? - lower::fes(s)).abs()));
    let original = over(&all, |s| Some((both_explore(s.get())? - lower::bes(s)?).abs()));
    let early = over(&speeds(420, 1000, 10), |s| {
        Some((fast_explores(s, TAU.min(s.get() - 1.0))? - lower::bes_early(s)?).abs())
    });
    let weaker = over(&all, |s| Some(lower::bes(s)? - bes_improved(s, Detours::Restricted)?));
    let detour = over(&all, |s| Some(improved::bes(s, Detours::Restricted)?.detour));
    let undercut = over(&all, |s| {
        let times =
            [HalfChord, Bsp, FastChord].into_iter().filter_map(|builtin| builtin.worst_case(s));
        Some(lower::overall(s) - times.reduce(f64::min)?)
    });
    let optimal = simulated(HalfChord, &speeds(275, 1200, 5), |strategy, s| {
        enclosing(strategy, lower::overall(s))
    });

    let round = vec![Step::to(Point::on_unit_circle(0.0)), Step::arc(TAU)];
    let together = Strategy::with_model(vec![Robot::new(1.0, round); 2], Model::default());
    let ses = together.ok().map(|strategy| enclosing(&strategy, lower::SES));
    vec![
        Claim::equal("Slow explores, and Fast follows it", "1 + 2π", ses, ENCLOSED),
        Claim::equal("The FES bound is its proof's maximum", "closed form", fes, ROUNDING),
        Claim::equal("The BES bound is its proof's maximum", "three ranges", original, ROUNDING),
        Claim::equal("So is the bound for s > π + 1", "two ranges", early, ROUNDING),
        Claim::measured(
            "Improved BES is at least the original",
            "always",
            weaker,
            |weaker| format!("less by ≤ {}", small(weaker.max(0.0))),
            |weaker| weaker <= ENCLOSED,
        ),
        Claim::equal("Improved BES has its minimum at", "k = 0", detour, ENCLOSED).sharpened(
            "true at the adversary's best y; \
                 where Slow's walk decides, the proof's restriction leaves no other k",
        ),
        Claim::measured(
            "No strategy of the three beats a lower bound",
            "never",
            undercut,
            |undercut| format!("by ≤ {}", small(undercut.max(0.0))),
            |undercut| undercut <= 0.0,
        ),
        Claim::equal("Half-Chord meets the lower bound, s ≥ 2.75", "optimal", optimal, ENCLOSED),
    ]
}
