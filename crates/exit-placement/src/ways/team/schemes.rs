//! The ways to share out the work of telling a team, and the best of them.
//!
//! A robot learns by standing on the exit, or from a robot that sets off where and when a third has
//! learnt. So each robot is at the end of a *chain* of robots, which begins with one that stands on
//! the exit. A *scheme* gives every robot a chain. Here robots are numbered from the first finder, 0.

use crate::problem::model::MOST_CHASERS;
use std::sync::LazyLock;

/// Four robots have this many chains.
const MOST_CHAINS: usize = 31;

/// One way to time chains: exactly, in ticks, or by a bound for a stretch of exits.
pub(super) trait Reckoning {
    /// Where and when a robot learns of the exit.
    type Event: Copy;
    type Time: Copy;
    const NEVER: Self::Time;

    /// `robot` stands on the exit, if its plan takes it there.
    fn find(&self, robot: usize) -> Option<Self::Event>;

    /// `listener` is told as early as can be, by a robot that sets off from `event`. There is no need
    /// to if it has stood on the exit by then.
    fn tell(&self, event: &Self::Event, listener: usize) -> Option<Self::Event>;

    /// When a robot is out that goes straight there from `event`.
    fn out(&self, event: &Self::Event) -> Self::Time;

    fn later(&self, one: Self::Time, other: Self::Time) -> Self::Time;

    /// The time to keep as the best, if a scheme that takes `time` changes it at all.
    fn improved(&self, best: Self::Time, time: Self::Time) -> Option<Self::Time>;
}

#[derive(Clone, Copy, PartialEq)]
struct Chain {
    /// The chain that this one continues.
    before: Option<usize>,
    robot: usize,
}

struct Scheme {
    /// Each robot's chain, after the one that it continues.
    chains: Vec<usize>,
    /// The chains at whose end some robot has nobody left to fetch, and goes to the exit.
    last_chains: Vec<usize>,
}

#[derive(Default)]
struct Table {
    chains: Vec<Chain>,
    schemes: Vec<Scheme>,
}

/// By the number of robots.
static TABLES: LazyLock<[Table; MOST_CHASERS + 1]> =
    LazyLock::new(|| std::array::from_fn(Table::new));

impl Table {
    fn new(robots: usize) -> Self {
        let mut table = Self::default();
        let finder = table.chain(Chain { before: None, robot: 0 });
        table.extend(vec![finder], robots);
        // Of schemes that tie, the one with the fewest chases is shown.
        let chains = &table.chains;
        let chases = |scheme: &Scheme| {
            scheme.chains.iter().filter(|&&chain| chains[chain].before.is_some()).count()
        };
        table.schemes.sort_by_key(chases);
        table
    }

    fn chain(&mut self, chain: Chain) -> usize {
        self.chains.iter().position(|&known| known == chain).unwrap_or_else(|| {
            self.chains.push(chain);
            self.chains.len() - 1
        })
    }

    /// Adds every scheme that has the `chosen` chains.
    fn extend(&mut self, chosen: Vec<usize>, robots: usize) {
        let has_free_robot = |&chain: &usize| {
            let present = if self.chains[chain].before.is_some() { 2 } else { 1 };
            let continues = |&&other: &&usize| self.chains[other].before == Some(chain);
            chosen.iter().filter(continues).count() < present
        };
        let free = Vec::from_iter(chosen.iter().copied().filter(has_free_robot));
        let is_untold =
            |&robot: &usize| chosen.iter().all(|&chain| self.chains[chain].robot != robot);
        let untold = Vec::from_iter((0..robots).filter(is_untold));
        let is_the_same =
            |scheme: &Scheme| chosen.iter().all(|chain| scheme.chains.contains(chain));
        if untold.is_empty() && !self.schemes.iter().any(is_the_same) {
            self.schemes.push(Scheme { chains: chosen, last_chains: free });
            return;
        }
        for robot in untold {
            for before in [None].into_iter().chain(free.iter().copied().map(Some)) {
                let chain = self.chain(Chain { before, robot });
                self.extend([&chosen[..], &[chain]].concat(), robots);
            }
        }
    }
}

/// One robot's learning of the exit, in the best scheme. Robots are named by their index.
pub(super) struct Link<E> {
    pub event: E,
    /// The robot at whose event its messenger sets off; `None` if it stands on the exit.
    pub after: Option<usize>,
    pub robot: usize,
}

/// A chain's end and the time out from there, if it can be made.
type Timed<R> = Option<(<R as Reckoning>::Event, <R as Reckoning>::Time)>;

/// The best scheme by one reckoning. Each chain is timed at most once.
pub(super) struct Best<'a, R: Reckoning> {
    pub time: R::Time,
    reckoning: &'a R,
    table: &'static Table,
    /// The robots' indices, from the first finder on.
    team: [usize; MOST_CHASERS],
    /// The chains that have been timed so far.
    timed: [Option<Timed<R>>; MOST_CHAINS],
    scheme: Option<&'static Scheme>,
}

impl<'a, R: Reckoning> Best<'a, R> {
    /// For at most [`MOST_CHASERS`] `robots`, of which `finder` is the first on the exit.
    #[inline]
    pub(super) fn new(reckoning: &'a R, robots: usize, finder: usize) -> Self {
        let table = &TABLES[robots];
        let team = std::array::from_fn(|number| (finder + number) % robots);

        let mut best = Self {
            time: R::NEVER,
            reckoning,
            table,
            team,
            timed: [None; MOST_CHAINS],
            scheme: None,
        };
        for scheme in &table.schemes {
            if let Some(time) = best.improved_by(scheme) {
                best.time = time;
                best.scheme = Some(scheme);
            }
        }
        best
    }

    /// How each robot learns, each after the one at whose event its messenger sets off.
    pub(super) fn links(&self) -> impl Iterator<Item = Link<R::Event>> {
        let robot = |chain: usize| self.team[self.table.chains[chain].robot];
        self.scheme.iter().flat_map(|scheme| &scheme.chains).filter_map(move |&chain| {
            let after = self.table.chains[chain].before.map(robot);
            Some(Link { event: self.timed[chain]??.0, after, robot: robot(chain) })
        })
    }

    fn improved_by(&mut self, scheme: &Scheme) -> Option<R::Time> {
        let mut time = None;
        let mut improved = None;
        for &chain in &scheme.last_chains {
            let out = self.time_chain(chain)?.1;
            let latest = time.map_or(out, |time| self.reckoning.later(time, out));
            improved = Some(self.reckoning.improved(self.time, latest)?);
            time = Some(latest);
        }
        improved
    }

    fn time_chain(&mut self, index: usize) -> Timed<R> {
        if let Some(timed) = self.timed[index] {
            return timed;
        }
        let Chain { before, robot } = self.table.chains[index];
        let robot = self.team[robot];
        let event = match before {
            None => self.reckoning.find(robot),
            Some(before) => {
                let (event, out) = self.time_chain(before)?;
                // Nobody that sets off from there is out sooner, and the best time only improves.
                let is_useful = self.reckoning.improved(self.time, out).is_some();
                is_useful.then(|| self.reckoning.tell(&event, robot)).flatten()
            }
        };
        *self.timed[index].insert(event.map(|event| (event, self.reckoning.out(&event))))
    }
}
