//! Formulas as people type them and paste them.

use scenario::{ErrorKind, constant};
use std::f64::consts::{PI, TAU};

fn value(text: &str) -> f64 {
    constant("test", text).unwrap_or_else(|error| panic!("{error}"))
}

#[test]
fn precedence_is_that_of_mathematics() {
    let cases = [
        ("1/2", 0.5),
        ("-3^2", -9.0),
        ("2^3^2", 512.0),
        ("2^-1", 0.5),
        ("1e-3", 0.001),
        (".5 + 1.", 1.5),
        ("8/4/2", 1.0),
        ("8-4-2", 2.0),
        ("2*-3", -6.0),
        ("1 + 2*3", 7.0),
        ("(1 + 2)*3", 9.0),
        ("--1", 1.0),
        ("min(3, 1, 2) + max(1,2)", 3.0),
        ("atan2(0, -1)", PI),
        ("tau", TAU),
        ("abs(-2) * sqrt(9)", 6.0),
    ];
    for (text, expected) in cases {
        assert_eq!(value(text), expected, "{text}");
    }
    for text in [
        "asin(sin(0.5))",
        "acos(cos(0.5))",
        "atan(tan(0.5))",
        "ln(exp(0.5))",
        "sin(pi/6)",
        "cos(pi/3)",
    ] {
        assert!((value(text) - 0.5).abs() < 1e-15, "{text}");
    }
}

#[test]
fn a_papers_typography_means_the_same() {
    let pairs = [
        ("2·π − 1", "2*pi - 1"),
        ("2×Pi", "2*pi"),
        ("arccos(−1/3)", "acos(-1/3)"),
        ("2**3", "2^3"),
        ("90°", "pi/2"),
        ("-180° + τ", "pi"),
        ("1e−3", "0.001"),
        ("Sin(PI ÷ 2)", "1"),
    ];
    for (pasted, clean) in pairs {
        assert_eq!(value(pasted), value(clean), "{pasted}");
    }
}

#[test]
fn what_could_be_misread_is_refused_with_advice() {
    let cases = [
        ("2pi", "write 2*pi"),
        ("2π", "write 2*π"),
        ("1,5", "write 1.5"),
        ("sin(0,5)", "write 0.5"),
        ("min(1,5, 2)", "write 1.5"),
        ("1 000", "operator is missing"),
        ("1.2.3", "one decimal point"),
        ("√3", "sqrt(x)"),
        ("3²", "s^2"),
        ("\\pi", "without LaTeX"),
        ("45/2°", "(45/2)°"),
        ("log(2)", "`ln`"),
        ("sqr(2)", "did you mean `sqrt`"),
        ("sin 2", "needs brackets"),
        ("atan2(1)", "two arguments"),
        ("(1", "never closed"),
        ("1)", "closes nothing"),
        ("", "expected a number"),
        ("1 +", "expected a number"),
        ("1e999", "too large"),
        ("nan", "NaN"),
        ("inf", "infinite"),
        ("min(1, sqrt(-1))", "sqrt(-1.0) is not a number"),
        ("atan(1/0)", "1.0 / 0.0 is infinite"),
    ];
    for (text, advice) in cases {
        let message = constant("test", text).unwrap_err().message();
        assert!(message.contains(advice), "{text}: {message}");
    }
}

#[test]
fn length_and_nesting_are_limited_and_long_sums_do_not_recurse() {
    assert_eq!(value(&["1"; 5000].join("+")), 5000.0);
    assert_eq!(value(&format!("{}1{}", "(".repeat(100), ")".repeat(100))), 1.0);
    for text in [["1"; 5001].join("+"), "(".repeat(5000), "-".repeat(5000), "2^".repeat(2000) + "2"]
    {
        assert_eq!(constant("test", &text).unwrap_err().kind(), &ErrorKind::Limit);
    }
}
