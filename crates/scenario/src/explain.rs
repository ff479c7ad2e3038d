//! Pointing a fault in a strategy at the line of the file that caused it.

use crate::document::{Action, PointPlan};
use crate::error::Span;
use crate::member::Member;
use crate::near_pi::NearPi;
use crate::{Error, ErrorKind, Scenario};
use agent_motion::{MotionFault, Trajectory};
use exit_placement::{StrategyError, TOLERANCE};

/// A message names no more robots, or gaps, than this.
const MOST_NAMED: usize = 8;

impl Scenario {
    pub(crate) fn explain(&self, fault: StrategyError, members: &[Member]) -> Error {
        let model = &self.document.model;
        let error = |message| Error::new(ErrorKind::Strategy(fault.clone()), message);
        let at = |span: Option<&Span>| error(fault.to_string()).at(span);
        let step_span = |robot: usize, step| {
            members[robot].plan.path[members[robot].written_step(step)].span.as_ref()
        };
        let of_robot = |robot: usize, step: Option<usize>, own: Option<&Span>| {
            let member = &members[robot];
            let place = step.map_or(String::new(), |step| format!(", {}", member.step_title(step)));
            let span =
                step.map_or(own.or(member.plan.span.as_ref()), |step| step_span(robot, step));
            error(format!("robot {}{place}: {fault}", member.title(robot))).at(span)
        };
        let start = |robot: usize| members[robot].plan.start.as_ref().and_then(PointPlan::span);
        let names = |robots: &[usize]| {
            let named = Vec::from_iter(
                robots.iter().take(MOST_NAMED).map(|&robot| members[robot].title(robot)),
            );
            named.join(", ") + if robots.len() > MOST_NAMED { " and others" } else { "" }
        };
        let crashes = model.crashes.as_ref().and_then(|crashes| crashes.span.as_ref());
        match fault {
            StrategyError::Motion { robot, ref error } => {
                let about_speed = matches!(
                    error.fault,
                    MotionFault::SpeedNotPositive(_) | MotionFault::SpeedOutOfRange(_)
                );
                let speed = members[robot].plan.speed.as_ref().filter(|_| about_speed);
                of_robot(robot, error.step, speed.map_or(start(robot), |speed| speed.span.as_ref()))
            }
            StrategyError::LeavesDisk { robot, step, radius } => {
                let help = "for a point on the boundary, write { angle = … }".to_owned();
                of_robot(robot, step, start(robot)).maybe_help((radius < 1.01).then_some(help))
            }
            StrategyError::LeavesPolygon { robot, step, distance, .. } => {
                let help = "for a point on the boundary, write { boundary = … } or { corner = … }"
                    .to_owned();
                of_robot(robot, step, start(robot)).maybe_help((distance < 0.01).then_some(help))
            }
            StrategyError::ArcInPolygon { robot, step, .. }
            | StrategyError::MeetingTwice { robot, step, .. } => of_robot(robot, Some(step), None),
            StrategyError::Unsearched { width, beside, .. }
            | StrategyError::UnsearchedStretch { width, beside, .. } => {
                let explains =
                    |suspect: &&NearPi| (width / 16.0..width * 16.0).contains(&suspect.miss());
                if let Some(suspect) = self.near_pi.iter().find(explains) {
                    return at(suspect.span.as_ref()).help(suspect.advice());
                }
                let span = beside.map_or(self.document.robots[0].span.as_ref(), |(robot, step)| {
                    step_span(robot, step)
                });
                at(span).help(match self.is_in_polygon() {
                    _ if !self.has_paths() => "no robot has a path; `evac solve` finds paths for such a problem",
                    true => "only `along`, or a `to` that lies on a side, searches; lengthen one, or add one",
                    false => "only an `arc` at radius 1 searches; lengthen one, or add one",
                })
            }
            StrategyError::AfterCrashes(ref crashed, ref then) => {
                error(format!("after the crash of {}: {then}", names(crashed)))
                    .at(crashes)
                    .help("every exit must be visited by one more robot than can crash")
            }
            StrategyError::Weight { robot, .. } => of_robot(
                robot,
                None,
                members[robot].plan.weight.as_ref().and_then(|weight| weight.span.as_ref()),
            ),
            StrategyError::NeverLearns { robot, .. } => {
                of_robot(robot, None, None).help("add a `meet` with a robot that knows by then")
            }
            StrategyError::MeetingApart { meeting, robots, distance, .. } => {
                let name = self.meeting_name(meeting, members);
                let step = members[robots[1]]
                    .plan
                    .path
                    .iter()
                    .find(|step| matches!(&step.action, Action::Meet(own) if own == name));
                error(format!("the meeting `{name}` is in two places: robots {} come to it {distance:.3e} apart", names(&robots)))
                    .at(step.and_then(|step| step.span.as_ref()))
            }
            StrategyError::MeetingCircle(ref robots) => {
                error(format!("{fault}, so robots {} wait for ever", names(robots)))
                    .at(members[robots[0]].plan.span.as_ref())
                    .help("robots that share meetings must have them in one order")
            }
            StrategyError::FaceToFaceLaps(robot) => at(members[robot].plan.span.as_ref()),
            StrategyError::FaceToFaceCount(_) | StrategyError::FaceToFacePriority => {
                at(model.communication.span.as_ref())
                    .help("for any team without radio, use \"meetings\"")
            }
            StrategyError::UnequalChasers(robot) => {
                let speed = members[robot].plan.speed.as_ref();
                of_robot(robot, None, speed.and_then(|speed| speed.span.as_ref()))
                    .help("for any team without radio, use \"meetings\"")
            }
            StrategyError::Range { robot, .. } | StrategyError::RangeUnsupported(robot) => {
                of_robot(robot, None, members[robot].plan.range.span.as_ref())
            }
            StrategyError::NeedsRadio => at(model.communication.span.as_ref()),
            StrategyError::NoWeight => at(model.objective.span.as_ref()),
            StrategyError::WeightsWithCrashes
            | StrategyError::TooManyCrashes { .. }
            | StrategyError::TooManySets { .. } => at(crashes),
            _ => at(self.document.robots[0].span.as_ref()),
        }
    }

    /// The rest of a message about a gap: the other gaps in the case with these `values`, if any.
    pub(crate) fn other_gaps(&self, fault: &StrategyError, values: &[f64]) -> Option<String> {
        let (crashed, fault) = match fault {
            StrategyError::AfterCrashes(crashed, then) => (&crashed[..], &**then),
            other => (&[][..], other),
        };
        let corner =
            if let StrategyError::UnvisitedCorner(corner) = *fault { Some(corner) } else { None };
        let (domain, robots) =
            (corner.is_some() || fault.unsearched().is_some()).then(|| self.draft(values))??;
        let named = corner
            .map(|corner| domain.corner_positions()[corner])
            .or(fault.unsearched().map(|gap| gap.0))?;
        let reporting = robots.iter().enumerate().filter(|(robot, _)| !crashed.contains(robot));
        let paths = reporting
            .filter_map(|(_, robot)| Trajectory::new(robot.start, robot.speed, &robot.path).ok());
        let mut gaps = domain.unsearched(Vec::from_iter(paths).iter());
        gaps.retain(|&(from, _)| (from - named).abs() > TOLERANCE);
        let describe = |&(from, width): &(f64, f64)| {
            if corner.is_some() {
                return format!(
                    "on corner {}",
                    domain.corner_positions().partition_point(|&other| other < from)
                );
            }
            let laps = f64::from(from + width > domain.perimeter() + TOLERANCE / 2.0);
            format!("from {from:.9} to {:.9}", from + width - laps * domain.perimeter())
        };
        let listed = Vec::from_iter(gaps.iter().take(MOST_NAMED).map(describe)).join(", nor ");
        let more = gaps.len().checked_sub(MOST_NAMED).filter(|&more| more > 0);
        let more = more.map(|more| format!(", nor in {more} more places")).unwrap_or_default();
        (!gaps.is_empty()).then(|| format!(", nor {listed}{more}"))
    }

    /// Meetings are numbered as they first appear.
    fn meeting_name<'a>(&self, number: usize, members: &[Member<'a>]) -> &'a str {
        let steps = members.iter().flat_map(|member| &member.plan.path);
        let names = steps.filter_map(|step| {
            if let Action::Meet(name) = &step.action { Some(name.as_str()) } else { None }
        });
        let mut seen = std::collections::BTreeSet::new();
        names.filter(|name| seen.insert(*name)).nth(number).unwrap_or_default()
    }
}
