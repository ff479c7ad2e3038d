//! A problem as the command's flags, or Python's keywords, give it.

use crate::document::is_unlimited;
use crate::{Error, ErrorKind, constant};
use exit_placement::{Communication, Domain, Member, Model, Objective, Problem, StrategyError};

/// The choices that make a [`Problem`]. What is left out has its default.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ProblemFlags {
    /// Each robot's top speed, as a number or formula.
    pub speeds: Vec<String>,
    /// The indices of the robots that must exit, counted from 0.
    pub must_exit: Option<Vec<usize>>,
    /// How they communicate.
    pub communication: Option<Communication>,
    /// Where they are.
    pub domain: Option<Domain>,
    /// What is timed. With weights, the default is their mean.
    pub objective: Option<Objective>,
    /// Each robot's weight, as a number or formula.
    pub weights: Option<Vec<String>>,
    /// How many may crash.
    pub crashes: Option<usize>,
    /// How far each robot's messages carry, as a number, a formula or `inf`. With ranges, the default
    /// communication is face-to-face, unless all are unlimited.
    pub ranges: Option<Vec<String>>,
}

impl ProblemFlags {
    /// The problem, which a search or a proof may yet refuse.
    ///
    /// # Errors
    ///
    /// If a formula has no value, or the choices do not fit the team.
    pub fn problem(&self) -> Result<Problem, Error> {
        self.over(Problem::new(&numbers("--speeds", &self.speeds)?))
    }

    /// `problem`, changed by every choice that is given, apart from the speeds.
    ///
    /// # Errors
    ///
    /// As [`problem`](Self::problem).
    pub fn over(&self, mut problem: Problem) -> Result<Problem, Error> {
        let refuse = |message: String| Error::new(ErrorKind::Invalid, message);
        let Problem { team, model, .. } = &mut problem;
        let by_weights = self.weights.as_ref().map(|_| Objective::Weighted);
        let are_unlimited = self.ranges.iter().flatten().all(|range| is_unlimited(range));
        let by_ranges =
            if are_unlimited { Communication::Wireless } else { Communication::FaceToFace };
        let by_ranges = self.ranges.as_ref().map(|_| by_ranges);
        model.communication = self.communication.or(by_ranges).unwrap_or(model.communication);
        model.objective = self.objective.or(by_weights).unwrap_or(model.objective);
        model.crashes = self.crashes.unwrap_or(model.crashes);
        if let Some(domain) = &self.domain {
            model.domain = domain.clone();
        }
        if let Some(awaited) = &self.must_exit {
            if let Some(robot) = awaited.iter().find(|&&robot| robot >= team.len()) {
                return Err(refuse(format!("there is no robot {}", robot.saturating_add(1))));
            }
            team.iter_mut()
                .enumerate()
                .for_each(|(robot, member)| member.must_exit = awaited.contains(&robot));
        }
        if let Some(weights) = &self.weights {
            let weights = numbers("--weights", weights)?;
            if model.objective != Objective::Weighted {
                return Err(refuse("weights are for the objective `weighted` alone".to_owned()));
            }
            if weights.len() != team.len() {
                return Err(refuse(format!(
                    "give one weight for each robot, not {}",
                    weights.len()
                )));
            }
            team.iter_mut().zip(weights).for_each(|(member, weight)| member.weight = weight);
        }
        if let Some(ranges) = &self.ranges {
            if ranges.len() != team.len() {
                return Err(refuse(format!("give one range for each robot, not {}", ranges.len())));
            }
            let is_wireless = are_unlimited && model.communication == Communication::Wireless;
            for (member, text) in team.iter_mut().zip(ranges) {
                member.range = match is_unlimited(text) {
                    _ if is_wireless => 0.0,
                    true => f64::INFINITY,
                    false => constant("--ranges", text)?,
                };
            }
            let has_ranges = team.iter().any(|member| member.range != 0.0);
            let is_chased = model.communication == Communication::FaceToFace;
            if !(is_wireless || is_chased) || (has_ranges && team.len() != 2) {
                return Err(refuse(StrategyError::RangeUnsupported(0).to_string()));
            }
        }
        Ok(problem)
    }

    /// The flags that give all of `problem` on a command line. None do if it has a start off the centre, an exit that
    /// is known to be at a corner, or a polygon that is not regular with sides of length 1.
    pub fn giving(problem: &Problem) -> Option<String> {
        let domain = &problem.model.domain;
        let has_a_flag = domain.is_disk() || matches!(domain.as_regular(), Some((_, None)));
        let start_at_the_centre = problem.team.iter().all(|member| member.start.is_none());
        let speeds = Vec::from_iter(problem.team.iter().map(|member| member.speed.to_string()));
        (has_a_flag && !domain.has_exit_at_corners() && start_at_the_centre)
            .then(|| Self::to_text(problem, &speeds.join(",")))
    }

    /// The flags that give `problem` on a command line, as far as flags can. `speeds` stands for its
    /// speeds, which may have been formulas.
    pub fn to_text(problem: &Problem, speeds: &str) -> String {
        let Problem {
            team, model: Model { domain, communication, objective, crashes, .. }, ..
        } = problem;
        let each = |value: fn(&Member) -> f64| {
            Vec::from_iter(team.iter().map(|member| value(member).to_string())).join(",")
        };
        let awaited = team.iter().zip(1_usize..).filter(|(member, _)| member.must_exit);
        let awaited = Vec::from_iter(awaited.map(|(_, number)| number.to_string()));
        let flags = [
            Some(format!("--speeds {speeds}")),
            (awaited.len() < team.len()).then(|| format!("--must-exit {}", awaited.join(","))),
            (*communication != Communication::default())
                .then(|| format!("--communication {communication}")),
            domain.as_regular().map(|(sides, _)| format!("--domain {sides}")),
            (*objective == Objective::First).then(|| format!("--objective {objective}")),
            (*objective == Objective::Weighted)
                .then(|| format!("--weights {}", each(|member| member.weight))),
            (*crashes > 0).then(|| format!("--crashes {crashes}")),
            problem.has_ranges().then(|| format!("--ranges {}", each(|member| member.range))),
        ];
        Vec::from_iter(flags.into_iter().flatten()).join(" ")
    }
}

fn numbers(flag: &str, texts: &[String]) -> Result<Vec<f64>, Error> {
    texts.iter().map(|text| constant(flag, text)).collect()
}
