//! Each rounding has a test here that fails if its direction is turned.

use crate::lengths::{Lengths, PI, sine};
use crate::rules::{NEVER, Rules};
use crate::ticks::{Times, start};
use crate::{Claim, Refusal, UNIT};

const PAIR: [(u128, bool); 2] = [(UNIT, true); 2];

fn times(claim: &Claim) -> Times {
    Times::of(claim, &Lengths::of(claim), 0)
}

/// A 2-gon's one chord is 2, less a few units.
fn diameter(speed: u128, bound: u128) -> Times {
    times(&Claim::new(&[(speed, true); 2], 2, 2, bound))
}

fn polygon(sides: usize, radius: Option<u128>, per_side: usize) -> Claim {
    let points = sides * per_side;
    Claim::new(&PAIR, points, points, 3 * UNIT).in_polygon(sides, radius)
}

/// The squares of these sines are exactly 1/4, 1/2, 3/4 and 1.
#[test]
fn sines_lie_just_on_either_side_of_the_truth() {
    for (parts, quarters) in [(6, 1), (4, 2), (3, 3), (2, 4)] {
        let below = sine(PI / parts, false);
        let above = sine((PI + 1).div_ceil(parts), true);
        let square = quarters * UNIT * UNIT / 4;
        assert!(
            below.pow(2) <= square && square <= above.pow(2) && above - below < 40,
            "π/{parts}"
        );
    }
}

/// Here sin x lies less than a unit below x, so each term's rounding shows.
#[test]
fn each_term_of_a_sine_is_rounded_outward() {
    assert_eq!([sine(1000, false), sine(1000, true)], [1000 - 5, 1000 + 5]);
}

#[test]
fn pi_lies_within_one_unit_above_its_constant() {
    let to_twenty_decimals = 314_159_265_358_979_323_846;
    assert_eq!(PI, to_twenty_decimals / 100_000_000);
}

/// In these polygons, the square of every distance is a fraction.
#[test]
fn distances_lie_just_below_the_truth() {
    let check = |length: u128, numerator: u128, denominator: u128| {
        let square = numerator * UNIT * UNIT;
        assert!(length.pow(2) * denominator <= square, "{length} for {numerator}/{denominator}");
        assert!((length + 5000).pow(2) * denominator > square, "{length}");
    };
    for m in 1..=32 {
        // Each square has sides of that length squared.
        for (radius, side_squared) in [(None, 1), (Some(UNIT), 2), (Some(3 * UNIT), 18)] {
            let Lengths { between, from_centre, .. } = Lengths::of(&polygon(4, radius, m));
            let place = |vertex: usize| {
                let along = vertex % m;
                [(along, 0), (m, along), (m - along, m), (0, m - along)][vertex / m]
            };
            let square = |a: (usize, usize), b: (usize, usize)| {
                side_squared * (a.0.abs_diff(b.0).pow(2) + a.1.abs_diff(b.1).pow(2)) as u128
            };
            for a in 0..4 * m {
                let (x, y) = place(a);
                check(from_centre[a], square((2 * x, 2 * y), (m, m)), 4 * (m * m) as u128);
                for (b, &length) in between[a].iter().enumerate() {
                    check(length, square(place(a), place(b)), (m * m) as u128);
                }
            }
        }
    }
    let triangle = Lengths::of(&polygon(3, None, 2));
    check(triangle.between[0][3], 3, 4);
    check(triangle.from_centre[0], 1, 3);
    check(triangle.from_centre[1], 1, 12);
}

/// With a radius of a few units, every division and root is far from whole.
#[test]
fn tiny_lengths_are_rounded_against_the_claim() {
    // The side is 14.14, the diagonal 20, and the middle of a side 7.07 from the centre.
    let square = Lengths::of(&polygon(4, Some(10), 2));
    assert_eq!([square.between[0][2], square.between[0][4]], [14, 19]);
    assert_eq!([square.between[0][1], square.from_centre[1]], [6, 6]);
    // This is 13.33. From chords of 14 and 19, and a side of 15, it is √1328/3.
    assert_eq!(Lengths::of(&polygon(4, Some(10), 3)).between[1][5], 12);
    // This is 4.71, and √138/3 from those.
    assert_eq!(Lengths::of(&polygon(4, Some(10), 3)).between[0][1], 3);

    let above = sine((PI + 1).div_ceil(3), true);
    let radius = Lengths::of(&polygon(3, None, 1)).from_centre[0];
    assert!(2 * above * radius < UNIT * UNIT && 2 * above * (radius + 1) > UNIT * UNIT);
}

#[test]
fn travel_times_are_rounded_down() {
    // 2/3 of 2³⁰ is 715,827,882.67.
    assert_eq!(diameter(UNIT, 3 * UNIT).travel[0], [0, 715_827_882]);
    // The way from the centre to a corner takes a third of the bound: 357,913,941.33 ticks.
    assert_eq!(times(&polygon(4, Some(UNIT), 1)).limits[0], (1 << 30) - 357_913_941);
}

#[test]
fn the_limit_leaves_t0_its_last_safe_tick() {
    // Two robots have searched π by 1 + π/2, which is 690,092,884.27 ticks of 4/2³⁰.
    assert_eq!(diameter(UNIT, 4 * UNIT).limits[0], (1 << 30) - 690_092_884);
}

/// A tick is thousands of units of search, so it takes many bounds to come within one unit of the edge.
#[test]
fn the_length_searched_by_t0_is_rounded_up() {
    for bound in (4 * UNIT..).take(40_000) {
        let tick = u128::from(start(&Claim::new(&PAIR, 3, 2, bound)));
        let searched_in_ticks = 2 * (bound * tick - (UNIT << 30));
        assert!(searched_in_ticks * 3 < (4 * PI) << 30, "{bound}");
    }
}

#[test]
fn a_reach_is_rounded_up() {
    // The robots go half a unit further than the chord, so it takes them less than the bound.
    let chord = 2 * sine(PI / 2, false);
    assert_eq!(diameter(UNIT / 2, 2 * chord + 1).travel[0][1], (1 << 30) - 1);
}

#[test]
fn the_slack_for_a_lead_is_rounded_down() {
    assert_eq!(diameter(UNIT, UNIT).slack_for(25), 12);

    // The first robot's factor is (3 + 1)/6, so the truth is 2³¹ − 2 and 6.67.
    let unequal = Claim::new(&[(UNIT, true), (3 * UNIT, true)], 2, 2, UNIT).face_to_face();
    assert_eq!(times(&unequal).slack_for(3 << 30), (1 << 31) - 2);
    assert_eq!(times(&unequal).slack_for(10), 6);

    // The other's range takes a third of the bound, which is 357,913,941.33 ticks.
    let ranged = Claim::new(&PAIR, 2, 2, 3 * UNIT).with_ranges(&[0, UNIT]);
    assert_eq!(times(&ranged).slack_for(1 << 30), (1 << 30) - 357_913_942);
}

#[test]
fn a_slack_that_equals_the_travel_time_switches_the_rule_off() {
    let claim = Claim::new(&PAIR, 2, 2, 16 * UNIT).face_to_face();
    let rules = Rules::new(&claim);
    let time = rules.times[0].travel[0][1];
    let after = |slack| rules.after(&vec![0; 4], slack, 0, 0);
    assert_eq!(after(time), [NEVER, 2 * time, NEVER, time]);
    assert_eq!(after(time - 1), [NEVER, 2 * time - 1, NEVER, 2 * time - 1]);
}

#[test]
fn what_the_argument_does_not_cover_is_refused() {
    let claim = |robots: &[(u128, bool)], unvisited| Claim::new(robots, 6, unvisited, UNIT);
    for uncovered in [
        claim(&[(UNIT, true); 3], 6).with_ranges(&[0, 0, UNIT]),
        claim(&[(UNIT, true); 3], 6).with_ranges(&[UNIT; 3]),
        claim(&PAIR, 6).face_to_face().with_a_crash(),
        claim(&[(UNIT, true), (UNIT, false)], 6).with_a_crash(),
        claim(&PAIR, 7),
        claim(&PAIR, 6).with_exit_at_corners(),
        claim(&PAIR, 6).in_polygon(3, None).with_exit_at_corners(),
        claim(&PAIR, 13).with_a_crash(),
        claim(&PAIR, 5).in_polygon(3, None),
        claim(&PAIR, 6).in_polygon(4, None),
        claim(&PAIR, 6).in_polygon(0, None),
        claim(&PAIR, 6).in_polygon(3, Some(u128::MAX)),
    ] {
        let verdict = uncovered.check(1000, &|| false);
        assert!(matches!(verdict, Err(Refusal::Unsupported(_))), "{uncovered:?}");
    }
}
