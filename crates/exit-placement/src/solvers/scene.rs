//! The robots during a simulation, for a way of sharing news to act on.

use crate::Handover;
use crate::geometry::{pass::Visit, plan::Plan, sight::Exit};
use agent_motion::{Clock, Stepper};

/// What a robot is doing at the end of a tick.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RobotState {
    /// Following its plan.
    Searching,
    /// Face-to-face only: it knows the exit, and is on its way to tell another robot, or waiting for it.
    Fetching,
    /// Heading straight for the exit.
    Heading,
    /// On the exit for good.
    Out,
    /// With meetings only: it knows the exit, and keeps to its plan until all do.
    Knowing,
    /// It follows its plan, but reports nothing and need not exit.
    Crashed,
}

#[derive(Clone, Debug)]
pub(crate) struct Scene<'a> {
    pub plan: &'a Plan,
    pub stepper: Stepper<'a>,
    pub clock: Clock,
    pub exit: Exit,
    pub states: Vec<RobotState>,
    /// When each robot has learnt of the exit, for a way that needs more than the tick.
    pub known_at: Vec<f64>,
    /// Those that have been arranged, and are yet to happen.
    pub handovers: Vec<Handover>,
}

impl<'a> Scene<'a> {
    pub(crate) fn new(plan: &'a Plan, clock: Clock, angle: f64, crashed: &[usize]) -> Self {
        let count = plan.robots.len();
        let mut states = vec![RobotState::Searching; count];
        crashed.iter().for_each(|&robot| states[robot] = RobotState::Crashed);
        Self {
            plan,
            stepper: Stepper::new(&plan.trajectories, clock.dt()),
            clock,
            exit: plan.domain().exit(angle),
            states,
            known_at: vec![f64::INFINITY; count],
            handovers: Vec::new(),
        }
    }

    pub(crate) fn tick(&self) -> f64 {
        self.stepper.tick() as f64
    }

    /// The searching robots' visits to the exit, in the stretches that they swept during the last tick.
    pub(crate) fn crossings(&self) -> Vec<Visit> {
        let crossing = |robot: usize| {
            let trajectory = &self.plan.trajectories[robot];
            let mut swept = self.stepper.swept(robot).iter();
            let time = swept
                .find_map(|leg| self.plan.domain().visit_in_leg(trajectory, leg, self.exit))?;
            (self.clock.ticks(time) <= self.tick()).then_some(Visit {
                angle: self.exit.angle,
                time,
                robot,
            })
        };
        let searching =
            (0..self.states.len()).filter(|&robot| self.states[robot] == RobotState::Searching);
        searching.filter_map(crossing).collect()
    }

    /// Sends every robot that is in this `state` to the exit.
    pub(crate) fn send_out(&mut self, state: RobotState) {
        for (robot, own) in self.states.iter_mut().enumerate().filter(|(_, own)| **own == state) {
            self.stepper.send(robot, self.exit.point);
            *own = RobotState::Heading;
        }
    }
}
