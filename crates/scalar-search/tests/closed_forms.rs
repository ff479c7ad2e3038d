//! Roots and minima against values known in closed form.

use scalar_search::{find_root, minimize, newton_root};

#[test]
fn roots_are_exact_over_many_decades_in_few_steps() {
    for exponent in -12..=12 {
        let root = 1.7 * 10f64.powi(exponent);
        let mut calls = 0;
        let cubic = |x: f64| {
            calls += 1;
            x * x * x - root * root * root
        };
        let found = find_root(cubic, 0.0, 3.0 * root, 0.0).unwrap();
        assert!((found / root - 1.0).abs() < 1e-15, "{found} for {root}");
        assert!(calls < 20, "{calls} calls");
    }
}

#[test]
fn a_bracket_needs_a_change_of_sign() {
    assert_eq!(find_root(|x| x * x + 1.0, -1.0, 1.0, 0.0), None);
    assert_eq!(find_root(f64::sqrt, -1.0, 1.0, 0.0), None);
    assert_eq!(find_root(|x| x - 1.0, 0.0, 1.0, 0.0), Some(1.0));
}

#[test]
fn newton_stays_in_its_bracket_where_alone_it_would_diverge() {
    let cube_root = |x: f64| ((x - 0.3).cbrt(), (x - 0.3).cbrt().powi(-2) / 3.0);
    let found =
        newton_root(cube_root, (-9.0, cube_root(-9.0).0), (1.0, cube_root(1.0).0), None, 0.0);
    assert!((found - 0.3).abs() < 1e-15, "{found}");
    let falling =
        newton_root(|x| (2.0 - x * x, -2.0 * x), (2.0, -2.0), (0.0, 2.0), Some(-1.4), 1e-15);
    assert!((falling - 2f64.sqrt()).abs() < 1e-15, "{falling}");
}

#[test]
fn a_jump_is_located() {
    let found = find_root(|x| if x < 0.3 { -1.0 } else { 1.0 }, 1.0, 0.0, 1e-10).unwrap();
    assert!((found - 0.3).abs() < 1e-10);
}

#[test]
fn a_kink_beats_a_wider_shallower_well() {
    let f = |x: f64| (1.0 + (x - 0.2).powi(2)).min(0.9 + 20.0 * (x - 0.83).abs());
    let least = minimize(f, 0.0, 1.0, 32).unwrap();
    assert!((least.at - 0.83).abs() < 1e-13);
}

#[test]
fn the_edge_of_the_domain_is_found() {
    let least = minimize(|x| if x > 0.777 { f64::NAN } else { -x }, 0.0, 1.0, 8).unwrap();
    assert!((least.at - 0.777).abs() < 1e-13);
    assert_eq!(minimize(|_| f64::INFINITY, 0.0, 1.0, 8), None);
    assert_eq!(minimize(|x| x, 2.0, 2.0, 8).unwrap().value, 2.0);
}
