//! A program written against the second release of the libraries, commit 482cbb1. It is never edited:
//! it names each item that was added then, and builds, matches and copies each type as was possible.

use agent_motion::{DVec2, Point, Step};
use batch::authorship::{is_output, is_search_result, sealed, sealed_search_result};
use batch::{
    Baseline, Batch, CaseError, Comparison, Error, Findings, Folder, Found, KnownBounds, Lead,
    Observer, Options, Output, Ranking, Remark, Report, Run, Search, Solution, SolvedCase, Table,
    Trace,
};
use disk_bounds::Speed;
use exit_placement::{
    Communication, Domain, DomainError, Gathering, Meet, Mirror, Model, Objective, Piece, Robot,
    Strategy, Sweep, Tally, Widening,
};
use figures::{Figure, Layout, Sketch, Subject, Tie, WidthError};
use lower_bounds::{Monitor, Polygons, Proof, ProveError, Team, Visit};
use paper::{BestBounds, BoundsTable, ProofRow, Proofs, Refusal, Reproduction};
use proof_check::{Claim, UNIT, Verdict};
use scenario::{Config, RunRecord, Warning};
use std::io::{self, Write};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use tables::{Additions, Line, Rows, Sheet, SheetError};

fn copies<T: Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + std::fmt::Debug>() {}
fn clones<T: Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + std::fmt::Debug>() {}
fn compares<T: PartialEq>() {}

const _: &[fn()] = &[
    copies::<(DomainError, Meet, Mirror, Objective, Widening, Layout, Tie, WidthError)>,
    copies::<(Polygons, ProveError, Visit, Refusal, Verdict)>,
    clones::<(Domain, Gathering, Model, Piece, Tally, Figure, Sketch, Proof, Team, Claim)>,
    clones::<(Baseline, Batch, CaseError, Comparison, Findings, Found, Lead, Options, Ranking)>,
    clones::<(Search, Solution, SolvedCase, Table, BestBounds, BoundsTable, ProofRow, Proofs)>,
    clones::<(Reproduction, Config, RunRecord, Warning, Additions, Line<2>, Sheet<2>, SheetError)>,
    compares::<(Domain, Gathering, Model, Figure, Proof, Team, Claim, Lead, Remark, Config)>,
];

#[derive(Default)]
struct Counter(AtomicU64);

impl Observer for Counter {
    fn advanced(&self, work: f64) {
        self.0.fetch_add(work as u64, Relaxed);
    }
}

impl Monitor for Counter {
    fn expanded(&self, states: u64) {
        self.0.fetch_add(states, Relaxed);
    }
}

impl strategy_search::Monitor for Counter {
    fn evaluated(&self, count: u64) {
        self.0.fetch_add(count, Relaxed);
    }
}

struct Nowhere;

impl Folder for Nowhere {
    fn create(&self, _: &Path) -> io::Result<Box<dyn Write + Send + '_>> {
        Ok(Box::new(io::sink()))
    }
}

#[test]
fn models_and_figures() -> Result<(), Box<dyn std::error::Error>> {
    let mut model = Model::from(Communication::Wireless);
    model.domain = Domain::regular(3, None)?;
    let robot = |length| {
        let mut robot = Robot::new(1.0, vec![Step::to(model.domain.point(0.0))]);
        robot.path.extend(model.domain.along(0.0, length, None));
        robot.start = Point::Cartesian(DVec2::ZERO);
        robot
    };
    let strategy = Strategy::with_model(vec![robot(1.5), robot(-1.5)], model.clone())?;
    assert!((strategy.worst_case().upper - 1.788675135).abs() < 1e-9);
    assert!((strategy.average() - 1.5386751).abs() < 1e-7);
    let evacuation = strategy.evacuate(1.0);
    assert_eq!(strategy.learns_at(&evacuation), [Some(evacuation.found_at); 2]);
    assert!(strategy.crashed_in(&evacuation).is_empty() && strategy.with_slivers_open().is_none());
    assert_eq!(strategy.positions_in(&evacuation, 0.0), [DVec2::ZERO; 2]);

    let sweep = Sweep::new(&strategy, 0.01, 100)?;
    let mut tally = sweep.tally();
    tally.add(&sweep.piece(0, drop));
    assert_eq!(tally.summary(), sweep.summary_unless(|| false, drop));

    let subject = Subject::enclosed("t", (&strategy, strategy.worst_case()), &[], 0.01, 100)?;
    assert_eq!(subject.disk(&Layout::default()).svg, subject.disk_svg());
    let layout = Layout::default().with_width("8cm")?.without_title();
    assert!(subject.with_exit(1.0)?.times(&layout).tikz.contains("tikzpicture"));

    let team =
        strategy_search::Team::new(&[1.0, 1.0])?.with_model(model).with_weights(&[1.0, 1.0])?;
    let (team, counter) = (team.with_priorities_of(&strategy)?, Counter::default());
    assert_eq!(team.default_evaluations(), 3_000_000);
    let effort = strategy_search::Effort::new(0, 2000);
    let found = strategy_search::improve(&strategy, &team, 2, effort, &counter)?;
    assert!(found.worst_case().upper < 1.7887 && counter.0.load(Relaxed) > 0);
    let same = |_: &[f64]| Ok(strategy.clone());
    assert!(strategy_search::optimize_average(0, same, effort, &()).is_some());
    Ok(())
}

#[test]
fn batches_and_searches() -> Result<(), Box<dyn std::error::Error>> {
    let (options, counter) = (Options::default().set("s=3,4"), Counter::default());
    let batches = batch::load(&["half-chord".into()], &options, &mut |remark| match remark {
        Remark::Note(text) | Remark::Warning(text) => panic!("{text}"),
    })?;
    let solution = batches[0].solve(1, &counter).result?;
    assert!((solution.worst.upper - 2.163222955).abs() < 1e-9 && solution.average.is_none());
    let trace: Trace = batches[0].trace(&solution, None)?;
    assert!(trace.count() > 0 && counter.0.load(Relaxed) > 0);
    assert_eq!(Run::new(&batches[0]).write(&Nowhere, &())?.failed(), 0);
    assert_eq!(Report::new(&batches[0]).of_case(0)?.write(&Nowhere, &())?.failed(), 0);
    assert_eq!(Baseline::default().compare(&batches, None, &())?.differences.len(), 2);

    let best: batch::Result<BestBounds> = BestBounds::new();
    let best = best?;
    let known: KnownBounds = &|strategy| best.for_problem_of(strategy);
    assert_eq!(Ranking::new(&batches, Some(known), &())?.0.leads().len(), 1);
    assert!(best.lower(Speed::new(2.0)?) < best.upper(Speed::new(2.0)?));
    let mut table = BoundsTable::default();
    table.best = Some(best);
    assert!(table.row(paper::parse_speeds("s=2")?[0]).as_ref().starts_with(b"2.0,"));

    let mut search = Search::new(&["1".to_owned(), "pi/2".to_owned()])?;
    assert!(search.start_from(Path::new("bsp"))?.is_empty());
    search.set_must_exit(&[0, 1])?;
    (search.effort, search.weights) = (Some(100), Some(vec![1.0, 0.25]));
    (search.communication, search.objective, search.crashes) = (None, None, Some(0));
    search.domain = Some(Search::domain_named("disk")?);
    let Found { strategy, text, .. } = search.run(&())?;
    assert!(strategy.model().objective == Objective::Weighted && text.contains("--weights 1,0.25"));
    assert!(matches!(Search::new(&["1".to_owned()]), Err(Error::Request(_))));
    assert!(sealed_search_result("").contains("checksum") && sealed("a.svg", "").contains("<!--"));
    assert!(!is_output(Path::new("none")) && !is_search_result(Path::new("none")));
    Ok(())
}

#[test]
fn proofs() -> Result<(), Box<dyn std::error::Error>> {
    let (team, counter) = (Team::new(&[1.0, 1.0])?.with_must_exit(&[0, 1])?, Counter::default());
    let polygons = Polygons::with(Some(3), Some(2));
    let proof = lower_bounds::prove(&team, polygons, polygons.default_effort(), &counter)?;
    assert!(proof.bound == 4.826445 && counter.0.load(Relaxed) > 0);
    assert!(
        paper::hint(&team, &proof)?.contains("arc") && paper::runs_of_visits(&proof).len() == 1
    );
    assert!(team.clone().face_to_face()?.is_face_to_face() && team.must_exit() == [true; 2]);
    assert_eq!(lower_bounds::most_vertices(team.speeds().len(), false), 80);

    let mut file = Proofs::default();
    assert!(file.keep(ProofRow::new(&team, &proof)).is_none());
    let read: batch::Result<Proofs> =
        Proofs::from_text("", str::from_utf8(file.to_csv().as_ref())?);
    assert_eq!(read?.rows()[0].holds(None, &|| false), Ok(true));
    match Claim::new(&[(UNIT, true); 2], 5, 4, 5 * UNIT).face_to_face().check(1000, &|| false)? {
        Verdict::Holds => {}
        Verdict::Fails => panic!("5 is below the pentagon's value"),
    }

    let sheet = Sheet::read(str::from_utf8(Rows::header(["a", "b"]).as_ref())?, ["b", "a"])?;
    assert!(sheet.lines.is_empty() && tables::number("1,5") == Some(1.5));
    Ok(())
}
