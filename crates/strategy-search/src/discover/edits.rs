//! New designs: at random, and as small changes to old ones.

use super::design::{Design, Move};
use super::team::{awaited, fastest};
use agent_motion::{DVec2, direction};
use exit_placement::Communication;
use exit_placement::Problem;
use rand::{Rng, RngExt};
use std::f64::consts::TAU;

/// A robot's index, and a position in its route.
pub(super) type Slot = (usize, usize);

fn pick<T: Copy>(items: &[T], random: &mut impl Rng) -> Option<T> {
    (!items.is_empty()).then(|| items[random.random_range(0..items.len() as u32) as usize])
}

impl Design {
    /// The fastest robot searches everything, as does one more for each crash. The others stay at
    /// the centre.
    pub(super) fn solo(problem: &Problem) -> Self {
        let robots = problem.team.len();
        let mut routes = vec![Vec::new(); robots];
        let searchers = problem.model.crashes.min(robots - 1) + 1;
        for arc in 0..searchers {
            routes[(fastest(problem) + arc) % robots].push(Move::Search { arc, clockwise: false });
        }
        Self {
            laps: searchers,
            ..Self::new(&problem.model, vec![problem.model.domain.perimeter(); searchers], routes)
        }
    }

    fn random_point(&self, random: &mut impl Rng) -> DVec2 {
        let within_unit = random.random::<f64>().sqrt() * direction(TAU * random.random::<f64>());
        self.domain.clamp(self.domain.centre() + self.extent() * within_unit)
    }

    /// Arcs of no width yet, from a random position.
    fn blank(
        problem: &Problem,
        arcs: usize,
        routes: Vec<Vec<Move>>,
        random: &mut impl Rng,
    ) -> Self {
        let domain = &problem.model.domain;
        let offset =
            if domain.is_disk() { 0.0 } else { domain.perimeter() * random.random::<f64>() };
        Self { offset, ..Self::new(&problem.model, vec![0.0; arcs], routes) }
    }

    pub(super) fn random(problem: &Problem, max_waypoints: usize, random: &mut impl Rng) -> Self {
        let mut design = match problem.model.communication {
            Communication::Wireless if random.random_range(0..problem.team.len() as u32) == 0 => {
                Self::scattered(problem, random)
            }
            Communication::Wireless => Self::dealt(problem, random),
            _ if problem.team.len() > 2 => Self::dealt(problem, random),
            _ if random.random_range(0..4_u32) == 0 => Self::scattered(problem, random),
            _ => return Self::apart_with_cuts(problem, max_waypoints, random),
        };
        for _ in 0..max_waypoints.min(random.random_range(0..=3_u32) as usize) {
            let robot = pick(&awaited(problem), random).unwrap_or(0);
            let position = random.random_range(0..=design.routes[robot].len() as u32) as usize;
            let point = design.random_point(random);
            design.routes[robot].insert(position, Move::Via(point));
        }
        design
    }

    /// Arcs of any width, each for any robot.
    fn scattered(problem: &Problem, random: &mut impl Rng) -> Self {
        let robots = problem.team.len();
        let arcs = random.random_range(robots as u32 - 1..=robots as u32 + 2) as usize;
        let mut design = Self::blank(problem, arcs, vec![Vec::new(); robots], random);
        for arc in 0..arcs {
            let search = Move::Search { arc, clockwise: random.random() };
            design.insert_anywhere(search, random);
        }
        design.with_numbers(&Vec::from_iter((0..arcs).map(|_| random.random())))
    }

    /// An arc for each robot, in proportion to its speed, and perhaps a few short ones besides.
    fn dealt(problem: &Problem, random: &mut impl Rng) -> Self {
        let mut owners = Vec::from_iter(0..problem.team.len());
        for last in 1..owners.len() {
            owners.swap(last, random.random_range(0..=last as u32) as usize);
        }
        let mut design = Self::blank(problem, owners.len(), vec![Vec::new(); owners.len()], random);
        for (arc, &robot) in owners.iter().enumerate() {
            design.routes[robot].push(Move::Search { arc, clockwise: random.random() });
        }
        // A robot that alone must exit does well to search little.
        let is_queen = |robot| awaited(problem) == [robot];
        let weight = |&robot: &usize| {
            problem.team[robot].speed
                * if is_queen(robot) { random.random() } else { random.random_range(0.7..1.3) }
        };
        design = design.with_numbers(&Vec::from_iter(owners.iter().map(weight)));
        (0..random.random_range(0..=2_u32)).for_each(|_| design.cut_new_arc(random));
        design
    }

    /// Two robots search away from one point, and leave the boundary now and then to be met sooner.
    fn apart_with_cuts(problem: &Problem, max_waypoints: usize, random: &mut impl Rng) -> Self {
        let search = |arc| vec![Move::Search { arc, clockwise: arc == 1 }];
        let design = Self::blank(problem, 2, vec![search(0), search(1)], random);
        let mut weights = Vec::from_iter(problem.team.iter().map(|member| member.speed));
        weights[1 - fastest(problem)] *= if random.random() { 1.0 } else { random.random() };
        let mut design = design.with_numbers(&weights);
        let cuts = [0, 1]
            .into_iter()
            .cycle()
            .take(max_waypoints.min(random.random_range(2..=4_u32) as usize));
        for robot in cuts {
            design.add_cut((robot, design.routes[robot].len() - 1), random);
        }
        design
    }

    /// One random change of structure.
    pub(super) fn mutate(
        &mut self,
        problem: &Problem,
        max_waypoints: usize,
        random: &mut impl Rng,
    ) {
        let Some(slot @ (robot, position)) = pick(&self.slots().collect::<Vec<_>>(), random) else {
            return;
        };
        let room = self.waypoints().count() < max_waypoints;
        match (random.random_range(0..9_u32), self.routes[robot][position]) {
            (0..=2, _) if room => {
                let gaps = Vec::from_iter(self.gaps().filter(|gap| problem.team[gap.0].must_exit));
                let (robot, position) = pick(&gaps, random).unwrap_or(slot);
                let point = self.midpoint((robot, position)).lerp(self.random_point(random), 0.3);
                self.routes[robot].insert(position, Move::Via(point));
            }
            (3, _) => *self = self.without(slot).unwrap_or_else(|| self.clone()),
            (4, Move::Search { arc, clockwise }) => {
                self.routes[robot][position] = Move::Search { arc, clockwise: !clockwise };
            }
            (5, _) => {
                let step = self.routes[robot].remove(position);
                self.insert_anywhere(step, random);
            }
            (6 | 7, Move::Search { .. })
                if room && problem.model.communication != Communication::Wireless =>
            {
                self.add_cut(slot, random);
            }
            (6, _) => {
                self.routes.swap(robot, random.random_range(0..problem.team.len() as u32) as usize)
            }
            _ => self.cut_new_arc(random),
        }
    }

    /// Breaks off a search, as a rule late in it, for a trip inward and back.
    fn add_cut(&mut self, (robot, position): Slot, random: &mut impl Rng) {
        let Move::Search { arc, clockwise } = self.routes[robot][position] else { return };
        let rest = self.widths[arc] * random.random::<f64>() * random.random_range(0.2..1.0);
        let new = arc + usize::from(!clockwise);
        self.widths[arc] -= rest;
        self.widths.insert(new, rest);
        self.renumber(|arc| arc + usize::from(arc >= new));
        let second = Move::Search { arc: new, clockwise };
        let tip = self.places(second).0.lerp(
            self.domain.centre().midpoint(self.random_point(random)),
            rest.min(1.0) * random.random::<f64>(),
        );
        self.routes[robot].splice(position + 1..position + 1, [Move::Via(tip), second]);
    }

    /// Cuts a piece off one end of an arc, for any robot to search at any time.
    fn cut_new_arc(&mut self, random: &mut impl Rng) {
        let old = random.random_range(0..self.widths.len() as u32) as usize;
        let piece = self.widths[old] * 0.4 * random.random::<f64>() * random.random::<f64>();
        let new = old + usize::from(random.random::<bool>());
        self.widths[old] -= piece;
        self.widths.insert(new, piece);
        self.renumber(|arc| arc + usize::from(arc >= new));
        self.insert_anywhere(Move::Search { arc: new, clockwise: random.random() }, random);
    }

    fn insert_anywhere(&mut self, step: Move, random: &mut impl Rng) {
        let robot = random.random_range(0..self.routes.len() as u32) as usize;
        let route = &mut self.routes[robot];
        route.insert(random.random_range(0..=route.len() as u32) as usize, step);
    }

    /// The design less one move. An arc goes to the wider of its neighbours, and the last one
    /// stays.
    pub(super) fn without(&self, (robot, position): Slot) -> Option<Self> {
        let mut design = self.clone();
        if let Move::Search { arc: gone, .. } = design.routes[robot].remove(position) {
            let width = design.widths.remove(gone);
            let neighbours = gone.saturating_sub(1)..design.widths.len().min(gone + 1);
            let heir = neighbours.max_by(|&a, &b| design.widths[a].total_cmp(&design.widths[b]))?;
            design.widths[heir] += width;
            design.renumber(|arc| arc - usize::from(arc > gone));
        }
        Some(design)
    }

    /// Adds a waypoint that changes nothing yet, in the middle of each of `gaps`.
    pub(super) fn subdivided(&self, gaps: &[Slot]) -> Self {
        let mut design = self.clone();
        let mut gaps = gaps.to_vec();
        gaps.sort_unstable();
        for &gap in gaps.iter().rev() {
            design.routes[gap.0].insert(gap.1, Move::Via(self.midpoint(gap)));
        }
        design
    }

    pub(super) fn slots(&self) -> impl Iterator<Item = Slot> {
        self.gaps().filter(|&(robot, position)| position < self.routes[robot].len())
    }

    /// The places before, between and after the moves.
    pub(super) fn gaps(&self) -> impl Iterator<Item = Slot> {
        let routes = self.routes.iter().enumerate();
        routes.flat_map(|(robot, route)| (0..=route.len()).map(move |position| (robot, position)))
    }

    /// The straight line that a robot takes in a gap; after the last move it stays put.
    pub(super) fn line(&self, (robot, position): Slot) -> (DVec2, DVec2) {
        let route = &self.routes[robot];
        let from = position
            .checked_sub(1)
            .map_or(self.domain.centre(), |before| self.places(route[before]).1);
        (from, route.get(position).map_or(from, |&next| self.places(next).0))
    }

    fn midpoint(&self, gap: Slot) -> DVec2 {
        let (from, to) = self.line(gap);
        from.midpoint(to)
    }

    fn renumber(&mut self, renumbered: impl Fn(usize) -> usize) {
        for step in self.routes.iter_mut().flatten() {
            if let Move::Search { arc, .. } = step {
                *arc = renumbered(*arc);
            }
        }
    }
}
