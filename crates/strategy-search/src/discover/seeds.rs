//! Designs to begin with.

use super::design::{Design, Move};
use super::edits::{below, pick};
use super::frame::Frame;
use exit_placement::Communication;
use rand::{Rng, RngExt};

/// How often a robot among three or four chasers heads inward after its search, to be met sooner.
const GATHERING: f64 = 0.8;
/// How often three or four chasers leave a short arc to the last.
const LAST_ARC: f64 = 0.7;
/// How often four chasers meet at the very centre, and keep together from there. Tuning seldom finds that by itself.
const CONVOY: f64 = 0.5;

impl<'a> Design<'a> {
    /// The fastest robot searches everything, as does one more for each crash. The others stay where
    /// they start.
    pub(super) fn solo(frame: &'a Frame) -> Self {
        let domain = frame.domain();
        let robots = frame.team.len();
        let mut design = Self::new(frame, Vec::new(), vec![Vec::new(); robots]);
        for lap in 0..frame.laps.min(robots) {
            let route = &mut design.routes[(frame.fastest() + lap) % robots];
            if domain.has_exit_at_corners() {
                route.extend((0..domain.corners().len()).map(Move::Corner));
            } else {
                route.push(Move::Search { arc: lap, clockwise: false });
                design.widths.push(domain.perimeter());
            }
        }
        design
    }

    pub(super) fn random(frame: &'a Frame, max_waypoints: usize, random: &mut impl Rng) -> Self {
        let robots = frame.problem.team.len();
        let mut design = match frame.problem.model.communication {
            _ if frame.domain().has_exit_at_corners() => Self::touring_corners(frame, random),
            Communication::Wireless if below(robots, random) == 0 => Self::scattered(frame, random),
            Communication::Wireless => Self::dealt(frame, below(3, random), random),
            _ if robots > 2 => return Self::gathering(frame, max_waypoints, random),
            _ if below(4, random) == 0 => Self::scattered(frame, random),
            _ => return Self::apart_with_cuts(frame, max_waypoints, random),
        };
        for _ in 0..design.room(max_waypoints).min(below(4, random)) {
            let robot = pick(&frame.awaited(), random).unwrap_or(0);
            let position = below(design.routes[robot].len() + 1, random);
            let point = design.random_point(random);
            design.routes[robot].insert(position, Move::Via(point));
        }
        design
    }

    /// Arcs of no width yet and empty routes, from a random position.
    fn blank(frame: &'a Frame, arcs: usize, random: &mut impl Rng) -> Self {
        let mut design = Self::new(frame, vec![0.0; arcs], vec![Vec::new(); frame.team.len()]);
        if frame.has_free_offset() {
            design.offset = frame.domain().perimeter() * random.random::<f64>();
        }
        design
    }

    /// Each robot takes a run of neighbouring corners, in either direction.
    fn touring_corners(frame: &'a Frame, random: &mut impl Rng) -> Self {
        let corners = frame.domain().corners().len();
        let visits = corners * frame.laps;
        let first = below(corners, random);
        let mut cuts = Vec::from_iter((1..frame.team.len()).map(|_| below(visits + 1, random)));
        cuts.extend([0, visits]);
        cuts.sort_unstable();
        let mut design = Self::blank(frame, 0, random);
        for (route, run) in design.routes.iter_mut().zip(cuts.windows(2)) {
            route.extend((run[0]..run[1]).map(|visit| Move::Corner((first + visit) % corners)));
            if random.random() {
                route.reverse();
            }
        }
        design
    }

    /// Arcs of any width, each for any robot.
    fn scattered(frame: &'a Frame, random: &mut impl Rng) -> Self {
        let arcs = (frame.team.len() - 1 + below(4, random)).max(1);
        let mut design = Self::blank(frame, arcs, random);
        for arc in 0..arcs {
            let search = Move::Search { arc, clockwise: random.random() };
            design.insert_anywhere(search, random);
        }
        design.with_widths(&Vec::from_iter((0..arcs).map(|_| random.random())))
    }

    /// An arc for each robot, in proportion to its speed, and so many `short` ones besides.
    fn dealt(frame: &'a Frame, short: usize, random: &mut impl Rng) -> Self {
        let mut owners = Vec::from_iter(0..frame.team.len());
        for last in 1..owners.len() {
            owners.swap(last, below(last + 1, random));
        }
        let mut design = Self::blank(frame, owners.len(), random);
        for (arc, &robot) in owners.iter().enumerate() {
            design.routes[robot].push(Move::Search { arc, clockwise: random.random() });
        }
        // A robot that alone must exit does well to search little.
        let is_queen = |robot| frame.awaited() == [robot];
        let weight = |&robot: &usize| {
            frame.team[robot].speed
                * if is_queen(robot) { random.random() } else { random.random_range(0.7..1.3) }
        };
        design = design.with_widths(&Vec::from_iter(owners.iter().map(weight)));
        (0..short).for_each(|_| design.cut_new_arc(random));
        design
    }

    /// Chasers search an arc each, and then pass near the centre. Often one short arc is left, to which all
    /// of them go on: an exit there needs no chase.
    fn gathering(frame: &'a Frame, max_waypoints: usize, random: &mut impl Rng) -> Self {
        let mut design = Self::dealt(frame, 0, random);
        let last_arc = random.random_bool(LAST_ARC).then(|| {
            let arc = design.cut_off_arc(random);
            (below(design.routes.len(), random), Move::Search { arc, clockwise: random.random() })
        });
        let is_convoy = frame.problem.team.len() > 3 && random.random_bool(CONVOY);
        let spread = if is_convoy { 0.0 } else { 0.3 };
        for robot in 0..design.routes.len() {
            let inward = frame.domain().centre().lerp(design.random_point(random), spread);
            let goes_inward = is_convoy || random.random_bool(GATHERING);
            let mut moves = Vec::from_iter(goes_inward.then_some(Move::Via(inward)));
            match last_arc.and_then(|(owner, search)| Some((owner, search, design.places(search)?)))
            {
                Some((owner, search, _)) if robot == owner => moves.push(search),
                Some((.., (start, end))) => {
                    moves.extend(is_convoy.then_some(start).into_iter().chain([end]).map(Move::Via))
                }
                None => {}
            }
            for step in moves {
                if !matches!(step, Move::Via(_)) || design.room(max_waypoints) > 0 {
                    design.routes[robot].push(step);
                }
            }
        }
        design
    }

    /// Two robots search away from one point, and leave the boundary now and then to be met sooner.
    fn apart_with_cuts(frame: &'a Frame, max_waypoints: usize, random: &mut impl Rng) -> Self {
        let routes = frame.team.len();
        let mut design = Self::blank(frame, routes, random);
        let mut weights = Vec::from_iter(frame.team.iter().map(|member| member.speed));
        for (arc, route) in design.routes.iter_mut().enumerate() {
            // A mirrored half begins at either end of its axis.
            let clockwise = if routes == 1 { random.random() } else { arc == 1 };
            route.push(Move::Search { arc, clockwise });
            if arc != frame.fastest() && random.random() {
                weights[arc] *= random.random::<f64>();
            }
        }
        let mut design = design.with_widths(&weights);
        let cuts = design.room(max_waypoints.min(2 + below(3, random)));
        for robot in (0..routes).cycle().take(cuts) {
            design.add_cut((robot, design.routes[robot].len() - 1), random);
        }
        design
    }
}
