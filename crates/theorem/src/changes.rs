//! The ways to make an outline simpler: a parameter is tied to a constant or to another, or a move is dropped.

use crate::formula::Formula;
use crate::outline::{Action, Kind, Outline, Spot};
use std::f64::consts::{PI, TAU};

/// How far a parameter may move, as a part of its scale: to a natural constant, to a natural formula of another
/// parameter, and to a value that is merely possible.
const TO_CONSTANT: f64 = 1.0;
const TO_NATURAL: f64 = 0.5;
const TO_POSSIBLE: f64 = 1e-4;
/// Numbers that are meant to be one differ by less, since a search writes seven decimals.
const MEANT: f64 = 2e-6;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Change {
    /// The parameter with this index becomes that formula.
    Tie(usize, Formula),
    /// The robot with this index goes without that action.
    Drop(usize, Action),
}

/// The values `offset + k·spacing`, and how far a parameter may move to one of them.
#[derive(Clone, Copy)]
struct Grid {
    offset: f64,
    spacing: f64,
    reach: f64,
}

impl Grid {
    fn natural(offset: f64, spacing: f64) -> Self {
        Self { offset, spacing, reach: TO_CONSTANT }
    }

    fn possible(offset: f64, spacing: f64) -> Self {
        Self { offset, spacing, reach: TO_POSSIBLE }
    }

    fn only(value: f64) -> Self {
        Self::natural(value, f64::INFINITY)
    }

    fn nearest(self, value: f64) -> f64 {
        let steps = ((value - self.offset) / self.spacing).round();
        if steps == 0.0 { self.offset } else { self.offset + steps * self.spacing }
    }
}

impl Outline {
    /// For a parameter of this kind: the constants that it may be, what it may exceed another by, and what it may add up to with another.
    fn grids(&self, kind: Kind) -> [Vec<Grid>; 3] {
        let domain = self.domain();
        let (lap, sides) = (domain.perimeter(), domain.corners().len() as f64);
        let equal = vec![Grid::only(0.0)];
        match kind {
            Kind::Position | Kind::Angle if domain.is_disk() => {
                let shares = Grid::possible(0.0, PI / self.problem.team.len() as f64);
                let whole_laps = Grid::natural(0.0, TAU);
                [
                    vec![Grid::natural(0.0, PI), Grid::possible(0.0, PI / 6.0), shares],
                    vec![whole_laps, shares],
                    vec![whole_laps, Grid::possible(0.0, PI)],
                ]
            }
            Kind::Position if self.is_round() => {
                let side = lap / sides;
                [
                    vec![Grid::natural(0.0, side / 2.0)],
                    vec![Grid::natural(0.0, lap), Grid::possible(0.0, side)],
                    vec![Grid::natural(0.0, side)],
                ]
            }
            Kind::Position => {
                let corners =
                    domain.corner_positions().iter().map(|&corner| Grid::natural(corner, lap));
                [corners.collect(), vec![Grid::natural(0.0, lap)], Vec::new()]
            }
            Kind::Angle => [
                vec![Grid::natural(-PI / 2.0, PI / sides)],
                vec![Grid::natural(0.0, TAU), Grid::possible(0.0, TAU / sides)],
                vec![Grid::natural(PI, TAU / sides)],
            ],
            Kind::Radius if domain.is_disk() => [vec![Grid::natural(0.0, 1.0)], equal, Vec::new()],
            Kind::Radius | Kind::Time => [equal.clone(), equal, Vec::new()],
            Kind::Turn => [vec![Grid::possible(0.0, PI / 2.0)], equal.clone(), equal],
            Kind::X | Kind::Y | Kind::Speed => [Vec::new(), equal, Vec::new()],
        }
    }

    /// For each parameter, each robot that has it, with the number of searches that the robot has begun by then.
    fn places(&self) -> Vec<Vec<(usize, usize)>> {
        let mut places = vec![Vec::new(); self.values.len()];
        for (robot, route) in self.routes.clone().iter_mut().enumerate() {
            let mut searches = 0;
            for step in route {
                searches += usize::from(matches!(step.action, Action::Search(_)));
                step.formulas_mut()
                    .flat_map(|formula| formula.terms.keys())
                    .for_each(|&index| places[index].push((robot, searches)));
            }
        }
        places
    }

    /// Each tie, and by what part of its scale it moves its parameter.
    fn ties(&self) -> Vec<(f64, Change)> {
        let parameters = self.parameters();
        // In the disk, a point inside can lie on the radius to a point of the boundary.
        let family = |index: usize| match self.kinds[index] {
            Kind::Angle if self.domain().is_disk() => Kind::Position,
            kind => kind,
        };
        let places = self.places();
        let mut ties = Vec::new();
        for &index in &parameters {
            let [constants, differences, sums] = self.grids(self.kinds[index]);
            // A position is kept rather than an angle, and an early parameter rather than a late one.
            let rank = |index: usize| (self.kinds[index] == Kind::Angle, index);
            let others = parameters
                .iter()
                .filter(|&&other| family(other) == family(index) && rank(other) < rank(index));
            let bases = others.flat_map(|&other| {
                // Two numbers that have nothing to do with each other can be tied by chance, which would puzzle a reader.
                let are_counterparts = places[index].iter().any(|own| {
                    places[other].iter().any(|theirs| own.0 != theirs.0 && own.1 == theirs.1)
                });
                let reach = if are_counterparts { TO_NATURAL } else { TO_POSSIBLE };
                let to_coincide = if family(index) == Kind::Position { TO_NATURAL } else { reach };
                let other = Formula::parameter(other);
                [(&other * -1.0, &sums, reach), (other, &differences, to_coincide)]
            });
            for (base, grids, reach) in
                [(Formula::default(), &constants, TO_CONSTANT)].into_iter().chain(bases)
            {
                let rest = self.values[index] - base.value(&self.values);
                let shift = |grid: &Grid| (grid.nearest(rest) - rest).abs() / self.scale(index);
                let near = grids.iter().filter(|grid| shift(grid) <= grid.reach.min(reach));
                ties.extend(
                    near.map(|grid| (shift(grid), Change::Tie(index, &base + grid.nearest(rest)))),
                );
            }
        }
        ties
    }

    /// Makes one of all the numbers that differ by no more than their rounding.
    pub(crate) fn with_meant_ties(self) -> Self {
        self.with_ties_within(MEANT)
    }

    pub(crate) fn with_ties_within(mut self, part: f64) -> Self {
        let mut tied = Vec::new();
        for (_, tie) in self.ties().into_iter().filter(|(shift, _)| *shift <= part) {
            // The first tie of a parameter is to a constant if it can be, and otherwise to the first that is like it.
            if let Change::Tie(index, formula) = tie
                && !tied.contains(&index)
                && formula.terms.keys().all(|other| !tied.contains(other))
            {
                tied.push(index);
                self.substitute(index, &formula);
            }
        }
        self.tidy();
        self
    }

    pub(crate) fn changes(&self) -> Vec<Change> {
        let mut changes = Vec::from_iter(self.ties().into_iter().map(|(_, tie)| tie));
        for (robot, route) in self.routes.iter().enumerate() {
            for action in route
                .iter()
                .map(|step| &step.action)
                .filter(|action| !matches!(action, Action::Meet(_)))
            {
                changes.push(Change::Drop(robot, action.clone()));
            }
        }
        changes.dedup();
        changes
    }

    /// A change to a robot is also made to its mirror image.
    pub(crate) fn changed(&self, change: &Change) -> Self {
        let mut changed = self.clone();
        match change {
            Change::Tie(index, formula) => changed.substitute(*index, formula),
            Change::Drop(robot, action) => {
                let originals = self.originals();
                let is_bound = |other: usize| {
                    other == *robot
                        || originals[other] == Some(*robot)
                        || originals[*robot] == Some(other)
                };
                if let Some(place) =
                    self.routes[*robot].iter().rposition(|step| step.action == *action)
                {
                    (0..self.routes.len())
                        .filter(|&other| is_bound(other))
                        .for_each(|other| _ = changed.routes[other].remove(place));
                }
            }
        }
        changed.tidy();
        changed
    }

    /// Makes each angle and position the least that it can be, without changing any place.
    pub(crate) fn with_small_parameters(mut self) -> Self {
        let (lap, is_round) = (self.domain().perimeter(), self.is_round());
        let reduced = |value: f64, period: f64| {
            if is_round { libm::remainder(value, period) } else { value.rem_euclid(period) }
        };
        for index in self.parameters() {
            let value = self.values[index];
            let least = match self.kinds[index] {
                Kind::Position => reduced(value, lap),
                Kind::Angle => reduced(value, TAU),
                _ => continue,
            };
            let period = if self.kinds[index] == Kind::Angle { TAU } else { lap };
            let laps = ((value - least) / period).round() * period;
            self.substitute(index, &(&(&Formula::parameter(index) * least.signum()) + laps));
            self.values[index] = least.abs();
        }
        let excess = |formula: &Formula, period: f64| {
            if is_round { formula.constant - formula.without_laps(period).constant } else { 0.0 }
        };
        for step in self.routes.iter_mut().flatten() {
            let (formulas, period) = match &mut step.action {
                Action::Search(ends) => (&mut ends[..], lap),
                Action::Walk(Spot::Boundary(position)) => (std::slice::from_mut(position), lap),
                Action::Walk(Spot::Polar([_, angle])) => (std::slice::from_mut(angle), TAU),
                _ => continue,
            };
            let laps = excess(&formulas[0], period);
            formulas.iter_mut().for_each(|formula| formula.constant -= laps);
        }
        self
    }
}
