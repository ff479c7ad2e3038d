//! A program written against the third release of the libraries, commit b0dad87. It is never edited:
//! it names each item that was added then, and builds, matches and copies each type as was possible.

use agent_motion::DVec2;
use batch::authorship::{is_search_result, is_solve_output};
use batch::{Batch, Bracket, Findings, LowerBound, Options, Search, Solve, hint};
use disk_bounds::Speed;
use exit_placement::{
    Average, Communication, Domain, Handover, Member, Objective, Observer, Problem, Robot,
    WordError,
};
use figures::{Kind, Layout, Part, Placement, Replay};
use files::{Guard, StagedFile, Staging, check_bracket_folder, discard_unfinished, save_bracket};
use lower_bounds::{MEMORY, Polygons, covering_problem, prove_bound};
use proof_check::{Claim, UNIT, Verdict};
use records::{LargestRatio, ProofRow, Proofs, Published, TwoRobots};
use scenario::{Dial, Handle, ProblemFlags, Scenario, decode_text};
use std::panic::{RefUnwindSafe, UnwindSafe};
use strategy_search::{
    Effort, Goal, optimize_for, problem_like, search, search_evaluations, search_with_simpler,
};

fn copies<T: Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + std::fmt::Debug>() {}
fn clones<T: Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + std::fmt::Debug>() {}

struct Watcher;

impl Observer for Watcher {
    fn bracketed(&self, lower: Option<f64>, upper: Option<f64>) {
        assert!(lower.zip(upper).is_none_or(|(lower, upper)| lower <= upper));
    }
}

fn pair() -> ProblemFlags {
    let mut flags = ProblemFlags::default();
    flags.speeds = vec!["2".to_owned(); 2];
    flags
}

#[test]
fn the_types_keep_their_traits() {
    copies::<(Average, Handover, Member, Kind, Part, Placement, Published, LargestRatio, Goal)>();
    clones::<(Problem, WordError, Bracket, LowerBound, Solve, Guard, ProofRow, Proofs)>();
    clones::<(TwoRobots, ProblemFlags, Dial, Handle)>();
    let _ = (records::best_known_table, records::unequal_speeds_table, TwoRobots::with_proofs);
    let _ = (TwoRobots::new, TwoRobots::records, TwoRobots::for_problem, TwoRobots::largest_ratio);
    let _: [fn(&TwoRobots, Speed) -> f64; 3] =
        [TwoRobots::lower, TwoRobots::proved_lower, TwoRobots::upper];
    let _ = (discard_unfinished, runner::run as fn(Vec<std::ffi::OsString>) -> u8, MEMORY);
}

#[test]
fn problems_and_strategies() {
    let problem = pair().problem().unwrap();
    assert!(
        problem.is_same_as(&pair().over(Problem::new(&[2.0, 2.0])).unwrap())
            && !problem.has_ranges()
    );
    assert_eq!(Problem::of(&Vec::<Robot>::from_iter(problem.robots()), &problem.model), problem);
    assert_eq!(ProblemFlags::to_text(&problem, "2,2"), "--speeds 2,2");
    assert_eq!(
        [Communication::WORDS[0].0, Objective::WORDS[0].0, Domain::WORDS[0].0],
        ["wireless", "last", "disk"]
    );
    assert!(matches!("ring".parse::<Domain>(), Err(WordError::Unknown(_))));
    assert!(Domain::default().mirror_through(1.0).is_some());

    let batch = Batch::open("face-to-face", &Options::default()).unwrap();
    let case = batch.solve(0, &());
    assert!(batch.optimised(&case).is_empty() && batch.sketch(&case).is_none());
    assert_eq!(Findings::default().notes().count(), 0);
    let strategy = &case.result.as_ref().unwrap().strategy;
    assert_eq!(batch.problem().unwrap(), strategy.problem());
    let evacuation = strategy.evacuate(2.0);
    let [Handover { messenger, listener, time, from, to, .. }] =
        strategy.handovers(&evacuation)[..]
    else {
        panic!("two robots have one handover");
    };
    assert!(
        messenger != listener
            && from == to
            && strategy.learns_at(&evacuation)[listener] == Some(time)
    );
    assert!(strategy.arrivals(&evacuation).len() == 2 && !strategy.spreads_news_in_stages());
    let average = strategy.enclosed_average(1e4 * Average::WIDTH);
    assert!((average.lower..average.upper).contains(&strategy.estimated_average()));
    assert!(average.decimals() >= 3 && average.to_text(1).len() == 3);
    strategy.for_each_peak_above(5.0, |peak| assert!(peak.time < 6.0));

    let layout = Layout::default().without(Part::named(Part::WORDS[0].0).unwrap());
    let subject = batch.subject(&case, None).unwrap().unwrap().with_lower_bound(5.0);
    let placement = subject.placed_svg(&layout).1.unwrap();
    let placement = Placement::from(<[f64; 3]>::from(placement));
    assert!(placement.point(placement.pixel(DVec2::X)).distance(DVec2::X) < 1e-9);
    assert!(subject.svg(Kind::Disk, &layout) != subject.tikz(Kind::Times, &layout));
    assert!(
        Replay::to_json(&subject.replay()).len() > subject.replay_steps(2.0).unwrap().len() / 100
    );
}

#[test]
fn an_editors_controls() {
    let text =
        decode_text(b"params = { s = 1, k = [1, 2] }\n[[robots]]\npath = [{ to = [0.5, 0] }]")
            .unwrap();
    let scenario = Scenario::from_text("", &text, &[]).unwrap();
    let values = scenario.sample_values(0);
    assert!(scenario.dials()[0].name == "s" && scenario.handles(&values)[0].place.x == 0.5);
    assert!(scenario.text_with_dial("s", 2.0).unwrap().contains("s = 2"));
    assert!(scenario.text_with_handle(&values, 0, DVec2::ZERO).is_some());
    assert_eq!(scenario.axis_shape(1), Some((2, 1)));
    assert!(scenario.problem().unwrap_err().characters().is_none());
}

#[test]
fn searches_and_proofs() {
    let problem = pair().problem().unwrap();
    let effort = Effort::new(0, search_evaluations(&problem) / 10_000);
    let found = search(&problem, None, 2, effort, &()).unwrap();
    assert!(problem_like(&found, &problem).unwrap().is_same_as(&problem));
    assert!(!search_with_simpler(&problem, Some(&found), 2, 1e-3, effort, &()).unwrap().is_empty());
    assert!(
        optimize_for(Goal::WorstCase, 1, &|_: &[f64]| Ok(found.clone()), effort, &()).is_some()
    );
    assert!(Search::of(pair()).unwrap().begin_from("bsp".as_ref(), &()).unwrap().is_empty());
    assert!(Search::of_scenario(&Batch::open("bsp", &Options::default()).unwrap()).is_ok());

    let proof = prove_bound(&covering_problem(&problem).unwrap(), Polygons::Any, 100, &()).unwrap();
    assert!(!proof.runs().is_empty() && hint(&proof).is_ok());
    let mut proofs = Proofs::default();
    assert!(proofs.keep(ProofRow::of(&proof)).is_none());
    assert_eq!(proofs.best_covering(&problem).unwrap().holds(None, &|| false), Ok(true));
    assert!(Proofs::stored().unwrap().best_for(&Problem::new(&[1.0; 3])).is_some());
    assert!(matches!(Proofs::from_text("", "x"), Err(records::Error::Invalid(_))));
    assert!(records::published_bounds(&problem).unwrap()[0].is_some());
    assert!(records::stored_strategy(&problem).unwrap().is_some());
    let claim = Claim::new(&[(UNIT, true); 3], 3, 6, UNIT).with_ranges(&[u128::MAX]);
    let claim = claim.in_polygon(3, None).with_exit_at_corners().with_a_crash();
    assert_eq!(claim.check(1000, &|| false), Ok(Verdict::Holds));
}

#[test]
fn a_solve_and_its_files() {
    let folder = tempfile::tempdir().unwrap();
    let guard = Guard::new(false, is_solve_output).when_waiting(|_| {}).reading(["none"]);
    check_bracket_folder(folder.path(), &guard).unwrap();
    let mut solve = Solve::of(&pair()).unwrap();
    (solve.seed, solve.effort) = (Solve::WORK as u64, Some(100));
    solve.resume(folder.path()).unwrap();
    let bracket = solve.run(&Watcher).unwrap();
    assert_eq!(save_bracket(&bracket, folder.path(), Layout::default(), &guard).unwrap(), None);
    assert!(Bracket::file_names().iter().all(|name| folder.path().join(name).exists()));
    assert!(bracket.lower() <= bracket.upper() && bracket.ratio() >= Some(1.0));
    assert!(bracket.to_latex().len() > bracket.to_csv().as_ref().len() / 100);
    assert!(bracket.svg(Kind::Times, &Layout::default()).unwrap().is_some());
    let Ok(LowerBound { proof, is_checked_now: true, .. }) = &bracket.proved else {
        panic!("{bracket}");
    };
    assert!(bracket.unchecked.is_none() && bracket.simple.is_some() && !bracket.stopped_early);

    let file = |name, guard| Staging::for_file(&folder.path().join(name), guard);
    let proofs: StagedFile = file(Bracket::PROOFS, &guard).unwrap();
    assert!(!proofs.is_same_as(&file(Bracket::STRATEGY, &guard).unwrap()));
    assert_eq!(proofs.save_proof(proof.clone()).unwrap().unwrap().line(), 2);
    let text = &bracket.best.as_ref().unwrap().text;
    assert_eq!(file(Bracket::STRATEGY, &guard).unwrap().save_strategy(text).unwrap(), None);
    let other = Guard::new(false, is_search_result);
    assert!(matches!(file(Bracket::PROOFS, &other), Err(files::Error::InTheWay { .. })));
    file("new", &other).unwrap().update(|_| Some(bracket.proof_to_keep()?.bound_text())).unwrap();
    let staging = Staging::new(folder.path(), &[], &guard).unwrap();
    bracket.write(&staging, Layout::default()).unwrap();
    staging.write("newer", "").unwrap();
    assert!(staging.publish(|_| Vec::new()).unwrap().is_empty());
}
