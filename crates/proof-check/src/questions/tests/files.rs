//! Files that hold, and files that must be refused.

use super::{BY_HAND, altered};
use crate::{TreeRefusal, check_tree};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

fn check(text: &str) -> Result<u64, TreeRefusal> {
    check_tree(text, 10_000_000, &|| false)
}

#[track_caller]
fn assert_refused(changes: &[[&str; 2]], words: &str) {
    let refusal = check(&altered(changes)).unwrap_err().to_string();
    assert!(refusal.contains(words), "{refusal}");
}

#[test]
fn the_manuals_tree_holds_below_3_and_no_further() {
    assert_eq!(check(BY_HAND), Ok(2));
    assert_eq!(check(&altered(&[["2.9", "2.999"]])), Ok(2));
    // With the exit at just those two corners, the robots part and need 3.
    assert_eq!(check(&altered(&[["2.9", "3"]])), Err(TreeRefusal::Fails { question: 2 }));
    assert_refused(&[["speed 1", "speed 1.2"]], "not refuted");
    assert_refused(&[["must-exit yes", "must-exit no"]], "not refuted");
    assert_refused(&[["last", "first"]], "not refuted");
}

#[test]
fn a_file_may_be_saved_by_any_editor() {
    assert_eq!(check(&format!("\u{feff}\n{}\n\n", BY_HAND.replace('\n', " \r\n"))), Ok(2));
    assert_eq!(check(&altered(&[["102\nend\n", "1\n02\nend"]])), Ok(2));
}

#[test]
fn a_missing_cut_or_altered_tree_is_refused() {
    for end in 0..BY_HAND.len() - 1 {
        assert!(check(&BY_HAND[..end]).is_err(), "{end}");
    }
    assert_refused(&[["102", ""], ["2.9", "2.5"]], "is missing");
    assert_refused(&[["102", "10"]], "cut short");
    assert_refused(&[["102", "1022"]], "goes on");
    assert_refused(&[["102", "104"]], "unlisted point");
    assert_refused(&[["102", "10é"]], "does not belong");
    assert_refused(&[["102", "0"]], "not refuted");
    assert_refused(&[["102", "122"]], "not refuted");
    assert_refused(&[["102", "100"]], "once too often");
    assert_refused(&[["8192", "8191"]], "exit cannot be");
    assert_refused(&[["8192", "16384"]], "exit cannot be");
    assert_refused(&[["tree\n", "bound 9\ntree\n"]], "line 12 should be `tree`");
    assert_refused(&[["end\n", "end\nbound 9\n"]], "cut short");
    assert_refused(&[["format 1", "format 2"]], "newer evac");
    assert_refused(&[["2.9", "2,9"]], "line 2");
}

#[test]
fn an_enormous_tree_is_refused() {
    assert_refused(&[["102", &"18".repeat(1_000_000)], ["2.9", "0.5"]], "more than 64");
    assert_refused(&[["102", &"!".repeat(100)]], "does not belong");
    assert_eq!(check_tree(BY_HAND, 1, &|| false), Err(TreeRefusal::TooMuchWork));
    assert_eq!(check_tree(BY_HAND, u64::MAX, &|| true), Err(TreeRefusal::TooMuchWork));
}

#[test]
fn what_the_argument_does_not_cover_is_refused() {
    let third = ["turn", "robot speed 1 range 1 weight 1 start centre must-exit yes\nturn"];
    assert_refused(&[third, ["wireless", "face-to-face"]], "just two robots");
    assert_refused(&[["wireless", "meetings"], ["crashes 0", "crashes 1"]], "without radio");
    assert_refused(&[["wireless", "face-to-face"], ["last", "first"]], "without radio");
    assert_refused(&[["last", "weighted"], ["crashes 0", "crashes 1"]], "weights with crashes");
    assert_refused(&[["crashes 0", "crashes 2"]], "may crash");
    assert_refused(&[["yes", "no"], ["yes", "no"]], "nobody");
    assert_refused(&[["centre", "0.1,0"], ["none", "latest"]], "allow a turn");
    assert_refused(&[["regular 4 radius 1", "disk"]], "no corners");
    assert_refused(&[["regular 4 radius 1", "corners 0,0 1,0 0,1"]], "each start");
    for corners in ["corners 0,0 0,1 1,0", "corners 0,0 1,0 0,1 0,0 1,0 0,1", "regular 2"] {
        let start = ["centre", "0,0"];
        assert_refused(&[["regular 4 radius 1", corners], start, start], "no polygon");
    }
}

#[test]
fn no_tree_is_needed_below_the_time_to_search() {
    let holds = |bound: &str, changes: &[[&str; 2]]| {
        let plain = [["2.9", bound], ["exit corners", "exit anywhere"], ["102", ""]];
        check(&altered(&[&plain, changes].concat())) == Ok(0)
    };
    let disk = ["regular 4 radius 1", "disk"];
    // 1 + π, 1 + 2π, the same if only one visit can be awaited, ½ + 2, and (2π + ½)/2.
    let outside = [disk, ["centre", "0,3"], ["centre", "0,0.5"]];
    for (below, above, changes) in [
        ("4.1415926", "4.1415927", &[disk][..]),
        ("7.2831853", "7.2831854", &[disk, ["crashes 0", "crashes 1"]]),
        ("4.1415926", "4.1415927", &[disk, ["crashes 0", "crashes 1"], ["yes", "no"]]),
        ("2.4999999", "2.5000000001", &[[" radius 1", ""]]),
        ("3.3915926", "3.3915927", &outside),
    ] {
        assert!(holds(below, changes) && !holds(above, changes), "{below}");
    }
}

#[test]
fn no_change_to_a_file_makes_the_checker_panic() {
    let random = &mut ChaCha8Rng::seed_from_u64(34);
    let numbers = ["0", "0.000000000001", "0.001", "1", "3", "1000000", "1000000.9", "inf", "-1"];
    let mut accepted = 0;
    for _ in 0..20_000 {
        let word = |word: &str| match (word.parse::<f64>(), random.random_range(0..8)) {
            (Ok(_), 0) => numbers[random.random_range(0..numbers.len())].to_owned(),
            (_, 1 | 2) if word == "centre" => {
                format!("{0},{0}", numbers[random.random_range(0..6)])
            }
            (_, 1 | 2) if word == "last" => "weighted".to_owned(),
            (_, 1 | 2) if word == "wireless" => "face-to-face".to_owned(),
            _ => word.to_owned(),
        };
        let words = Vec::from_iter(BY_HAND.replace('\n', " \n ").split(' ').map(word));
        accepted += u32::from(check(&words.join(" ").replace(" \n ", "\n")).is_ok());
    }
    assert!((1000..19_000).contains(&accepted), "{accepted}");
}
