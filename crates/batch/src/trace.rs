//! One evacuation as CSV, a row for each tick and robot.

use crate::{Batch, Error, Result, Solution};
use exit_placement::{MAX_TICKS, RobotState, SettingsError, Simulation};
use tables::Rows;

const CHUNK_BYTES: usize = 1 << 16;
const ROW_BYTES: f64 = 65.0;

/// An iterator over the table, in chunks of whole rows.
#[derive(Debug)]
pub struct Trace<'a> {
    /// `None` once the last tick is written.
    simulation: Option<Simulation<'a>>,
    names: Vec<Rows>,
    pending: Rows,
    bytes: f64,
}

impl Batch {
    /// The number of the case that is meant: the one `asked` for, or else the only one.
    ///
    /// # Errors
    ///
    /// If there is no such case, or several and none was asked for.
    pub fn choose_case(&self, asked: Option<u64>) -> Result<u64> {
        let count = self.scenario.case_count();
        asked
            .or((count == 1).then_some(0))
            .filter(|&index| index < count)
            .ok_or_else(|| Error::NoSuchCase { scenario: self.name.clone(), last: count - 1 })
    }

    /// The evacuation through the `exit` at that many radians, or else through the worst.
    ///
    /// # Errors
    ///
    /// If it takes too many ticks, or `exit` is not finite.
    pub fn trace<'a>(&self, solution: &'a Solution, exit: Option<f64>) -> Result<Trace<'a>> {
        let strategy = &solution.strategy;
        let angle = exit.unwrap_or(solution.worst.exit_angle);
        let ticks = strategy.evacuate(angle).time / self.dt;
        if ticks > MAX_TICKS {
            return Err(SettingsError::TooManyTicks(ticks).into());
        }
        Ok(Trace {
            simulation: Some(Simulation::new(strategy, angle, self.dt)?),
            names: self.robot_names(solution).into_iter().map(Rows::cell).collect(),
            pending: Rows::header(["tick", "time", "robot", "x", "y", "state"]),
            bytes: ticks * strategy.robots().len() as f64 * ROW_BYTES,
        })
    }
}

impl Trace<'_> {
    /// About how many bytes the whole table takes.
    pub fn estimated_bytes(&self) -> f64 {
        self.bytes
    }
}

impl Iterator for Trace<'_> {
    type Item = Rows;

    fn next(&mut self) -> Option<Rows> {
        let simulation = self.simulation.as_mut()?;
        let mut rows = std::mem::take(&mut self.pending);
        while rows.as_ref().len() < CHUNK_BYTES {
            for (robot, name) in self.names.iter().enumerate() {
                rows.integer(simulation.tick()).number(simulation.time()).append(name);
                rows.numbers((simulation.position(robot) + 0.0).to_array());
                rows.text(state_name(simulation.state(robot))).end();
            }
            if !simulation.advance() {
                self.simulation = None;
                break;
            }
        }
        Some(rows)
    }
}

fn state_name(state: RobotState) -> &'static str {
    match state {
        RobotState::Searching => "searching",
        RobotState::Fetching => "fetching",
        RobotState::Out => "out",
        RobotState::Knowing => "knowing",
        RobotState::Crashed => "crashed",
        _ => "heading",
    }
}
