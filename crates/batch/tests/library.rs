//! The library as another program uses it.

use batch::{Batch, Error, Folder, Observer, Options, Output, Run};
use std::collections::BTreeMap;
use std::f64::consts::TAU;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

#[derive(Default)]
struct Memory(Mutex<BTreeMap<PathBuf, Vec<u8>>>);

struct InMemory<'a>(&'a Memory, PathBuf);

impl Folder for Memory {
    fn create(&self, name: &Path) -> io::Result<Box<dyn Write + Send + '_>> {
        Ok(Box::new(InMemory(self, name.to_owned())))
    }
}

impl Write for InMemory<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.0.lock().unwrap().entry(self.1.clone()).or_default().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Cancels once so much work is done.
struct StopAfter(f64, Mutex<f64>);

impl Observer for StopAfter {
    fn advanced(&self, work: f64) {
        *self.1.lock().unwrap() += work;
    }

    fn cancelled(&self) -> bool {
        *self.1.lock().unwrap() > self.0
    }
}

#[test]
fn cases_come_in_order_and_outlive_their_batch() {
    let cases: Vec<_> = {
        let batch = Batch::open("half-chord", &Options::default().set("s=1:2:0.01")).unwrap();
        batch.cases(&()).collect()
    };
    assert!(cases.iter().map(|case| case.index).eq(0..101));
    for case in cases {
        let closed_form = (1.0 + TAU) / case.values().next().unwrap().unwrap();
        assert!((case.result.unwrap().worst.upper - closed_form).abs() < 1e-9);
    }
}

#[test]
fn progress_adds_up_and_cancelling_ends_the_work() {
    let batch = Batch::open("bsp", &Options::default().set("s=1:2:0.01")).unwrap();
    let watcher = StopAfter(f64::INFINITY, Mutex::default());
    Run::new(&batch).write(&Memory::default(), &watcher).unwrap();
    assert_eq!(*watcher.1.lock().unwrap(), Run::new(&batch).work());

    let mut endless = Options::default();
    endless.effort = Some(1 << 40);
    let batch = Batch::open("detour", &endless).unwrap();
    assert_eq!(batch.cases(&StopAfter(1e6, Mutex::default())).count(), 0);
    let stopped = Run::new(&batch).write(&Memory::default(), &StopAfter(1e6, Mutex::default()));
    assert!(matches!(stopped, Err(Error::Cancelled)));
}

#[test]
fn the_summary_has_the_same_bits_with_and_without_the_exits() {
    for (name, exits) in
        [("half-chord", 600_011), ("three-robots", 1), ("face-to-face-cut", 20_011)]
    {
        let [with, without] = [false, true].map(|summary_only| {
            let (mut options, memory) = (Options::default(), Memory::default());
            (options.exits, options.summary_only) = (Some(exits), summary_only);
            Run::new(&Batch::open(name, &options).unwrap()).write(&memory, &()).unwrap();
            memory.0.into_inner().unwrap().remove(Path::new("summary.csv")).unwrap()
        });
        assert_eq!(String::from_utf8(with), String::from_utf8(without));
    }
}

#[test]
fn the_stored_bounds_are_those_that_a_solve_with_no_effort_verifies() {
    for (speeds, must_exit) in [("1.83,1", None), ("3,3", None), ("1,1,1", Some(vec![0]))] {
        let mut flags = scenario::ProblemFlags::default();
        flags.speeds = speeds.split(',').map(str::to_owned).collect();
        flags.must_exit = must_exit;
        let problem = flags.problem().unwrap();
        let mut solve = batch::Solve::of(&flags).unwrap();
        solve.effort = Some(0);
        let bracket = solve.run(&()).unwrap();

        let bound = batch::StoredBound::of(&problem).unwrap().unwrap().bound;
        assert!((bound - bracket.lower().unwrap()).abs() < 1e-5, "{speeds}: {bound}, {bracket}");
        let best = bracket.best.unwrap();
        assert_eq!(batch::StoredStrategy::of(&problem).unwrap().unwrap().found.text, best.text);
        let quick = batch::StoredStrategy::at_a_glance(&problem).unwrap().unwrap();
        assert_eq!(quick.found.upper_text(), best.upper_text());
    }
}

#[test]
fn no_stored_strategy_beats_a_bound_that_is_carried_over() {
    use exit_placement::{Communication, Domain, Problem};
    let teams: [&[f64]; 5] =
        [&[0.7, 1.0], &[2.6, 1.1], &[1.0, 1.0, 1.0], &[2.0, 1.0, 0.9], &[1.0, 1.2, 1.0, 1.0]];
    let changes: [fn(&mut Problem); 5] = [
        |_| {},
        |problem| problem.model.communication = Communication::FaceToFace,
        |problem| problem.model.crashes = 1,
        |problem| problem.team[0].must_exit = false,
        |problem| {
            problem.model.communication = Communication::FaceToFace;
            problem.model.domain = Domain::regular(4, None).unwrap();
        },
    ];
    let mut compared = 0;
    for (team, change) in teams.iter().flat_map(|team| changes.map(|change| (team, change))) {
        let mut problem = Problem::new(team);
        change(&mut problem);
        let lower = batch::StoredBound::of(&problem).unwrap();
        let upper = batch::StoredStrategy::at_a_glance(&problem).unwrap();
        if let Some((lower, upper)) = lower.zip(upper) {
            assert!(lower.bound <= upper.found.worst.upper, "{problem}: {lower:?}");
            compared += 1;
        }
    }
    assert!(compared >= 15, "{compared}");
}
