//! What all designs of one kind share: whose routes they choose, and how much boundary they cut up.

use agent_motion::{DVec2, Step};
use exit_placement::{Domain, Member, Mirror, Problem, Strategy, StrategyError};

/// The whole problem, or one half of it, whose mirror image is the other half.
#[derive(Debug)]
pub(super) struct Frame<'a> {
    pub problem: &'a Problem,
    /// The robots that get a route of their own.
    pub team: Vec<Member>,
    /// For each robot of the problem, its route and the mirror in which it takes that, if any.
    roles: Vec<(usize, Option<Mirror>)>,
    /// The position at which the mirror meets the boundary.
    pub axis: Option<f64>,
    /// Each exit must be visited by one more robot than can crash.
    pub laps: usize,
    /// The domain lies within this distance of its centre.
    pub extent: f64,
}

impl<'a> Frame<'a> {
    /// The frame of the whole problem first, and then one for each kind of mirror symmetry.
    pub(super) fn all(problem: &'a Problem) -> Vec<Self> {
        let domain = &problem.model.domain;
        // A regular polygon with an even number of sides has diagonals that are not like its other axes.
        let has_diagonals = domain.as_regular().is_some_and(|(sides, _)| sides % 2 == 0);
        let diagonal = domain.corner_positions().first().copied().filter(|_| has_diagonals);
        let axes = [0.0].into_iter().chain(diagonal);
        let halves = axes.filter_map(|axis| Self::half(problem, axis));
        [Self::whole(problem)].into_iter().chain(halves).collect()
    }

    pub(super) fn whole(problem: &'a Problem) -> Self {
        let domain = &problem.model.domain;
        let distances = domain.corners().iter().map(|corner| corner.distance(domain.centre()));
        Self {
            problem,
            team: problem.team.clone(),
            roles: (0..problem.team.len()).map(|route| (route, None)).collect(),
            axis: None,
            laps: problem.model.crashes.saturating_add(1),
            extent: distances.reduce(f64::max).unwrap_or(1.0),
        }
    }

    /// `None` unless the robots start at the centre, and come in pairs that are alike.
    fn half(problem: &'a Problem, axis: f64) -> Option<Self> {
        let domain = &problem.model.domain;
        let mirror = domain.mirror_through(axis)?;
        let mut frame = Self { axis: Some(axis), ..Self::whole(problem) };
        let mut is_single = Vec::new();
        frame.team.clear();
        for (member, role) in problem.team.iter().zip(&mut frame.roles) {
            let is_twin = |&route: &usize| is_single[route] && frame.team[route] == *member;
            if let Some(route) = (0..frame.team.len()).find(is_twin) {
                *role = (route, Some(mirror));
                is_single[route] = false;
            } else {
                *role = (frame.team.len(), None);
                frame.team.push(*member);
                is_single.push(true);
            }
        }
        let cuts_one_lap = frame.laps == 1 && !domain.has_exit_at_corners();
        (cuts_one_lap && frame.starts_at_centre() && !is_single.contains(&true)).then_some(frame)
    }

    pub(super) fn domain(&self) -> &'a Domain {
        &self.problem.model.domain
    }

    /// How many robots take each route.
    pub(super) fn copies(&self) -> usize {
        self.roles.len() / self.team.len()
    }

    /// What the arcs of a design add up to.
    pub(super) fn length(&self) -> f64 {
        self.laps as f64 * self.domain().perimeter() / self.copies() as f64
    }

    fn starts_at_centre(&self) -> bool {
        self.team.iter().all(|member| member.start.is_none())
    }

    /// Whether a design stays as good when it is turned about the centre.
    pub(super) fn can_turn(&self) -> bool {
        self.domain().is_disk() && self.starts_at_centre() && self.axis.is_none()
    }

    /// Whether the position of the first cut is one of a design's numbers.
    pub(super) fn has_free_offset(&self) -> bool {
        !(self.can_turn() || self.axis.is_some() || self.domain().has_exit_at_corners())
    }

    pub(super) fn start(&self, route: usize) -> DVec2 {
        self.team[route].start.unwrap_or(self.domain().centre())
    }

    /// The routes of the robots whose whereabouts matter, so that a waypoint can help.
    pub(super) fn awaited(&self) -> Vec<usize> {
        (0..self.team.len()).filter(|&route| self.team[route].must_exit).collect()
    }

    /// The route of the first of the fastest robots.
    pub(super) fn fastest(&self) -> usize {
        let team = self.team.iter().enumerate().rev();
        team.max_by(|a, b| a.1.speed.total_cmp(&b.1.speed)).map_or(0, |(route, _)| route)
    }

    /// The strategy with one of `paths` for each route. It needs no tolerance.
    pub(super) fn strategy(&self, mut paths: Vec<Vec<Step>>) -> Result<Strategy, StrategyError> {
        let mut robots = Vec::from_iter(self.problem.robots());
        // An image comes after its original, so going backward copies a path before it is taken.
        for (robot, &(route, mirror)) in robots.iter_mut().zip(&self.roles).rev() {
            robot.path = match mirror {
                Some(mirror) => paths[route].iter().map(|&step| mirror.step(step)).collect(),
                None => std::mem::take(&mut paths[route]),
            };
        }
        Strategy::with_model(robots, self.problem.model.clone())?.without_tolerance()
    }
}
