//! Where a case's robots and steps are written, and what messages call them.

use crate::document::{RobotPlan, default_robot_name};
use crate::timetable::Deadline;
use std::ops::Range;

/// Where one of a case's robots is written.
#[derive(Clone, Debug)]
pub(crate) struct Member<'a> {
    pub plan: &'a RobotPlan,
    pub copy: Option<usize>,
    pub is_image: bool,
    /// Those of its steps that repeat or go `along`, in order. Every other has become one step.
    pub expansions: Vec<Expansion>,
    pub deadlines: Vec<Deadline>,
}

/// The steps that a written one has become.
#[derive(Clone, Debug)]
pub(crate) struct Expansion {
    pub written: usize,
    pub steps: Range<usize>,
    /// Whether each is one copy of it.
    pub are_copies: bool,
}

impl Member<'_> {
    /// Its name, if it is the robot with that index.
    pub(crate) fn name(&self, index: usize) -> String {
        let Some(name) = &self.plan.name else { return default_robot_name(index) };
        let copy = self.copy.map(|copy| format!("-{copy}")).unwrap_or_default();
        format!("{name}{copy}{}", if self.is_image { "-mirror" } else { "" })
    }

    /// Its name in a message, with which copy it is.
    pub(crate) fn title(&self, index: usize) -> String {
        let copy = self
            .copy
            .zip(self.plan.repeat.as_ref())
            .map(|(copy, repeat)| format!("the copy with {} = {copy}", repeat.index));
        let which = match (copy, self.is_image) {
            (Some(copy), true) => format!(" (the mirror image of {copy})"),
            (Some(copy), false) => format!(" ({copy})"),
            (None, true) => " (the mirror image)".to_owned(),
            (None, false) => String::new(),
        };
        format!("`{}`{which}", self.name(index))
    }

    /// The index of the written step that the robot's step with index `step` comes from.
    pub(crate) fn written_step(&self, step: usize) -> usize {
        self.expansion_before(step).map_or(step, |Expansion { written, steps, .. }| {
            written + (step + 1).saturating_sub(steps.end)
        })
    }

    /// That step in a message, with which copy it is.
    pub(crate) fn step_title(&self, step: usize) -> String {
        let within =
            self.expansion_before(step).filter(|last| last.are_copies && step < last.steps.end);
        self.written_title(self.written_step(step), within.map(|last| step - last.steps.start))
    }

    pub(crate) fn written_title(&self, written: usize, copy: Option<usize>) -> String {
        match copy.zip(self.plan.path[written].repeat.as_ref()) {
            Some((copy, repeat)) => {
                format!("step {} (the copy with {} = {copy})", written + 1, repeat.index)
            }
            None => format!("step {}", written + 1),
        }
    }

    /// The last one that begins by `step`.
    fn expansion_before(&self, step: usize) -> Option<&Expansion> {
        self.expansions[..self.expansions.partition_point(|each| each.steps.start <= step)].last()
    }
}
