//! Small changes to a design.

use super::design::{Design, Move};
use agent_motion::{DVec2, direction};
use exit_placement::Communication;
use rand::{Rng, RngExt};
use std::f64::consts::TAU;

/// A route's index, and a position in it.
pub(super) type Slot = (usize, usize);

/// A whole number less than `count`. It is drawn as 32 bits, so that it is the same on every machine.
pub(super) fn below(count: usize, random: &mut impl Rng) -> usize {
    random.random_range(0..count as u32) as usize
}

pub(super) fn pick<T: Copy>(items: &[T], random: &mut impl Rng) -> Option<T> {
    (!items.is_empty()).then(|| items[below(items.len(), random)])
}

impl Design<'_> {
    pub(super) fn random_point(&self, random: &mut impl Rng) -> DVec2 {
        let domain = self.frame.domain();
        let within_unit = random.random::<f64>().sqrt() * direction(TAU * random.random::<f64>());
        domain.clamp(domain.centre() + self.frame.extent * within_unit)
    }

    /// One random change of structure.
    pub(super) fn mutate(&mut self, max_waypoints: usize, random: &mut impl Rng) {
        let Some(slot @ (robot, position)) = pick(&self.slots().collect::<Vec<_>>(), random) else {
            return;
        };
        let has_room = self.room(max_waypoints) > 0;
        let has_radio = self.frame.problem.model.communication == Communication::Wireless;
        let has_arcs = !self.widths.is_empty();
        match (below(10, random), self.routes[robot][position]) {
            (2, _) if !has_arcs => self.add_wait(random),
            (0..=2, _) if has_room => {
                let (robot, position) = self.gap_of_awaited(random);
                let point = self.midpoint((robot, position)).lerp(self.random_point(random), 0.3);
                self.routes[robot].insert(position, Move::Via(point));
            }
            (3, _) => *self = self.without(slot).unwrap_or_else(|| self.clone()),
            (4, Move::Search { arc, clockwise }) => {
                self.routes[robot][position] = Move::Search { arc, clockwise: !clockwise };
            }
            (5, _) => self.move_elsewhere(slot, random),
            (6 | 7, Move::Search { .. }) if has_room && !has_radio => self.add_cut(slot, random),
            (6, _) => {
                let other = below(self.routes.len(), random);
                self.routes.swap(robot, other);
            }
            (9, _) if has_arcs => self.hand_over(robot, max_waypoints, random),
            _ if has_arcs => self.cut_new_arc(random),
            (4, _) => {
                let route = &mut self.routes[robot];
                let other = below(route.len(), random);
                route[position.min(other)..=position.max(other)].reverse();
            }
            _ => self.move_elsewhere(slot, random),
        }
    }

    /// A gap in the route of a robot that must exit.
    fn gap_of_awaited(&self, random: &mut impl Rng) -> Slot {
        let gaps = Vec::from_iter(self.gaps().filter(|gap| self.frame.team[gap.0].must_exit));
        pick(&gaps, random).unwrap_or((0, 0))
    }

    fn add_wait(&mut self, random: &mut impl Rng) {
        let (robot, position) = self.gap_of_awaited(random);
        let time = self.longest_wait(robot) * 0.2 * random.random::<f64>();
        self.routes[robot].insert(position, Move::Wait(time));
    }

    fn move_elsewhere(&mut self, (robot, position): Slot, random: &mut impl Rng) {
        let step = self.routes[robot].remove(position);
        self.insert_anywhere(step, random);
    }

    /// Breaks off a search, as a rule late in it, for a trip inward. The robot then goes on from where it
    /// left, or lands further ahead and searches back to there.
    pub(super) fn add_cut(&mut self, (robot, position): Slot, random: &mut impl Rng) {
        let Move::Search { arc, clockwise } = self.routes[robot][position] else { return };
        let rest = self.widths[arc] * random.random::<f64>() * random.random_range(0.2..1.0);
        let new = self.split(arc, rest, !clockwise);
        let domain = self.frame.domain();
        let leaves_at = domain.point(self.ends(new, clockwise).0).position();
        let tip = leaves_at.lerp(
            domain.centre().midpoint(self.random_point(random)),
            rest.min(1.0) * random.random::<f64>(),
        );
        let turns_back = below(3, random) == 0;
        let second = Move::Search { arc: new, clockwise: clockwise != turns_back };
        self.routes[robot].splice(position + 1..position + 1, [Move::Via(tip), second]);
    }

    /// Gives the end of a robot's last search to another robot, as that one's last. The first robot then
    /// heads for where the other will finish, if it may have another waypoint.
    pub(super) fn hand_over(&mut self, robot: usize, max_waypoints: usize, random: &mut impl Rng) {
        let last_search =
            self.routes[robot].iter().rposition(|step| matches!(step, Move::Search { .. }));
        let Some(position) = last_search else { return };
        let Move::Search { arc, clockwise } = self.routes[robot][position] else { return };
        let piece = self.widths[arc].min(self.frame.length() / 8.0) * random.random_range(0.1..0.6);
        let arc = self.split(arc, piece, !clockwise);
        let search = Move::Search { arc, clockwise: clockwise != (below(3, random) == 0) };
        let others = (self.routes.len() - 1).max(1);
        let heir = (robot + 1 + below(others, random)) % self.routes.len();
        self.routes[robot].truncate(position + 1);
        let end = self.places(search).filter(|_| self.room(max_waypoints) > 0 && heir != robot);
        self.routes[robot].extend(end.map(|(_, end)| Move::Via(end)));
        self.routes[heir].push(search);
    }

    /// Makes an arc of `width` out of the upper or the lower end of `arc`, and returns its index. No route
    /// has it yet.
    fn split(&mut self, arc: usize, width: f64, at_upper_end: bool) -> usize {
        let new = arc + usize::from(at_upper_end);
        self.widths[arc] -= width;
        self.widths.insert(new, width);
        self.renumber(|arc| arc + usize::from(arc >= new));
        new
    }

    /// Cuts a piece off one end of an arc, for any robot to search at any time.
    pub(super) fn cut_new_arc(&mut self, random: &mut impl Rng) {
        let arc = self.cut_off_arc(random);
        self.insert_anywhere(Move::Search { arc, clockwise: random.random() }, random);
    }

    /// Cuts a piece off one end of an arc, and returns the piece's index. No route has it yet.
    pub(super) fn cut_off_arc(&mut self, random: &mut impl Rng) -> usize {
        let old = below(self.widths.len(), random);
        let piece = self.widths[old] * 0.4 * random.random::<f64>() * random.random::<f64>();
        self.split(old, piece, random.random())
    }

    pub(super) fn insert_anywhere(&mut self, step: Move, random: &mut impl Rng) {
        let robot = below(self.routes.len(), random);
        let route = &mut self.routes[robot];
        route.insert(below(route.len() + 1, random), step);
    }

    /// The design less one move. An arc goes to the wider of its neighbours. The last arc stays, and so
    /// does a corner.
    pub(super) fn without(&self, (robot, position): Slot) -> Option<Self> {
        if matches!(self.routes[robot][position], Move::Corner(_)) {
            return None;
        }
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
        let places = |step: &Move| self.places(*step);
        let before = route[..position].iter().rev().find_map(places);
        let from = before.map_or(self.frame.start(robot), |before| before.1);
        (from, route[position..].iter().find_map(places).map_or(from, |next| next.0))
    }

    fn midpoint(&self, gap: Slot) -> DVec2 {
        let (from, to) = self.line(gap);
        from.midpoint(to)
    }

    pub(super) fn renumber(&mut self, renumbered: impl Fn(usize) -> usize) {
        for step in self.routes.iter_mut().flatten() {
            if let Move::Search { arc, .. } = step {
                *arc = renumbered(*arc);
            }
        }
    }
}
