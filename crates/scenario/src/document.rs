//! A scenario as it is written, before any formula is evaluated.

use crate::Settings;
use crate::error::Span;
use crate::expression::Expression;
use exit_placement::Communication;

#[derive(Clone, Debug, Default)]
pub(crate) struct Document {
    pub description: Option<String>,
    pub source: Option<String>,
    pub communication: Option<(Communication, Option<Span>)>,
    pub parameters: Vec<Parameter>,
    pub robots: Vec<RobotPlan>,
    pub settings: Settings,
}

/// The names of the communication models in a file.
pub(crate) const MODELS: [(&str, Communication); 2] =
    [("wireless", Communication::Wireless), ("face-to-face", Communication::FaceToFace)];

#[derive(Clone, Debug)]
pub(crate) struct Parameter {
    pub name: String,
    pub span: Span,
    pub definition: Definition,
    /// Axes vary faster the later they were defined.
    pub rank: usize,
}

#[derive(Clone, Debug)]
pub(crate) enum Definition {
    Value(Expression),
    List(Vec<Expression>),
    /// From, to and step.
    Range([Expression; 3]),
    /// The formula, and the two ends of the bracket.
    Solve([Expression; 3]),
    Optimize([Expression; 2]),
}

impl Definition {
    pub(crate) fn is_axis(&self) -> bool {
        matches!(self, Self::List(_) | Self::Range(_))
    }

    pub(crate) fn is_free(&self) -> bool {
        matches!(self, Self::Optimize(_))
    }

    pub(crate) fn expressions(&self) -> &[Expression] {
        match self {
            Self::Value(value) => std::slice::from_ref(value),
            Self::List(values) => values,
            Self::Range(parts) | Self::Solve(parts) => parts,
            Self::Optimize(ends) => ends,
        }
    }

    pub(crate) fn expressions_mut(&mut self) -> &mut [Expression] {
        match self {
            Self::Value(value) => std::slice::from_mut(value),
            Self::List(values) => values,
            Self::Range(parts) | Self::Solve(parts) => parts,
            Self::Optimize(ends) => ends,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct RobotPlan {
    pub name: String,
    pub speed: Option<Expression>,
    pub start: Option<PointPlan>,
    pub must_exit: bool,
    pub path: Vec<StepPlan>,
    pub span: Option<Span>,
}

/// The name of the robot with that index, if the file gives it none.
pub(crate) fn default_robot_name(index: usize) -> String {
    format!("robot{}", index + 1)
}

/// Two coordinates, or an angle and perhaps a radius.
#[derive(Clone, Debug)]
pub(crate) enum PointPlan {
    Cartesian(Expression, Expression),
    Polar(Expression, Option<Expression>),
}

#[derive(Clone, Debug)]
pub(crate) struct StepPlan {
    pub action: Action,
    pub speed: Option<Expression>,
    pub span: Option<Span>,
}

#[derive(Clone, Debug)]
pub(crate) enum Action {
    To(PointPlan),
    Arc(Expression),
    Wait(Expression),
}

impl PointPlan {
    fn expressions_mut(&mut self) -> [Option<&mut Expression>; 2] {
        match self {
            Self::Cartesian(x, y) => [Some(x), Some(y)],
            Self::Polar(angle, radius) => [Some(angle), radius.as_mut()],
        }
    }
}

impl Document {
    pub(crate) fn expressions_mut(&mut self) -> impl Iterator<Item = &mut Expression> {
        let of_robots = self.robots.iter_mut().flat_map(|robot| {
            let of_steps = robot.path.iter_mut().flat_map(|step| {
                let [first, second] = match &mut step.action {
                    Action::To(point) => point.expressions_mut(),
                    Action::Arc(value) | Action::Wait(value) => [Some(value), None],
                };
                [first, second, step.speed.as_mut()]
            });
            let of_start = robot.start.iter_mut().flat_map(PointPlan::expressions_mut);
            [robot.speed.as_mut()].into_iter().chain(of_start).chain(of_steps).flatten()
        });
        self.parameters.iter_mut().flat_map(|p| p.definition.expressions_mut()).chain(of_robots)
    }
}
