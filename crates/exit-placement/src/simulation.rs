//! One evacuation, tick by tick.

use crate::domain::Exit;
use crate::error::check_exit;
use crate::news::chase::{Chase, promised_meeting};
use crate::pass::Visit;
use crate::{Communication, SettingsError, Strategy};
use agent_motion::{Clock, DVec2, Stepper};

/// What a robot is doing at the end of a tick.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RobotState {
    /// Following its plan.
    Searching,
    /// Face-to-face only: it knows the exit, and is on its way to its partner or waiting for it.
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

/// The fixed-`dt` simulation of one evacuation. Robots are named by their index.
///
/// A robot that crosses the exit during a tick stops on it. By radio the others hear at the end of
/// that tick; face-to-face the finder then sets off for the best meeting at the end of a later one.
/// With meetings nobody stops, and all set off at the end of the tick in which the last one learns.
/// The robots that crash are those that are worst for the exact time.
#[derive(Clone, Debug)]
pub struct Simulation<'a> {
    strategy: &'a Strategy,
    stepper: Stepper<'a>,
    clock: Clock,
    exit: Exit,
    states: Vec<RobotState>,
    /// The tick at whose end everyone knows the exit, once that is settled.
    told: Option<f64>,
    /// With meetings, when each robot learnt of the exit, and which meetings have been held.
    known_at: Vec<f64>,
    held: Vec<bool>,
    /// Face-to-face, the place of the planned meeting that the finder keeps to its plan for.
    promised: Option<DVec2>,
    /// The tick at which each robot got out.
    out_at: Vec<Option<f64>>,
}

impl<'a> Simulation<'a> {
    /// Tick 0 of the evacuation through the exit at `angle` radians, with ticks of `dt`.
    ///
    /// # Errors
    ///
    /// If `angle` is not finite, or `dt` or the number of ticks is past its limit.
    pub fn new(strategy: &'a Strategy, angle: f64, dt: f64) -> Result<Self, SettingsError> {
        let clock = strategy.clock(dt)?;
        let (situation, visit) = strategy.worst_situation(check_exit(angle)?);
        let (strategy, count) = (&strategy.situations()[situation], strategy.robots.len());
        let mut simulation = Self {
            strategy,
            clock,
            stepper: Stepper::new(strategy.trajectories(), dt),
            exit: strategy.domain().exit(visit.angle),
            states: vec![RobotState::Searching; count],
            told: None,
            promised: None,
            known_at: vec![f64::INFINITY; count],
            held: vec![false; strategy.gatherings.len()],
            out_at: vec![None; count],
        };
        strategy.crashed.iter().for_each(|&robot| simulation.states[robot] = RobotState::Crashed);
        simulation.end_tick();
        Ok(simulation)
    }

    /// Takes one tick and returns `true`, unless the evacuation time is settled.
    pub fn advance(&mut self) -> bool {
        let unfinished = self.result().is_none();
        if unfinished {
            self.stepper.advance();
            self.end_tick();
        }
        unfinished
    }

    /// The stepped time, once it is settled. Unless it is a weighted mean, it is the time then.
    pub fn result(&self) -> Option<f64> {
        let out =
            self.strategy.counted().filter(|&(robot, _)| self.out_at[robot].is_some()).count();
        let is_settled =
            self.strategy.model.objective.is_settled(out, self.strategy.counted().count());
        let out_at = |robot: usize| self.out_at[robot].unwrap_or(f64::INFINITY);
        is_settled.then(|| self.clock.time(self.strategy.combine(|robot, _| out_at(robot))))
    }

    /// The number of ticks taken.
    pub fn tick(&self) -> u64 {
        self.stepper.tick()
    }

    /// The time now.
    pub fn time(&self) -> f64 {
        self.stepper.time()
    }

    /// Where `robot` is, in radii.
    ///
    /// # Panics
    ///
    /// If there is no such robot.
    pub fn position(&self, robot: usize) -> DVec2 {
        self.stepper.position(robot)
    }

    /// What `robot` is doing.
    ///
    /// # Panics
    ///
    /// If there is no such robot.
    pub fn state(&self, robot: usize) -> RobotState {
        self.states[robot]
    }

    fn end_tick(&mut self) {
        let tick = self.tick() as f64;
        let searching =
            (0..self.states.len()).filter(|&robot| self.states[robot] == RobotState::Searching);
        let crossings = Vec::from_iter(searching.filter_map(|robot| self.crossing(robot)));
        if self.strategy.alarms.is_none() {
            self.stop_finders(&crossings);
        } else if self.told.is_none() {
            self.hold_meetings(&crossings);
        }
        for (robot, state) in self.states.iter_mut().enumerate() {
            let is_left_out = *state == RobotState::Searching && self.strategy.alarms.is_some();
            if self.told == Some(tick) && *state != RobotState::Crashed && !is_left_out {
                if let Some(place) = self.promised {
                    self.stepper.stop(robot, place);
                }
                self.stepper.send(robot, self.exit.point);
                *state = RobotState::Heading;
            }
            if *state == RobotState::Heading && self.stepper.is_stopped(robot) {
                (*state, self.out_at[robot]) = (RobotState::Out, Some(tick));
            }
        }
    }

    fn stop_finders(&mut self, crossings: &[Visit]) {
        for crossing in crossings {
            self.states[crossing.robot] = RobotState::Fetching;
        }
        let Some(&first) = crossings.iter().min_by(|a, b| a.time.total_cmp(&b.time)) else {
            return;
        };
        let all_know = !self.states.contains(&RobotState::Searching);
        if all_know && self.promised.is_some() {
            // The partner has passed the exit in the very tick of the meeting.
            return;
        }
        if all_know || self.strategy.communication() == Communication::Wireless {
            crossings
                .iter()
                .for_each(|crossing| self.stepper.stop(crossing.robot, self.exit.point));
            self.told = Some(self.tick() as f64);
        } else {
            self.told = Some(self.set_off(first));
        }
    }

    fn hold_meetings(&mut self, crossings: &[Visit]) {
        let tick = self.tick() as f64;
        crossings.iter().for_each(|crossing| self.known_at[crossing.robot] = crossing.time);
        for (gathering, held) in self.strategy.gatherings.iter().zip(&mut self.held) {
            if !*held && self.clock.ticks(gathering.time) <= tick {
                gathering.share(&mut self.known_at);
                *held = true;
            }
        }
        // An exit in a closed gap is passed by nobody, and counts as known with its edges.
        let is_due =
            self.clock.ticks(self.strategy.news().first_visit(self.exit.angle).time) <= tick;
        for (robot, state) in self.states.iter_mut().enumerate() {
            if self.known_at[robot].is_finite() || (is_due && self.strategy.robots[robot].must_exit)
            {
                *state = RobotState::Knowing;
            }
        }
        let all_know =
            self.strategy.counted().all(|(robot, _)| self.states[robot] == RobotState::Knowing);
        self.told = all_know.then_some(tick);
    }

    /// The robot's visit to the exit in the stretch that it swept during the last tick.
    fn crossing(&self, robot: usize) -> Option<Visit> {
        let (domain, trajectory) = (self.strategy.domain(), &self.strategy.trajectories[robot]);
        let mut swept = self.stepper.swept(robot).iter();
        let time = swept.find_map(|leg| domain.visit_in_leg(trajectory, leg, self.exit))?;
        let crossed = self.clock.ticks(time) <= self.tick() as f64;
        crossed.then_some(Visit { angle: self.exit.angle, time, robot })
    }

    /// Sends the finder to its meeting, or lets it wait on the exit, and returns the meeting's
    /// tick.
    fn set_off(&mut self, found: Visit) -> f64 {
        let chase = Chase::new(self.strategy, found);
        let meeting = chase.best_tick(self.clock);
        if meeting.is_promised {
            self.promised = promised_meeting(&self.strategy.gatherings, found.time)
                .map(|gathering| gathering.place);
            return meeting.time;
        }
        self.stepper.stop(found.robot, self.exit.point);
        if meeting.out_at > meeting.time {
            self.stepper.send(found.robot, chase.partner.position(self.clock.time(meeting.time)));
        }
        meeting.time.max(self.tick() as f64)
    }
}
