//! A scenario as it is written, before any formula is evaluated.

use crate::Settings;
use crate::error::Span;
use crate::expression::Expression;
use exit_placement::{Communication, Objective};

#[derive(Clone, Debug, Default)]
pub(crate) struct Document {
    pub description: Option<String>,
    pub source: Option<String>,
    pub model: ModelPlan,
    pub parameters: Vec<Parameter>,
    /// The parameters that depend on an index. They are among the others until the names are resolved.
    pub indexed: Vec<Parameter>,
    /// How many names there are, with the indices.
    pub slot_count: usize,
    pub robots: Vec<RobotPlan>,
    pub settings: Settings,
}

impl Document {
    pub(crate) fn has_paths(&self) -> bool {
        self.robots.iter().any(|robot| !robot.path.is_empty())
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct ModelPlan {
    pub domain: Choice<DomainPlan>,
    pub exit_at_corners: Choice<bool>,
    pub communication: Choice<Communication>,
    pub objective: Choice<Objective>,
    pub crashes: Option<Expression>,
    pub minimizes_average: Choice<bool>,
}

/// The value of a key that may be left out, and its place.
#[derive(Clone, Debug, Default)]
pub(crate) struct Choice<T> {
    pub written: Option<T>,
    pub span: Option<Span>,
}

impl<T: Copy + Default + PartialEq> Choice<T> {
    /// It is written only if it is not the default.
    pub(crate) fn of(value: T) -> Self {
        Self { written: (value != T::default()).then_some(value), span: None }
    }

    pub(crate) fn value(&self) -> T {
        self.written.unwrap_or_default()
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) enum DomainPlan {
    #[default]
    Disk,
    /// The number of sides, and perhaps a radius.
    Regular(Expression, Option<Expression>),
    Corners(Vec<[Expression; 2]>),
}

/// The names that a file has for each choice.
pub(crate) const EXIT_AT: [(&str, bool); 2] = [("boundary", false), ("corners", true)];
pub(crate) const MINIMIZE: [(&str, bool); 2] = [("worst", false), ("average", true)];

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
    pub name: Option<String>,
    pub name_span: Option<Span>,
    pub repeat: Option<Repeat>,
    pub mirror: Choice<bool>,
    pub weight: Option<Expression>,
    pub range: Choice<Reach>,
    pub speed: Option<Expression>,
    pub start: Option<PointPlan>,
    pub must_exit: bool,
    pub path: Vec<StepPlan>,
    pub span: Option<Span>,
}

/// A robot's `range`.
#[derive(Clone, Debug, Default)]
pub(crate) enum Reach {
    #[default]
    Unlimited,
    Length(Expression),
}

/// Whether `word` stands for an unlimited range.
pub(crate) fn is_unlimited(word: &str) -> bool {
    let word = word.trim().trim_start_matches('+');
    ["inf", "infinity", "∞"].iter().any(|known| word.eq_ignore_ascii_case(known))
}

#[derive(Clone, Debug)]
pub(crate) struct Repeat {
    pub index: String,
    /// The index's, once the names are resolved.
    pub slot: usize,
    pub count: Expression,
}

/// The name of the robot with that index, if the file gives it none.
pub(crate) fn default_robot_name(index: usize) -> String {
    format!("robot{}", index + 1)
}

/// Two coordinates, an angle and perhaps a radius, a position, or the index of a corner.
#[derive(Clone, Debug)]
pub(crate) enum PointPlan {
    Cartesian(Expression, Expression),
    Polar(Expression, Option<Expression>),
    Boundary(Expression),
    Corner(Expression),
}

#[derive(Clone, Debug)]
pub(crate) struct StepPlan {
    pub action: Action,
    pub speed: Option<Expression>,
    pub at: Option<Expression>,
    pub repeat: Option<Repeat>,
    pub span: Option<Span>,
}

impl StepPlan {
    pub(crate) fn new(action: Action) -> Self {
        Self { action, speed: None, at: None, repeat: None, span: None }
    }

    /// Those that may use the index of its `repeat`.
    pub(crate) fn expressions_mut(&mut self) -> impl Iterator<Item = &mut Expression> {
        let [first, second] = match &mut self.action {
            Action::To(point) => point.expressions_mut(),
            Action::Arc(value) | Action::Wait(value) | Action::Along(value) => [Some(value), None],
            Action::Meet(_) => [None, None],
        };
        [first, second, self.speed.as_mut(), self.at.as_mut()].into_iter().flatten()
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Action {
    To(PointPlan),
    Arc(Expression),
    Wait(Expression),
    Along(Expression),
    Meet(String),
}

impl PointPlan {
    pub(crate) fn span(&self) -> Option<&Span> {
        let (Self::Cartesian(first, _)
        | Self::Polar(first, _)
        | Self::Boundary(first)
        | Self::Corner(first)) = self;
        first.span.as_ref()
    }

    fn expressions_mut(&mut self) -> [Option<&mut Expression>; 2] {
        match self {
            Self::Cartesian(x, y) => [Some(x), Some(y)],
            Self::Polar(angle, radius) => [Some(angle), radius.as_mut()],
            Self::Boundary(value) | Self::Corner(value) => [Some(value), None],
        }
    }
}

impl RobotPlan {
    /// Those outside its path that may use the index of its `repeat`.
    pub(crate) fn expressions_mut(&mut self) -> impl Iterator<Item = &mut Expression> {
        let range = match &mut self.range.written {
            Some(Reach::Length(length)) => Some(length),
            Some(Reach::Unlimited) | None => None,
        };
        let of_start = self.start.iter_mut().flat_map(PointPlan::expressions_mut);
        [self.speed.as_mut(), self.weight.as_mut(), range].into_iter().chain(of_start).flatten()
    }

    /// Whether it or one of its steps repeats, so that its size can vary from case to case.
    pub(crate) fn has_repeats(&self) -> bool {
        self.repeat.is_some() || self.path.iter().any(|step| step.repeat.is_some())
    }
}

impl ModelPlan {
    pub(crate) fn expressions_mut(&mut self) -> impl Iterator<Item = &mut Expression> {
        let of_domain = match &mut self.domain.written {
            Some(DomainPlan::Regular(sides, radius)) => [sides].into_iter().chain(radius).collect(),
            Some(DomainPlan::Corners(corners)) => corners.iter_mut().flatten().collect(),
            _ => Vec::new(),
        };
        of_domain.into_iter().chain(&mut self.crashes)
    }
}
